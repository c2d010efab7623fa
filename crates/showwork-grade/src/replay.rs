//! Runs a method again with the student's choices and values, judging each cell as it is computed.

use foldhash::HashMap;
use showwork_number::Value;
use showwork_trace::{Cell, Follower, Formula, Name, Phrase, Record, Trace};

use crate::cell_verdict::Judgement;
use crate::reading::StudentEntries;
use crate::report::Verdict;
use crate::tolerance::Tolerance;

/// The option that a replay must take at each decision, by the decision's name.
pub type Choices = HashMap<Name, usize>;

/// The answer key: the method's own run, with its cells indexed by name.
pub struct Key {
    pub trace: Trace,
    positions: HashMap<Name, usize>,
}

impl Key {
    pub fn new(trace: Trace) -> Self {
        Self {
            positions: trace
                .cells
                .iter()
                .enumerate()
                .map(|(position, record)| (record.name.clone(), position))
                .collect(),
            trace,
        }
    }

    pub fn value(&self, name: &Name) -> Option<&Value> {
        self.positions.get(name).map(|&position| &self.trace.cells[position].value)
    }
}

/// Follows a method as it runs: judges each cell, and substitutes the student's value for it.
pub struct Replay<'a> {
    pub entries: &'a StudentEntries,
    pub choices: &'a Choices,
    pub key: Option<&'a Key>,
    pub tolerance: Tolerance,
    /// One for each cell.
    pub judgements: Vec<Judgement>,
    /// The method's typical slips for each wrong cell, with the formula that each would give.
    pub foreseen: Vec<(Cell, Phrase, Formula)>,
}

/// Forces the given choices, and leaves every value as the method computes it.
pub struct ChoiceFollower<'a>(pub &'a Choices);

impl Follower for ChoiceFollower<'_> {
    fn choose(&mut self, decision: &Name) -> Option<usize> {
        self.0.get(decision).copied()
    }

    fn revise(&mut self, _: &Record, _: &[Record]) -> Option<Value> {
        None
    }
}

impl Follower for Replay<'_> {
    fn choose(&mut self, decision: &Name) -> Option<usize> {
        self.choices.get(decision).copied()
    }

    fn revise(&mut self, record: &Record, earlier: &[Record]) -> Option<Value> {
        let (judgement, value) = self.judge(record, earlier);
        self.judgements.push(judgement);
        value
    }

    fn foresee(&mut self, cell: Cell, explanation: Phrase, formula: Formula) {
        if cell
            .position()
            .is_some_and(|position| self.judgements[position].verdict == Verdict::Wrong)
        {
            self.foreseen.push((cell, explanation, formula));
        }
    }
}

impl<'a> Replay<'a> {
    pub fn new(
        entries: &'a StudentEntries,
        choices: &'a Choices,
        key: Option<&'a Key>,
        tolerance: Tolerance,
    ) -> Self {
        Self { entries, choices, key, tolerance, judgements: Vec::new(), foreseen: Vec::new() }
    }
}
