//! Coordinates, operators and quadratic forms in a new basis (Faddeev §1.9, §4.3, §6.4).

use super::hermitian::adjoint;
use super::inverse_gauss_jordan::divide;
use super::minors::determinant;
use crate::moves::products::{entry, multiply};
use crate::moves::reduction::{Pivot, Scheme};
use crate::moves::verification;
use crate::prelude::*;

choice!(Form "form": Operator "operator", Quadratic "quadratic");

pub const METHOD: Method = Method {
    aliases: &["transition-matrix", "similarity", "congruence"],
    parameters: &[
        Parameter::matrix("V", "v", N, N).of(Class::FullRank),
        Parameter::matrix("U", "u", N, N).of(Class::FullRank).optional(),
        Parameter::vector("v", "v", N).of(Class::Any).optional(),
        Parameter::square(Class::Any).optional(),
        Form::OPTION.only(&[With("A")]),
    ],
    identities: &[
        "U C = V",
        "U = absent: C = V",
        "C inverse = I",
        "C x = v",
        "form = operator: C B = A C",
        "form = quadratic: B = C^* A C",
    ],
    complex: true,
    recipe: Recipe::of(Build::Unimodular).with(&["v=?", "A=?"]),
    ..Method::new("change-of-basis", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (new, n) = (given.array("V"), given.array("V").rows());
    let solve = |sheet: &mut Sheet, scope: Name, a: &Matrix, b: &Matrix| {
        sheet.scoped(scope, |sheet| divide(sheet, a, b, Pivot::First, Scheme::Jordan))
    };
    let identity = Matrix::identity("e", n);
    let c = match given.optional("U") {
        Some(old) => {
            sheet.part(phrase!("change-of-basis.transition"));
            let reduced = solve(sheet, name!(transition), old, new)?;
            sheet.matrix("c", (n, n), |i, j| reduced[(i, j)])?
        }
        None => {
            sheet.note(phrase!("change-of-basis.standard"));
            new.named("c")
        }
    };
    sheet.part(phrase!("change-of-basis.inverse"));
    let reduced = solve(sheet, name!(inverse), &c, &identity)?;
    sheet.step(phrase!("change-of-basis.matrices"));
    let inverse = sheet.matrix("w", (n, n), |i, j| reduced[(i, j)])?.named("c_inv");
    sheet.show(&c);
    sheet.show(&inverse);
    sheet.answer("C", &c);
    sheet.answer("inverse", &inverse);

    if let Some(v) = given.optional("v") {
        sheet.step(phrase!("change-of-basis.coordinates"));
        let x = multiply(sheet, "x", &inverse, v)?;
        for i in 0..n {
            sheet.foresee(x[i], phrase!("change-of-basis.slip-direction"), || entry(&c, v, i, 0));
        }
        sheet.show(&x);
        sheet.answer("x", &x);
    }
    if let Some(a) = given.optional("A") {
        transform(sheet, a, &c, &inverse, given.choice())?;
    }
    verification::factors(sheet, &c, &inverse, &identity)
}

fn transform(sheet: &mut Sheet, a: &Matrix, c: &Matrix, inverse: &Matrix, form: Form) -> Outcome {
    sheet.step(phrase!("change-of-basis.images"));
    let images = multiply(sheet, "p", a, c)?;
    sheet.show(&images);
    sheet.step(phrase!("change-of-basis.matrix", form));
    let left = if form == Form::Operator { inverse.clone() } else { adjoint(sheet, c)? };
    let b = multiply(sheet, "b", &left, &images)?;
    sheet.show(&b);
    sheet.answer("B", &b);
    if form == Form::Operator {
        sheet.begin_verification();
        sheet.step(phrase!("change-of-basis.invariants"));
        let trace = sheet.control("Sp", total(a.diagonal()))?;
        sheet.check(trace, total(b.diagonal()))?;
        let (before, after) = (determinant(sheet, "det", a)?, determinant(sheet, "detB", &b)?);
        sheet.check(before, after)?;
    }
    Ok(())
}
