//! What a method needs that takes symmetric and Hermitian matrices alike.

use showwork_number::Function;

use crate::prelude::*;

/// A real number is left as it is, so that real problems read as real.
pub fn conjugate(sheet: &Sheet, cell: Cell) -> Formula {
    if sheet.number(cell).is_real() {
        cell.into()
    } else {
        Formula::from(cell).call(Function::Conj)
    }
}

pub fn require_self_adjoint(sheet: &Sheet, a: &Matrix, remedy: Phrase) -> Outcome {
    match a
        .places()
        .find(|&(i, j)| i <= j && *sheet.number(a[(i, j)]) != sheet.number(a[(j, i)]).conj())
    {
        Some((i, j)) => Err(NotSymmetric.because(phrase!(
            "shape.not-symmetric",
            above = a[(i, j)],
            below = a[(j, i)],
            remedy
        ))),
        None => Ok(()),
    }
}
