//! The student's steps: operations, matrices, or both.

use showwork_input::{Answer, Shape, Step, Written, read_array};
use showwork_number::Value;
use showwork_trace::{Name, name};

use crate::reading::{Reading, StudentEntries, StudentEntry};
use crate::tolerance::Tolerance;

/// More steps than this are not read.
const MOST_STEPS: usize = 400;

#[derive(Default)]
pub struct OwnStep {
    pub operations: String,
    /// Empty if no matrix was written. A row that was left blank stays as it was.
    pub rows: Vec<Vec<Option<StudentEntry>>>,
}

impl OwnStep {
    fn entry(&self, i: usize, j: usize) -> Option<&StudentEntry> {
        self.rows.get(i)?.get(j)?.as_ref()
    }

    /// Its matrix, if all of one as large as `old` is written.
    pub fn values(&self, old: &[Vec<Value>]) -> Option<Vec<Vec<Value>>> {
        let value =
            |i: usize, j: usize| Some(self.entry(i, j)?.number.as_ref().ok()?.value.clone());
        (0..old.len())
            .map(|i: usize| (0..old[i].len()).map(|j: usize| value(i, j)).collect())
            .collect()
    }

    /// The entries that step `k` leaves blank although they need computing: they change, and not to
    /// zero.
    pub fn gaps(&self, k: usize, old: &[Vec<Value>], new: &[Vec<Value>]) -> Vec<Name> {
        let places =
            (0..new.len()).flat_map(|i: usize| (0..new[i].len()).map(move |j: usize| (i, j)));
        let is_gap = |&(i, j): &(usize, usize)| {
            self.rows
                .get(i)
                .is_some_and(|row: &Vec<Option<StudentEntry>>| row.iter().any(Option::is_some))
                && self.entry(i, j).is_none()
                && !new[i][j].number.is_zero()
                && new[i][j].number != old[i][j].number
        };
        places.filter(is_gap).map(|(i, j): (usize, usize)| name!(a[i, j](k))).collect()
    }
}

pub fn collect(
    answer: &Answer,
    reading: &Reading,
    given: &[Vec<Value>],
    tolerance: Tolerance,
) -> Vec<OwnStep> {
    let (height, width) = (given.len(), given[0].len());
    let is_worksheet = reading.stamp.is_some()
        || answer.grid.cells().any(|cell| crate::worksheet::Tag::read(&cell.text).is_some());
    let mut steps = match () {
        _ if is_worksheet => from_worksheet(reading, height, width),
        _ if answer.steps.is_empty() => from_sheet(answer, height),
        _ => from_lines(&answer.steps, height),
    };
    steps.iter_mut().flat_map(|step| &mut step.rows).for_each(|row| row.truncate(width + 1));
    let repeats = |(row, given): (&Vec<Option<StudentEntry>>, &Vec<Value>)| {
        given.iter().enumerate().all(|(j, given)| {
            row.get(j).and_then(Option::as_ref).is_some_and(|entry| {
                entry.number.as_ref().is_ok_and(|typed| tolerance.accepts(typed, given))
            })
        })
    };
    // Students often begin by copying the given matrix, which is not a step.
    if steps.first().is_some_and(|first| {
        first.operations.is_empty()
            && first.rows.len() == height
            && first.rows.iter().zip(given).all(repeats)
    }) {
        steps.remove(0);
    }
    steps.truncate(MOST_STEPS);
    steps
}

fn from_worksheet(reading: &Reading, height: usize, width: usize) -> Vec<OwnStep> {
    let tables: std::collections::BTreeSet<usize> = reading
        .places
        .keys()
        .map(|place| place[0])
        .chain(reading.operations.keys().copied())
        .collect();
    let step = |table: usize| {
        let row = |i: usize| {
            let has_sum = reading.places.contains_key(&[table, i, width]);
            (0..width + usize::from(has_sum))
                .map(|j| reading.places.get(&[table, i, j]).cloned())
                .collect()
        };
        OwnStep {
            operations: reading.operations.get(&table).cloned().unwrap_or_default(),
            rows: (0..height).map(row).collect(),
        }
    };
    tables.into_iter().filter(|&table| table > 0).map(step).collect()
}

/// Reads a spreadsheet without tags, taking each row as a typed line.
fn from_sheet(answer: &Answer, height: usize) -> Vec<OwnStep> {
    let line = |row: &Vec<Written>| {
        row.iter()
            .filter(|cell| !cell.is_empty())
            .map(|cell| cell.text.as_str())
            .collect::<Vec<_>>()
            .join("\t")
            + "\n"
    };
    let lines = Answer::from_text(&answer.grid.0.iter().map(line).collect::<String>());
    from_lines(&lines.map(|answer| answer.steps).unwrap_or_default(), height)
}

fn from_lines(lines: &[Step], height: usize) -> Vec<OwnStep> {
    let mut steps: Vec<OwnStep> = Vec::new();
    for line in lines {
        let awaits_matrix = steps.last().is_some_and(|step| step.rows.is_empty());
        match line {
            Step::Operations(text) => {
                steps.push(OwnStep { operations: text.clone(), rows: Vec::new() })
            }
            Step::Matrix(text) => {
                let rows = matrix(text, height);
                let mut matrices = rows
                    .chunks(height)
                    .map(|rows| OwnStep { operations: String::new(), rows: rows.to_vec() });
                if let Some((step, first)) = steps
                    .last_mut()
                    .filter(|_| awaits_matrix)
                    .and_then(|step| Some((step, matrices.next()?)))
                {
                    step.rows = first.rows;
                }
                steps.extend(matrices);
            }
        }
    }
    steps
}

/// If the matrix cannot be read as a whole, its entries are read one by one, so that only the bad
/// ones are unreadable.
fn matrix(text: &str, height: usize) -> Vec<Vec<Option<StudentEntry>>> {
    match read_array(text, Shape::Matrix { rows: Some(height), columns: None }) {
        Ok(array) => array
            .rows
            .into_iter()
            .map(|row| {
                row.into_iter()
                    .map(|typed| {
                        Some(StudentEntry { written: typed.to_string().into(), number: Ok(typed) })
                    })
                    .collect()
            })
            .collect(),
        Err(_) => {
            let rows = text.split(['\n', ';']).map(|row| {
                row.split(|c: char| c.is_whitespace() || "[]|".contains(c))
                    .filter(|entry| !entry.is_empty())
            });
            rows.map(|row| row.map(|entry| Some(Written::from(entry).into())).collect()).collect()
        }
    }
}

/// Entry (i, j) of step k is `a[i,j](k)`, and the sum after it `Sigma[i](k)`.
pub fn entries(steps: &[OwnStep], width: usize) -> StudentEntries {
    let mut entries = StudentEntries::default();
    for (k, step) in (1..).zip(steps) {
        for (i, row) in step.rows.iter().enumerate() {
            let name = |j: usize| if j < width { name!(a[i, j](k)) } else { name!(Sigma[i](k)) };
            entries.cells.extend(
                row.iter().enumerate().filter_map(|(j, entry)| Some((name(j), entry.clone()?))),
            );
        }
    }
    entries
}
