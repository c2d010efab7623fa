//! What every first course sets, and Faddeev and Faddeeva's chapter I.

mod bareiss;
mod bases;
mod cauchy_binet;
mod change_of_basis;
mod charpoly_recurrence;
mod cramer;
mod determinant_cofactor;
mod division;
mod dual_basis;
mod eigen;
mod eigenspaces;
mod gauss_jordan;
mod gauss_transformation;
mod gershgorin;
mod gram_schmidt;
mod hermitian;
mod inner_product;
mod invariant_factors;
mod inverse_adjugate;
mod inverse_gauss_jordan;
mod jordan_form;
mod lagrange;
mod ldlt;
mod ldu;
mod linear_combination;
mod matrix_polynomial;
mod matrix_sqrt;
mod minimal_polynomial;
mod minors;
mod multiply;
mod neumann_series;
mod norms;
mod orthogonalisation;
mod projection;
mod quadratic_form;
mod rayleigh_quotient;
mod rref;
mod simultaneous_diagonalization;
mod spectrum;
mod subspaces;
mod sum_intersection;
mod sums;
mod towers;
mod tridiagonal_shooting;
mod unitary_rotations;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    linear_combination::METHOD,
    multiply::METHOD,
    cauchy_binet::METHOD,
    matrix_polynomial::METHOD,
    rref::METHOD,
    gauss_jordan::METHOD,
    inverse_gauss_jordan::METHOD,
    determinant_cofactor::METHOD,
    inverse_adjugate::METHOD,
    cramer::METHOD,
    bareiss::METHOD,
    ldu::METHOD,
    ldlt::METHOD,
    gauss_transformation::METHOD,
    unitary_rotations::METHOD,
    charpoly_recurrence::METHOD,
    tridiagonal_shooting::METHOD,
    inner_product::METHOD,
    subspaces::METHOD,
    sum_intersection::METHOD,
    change_of_basis::METHOD,
    gram_schmidt::METHOD,
    projection::METHOD,
    dual_basis::METHOD,
    eigen::METHOD,
    minimal_polynomial::METHOD,
    jordan_form::METHOD,
    invariant_factors::METHOD,
    matrix_sqrt::METHOD,
    rayleigh_quotient::METHOD,
    quadratic_form::METHOD,
    simultaneous_diagonalization::METHOD,
    norms::METHOD,
    neumann_series::METHOD,
    gershgorin::METHOD,
];
