//! A fixed number of plain iterates, and the eigenvalue that the ratios of the last two give.

use super::sequence::{Normalize, Sequence, columns};
use crate::moves::eigenvector::{self, lead, scaled};
use crate::moves::properties::all_zero;
use crate::prelude::*;

/// `iterations`, or `default`; no fewer than the ending needs.
pub fn steps(given: &Given, default: usize, least: usize) -> Outcome<usize> {
    match given.count(Trace::ITERATIONS).unwrap_or(default.max(least)) {
        steps if steps < least => {
            Err(Halt::Refusal(phrase!("power.too-few-steps", least = Count(least))))
        }
        steps => Ok(steps),
    }
}

/// Y₀ … Y_K, not normalised.
pub fn iterate(
    sheet: &mut Sheet,
    matrix: &Matrix,
    start: &Vector,
    steps: usize,
) -> Outcome<Vec<Vector>> {
    sheet.part(phrase!("iteration.part"));
    sheet.step(phrase!("iteration.start"));
    sheet.begin_iterating();
    let mut run = Sequence::open(sheet, matrix, start, Normalize::None, ["y", "w", "rho"])?;
    for k in 1..=steps {
        sheet.step(phrase!("iteration.step", k = Count(k)));
        run.advance(sheet)?;
    }
    sheet.part(phrase!("power.ending"));
    Ok(run.y)
}

/// w_i/y_i + `shift`; blank where y_i is zero.
pub fn quotients(
    sheet: &mut Sheet,
    name: Name,
    w: &Vector,
    y: &Vector,
    shift: Cell,
) -> Outcome<Vector> {
    let mut ratios = Matrix::vector(name, vec![Cell::BLANK; y.rows()]);
    for i in 0..y.rows() {
        if !sheet.is_zero(y[i]) {
            ratios.write(sheet, i, w[i] / y[i] + shift)?;
        }
    }
    Ok(ratios)
}

/// The ratio at the first of `components`, or else at the lead of `y`.
pub fn eigenvalue(sheet: &mut Sheet, given: &Given, y: &Vector, w: &Vector) -> Outcome<Cell> {
    sheet.step(phrase!("ratios.step", before = y.symbol(), after = w.symbol()));
    if all_zero(sheet, w.cells()) {
        return Err(Degenerate.because(phrase!("sequence.zero", vector = w.symbol())));
    }
    let ratios = quotients(sheet, name!(q), w, y, Cell::ZERO)?;
    sheet.show(columns(phrase!("power.ratios"), &[&ratios]));
    let named = given.indices("components").map(|components| components[0]);
    let i = named.unwrap_or_else(|| lead(sheet, name!(lead), y));
    if ratios[i] == Cell::BLANK {
        return Err(Degenerate.because(phrase!("power.no-ratio", i)));
    }
    sheet.note(phrase!("ratios.taken", i, named = named.is_some()));
    let eigenvalue = sheet.write("lambda", ratios[i])?;
    sheet.detail("ratios", &ratios);
    Ok(eigenvalue)
}

/// Gives the pair, with `vector` scaled, and verifies it.
pub fn conclude(sheet: &mut Sheet, given: &Given, eigenvalue: Cell, vector: &Vector) -> Outcome {
    sheet.step(phrase!("ratios.scaling"));
    let unit = scaled(sheet, name!(x_tilde), vector)?;
    sheet.show(columns(phrase!("power.vectors"), &[vector, &unit]));
    sheet.answer("eigenvalue", eigenvalue);
    sheet.answer("eigenvector", &unit).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, given.array("A"), &[eigenvalue], &unit)
}

/// The whole ending on `y` and `w`, which is the matrix times `y`.
pub fn ending(sheet: &mut Sheet, given: &Given, y: &Vector, w: &Vector) -> Outcome {
    let eigenvalue = eigenvalue(sheet, given, y, w)?;
    conclude(sheet, given, eigenvalue, w)
}
