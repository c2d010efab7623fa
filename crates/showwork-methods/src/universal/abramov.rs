//! Abramov's acceleration: steps that double the degree of a Chebyshev polynomial (Faddeev §89).

use super::run::{Plan, Run, foresee};
use super::system::{OMEGA, System, solver_parameters};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["abramov-acceleration", "chebyshev-doubling"],
    parameters: solver_parameters![
        OMEGA,
        Parameter::numbers("orders", Size::Any).of(Class::Positive)
    ],
    recipe: Recipe::of(Build::Contraction).with(&["A=", "B=?", "orders=1 2 2"]),
    goals: Goal::solution,
    ..Method::new("abramov", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let orders = super::whole(sheet, given.array("orders"), usize::is_power_of_two)
        .map_err(|order| NotApplicable.because(phrase!("abramov.bad-order", order)))?;
    let system = System::prepared(sheet, given)?;
    let plan = Plan { iterations: Some(orders.len()), ..Plan::new([]) };
    Run::solve(sheet, given, system, plan, |sheet, run| {
        let order = orders[(run.k - 1) % orders.len()];
        sheet.note(phrase!("abramov.step", order = Count(order)));
        step(sheet, run, &run.x, order, &mut 0, true)
    })
}

/// S₁(x) = Bx + g, and S₂ₘ(x) = 2Sₘ(Sₘ(x)) − x. `formed` counts the vectors of this iteration.
fn step(
    sheet: &mut Sheet,
    run: &Run,
    x: &Vector,
    order: usize,
    formed: &mut usize,
    is_last: bool,
) -> Outcome<Vector> {
    let mut halves = None;
    if order > 1 {
        let once = step(sheet, run, x, order / 2, formed, false)?;
        halves = Some((step(sheet, run, &once, order / 2, formed, false)?, once));
    }
    *formed += 1;
    let new = run.link(sheet, (!is_last).then(|| name!(v(*formed))), &[], |i| match &halves {
        Some((twice, _)) => 2 * twice[i] - x[i],
        None => run.system.step(x, i),
    })?;
    if let Some((twice, once)) = &halves {
        foresee(sheet, &new, phrase!("abramov.slip-subtracted"), |i| 2 * twice[i] - once[i]);
    }
    run.tag(sheet, &new, phrase!("abramov.kind", order = Count(order)));
    Ok(new)
}
