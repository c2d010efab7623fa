//! Samuelson's method, from the partition A = [a R; S M] (Faddeev §45).

use super::spectrum::{self, CHARPOLY};
use crate::elimination::section::Section;
use crate::moves::augmented::{Augmented, Control};
use crate::moves::pivot::{self, Rule};
use crate::moves::products::dot;
use crate::prelude::*;

choice!(Form "form": Elimination "elimination", Bordering "bordering");

pub const METHOD: Method = Method {
    aliases: &["samuelson-berkowitz"],
    parameters: &[Parameter::square(Class::Any), Form::OPTION],
    identities: &[CHARPOLY],
    complex: true,
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("samuelson", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let polynomial = match given.choice() {
        Form::Elimination => by_elimination(sheet, a)?,
        Form::Bordering => by_bordering(sheet, a)?,
    };
    spectrum::conclude_minimal(sheet, a, &polynomial).map(drop)
}

/// The first `count` rows R, RM, RM², …, and w = (1, −a, −RS, −RMS, …).
fn partition(sheet: &mut Sheet, a: &Matrix, count: usize) -> Outcome<(Vec<Vector>, Vec<Cell>)> {
    let n = a.rows();
    let (m, s) = (a.block(1..n, 1..n), a.block(1..n, 0..1));
    let mut rows = vec![Matrix::vector("r", a.row(0)[1..].to_vec())];
    for k in 1..count {
        let next =
            sheet.vector(name!(r(k)), n - 1, |j| dot(rows[k - 1].cells(), m.column(j).cells()))?;
        for j in 0..n - 1 {
            sheet.foresee(next[j], phrase!("samuelson.slip-side"), || {
                dot(m.row(j), rows[k - 1].cells())
            });
        }
        rows.push(next);
    }
    let w = sheet.vector("w", n, |k| {
        if k == 0 { -a[(0, 0)] } else { -dot(rows[k - 1].cells(), s.cells()) }
    })?;
    rows.truncate(count);
    Ok((rows, [&[Cell::ONE], w.cells()].concat()))
}

fn by_elimination(sheet: &mut Sheet, a: &Matrix) -> Outcome<Vec<Cell>> {
    let n = a.rows();
    sheet.step(phrase!("samuelson.rows"));
    let (rows, w) = partition(sheet, a, n)?;
    let left = Matrix::from_fn("r", n, n - 1, |k, j| rows[k][j]);
    let right = Matrix::from_fn("w", n, n + 1, |k, j| {
        (j + k + 1).checked_sub(n).map_or(Cell::ZERO, |l| w[l])
    });
    sheet.step(phrase!("scheme.control-sums"));
    let rows = Augmented::new(sheet, &left, Some(&right), Control::Carried)?;
    let scheme = Table::scheme(phrase!("samuelson.table"))
        .headed(0..n - 1)
        .headed(spectrum::powers(n))
        .headed([name!(Sigma)]);
    let mut section =
        Section::open(sheet, rows, scheme.ruled_after_columns([n - 1, 2 * n]), false, 0);
    let shown = loop {
        let top = section.top;
        let shown = sheet[section.table].rows.len() - (n - top);
        let candidates = Vec::from_iter(section.columns.iter().map(|&j| section.rows[(top, j)]));
        let Some(chosen) =
            Rule::FirstNonZero.seek(sheet, DecisionKind::Pivot.name().at(top), &candidates)
        else {
            break shown;
        };
        sheet.step(phrase!("samuelson.step", top));
        let column = section.columns.remove(chosen);
        sheet[section.table].mark((shown, column), Mark::Pivot);
        pivot::announce(
            sheet,
            phrase!("samuelson.pivot", moved = chosen > 0),
            candidates[chosen],
            (top, column),
            top,
        );
        section.single_division(sheet, column)?;
    };
    sheet.step(phrase!("samuelson.read", top = section.top));
    let lower = 2 * n - 1 - section.top..2 * n;
    (lower.start - 1..lower.end).for_each(|j| sheet[section.table].mark((shown, j), Mark::Result));
    Ok([&[Cell::ONE], &section.rows.row(section.top)[lower]].concat())
}

/// The polynomial of each trailing block is the head of w times that of the block inside it.
fn by_bordering(sheet: &mut Sheet, a: &Matrix) -> Outcome<Vec<Cell>> {
    let (n, mut q) = (a.rows(), vec![Cell::ONE]);
    for order in 1..=n {
        sheet.step(phrase!("samuelson.order", order = Count(order)));
        let block = a.block(n - order..n, n - order..n);
        let (rows, w) =
            sheet.scoped(name!(order(order)), |sheet| partition(sheet, &block, order - 1))?;
        let lower = sheet.vector(name!(q(order)), order, |k| {
            sum(0..q.len().min(k + 2), |i| w[k + 1 - i] * q[i])
        })?;
        q = [&[Cell::ONE], lower.cells()].concat();
        let mut table = Table::scheme(phrase!("samuelson.order", order = Count(order)));
        for (k, row) in rows.iter().enumerate() {
            table.add_headed_row(phrase!("samuelson.power", k = Count(k)), row.cells());
        }
        table.add_headed_row(name!(w), &w);
        table.add_headed_row(name!(q), &q);
        sheet.show(table);
    }
    Ok(q)
}
