//! The factors W = CR of a matrix with no more columns than rows, by the compact scheme.

use crate::prelude::*;

/// C has ones, and zeros above them, in the `pivot_rows`; R is an upper triangle. A pivot that
/// nothing is divided by may be zero. `remedy` says what to do about another.
pub fn factor(
    sheet: &mut Sheet,
    w: &Matrix,
    pivot_rows: &[usize],
    [c, r]: [Name; 2],
    remedy: Phrase,
) -> Outcome<(Matrix, Matrix)> {
    let (n, width) = (w.rows(), w.columns());
    let (mut c, mut r) = (Matrix::zeros(c, n, width), Matrix::zeros(r, width, width));
    for (i, &row) in pivot_rows.iter().enumerate() {
        for j in i..width {
            r.write(sheet, (i, j), w[(row, j)] - sum(0..i, |k| c[(row, k)] * r[(k, j)]))?;
        }
        c[(row, i)] = Cell::ONE;
        for other in (0..n).filter(|other| !pivot_rows[..=i].contains(other)) {
            if sheet.is_zero(r[(i, i)]) {
                return Err(ZeroPivot.because(phrase!(
                    "pivot.zero",
                    step = i,
                    pivot = r[(i, i)],
                    remedy
                )));
            }
            c.write(
                sheet,
                (other, i),
                (w[(other, i)] - sum(0..i, |k| c[(other, k)] * r[(k, i)])) / r[(i, i)],
            )?;
        }
    }
    Ok((c, r))
}
