//! Bareiss's elimination, in which every entry is a minor and so every division is exact.

use crate::moves::augmented::{Augmented, Control};
use crate::moves::pivot::Rule;
use crate::moves::products::signed;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["fraction-free", "montante"],
    parameters: &[
        Parameter::square(Class::FullRank),
        Parameter::vector("b", "b", N).of(Class::Any).optional(),
    ],
    identities: &["det = det(A)", "A x = b", "U = upper(U)"],
    complex: true,
    ..Method::new("bareiss", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.optional("b"));
    let n = a.rows();
    sheet.step(phrase!("scheme.control-sums"));
    let mut rows = Augmented::new(sheet, a, b, Control::Carried)?;
    let table = sheet.show(rows.scheme(phrase!("bareiss.table"), "b"));
    (0..n).for_each(|i| _ = sheet[table].add_row(rows.row(i)));
    let (mut previous, mut exchanges) = (Cell::ONE, 0);
    for k in 0..n {
        sheet.step(phrase!("bareiss.step", k));
        let column: Vec<Cell> = (k..n).map(|i| rows[(i, k)]).collect();
        let Some(offset) =
            Rule::FirstNonZero.seek(sheet, DecisionKind::Pivot.name().at(k), &column)
        else {
            if b.is_some() {
                return Err(Singular.because(phrase!("pivot.singular", step = k)));
            }
            sheet.note(phrase!("bareiss.no-pivot", k));
            let det = sheet.write("det", column[0])?;
            sheet.answer("det", det);
            return Ok(());
        };
        let (pivot, top) = (column[offset], sheet[table].rows.len() - column.len());
        Rule::FirstNonZero.announce(sheet, pivot, (k + offset, k), k);
        sheet[table].mark((top + offset, k), Mark::Pivot);
        rows.swap_rows(k, k + offset);
        exchanges += usize::from(offset > 0);
        if k + 1 < n {
            sheet[table].rule();
            rows = eliminate(sheet, &rows, k, previous)?;
            sheet[table]
                .add_headed_row(phrase!("bareiss.divisor", k, opening = k == 0), rows.row(k + 1));
            (k + 2..n).for_each(|i| _ = sheet[table].add_row(rows.row(i)));
        }
        previous = pivot;
    }

    sheet.step(phrase!("bareiss.det", exchanges = Count(exchanges)));
    let u = rows.coefficients("u");
    sheet.show(&u);
    let det = sheet.write("det", signed(exchanges, previous.into()))?;
    sheet.result(if b.is_some() { ResultRole::Finding } else { ResultRole::Answer }, "det", det);
    sheet.detail("U", &u);
    let Some(b) = b else { return Ok(()) };
    let x = substitute(sheet, &u, &rows.right_sides("b"))?;
    sheet.answer("x", &x);
    verification::residual(sheet, a, &x, b)
}

/// a_ij ← (p·a_ij − a_ik·a_kj)/`previous` below row `k`, whose pivot is p.
fn eliminate(sheet: &mut Sheet, old: &Augmented, k: usize, previous: Cell) -> Outcome<Augmented> {
    let step = k + 1;
    let mut new = old.blank([name!(a.step), name!(b.step), name!(Sigma.step)]);
    (0..=k).for_each(|i| new.set_row(i, old.row(i)));
    for i in step..old.rows() {
        let cross = |j: usize| old[(k, k)] * old[(i, j)] - old[(i, k)] * old[(k, j)];
        new.write_row(sheet, i, step..old.rows(), |j| cross(j) / previous)?;
        for j in step..old.sum_column() {
            sheet.foresee(new[(i, j)], phrase!("bareiss.slip-divisor"), || cross(j) / old[(k, k)]);
        }
    }
    Ok(new)
}

/// Finds y = p·x, which is whole where the system is, and divides only at the end.
fn substitute(sheet: &mut Sheet, u: &Matrix, b: &Vector) -> Outcome<Vector> {
    let n = u.rows();
    let (p, mut y) = (u[(n - 1, n - 1)], Matrix::zero_vector("y", n));
    sheet.step(phrase!("bareiss.back"));
    for i in (0..n).rev() {
        let rest = p * b[i] - sum(i + 1..n, |j| u[(i, j)] * y[j]);
        y.write(sheet, i, rest / u[(i, i)])?;
    }
    let x = sheet.vector("x", n, |i| y[i] / p)?;
    let mut table = Table::scheme(phrase!("scheme.back"));
    table.add_column(name!(y), y.cells());
    table.add_column(name!(x), x.cells());
    sheet.show(table);
    Ok(x)
}
