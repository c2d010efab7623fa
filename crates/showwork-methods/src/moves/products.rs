//! Products and norms, as formulas. The caller decides which of them become cells.

use crate::prelude::*;

/// Σ x_i y_i, with nothing conjugated.
pub fn dot(x: &[Cell], y: &[Cell]) -> Formula {
    sum(x.iter().zip(y), |(&x, &y)| x * y)
}

/// The entry (i, j) of the product `a`·`b`.
pub fn entry(a: &Matrix, b: &Matrix, i: usize, j: usize) -> Formula {
    sum(0..a.columns(), |k| a[(i, k)] * b[(k, j)])
}

/// Writes the product `a`·`b`, which is a vector if `b` is.
pub fn multiply(
    sheet: &mut Sheet,
    name: impl Into<Name>,
    a: &Matrix,
    b: &Matrix,
) -> Outcome<Matrix> {
    b.zeros_like(name, a.rows()).fill(sheet, |i, j| entry(a, b, i, j))
}

pub fn sum_of_squares(x: &[Cell]) -> Formula {
    sum(x, |x| x.squared())
}

/// The ∞-norm: the greatest sum of moduli in a row.
pub fn row_norm(a: &Matrix) -> Formula {
    max((0..a.rows()).map(|i| sum(a.row(i), |entry| entry.abs())))
}

/// max |x_i − y_i|.
pub fn distance(x: &[Cell], y: &[Cell]) -> Formula {
    let moved = x.iter().zip(y).filter(|(x, y)| x != y);
    max(moved.map(|(&x, &y)| (x - y).abs()))
}

/// Writes the control sums of the columns of `a`.
pub fn column_sums(sheet: &mut Sheet, name: Name, a: &Matrix) -> Outcome<Vec<Cell>> {
    (0..a.columns())
        .map(|j| sheet.control(name.clone().at(j), total(a.column(j).cells().to_vec())))
        .collect()
}

/// `formula`, negated if `exchanges` is odd.
pub fn signed(exchanges: usize, formula: Formula) -> Formula {
    if exchanges % 2 == 1 { -formula } else { formula }
}

/// Writes the determinant, in a step of its own, and gives it as a result.
pub fn determinant(sheet: &mut Sheet, how: Phrase, formula: Formula) -> Outcome {
    sheet.step(how);
    let det = sheet.write("det", formula)?;
    sheet.finding("det", det);
    Ok(())
}

/// A − `shift`·E. Only the diagonal is written.
pub fn shifted(
    sheet: &mut Sheet,
    name: impl Into<Name>,
    a: &Matrix,
    shift: Cell,
) -> Outcome<Matrix> {
    let mut b = a.named(name);
    for i in (0..a.rows()).filter(|_| shift != Cell::ZERO) {
        b.write(sheet, (i, i), a[(i, i)] - shift)?;
    }
    Ok(b)
}
