//! Stopping when an estimate of an eigenvalue has settled.

use showwork_number::{Number, Rounding, power_of_ten};

use crate::moves::iteration::{Convergence, Progress, Stopping};
use crate::moves::products::{dot, entry, sum_of_squares};
use crate::moves::properties::is_above_zero;
use crate::prelude::*;

#[derive(Default)]
pub struct Watch(Option<Cell>);

impl Watch {
    /// The change since the last step, from the second estimate on.
    pub fn change(&mut self, sheet: &mut Sheet, k: usize, estimate: Cell) -> Outcome<Option<Cell>> {
        self.0
            .replace(estimate)
            .map(|before| sheet.write(name!(Delta(k)), (estimate - before).abs()))
            .transpose()
    }

    pub fn convergence(failure: Phrase) -> Convergence {
        Convergence { measure: phrase!("power.change"), failure }
    }
}

/// How an eigenvalue is estimated from a vector.
pub enum Estimate {
    /// By one component, as this distance from the shift. Its error is of the order of the vector's.
    Ratio(Formula),
    /// By scalar products. Its error is of the order of the square of the vector's.
    Quotient,
}

/// A step whose estimate changed by `change`, and which turned the vector `before` into `after`.
///
/// Two estimates can agree by chance, long before either is right. So a small change counts only
/// if the angle between the vectors is small too.
pub fn progress(
    sheet: &Sheet,
    stopping: Stopping,
    change: Option<Cell>,
    estimate: Estimate,
    [before, after]: [&Vector; 2],
) -> Progress {
    let (Some(change), Some(epsilon)) = (change, stopping.tolerance) else { return change.into() };
    if !sheet.has_safeguards() || !stopping.is_within_tolerance(sheet, change) {
        return change.into();
    }
    // Rounded vectors may never agree more closely than in their last digit.
    let last_digit = match sheet.rounding() {
        Some(Rounding::Places(count) | Rounding::Digits(count)) => {
            Number::from(power_of_ten(1 - i64::from(count)))
        }
        None => 0.into(),
    };
    // The most that the square of the angle's sine may be.
    let allowed = match estimate {
        // The ratios of the other components then differ by about 30ε at most.
        Estimate::Ratio(ratio) if is_above_zero(sheet, ratio.clone().abs()) => {
            min([epsilon.into(), 1000 * (epsilon / ratio.abs()).squared()])
        }
        Estimate::Ratio(_) => epsilon.into(),
        Estimate::Quotient => 100 * epsilon,
    };
    let allowed = max([allowed, Formula::constant(last_digit)]);
    let squares = sum_of_squares(before.cells()) * sum_of_squares(after.cells());
    let excess = squares * (1 - allowed) - dot(before.cells(), after.cells()).squared();
    if is_above_zero(sheet, excess) { Progress::Unsettled(change) } else { change.into() }
}

/// A refinement makes one step, unless it is told otherwise.
pub fn refining(given: &Given) -> Stopping {
    let tolerance = given.scalar(Trace::TOLERANCE);
    Stopping {
        iterations: given.count(Trace::ITERATIONS).or(tolerance.is_none().then_some(1)),
        tolerance,
    }
}

/// (Ax, x)/(x, x).
pub fn rayleigh(sheet: &mut Sheet, name: Name, a: &Matrix, x: &Vector) -> Outcome<Cell> {
    let image =
        sheet.scoped(name.clone(), |sheet| sheet.vector("F", x.rows(), |i| entry(a, x, i, 0)))?;
    sheet.write(name, dot(image.cells(), x.cells()) / sum_of_squares(x.cells()))
}
