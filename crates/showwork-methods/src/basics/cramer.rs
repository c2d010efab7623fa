//! Cramer's rule: x_i = Δ_i / det A (Faddeev §1.14).

use super::minors::determinant;
use crate::moves::properties::all_zero;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["cramers-rule"],
    parameters: &[
        Parameter::square(Class::FullRank),
        Parameter::vector("b", "b", N).of(Class::Any),
    ],
    identities: &["A x = b", "det = det(A)", "determinants = det x"],
    complex: true,
    ..Method::new("cramer", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.array("b"));
    let n = a.rows();
    sheet.step(phrase!("cramer.det"));
    sheet.show(a);
    let det = determinant(sheet, "Delta", a)?;
    sheet.finding("det", det);

    let mut determinants = Vec::new();
    for k in 0..n {
        sheet.step(phrase!("cramer.replace", k));
        let replaced = Matrix::from_fn("a", n, n, |i, j| if j == k { b[i] } else { a[(i, j)] });
        let column = (0..n).map(|i| (i, k));
        sheet.show(Table::from(&replaced).labelled(name!(A[k])).marked(Mark::Changed, column));
        determinants.push(determinant(sheet, name!(Delta[k]), &replaced)?);
    }
    sheet.finding("determinants", determinants.clone());
    if sheet.is_zero(det) {
        let undecided = all_zero(sheet, &determinants);
        return Err(Singular.because(phrase!("cramer.singular", undecided)));
    }

    sheet.step(phrase!("cramer.unknowns"));
    let x = sheet.vector("x", n, |i| determinants[i] / det)?;
    let headings = [phrase!("cramer.delta"), phrase!("cramer.x")];
    let mut table = Table::scheme(phrase!("cramer.table")).headed(headings);
    table.add_headed_row(name!(Delta), &[det]);
    table.rule();
    for i in 0..n {
        sheet.foresee(x[i], phrase!("cramer.slip-inverted"), || det / determinants[i]);
        table.add_headed_row(phrase!("cramer.number", i), &[determinants[i], x[i]]);
    }
    sheet.show(table);
    sheet.answer("x", &x);
    verification::residual(sheet, a, &x, b)
}
