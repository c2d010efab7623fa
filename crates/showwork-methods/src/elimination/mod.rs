//! Elimination in ruled schemes with a control column, after Faddeev and Faddeeva, chapter II.

mod back_sweep;
mod crout;
mod gauss;
mod section;
mod square_root;

use crate::prelude::*;

pub const METHODS: &[Method] = &[gauss::METHOD, crout::METHOD, square_root::METHOD];

choice!(Form "form": Full "full", Symmetric "symmetric");
