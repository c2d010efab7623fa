//! Tests of a given matrix. They write no cells.

use showwork_number::{Number, Value};

use crate::prelude::*;

fn asymmetry(sheet: &Sheet, a: &Matrix) -> Option<(usize, usize)> {
    a.places().find(|&(i, j)| i < j && sheet.number(a[(i, j)]) != sheet.number(a[(j, i)]))
}

pub fn is_symmetric(sheet: &Sheet, a: &Matrix) -> bool {
    asymmetry(sheet, a).is_none()
}

/// `remedy` says what to use instead.
pub fn require_symmetric(sheet: &Sheet, a: &Matrix, remedy: Phrase) -> Outcome {
    asymmetry(sheet, a).map_or(Ok(()), |(i, j)| {
        Err(NotSymmetric.because(phrase!(
            "shape.not-symmetric",
            above = a[(i, j)],
            below = a[(j, i)],
            remedy
        )))
    })
}

/// Requires zeros wherever `may_hold` says no. `fault` is given the first `entry` that is not one.
pub fn require_shape(
    sheet: &Sheet,
    a: &Matrix,
    may_hold: impl Fn(usize, usize) -> bool,
    fault: Phrase,
) -> Outcome {
    match a.places().find(|&(i, j)| !may_hold(i, j) && !sheet.is_zero(a[(i, j)])) {
        Some(place) => Err(NotApplicable.because(fault.with("entry", a[place]))),
        None => Ok(()),
    }
}

pub fn is_positive(sheet: &Sheet, cell: Cell) -> bool {
    sheet.number(cell).is_real() && sheet.number(cell).sign().is_gt()
}

/// Whether `formula` has a value, and that is real and positive.
pub fn is_above_zero(sheet: &Sheet, formula: Formula) -> bool {
    sheet.peek(formula).is_ok_and(|value| value.number.is_real() && value.number.sign().is_gt())
}

pub fn is_negative(sheet: &Sheet, cell: Cell) -> bool {
    sheet.number(cell).is_real() && sheet.number(cell).sign().is_lt()
}

pub fn all_zero(sheet: &Sheet, cells: &[Cell]) -> bool {
    cells.iter().all(|&cell| sheet.is_zero(cell))
}

/// Strict diagonal dominance by rows.
pub fn is_dominant(sheet: &Sheet, a: &Matrix) -> bool {
    (0..a.rows()).all(|i| {
        let others = sum((0..a.columns()).filter(|&j| j != i), |j| a[(i, j)].abs());
        sheet.peek(a[(i, i)].abs() - others).is_ok_and(|margin| margin.number.sign().is_gt())
    })
}

/// Symmetric, with all pivots positive.
pub fn is_positive_definite(sheet: &Sheet, a: &Matrix) -> bool {
    let values = |i: usize| a.row(i).iter().map(|&cell| sheet.value(cell).clone()).collect();
    let mut rows: Vec<Vec<Value>> = (0..a.rows()).map(values).collect();
    if !is_symmetric(sheet, a) {
        return false;
    }
    while let Some(last) = rows.pop() {
        let pivot = &last[rows.len()];
        if !pivot.number.is_real() || pivot.number.sign().is_le() {
            return false;
        }
        for (i, row) in rows.iter_mut().enumerate() {
            let Ok(multiplier) = last[i].over(pivot) else { return false };
            (0..=i).for_each(|j| row[j] = row[j].minus(&multiplier.times(&last[j])));
        }
    }
    true
}

/// Whether |`small`|·`times` < |`large`|.
pub fn is_dwarfed(sheet: &Sheet, small: Cell, times: i64, large: Cell) -> bool {
    (sheet.number(small) * &Number::from(times)).compare_modulus(sheet.number(large)).is_lt()
}
