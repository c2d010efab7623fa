//! The start and the end of an iteration for an eigenvector.

use super::eigenvector::lead;
use super::properties::all_zero;
use crate::prelude::*;

/// Opens the iterations at `x0`, or else at a vector of ones.
pub fn first_vector(sheet: &mut Sheet, given: &Given) -> Outcome<Vector> {
    sheet.part(phrase!("iteration.part"));
    sheet.step(phrase!("iteration.start"));
    sheet.note(phrase!("scaling.start", given = given.optional("x0").is_some()));
    let ones = Matrix::vector(name!(x(0)), vec![Cell::ONE; given.array("A").rows()]);
    let x = given.optional("x0").cloned().unwrap_or(ones);
    match all_zero(sheet, x.cells()) {
        true => Err(Degenerate.because(phrase!("eigenvector.zero", vector = x.symbol()))),
        false => Ok(x),
    }
}

/// The place of the component of largest modulus, and `v` divided by that component.
pub fn scaled_to_lead(sheet: &mut Sheet, name: Name, v: &Vector) -> Outcome<(usize, Vector)> {
    if all_zero(sheet, v.cells()) {
        return Err(Degenerate.because(phrase!("eigenvector.zero", vector = v.symbol())));
    }
    let p = lead(sheet, name.decorated("scale"), v);
    Ok((p, sheet.vector(name, v.rows(), |i| if i == p { 1.into() } else { v[i] / v[p] })?))
}
