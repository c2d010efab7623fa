//! The geometric series E + A + A² + … for (E − A)⁻¹ (Faddeev §13.4).

use super::norms::frobenius;
use crate::moves::products::{entry, multiply, row_norm};
use crate::moves::properties::all_zero;
use crate::moves::verification;
use crate::prelude::*;

choice!(Norm "norm": Rows "inf", Columns "1", Frobenius "frobenius");

/// How far the series goes unless it is told.
const USUAL_POWER: usize = 5;

pub const METHOD: Method = Method {
    aliases: &["geometric-series"],
    parameters: &[
        Parameter::square(Class::Any),
        Parameter::count(Trace::ITERATIONS, 1).optional(),
        Norm::OPTION,
    ],
    identities: &["iterations = absent: sum (I - A) = I - A A A A A A"],
    complex: true,
    recipe: Recipe::of(Build::Contraction).sized(2).with(&["iterations=3"]),
    goals: |_| vec![Goal::GeometricSeries],
    ..Method::new("neumann-series", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let last = given.count(Trace::ITERATIONS).unwrap_or(USUAL_POWER);
    let (mut power, mut series) = (a.clone(), Matrix::identity("s", n));
    for k in 1..=last {
        sheet.step(phrase!("neumann-series.power", k = Count(k)));
        if k > 1 {
            power = multiply(sheet, name!(p(k)), &power, a)?;
        }
        series = sheet.matrix(name!(s(k)), (n, n), |i, j| series[(i, j)] + power[(i, j)])?;
        sheet.show(Table::from(&power).labelled(phrase!("neumann-series.label", k = Count(k))));
        sheet.show(&series);
        if k < last && sheet.branch(name!(vanishes(k)), all_zero(sheet, power.cells())) {
            break;
        }
    }
    sheet.answer("sum", &series);

    sheet.step(phrase!("neumann-series.error"));
    let norm = match given.choice() {
        Norm::Rows => row_norm(a),
        Norm::Columns => row_norm(&a.transposed()),
        Norm::Frobenius => frobenius(sheet, a),
    };
    let q = sheet.write("q", norm)?;
    sheet.finding("norm", q);
    let contracts = sheet.branch(name!(contracts), sheet.peek(1 - q)?.number.re().sign().is_gt());
    if contracts {
        let exponent = i64::try_from(last).unwrap_or(i64::MAX).saturating_add(1);
        let bound = sheet.write("epsilon", q.pow(exponent) / (1 - q))?;
        sheet.answer("bound", bound);
    }
    let next = |i: usize, j: usize| entry(&power, a, i, j);
    let exact =
        a.places().all(|(i, j)| sheet.peek(next(i, j)).is_ok_and(|value| value.number.is_zero()));
    sheet.note(phrase!("neumann-series.verdict", contracts, exact));

    verification::vanishes(
        sheet,
        name!(series),
        phrase!("neumann-series.control"),
        (n, n),
        |i, j| series[(i, j)] - entry(&series, a, i, j) - i64::from(i == j) + next(i, j),
    )
}
