//! Newton's method for a root of a polynomial, with Horner's rows for the value and the slope
//! (Faddeev, chapter IV).

use super::roots;
use crate::conjugate::nth;
use crate::moves::iteration::{Convergence, ITERATIONS, TOLERANCE};
use crate::moves::polynomial::horner;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["birge-vieta"],
    parameters: &[
        Parameter::numbers("polynomial", N).of(Class::NonZero),
        Parameter::scalar("t0", "t(0)"),
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["vanishing(polynomial, root) = remainder"],
    complex: true,
    recipe: Recipe::USUAL.with(&["polynomial=?polynomial", "t0=?2|3", "iterations=3", "places=5"]),
    goals: |_| vec![Goal::Root],
    ..Method::new("newton-horner", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = roots::coefficients(sheet, given.array("polynomial"))?;
    let (n, mut t) = (a.len() - 1, given.scalar("t0").unwrap_or(Cell::ZERO));
    let headings = [name!(phi), name!(phi_prime), name!(h), name!(t)];
    let mut summary =
        Table::scheme(phrase!("newton-horner.summary")).headed(headings).growing(Axis::Rows);
    summary.add_headed_row(Count(0), &[Cell::BLANK, Cell::BLANK, Cell::BLANK, t]);
    let scheme = |title: Phrase| {
        Table::scheme(title)
            .headed(super::spectrum::powers(n))
            .headed([name!(t)])
            .ruled_after_columns([n + 1])
    };

    let convergence = Convergence {
        measure: phrase!("newton-horner.measure"),
        failure: phrase!("newton-horner.failure"),
    };
    roots::stopping(sheet, given)?.run(sheet, convergence, |sheet, k| {
        let table = sheet.show(scheme(phrase!("newton-horner.table")));
        let b = divide(sheet, table, name!(b(k - 1)), &a, t)?;
        let c = horner(sheet, name!(c(k - 1)), &b[..n], t)?;
        let row = sheet[table].add_headed_row(name!(c), &c);
        sheet[table].mark((row, n - 1), Mark::Pivot);
        let (value, slope) = (b[n], c[n - 1]);
        if sheet.is_zero(slope) && !sheet.is_zero(value) {
            return Err(
                ZeroPivot.because(phrase!("newton-horner.flat", t = sheet.value(t).clone()))
            );
        }
        let h = sheet
            .write(nth("h", k - 1), if sheet.is_zero(slope) { -value } else { -value / slope })?;
        t = sheet.write(name!(t(k)), t + h)?;
        summary.add_headed_row(Count(k), &[value, slope, h, t]);
        sheet.write(name!(Delta(k)), h.abs()).map(Some)
    })?;
    sheet.show(summary);
    sheet.step(phrase!("newton-horner.deflation"));
    let table = sheet.show(scheme(phrase!("newton-horner.division")));
    let b = divide(sheet, table, name!(b), &a, t)?;
    sheet.answer("root", t);
    sheet.finding("quotient", Datum::Polynomial(b[..n].to_vec()));
    sheet.finding("remainder", b[n]);
    Ok(())
}

/// Horner's row of `a` at `t`, under `a` itself.
fn divide(
    sheet: &mut Sheet,
    table: TableId,
    name: Name,
    a: &[Cell],
    t: Cell,
) -> Outcome<Vec<Cell>> {
    sheet[table].add_headed_row(name!(a), &[a, &[t]].concat());
    let b = horner(sheet, name, a, t)?;
    let row = sheet[table].add_headed_row(name!(b), &b);
    sheet[table].mark((row, a.len() - 1), Mark::Pivot);
    Ok(b)
}
