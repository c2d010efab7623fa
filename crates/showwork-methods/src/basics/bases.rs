//! Reading bases off a row reduction.

use super::minors::submatrix;
use crate::moves::reduction::{Pivot, Reduction, Scheme};
use crate::prelude::*;

/// Reduces all columns of `a` in the usual way, with ids under `scope`.
pub fn reduce(sheet: &mut Sheet, scope: Name, a: &Matrix) -> Outcome<Reduction> {
    sheet.scoped(scope, |sheet| {
        Reduction::with_sums(sheet, a, a.columns())?.run(sheet, Pivot::First, Scheme::Jordan)
    })
}

/// The pivot columns of `a`, by a reduction that is folded away.
pub fn folded_pivots(sheet: &mut Sheet, scope: Name, a: &Matrix) -> Outcome<Vec<usize>> {
    sheet.folded(scope, phrase!("bases.independence"), |sheet| {
        Ok(Reduction::new(a, a.columns()).run(sheet, Pivot::First, Scheme::Jordan)?.pivots)
    })
}

pub fn pick(a: &Matrix, columns: &[usize]) -> Matrix {
    submatrix(a, &(0..a.rows()).collect::<Vec<_>>(), columns)
}

pub fn columns(a: &Matrix) -> Vec<Vector> {
    (0..a.columns()).map(|j| a.column(j)).collect()
}

/// Shows `basis` and gives it as an answer, unless it is empty.
pub fn give(sheet: &mut Sheet, name: &'static str, basis: &Matrix, equivalence: Equivalence) {
    if basis.cells().is_empty() {
        sheet.note(phrase!("bases.empty"));
    } else {
        sheet.show(Table::from(basis).unlabelled());
        sheet.answer(name, basis).up_to(equivalence);
    }
}
