//! Gavurin's iteration, the best by the second criterion (Faddeev §88).

use super::interval::{self, LOWER, RADIUS, UPPER};
use super::polynomials::{self, Term, combine};
use super::run::{CYCLE, Plan, Run, foresee, whole_cycle};
use super::schemes;
use super::system::solver_parameters;
use crate::prelude::*;

choice!(Form "form": Recurrence "recurrence", Coefficients "coefficients");

pub const METHOD: Method = Method {
    parameters: solver_parameters![
        Form::OPTION,
        CYCLE,
        LOWER.only(&[With("A")]),
        UPPER.only(&[With("A")]),
        RADIUS.only(&[With("B")]),
    ],
    identities: &["A x ≈ b"],
    confused_with: &["chebyshev"],
    recipe: interval::RECIPE,
    goals: Goal::solution,
    ..Method::new("gavurin", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let expands = given.choice::<Form>() == Form::Coefficients;
    let whole = expands.then(|| whole_cycle(given, None)).transpose()?;
    let (system, gamma) = interval::centred(sheet, given, false)?;
    let alpha = interval::limit(sheet, gamma)?;
    let first = sheet.write(name!(beta[0]), ((1 + alpha) / (1 - alpha)).squared())?;
    let second = sheet.write(name!(beta[1]), 2 * alpha / (1 - alpha))?;
    sheet.finding("gamma", gamma);
    sheet.finding("alpha", alpha);
    if let Some(s) = whole {
        sheet.step(phrase!("gavurin.expanding", degree = Count(s - 1)));
        let (mut before, mut f) = (Vec::new(), vec![first]);
        for k in 1..s {
            let (factor, constant) =
                if k == 1 { (1.into(), 1 + second) } else { (1 + alpha, 1 + alpha) };
            let terms =
                [Term(factor, 1, &f), Term(constant, 0, &[Cell::ONE]), Term(-alpha, 0, &before)];
            let next = combine(sheet, name!(p(k)), &terms)?;
            before = std::mem::replace(&mut f, next);
        }
        polynomials::show(sheet, name!(p(s - 1)), &f);
        schemes::warn_of_cancellation(sheet);
        let plan = Plan { whole_cycle: whole, ..Plan::by_residual([]) };
        return Run::solve(sheet, given, system, plan, |sheet, run| {
            schemes::powers(sheet, run, &f)
        });
    }
    let mut r = Matrix::zero_vector("r", system.order());
    Run::solve(sheet, given, system, Plan::new([name!(beta)]), |sheet, run| {
        let Run { system, x, .. } = run;
        match run.place {
            1 => {
                sheet.note(phrase!("gavurin.overshoot"));
                r = run.residual(sheet)?;
                let new = run.next(sheet, &[first], |i| x[i] + first * r[i])?;
                foresee(sheet, &new, phrase!("gavurin.slip-plain"), |i| system.step(x, i));
                Ok(new)
            }
            2 => {
                let new = run.next(sheet, &[second], |i| system.step(x, i) + second * r[i])?;
                foresee(sheet, &new, phrase!("gavurin.slip-residual"), |i| {
                    system.step(x, i) + second * system.residual(x, i)
                });
                Ok(new)
            }
            _ => run.three_term(sheet, &[], alpha),
        }
    })
}
