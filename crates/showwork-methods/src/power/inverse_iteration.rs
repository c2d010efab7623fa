//! Inverse iteration, which Faddeev calls Wielandt's method (§62).

use super::ratios::quotients;
use super::sequence::columns;
use super::watch::{self, Estimate, Watch, rayleigh, refining};
use super::{START, start};
use crate::moves::eigenvector::{self, lead, scaled};
use crate::moves::iteration::{ITERATIONS, Progress, TOLERANCE};
use crate::moves::products::shifted;
use crate::moves::properties::all_zero;
use crate::moves::single_division::{self, Solution};
use crate::prelude::*;

choice!(Update "update": None "none", Ratio "ratio", Rayleigh "rayleigh");

pub const METHOD: Method = Method {
    aliases: &["inverse-power", "shift-and-invert", "rayleigh-iteration"],
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        START,
        Parameter::scalar("shift", "mu").optional(),
        ITERATIONS,
        TOLERANCE,
        Update::OPTION,
    ],
    recipe: Recipe::USUAL.with(&["shift=?near-least-eigenvalue", "iterations=3", "digits=5"]),
    goals: |problem| match (problem.word("update"), problem.argument("shift")) {
        (Some("rayleigh"), None) => Wanted::Any.alone(),
        _ => Wanted::NearestToShift.alone(),
    },
    ..Method::new("inverse-iteration", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, update) = (given.array("A"), given.choice::<Update>());
    let mut y = start(given, name!(y(0)), a.rows());
    if all_zero(sheet, y.cells()) {
        return Err(Degenerate.because(phrase!("spectrum.zero-start")));
    }
    let mut shift = given.scalar("shift").unwrap_or(Cell::ZERO);
    if update == Update::Rayleigh && shift == Cell::ZERO {
        sheet.step(phrase!("newton-eigenpair.first-estimate"));
        shift = rayleigh(sheet, name!(mu), a, &y)?;
    }
    let (mut watch, mut lambda, mut corrections) = (Watch::default(), shift, None);
    let stopping = refining(given);
    stopping.run(sheet, Watch::convergence(phrase!("inverse-iteration.failure")), |sheet, k| {
        let solution = sheet.scoped(name!(step(k)), |sheet| {
            let matrix = shifted(sheet, "m", a, shift)?;
            single_division::solve(
                sheet,
                phrase!("inverse-iteration.table", k = Count(k)),
                &matrix,
                &y,
                name!(w),
            )
        })?;
        let w = match solution {
            Solution::Unique(w) => w,
            Solution::Null(vector) => {
                sheet.note(phrase!("inverse-iteration.exact", shift));
                (lambda, y) =
                    (sheet.write(name!(lambda(k)), shift)?, scaled(sheet, name!(y(k)), &vector)?);
                sheet.show(&y);
                return Ok(Progress::Finished);
            }
        };
        let d = quotients(sheet, name!(d(k)), &y, &w, Cell::ZERO)?;
        let before = std::mem::replace(&mut y, scaled(sheet, name!(y(k)), &w)?);
        sheet.show(columns(phrase!("inverse-iteration.vectors", k = Count(k)), &[&w, &d, &y]));
        lambda = match update {
            Update::Rayleigh => rayleigh(sheet, name!(lambda(k)), a, &y)?,
            _ => {
                let i = lead(sheet, name!(lead(k)), &w);
                sheet.write(name!(lambda(k)), shift + d[i])?
            }
        };
        let by = match update {
            Update::Rayleigh => Estimate::Quotient,
            _ => Estimate::Ratio(lambda - shift),
        };
        shift = if update == Update::None { shift } else { lambda };
        corrections = Some(d);
        let change = watch.change(sheet, k, lambda)?;
        Ok(watch::progress(sheet, stopping, change, by, [&before, &w]))
    })?;
    corrections.iter().for_each(|d| _ = sheet.detail("corrections", d));
    sheet.answer("eigenvalue", lambda);
    sheet.answer("eigenvector", &y).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, a, &[lambda], &y)
}
