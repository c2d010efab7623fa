//! The result of marking: verdicts, diagnoses and the score.

use foldhash::HashMap;
use serde_json::{Value as Json, json};
use showwork_number::{Number, Rounding, Value};
use showwork_trace::{Cell, Name, Phrase, Role, Trace};

use crate::diagnosis::DiagnosisKind;

/// The version of the report's JSON.
const FORMAT: u32 = 1;

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Correct,
    /// Right, given the student's own earlier values.
    Follows,
    Missing,
    Unreadable,
    Wrong,
}

impl Verdict {
    pub fn word(self) -> &'static str {
        ["correct", "follows", "missing", "unreadable", "wrong"][self as usize]
    }

    pub fn is_right(self) -> bool {
        self <= Self::Follows
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnosis {
    pub kind: DiagnosisKind,
    pub explanation: Phrase,
}

impl Diagnosis {
    /// One whose wording is `slips.KIND`.
    pub(crate) fn of(kind: DiagnosisKind) -> Self {
        Self { kind, explanation: Phrase::new(format!("slips.{}", kind.word())) }
    }

    pub(crate) fn with(
        self,
        name: &'static str,
        arg: impl Into<showwork_trace::PhraseArg>,
    ) -> Self {
        Self { explanation: self.explanation.with(name, arg), ..self }
    }
}

/// The verdict on a cell, on a choice, or on a repeated copy of a cell.
#[derive(Clone, Debug)]
pub struct CellMark {
    pub name: Name,
    /// Its cell in the report's trace, if the replay reached it.
    pub cell: Option<Cell>,
    pub verdict: Verdict,
    pub typed: String,
    /// What its formula gives from the student's own values.
    pub expected: Option<Value>,
    pub diagnosis: Option<Diagnosis>,
    /// It depends on a slip.
    pub tainted: bool,
    /// It has a share of the score.
    pub counts: bool,
    /// It has earned its share.
    pub earns: bool,
}

impl CellMark {
    pub(crate) fn new(name: Name, verdict: Verdict) -> Self {
        let (counts, earns) = (verdict == Verdict::Wrong, verdict.is_right());
        Self {
            name,
            cell: None,
            verdict,
            typed: String::new(),
            expected: None,
            diagnosis: None,
            tainted: false,
            counts,
            earns,
        }
    }

    /// For a cell of the working that was neither asked for nor written.
    pub fn unwritten(trace: &Trace, cell: Cell) -> Option<Self> {
        let record =
            trace.record(cell).filter(|record| record.role != Role::Given && !record.folded)?;
        Some(Self { cell: Some(cell), ..Self::new(record.name.clone(), Verdict::Missing) })
    }

    /// Whether it is an error in itself, rather than a cell that the replay could not reach.
    pub fn is_slip(&self) -> bool {
        self.verdict == Verdict::Wrong && !self.is_past_breakdown()
    }

    pub(crate) fn is_past_breakdown(&self) -> bool {
        self.diagnosis
            .as_ref()
            .is_some_and(|diagnosis: &Diagnosis| diagnosis.kind == DiagnosisKind::CannotFollow)
    }
}

#[derive(Clone, Debug)]
pub struct ResultMark {
    pub name: String,
    pub verdict: Verdict,
    /// Empty if it was read from the table.
    pub typed: String,
    pub remark: Option<Phrase>,
    /// From 0 to 1; `None` if the result has no share.
    pub credit: Option<Number>,
}

#[derive(Clone, Debug)]
pub struct Report {
    /// From 0 to 1.
    pub score: Number,
    /// In the order of the working.
    pub cells: Vec<CellMark>,
    pub results: Vec<ResultMark>,
    /// The run with the student's values. The phrases of the report speak of its cells.
    pub trace: Trace,
    /// If the student's values made the replay break down early, a run with the same choices that
    /// has all the tables.
    pub layout: Option<Trace>,
    /// What was typed in each place of the working's tables: table, row, column.
    pub places: HashMap<[usize; 3], String>,
    /// The control sum that would have caught the first error.
    pub caught_by: Option<Cell>,
    pub remarks: Vec<Phrase>,
    /// The worksheet was made for another problem.
    pub other_problem: bool,
    /// Only what the worksheet asked for was marked, which is less than usual. The first remark says so.
    pub asked_for_less: bool,
    /// Whether feedback may give the values that the student should have had.
    pub show_key: bool,
}

impl Report {
    pub fn first_error(&self) -> Option<&CellMark> {
        self.cells.iter().find(|mark| mark.verdict == Verdict::Wrong)
    }

    /// Whether nothing in the submission was recognised as an answer.
    pub fn is_blank(&self) -> bool {
        let verdicts = self.cells.iter().map(|mark| mark.verdict);
        self.score.is_zero()
            && verdicts
                .chain(self.results.iter().map(|mark| mark.verdict))
                .all(|verdict| verdict == Verdict::Missing)
    }

    /// The score as every format gives it: four places, and 1 only for a whole mark.
    pub fn rounded_score(&self) -> Number {
        let rounded = Rounding::Places(4).round(&self.score.clone().into()).number;
        if rounded.is_one() && !self.score.is_one() { Number::ratio(9999, 10_000) } else { rounded }
    }

    pub fn score_text(&self) -> String {
        Rounding::Places(4).decimal(&self.rounded_score()).to_string()
    }

    /// `say` puts a phrase about the report's trace into words.
    pub fn to_json(&self, say: &dyn Fn(&Phrase) -> String) -> Json {
        let cell = |mark: &CellMark| {
            let mut json = json!({"id": mark.name.to_string(), "verdict": mark.verdict.word()});
            if !mark.typed.is_empty() {
                json["typed"] = mark.typed.as_str().into();
            }
            if let Some(expected) =
                mark.expected.as_ref().filter(|_| self.show_key && mark.verdict == Verdict::Wrong)
            {
                let decimals = expected.number.to_decimals(|part| {
                    Some(self.trace.rounding.unwrap_or(Rounding::Digits(15)).decimal(part))
                });
                json["expected"] = decimals
                    .filter(|_| expected.approximate)
                    .unwrap_or_else(|| expected.number.to_string())
                    .into();
            }
            if let Some(diagnosis) = &mark.diagnosis {
                json["diagnosis"] =
                    json!({"kind": diagnosis.kind.word(), "message": say(&diagnosis.explanation)});
            }
            json
        };
        let result = |mark: &ResultMark| {
            let mut json = json!({"name": mark.name, "verdict": mark.verdict.word()});
            mark.remark.iter().for_each(|remark| json["message"] = say(remark).into());
            json
        };
        json!({
            "format": FORMAT,
            "score": self.score_text().parse::<serde_json::Number>().ok(),
            "first_error": self.first_error().map(|mark| mark.name.to_string()),
            "caught_by": self.caught_by.and_then(|cell| self.trace.record(cell)).map(|record| record.name.to_string()),
            "other_problem": self.other_problem,
            "remarks": self.remarks.iter().map(say).collect::<Vec<String>>(),
            "cells": self.cells.iter().map(cell).collect::<Vec<Json>>(),
            "results": self.results.iter().map(result).collect::<Vec<Json>>(),
        })
    }
}
