//! Lanczos's universal algorithm, whose polynomial is Fejér's kernel (Faddeev §92).

use super::polynomials::{self, Term, combine, plot_damping, value_at};
use super::run::{CYCLE, Plan, Run, foresee, whole_cycle};
use super::schemes;
use super::system::{OMEGA, System, solver_parameters};
use crate::prelude::*;

choice!(Form "form": Recurrence "recurrence", Horner "horner");

pub const METHOD: Method = Method {
    aliases: &["fejer-kernel-iteration", "lanczos-purification"],
    parameters: solver_parameters![OMEGA, CYCLE, Form::OPTION],
    recipe: Recipe::of(Build::Contraction).with(&["A=", "B=?", "cycle=3", "iterations=6"]),
    goals: Goal::solution,
    ..Method::new("lanczos-universal", run)
};

const USUAL_CYCLE: usize = 7;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (s, form) = (whole_cycle(given, Some(USUAL_CYCLE))?, given.choice::<Form>());
    let system = System::prepared(sheet, given)?;
    let title = phrase!("lanczos-universal.polynomial", degree = Count(s - 1));
    let f = match form {
        Form::Recurrence => sheet.folded(name!(polynomial), title, |sheet| polynomial(sheet, s))?,
        Form::Horner => {
            sheet.step(title);
            let f = polynomial(sheet, s)?;
            polynomials::show(sheet, name!(F(s - 1)), &f);
            f
        }
    };
    sheet.detail("coefficients", Datum::Polynomial(f.clone()));
    let scaled = |term: Formula| 4 * term / Formula::from(s as i64 + 1).squared();
    plot_damping(sheet, [(-1).into(), 1.into()], |t| 1 - (1 - t.clone()) * scaled(value_at(&f, t)));
    let plan = Plan { iterations: Some(s), whole_cycle: Some(s), ..Plan::by_residual([]) };
    Run::solve(sheet, given, system, plan, |sheet, run| {
        let z = match form {
            Form::Recurrence => recurrence(sheet, run, s)?,
            Form::Horner => schemes::horner_sum(sheet, run, &f)?,
        };
        let x = run.next(sheet, &[], |i| run.x[i] + scaled(z[i].into()))?;
        foresee(sheet, &x, phrase!("lanczos-universal.slip-factor"), |i| run.x[i] + z[i]);
        Ok(x)
    })
}

/// F of degree s − 1, by F_k = 2t·F_{k−1} − F_{k−2} + (k + 1)²/2.
fn polynomial(sheet: &mut Sheet, s: usize) -> Outcome<Vec<Cell>> {
    let (mut before, mut f) = (Vec::new(), Vec::new());
    for k in 0..s {
        let constant = Formula::from(k as i64 + 1).squared() / 2;
        let terms =
            [Term(2.into(), 1, &f), Term(constant, 0, &[Cell::ONE]), Term(-Cell::ONE, 0, &before)];
        let next = combine(sheet, name!(F(k)), &terms)?;
        before = std::mem::replace(&mut f, next);
    }
    Ok(f)
}

/// F(B)r, by the same recurrence on vectors.
fn recurrence(sheet: &mut Sheet, run: &Run, s: usize) -> Outcome<Vector> {
    let r = run.residual(sheet)?;
    let first = run.auxiliary(sheet, name!(z(1)), &[], |i| r[i] / 2)?;
    let (mut before, mut z) = (Matrix::zero_vector("z", r.rows()), first.clone());
    for j in 2..=s {
        let entry = |added: &Vector, i: usize| {
            2 * run.system.times(&z, i) - before[i] + (j * j) as i64 * added[i]
        };
        let next = run.auxiliary(sheet, name!(z(j)), &[], |i| entry(&first, i))?;
        foresee(sheet, &next, phrase!("lanczos-universal.slip-residual"), |i| entry(&r, i));
        before = std::mem::replace(&mut z, next);
    }
    Ok(z)
}
