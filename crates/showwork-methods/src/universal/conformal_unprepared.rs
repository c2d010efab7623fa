//! A conformal map applied to Ax = f itself (Faddeev §97).

use super::exterior_map::{self, ExteriorMap, FROM, MAP, TO};
use super::interval;
use super::run::{Plan, Run, foresee};
use super::system::System;
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::prelude::*;
use crate::relaxation::iterates::{DEFINITE, SIDE, START};

const THETA: Parameter = Parameter::scalar("theta", "theta").only(&[With("map")]);
const MULTIPLIER: Parameter = Parameter::vector("multiplier", "rho", Size::Any).optional();

pub const METHOD: Method = Method {
    parameters: &[DEFINITE, SIDE, START, MAP, THETA, FROM, TO, MULTIPLIER, ITERATIONS, TOLERANCE],
    identities: &["A x ≈ b"],
    recipe: interval::RECIPE,
    goals: Goal::solution,
    ..Method::new("conformal-unprepared", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let map = ExteriorMap::read(sheet, given, true)?;
    let (theta, exact) = match given.scalar("theta") {
        Some(theta) => {
            if !sheet.peek(map.at(theta)).is_ok_and(|value| value.number.is_zero()) {
                sheet.warn(phrase!("conformal-unprepared.not-a-root"));
            }
            (theta, theta.into())
        }
        None => {
            let [m, big] = interval::bounds(sheet, given, true)?;
            let root = (big + m - 2 * (m * big).sqrt()) / (big - m);
            (sheet.write("theta", root.clone())?, root)
        }
    };
    sheet.finding("theta", theta);
    let multiplier = exterior_map::multiplier(sheet, given, &exact, exact.clone())?;
    let heading = phrase!("conformal-unprepared.power", lowered = multiplier.is_some());
    let plan = Plan { coefficients: vec![heading.into()], ..Plan::new([]) };
    let mut d: Vec<Vector> = Vec::new();
    Run::solve(sheet, given, System::as_given(given), plan, |sheet, run| {
        let (k, a) = (run.k, &run.system.matrix);
        let start = d.first().cloned().map_or_else(|| run.residual(sheet), Ok)?;
        d.push(run.row(sheet, name!(d(k - 1)), &[], |i| map.next(a, &start, &d, i))?);
        let exponent = (k - usize::from(multiplier.is_some())) as i64;
        let power = sheet.write(name!(t[k - 1]), theta.pow(exponent))?;
        let rho = multiplier.as_deref().unwrap_or(&[Cell::ONE]);
        let term = |i: usize| sum(rho.iter().zip(d.iter().rev()), |(&rho, d)| rho * d[i]);
        let x = run.next(sheet, &[power], |i| run.x[i] + power * term(i))?;
        foresee(sheet, &x, phrase!("conformal-unprepared.slip-power"), |i| {
            run.x[i] + power / theta * term(i)
        });
        Ok(x)
    })
}
