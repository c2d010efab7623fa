//! What every first course sets, and Faddeev and Faddeeva's chapter I.

mod bareiss;
mod cauchy_binet;
mod cramer;
mod determinant_cofactor;
mod gauss_jordan;
mod gauss_transformation;
mod hermitian;
mod inner_product;
mod inverse_adjugate;
mod inverse_gauss_jordan;
mod ldlt;
mod linear_combination;
mod minors;
mod multiply;
mod rref;
mod sums;
mod tridiagonal_shooting;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    linear_combination::METHOD,
    multiply::METHOD,
    cauchy_binet::METHOD,
    rref::METHOD,
    gauss_jordan::METHOD,
    inverse_gauss_jordan::METHOD,
    determinant_cofactor::METHOD,
    inverse_adjugate::METHOD,
    cramer::METHOD,
    bareiss::METHOD,
    ldlt::METHOD,
    gauss_transformation::METHOD,
    tridiagonal_shooting::METHOD,
    inner_product::METHOD,
];
