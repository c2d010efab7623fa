//! Gradient descent with a constant step (Faddeev §72).

use super::descent;
use crate::conjugate::wide::Wide;
use crate::moves::iteration::{ITERATIONS, Stopping, TOLERANCE};
use crate::moves::products::row_norm;
use crate::prelude::*;
use crate::relaxation::iterates::{DEFINITE, SIDE, START};
use crate::universal::interval::{self, LOWER, UPPER};

pub const METHOD: Method = Method {
    aliases: &["stationary-richardson"],
    parameters: &[
        DEFINITE,
        SIDE,
        START,
        Parameter::scalar("gamma", "gamma").optional(),
        LOWER.optional().only(&[Without("gamma")]),
        UPPER.only(&[With("lower")]),
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A x ≈ b"],
    recipe: interval::RECIPE,
    goals: Goal::solution,
    ..Method::new("gradient-descent", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let gamma = given.scalar("gamma").map_or_else(|| step_length(sheet, given), Ok)?;
    let (mut x, mut r, first) = descent::start(sheet, given)?;
    let bands = [&[("r_norm", 1)][..]];
    let wide = Wide::open(sheet, phrase!("gradient.table"), x.rows(), &bands).growing(sheet);
    let tabulate = |sheet: &mut Sheet, x: &Vector, r: &Vector, norm: Cell| {
        let (column, beside) = (wide.add(sheet, x), wide.add(sheet, r));
        wide.put(sheet, "r_norm", beside, &[norm]);
        column
    };
    let mut column = tabulate(sheet, &x, &r, first);
    let convergence = descent::convergence(phrase!("gradient-descent.failure"));
    Stopping::read(sheet, given)?.run_down(sheet, convergence, first, |sheet, k| {
        x = sheet.vector(name!(x(k)), x.rows(), |i| x[i] + gamma * r[i])?;
        r = descent::residual(sheet, given, &x, name!(r(k)))?;
        let norm = descent::norm(sheet, &r)?;
        column = tabulate(sheet, &x, &r, norm);
        Ok(norm)
    })?;
    sheet.finding("gamma", gamma);
    sheet.detail("residual", &r);
    descent::conclude(sheet, given, &x, Some((&wide, column)))
}

fn step_length(sheet: &mut Sheet, given: &Given) -> Outcome<Cell> {
    sheet.step(phrase!("gradient.step-length"));
    let gamma = if given.scalar("lower").is_some() {
        let [m, big] = interval::bounds(sheet, given, true)?;
        let gamma = sheet.write("gamma", 2 / (m + big))?;
        sheet.foresee(gamma, phrase!("gradient-descent.slip-smallest"), || 2 / m);
        let rate = sheet.write("q", (big - m) / (big + m))?;
        sheet.note(phrase!("gradient-descent.best", rate));
        gamma
    } else {
        sheet.note(phrase!("gradient-descent.by-norm"));
        let norm = sheet.write(name!(A_norm), row_norm(given.array("A")))?;
        sheet.write("gamma", 1 / norm)?
    };
    sheet.show(&Matrix::vector("gamma", [gamma]));
    Ok(gamma)
}
