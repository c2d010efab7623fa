//! Gradient methods for systems and for extreme eigenvalues, after Faddeev and Faddeeva, chapter VII.

mod ascent;
mod constant_step;
mod descent;
mod descent_rate;
mod lanczos_leading;
mod line_search;
mod moments;
mod rayleigh_gradient;
mod restarted_lanczos;
mod s_step;

use crate::conjugate::wide::Multiplier;
use crate::prelude::*;

pub const METHODS: &[Method] = &[
    line_search::STEEPEST,
    line_search::MINIMAL_RESIDUAL,
    constant_step::METHOD,
    s_step::METHOD,
    descent_rate::METHOD,
    rayleigh_gradient::METHOD,
    lanczos_leading::METHOD,
    restarted_lanczos::METHOD,
];

/// A with its column sums, which predict the sum of every product by it.
fn multiplier(sheet: &mut Sheet, given: &Given) -> Outcome<Multiplier> {
    sheet.step(phrase!("wide.column-sums"));
    Ok(Multiplier::new(sheet, given.array("A").clone(), name!(Sigma))?.predicting())
}
