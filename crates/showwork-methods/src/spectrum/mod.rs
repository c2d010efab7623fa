//! Iterations for the whole spectrum, after Faddeev and Faddeeva, chapter VIII.

mod jacobi_eigen;
mod jacobi_pairs;
mod jacobi_rotation;
mod lambda_p;
mod lr;
mod qd;
mod qr_algorithm;
mod qr_deflation;
mod run;
mod spectral_analysis;
mod triangles;
mod triangular_power;

pub(crate) use run::{multiply_back, with_diagonal};

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    qd::METHOD,
    triangular_power::METHOD,
    lr::METHOD,
    lambda_p::METHOD,
    qr_algorithm::METHOD,
    jacobi_eigen::METHOD,
    spectral_analysis::METHOD,
];

const SPECTRUM: &str = "charpoly(diag(eigenvalues)) ≈ charpoly(A)";
const VECTORS: &str = "A eigenvectors ≈ eigenvectors diag(eigenvalues)";
