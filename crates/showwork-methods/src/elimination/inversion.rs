//! What the methods that invert a matrix share.

use crate::moves::reduction::folded_inverse;
use crate::moves::verification;
use crate::prelude::*;

/// The inverse of `a` as an ingredient, an entry to a cell.
pub fn ingredient(sheet: &mut Sheet, name: &'static str, a: &Matrix) -> Outcome<Matrix> {
    let title = phrase!("inversion.folded", matrix = a.symbol());
    let exact = folded_inverse(sheet, name.into(), title, a)?
        .ok_or_else(|| Singular.because(phrase!("inversion.singular", matrix = a.symbol())))?;
    a.named(name).fill(sheet, |i, j| exact[(i, j)])
}

/// Stops if `pivot`, the ratio of the leading minors of orders `k` + 1 and `k`, is zero.
pub fn require_minor(sheet: &Sheet, pivot: Cell, k: usize, order: usize) -> Outcome {
    match (sheet.is_zero(pivot), k + 1 == order) {
        (false, _) => Ok(()),
        (_, true) => Err(Singular.because(phrase!("inversion.zero-determinant"))),
        _ => Err(ZeroPivot.because(phrase!("inversion.zero-minor", order = Count(k + 1)))),
    }
}

/// Gives `inverse` as the answer, and multiplies it by `a`.
pub fn conclude(sheet: &mut Sheet, a: &Matrix, inverse: &Matrix) -> Outcome {
    let n = a.rows();
    let inverse = Matrix::from_fn(a.symbol().decorated("inv"), n, n, |i, j| inverse[(i, j)]);
    sheet.step(phrase!("inversion.found"));
    sheet.show(&inverse);
    sheet.answer("inverse", &inverse);
    verification::factors(sheet, a, &inverse, &Matrix::identity("e", n))
}
