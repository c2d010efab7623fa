//! Richardson's iteration x ← x + hr, with a constant step or one for each root (Faddeev §85, §86).

use super::run::{Plan, Run};
use super::system::{System, solver_parameters};
use crate::moves::products::row_norm;
use crate::moves::properties::is_above_zero;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["richardson-iteration", "non-stationary-richardson"],
    parameters: solver_parameters![
        Parameter::scalar("omega", "omega").optional(),
        Parameter::vector("roots", "epsilon", Size::Any)
            .of(Class::Positive)
            .only(&[Without("omega")]),
    ],
    recipe: Recipe::of(Build::Between(1, 9)).with(&["roots=8 5 2"]),
    goals: Goal::solution,
    ..Method::new("richardson", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let system = System::as_given(given);
    let steps = match given.scalar("omega") {
        Some(omega) => vec![omega],
        None => steps(sheet, &system, given.array("roots").cells())?,
    };
    let plan = Plan {
        iterations: given.optional("roots").map(Matrix::rows),
        failure: phrase!("richardson.failure"),
        ..Plan::by_residual([name!(h)])
    };
    Run::solve(sheet, given, system, plan, |sheet, run| {
        let (h, r) = (steps[(run.k - 1) % steps.len()], run.residual(sheet)?);
        run.next(sheet, &[h], |i| run.x[i] + h * r[i])
    })
}

/// The step that removes the error's component at each root.
fn steps(sheet: &mut Sheet, system: &System, roots: &[Cell]) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("richardson.steps"));
    let prepared = system.is_prepared;
    let mut steps = Vec::new();
    for (j, &root) in roots.iter().enumerate() {
        let divisor = if prepared { 1 - root } else { root.into() };
        if sheet.peek(divisor.clone())?.number.is_zero() {
            return Err(Degenerate.because(phrase!("richardson.fixed-root", root, prepared)));
        }
        steps.push(sheet.write(name!(h[j]), 1 / divisor.clone())?);
        sheet.foresee(steps[j], phrase!("richardson.slip-inverted"), || divisor);
    }
    let is_low = |&&root: &&Cell| is_above_zero(sheet, row_norm(&system.matrix) - 2 * root);
    if let Some(&root) = roots.iter().find(is_low).filter(|_| !prepared) {
        sheet.note(phrase!("richardson.low-root", root));
    }
    Ok(steps)
}
