//! Matrix factorisations, after Adamov, Maslov and Osadchenko, who count rows from 0.

mod cholesky;
mod lu;
mod lu_pivot;
mod qr;
mod qr_givens;
mod qr_householder;
mod triangular;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    triangular::FORWARD,
    triangular::BACK,
    cholesky::METHOD,
    lu::METHOD,
    lu_pivot::METHOD,
    qr_givens::METHOD,
    qr_householder::METHOD,
];
