//! What every first course sets, and Faddeev and Faddeeva's chapter I.

mod gauss_jordan;
mod rref;

use crate::prelude::*;

pub const METHODS: &[Method] = &[rref::METHOD, gauss_jordan::METHOD];
