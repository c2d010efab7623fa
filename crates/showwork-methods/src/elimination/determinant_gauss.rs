//! The determinant as the product of the pivots of single division (Faddeev §17).

use super::section::{Pivot, Section};
use crate::moves::augmented::{Augmented, Control};
use crate::moves::pivot::{self, Rule};
use crate::moves::products::{column_sums, signed};
use crate::moves::properties::all_zero;
use crate::prelude::*;

choice!(Form "form": Rows "rows", Columns "columns");

pub const METHOD: Method = Method {
    parameters: &[Parameter::square(Class::Regular), Form::OPTION, Pivot::OPTION],
    identities: &["det = det(A)"],
    complex: true,
    shortcuts: &[Shortcut::ZeroDeterminant],
    ..Method::new("determinant-gauss", run)
};

/// The pivots, the last of which is zero if a section had none.
#[derive(Default)]
struct Pivots {
    cells: Vec<Cell>,
    exchanges: usize,
}

impl Pivots {
    /// Whether the line in which the next pivot is sought is all zero, which ends the work.
    fn end_at(&mut self, sheet: &mut Sheet, line: &[Cell], form: Form) -> bool {
        // A zero in the last section is only the last factor.
        let ends =
            line.len() == 1 || sheet.branch(name!(empty[self.cells.len()]), all_zero(sheet, line));
        if ends {
            self.cells.push(line[0]);
            if line.len() > 1 {
                sheet.note(phrase!("determinant-gauss.zero-line", form));
            }
        }
        ends
    }
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let pivots = match given.choice() {
        Form::Rows => by_rows(sheet, given.array("A"), given.choice())?,
        Form::Columns => by_columns(sheet, given.array("A"), given.choice())?,
    };
    sheet.step(phrase!("gauss.det", scheme = "single-division", odd = pivots.exchanges % 2 == 1));
    let det = sheet.write("det", signed(pivots.exchanges, product(pivots.cells.clone())))?;
    sheet.answer("det", det);
    sheet.finding("pivots", pivots.cells);
    Ok(())
}

fn by_rows(sheet: &mut Sheet, a: &Matrix, pivoting: Pivot) -> Outcome<Pivots> {
    sheet.step(phrase!("scheme.control-sums"));
    let rows = Augmented::new(sheet, a, None, Control::Carried)?;
    let mut scheme = rows.scheme(phrase!("gauss.table", scheme = "single-division"), "f");
    scheme.column_headings.splice(..a.rows(), (0..a.rows()).map(|j| Some(j.into())));
    let (mut section, mut pivots) =
        (Section::open(sheet, rows, scheme, false, 0), Pivots::default());
    for m in 0..a.rows() {
        let first = section.columns[0];
        let line: Vec<Cell> = (m..a.rows()).map(|i| section.rows[(i, first)]).collect();
        if pivots.end_at(sheet, &line, Form::Rows) {
            let top = sheet[section.table].rows.len() - line.len();
            sheet[section.table].mark((top, first), Mark::Pivot);
            break;
        }
        sheet.step(phrase!("determinant-gauss.step", m));
        let (column, moves) = section.take_pivot(sheet, pivoting)?;
        pivots.exchanges += moves;
        pivots.cells.push(section.rows[(m, column)]);
        section.single_division(sheet, column)?;
    }
    Ok(pivots)
}

/// The same on the transpose, written as A stands: columns are exchanged, and rows never move.
fn by_columns(sheet: &mut Sheet, matrix: &Matrix, pivoting: Pivot) -> Outcome<Pivots> {
    let n = matrix.rows();
    sheet.step(phrase!("determinant-gauss.column-sums"));
    let (mut a, mut sums) = (matrix.clone(), column_sums(sheet, name!(Sigma), matrix)?);
    let scheme = Table::scheme(phrase!("gauss.table", scheme = "single-division")).headed(0..n);
    let table =
        sheet.show(if n > 1 { scheme.headed([name!(l)]).ruled_after_columns([n]) } else { scheme });
    let (mut rows, mut pivots) = (Vec::from_iter(0..n), Pivots::default());
    for m in 0..n {
        let (top, blank, stage) = (sheet[table].rows.len(), vec![Cell::BLANK; m], m + 1);
        rows.iter().for_each(|&i| _ = sheet[table].add_row(&[&blank, &a.row(i)[m..]].concat()));
        let foot = sheet[table].add_headed_row(name!(Sigma), &[&blank, &sums[m..]].concat());
        if pivots.end_at(sheet, &a.row(rows[0])[m..], Form::Columns) {
            sheet[table].mark((top, m), Mark::Pivot);
            break;
        }
        sheet[table].rule();
        sheet.step(phrase!("determinant-gauss.step", m));
        let (offset, column) = column_pivot(sheet, &a, &rows, m, pivoting)?;
        sheet[table].mark((top + offset, column), Mark::Pivot);
        pivots.exchanges += offset + usize::from(column != m);
        a.swap_columns(m, column);
        sums.swap(m, column);
        let (p, mut l) = (rows[offset], Matrix::zero_vector(name!(l.m), n));
        pivots.cells.push(a[(p, m)]);
        for (place, &i) in rows.iter().enumerate() {
            let cell = l.write(sheet, i, if i == p { 1.into() } else { a[(i, m)] / a[(p, m)] })?;
            sheet[table].put((top + place, n), cell);
        }
        let divided_sum = sheet.control(name!(sigma[m]), sums[m] / a[(p, m)])?;
        sheet.check(divided_sum, total(l.cells().to_vec()))?;
        sheet[table].put((foot, n), divided_sum);
        rows.remove(offset);
        a = a.named(name!(a.stage));
        for j in stage..n {
            for &i in &rows {
                a.write(sheet, (i, j), a[(i, j)] - a[(p, j)] * l[i])?;
            }
            sums[j] = sheet.control(name!(Sigma[j].stage), sums[j] - a[(p, j)] * divided_sum)?;
            sheet.check(sums[j], sum(&rows, |&i| a[(i, j)]))?;
        }
    }
    Ok(pivots)
}

/// The pivot's place among `rows`, and its column.
fn column_pivot(
    sheet: &mut Sheet,
    a: &Matrix,
    rows: &[usize],
    m: usize,
    pivoting: Pivot,
) -> Outcome<(usize, usize)> {
    let height = if pivoting == Pivot::Complete { rows.len() } else { 1 };
    let candidates: Vec<Cell> =
        (0..height * rows.len()).map(|k| a[(rows[k % height], m + k / height)]).collect();
    let rule = if pivoting == Pivot::None { Rule::First } else { Rule::Largest };
    let chosen = rule.choose(sheet, DecisionKind::Pivot.name().at(m), &candidates);
    let (cell, row, column) = (candidates[chosen], rows[chosen % height], m + chosen / height);
    pivot::require_usable(sheet, m, cell, &candidates, phrase!("determinant-gauss.exchange"))?;
    let reason = phrase!("determinant-gauss.pivot", pivot = cell, pivoting, m, column);
    sheet.event(Event::PivotChosen { cell, row: Index(row), column: Index(column), reason });
    Ok((chosen % height, column))
}
