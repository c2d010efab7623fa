//! How much a run may write, so that none can run away.

use showwork_number::{Number, Value, raised};

use super::Sheet;
use crate::cell::Record;
use crate::halt::{Halt, Outcome};
use crate::name::Name;
use crate::phrase;
use crate::phrase::Count;
use crate::trace::Trace;

/// An open-ended iteration rounds a fraction that grows longer than this.
const LONGEST_ITERATE_DIGITS: usize = 60;

/// Past so many cells, any run does the same to its long surds.
const MOST_CELLS_WITH_LONG_SURDS: usize = 3_000;

/// Snapshots take room too: so many entries of tables count as one cell of the budget.
const ENTRIES_TO_A_CELL: usize = 8;

/// So do events, tables and the parts of formulas, though only a large run need count them.
const PARTS_TO_A_CELL: usize = 12;
const FREE_ROOM: usize = 50_000;

/// A long run gets its room at once: memory costs nothing until it is written, but moving it does.
const MANY_CELLS: usize = 1 << 15;
const ROOM_OF_A_LONG_RUN: usize = 1 << 19;

/// How much a run may write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    pub cells: usize,
    pub digits_in_a_cell: usize,
    pub digits_in_all: usize,
}

impl Default for Budget {
    fn default() -> Self {
        Self {
            cells: raised(1_000_000),
            digits_in_a_cell: showwork_number::max_digits(),
            digits_in_all: raised(200_000_000),
        }
    }
}

impl Budget {
    /// Enough for any valid route to the answer of `key`, but too little to stall the marker.
    pub fn for_replays_of(self, key: &Trace) -> Self {
        const TIMES: usize = 30;
        let digits = || key.cells.iter().map(|record: &Record| record.value.number.digits());
        Self {
            cells: self.cells.min(50_000 + TIMES * key.cells.len()),
            digits_in_a_cell: self
                .digits_in_a_cell
                .min(3_000 + TIMES * digits().max().unwrap_or(0)),
            digits_in_all: self.digits_in_all.min(3_000_000 + TIMES * digits().sum::<usize>()),
        }
    }
}

impl Sheet<'_> {
    /// Surds cost far more than fractions do, and in a long run nobody reads the long ones.
    pub(super) fn is_overgrown(&self, number: &Number) -> bool {
        let is_long_surd = || {
            let terms = if number.as_rational().is_some() { 0 } else { number.terms().len() };
            terms * terms * number.digits() > LONGEST_ITERATE_DIGITS
        };
        let is_long_run = self.trace.cells.len() > MOST_CELLS_WITH_LONG_SURDS && !self.strict;
        (self.context.open_ended && number.digits() > LONGEST_ITERATE_DIGITS)
            || ((is_long_run || self.keeps_surds_short) && is_long_surd())
    }

    pub(super) fn spend(&mut self, name: &Name, value: &Value) -> Outcome {
        let digits = value.number.digits();
        self.digits_written += digits;
        if digits > self.budget.digits_in_a_cell {
            return Err(self.too_long(name));
        }
        if self.room_taken() >= self.budget.cells {
            return Err(Halt::Refusal(phrase!(
                "sheet.too-many-cells",
                limit = Count(self.budget.cells)
            )));
        }
        if self.digits_written > self.budget.digits_in_all {
            return Err(Halt::Refusal(phrase!(
                "sheet.too-many-digits",
                limit = Count(self.budget.digits_in_all)
            )));
        }
        Ok(())
    }

    /// In cells.
    fn room_taken(&self) -> usize {
        let Trace { cells, events, tables, .. } = &self.trace;
        let besides = events.len() + tables.len() + self.parts_written / PARTS_TO_A_CELL;
        cells.len() + self.entries_shown / ENTRIES_TO_A_CELL + besides.saturating_sub(FREE_ROOM)
    }

    pub(super) fn too_long(&self, name: &Name) -> Halt {
        Halt::Refusal(phrase!(
            "sheet.too-long",
            cell = name.clone(),
            limit = Count(self.budget.digits_in_a_cell)
        ))
    }

    pub(super) fn make_room(&mut self) {
        if self.trace.cells.len() == MANY_CELLS {
            self.trace.cells.reserve(self.budget.cells.min(ROOM_OF_A_LONG_RUN) - MANY_CELLS);
        }
    }
}
