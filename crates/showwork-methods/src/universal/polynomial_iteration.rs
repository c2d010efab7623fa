//! A step with a given polynomial, in each of the ways to arrange it (Faddeev §86).

use super::run::{Plan, Run};
use super::schemes;
use super::system::{System, solver_parameters};
use crate::prelude::*;

choice!(Form "form": Horner "horner", Powers "powers", Combination "combination", Nested "nested", Recurrence "recurrence", Correction "correction");

const S: Size = Size::Letter('s', 0);
const RECURRENT: crate::Condition = When("form", &["recurrence", "correction"]);

pub const METHOD: Method = Method {
    aliases: &["polynomial-preconditioning"],
    parameters: solver_parameters![
        Form::OPTION,
        Parameter::vector("coefficients", "c", Size::Any)
            .only(&[When("form", &["horner", "powers", "combination", "nested"])]),
        Parameter::vector("alphas", "alpha", S).only(&[RECURRENT]),
        Parameter::vector("betas", "beta", S).only(&[RECURRENT]),
        Parameter::vector("gammas", "gamma", S).only(&[RECURRENT, With("B")]),
    ],
    recipe: Recipe::of(Build::Between(1, 9)).with(&["coefficients=-1/25 2/5"]),
    goals: Goal::solution,
    ..Method::new("polynomial-iteration", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (system, form) = (System::as_given(given), given.choice::<Form>());
    let list = |key: &str| given.optional(key).map_or(&[][..], Matrix::cells);
    let (c, recurrence) = (list("coefficients"), ["alphas", "betas", "gammas"].map(list));
    require_fit(sheet, &system, form, c, recurrence)?;
    if matches!(form, Form::Powers | Form::Combination) {
        schemes::warn_of_cancellation(sheet);
    }
    let plan = Plan {
        iterations: Some(1),
        uses_residual: matches!(form, Form::Horner | Form::Powers | Form::Correction),
        failure: phrase!("polynomial-iteration.failure"),
        ..Plan::new([])
    };
    Run::solve(sheet, given, system, plan, |sheet, run| match form {
        Form::Horner => schemes::horner(sheet, run, c),
        Form::Powers => schemes::powers(sheet, run, c),
        Form::Combination => schemes::combination(sheet, run, c),
        Form::Nested => nested(sheet, run, c),
        Form::Recurrence => by_recurrence(sheet, run, recurrence),
        Form::Correction => correction(sheet, run, recurrence),
    })
}

/// The solution must stay where it is: e(1) = 1.
fn require_fit(
    sheet: &Sheet,
    system: &System,
    form: Form,
    c: &[Cell],
    [alpha, beta, gamma]: [&[Cell]; 3],
) -> Outcome {
    if !system.is_prepared && matches!(form, Form::Combination | Form::Nested | Form::Correction) {
        return Err(NotApplicable.because(phrase!("polynomial-iteration.needs-prepared")));
    }
    if form == Form::Correction && alpha.len() < 2 {
        return Err(Halt::Refusal(phrase!("polynomial-iteration.too-short")));
    }
    let sums = match form {
        Form::Combination | Form::Nested => vec![total(c.to_vec())],
        Form::Recurrence => (0..gamma.len())
            .map(|j| alpha[j] + beta[j] - if j == 0 { Cell::ZERO } else { gamma[j] })
            .collect(),
        _ => Vec::new(),
    };
    for (j, sum) in sums.into_iter().enumerate() {
        if !sheet.peek(sum.clone() - 1)?.number.is_zero() {
            let (sum, listed) = (sheet.peek(sum)?, form == Form::Recurrence);
            return Err(NotApplicable.because(phrase!("polynomial-iteration.sum", sum, listed, j)));
        }
    }
    Ok(())
}

fn nested(sheet: &mut Sheet, run: &Run, e: &[Cell]) -> Outcome<Vector> {
    let Run { system, x, .. } = run;
    let mut z = Matrix::zero_vector("z", x.rows());
    for j in 0..e.len() {
        let entry =
            |i: usize| system.times(&z, i) + e[j] * x[i] + total(e[..j].to_vec()) * system.side[i];
        z = run.link(sheet, (j + 1 < e.len()).then(|| name!(z(j + 1))), &[], entry)?;
    }
    Ok(z)
}

fn by_recurrence(
    sheet: &mut Sheet,
    run: &Run,
    [alpha, beta, gamma]: [&[Cell]; 3],
) -> Outcome<Vector> {
    let system = &run.system;
    let (mut v, mut before) = (run.x.clone(), None::<Vector>);
    for j in 0..alpha.len() {
        let entry = |i: usize| match system.is_prepared {
            true => {
                let oldest = sum(&before, |before| gamma[j] * before[i]);
                alpha[j] * system.step(&v, i) + beta[j] * v[i] - oldest
            }
            false => {
                let momentum = sum(&before, |before| beta[j] * (v[i] - before[i]));
                v[i] - alpha[j] * system.residual(&v, i) + momentum
            }
        };
        let new = run.link(sheet, (j + 1 < alpha.len()).then(|| name!(v(j + 1))), &[], entry)?;
        before = Some(std::mem::replace(&mut v, new));
    }
    Ok(v)
}

fn correction(sheet: &mut Sheet, run: &Run, [alpha, beta, gamma]: [&[Cell]; 3]) -> Outcome<Vector> {
    let (system, r) = (&run.system, run.residual(sheet)?);
    let mut z: Vec<Vector> = Vec::new();
    for j in 0..alpha.len() {
        z.push(run.auxiliary(sheet, name!(z(j + 1)), &[], |i| match j {
            0 => beta[0] * r[i],
            1 => alpha[1] * system.times(&r, i) + beta[1] * r[i],
            _ => {
                alpha[j] * system.times(&z[j - 1], i) + beta[j] * z[j - 1][i]
                    - gamma[j] * z[j - 2][i]
            }
        })?);
    }
    run.next(sheet, &[], |i| run.x[i] + z[alpha.len() - 1][i])
}
