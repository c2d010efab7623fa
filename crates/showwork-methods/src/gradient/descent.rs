//! What the descents for a system share: the residual, the test of a step's divisor, and the end.

use crate::conjugate::wide::Wide;
use crate::moves::iteration::{Convergence, Progress};
use crate::moves::products::{dot, row_norm};
use crate::moves::properties::is_above_zero;
use crate::moves::verification;
use crate::prelude::*;
use crate::relaxation::iterates::{self, defect};

/// The start, its residual and that residual's norm.
pub fn start(sheet: &mut Sheet, given: &Given) -> Outcome<(Vector, Vector, Cell)> {
    let zero = Matrix::zero_vector("x", given.array("A").rows());
    let x = iterates::start(sheet, given, &zero)?;
    let r = residual(sheet, given, &x, name!(r(0)))?;
    let norm = norm(sheet, &r)?;
    Ok((x, r, norm))
}

/// f − Ax, straight from the equations.
pub fn residual(sheet: &mut Sheet, given: &Given, x: &Vector, name: Name) -> Outcome<Vector> {
    sheet.vector(name, x.rows(), |i| defect(given.array("A"), given.array("b"), x, i))
}

pub fn norm(sheet: &mut Sheet, r: &Vector) -> Outcome<Cell> {
    sheet.write(r.symbol().decorated("norm"), row_norm(r))
}

pub fn convergence(failure: Phrase) -> Convergence {
    Convergence { measure: phrase!("universal.measure"), failure }
}

/// (Av, v) must be positive for every direction v.
pub fn require_curvature(sheet: &Sheet, v: &Vector, image: &Vector) -> Outcome {
    match is_above_zero(sheet, dot(image.cells(), v.cells())) {
        true => Ok(()),
        false => Err(NotPositiveDefinite.because(phrase!("gradient.curvature", v = v.symbol()))),
    }
}

/// Whether rounding has left nothing of one of the scalar `products`, so that no step can be made.
pub fn are_spent(sheet: &mut Sheet, decision: Name, products: &[Cell]) -> bool {
    let vanishes = products.iter().any(|&product| sheet.is_zero(product));
    if sheet.is_fixed_precision() { sheet.branch(decision, vanishes) } else { vanishes }
}

/// Ends a run whose places are used up.
pub fn give_up(sheet: &mut Sheet) -> Outcome<Progress> {
    sheet.warn(phrase!("gradient.places-used-up"));
    Ok(Progress::Abandoned)
}

/// Marks the column of `x`, gives it as the answer, and puts it back into the system.
pub fn conclude(
    sheet: &mut Sheet,
    given: &Given,
    x: &Vector,
    at: Option<(&Wide, usize)>,
) -> Outcome {
    if let Some((wide, column)) = at {
        wide.mark_result(sheet, column, x.rows());
    }
    sheet.answer("x", x);
    let (a, f) = (given.array("A"), given.array("b"));
    let formula = phrase!("gradient.defect");
    verification::vanishes(sheet, name!(residual), formula, (x.rows(), 1), |i, _| {
        defect(a, f, x, i)
    })
}
