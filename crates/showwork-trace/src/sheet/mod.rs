//! The sheet: it evaluates, rounds and records each cell.

mod budget;
mod decisions;
mod narration;

use std::sync::Arc;

use showwork_number::{ArithmeticError, FALLBACK_DIGITS, Number, Rounding, Value};

pub use budget::Budget;
pub use decisions::Follower;
pub use narration::{PlotId, TableId};

use crate::cell::{Cell, Formula, Record, Role};
use crate::event::Event;
use crate::halt::{BreakdownKind, Halt, Outcome};
use crate::matrix::{Matrix, Vector};
use crate::name::Name;
use crate::phrase;
use crate::phrase::Phrase;
use crate::trace::Trace;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arithmetic {
    /// Exact for as long as possible, then good to [`FALLBACK_DIGITS`].
    #[default]
    Exact,
    /// Exact, or refused.
    Strict,
    /// Each cell is rounded as it is written.
    FixedPrecision(Rounding),
}

pub struct Sheet<'a> {
    trace: Trace,
    strict: bool,
    /// Long surds are rounded from the first cell on, as they are in a long run.
    keeps_surds_short: bool,
    safeguards: bool,
    budget: Budget,
    digits_written: usize,
    entries_shown: usize,
    parts_written: usize,
    exactness_ended: bool,
    context: Context,
    follower: Option<&'a mut dyn Follower>,
}

/// What holds for the duration of a call.
#[derive(Clone, Default)]
struct Context {
    scope: Option<Arc<str>>,
    folded: bool,
    open_ended: bool,
    checking: bool,
}

impl<'a> Sheet<'a> {
    /// A sheet that adds to `heading`, a trace that has only its method, title and settings for display.
    pub fn new(heading: Trace, arithmetic: Arithmetic, budget: Budget) -> Self {
        let rounding = match arithmetic {
            Arithmetic::FixedPrecision(rounding) => Some(rounding),
            _ => None,
        };
        Self {
            trace: Trace { rounding, ..heading },
            strict: arithmetic == Arithmetic::Strict,
            keeps_surds_short: false,
            safeguards: true,
            budget,
            digits_written: 0,
            entries_shown: 0,
            parts_written: 0,
            exactness_ended: false,
            context: Context::default(),
            follower: None,
        }
    }

    /// For a run that only has to be accurate, and quick.
    pub fn keeping_surds_short(self) -> Self {
        Self { keeps_surds_short: true, ..self }
    }

    /// For version 1 of the recipes, which chooses by the traces of the first release.
    pub fn without_safeguards(self) -> Self {
        Self { safeguards: false, ..self }
    }

    /// Whether a stop that comes by chance is passed over, and roots that rounding split are joined.
    pub fn has_safeguards(&self) -> bool {
        self.safeguards
    }

    pub fn rounding(&self) -> Option<Rounding> {
        self.trace.rounding
    }

    /// Closes the run. A breakdown is part of the trace; a refusal leaves none.
    pub fn finish(mut self, outcome: Outcome) -> Result<Trace, Phrase> {
        match outcome {
            Ok(()) => {}
            Err(Halt::Breakdown(breakdown)) => self.trace.breakdown = Some(breakdown),
            Err(Halt::Refusal(reason)) => return Err(reason),
        }
        Ok(self.trace)
    }

    pub fn given(&mut self, name: impl Into<Name>, value: impl Into<Value>) -> Outcome<Cell> {
        self.record(name.into(), Role::Given, value.into(), None)
    }

    /// A number found by a routine that has no formulas to show, such as a root of a polynomial.
    pub fn quote(&mut self, name: impl Into<Name>, value: Value) -> Outcome<Cell> {
        self.record(name.into(), Role::Quoted, value, None)
    }

    /// Works out a cell. A formula that is 0 or 1 by its very shape takes none.
    pub fn write(&mut self, name: impl Into<Name>, formula: impl Into<Formula>) -> Outcome<Cell> {
        let (name, formula) = (name.into(), formula.into());
        if formula.is_zero() || formula.is_one() {
            return Ok(if formula.is_one() { Cell::ONE } else { Cell::ZERO });
        }
        let value = self.evaluate(&formula).map_err(|error| match error {
            ArithmeticError::TooLarge => self.too_long(&name),
            _ => {
                let reason =
                    phrase!("sheet.no-value", cell = name.clone(), cause = Phrase::from(error));
                BreakdownKind::Degenerate.because(reason)
            }
        })?;
        let role = if self.context.checking { Role::Control } else { Role::Computed };
        self.record(name, role, value, Some(formula))
    }

    /// Works out a cell that only checks others.
    pub fn control(&mut self, name: impl Into<Name>, formula: impl Into<Formula>) -> Outcome<Cell> {
        self.within(Context { checking: true, ..self.context.clone() }, |sheet| {
            sheet.write(name, formula)
        })
    }

    pub fn vector<F: Into<Formula>>(
        &mut self,
        name: impl Into<Name>,
        length: usize,
        entry: impl Fn(usize) -> F,
    ) -> Outcome<Vector> {
        Matrix::zero_vector(name, length).fill(self, |i, _| entry(i))
    }

    pub fn matrix<F: Into<Formula>>(
        &mut self,
        name: impl Into<Name>,
        (rows, columns): (usize, usize),
        entry: impl Fn(usize, usize) -> F,
    ) -> Outcome<Matrix> {
        Matrix::zeros(name, rows, columns).fill(self, entry)
    }

    pub fn value(&self, cell: Cell) -> &Value {
        Record::value_of(&self.trace.cells, cell)
    }

    pub fn number(&self, cell: Cell) -> &Number {
        &self.value(cell).number
    }

    pub fn is_zero(&self, cell: Cell) -> bool {
        self.number(cell).is_zero()
    }

    /// The value of a formula, unrounded and unrecorded: for a test that the page does not show.
    pub fn peek(&self, formula: impl Into<Formula>) -> Outcome<Value> {
        self.evaluate(&formula.into())
            .map_err(|error| BreakdownKind::Degenerate.because(error.into()))
    }

    /// What the cell is called. A constant has no name.
    pub fn name(&self, cell: Cell) -> Option<&Name> {
        self.trace.record(cell).map(|record| &record.name)
    }

    pub fn is_folded(&self) -> bool {
        self.context.folded
    }

    pub fn is_fixed_precision(&self) -> bool {
        self.trace.rounding.is_some()
    }

    /// Runs `call` with ids of its own, so that a method can be called twice.
    pub fn scoped<T>(
        &mut self,
        scope: Name,
        call: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let scope = Some(scope.within(&self.context.scope).to_string().into());
        self.within(Context { scope, ..self.context.clone() }, call)
    }

    /// Runs an ingredient that the method does not teach. A page shows it closed, no worksheet asks
    /// for it, and it is worked exactly even at fixed precision: the caller writes, and so rounds, its outcome.
    pub fn folded<T>(
        &mut self,
        scope: Name,
        title: Phrase,
        call: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.event(Event::FoldOpened { title });
        let context = Context { folded: true, ..self.context.clone() };
        let outcome = self.within(context, |sheet| sheet.scoped(scope, call));
        self.event(Event::FoldClosed);
        outcome
    }

    /// From here on the run is an iteration without a natural end, whose fractions may not grow
    /// without one.
    pub fn begin_iterating(&mut self) {
        self.context.open_ended = true;
    }

    /// From here on the run only verifies its answer.
    pub fn begin_verification(&mut self) {
        if !self.context.checking {
            self.context.checking = true;
            self.event(Event::Verification);
        }
    }

    fn within<T>(&mut self, context: Context, call: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let outcome = call(self);
        self.context = outer;
        outcome
    }

    fn fixed_rounding(&self) -> Option<Rounding> {
        self.trace.rounding.filter(|_| !self.context.folded)
    }

    fn evaluate(&self, formula: &Formula) -> Result<Value, ArithmeticError> {
        let value_of = |cell: &Cell| self.value(*cell);
        let value = formula.evaluate(&value_of)?;
        let is_noise =
            value.approximate && !self.is_fixed_precision() && formula.cancels(&value_of);
        Ok(if is_noise { Value::approximately(0) } else { value })
    }

    fn record(
        &mut self,
        name: Name,
        role: Role,
        value: Value,
        formula: Option<Formula>,
    ) -> Outcome<Cell> {
        let name = name.within(&self.context.scope);
        let overgrown = self.is_overgrown(&value.number);
        let value = match self.fixed_rounding() {
            Some(rounding) if role != Role::Given => rounding.round(&value),
            // At fixed precision a fold takes its operands as exact, though they were rounded.
            None if self.is_fixed_precision()
                && !overgrown
                && formula.as_ref().is_some_and(only_arithmetic) =>
            {
                Value { approximate: false, ..value }
            }
            _ if value.approximate || (overgrown && role != Role::Given) => {
                Rounding::Digits(FALLBACK_DIGITS).round(&value)
            }
            _ => value,
        };
        self.parts_written += formula.as_ref().map_or(0, Formula::size);
        self.spend(&name, &value)?;
        let ends_exactness =
            value.approximate && !self.exactness_ended && !self.is_fixed_precision();
        if ends_exactness && self.strict {
            return Err(Halt::Refusal(phrase!("sheet.not-exact", cell = name)));
        }
        let mut record = Record { name, role, value, formula, folded: self.context.folded };
        if let Some(follower) = &mut self.follower
            && let Some(revised) = follower.revise(&record, &self.trace.cells)
        {
            record.value = revised;
        }
        let cell = Cell::at(self.trace.cells.len());
        self.make_room();
        self.trace.cells.push(record);
        if ends_exactness {
            self.exactness_ended = true;
            self.event(Event::ExactnessEnded { cell });
        }
        Ok(cell)
    }
}

fn only_arithmetic(formula: &Formula) -> bool {
    !matches!(formula, Formula::Call(..)) && formula.operands().iter().all(only_arithmetic)
}
