//! What every eigenvalue method does with a vector.

use super::pivot::Rule;
use super::products::entry;
use super::properties::is_above_zero;
use super::verification;
use crate::prelude::*;

/// A residual earns a warning if so many times it exceeds the largest term of Av.
const DOUBTFUL_SHARE: i64 = 5;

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
    let residual = |i: usize, k: usize| entry(a, vectors, i, k) - values[k] * vectors[(i, k)];
    verification::residual_by(sheet, formula, vectors, residual)?;
    let largest = |cells: &[Cell]| max(cells.iter().map(|cell: &Cell| cell.abs()));
    let is_doubtful = |k: usize| {
        let defect = max((0..a.rows()).map(|i: usize| residual(i, k).abs()));
        let scale = largest(a.cells()) * largest(vectors.column(k).cells());
        is_above_zero(sheet, DOUBTFUL_SHARE * defect - scale)
    };
    if (0..vectors.columns()).any(is_doubtful) {
        sheet.warn(phrase!("eigenvector.doubtful"));
    }
    Ok(())
}
