//! A matrix with its control column.

use crate::prelude::*;

/// Writes the sum of each row of `a`, as a control.
pub fn of_rows(sheet: &mut Sheet, name: impl Into<Name>, a: &Matrix) -> Outcome<Vector> {
    let mut sums = Matrix::zero_vector(name, a.rows());
    for i in 0..a.rows() {
        sums[i] = sheet.control(sums.name_at(i), total(a.row(i).to_vec()))?;
    }
    Ok(sums)
}

/// `a` under its own name, with `sums` behind a rule.
pub fn table(a: &Matrix, sums: &Vector) -> Table {
    Table::from(&a.beside(sums))
        .labelled(phrase!("sums.label", matrix = a.symbol()))
        .ruled_after_columns([a.columns()])
}

/// Writes the sums of the rows of `a`, and shows them beside it.
pub fn show(sheet: &mut Sheet, name: impl Into<Name>, a: &Matrix) -> Outcome<Vector> {
    let sums = of_rows(sheet, name, a)?;
    sheet.show(table(a, &sums));
    Ok(sums)
}

/// Writes the control column of `a` as `carried` from earlier ones, and checks it against the rows.
pub fn carry(
    sheet: &mut Sheet,
    name: impl Into<Name>,
    a: &Matrix,
    carried: impl Fn(usize) -> Formula,
) -> Outcome<Vector> {
    let mut sums = Matrix::zero_vector(name, a.rows());
    for i in 0..a.rows() {
        sums[i] = sheet.control(sums.name_at(i), carried(i))?;
        sheet.check(sums[i], total(a.row(i).to_vec()))?;
    }
    Ok(sums)
}
