//! The power method and its kin, after Faddeev and Faddeeva, chapter V.

mod acceleration;
mod block_step;
mod coordinate_relaxation;
mod eigenpair_perturbation;
mod endings;
mod hotelling;
mod inverse_iteration;
mod lambda_difference;
mod newton_eigenpair;
mod power_method;
mod ratios;
mod sequence;
mod several;
mod small_matrix;
mod squaring;
mod subspace;
mod subspace_ending;
mod watch;
mod wielandt;

pub(crate) use ratios::quotients;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    power_method::METHOD,
    squaring::METHOD,
    several::METHOD,
    subspace::METHOD,
    lambda_difference::METHOD,
    hotelling::METHOD,
    wielandt::METHOD,
    coordinate_relaxation::METHOD,
    newton_eigenpair::METHOD,
    inverse_iteration::METHOD,
    eigenpair_perturbation::METHOD,
];

const START: Parameter = Parameter::vector("x0", "y(0)", N).of(Class::Any).optional();
const COMPONENTS: Parameter = Parameter::indices("components", N).optional();

/// `x0`, or else all ones.
fn start(given: &Given, name: Name, length: usize) -> Vector {
    given.optional("x0").cloned().unwrap_or_else(|| Matrix::vector(name, vec![Cell::ONE; length]))
}
