//! Successive approximations and relaxation, after Faddeev and Faddeeva, chapter III.

mod block_gauss_seidel;
mod error_bound;
pub(crate) mod factors;
mod fixed_point;
mod gauss_seidel;
pub(crate) mod iterates;
mod iteration_convergence;
mod iteration_matrix;
mod jacobi;
mod optimal_omega;
pub(crate) mod preparation;
mod residual_relaxation;
mod sor;
mod southwell;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    fixed_point::METHOD,
    jacobi::METHOD,
    gauss_seidel::METHOD,
    sor::METHOD,
    optimal_omega::METHOD,
    southwell::METHOD,
    residual_relaxation::METHOD,
    block_gauss_seidel::METHOD,
    error_bound::METHOD,
    iteration_convergence::METHOD,
];

choice!(Form "form": Prepared "prepared", Direct "direct");
