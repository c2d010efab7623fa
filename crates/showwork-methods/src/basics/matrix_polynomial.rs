//! A polynomial of a matrix by Horner's rule, and the Cayley–Hamilton theorem (Faddeev §1.7, §1.8).

use super::{spectrum, sums};
use crate::moves::products::entry;
use crate::moves::properties::all_zero;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["cayley-hamilton", "matrix-power", "matrix-horner"],
    parameters: &[
        Parameter::square(Class::Any),
        Parameter::numbers("coefficients", Size::Any).of(Class::Any).optional(),
    ],
    identities: &[
        "C = vanishing(coefficients, A)",
        "coefficients = absent: C = 0",
        "charpoly = charpoly(A)",
        "A inverse = I",
    ],
    complex: true,
    ..Method::new("matrix-polynomial", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    if let Some(typed) = given.optional("coefficients") {
        let c = typed.cells();
        sheet.note(phrase!(
            "matrix-polynomial.given",
            polynomial = PhraseArg::Polynomial(c.to_vec())
        ));
        // Horner's rule knows them by their place from c₀.
        let renamed =
            |k: usize| sheet.given(name!(c).decorated(&k.to_string()), sheet.value(c[k]).clone());
        let c: Vec<Cell> = (0..c.len()).map(renamed).collect::<Outcome<_>>()?;
        let h = horner(sheet, a, &c)?;
        sheet.answer("C", &h[c.len() - 1]);
        return Ok(());
    }
    sheet.part(phrase!("matrix-polynomial.charpoly"));
    let c = spectrum::charpoly(sheet, a)?;
    sheet.answer("charpoly", Datum::Polynomial(c.clone()));
    sheet.part(phrase!("matrix-polynomial.horner"));
    let h = horner(sheet, a, &c)?;
    sheet.note(phrase!("matrix-polynomial.theorem", zero = all_zero(sheet, h[n].cells())));
    sheet.answer("C", &h[n]);
    if sheet.branch(name!(singular), sheet.is_zero(c[n])) {
        sheet.note(phrase!("matrix-polynomial.singular"));
        return Ok(());
    }
    sheet.step(phrase!("matrix-polynomial.inverse"));
    let inverse = sheet.matrix("x", (n, n), |i, j| -h[n - 1][(i, j)] / c[n])?.named("a_inv");
    sheet.show(&inverse);
    sheet.answer("inverse", &inverse);
    verification::factors(sheet, a, &inverse, &Matrix::identity("e", n))
}

/// H₀ = c₀E and H_k = H_(k−1)·A + c_k·E.
fn horner(sheet: &mut Sheet, a: &Matrix, c: &[Cell]) -> Outcome<Vec<Matrix>> {
    let n = a.rows();
    sheet.step(phrase!("scheme.control-sums"));
    let s = sums::show(sheet, "s", a)?;
    let mut h = vec![super::hermitian::diagonal_matrix(name!(h(0)), &vec![c[0]; n])];
    for (k, &coefficient) in c.iter().enumerate().skip(1) {
        sheet.step(phrase!("matrix-polynomial.step", k = Count(k), coefficient));
        let before = &h[k - 1];
        let next = sheet.matrix(name!(h(k)), (n, n), |i, j| {
            entry(before, a, i, j) + coefficient * i64::from(i == j)
        })?;
        for (i, j) in a.places().filter(|(i, j)| i != j) {
            let slip = phrase!("matrix-polynomial.slip-everywhere");
            sheet.foresee(next[(i, j)], slip, || entry(before, a, i, j) + coefficient);
        }
        let sums =
            sums::carry(sheet, name!(Sigma(k)), &next, |i| entry(before, &s, i, 0) + coefficient)?;
        sheet.show(sums::table(&next, &sums));
        h.push(next);
    }
    Ok(h)
}
