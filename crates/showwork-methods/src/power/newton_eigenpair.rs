//! Newton's method for one eigenpair, after Derwidué (Faddeev §62).

use super::ratios;
use super::watch::{Watch, rayleigh, refining};
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::moves::products::{entry, row_norm, shifted};
use crate::moves::single_division;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["derwidue"],
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        Parameter::vector("x0", "u(0)", N).of(Class::NonZero),
        Parameter::scalar("lambda1", "lambda(0)").optional(),
        ITERATIONS,
        TOLERANCE,
    ],
    recipe: Recipe::USUAL.with(&["x0=?near-eigenvector", "iterations=3", "places=5"]),
    goals: |_| Wanted::OfStart.alone(),
    ..Method::new("newton-eigenpair", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, mut u) = (given.array("A"), given.array("x0").clone());
    let n = a.rows();
    let mut lambda = given.scalar("lambda1").map(Ok).unwrap_or_else(|| {
        sheet.step(phrase!("newton-eigenpair.first-estimate"));
        rayleigh(sheet, name!(lambda(0)), a, &u)
    })?;
    let (mut watch, mut corrections) = (Watch::default(), Vec::new());
    refining(given).run(
        sheet,
        Watch::convergence(phrase!("newton-eigenpair.failure")),
        |sheet, k| {
            let r = sheet.vector(name!(r(k)), n, |i| entry(a, &u, i, 0) - lambda * u[i])?;
            sheet.show(&r);
            let norm = sheet.write(name!(r_norm(k)), row_norm(&r))?;
            sheet.event(Event::Residual {
                of_step: false,
                norm,
                text: phrase!("newton-eigenpair.system"),
            });
            let solution = sheet.scoped(name!(step(k)), |sheet| {
                let mut matrix =
                    shifted(sheet, "m", a, if n > 1 { lambda } else { Cell::ZERO })?.named("n");
                (0..n).try_for_each(|i| matrix.write(sheet, (i, 0), -u[i]).map(drop))?;
                let side = sheet.vector("f", n, |i| -r[i])?;
                single_division::solve(
                    sheet,
                    phrase!("newton-eigenpair.table", k = Count(k)),
                    &matrix,
                    &side,
                    name!(x),
                )
            })?;
            let x = solution.unique_or(phrase!("newton-eigenpair.singular"))?;
            lambda = sheet.write(name!(lambda(k)), lambda + x[0])?;
            u = u.at_step(k);
            (1..n).try_for_each(|i| u.write(sheet, i, u[i] + x[i]).map(drop))?;
            sheet.show(&u);
            corrections = x.cells().to_vec();
            watch.change(sheet, k, lambda)
        },
    )?;
    sheet.detail("corrections", corrections);
    ratios::conclude(sheet, given, lambda, &u)
}
