//! The characteristic polynomial by finite methods, after Faddeev and Faddeeva, chapter IV.

mod arnoldi;
mod danilevsky;
mod eigen_refinement;
mod eigenvalue_condition;
mod escalator_eigen;
mod faddeev_leverrier;
mod frobenius;
mod frobenius_vectors;
mod givens_reduction;
mod givens_tridiagonal;
mod hessenberg;
mod interpolation;
mod krylov;
mod krylov_system;
mod leverrier;
mod muller;
mod newton_horner;
mod recurrence;
mod roots;
mod samuelson;
mod spectrum;
mod sturm_bisection;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    newton_horner::METHOD,
    eigenvalue_condition::METHOD,
    krylov::METHOD,
    hessenberg::METHOD,
    samuelson::METHOD,
    danilevsky::METHOD,
    leverrier::METHOD,
    faddeev_leverrier::METHOD,
    escalator_eigen::METHOD,
    interpolation::METHOD,
    muller::METHOD,
    arnoldi::METHOD,
    givens_tridiagonal::METHOD,
    sturm_bisection::METHOD,
    eigen_refinement::METHOD,
];
