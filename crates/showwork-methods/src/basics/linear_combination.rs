//! The sum and the multiples of matrices: C = αA + βB (Faddeev §1.2).

use super::sums;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["matrix-sum", "matrix-difference", "add"],
    parameters: &[
        Parameter::matrix("A", "a", Size::Any, Size::Any).of(Class::Any),
        Parameter::matrix("B", "b", Size::Any, Size::Any).of(Class::Any),
        Parameter::scalar("alpha", "alpha").optional().of(Class::NonZero),
        Parameter::scalar("beta", "beta").optional().of(Class::NonZero),
    ],
    identities: &["C = alpha A + beta B"],
    complex: true,
    ..Method::new("linear-combination", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.array("B"));
    let [alpha, beta] = ["alpha", "beta"].map(|key| given.scalar(key).unwrap_or(Cell::ONE));
    let size = |matrix: &Matrix| (matrix.rows(), matrix.columns());
    if size(a) != size(b) {
        let [left, right] =
            [a, b].map(|matrix| vec![Count(matrix.rows()), Count(matrix.columns())]);
        return Err(NotApplicable.because(phrase!("linear-combination.shapes", left, right)));
    }
    sheet.step(phrase!("scheme.control-sums"));
    let sums_a = sums::show(sheet, "r", a)?;
    let sums_b = sums::show(sheet, "s", b)?;

    let mut c = a.named("c");
    for i in 0..a.rows() {
        sheet.step(phrase!("multiply.row", i));
        for j in 0..a.columns() {
            let cell = c.write(sheet, (i, j), alpha * a[(i, j)] + beta * b[(i, j)])?;
            sheet.foresee(cell, phrase!("linear-combination.slip-sign"), || {
                alpha * a[(i, j)] + beta.abs() * b[(i, j)]
            });
        }
    }
    sheet.step(phrase!("linear-combination.control"));
    let sums_c = sums::carry(sheet, "Sigma", &c, |i| alpha * sums_a[i] + beta * sums_b[i])?;
    sheet.show(sums::table(&c, &sums_c));
    sheet.answer("C", &c);
    Ok(())
}
