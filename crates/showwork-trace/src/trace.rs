//! The finished record of a run.

use showwork_number::{Rounding, Value};

use crate::cell::{Cell, Record};
use crate::event::{Decision, Event, PlacedEvent};
use crate::halt::Breakdown;
use crate::output::{Datum, Input, Output, ResultRole};
use crate::phrase::Phrase;
use crate::plot::Plot;
use crate::table::Table;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    pub method: String,
    pub title: Option<String>,
    /// The fixed precision, if the run had one.
    pub rounding: Option<Rounding>,
    /// The most decimal places among the inputs; 0 if none was typed with a point.
    pub input_places: u32,
    /// Whether the method's manual counts from 0 or from 1.
    pub index_base: usize,
    /// The user's own letters for x₁, x₂, …, if the system was typed as equations.
    pub unknowns: Vec<String>,
    pub inputs: Vec<Input>,
    /// In the order computed.
    pub cells: Vec<Record>,
    pub events: Vec<PlacedEvent>,
    pub decisions: Vec<Decision>,
    pub tables: Vec<Table>,
    pub plots: Vec<Plot>,
    pub outputs: Vec<Output>,
    pub breakdown: Option<Breakdown>,
}

impl Trace {
    /// The key of the number of steps that is asked for, and the name of the number that was made.
    pub const ITERATIONS: &str = "iterations";

    /// The key of the tolerance at which an iteration stops.
    pub const TOLERANCE: &str = "tolerance";

    pub fn value(&self, cell: Cell) -> &Value {
        Record::value_of(&self.cells, cell)
    }

    /// A constant has none.
    pub fn record(&self, cell: Cell) -> Option<&Record> {
        self.cells.get(cell.position()?)
    }

    pub fn input(&self, key: &str) -> Option<&Input> {
        self.inputs.iter().find(|input| input.key == key)
    }

    pub fn output(&self, name: &str) -> Option<&Output> {
        self.outputs.iter().find(|output| output.name == name)
    }

    /// How many steps were made, if the run is an iteration.
    pub fn iterations(&self) -> Option<usize> {
        match self.output(Self::ITERATIONS)?.datum {
            Datum::Count(steps) => Some(steps),
            _ => None,
        }
    }

    /// The one that the problem gives, or the method's default where that applied.
    pub fn tolerance(&self) -> Option<Cell> {
        self.input(Self::TOLERANCE)?.datum.cells().pop()
    }

    /// Whether the problem asks for a number of steps or a tolerance.
    pub fn has_stopping_rule(&self) -> bool {
        self.input(Self::ITERATIONS).or(self.input(Self::TOLERANCE)).is_some()
    }

    /// Adds to the [`Self::cautions`], unless it is among them.
    pub fn caution(&mut self, text: Phrase) {
        if self.cautions().all(|known: &Phrase| *known != text) {
            self.events
                .push(PlacedEvent { event: Event::Caution { text }, after: self.cells.len() });
        }
    }

    /// What a reader of the answer must know.
    pub fn cautions(&self) -> impl Iterator<Item = &Phrase> {
        self.events.iter().filter_map(|placed: &PlacedEvent| match &placed.event {
            Event::Caution { text } => Some(text),
            _ => None,
        })
    }

    /// The events of the working, and those of the verification that follows it.
    pub fn working_and_verification(&self) -> (&[PlacedEvent], &[PlacedEvent]) {
        let start = self.events.iter().position(|placed| placed.event == Event::Verification);
        self.events.split_at(start.unwrap_or(self.events.len()))
    }

    /// How many cells were written before the verification.
    pub fn working_cells(&self) -> usize {
        self.working_and_verification().1.first().map_or(self.cells.len(), |placed| placed.after)
    }

    /// For each cell, whether it stands in a table of the working or in an answer, or leads to
    /// one that does. The rest only check or comment.
    pub fn essential_cells(&self) -> Vec<bool> {
        let answers = self.outputs.iter().filter(|output| output.role == ResultRole::Answer);
        let shown = self
            .working_tables()
            .into_iter()
            .flat_map(Table::cells)
            .chain(answers.flat_map(|output| output.datum.cells()));
        let mut essential = vec![false; self.cells.len()];
        shown.filter_map(Cell::position).for_each(|position| essential[position] = true);
        for (position, record) in self.cells.iter().enumerate().rev() {
            if essential[position] {
                let operands = record.formula.iter().flat_map(|formula| formula.variables());
                operands
                    .filter_map(|cell| cell.position())
                    .for_each(|operand| essential[operand] = true);
            }
        }
        essential
    }

    /// The tables of the working that no fold hides, in order.
    pub fn working_tables(&self) -> Vec<&Table> {
        let mut depth = 0usize;
        let visible = |placed: &PlacedEvent| {
            match placed.event {
                Event::FoldOpened { .. } => depth += 1,
                Event::FoldClosed => depth = depth.saturating_sub(1),
                Event::Table { table } if depth == 0 => return self.tables.get(table),
                _ => {}
            }
            None
        };
        self.working_and_verification().0.iter().filter_map(visible).collect()
    }
}
