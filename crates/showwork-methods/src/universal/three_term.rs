//! The general three-term iteration (Faddeev §91).

use super::interval::{self, RADIUS};
use super::run::{CYCLE, Plan, Run};
use super::system::{OMEGA, System, solver_parameters};
use crate::moves::properties::is_above_zero;
use crate::prelude::*;

choice!(Scheme "scheme": Constant "constant", SecondKind "second-kind", List "list");

const CONSTANT: crate::Condition = When("scheme", &["constant"]);

pub const METHOD: Method = Method {
    aliases: &["second-order-richardson", "frankel", "heavy-ball"],
    parameters: solver_parameters![
        OMEGA,
        Scheme::OPTION,
        RADIUS.optional().only(&[CONSTANT]),
        Parameter::scalar("alpha", "alpha").only(&[CONSTANT, Without("radius")]),
        Parameter::vector("alphas", "alpha", Size::Any).only(&[When("scheme", &["list"])]),
        CYCLE.only(&[When("scheme", &["constant", "second-kind"])]),
    ],
    identities: &["A x ≈ b"],
    recipe: Recipe::of(Build::Contraction).with(&["A=", "B=?", "alpha=1/4", "iterations=4"]),
    goals: Goal::solution,
    ..Method::new("three-term", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let scheme: Scheme = given.choice();
    let mut alphas =
        given.optional("alphas").map_or(vec![Cell::ZERO], |list| list.cells().to_vec());
    if !sheet.is_zero(alphas[0]) {
        return Err(NotApplicable.because(phrase!("three-term.first", alpha = alphas[0])));
    }
    let system = System::prepared(sheet, given)?;
    alphas.extend(given.scalar("alpha"));
    if let Some(radius) = given.scalar("radius") {
        let gamma = interval::reciprocal(sheet, radius, true)?;
        alphas.push(interval::limit(sheet, gamma)?);
    }
    if let Some(&alpha) = alphas.iter().find(|alpha| is_above_zero(sheet, alpha.abs() - 1)) {
        sheet.warn(phrase!("three-term.large", alpha));
    }
    let plan = Plan {
        iterations: given.optional("alphas").map(Matrix::rows),
        ..Plan::new([name!(alpha)])
    };
    Run::solve(sheet, given, system, plan, |sheet, run| {
        let k = run.place;
        if scheme == Scheme::SecondKind && k > alphas.len() {
            let ratio = Formula::from(k as i64 - 1) / (k as i64 + 1);
            alphas.push(sheet.write(name!(alpha[k - 1]), ratio)?);
        }
        let alpha = match scheme {
            Scheme::Constant => alphas[usize::from(k > 1)],
            _ => alphas[(k - 1) % alphas.len()],
        };
        let used = if sheet.is_zero(alpha) { Cell::ZERO } else { alpha };
        let x = run.three_term(sheet, &[alpha], used)?;
        if let Some(&last) = alphas.last().filter(|_| k == 1 && run.k > 1) {
            super::run::foresee(sheet, &x, phrase!("three-term.slip-restart"), |i| {
                (1 + last) * run.system.step(&run.x, i) - last * run.before[i]
            });
        }
        Ok(x)
    })
}
