//! Closing a solution by putting its answer back.

use super::products::{entry, row_norm};
use crate::prelude::*;

/// Writes r = Ax − b and its norm.
pub fn residual(sheet: &mut Sheet, a: &Matrix, x: &Matrix, b: &Matrix) -> Outcome {
    let formula = phrase!(
        "verification.product-minus",
        left = vec![a.symbol(), x.symbol()],
        right = vec![b.symbol()]
    );
    residual_by(sheet, formula, b, |i, j| entry(a, x, i, j) - b[(i, j)])
}

/// Writes a residual of the shape of `like`, whose `formula` is given entry by entry, and its norm.
pub fn residual_by(
    sheet: &mut Sheet,
    formula: Phrase,
    like: &Matrix,
    entry: impl Fn(usize, usize) -> Formula,
) -> Outcome {
    sheet.begin_verification();
    let blank = like.zeros_like("r", like.rows());
    sheet.step(phrase!("verification.residual", residual = blank.symbol(), formula));
    let residual = sheet.scoped(name!(residual), |sheet| blank.fill(sheet, entry))?;
    let norm = sheet.scoped(name!(residual), |sheet| {
        sheet.write(residual.symbol().decorated("norm"), row_norm(&residual))
    })?;
    let (zero, rounded) = (sheet.is_zero(norm), sheet.value(norm).approximate);
    let text = phrase!("verification.residual-norm", norm, zero, rounded);
    sheet.event(Event::Residual { of_step: false, norm, text });
    sheet.detail("residual", &residual);
    Ok(())
}

/// Multiplies the factors back: the norm of `left`·`right` − `whole`.
pub fn factors(sheet: &mut Sheet, left: &Matrix, right: &Matrix, whole: &Matrix) -> Outcome {
    let formula = phrase!(
        "verification.product-minus",
        left = vec![left.symbol(), right.symbol()],
        right = vec![whole.symbol()]
    );
    vanishes(sheet, name!(factors), formula, (whole.rows(), whole.columns()), |i, j| {
        entry(left, right, i, j) - whole[(i, j)]
    })
}

/// The norm of a matrix that ought to be zero. Its entries are folded away under `scope`.
pub fn vanishes(
    sheet: &mut Sheet,
    scope: Name,
    formula: Phrase,
    size: (usize, usize),
    entry: impl Fn(usize, usize) -> Formula,
) -> Outcome {
    sheet.begin_verification();
    let norm = sheet.folded(
        scope,
        phrase!("verification.entries", formula = formula.clone()),
        |sheet| {
            let difference = sheet.matrix("d", size, entry)?;
            sheet.write(name!(D_norm), row_norm(&difference))
        },
    )?;
    let text = phrase!("verification.difference-norm", formula, norm, zero = sheet.is_zero(norm));
    sheet.event(Event::Residual { of_step: false, norm, text });
    Ok(())
}
