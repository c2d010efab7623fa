//! Chebyshev iteration, the best by the first criterion (Faddeev §87, §97).

use showwork_number::{Function, Number};

use super::interval::{self, Chebyshev, LOWER, RADIUS, UPPER};
use super::polynomials;
use super::run::{CYCLE, Plan, Run, foresee, whole_cycle};
use super::schemes;
use super::system::{System, solver_parameters};
use crate::prelude::*;
use crate::relaxation::iterates::conclude;

choice!(Form "form": Recurrence "recurrence", Roots "roots", Coefficients "coefficients");
choice!(Spectrum "spectrum": Positive "positive", TwoSided "two-sided");

pub const METHOD: Method = Method {
    aliases: &["chebyshev-iteration", "chebyshev-acceleration", "chebyshev-semi-iterative"],
    parameters: solver_parameters![
        LOWER.only(&[With("A")]),
        UPPER.only(&[With("A")]),
        RADIUS.only(&[With("B")]),
        Spectrum::OPTION.only(&[With("A")]),
        Form::OPTION,
        CYCLE,
    ],
    identities: &["A x ≈ b"],
    confused_with: &["gavurin"],
    recipe: interval::RECIPE,
    goals: Goal::solution,
    ..Method::new("chebyshev", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let form: Form = given.choice();
    let whole = (form != Form::Recurrence).then(|| whole_cycle(given, None)).transpose()?;
    let squared = given.choice::<Spectrum>() == Spectrum::TwoSided;
    let (system, gamma) = interval::centred(sheet, given, squared)?;
    let alpha = interval::limit(sheet, gamma)?;
    let mut t = Chebyshev::at(gamma);
    let (x, made) = match whole {
        None => by_recurrence(sheet, given, system, &mut t, alpha)?,
        Some(s) if form == Form::Roots => by_roots(sheet, given, system, gamma, s)?,
        Some(s) => {
            sheet.step(phrase!("chebyshev.expanding", s = Count(s)));
            let numerator = polynomials::chebyshev(sheet, gamma, s)?.swap_remove(s);
            let divisor = t.value(sheet, s)?;
            let e = sheet.vector("e", s + 1, |j| numerator[j] / divisor)?;
            polynomials::show(sheet, name!(e), e.cells());
            schemes::warn_of_cancellation(sheet);
            let plan = Plan { whole_cycle: whole, ..Plan::new([]) };
            Run::iterate(sheet, given, system, plan, |sheet, run| {
                schemes::combination(sheet, run, e.cells())
            })?
        }
    };
    sheet.step(phrase!("chebyshev.gain"));
    let s = whole.or(given.count("cycle")).unwrap_or(made).min(made);
    let shrinking = t.value(sheet, s)?.pow((made / s) as i64) * t.value(sheet, made % s)?;
    let bound = sheet.write("E", 1 / shrinking)?;
    let plain = sheet.write(name!(E_0), 1 / gamma.pow(made as i64))?;
    sheet.note(phrase!("chebyshev.bound", bound, plain));
    sheet.finding("gamma", gamma);
    sheet.finding("alpha", alpha);
    sheet.finding("bound", bound);
    conclude(sheet, given, &x)
}

fn by_recurrence(
    sheet: &mut Sheet,
    given: &Given,
    system: System,
    t: &mut Chebyshev,
    limit: Cell,
) -> Outcome<(Vector, usize)> {
    let mut alphas = vec![Cell::ZERO];
    Run::iterate(sheet, given, system, Plan::new([name!(T), name!(alpha)]), |sheet, run| {
        let k = run.place;
        let value = t.value(sheet, k)?;
        if k > alphas.len() {
            let older = t.value(sheet, k - 2)?;
            alphas.push(sheet.write(name!(alpha[k - 1]), older / value)?);
            sheet.foresee(alphas[k - 1], phrase!("chebyshev.slip-limit"), || limit.into());
        }
        let x = run.three_term(sheet, &[value, alphas[k - 1]], alphas[k - 1])?;
        if k == 1 {
            foresee(sheet, &x, phrase!("chebyshev.slip-first-step"), |i| {
                (1 + limit) * run.system.step(&run.x, i) - limit * run.x[i]
            });
        }
        Ok(x)
    })
}

fn by_roots(
    sheet: &mut Sheet,
    given: &Given,
    system: System,
    gamma: Cell,
    s: usize,
) -> Outcome<(Vector, usize)> {
    sheet.step(phrase!("chebyshev.roots", s = Count(s)));
    let mut roots = Vec::new();
    for j in 0..s {
        let angle =
            (2 * j as i64 + 1) * Formula::constant(Number::pi()) / (s as i64).saturating_mul(2);
        roots.push(sheet.write(name!(epsilon[j]), angle.call(Function::Cos) / gamma)?);
    }
    let plan = Plan { whole_cycle: Some(s), ..Plan::new([name!(epsilon)]) };
    Run::iterate(sheet, given, system, plan, |sheet, run| {
        let mut z = run.x.clone();
        for (j, &root) in roots.iter().enumerate() {
            let entry = |i: usize| z[i] + run.system.residual(&z, i) / (1 - root);
            z = run.link(sheet, (j + 1 < s).then(|| name!(z(j + 1))), &[root], entry)?;
        }
        Ok(z)
    })
}
