//! Tridiagonal and banded systems. Only the band is ever stored.

mod band;
mod cyclic_reduction;
mod thomas;
mod toeplitz_tridiagonal;

use crate::prelude::*;

pub const METHODS: &[Method] =
    &[thomas::METHOD, cyclic_reduction::METHOD, toeplitz_tridiagonal::METHOD];
