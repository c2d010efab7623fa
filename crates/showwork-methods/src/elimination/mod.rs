//! Elimination in ruled schemes with a control column, after Faddeev and Faddeeva, chapter II.

mod back_sweep;
mod block_gauss;
mod block_inverse;
mod blocks;
mod bordering;
mod condition_numbers;
mod crout;
mod determinant_gauss;
mod escalator_solve;
mod gauss;
mod givens_elimination;
mod householder_elimination;
mod inverse_biorthogonal;
mod inverse_completion;
mod inverse_crout;
mod inverse_gauss;
pub(crate) mod inversion;
mod newton_schulz;
mod orthogonal;
mod perturbation;
mod purcell;
mod schur_complement;
pub(crate) mod section;
mod sherman_morrison;
mod singular_expansion;
mod square_root;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    condition_numbers::METHOD,
    perturbation::METHOD,
    singular_expansion::METHOD,
    gauss::METHOD,
    givens_elimination::METHOD,
    householder_elimination::METHOD,
    block_gauss::METHOD,
    determinant_gauss::METHOD,
    crout::METHOD,
    square_root::METHOD,
    inverse_gauss::METHOD,
    inverse_crout::METHOD,
    schur_complement::METHOD,
    inverse_biorthogonal::METHOD,
    newton_schulz::METHOD,
    block_inverse::METHOD,
    bordering::METHOD,
    escalator_solve::METHOD,
    purcell::METHOD,
    sherman_morrison::METHOD,
    inverse_completion::METHOD,
];

choice!(Form "form": Full "full", Symmetric "symmetric");
