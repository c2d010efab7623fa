//! Turns a replay's verdicts into marks for cells, choices and copies, in the order of the working.

use foldhash::HashSet;
use showwork_number::Typed;
use showwork_trace::{Cell, Count, Decision, DecisionKind, Event, Name, Role};

use crate::choice_search::Attempt;
use crate::diagnosis::{Diagnoser, DiagnosisKind};
use crate::reading::{Miscopy, StudentEntry};
use crate::replay::Key;
use crate::report::{CellMark, Diagnosis, Verdict};
use crate::tolerance::{Tolerance, unit, within};

/// Later errors are marked, but not explained.
const MOST_DIAGNOSES: usize = 12;

pub fn marks(
    attempt: &Attempt,
    asked: &HashSet<Name>,
    key: Option<&Key>,
    tolerance: Tolerance,
) -> Vec<CellMark> {
    let Attempt { trace, judgements, entries, .. } = attempt;
    let diagnoser = Diagnoser { trace, judgements, foreseen: &attempt.foreseen, tolerance };
    let mut wrong_choices = attempt.wrong_choices.iter().map(|&at| &trace.decisions[at]).peekable();
    let (mut marks, mut diagnosed, mut after_wrong_choice) = (Vec::new(), 0, false);
    for (position, (record, judgement)) in trace.cells.iter().zip(judgements).enumerate() {
        while let Some(choice) = wrong_choices.next_if(|choice| choice.after <= position) {
            marks.push(wrong_choice(choice));
            after_wrong_choice = true;
        }
        let (entry, is_asked, cell) =
            (entries.cells.get(&record.name), asked.contains(&record.name), Cell::at(position));
        let is_key = || {
            key.and_then(|key| key.value(&record.name))
                .zip(number(entry))
                .is_some_and(|(key, typed)| tolerance.accepts(typed, key))
        };
        // After a choice that breaks the method's rule, right arithmetic only follows from that
        // error, unless it still gives the key's value.
        let differs_from_key = after_wrong_choice && judgement.verdict.is_right() && !is_key();
        let verdict = if differs_from_key { Verdict::Follows } else { judgement.verdict };
        // A cell that was not asked for is reported only if it was written, and a given only if it
        // was copied wrongly.
        if is_asked
            || entry.is_some_and(|_| record.role != Role::Given || verdict == Verdict::Wrong)
        {
            diagnosed += usize::from(verdict == Verdict::Wrong);
            let diagnosis = match (verdict, entry.map(|entry| &entry.number)) {
                (Verdict::Wrong, Some(Ok(typed))) if diagnosed <= MOST_DIAGNOSES => {
                    diagnoser.diagnose(cell, typed)
                }
                (Verdict::Unreadable, Some(Err(cause))) => {
                    Some(Diagnosis::of(DiagnosisKind::Unreadable).with("cause", cause.clone()))
                }
                (Verdict::Follows, _) if judgement.trivial => {
                    Some(Diagnosis::of(DiagnosisKind::Trivial))
                }
                _ => None,
            };
            marks.push(CellMark {
                cell: Some(cell),
                typed: text(entry),
                expected: Some(tolerance.rounding.map_or_else(
                    || judgement.expected.clone(),
                    |rounding| rounding.round(&judgement.expected),
                )),
                tainted: judgement.tainted || differs_from_key,
                // Extra work earns nothing, but an error in it costs a share.
                counts: is_asked || verdict == Verdict::Wrong,
                earns: verdict == Verdict::Correct
                    || (verdict == Verdict::Follows && !judgement.trivial),
                diagnosis,
                ..CellMark::new(record.name.clone(), verdict)
            });
        }
        marks.extend(
            entries
                .miscopies
                .iter()
                .filter(|miscopy| miscopy.original.as_ref() == Some(&record.name))
                .map(miscopied),
        );
    }
    marks.extend(wrong_choices.map(wrong_choice));
    marks.extend(
        entries.miscopies.iter().filter(|miscopy| miscopy.original.is_none()).map(miscopied),
    );
    marks.extend(super::breakdown::marks(attempt, asked, key, tolerance));
    marks
}

fn number(entry: Option<&StudentEntry>) -> Option<&Typed> {
    entry?.number.as_ref().ok()
}

fn text(entry: Option<&StudentEntry>) -> String {
    entry.map(|entry| entry.written.text.clone()).unwrap_or_default()
}

fn wrong_choice(decision: &Decision) -> CellMark {
    let diagnosis = match DecisionKind::of(&decision.name) {
        Some(DecisionKind::Pivot) => Diagnosis::of(DiagnosisKind::Pivot),
        Some(DecisionKind::Stop) => {
            Diagnosis::of(DiagnosisKind::Stopping).with("early", decision.chosen == 1)
        }
        _ => Diagnosis::of(DiagnosisKind::Choice),
    };
    CellMark { diagnosis: Some(diagnosis), ..CellMark::new(decision.name.clone(), Verdict::Wrong) }
}

fn miscopied(
    Miscopy { place: [table, row, column], typed, original, expected }: &Miscopy,
) -> CellMark {
    let diagnosis = Diagnosis::of(DiagnosisKind::Miscopied)
        .with("table", Count(table + 1))
        .with("row", Count(row + 1))
        .with("column", Count(column + 1));
    CellMark {
        typed: typed.clone(),
        expected: Some(expected.clone()),
        diagnosis: Some(diagnosis.with("original", Vec::from_iter(original.clone()))),
        ..CellMark::new(Name::new("place").at(*table).at(*row).at(*column), Verdict::Wrong)
    }
}

/// The first control sum after the first slip that disagrees, because of a slip, by more than
/// rounding could explain.
pub fn caught_by(attempt: &Attempt, tolerance: Tolerance) -> Option<Cell> {
    const ROUNDING_UNITS: i64 = 5;
    let (trace, first) = (
        &attempt.trace,
        attempt.judgements.iter().position(|judgement| judgement.verdict == Verdict::Wrong)?,
    );
    let is_tainted =
        |cell: Cell| cell.position().is_some_and(|position| attempt.judgements[position].tainted);
    trace.events.iter().filter(|placed| placed.after > first).find_map(|placed| {
        let Event::ControlCheck { control, recomputed, agrees: false } = placed.event else {
            return None;
        };
        let [written, found] = [control, recomputed].map(|cell| &trace.value(cell).number);
        let typed_place = number(attempt.entries.cells.get(&trace.record(control)?.name))
            .and_then(|typed| typed.last_place)
            .filter(|&place| place < 0);
        let place = tolerance.rounding.map(|rounding| rounding.last_place(written)).or(typed_place);
        let rounding =
            place.map_or_else(|| 0.into(), |place| &unit(place) * &ROUNDING_UNITS.into());
        ((is_tainted(control) || is_tainted(recomputed)) && !within(written, found, &rounding))
            .then_some(control)
    })
}
