//! The characteristic polynomial by finite methods, after Faddeev and Faddeeva, chapter IV.

mod danilevsky;
mod frobenius;
mod frobenius_vectors;
mod spectrum;

use crate::prelude::*;

pub const METHODS: &[Method] = &[danilevsky::METHOD];
