//! Answers that fit someone else's variant.
//!
//! Marking every answer against every variant would take quadratic time. So each key and each
//! imperfect answer is reduced to a few fingerprints, and only pairs that share one are tried.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use showwork_grade::{CellMark, Report, ResultMark};
use showwork_input::{Shape, Written, read_array};
use showwork_number::{Number, Rounding, Typed};
use showwork_trace::{Cell, Output, ResultRole, Role, Table, Trace};

/// The first cells of the working give this many fingerprints, so that one slip need not change
/// all.
const FINGERPRINTS: usize = 3;
const CELLS_PER_FINGERPRINT: usize = 5;

/// A shorter result could match by chance.
const SHORTEST_RESULT: usize = 3;

/// The most variants that one answer is marked against.
pub const MOST_TRIED: usize = 6;

pub type Fingerprint = u64;

fn fingerprint<'a>(label: &str, numbers: impl Iterator<Item = &'a Number>) -> Fingerprint {
    let mut hasher = DefaultHasher::new();
    label.hash(&mut hasher);
    for number in numbers {
        // Two digits, so that an exact value and a student's decimal for it usually hash alike.
        let rounded = Rounding::Digits(2).round(&number.clone().into()).number;
        [rounded.re(), rounded.im()]
            .iter()
            .for_each(|part: &Number| part.as_rational().hash(&mut hasher));
    }
    hasher.finish()
}

fn of_cells(cells: Vec<(String, Number)>) -> Vec<Fingerprint> {
    let runs = cells.chunks_exact(CELLS_PER_FINGERPRINT);
    runs.map(|run: &[(String, Number)]| {
        fingerprint(&run[0].0, run.iter().map(|(_, number)| number))
    })
    .collect()
}

fn first_cells(trace: &Trace) -> Vec<Cell> {
    let mut cells: Vec<Cell> = trace.working_tables().into_iter().flat_map(Table::cells).collect();
    cells.retain(|&cell: &Cell| {
        trace.record(cell).is_some_and(|record| record.role == Role::Computed)
    });
    cells.sort_unstable();
    cells.dedup();
    cells.truncate(FINGERPRINTS * CELLS_PER_FINGERPRINT);
    cells
}

pub fn of_key(key: &Trace) -> Vec<Fingerprint> {
    let named =
        |cell: Cell| Some((key.record(cell)?.name.to_string(), key.value(cell).number.clone()));
    let result = |output: &Output| {
        let cells = output.datum.cells();
        (output.role == ResultRole::Answer && cells.len() >= SHORTEST_RESULT).then(|| {
            fingerprint(&output.name, cells.iter().map(|&cell: &Cell| &key.value(cell).number))
        })
    };
    let mut fingerprints = of_cells(first_cells(key).into_iter().filter_map(named).collect());
    fingerprints.extend(key.outputs.iter().filter_map(result));
    fingerprints
}

/// `key` is that of the student's own variant, whose cells have the same names as the others'.
pub fn of_answer(report: &Report, key: &Trace) -> Vec<Fingerprint> {
    let typed: HashMap<_, &str> =
        report.cells.iter().map(|mark: &CellMark| (&mark.name, mark.typed.as_str())).collect();
    let named = |cell: Cell| {
        let name = &key.record(cell)?.name;
        let number = typed.get(name).and_then(|text: &&str| Written::from(text).number().ok());
        // π stands in for a missing entry: it keeps the others aligned, and is unlikely to match a
        // key.
        Some((name.to_string(), number.map_or_else(Number::pi, |typed: Typed| typed.value.number)))
    };
    let result = |mark: &ResultMark| {
        let length = key.output(&mark.name)?.datum.cells().len();
        let read = |shape: Shape| read_array(&mark.typed, shape).ok();
        let array = read(Shape::Vector(Some(length)))
            .or_else(|| read(Shape::Matrix { rows: None, columns: None }))?;
        Some(fingerprint(
            &mark.name,
            array.rows.iter().flatten().map(|typed: &Typed| &typed.value.number),
        ))
    };
    let mut fingerprints = of_cells(first_cells(key).into_iter().filter_map(named).collect());
    fingerprints.extend(report.results.iter().filter_map(result));
    fingerprints
}

/// Whether an answer does so much better on another variant that the teacher should look.
pub fn fits_better(own: &Number, other: &Report) -> bool {
    let given = || other.cells.iter().filter(|mark: &&CellMark| !mark.typed.is_empty());
    let wrong = given().filter(|mark: &&CellMark| !mark.verdict.is_right()).count();
    wrong * 5 <= given().count() && other.score.compare(&(own + &Number::ratio(1, 10))).is_gt()
}
