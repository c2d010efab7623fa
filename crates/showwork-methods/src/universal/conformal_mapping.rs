//! Kublanovskaya's iteration: the Neumann series, summed through a conformal map (Faddeev §95, §96).

use super::interval::RADIUS;
use super::polynomials::{self, Term, combine};
use super::region::{Map, Region};
use super::run::{CYCLE, Plan, Run, foresee, whole_cycle};
use super::schemes;
use super::system::{OMEGA, System, solver_parameters};
use crate::prelude::*;

choice!(Form "form": Reciprocal "reciprocal", Direct "direct", Series "series", ReciprocalSeries "reciprocal-series", Polynomial "polynomial");

const CUSTOM: &[crate::Condition] = &[When("region", &["custom"])];

pub const METHOD: Method = Method {
    aliases: &["kublanovskaya-conformal", "euler-summation"],
    parameters: solver_parameters![
        OMEGA,
        Region::OPTION,
        RADIUS.only(&[When("region", &["segment", "disc", "imaginary", "two-discs"])]),
        Parameter::positive("semiaxis", "eta")
            .optional()
            .only(&[When("region", &["segment", "imaginary"])]),
        Parameter::vector("series", "alpha", Size::Any).only(CUSTOM),
        Parameter::scalar("theta", "theta").only(CUSTOM),
        Form::OPTION,
        Parameter::vector("multiplier", "sigma", Size::Any)
            .optional()
            .only(&[When("form", &["series", "reciprocal-series"])]),
        CYCLE,
    ],
    recipe: Recipe::of(Build::Contraction).with(&["A=", "B=?", "radius=4/5", "iterations=4"]),
    goals: Goal::solution,
    ..Method::new("conformal-mapping", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let form: Form = given.choice();
    let whole = (form == Form::Polynomial).then(|| whole_cycle(given, None)).transpose()?;
    let system = System::prepared(sheet, given)?;
    let mut map = Map::read(sheet, given)?;
    let rate = map.rate(sheet, given)?;
    sheet.finding("theta", rate);
    let multiplier = super::exterior_map::multiplier(sheet, given, &map.exact_theta, 1.into())?;
    if let Some(s) = whole {
        let l = polynomial(sheet, &mut map, s)?;
        let plan = Plan { whole_cycle: whole, ..Plan::by_residual([]) };
        return Run::solve(sheet, given, system, plan, |sheet, run| {
            schemes::horner(sheet, run, &l)
        });
    }
    let has_rest = matches!(form, Form::Reciprocal | Form::Direct);
    let plan = Plan::new(has_rest.then(|| name!(c)));
    // What the cycle has made so far: its iterates, their images Bx + g, or its terms.
    let mut kept: Vec<Vector> = Vec::new();
    Run::solve(sheet, given, system, plan, |sheet, run| {
        if run.place == 1 {
            kept.clear();
        }
        if has_rest && run.place == 1 {
            kept.push(run.three_term(sheet, &[], Cell::ZERO)?);
            return Ok(kept[0].clone());
        }
        match form {
            Form::Reciprocal => reciprocal(sheet, run, &mut map, &mut kept),
            Form::Direct => direct(sheet, run, &mut map, &mut kept),
            _ => {
                kept.push(term(sheet, run, &mut map, &kept, form)?);
                let sigma = multiplier.as_deref().unwrap_or(&[Cell::ONE]);
                let weighted = || sigma.iter().zip(kept.iter().rev()).zip(0..);
                run.next(sheet, &[], |i| {
                    run.x[i] + sum(weighted(), |((&sigma, w), j)| sigma * map.theta.pow(j) * w[i])
                })
            }
        }
    })
}

/// `x` holds the cycle's iterates from the first on.
fn reciprocal(sheet: &mut Sheet, run: &Run, map: &mut Map, x: &mut Vec<Vector>) -> Outcome<Vector> {
    let k = run.place;
    let (u, v) = (map.u(sheet, 1)?[0], map.v(sheet, k - 2)?);
    let rest = match u == Cell::ONE || (map.is_short() && k > 3) {
        true => Cell::ZERO,
        false => sheet.write(name!(c(run.k)), total(v.clone()) - u)?,
    };
    let entry = |oldest: &Vector, i: usize| {
        u * run.system.step(&run.x, i) - sum(1..k - 1, |j| v[j] * x[k - j - 1][i])
            + rest * oldest[i]
    };
    let new = run.next(sheet, &[rest], |i| entry(&x[0], i))?;
    if k == 2 {
        foresee(sheet, &new, phrase!("conformal-mapping.slip-start"), |i| entry(&run.before, i));
    }
    x.push(new.clone());
    Ok(new)
}

/// `y` holds Bx + g of the cycle's iterates from its start on.
fn direct(sheet: &mut Sheet, run: &Run, map: &mut Map, y: &mut Vec<Vector>) -> Outcome<Vector> {
    let k = run.place;
    let u = map.u(sheet, k - 1)?;
    y.push(run.row(sheet, name!(y(run.k - 1)), &[], |i| run.system.step(&run.x, i))?);
    let rest = sheet.write(name!(c(run.k)), 1 - total(u.clone()))?;
    run.next(sheet, &[rest], |i| sum(1..k, |j| u[j - 1] * y[k - j][i]) + rest * y[0][i])
}

/// The term of the series that follows `w`.
fn term(sheet: &mut Sheet, run: &Run, map: &mut Map, w: &[Vector], form: Form) -> Outcome<Vector> {
    let (k, name) = (w.len(), name!(w(run.k - 1)));
    if k == 0 {
        return run.row(sheet, name, &[], |i| run.system.residual(&run.x, i));
    }
    if form == Form::Series {
        let u = map.u(sheet, k)?;
        let y =
            run.row(sheet, name!(y(run.k - 1)), &[], |i| sum(0..k, |j| u[j] * w[k - 1 - j][i]))?;
        return run.row(sheet, name, &[], |i| run.system.times(&y, i));
    }
    let (u, v) = (map.u(sheet, 1)?[0], map.v(sheet, k - 1)?);
    run.row(sheet, name, &[], |i| {
        u * run.system.times(&w[k - 1], i) - sum(1..k, |j| v[j] * w[k - j][i])
    })
}

/// L of degree s − 1, by L_k = 1 + t(u₁L_{k−1} + … + u_k·L₀).
fn polynomial(sheet: &mut Sheet, map: &mut Map, s: usize) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("conformal-mapping.expanding", degree = Count(s - 1)));
    let mut all = vec![vec![Cell::ONE]];
    for k in 1..s {
        let u = map.u(sheet, k)?;
        let mut terms: Vec<Term> = (0..k).map(|j| Term(u[j].into(), 1, &all[k - 1 - j])).collect();
        terms.push(Term(1.into(), 0, &[Cell::ONE]));
        all.push(combine(sheet, name!(L(k)), &terms)?);
    }
    polynomials::show(sheet, name!(L(s - 1)), &all[s - 1]);
    Ok(all.swap_remove(s - 1))
}
