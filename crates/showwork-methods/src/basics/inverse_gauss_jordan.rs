//! The inverse by row reduction of (A | E) to (E | A⁻¹).

use crate::elimination::inversion;
use crate::moves::reduction::{Pivot, Reduction, Scheme};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["inverse", "inv"],
    parameters: &[Parameter::square(Class::FullRank), Pivot::OPTION, Scheme::OPTION],
    identities: &["A inverse = I"],
    working: Working::RowOperations,
    complex: true,
    recipe: Recipe::of(Build::Unimodular),
    ..Method::new("inverse-gauss-jordan", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let identity = Matrix::identity("e", a.rows());
    let inverse = divide(sheet, a, &identity, given.choice(), given.choice())?;
    inversion::conclude(sheet, a, &inverse)
}

/// Reduces (`a` | `b`) to (E | `a`⁻¹·`b`), and gives the right half.
pub fn divide(
    sheet: &mut Sheet,
    a: &Matrix,
    b: &Matrix,
    pivot: Pivot,
    scheme: Scheme,
) -> Outcome<Matrix> {
    let n = a.rows();
    let reduction = Reduction::with_sums(sheet, &a.beside(b), n)?.run(sheet, pivot, scheme)?;
    match reduction.free_columns().first() {
        None => Ok(reduction.matrix.block(0..n, n..n + b.columns())),
        Some(&column) => Err(Singular.because(phrase!(
            "inverse-gauss-jordan.singular",
            column,
            matrix = a.symbol(),
            rank = Count(reduction.rank())
        ))),
    }
}
