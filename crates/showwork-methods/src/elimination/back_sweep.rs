//! The back substitution that closes a scheme, with its control x̄ = 1 + x.

use crate::moves::augmented::Augmented;
use crate::moves::verification;
use crate::prelude::*;

struct Unknowns {
    x: Matrix,
    x_bar: Vector,
}

/// Row m of `rows` gives the unknown `order[m]`; the last row comes first.
/// `found` is told each unknown's number, its values and its control.
fn substitute(
    sheet: &mut Sheet,
    rows: &Augmented,
    order: &[usize],
    mut found: impl FnMut(&mut Sheet, usize, &[Cell], Cell),
) -> Outcome<Unknowns> {
    sheet.part(phrase!("scheme.back"));
    let mut x = rows.right_sides("x").zeros_like("x", order.len());
    let mut x_bar = Matrix::zero_vector("x_bar", order.len());
    for (m, &unknown) in order.iter().enumerate().rev() {
        sheet.step(phrase!("scheme.unknown", unknown, m));
        let formula = |known: &Vector, column: usize| {
            (rows[(m, column)] - sum(&order[m + 1..], |&j| rows[(m, j)] * known[j]))
                / rows[(m, unknown)]
        };
        for (side, column) in rows.sides().enumerate() {
            x.write(sheet, (unknown, side), formula(&x.column(side), column))?;
        }
        let (carried, added) =
            (formula(&x_bar, rows.sum_column()), 1 + total(x.row(unknown).to_vec()));
        x_bar[unknown] = rows.write_sum(sheet, x_bar.name_at(unknown), carried, added)?;
        found(sheet, unknown, x.row(unknown), x_bar[unknown]);
    }
    Ok(Unknowns { x, x_bar })
}

/// The same, adding the rows `1 … x x̄` to `table`.
pub fn substitute_in(
    sheet: &mut Sheet,
    table: TableId,
    rows: &Augmented,
    order: &[usize],
) -> Outcome<Matrix> {
    sheet[table].rule();
    let unknowns = substitute(sheet, rows, order, |sheet, unknown, x, x_bar| {
        let unit: Vec<Cell> =
            (0..order.len()).map(|j| if j == unknown { Cell::ONE } else { Cell::BLANK }).collect();
        let row = sheet[table].add_row(&[&unit, x, &[x_bar]].concat());
        rows.sides().for_each(|column| sheet[table].mark((row, column), Mark::Result));
    })?;
    Ok(unknowns.x)
}

/// The same for a triangle in its natural order, adding x and x̄ to `table` as rows.
pub fn substitute_across(sheet: &mut Sheet, table: TableId, rows: &Augmented) -> Outcome<Matrix> {
    let order = Vec::from_iter(0..rows.rows());
    let Unknowns { x, x_bar } = substitute(sheet, rows, &order, |_, _, _, _| {})?;
    sheet[table].rule();
    for side in 0..x.columns() {
        let row = sheet[table].add_headed_row(name!(x), x.column(side).cells());
        order.iter().for_each(|&j| sheet[table].mark((row, j), Mark::Result));
    }
    sheet[table].add_headed_row(name!(x_bar), x_bar.cells());
    Ok(x)
}

/// Gives x as the answer, and verifies it.
pub fn conclude(sheet: &mut Sheet, given: &Given, x: &Matrix) -> Outcome {
    sheet.answer("x", x);
    verification::residual(sheet, given.array("A"), x, given.array("b"))
}
