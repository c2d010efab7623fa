//! The inverse as the adjugate over the determinant (Faddeev §1.6).

use super::minors::{determinant, without};
use crate::moves::products::{dot, entry, signed};
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["adjugate", "classical-adjoint", "cofactor-method"],
    parameters: &[Parameter::square(Class::FullRank)],
    identities: &["A inverse = I", "A adjugate = det I", "det = det(A)"],
    complex: true,
    ..Method::new("inverse-adjugate", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    sheet.step(phrase!("inverse-adjugate.minors"));
    let mut minors = a.named("M");
    for (i, j) in a.places() {
        minors[(i, j)] = determinant(sheet, name!(M[i, j]), &without(a, i, j))?;
    }
    sheet.show(&minors);

    sheet.step(phrase!("inverse-adjugate.cofactors"));
    let cofactors = sheet.matrix("A", (n, n), |i, j| signed(i + j, minors[(i, j)].into()))?;
    sheet.show(Table::from(&cofactors).labelled(phrase!("inverse-adjugate.of-cofactors")));

    sheet.step(phrase!("inverse-adjugate.det"));
    let det = sheet.write("det", dot(a.row(0), cofactors.row(0)))?;
    sheet.finding("det", det);
    if sheet.is_zero(det) {
        return Err(Singular.because(phrase!("inversion.singular", matrix = a.symbol())));
    }

    sheet.step(phrase!("inverse-adjugate.inverse"));
    let adjugate = cofactors.transposed().named("c");
    sheet.show(&adjugate);
    let inverse = sheet.matrix("x", (n, n), |i, j| adjugate[(i, j)] / det)?.named("a_inv");
    for (i, j) in a.places().filter(|(i, j)| i != j) {
        let slip = phrase!("inverse-adjugate.slip-transpose");
        sheet.foresee(inverse[(i, j)], slip, || cofactors[(i, j)] / det);
    }
    sheet.show(&inverse);
    sheet.finding("adjugate", &adjugate);
    sheet.answer("inverse", &inverse);
    verification::vanishes(
        sheet,
        name!(control),
        phrase!("inverse-adjugate.control"),
        (n, n),
        |i, j| entry(a, &adjugate, i, j) - det * i64::from(i == j),
    )
}
