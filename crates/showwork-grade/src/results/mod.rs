//! Marking the final results: typed by name, or read from the cells that hold them.

mod equivalence;
mod identities;
mod together;
mod typed;

use foldhash::HashMap;
use indexmap::IndexMap;
use showwork_input::{Marking, Written};
use showwork_methods::Method;
use showwork_number::Number;
use showwork_trace::{Equivalence, Name, Output, Phrase, ResultRole, Role, Trace};
pub use typed::{Stated, read};

use crate::report::{CellMark, ResultMark, Verdict};
use crate::tolerance::Tolerance;

type MarksByName<'a> = HashMap<&'a Name, &'a CellMark>;

pub struct Results<'a> {
    pub method: &'a Method,
    pub marking: &'a Marking,
    pub tolerance: Tolerance,
    pub key: &'a Trace,
    /// Runs from the student's values: as written, and as a calculator would hold them.
    pub followed: &'a [&'a Trace],
    pub typed: &'a IndexMap<String, Written>,
    pub cells: &'a [CellMark],
    pub errors: usize,
}

impl Results<'_> {
    pub fn mark(&self) -> Vec<ResultMark> {
        let by_name: MarksByName = self.cells.iter().map(|mark| (&mark.name, mark)).collect();
        let mut marks = Vec::new();
        for output in &self.key.outputs {
            let mark = match self.typed.get(&output.name) {
                Some(written) if !written.is_empty() => {
                    self.typed_result(output, written, &by_name)
                }
                Some(_) if self.method.open_questions.contains(&output.name.as_str()) => {
                    Mark::of(Verdict::Missing)
                }
                _ => self.read_from_cells(output, &by_name),
            };
            let typed = self
                .typed
                .get(&output.name)
                .map(|written| written.text.clone())
                .unwrap_or_default();
            // A by-product is not asked for, but a wrong one costs as a wrong answer does.
            let counts = output.role == ResultRole::Answer
                || (output.role == ResultRole::Finding
                    && !typed.is_empty()
                    && mark.verdict == Verdict::Wrong);
            if counts || !typed.is_empty() {
                marks.push(ResultMark {
                    name: output.name.clone(),
                    verdict: mark.verdict,
                    typed,
                    remark: mark.remark,
                    credit: counts.then_some(mark.credit),
                });
            }
        }
        // Results that do not exist, such as a solution of an inconsistent system.
        let needless = self.typed.iter().filter(|(name, written)| {
            self.key.output(name).is_none()
                && written.text.contains(|c: char| ('1'..='9').contains(&c))
        });
        marks.extend(needless.map(|(name, written)| {
            let remark = Some(Phrase::new("report.no-such-result"));
            ResultMark {
                name: name.clone(),
                verdict: Verdict::Wrong,
                typed: written.text.clone(),
                remark,
                credit: Some(0.into()),
            }
        }));
        marks
    }

    /// What a result earns that is right for the student's own values.
    fn followed_credit(&self, tainted: bool) -> Number {
        match () {
            _ if !tainted => 1.into(),
            _ if self.errors >= self.marking.max_errors => 0.into(),
            _ => self.marking.followed_result.clone(),
        }
    }

    fn typed_result(&self, output: &Output, written: &Written, by_name: &MarksByName) -> Mark {
        let is_right = |trace: &Trace| match trace.output(&output.name) {
            Some(output) => read(self.method, output, written).map(|stated: Stated| {
                self.agrees_alone(trace, output, &stated)
                    && self.goes_with_others(trace, output, &stated)
            }),
            None => Ok(false),
        };
        let by_key = is_right(self.key);
        match by_key {
            Ok(true) => Mark { credit: 1.into(), ..Mark::of(Verdict::Correct) },
            _ if self.followed.iter().any(|trace| is_right(trace) == Ok(true)) => {
                self.followed_result(output, written, by_name)
            }
            Ok(false) => {
                Mark { remark: self.explain_error(output, written), ..Mark::of(Verdict::Wrong) }
            }
            Err(cause) => Mark { remark: Some(cause), ..Mark::of(Verdict::Unreadable) },
        }
    }

    /// Marks a result that matches the replay but not the key. The replay continues from whatever
    /// is written, so it also matches a result that is itself the slip; that one does not follow.
    fn followed_result(&self, output: &Output, written: &Written, by_name: &MarksByName) -> Mark {
        let holders: Vec<&CellMark> = self.holders(output, by_name).into_iter().flatten().collect();
        let is_working = |mark: &CellMark| {
            mark.verdict.is_right()
                && !holders.iter().any(|holder: &&CellMark| holder.name == mark.name)
        };
        let has_working =
            self.errors == 0 || self.cells.is_empty() || self.cells.iter().any(is_working);
        let is_slip = holders.iter().any(|mark: &&CellMark| mark.verdict == Verdict::Wrong);
        match () {
            _ if is_slip => Mark {
                remark: self.explain_error(output, written),
                ..self.read_from_cells(output, by_name)
            },
            _ if has_working => {
                Mark { credit: self.followed_credit(self.errors > 0), ..Mark::of(Verdict::Follows) }
            }
            _ => Mark::of(Verdict::Wrong),
        }
    }

    fn explain_error(&self, output: &Output, written: &Written) -> Option<Phrase> {
        let stated = read(self.method, output, written).ok()?;
        if self.agrees_alone(self.key, output, &stated) {
            return Some(Phrase::new("report.not-together"));
        }
        let Stated::Numbers(rows) = stated else { return None };
        let (typed, cells) = (rows.concat(), output.datum.cells());
        let is_near = |(typed, &cell): (&showwork_number::Typed, &showwork_trace::Cell)| {
            self.tolerance.accepts(typed, self.key.value(cell))
                || self.tolerance.is_too_coarse(typed, self.key.value(cell))
        };
        match () {
            _ if typed.len() != cells.len() && !cells.is_empty() => {
                Some(Phrase::new("report.result-size"))
            }
            _ if output.equivalence == Equivalence::Unique
                && !cells.is_empty()
                && typed.iter().zip(&cells).all(is_near) =>
            {
                Some(Phrase::new("slips.too-coarse"))
            }
            _ => None,
        }
    }

    /// The marks of the cells that hold a result, givens aside.
    fn holders<'m>(&self, output: &Output, by_name: &MarksByName<'m>) -> Vec<Option<&'m CellMark>> {
        let trace = self
            .followed
            .first()
            .filter(|trace| trace.output(&output.name).is_some())
            .copied()
            .unwrap_or(self.key);
        let records = trace
            .output(&output.name)
            .into_iter()
            .flat_map(|output| output.datum.cells())
            .filter_map(|cell| trace.record(cell));
        records
            .filter(|record| record.role != Role::Given)
            .map(|record| by_name.get(&record.name).copied())
            .collect()
    }

    /// Marks a result that was not typed, from the cells that hold it. Each has an equal share, and
    /// a result affected by a slip earns only the follow-through credit.
    fn read_from_cells<'m>(&'m self, output: &Output, by_name: &MarksByName<'m>) -> Mark {
        let mut holders = self.holders(output, by_name);
        let is_held = !holders.is_empty();
        if !is_held {
            // No computed cell holds it, as it is a word or has only zeros and ones. A complete and
            // mostly right table is taken to show it.
            holders = self.cells.iter().filter(|mark| mark.counts).map(Some).collect();
        }
        let verdict_of =
            |holder: &Option<&CellMark>| holder.map_or(Verdict::Missing, |mark| mark.verdict);
        let Some(verdict) = holders.iter().map(verdict_of).max() else {
            return Mark::of(Verdict::Missing);
        };
        let tainted = holders.iter().flatten().any(|mark| {
            mark.verdict == Verdict::Wrong || (mark.verdict == Verdict::Follows && mark.tainted)
        });
        let earned = holders.iter().flatten().filter(|mark| mark.earns).count();
        if !is_held {
            let is_whole =
                holders.iter().map(verdict_of).all(|verdict| verdict != Verdict::Missing)
                    && 2 * earned > holders.len();
            let verdict = if tainted { Verdict::Follows } else { Verdict::Correct };
            return if is_whole {
                Mark { credit: self.followed_credit(tainted), ..Mark::of(verdict) }
            } else {
                Mark::of(Verdict::Missing)
            };
        }
        Mark {
            credit: &Number::ratio(earned as i64, holders.len() as i64)
                * &self.followed_credit(tainted),
            ..Mark::of(verdict)
        }
    }
}

struct Mark {
    verdict: Verdict,
    credit: Number,
    remark: Option<Phrase>,
}

impl Mark {
    fn of(verdict: Verdict) -> Self {
        Self { verdict, credit: 0.into(), remark: None }
    }
}
