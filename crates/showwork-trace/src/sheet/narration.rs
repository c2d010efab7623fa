//! What a method says, shows and concludes.

use std::ops::{Index, IndexMut};

use super::Sheet;
use crate::cell::{Cell, Formula};
use crate::event::{Event, PlacedEvent};
use crate::halt::Outcome;
use crate::output::{Datum, Equivalence, Input, Output, ResultRole};
use crate::phrase::{Count, Phrase};
use crate::plot::Plot;
use crate::table::Table;
use crate::trace::Trace;

/// A table on the sheet: `sheet[id]`. It is filled as the run goes, so a breakdown keeps its rows.
#[derive(Clone, Copy, Debug)]
pub struct TableId(usize);

#[derive(Clone, Copy, Debug)]
pub struct PlotId(usize);

impl Sheet<'_> {
    pub fn event(&mut self, event: Event) {
        self.trace.events.push(PlacedEvent { event, after: self.trace.cells.len() });
    }

    pub fn part(&mut self, title: Phrase) {
        self.event(Event::Part { title });
    }

    pub fn step(&mut self, title: Phrase) {
        self.event(Event::Step { title });
    }

    pub fn note(&mut self, text: Phrase) {
        self.event(Event::Note { text });
    }

    pub fn warn(&mut self, text: Phrase) {
        self.event(Event::Warning { text });
    }

    pub fn caution(&mut self, text: Phrase) {
        self.trace.caution(text);
    }

    pub fn show(&mut self, table: impl Into<Table>) -> TableId {
        let position = self.trace.tables.len();
        let table = self.trace.tables.push_mut(table.into());
        self.entries_shown += table.rows.iter().map(Vec::len).sum::<usize>();
        self.event(Event::Table { table: position });
        TableId(position)
    }

    pub fn plot(&mut self, plot: Plot) -> PlotId {
        self.trace.plots.push(plot);
        PlotId(self.trace.plots.len() - 1)
    }

    /// Sets `control` against the same number found by `another_way`. A difference stops nothing.
    pub fn check(&mut self, control: Cell, another_way: impl Into<Formula>) -> Outcome {
        let Some(record) = self.trace.record(control) else { return Ok(()) };
        let recomputed = self.control(record.name.decorated("check"), another_way)?;
        let agrees = self.peek(control - recomputed)?.number.is_zero();
        self.event(Event::ControlCheck { control, recomputed, agrees });
        Ok(())
    }

    pub fn state(&mut self, input: Input) {
        self.trace.inputs.push(input);
    }

    /// A result that the task asks for.
    pub fn answer(&mut self, name: &str, datum: impl Into<Datum>) -> &mut Output {
        self.result(ResultRole::Answer, name, datum)
    }

    /// A result that is shown beside the answer.
    pub fn finding(&mut self, name: &str, datum: impl Into<Datum>) -> &mut Output {
        self.result(ResultRole::Finding, name, datum)
    }

    /// Gives the number of steps that an iteration has made, as a finding.
    pub fn count_iterations(&mut self, steps: usize) {
        self.finding(Trace::ITERATIONS, Count(steps));
    }

    /// A result that only programs read.
    pub fn detail(&mut self, name: &str, datum: impl Into<Datum>) -> &mut Output {
        self.result(ResultRole::Detail, name, datum)
    }

    pub fn result(&mut self, role: ResultRole, name: &str, datum: impl Into<Datum>) -> &mut Output {
        let output = Output {
            name: name.into(),
            role,
            equivalence: Equivalence::Unique,
            datum: datum.into(),
        };
        self.trace.outputs.push_mut(output)
    }
}

macro_rules! stored {
    ($($id:ty => $list:ident: $item:ty),*) => {$(
        impl Index<$id> for Sheet<'_> {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.trace.$list[id.0]
            }
        }

        impl IndexMut<$id> for Sheet<'_> {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.trace.$list[id.0]
            }
        }
    )*};
}

stored!(TableId => tables: Table, PlotId => plots: Plot);
