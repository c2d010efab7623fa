//! Muller's method: each new point is a root of the parabola through the last three (Faddeev §49).

use super::roots;
use crate::conjugate::nth;
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, TOLERANCE};
use crate::moves::products::signed;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["quadratic-interpolation"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite).only(&[Without("polynomial")]),
        Parameter::numbers("polynomial", Size::Any).optional(),
        Parameter::numbers("nodes", Size::Fixed(3)).of(Class::Increasing),
        Parameter::vector("known", "mu", Size::Any).optional(),
        ITERATIONS,
        TOLERANCE,
    ],
    complex: true,
    recipe: Recipe::USUAL.with(&[
        "polynomial=?polynomial",
        "nodes=?1 3 2|1 2 3|0 3 2|1 4 2",
        "iterations=3",
        "places=5",
    ]),
    goals: |_| vec![Goal::Root, Goal::Eigenvalues(Wanted::Any)],
    ..Method::new("muller", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let known = given.optional("known").map_or(&[][..], Matrix::cells);
    let coefficients = given
        .optional("polynomial")
        .map(|polynomial| roots::coefficients(sheet, polynomial))
        .transpose()?;
    let value_at = |sheet: &mut Sheet, i: usize, t: Cell| {
        if known.iter().any(|&root| sheet.number(root) == sheet.number(t)) {
            return Err(Degenerate.because(phrase!("muller.at-known", t)));
        }
        let whole = match &coefficients {
            Some(a) => {
                a.iter().fold(Formula::from(0), |value, &coefficient| value * t + coefficient)
            }
            None => roots::determinant_at(sheet, nth("at", i), given.array("A"), t)?,
        };
        sheet.write(nth("y", i), whole / product(known.iter().map(|&root| t - root)))
    };
    let nodes = given.array("nodes");
    roots::require_distinct(sheet, nodes.cells(), Degenerate)?;
    sheet.step(phrase!("muller.start"));
    let headings = ["t", "y", "delta", "alpha", "beta", "gamma", "r", "delta_prime"].map(Name::new);
    let table = sheet.show(
        Table::scheme(phrase!("muller.table"))
            .headed(headings)
            .ruled_after_columns([2])
            .growing(Axis::Rows),
    );
    let (mut t, mut y) = (Vec::new(), Vec::new());
    for i in 0..3 {
        t.push(sheet.given(nth("t", i), sheet.value(nodes[i]).clone())?);
        y.push(value_at(sheet, i, t[i])?);
        sheet[table].add_headed_row(Count(i), &[t[i], y[i]]);
    }
    let convergence = Convergence {
        measure: phrase!("newton-horner.measure"),
        failure: phrase!("muller.failure"),
    };
    roots::stopping(sheet, given)?.run(sheet, convergence, |sheet, k| {
        let i = k + 2;
        let parabola = parabola(sheet, i, &t[i - 3..], &y[i - 3..])?;
        t.push(sheet.write(nth("t", i), t[i - 1] + (t[i - 1] - t[i - 2]) * parabola[5])?);
        sheet.foresee(t[i], phrase!("muller.slip-unscaled"), || t[i - 1] + parabola[5]);
        y.push(value_at(sheet, i, t[i])?);
        sheet[table].add_headed_row(Count(i), &[&[t[i], y[i]], &parabola[..]].concat());
        let change = sheet.write(name!(Delta(k)), (t[i] - t[i - 1]).abs())?;
        if given.count(Trace::ITERATIONS) != Some(k)
            && sheet.branch(name!(settled(k)), sheet.is_zero(y[i]) || sheet.is_zero(change))
        {
            sheet.note(phrase!("muller.settled"));
            return Ok(Progress::Finished);
        }
        Ok(Progress::Measured(change))
    })?;
    sheet.answer(if coefficients.is_some() { "root" } else { "eigenvalue" }, t[t.len() - 1]);
    Ok(())
}

/// δ, α, β, γ, the root of the discriminant, and the new δ′, which lead to point `i`.
fn parabola(sheet: &mut Sheet, i: usize, t: &[Cell], y: &[Cell]) -> Outcome<[Cell; 6]> {
    let delta = sheet.write(nth("delta", i), (t[2] - t[1]) / (t[1] - t[0]))?;
    let bend = || delta.squared() * (y[0] - y[1]);
    let alpha = sheet.write(nth("alpha", i), delta * (y[2] - y[1]) + bend())?;
    let beta =
        sheet.write(nth("beta", i), (Formula::from(1) + 2 * delta) * (y[2] - y[1]) + bend())?;
    let gamma = sheet.write(nth("gamma", i), (1 + delta) * y[2])?;
    let root = sheet.write(nth("r", i), (beta.squared() - 4 * alpha * gamma).sqrt())?;
    let (plus, minus) = (sheet.peek(root - beta)?.number, sheet.peek(-root - beta)?.number);
    let subtracts = sheet.branch(name!(sign(i)), minus.compare_modulus(&plus).is_gt());
    let leaves_axis = !sheet.number(root).is_real()
        && [alpha, beta, gamma].iter().all(|&cell| sheet.number(cell).is_real());
    sheet.note(phrase!("muller.sign", subtracts, leaves_axis));
    if plus.is_zero() && minus.is_zero() {
        return Err(Degenerate.because(phrase!("muller.flat")));
    }
    let next = |subtracts: bool| 2 * gamma / (-beta + signed(subtracts.into(), root.into()));
    let step = sheet.write(nth("delta_prime", i), next(subtracts))?;
    sheet.foresee(step, phrase!("muller.slip-far-root"), || next(!subtracts));
    Ok([delta, alpha, beta, gamma, root, step])
}
