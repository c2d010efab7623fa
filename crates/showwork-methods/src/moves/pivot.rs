//! Choosing a pivot, and saying why.

use super::properties::{all_zero, is_dwarfed};
use crate::prelude::*;

/// A pivot so many times smaller than another entry of its column earns a warning.
const SMALL: i64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// The first candidate, whatever it is.
    First,
    FirstNonZero,
    /// The first that is not zero, though a student may take any such.
    AnyNonZero,
    /// The largest in modulus. On a tie the first, though a student may take another.
    Largest,
}

impl Rule {
    fn admissible(self, sheet: &Sheet, candidates: &[Cell]) -> Vec<usize> {
        let non_zero = (0..candidates.len()).filter(|&k| !sheet.is_zero(candidates[k]));
        match self {
            Self::First => vec![0],
            Self::FirstNonZero => non_zero.take(1).collect(),
            Self::AnyNonZero => non_zero.collect(),
            Self::Largest => non_zero.fold(Vec::new(), |mut best: Vec<usize>, k| {
                let size = |k: usize| sheet.number(candidates[k]);
                match best.first().map(|&known| size(k).compare_modulus(size(known))) {
                    Some(std::cmp::Ordering::Less) => {}
                    Some(std::cmp::Ordering::Equal) => best.push(k),
                    _ => best = vec![k],
                }
                best
            }),
        }
    }

    /// The place of the pivot among `candidates`; the first if all are zero.
    pub fn choose(self, sheet: &mut Sheet, decision: Name, candidates: &[Cell]) -> usize {
        let admissible = self.admissible(sheet, candidates);
        sheet.decide(decision, candidates.len(), admissible)
    }

    /// The place of the pivot among `candidates`, unless all are zero.
    pub fn seek(self, sheet: &mut Sheet, decision: Name, candidates: &[Cell]) -> Option<usize> {
        let none = candidates.len();
        let admissible = if all_zero(sheet, candidates) {
            vec![none]
        } else {
            self.admissible(sheet, candidates)
        };
        Some(sheet.decide(decision, none + 1, admissible)).filter(|&chosen| chosen < none)
    }

    /// Says why `pivot`, found at `place`, was taken, and that its row goes to `top`.
    pub fn announce(self, sheet: &mut Sheet, pivot: Cell, place: (usize, usize), top: usize) {
        let key = match self {
            Self::First => "pivot.first",
            Self::FirstNonZero | Self::AnyNonZero => "pivot.non-zero",
            Self::Largest => "pivot.largest",
        };
        announce(sheet, phrase!(key), pivot, place, top);
    }
}

/// As [`Rule::announce`], with a `reason` that is given `pivot`, `row`, `column` and `top`.
pub fn announce(
    sheet: &mut Sheet,
    reason: Phrase,
    pivot: Cell,
    (row, column): (usize, usize),
    top: usize,
) {
    let reason =
        reason.with("pivot", pivot).with("row", row).with("column", column).with("top", top);
    sheet.event(Event::PivotChosen { cell: pivot, row: Index(row), column: Index(column), reason });
    if row != top {
        sheet.event(Event::RowSwap { rows: [Index(top), Index(row)] });
    }
}

/// Stops at a zero pivot, and warns of a small one. `column` holds the other candidates, and `remedy`
/// says how to exchange rows.
pub fn require_usable(
    sheet: &mut Sheet,
    step: usize,
    pivot: Cell,
    column: &[Cell],
    remedy: Phrase,
) -> Outcome {
    if all_zero(sheet, column) {
        return Err(Singular.because(phrase!("pivot.singular", step)));
    }
    if sheet.is_zero(pivot) {
        return Err(ZeroPivot.because(phrase!("pivot.zero", step, pivot, remedy)));
    }
    if let Some(&larger) = column.iter().find(|&&other| is_dwarfed(sheet, pivot, SMALL, other)) {
        sheet.warn(phrase!("pivot.small", pivot, rival = larger, remedy));
    }
    Ok(())
}
