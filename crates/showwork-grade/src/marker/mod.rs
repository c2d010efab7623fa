//! Marks answers to one problem.

mod breakdown;
mod cell_marks;
mod other_scheme;

use showwork_input::{Answer, Asked, Marking, Task, excerpt};
use showwork_methods::{Problem, Working};
use showwork_trace::{
    Count, Datum, Equivalence, Phrase, Record, ResultRole, Role, Table, Trace, phrase,
};

use crate::choice_search::{Attempt, ChoiceSearch};
use crate::reading::{Reading, StudentEntry, TablePlace};
use crate::replay::Key;
use crate::report::{CellMark, Report, ResultMark, Verdict};
use crate::results::{self, Results, Stated};
use crate::tolerance::Tolerance;
use crate::worksheet::{self, Stamp};
use crate::{guess, row_reduction, score};

/// Solves its problem once, and can then mark any number of answers, from any thread.
pub struct Marker {
    pub(crate) problem: Problem,
    pub(crate) marking: Marking,
    pub(crate) key: Key,
    trusts_worksheet: bool,
}

impl Marker {
    pub fn new(task: &Task) -> Result<Self, Phrase> {
        let key = Key::new(task.problem.solve()?);
        if key.trace.breakdown.is_some()
            && worksheet::asked_cells(&key.trace, Asked::Table).is_empty()
        {
            return Err(phrase!("report.nothing-to-mark"));
        }
        let problem = Problem {
            budget: task.problem.budget.for_replays_of(&key.trace),
            ..task.problem.clone()
        };
        Ok(Self { problem, marking: task.marking.clone(), key, trusts_worksheet: false })
    }

    /// If the problem does not say what is asked, takes that from the submitted worksheet. Anyone
    /// can make a worksheet that asks for less, so do not use this for marks that count.
    pub fn trusting_worksheet(self) -> Self {
        Self { trusts_worksheet: true, ..self }
    }

    /// The method's own run.
    pub fn key(&self) -> &Trace {
        &self.key.trace
    }

    pub fn mark(&self, answer: &Answer) -> Result<Report, Phrase> {
        let mut reading = Reading::new(answer, self.key(), self.problem.method.open_questions);
        let stamped =
            reading.stamp.as_ref().map(|stamp| stamp.asked_of(&self.problem)).transpose()?;
        let of_sheet = stamped.flatten();
        let asked = self.marking.ask.or(of_sheet.filter(|_| self.trusts_worksheet));
        let asked = asked.unwrap_or(Asked::Table);
        let tolerance = Tolerance::new(&self.marking, self.problem.rounding(), reading.numbers());
        let has_own_steps = !answer.steps.is_empty()
            || !reading.places.is_empty()
            || !reading.operations.is_empty();
        let mut report = if self.problem.method.working == Working::RowOperations && has_own_steps {
            row_reduction::mark(self, answer, &mut reading, asked, tolerance)?
        } else {
            self.fill_from_results(&mut reading);
            let attempt = ChoiceSearch {
                problem: &self.problem,
                key: &self.key,
                reading: &reading,
                tolerance,
            }
            .best()?;
            self.report(attempt, &reading, asked, tolerance)
        };
        let blanks = self.blanks(&reading, &report);
        guess::withhold_marks(&mut report, &blanks, self.key(), &self.marking, asked);
        score::set_aside_free_errors(&mut report);
        let set = self.marking.ask.unwrap_or(Asked::Table);
        if let Some(of_sheet) = of_sheet.filter(|&of_sheet: &Asked| self.asks_less(of_sheet, set)) {
            report.asked_for_less = asked == of_sheet;
            let (results, excused) = (of_sheet == Asked::Results, report.asked_for_less);
            report.remarks.insert(0, phrase!("report.left-out", results, excused));
        }
        let is_wrong = |mark: &ResultMark| mark.verdict == Verdict::Wrong && !mark.typed.is_empty();
        if self.key().cautions().next().is_some() && report.results.iter().any(is_wrong) {
            report.remarks.push(phrase!("report.key-in-doubt"));
        }
        report.other_problem = stamped == Some(None);
        if report.other_problem {
            report.remarks.insert(0, phrase!("report.other-problem"));
        }
        report.remarks.extend(report.is_blank().then(|| phrase!("report.blank")));
        Ok(report)
    }

    /// What the student has written in the tables, without what a worksheet prints there.
    fn blanks(&self, reading: &Reading, report: &Report) -> Vec<String> {
        if reading.places.is_empty() || self.problem.method.working == Working::RowOperations {
            let texts = report.cells.iter().map(|mark: &CellMark| mark.typed.clone());
            return texts.filter(|text: &String| !text.is_empty()).collect();
        }
        // Use the key's tables, not the marks: a guess may change the replay's choices, so that a 0
        // printed on the worksheet counts as one of the student's cells.
        let tables = self.key().working_tables();
        let is_blank = |&[table, row, column]: &TablePlace| {
            let entry = tables.get(table).and_then(|table: &&Table| table.entry(row, column));
            let record = entry.and_then(|entry| self.key().record(entry.cell));
            record.is_some_and(|record: &Record| record.role != Role::Given)
        };
        let places = reading.places.iter().filter(|(place, _)| is_blank(place));
        let named = reading.named.iter().map(|(_, entry)| entry);
        places
            .map(|(_, entry)| entry)
            .chain(named)
            .map(|entry: &StudentEntry| entry.written.text.clone())
            .collect()
    }

    fn asks_less(&self, one: Asked, other: Asked) -> bool {
        let cells = |asked: Asked| worksheet::asked_cells(self.key(), asked).len();
        one != other && cells(one) < cells(other)
    }

    /// Whether the answer is a worksheet that was made for this problem.
    pub fn is_own_worksheet(&self, answer: &Answer) -> bool {
        Stamp::of(answer).is_some_and(|stamp| matches!(stamp.asked_of(&self.problem), Ok(Some(_))))
    }

    /// Copies each typed result into the cells that hold it, so that the student need not write it
    /// twice. A result without any other working fills nothing.
    fn fill_from_results(&self, reading: &mut Reading) {
        if reading.results.is_empty() {
            return;
        }
        let key = self.key();
        let entries = reading.entries(key, |_, _| true);
        let is_result =
            |name: &showwork_trace::Name| reading.results.contains_key(&name.to_string());
        let is_working = |record: &Record| {
            record.role != Role::Given
                && entries.cells.contains_key(&record.name)
                && !is_result(&record.name)
        };
        if !key.cells.iter().any(is_working) {
            return;
        }
        let is_fixed = |output: &&showwork_trace::Output| {
            output.equivalence == Equivalence::Unique
                && output.role != ResultRole::Detail
                && !matches!(output.datum, Datum::Polynomial(_))
        };
        for output in key.outputs.iter().filter(is_fixed) {
            let stated = reading
                .results
                .get(&output.name)
                .map(|written| results::read(self.problem.method, output, written));
            let (Some(Ok(Stated::Numbers(rows))), cells) = (stated, output.datum.cells()) else {
                continue;
            };
            let records = cells.iter().map(|&cell| {
                key.record(cell).filter(|record| {
                    record.role != Role::Given && !entries.cells.contains_key(&record.name)
                })
            });
            // If a tolerance ends the iteration, the student may have stopped at another step, and
            // the result would belong to other cells.
            if rows.concat().len() == cells.len()
                && key.iterations().is_none_or(|_| key.tolerance().is_none())
            {
                let filled = records.zip(rows.concat()).filter_map(|(record, typed)| {
                    Some((
                        record?.name.to_string(),
                        showwork_input::Written::from(typed.to_string()).into(),
                    ))
                });
                reading.named.extend(filled);
            }
        }
    }

    fn report(
        &self,
        attempt: Attempt,
        reading: &Reading,
        asked: Asked,
        tolerance: Tolerance,
    ) -> Report {
        let mut cells = cell_marks::marks(
            &attempt,
            &worksheet::asked_cells(attempt.tables(), asked),
            Some(&self.key),
            tolerance,
        );
        let errors = score::limit_follow_through(&mut cells, &self.marking);
        let precise = Self::precise_run(&attempt);
        let followed: Vec<&Trace> = [&attempt.trace].into_iter().chain(&precise).collect();
        let results = Results {
            method: self.problem.method,
            marking: &self.marking,
            tolerance,
            key: self.key(),
            followed: &followed,
            typed: &reading.results,
            cells: &cells,
            errors,
        };
        let mut results = results.mark();
        let mut remarks = self.remarks(&attempt, &cells, errors);
        if let Some(diagnosis) =
            other_scheme::diagnose(self, reading, &attempt, &results, tolerance)
        {
            remarks.push(diagnosis.explanation.clone());
            cells
                .iter_mut()
                .find(|mark| mark.is_slip())
                .into_iter()
                .for_each(|mark| mark.diagnosis = Some(diagnosis.clone()));
        }
        // A wrong choice or many errors may shorten the table, which must not raise the score.
        let is_short_cut = !attempt.wrong_choices.is_empty() || errors >= self.marking.max_errors;
        let least = if is_short_cut { worksheet::asked_cells(self.key(), asked).len() } else { 0 };
        let working = score::working(&cells, least).filter(|_| asked != Asked::Results);
        results.sort_by_key(|mark| mark.credit.is_none());
        Report {
            score: score::total(working, &results, &self.marking),
            caught_by: cell_marks::caught_by(&attempt, tolerance),
            places: reading
                .places
                .iter()
                .map(|(&place, entry)| (place, entry.written.text.clone()))
                .collect(),
            trace: attempt.trace,
            layout: attempt.layout,
            other_problem: false,
            asked_for_less: false,
            show_key: self.marking.show_key,
            cells,
            results,
            remarks,
        }
    }

    /// The replay with the values of a calculator that never rounds, if they differ anywhere.
    fn precise_run(attempt: &Attempt) -> Option<Trace> {
        let pairs = || attempt.trace.cells.iter().zip(&attempt.judgements);
        pairs().any(|(record, judgement)| record.value.number != judgement.precise.number).then(
            || Trace {
                cells: pairs()
                    .map(|(record, judgement)| Record {
                        value: judgement.precise.clone(),
                        formula: None,
                        name: record.name.clone(),
                        ..*record
                    })
                    .collect(),
                inputs: attempt.trace.inputs.clone(),
                outputs: attempt.trace.outputs.clone(),
                index_base: attempt.trace.index_base,
                ..Trace::default()
            },
        )
    }

    pub(crate) fn remarks(
        &self,
        attempt: &Attempt,
        cells: &[CellMark],
        errors: usize,
    ) -> Vec<Phrase> {
        const MOST_NAMED: usize = 8;
        let known = |name: &&showwork_trace::Name| {
            attempt.tables().cells.iter().any(|record| record.name == **name)
        };
        let mut ignored: Vec<String> =
            attempt.unreached.iter().filter(|name| !known(name)).map(ToString::to_string).collect();
        ignored.sort();
        ignored.extend(attempt.entries.unknown.iter().cloned());
        let names: Vec<_> = ignored.iter().take(MOST_NAMED).map(|name| excerpt(name)).collect();
        let remarks = [
            breakdown::remark(attempt, cells),
            (errors >= self.marking.max_errors.max(1))
                .then(|| phrase!("report.too-many-errors", limit = Count(self.marking.max_errors))),
            (!ignored.is_empty()).then(|| {
                phrase!("report.ignored", more = Count(ignored.len() - names.len()), names)
            }),
            (attempt.entries.strays > 0)
                .then(|| phrase!("report.strays", count = Count(attempt.entries.strays))),
        ];
        remarks.into_iter().flatten().collect()
    }
}

pub(crate) use cell_marks::{caught_by, marks};
