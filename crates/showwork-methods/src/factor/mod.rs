//! Matrix factorisations, after Adamov, Maslov and Osadchenko, who count rows from 0.

pub(crate) mod cholesky;
mod diagonal_dominance;
mod householder_reflect;
mod lu;
pub(crate) mod lu_pivot;
mod permutation;
pub(crate) mod pseudoinverse;
mod qr;
mod qr_givens;
mod qr_householder;
mod rotation_operator;
pub(crate) mod standard_basis;
pub(crate) mod svd;
mod triangular;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    permutation::METHOD,
    triangular::FORWARD,
    triangular::BACK,
    cholesky::METHOD,
    lu::METHOD,
    diagonal_dominance::METHOD,
    lu_pivot::METHOD,
    qr_givens::METHOD,
    rotation_operator::METHOD,
    householder_reflect::METHOD,
    qr_householder::METHOD,
    svd::METHOD,
    pseudoinverse::METHOD,
];
