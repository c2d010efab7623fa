//! The iterates C₀ … Cₙ of a vector, and the first linear relation between them.

use crate::elimination::section::Section;
use crate::moves::augmented::{Augmented, Control};
use crate::moves::pivot::{self, Rule};
use crate::moves::products::{column_sums, dot, multiply};
use crate::prelude::*;

#[derive(Clone, Copy, Default)]
pub struct Pivoting {
    pub complete: bool,
    /// An entry no larger than this is no pivot.
    pub cutoff: Option<Cell>,
}

/// The columns C₀ … Cₙ, and the sums of all but the first.
pub struct Iterates {
    pub columns: Matrix,
    pub sums: Vec<Cell>,
}

/// A pivot's column, and its row after the division.
type Divided = (usize, Vec<Cell>);

pub fn iterate(sheet: &mut Sheet, a: &Matrix, start: &Vector) -> Outcome<Iterates> {
    sheet.step(phrase!("wide.column-sums"));
    let totals = column_sums(sheet, name!(s), a)?;
    let (mut columns, mut sums) = (vec![start.clone()], Vec::new());
    for k in 1..=a.rows() {
        sheet.step(phrase!("krylov.iterate", k = Count(k)));
        columns.push(multiply(sheet, name!(c(k)), a, &columns[k - 1])?);
        sums.push(sheet.control(name!(c_sum(k)), total(columns[k].cells().to_vec()))?);
        sheet.check(sums[k - 1], dot(&totals, columns[k - 1].cells()))?;
    }
    Ok(Iterates { columns: Matrix::from_columns("c", &columns), sums })
}

/// p₁ … pₘ, where Cₘ = p₁Cₘ₋₁ + … + pₘC₀ is the first iterate that the earlier ones make up.
pub fn solve(sheet: &mut Sheet, iterates: &Iterates, pivoting: Pivoting) -> Outcome<Vec<Cell>> {
    let (n, width) = (iterates.columns.rows(), iterates.columns.columns() - 1);
    sheet.step(phrase!("scheme.control-sums"));
    let rows = Augmented::new(
        sheet,
        &iterates.columns.block(0..n, 0..width),
        Some(&iterates.columns.column(width)),
        Control::Carried,
    )?;
    let headings = (0..=width).map(|k| name!(c(k))).chain([name!(Sigma)]);
    let scheme = Table::scheme(phrase!("krylov.table"))
        .headed(headings)
        .ruled_after_columns([width, width + 1]);
    let mut section = Section::open(sheet, rows, scheme, false, 0);
    let table = section.table;
    sheet[table].rule();
    sheet[table].add_headed_row(name!(Sigma), &[&[Cell::BLANK], &iterates.sums[..width]].concat());
    sheet[table].rule();
    let mut divided = Vec::new();
    while !section.columns.is_empty() {
        sheet.step(phrase!("gauss.step", m = section.top, is_last = section.top + 1 == n));
        let Some(column) = take_pivot(sheet, &mut section, pivoting) else { break };
        divided.push((column, section.single_division(sheet, column)?));
    }
    let m = divided.len();
    if m == 0 {
        return Err(Degenerate.because(phrase!("krylov.no-pivot")));
    }
    if m < width {
        sheet.note(phrase!("krylov.dependent", m = Count(m), afresh = pivoting.complete));
        if pivoting.complete {
            let fewer = Iterates {
                columns: iterates.columns.block(0..n, 0..m + 1),
                sums: iterates.sums.clone(),
            };
            return sheet.scoped(name!(afresh), |sheet| solve(sheet, &fewer, pivoting));
        }
        for (i, (_, row)) in divided.iter_mut().enumerate() {
            row.truncate(m + 1);
            row.push(sheet.control(name!(sigma_prime[i]), total(row.clone()))?);
            sheet[table]
                .add_row(&[&row[..=m], &vec![Cell::BLANK; width - m], &row[m + 1..]].concat());
        }
        sheet[table].rule();
    }
    substitute(sheet, table, &divided, width)
}

/// Brings the next pivot's row to the top of the section, and gives its column.
fn take_pivot(sheet: &mut Sheet, section: &mut Section, pivoting: Pivoting) -> Option<usize> {
    let (top, height) = (section.top, section.rows.rows() - section.top);
    let (width, rule) = if pivoting.complete {
        (section.columns.len(), Rule::Largest)
    } else {
        (1, Rule::FirstNonZero)
    };
    let place = |k: usize| (top + k / width, section.columns[k % width]);
    let is_small = |cell: Cell| {
        pivoting
            .cutoff
            .is_some_and(|cutoff| sheet.number(cell).compare_modulus(sheet.number(cutoff)).is_le())
    };
    let candidates: Vec<Cell> = (0..height * width)
        .map(|k| section.rows[place(k)])
        .map(|cell| if is_small(cell) { Cell::ZERO } else { cell })
        .collect();
    let chosen = rule.seek(sheet, DecisionKind::Pivot.name().at(top), &candidates)?;
    let (row, column) = place(chosen);
    let shown_from = if top == 0 { 0 } else { sheet[section.table].rows.len() - height };
    sheet[section.table].mark((shown_from + row - top, column), Mark::Pivot);
    if pivoting.complete {
        // The other rows keep their order.
        pivot::announce(
            sheet,
            phrase!("krylov.largest"),
            section.rows[(row, column)],
            (row, column),
            row,
        );
        (top..row).rev().for_each(|i| section.rows.swap_rows(i, i + 1));
    } else {
        rule.announce(sheet, section.rows[(row, column)], (row, column), top);
        section.rows.swap_rows(top, row);
    }
    section.columns.remove(chosen % width);
    Some(column)
}

/// The unknown of column j is p with the number m − j. The table has `width` columns of unknowns.
fn substitute(
    sheet: &mut Sheet,
    table: TableId,
    divided: &[Divided],
    width: usize,
) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("scheme.back"));
    let m = divided.len();
    let (mut p, mut p_bar) = (Matrix::zero_vector("p", m), Matrix::zero_vector("p_bar", m));
    for (i, (column, row)) in divided.iter().enumerate().rev() {
        let formula = |known: &Vector, side: Cell| {
            side - sum(&divided[i + 1..], |&(j, _)| row[j] * known[m - 1 - j])
        };
        let k = m - 1 - column;
        p.write(sheet, k, formula(&p, row[m]))?;
        p_bar[k] = sheet.control(p_bar.name_at(k), formula(&p_bar, row[m + 1]))?;
        sheet.check(p_bar[k], 1 + p[k])?;
        let unit = (0..width).map(|j| if j == *column { Cell::ONE } else { Cell::BLANK });
        let shown = sheet[table]
            .add_headed_row(p.name_at(k), &Vec::from_iter(unit.chain([p[k], p_bar[k]])));
        sheet[table].mark((shown, width), Mark::Result);
    }
    Ok(p.cells().to_vec())
}
