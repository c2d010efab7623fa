//! Elimination in ruled schemes with a control column, after Faddeev and Faddeeva, chapter II.

mod back_sweep;
mod condition_numbers;
mod crout;
mod escalator_solve;
mod gauss;
mod inverse_biorthogonal;
mod inverse_completion;
mod inverse_crout;
mod inverse_gauss;
mod inversion;
mod newton_schulz;
mod perturbation;
mod purcell;
mod section;
mod sherman_morrison;
mod square_root;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    condition_numbers::METHOD,
    perturbation::METHOD,
    gauss::METHOD,
    crout::METHOD,
    square_root::METHOD,
    inverse_gauss::METHOD,
    inverse_crout::METHOD,
    inverse_biorthogonal::METHOD,
    newton_schulz::METHOD,
    escalator_solve::METHOD,
    purcell::METHOD,
    sherman_morrison::METHOD,
    inverse_completion::METHOD,
];

choice!(Form "form": Full "full", Symmetric "symmetric");
