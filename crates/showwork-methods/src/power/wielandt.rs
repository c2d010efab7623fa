//! Wielandt's deflation: a known eigenpair lowers the order by one (Faddeev §60).

use super::{ratios, start};
use crate::moves::iteration::ITERATIONS;
use crate::moves::products::dot;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["order-reduction"],
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        Parameter::scalar("lambda1", "lambda_bar"),
        Parameter::vector("u", "u", N).of(Class::NonZero),
        Parameter::vector("x0", "y(0)", Size::Letter('n', -1)).of(Class::Any).optional(),
        ITERATIONS,
    ],
    recipe: Recipe::USUAL.with(&["lambda1=?largest-eigenvalue", "u=?its-eigenvector"]),
    goals: |_| Wanted::NextDominant.alone(),
    ..Method::new("wielandt-deflation", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, u, known) =
        (given.array("A"), given.array("u"), given.scalar("lambda1").unwrap_or(Cell::ZERO));
    let (n, last) = (a.rows(), ratios::steps(given, 5, 1)?);
    if n < 2 {
        return Err(NotApplicable.because(phrase!("wielandt-deflation.order-one")));
    }
    sheet.step(phrase!("wielandt-deflation.lowering"));
    if sheet.is_zero(u[0]) {
        return Err(
            ZeroPivot.because(phrase!("wielandt-deflation.zero-component", first_entry = u[0]))
        );
    }
    let u = if sheet.number(u[0]).is_one() {
        u.clone()
    } else {
        sheet.vector("u_tilde", n, |i| if i == 0 { 1.into() } else { u[i] / u[0] })?
    };
    let b =
        sheet.matrix("b", (n - 1, n - 1), |i, j| a[(i + 1, j + 1)] - u[i + 1] * a[(0, j + 1)])?;
    sheet.show(&b);
    let trace = sheet.control("t", total(b.diagonal()))?;
    sheet.check(trace, total(a.diagonal()) - known)?;
    sheet.finding("deflated", &b);

    let y = ratios::iterate(sheet, &b, &start(given, name!(y(0)), n - 1), last)?;
    let lambda = ratios::eigenvalue(sheet, given, &y[last - 1], &y[last])?;
    sheet.step(phrase!("wielandt-deflation.back"));
    if sheet.peek(lambda - known)?.number.is_zero() {
        return Err(Degenerate.because(phrase!("wielandt-deflation.same-eigenvalue")));
    }
    let z = sheet.write("z", dot(&a.row(0)[1..], y[last].cells()) / (lambda - known))?;
    let vector =
        sheet.vector("U", n, |i| if i == 0 { z.into() } else { u[i] * z + y[last][i - 1] })?;
    ratios::conclude(sheet, given, lambda, &vector)
}
