//! Stopping when an estimate of an eigenvalue has settled.

use crate::moves::iteration::{Convergence, Stopping};
use crate::moves::products::{dot, entry, sum_of_squares};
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

/// A refinement makes one step, unless it is told otherwise.
pub fn refining(given: &Given) -> Stopping {
    let tolerance = given.scalar("tolerance");
    Stopping {
        iterations: given.count("iterations").or(tolerance.is_none().then_some(1)),
        tolerance,
    }
}

/// (Ax, x)/(x, x).
pub fn rayleigh(sheet: &mut Sheet, name: Name, a: &Matrix, x: &Vector) -> Outcome<Cell> {
    let image =
        sheet.scoped(name.clone(), |sheet| sheet.vector("F", x.rows(), |i| entry(a, x, i, 0)))?;
    sheet.write(name, dot(image.cells(), x.cells()) / sum_of_squares(x.cells()))
}
