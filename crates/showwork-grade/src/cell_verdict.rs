//! Decides a cell's verdict: correct, follows, wrong, unreadable or missing.
//!
//! `marker/cell_marks.rs` then lowers "correct" to "follows" after a wrong choice, and
//! `marker/breakdown.rs` judges the cells that a replay does not reach.

use showwork_input::Written;
use showwork_number::{FALLBACK_DIGITS, Rounding, Typed, Value};
use showwork_trace::{Cell, Formula, Record, Role};

use crate::reading::StudentEntry;
use crate::replay::Replay;
use crate::report::Verdict;

/// An approximate value in [`Judgement::precise`] is rounded to 30 digits once it has more digits
/// than this. Otherwise the fractions would keep growing with each step.
const LONGEST_PRECISE: usize = 120;

/// The verdict on one cell, with what later cells need to know about it.
#[derive(Clone, Debug)]
pub struct Judgement {
    pub verdict: Verdict,
    /// What the formula gives from the written values, before any rounding.
    pub expected: Value,
    /// The value of a student who writes rounded numbers but computes on with unrounded ones.
    pub precise: Value,
    /// Whether this cell is wrong, or depends on a cell that is.
    pub tainted: bool,
    /// A slip made an operand zero and left nothing to compute, so following it earns nothing.
    pub trivial: bool,
}

impl Replay<'_> {
    /// Judges what the student wrote for `record`. Also returns the value that the replay continues
    /// with, if it differs from the method's own.
    pub fn judge(&self, record: &Record, earlier: &[Record]) -> (Judgement, Option<Value>) {
        let mut operands: Vec<usize> = Vec::new();
        if let Some(formula) = &record.formula {
            formula.walk(&mut |part: &Formula| {
                if let Formula::Variable(cell) = part {
                    operands.extend(cell.position());
                }
            });
        }
        let key = self.key.and_then(|key| key.value(&record.name));
        let mut judgement = self.judge_blank(record, earlier, &operands, key);
        let Some(entry) = self.entries.cells.get(&record.name) else { return (judgement, None) };

        // After cancellation, a calculator's error is relative to the operands, not to the result.
        let scale = || {
            operands.iter().filter_map(|&operand| earlier[operand].value.number.magnitude()).max()
        };
        let accepts = |typed: &Typed, target: &Value| {
            typed.value.number == target.number
                || self.tolerance.accepts_among(typed, target, scale())
        };
        let recopied = self.with_recopied(record, earlier, &operands);
        let fits = |typed: &Typed| {
            [Some(&judgement.expected), Some(&judgement.precise), key]
                .into_iter()
                .flatten()
                .any(|target| accepts(typed, target))
        };
        // A spreadsheet may have turned 1/2 into a date. The number is recovered only if it is
        // right, so that a guess at what was typed is never marked wrong.
        let Some(typed) =
            entry.number.as_ref().ok().cloned().or_else(|| numbers_from_date(entry).find(fits))
        else {
            return (Judgement { verdict: Verdict::Unreadable, ..judgement }, None);
        };
        let is_precise = accepts(&typed, &judgement.precise);
        let key = key.filter(|key| accepts(&typed, key));
        judgement.verdict = match () {
            // The key's value is correct even after a slip. So is the value from unrounded
            // operands, if no slip has reached them.
            _ if key.is_some() || (is_precise && !judgement.tainted) => Verdict::Correct,
            // Right for the student's own operands: unrounded, as written, or as written and with
            // the result rounded to the problem's fixed precision.
            _ if is_precise
                || accepts(&typed, &judgement.expected)
                || accepts(&typed, &record.value) =>
            {
                Verdict::Follows
            }
            _ if lies_between(&typed, &judgement.expected, &judgement.precise) => Verdict::Follows,
            // Right for an operand that was miscopied. The copy is marked wrong instead.
            _ if recopied.is_some_and(|value| accepts(&typed, &value)) => {
                judgement.tainted = true;
                Verdict::Follows
            }
            _ => Verdict::Wrong,
        };
        // A value that agrees with the key is free of earlier slips, and does not pass them on.
        judgement.tainted =
            judgement.verdict == Verdict::Wrong || (judgement.tainted && key.is_none());
        // The student's calculator cannot hold `precise`. Assume it holds the unrounded form of
        // what they wrote, or, if that is not known, the written number itself.
        if !is_precise {
            judgement.precise = match key {
                Some(key) => key.clone(),
                None if judgement.verdict.is_right() && accepts(&typed, &judgement.expected) => {
                    judgement.expected.clone()
                }
                None => typed.value.clone(),
            };
        }
        if typed.value.number == record.value.number {
            return (judgement, None);
        }
        // Mark a rounded decimal as approximate. Otherwise its square root would be kept exact, as
        // a surd with huge numbers.
        let is_rounded = typed.last_place.is_some_and(|place| place < 0)
            && (judgement.verdict.is_right() || record.value.approximate);
        let value = Value {
            approximate: typed.value.approximate || is_rounded,
            number: typed.value.number,
        };
        (judgement, Some(value))
    }

    /// The judgement if the student wrote nothing here.
    fn judge_blank(
        &self,
        record: &Record,
        earlier: &[Record],
        operands: &[usize],
        key: Option<&Value>,
    ) -> Judgement {
        let tainted = match record.role {
            // A quoted value has no formula to list its operands, so any earlier slip may affect
            // it.
            Role::Quoted => self.judgements.iter().any(|judgement| judgement.tainted),
            _ => operands.iter().any(|&operand| self.judgements[operand].tainted),
        };
        let written = |cell: &Cell| Record::value_of(earlier, *cell);
        let precise = |cell: &Cell| {
            cell.position()
                .map_or_else(|| written(cell), |position| &self.judgements[position].precise)
        };
        // In fixed precision the record is already rounded, but a student may keep more digits.
        let unrounded = record
            .formula
            .as_ref()
            .filter(|_| self.tolerance.rounding.is_some())
            .and_then(|formula| formula.evaluate(&written).ok());
        let expected = unrounded.unwrap_or_else(|| record.value.clone());
        let operands_are_precise = operands.iter().all(|&operand| {
            self.judgements[operand].precise.number == earlier[operand].value.number
        });
        let precise = match &record.formula {
            Some(formula) if !operands_are_precise => formula.evaluate(&precise).ok(),
            None if !tainted => key.cloned(),
            _ => None,
        };
        let precise = precise.unwrap_or_else(|| expected.clone());
        let is_long = precise.number.digits() > LONGEST_PRECISE
            && (record.value.approximate || precise.approximate);
        let is_zeroed_by_slip = |&operand: &usize| {
            let record = &earlier[operand];
            let was_there = self
                .key
                .and_then(|key| key.value(&record.name))
                .is_some_and(|value| !value.number.is_zero());
            self.judgements[operand].tainted && record.value.number.is_zero() && was_there
        };
        let is_no_work = || {
            expected.number.is_zero()
                || operands.iter().any(|&operand| earlier[operand].value.number == expected.number)
        };
        Judgement {
            verdict: Verdict::Missing,
            precise: if is_long {
                Rounding::Digits(FALLBACK_DIGITS).round(&precise)
            } else {
                precise
            },
            trivial: tainted && operands.iter().any(is_zeroed_by_slip) && is_no_work(),
            tainted,
            expected,
        }
    }

    /// The formula's value from the operands as the student miscopied them, if they miscopied any.
    fn with_recopied(
        &self,
        record: &Record,
        earlier: &[Record],
        operands: &[usize],
    ) -> Option<Value> {
        let recopied = |position: usize| self.entries.recopied.get(&earlier[position].name);
        let formula = record.formula.as_ref().filter(|_| {
            !self.entries.recopied.is_empty()
                && operands.iter().any(|&operand| recopied(operand).is_some())
        })?;
        formula
            .evaluate(&|cell: &Cell| {
                cell.position()
                    .and_then(recopied)
                    .unwrap_or_else(|| Record::value_of(earlier, *cell))
            })
            .ok()
    }
}

/// The numbers that a spreadsheet may have turned into this date: 1/2 or 2/1, 1.2 or 2.1, 1.02 or
/// 2.01.
fn numbers_from_date(entry: &StudentEntry) -> impl Iterator<Item = Typed> {
    let orders =
        entry.written.date.into_iter().flat_map(|[day, month]| [[day, month], [month, day]]);
    orders
        .flat_map(|[a, b]| [format!("{a}/{b}"), format!("{a}.{b}"), format!("{a}.{b:02}")])
        .filter_map(|text| Written::from(text).number().ok())
}

/// Whether the decimal `typed` lies between `one` and `other`. A student who rounds only some
/// operands usually gets a value between those from all rounded and all unrounded operands.
fn lies_between(typed: &Typed, one: &Value, other: &Value) -> bool {
    let [got, one, other] = [&typed.value, one, other].map(|value| &value.number);
    let is_decimal = typed.last_place.is_some_and(|place| place < 0);
    is_decimal
        && [got, one, other].iter().all(|number| number.is_real())
        && got.compare(one) == other.compare(got)
}
