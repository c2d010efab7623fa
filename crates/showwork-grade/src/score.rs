//! From verdicts to a score.

use showwork_input::Marking;
use showwork_number::Number;
use showwork_trace::{PhraseArg, Text, phrase};

use crate::report::{CellMark, Report, ResultMark, Verdict};

/// Stops follow-through credit once there are too many errors. Returns the number of errors.
pub fn limit_follow_through(cells: &mut [CellMark], marking: &Marking) -> usize {
    let mut errors = 0;
    for mark in cells {
        mark.earns &=
            !(mark.verdict == Verdict::Follows && mark.tainted && errors >= marking.max_errors);
        errors += usize::from(mark.is_slip());
    }
    errors
}

/// The fraction of the working that is earned; `None` if no working is asked for. It is divided
/// into at least `least` shares, so that a wrong choice gains nothing by shortening the table.
pub fn working(cells: &[CellMark], least: usize) -> Option<Number> {
    let shares = cells.iter().filter(|mark| mark.counts).count().max(least);
    let earned = cells.iter().filter(|mark| mark.counts && mark.earns).count();
    (shares > 0).then(|| Number::ratio(earned as i64, shares as i64))
}

pub fn total(working: Option<Number>, results: &[ResultMark], marking: &Marking) -> Number {
    let credits: Vec<Number> = results.iter().filter_map(|mark| mark.credit.clone()).collect();
    let results = (!credits.is_empty())
        .then(|| &Number::ratio(1, credits.len() as i64) * &credits.into_iter().sum::<Number>());
    match (working, results) {
        (Some(working), Some(results)) => {
            &(&marking.working * &working) + &(&(&Number::from(1) - &marking.working) * &results)
        }
        (working, results) => working.or(results).unwrap_or_else(|| 0.into()),
    }
}

/// Keeps a report with a full score from showing anything as wrong. An error that costs nothing,
/// such as one in the working when only results are asked for, goes into a remark instead.
pub fn set_aside_free_errors(report: &mut Report) {
    const MOST_NAMED: usize = 8;
    if !report.score.is_one() {
        return;
    }
    let cells = report.cells.extract_if(.., |mark: &mut CellMark| mark.verdict == Verdict::Wrong);
    let mut names: Vec<PhraseArg> = cells.map(|mark: CellMark| Text(mark.name).into()).collect();
    let results =
        report.results.extract_if(.., |mark: &mut ResultMark| mark.verdict == Verdict::Wrong);
    names.extend(results.map(|mark: ResultMark| Text(mark.name).into()));
    names.dedup();
    if !names.is_empty() {
        let more = names.len() > MOST_NAMED;
        names.truncate(MOST_NAMED);
        report.remarks.push(phrase!("report.not-counted", names, more));
        report.caught_by = None;
    }
}
