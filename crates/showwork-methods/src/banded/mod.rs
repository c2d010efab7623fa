//! Tridiagonal and banded systems. Only the band is ever stored.

pub(crate) mod band;
mod cyclic_reduction;
mod recursive_filter;
pub(crate) mod thomas;
mod toeplitz;
mod toeplitz_pentadiagonal;
mod toeplitz_tridiagonal;
mod two_sided_gauss;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    thomas::METHOD,
    cyclic_reduction::METHOD,
    toeplitz_tridiagonal::METHOD,
    toeplitz_pentadiagonal::METHOD,
    two_sided_gauss::METHOD,
    recursive_filter::METHOD,
];
