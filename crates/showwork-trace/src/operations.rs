//! What a run has cost.

use showwork_number::Function;

use crate::cell::{Formula, Record, Role};
use crate::trace::Trace;

/// The operations that lead to the tables and the answer; not the control sums and the checks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Operations {
    pub additions: usize,
    pub multiplications: usize,
    pub divisions: usize,
    pub roots: usize,
}

impl Operations {
    pub fn of(trace: &Trace) -> Self {
        Self::after_each_cell(trace).last().unwrap_or_default()
    }

    /// The total made before any cell was written, and after each.
    pub fn running(trace: &Trace) -> Vec<usize> {
        [0].into_iter().chain(Self::after_each_cell(trace).map(Self::total)).collect()
    }

    pub fn total(self) -> usize {
        self.additions + self.multiplications + self.divisions + self.roots
    }

    fn after_each_cell(trace: &Trace) -> impl Iterator<Item = Self> {
        let mut count = Self::default();
        trace.cells.iter().zip(trace.essential_cells()).map(
            move |(record, essential): (&Record, bool)| {
                if let Some(formula) = &record.formula
                    && essential
                    && record.role == Role::Computed
                {
                    formula.walk(&mut |part: &Formula| count.add(part));
                }
                count
            },
        )
    }

    fn add(&mut self, part: &Formula) {
        match part {
            Formula::Sum(terms) => self.additions += terms.len() - 1,
            Formula::Product(factors) => self.multiplications += factors.len() - 1,
            Formula::Power(_) => self.multiplications += 1,
            Formula::Quotient(_) => self.divisions += 1,
            Formula::Call(Function::Sqrt, _) => self.roots += 1,
            _ => {}
        }
    }
}
