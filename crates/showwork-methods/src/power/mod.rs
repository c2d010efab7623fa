//! The power method and its kin, after Faddeev and Faddeeva, chapter V.

mod acceleration;
mod endings;
mod power_method;
mod sequence;

use crate::prelude::*;

pub const METHODS: &[Method] = &[power_method::METHOD];
