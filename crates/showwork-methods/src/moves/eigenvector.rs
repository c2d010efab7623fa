//! What every eigenvalue method does with a vector.

use super::pivot::Rule;
use super::products::entry;
use super::verification;
use crate::prelude::*;

/// `v` divided by its first non-zero component. A student may divide by another.
pub fn scaled(sheet: &mut Sheet, name: Name, v: &Vector) -> Outcome<Vector> {
    let Some(unit) = Rule::AnyNonZero.seek(sheet, name.decorated("scale"), v.cells()) else {
        return Err(Degenerate.because(phrase!("eigenvector.zero", vector = v.symbol())));
    };
    sheet.vector(name, v.rows(), |i| if i == unit { 1.into() } else { v[i] / v[unit] })
}

/// The place of the component of largest modulus.
pub fn lead(sheet: &mut Sheet, decision: Name, v: &Vector) -> usize {
    Rule::Largest.choose(sheet, decision, v.cells())
}

/// Verifies Av = λv for each column of `vectors`.
pub fn verify(sheet: &mut Sheet, a: &Matrix, values: &[Cell], vectors: &Matrix) -> Outcome {
    let formula = phrase!("eigenvector.residual", several = !vectors.is_vector());
    verification::residual_by(sheet, formula, vectors, |i, k| {
        entry(a, vectors, i, k) - values[k] * vectors[(i, k)]
    })
}
