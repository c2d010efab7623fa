//! Successive approximations and relaxation, after Faddeev and Faddeeva, chapter III.

mod gauss_seidel;
mod iterates;
mod jacobi;
mod preparation;

use crate::prelude::*;

pub const METHODS: &[Method] = &[jacobi::METHOD, gauss_seidel::METHOD];

choice!(Form "form": Prepared "prepared", Direct "direct");
