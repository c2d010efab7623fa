//! Marking the rest of a table when the student's values have made the method break down.

use foldhash::{HashMap, HashSet};
use showwork_number::{Typed, Value};
use showwork_trace::{Cell, Name, Phrase, PhraseArg, Record, Role, Text, Trace, phrase};

use crate::choice_search::Attempt;
use crate::diagnosis::DiagnosisKind;
use crate::reading::StudentEntry;
use crate::replay::Key;
use crate::report::{CellMark, Diagnosis, Verdict};
use crate::tolerance::Tolerance;

/// No budget limits the arithmetic here, so a value with more digits is not followed.
const MOST_DIGITS: usize = 200;

/// Marks the cells that the replay did not reach. One is correct if it matches the key, and follows
/// if its formula gives it from earlier values that are known.
pub fn marks(
    attempt: &Attempt,
    asked: &HashSet<Name>,
    key: Option<&Key>,
    tolerance: Tolerance,
) -> Vec<CellMark> {
    let Some(layout) = &attempt.layout else { return Vec::new() };
    let reached: HashMap<&Name, &Value> =
        attempt.trace.cells.iter().map(|record: &Record| (&record.name, &record.value)).collect();
    let (mut values, mut marks): (Vec<Option<Value>>, Vec<CellMark>) = Default::default();
    for record @ Record { name, .. } in &layout.cells {
        if let Some(&value) = reached.get(name) {
            values.push(Some(value.clone()));
            continue;
        }
        let (entry, expected) =
            (attempt.entries.cells.get(name), evaluate(record, layout, &values));
        let is = |typed: &Typed, value: Option<&Value>| {
            value.is_some_and(|value: &Value| tolerance.accepts(typed, value))
        };
        let (verdict, value) = match entry.map(|entry: &StudentEntry| &entry.number) {
            None => (Verdict::Missing, expected),
            Some(Err(_)) => (Verdict::Unreadable, expected),
            Some(Ok(typed)) if is(typed, key.and_then(|key: &Key| key.value(name))) => {
                (Verdict::Correct, Some(typed.value.clone()))
            }
            Some(Ok(typed)) if is(typed, expected.as_ref()) => {
                (Verdict::Follows, Some(typed.value.clone()))
            }
            // An unexplained value is not used further, so nothing can follow from it.
            Some(Ok(_)) => (Verdict::Wrong, None),
        };
        marks.extend(asked.contains(name).then(|| {
            CellMark {
                typed: entry
                    .map(|entry: &StudentEntry| entry.written.text.clone())
                    .unwrap_or_default(),
                counts: true,
                tainted: verdict == Verdict::Follows,
                diagnosis: value
                    .is_none()
                    .then(|| Diagnosis::of(DiagnosisKind::CannotFollow).with("cell", Text(name))),
                ..CellMark::new(name.clone(), verdict)
            }
        }));
        values.push(value);
    }
    marks
}

/// `values` are the student's own for the earlier cells of `layout`, where they are known.
fn evaluate(record: &Record, layout: &Trace, values: &[Option<Value>]) -> Option<Value> {
    if record.role == Role::Given {
        return Some(record.value.clone());
    }
    let value_of = |cell: &Cell| match cell.position() {
        Some(position) => values[position].as_ref(),
        None => Some(layout.value(*cell)),
    };
    if record.operands().iter().any(|cell: &Cell| value_of(cell).is_none()) {
        return None;
    }
    let formula = record.formula.as_ref()?;
    let value = formula.evaluate(&|cell: &Cell| value_of(cell).unwrap_or(&record.value)).ok()?;
    (value.number.digits() <= MOST_DIGITS).then_some(value)
}

/// Why the replay ends early. The method's own reason is not quoted: it speaks of the problem, as
/// in "the matrix is singular", and here the cause is the student's values.
pub fn remark(attempt: &Attempt, marks: &[CellMark]) -> Option<Phrase> {
    use showwork_trace::BreakdownKind::{NotPositiveDefinite, Singular, ZeroPivot};
    let breakdown = attempt.layout.as_ref().and(attempt.trace.breakdown.as_ref())?;
    let cause = breakdown.reason.args.values().find(|arg: &&PhraseArg| {
        matches!(arg, PhraseArg::Cell(cell)
            if cell.position().is_some_and(|position: usize| attempt.judgements[position].tainted))
    });
    let first_lost = marks.iter().find(|mark: &&CellMark| mark.is_past_breakdown());
    Some(phrase!(
        "report.stopped",
        zero = matches!(breakdown.kind, ZeroPivot | Singular),
        not_positive = breakdown.kind == NotPositiveDefinite,
        cause = Vec::from_iter(cause.cloned()),
        cell = Vec::from_iter(first_lost.map(|mark: &CellMark| mark.name.clone()))
    ))
}
