//! Finds which choices the student made (pivots, when to stop): those that best explain their
//! table.

use foldhash::HashSet;
use showwork_methods::Problem;
use showwork_trace::{Cell, Decision, Formula, Name, Phrase, Role, Trace};

use crate::cell_verdict::Judgement;
use crate::reading::{Reading, StudentEntries};
use crate::replay::{ChoiceFollower, Choices, Key, Replay};
use crate::report::Verdict;
use crate::tolerance::Tolerance;

/// The search stops after about this many cells in total, or after `MOST_RUNS` runs.
const MOST_WORK: usize = 300_000;
const MOST_RUNS: usize = 120;

/// How many decisions before the first error are tried with other options.
const LOOK_BACK: usize = 4;

/// One replay of the student's answer, with one sequence of choices.
pub struct Attempt {
    pub trace: Trace,
    /// If the replay breaks down early, a run with the same choices that has all the tables.
    pub layout: Option<Trace>,
    pub entries: StudentEntries,
    pub judgements: Vec<Judgement>,
    pub foreseen: Vec<(Cell, Phrase, Formula)>,
    /// The indices of the decisions that break the method's rule.
    pub wrong_choices: Vec<usize>,
    /// The cells that the student wrote and the replay never reached.
    pub unreached: Vec<Name>,
}

impl Attempt {
    pub fn errors(&self) -> usize {
        let wrong =
            self.judgements.iter().filter(|judgement| judgement.verdict == Verdict::Wrong).count();
        wrong + self.wrong_choices.len() + self.entries.miscopies.len()
    }

    /// How much of the answer these choices leave unexplained. The search minimises it.
    pub fn cost(&self) -> usize {
        self.errors() + self.unreached.len() + self.entries.strays
    }

    fn gaps(&self) -> usize {
        self.judgements.iter().filter(|judgement| judgement.verdict == Verdict::Missing).count()
    }

    /// The position of the first wrong cell, or else the end of what the student wrote.
    fn first_error_position(&self) -> usize {
        let last_written = self
            .judgements
            .iter()
            .rposition(|judgement| judgement.verdict != Verdict::Missing)
            .map_or(0, |last| last + 1);
        self.judgements
            .iter()
            .position(|judgement| judgement.verdict == Verdict::Wrong)
            .unwrap_or(last_written)
    }

    /// The first cell of the working that the student has not written.
    fn first_gap(&self) -> Option<usize> {
        self.judgements.iter().zip(&self.trace.cells).position(|(judgement, record)| {
            judgement.verdict == Verdict::Missing && record.role == Role::Computed && !record.folded
        })
    }

    pub fn tables(&self) -> &Trace {
        self.layout.as_ref().unwrap_or(&self.trace)
    }
}

pub fn choices_of(decisions: &[Decision]) -> Choices {
    decisions.iter().map(|decision| (decision.name.clone(), decision.chosen)).collect()
}

fn same_choices(one: &[Decision], other: &[Decision]) -> bool {
    one.iter().zip(other).all(|(one, other)| one.name == other.name && one.chosen == other.chosen)
}

pub struct ChoiceSearch<'a> {
    pub problem: &'a Problem,
    pub key: &'a Key,
    pub reading: &'a Reading,
    pub tolerance: Tolerance,
}

impl ChoiceSearch<'_> {
    /// Tries the key's choices, and then those that the method makes from the student's values.
    /// Then changes one choice at a time, for as long as that explains more of the answer.
    pub fn best(&self) -> Result<Attempt, Phrase> {
        let mut best = self.with_key_choices()?;
        if best
            .trace
            .decisions
            .iter()
            .all(|decision| decision.admissible.first() == Some(&decision.chosen))
            && best.cost() == 0
        {
            return Ok(best);
        }
        if let Ok(unforced) = self.attempt(&Choices::default(), None)
            && (unforced.cost(), unforced.gaps()) < (best.cost(), best.gaps())
        {
            best = unforced;
        }
        let mut runs_left = MOST_RUNS.min(MOST_WORK / self.key.trace.cells.len().max(1));
        while best.cost() > 0 {
            let others =
                self.alternatives(&best).into_iter().take(runs_left).inspect(|_| runs_left -= 1);
            let attempts = others.filter_map(|choices| {
                self.attempt(&choices, self.run_without_answer(&choices)).ok()
            });
            match attempts
                .min_by_key(|attempt| (attempt.cost(), attempt.gaps()))
                .filter(|attempt| attempt.cost() < best.cost())
            {
                Some(better) => best = better,
                None => break,
            }
        }
        Ok(best)
    }

    pub fn with_key_choices(&self) -> Result<Attempt, Phrase> {
        self.attempt(&choices_of(&self.key.trace.decisions), None)
    }

    /// The choices of `attempt` with one changed, shortly before its first error or just after it.
    fn alternatives(&self, attempt: &Attempt) -> Vec<Choices> {
        let decisions = &attempt.trace.decisions;
        let before =
            decisions.partition_point(|decision| decision.after <= attempt.first_error_position());
        let near = before.saturating_sub(LOOK_BACK)..decisions.len().min(before + 1);
        // The wrong choice may lie further back, behind many yes-or-no decisions. So the last
        // decision with more options, or with several valid ones, is tried too.
        let last_wide = |end: usize| {
            decisions[..end]
                .iter()
                .rposition(|decision| decision.options > 2 || decision.admissible.len() > 1)
        };
        // Other choices may give the cells other names. The difference then shows as a missing
        // cell, not as a wrong one.
        let before_gap = attempt
            .first_gap()
            .filter(|_| !attempt.unreached.is_empty())
            .and_then(|gap| last_wide(decisions.partition_point(|decision| decision.after <= gap)));
        let earlier = [last_wide(near.start), before_gap];
        let with_other_options = |at: usize| {
            let others =
                (0..decisions[at].options).filter(move |&option| option != decisions[at].chosen);
            others.map(move |option| {
                choices_of(&decisions[..at])
                    .into_iter()
                    .chain([(decisions[at].name.clone(), option)])
                    .collect()
            })
        };
        near.rev().chain(earlier.into_iter().flatten()).flat_map(with_other_options).collect()
    }

    /// A run with the given choices and the method's own values. Only an answer with tables needs
    /// it.
    fn run_without_answer(&self, choices: &Choices) -> Option<Trace> {
        (!self.reading.places.is_empty())
            .then(|| self.problem.replay(&mut ChoiceFollower(choices)).ok())
            .flatten()
    }

    /// Which cell is in a place depends on the choices, and the choices depend on the values in the
    /// places. So the replay is repeated until the two agree.
    fn attempt(&self, choices: &Choices, mut layout: Option<Trace>) -> Result<Attempt, Phrase> {
        const ROUNDS: usize = 6;
        let mut round = 0;
        loop {
            let tables = layout.as_ref().unwrap_or(&self.key.trace);
            let entries =
                self.reading.entries(tables, |typed, value| self.tolerance.accepts(typed, value));
            let mut replay = Replay::new(&entries, choices, Some(self.key), self.tolerance);
            let trace = self.problem.replay(&mut replay)?;
            let Replay { judgements, foreseen, .. } = replay;
            let is_settled = same_choices(&trace.decisions, &tables.decisions)
                && (trace.breakdown.is_some() || trace.decisions.len() == tables.decisions.len());
            round += 1;
            if !is_settled && round < ROUNDS && !self.reading.places.is_empty() {
                layout = if trace.breakdown.is_some() {
                    self.run_without_answer(&choices_of(&trace.decisions))
                } else {
                    Some(trace)
                };
                continue;
            }
            let ends_soon = trace.breakdown.is_some() && trace.cells.len() < tables.cells.len();
            let reached: HashSet<&Name> = trace.cells.iter().map(|record| &record.name).collect();
            let unreached =
                entries.cells.keys().filter(|name| !reached.contains(name)).cloned().collect();
            let layout = ends_soon.then(|| tables.clone());
            return Ok(Attempt {
                wrong_choices: self.wrong_choices(&trace),
                unreached,
                layout,
                trace,
                entries,
                judgements,
                foreseen,
            });
        }
    }

    /// Choosing as the key does is never an error, even if a slip has made another option look
    /// right.
    fn wrong_choices(&self, trace: &Trace) -> Vec<usize> {
        let with_key = trace
            .decisions
            .iter()
            .zip(&self.key.trace.decisions)
            .take_while(|(own, key)| own.name == key.name && own.chosen == key.chosen)
            .count();
        (with_key..trace.decisions.len())
            .filter(|&at| !trace.decisions[at].admissible.contains(&trace.decisions[at].chosen))
            .collect()
    }
}
