//! A list of students, as registrars and learning systems write it.

mod columns;
mod headings;
mod moodle;

use std::collections::HashMap;

use columns::Columns;
pub use moodle::MoodleGrading;
use serde::{Deserialize, Serialize};
use showwork_trace::{Count, Phrase, phrase};

use crate::grid::{Grid, Written};
use crate::text::{decode, excerpt};

/// The most rows of titles and notes that may be above the headings.
const LONGEST_PREAMBLE: usize = 30;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Student {
    pub id: String,
    pub name: String,
    /// Moodle's number of the participant, or Canvas's ID.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lms_id: Option<String>,
    /// Email addresses, logins and other ids.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub aliases: Vec<String>,
}

impl Student {
    /// The ids, logins and addresses that other lists may know them by. A learning system's
    /// number is not one: elsewhere the same number is someone else's.
    pub fn identifiers(&self) -> impl Iterator<Item = &str> {
        let id = Some(&self.id).filter(|&id: &&String| self.lms_id.as_ref() != Some(id));
        // Class folders may hold Brightspace's ids with the `#` that its files put before them.
        id.into_iter().chain(&self.aliases).map(|id: &String| id.trim_start_matches('#'))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lms {
    Moodle,
    Canvas,
    Blackboard,
    Brightspace,
}

#[derive(Clone, Debug)]
pub struct Roster {
    pub students: Vec<Student>,
    /// The system that exported it.
    pub lms: Option<Lms>,
    /// What the teacher should be told: above all, which rows gave no student.
    pub remarks: Vec<Phrase>,
    /// The headings, and every row below them.
    pub table: Grid,
    /// Each student's row in `table`.
    pub rows: Vec<usize>,
    /// The column of groups, if work is handed in by groups.
    pub group_column: Option<usize>,
    /// The system hides who the students are, and gives only its numbers.
    pub is_anonymous: bool,
}

impl Roster {
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Phrase> {
        let is_workbook = Grid::is_workbook(bytes);
        let mut sheets = match is_workbook {
            true => Grid::from_workbook(bytes)?,
            false => vec![Grid::from_csv(&decode(bytes)?)?],
        };
        let (sheet, top, columns) =
            find_headings(&sheets).ok_or_else(|| phrase!("roster.no-columns"))?;
        let mut roster = Self::from_rows(sheets.swap_remove(sheet).0, top, &columns)?;
        if !sheets.is_empty() {
            roster.remarks.push(phrase!("roster.other-sheets", count = Count(sheets.len())));
        }
        if is_workbook && roster.lms.is_some() {
            roster.remarks.push(phrase!("roster.workbook"));
        }
        Ok(roster)
    }

    pub fn headings(&self) -> impl Iterator<Item = &str> {
        self.table.0[0].iter().map(|cell: &Written| cell.text.as_str())
    }

    /// What stands in a place of `table`.
    pub fn text(&self, row: usize, column: usize) -> &str {
        text_in(&self.table.0[row], column)
    }

    fn from_rows(
        mut rows: Vec<Vec<Written>>,
        top: usize,
        columns: &Columns,
    ) -> Result<Self, Phrase> {
        let mut remarks = columns.remarks();
        let (mut students, mut student_rows) = (Vec::<Student>::new(), Vec::new());
        let mut seen: HashMap<String, usize> = HashMap::new();
        for (at, cells) in rows.iter().enumerate() {
            // Joined lists repeat their headings.
            if is_blank(cells) || *cells == rows[top] || columns.is_part_of_headings(cells) {
                continue;
            }
            let (row, student) = (Count(at + 1), columns.student(cells));
            let (id, name) = (excerpt(&student.id), excerpt(&student.name));
            if at < top {
                let is_whole = !student.id.is_empty() && !student.name.is_empty();
                remarks.extend(is_whole.then(|| phrase!("roster.above-headings", row, name)));
                continue;
            }
            if let Some((column, line)) = row_within_a_cell(cells, rows[top].len()) {
                let cause = phrase!("roster.open-quote", row, text = excerpt(line));
                if columns.tells_who(column) {
                    return Err(cause);
                }
                remarks.push(cause);
            }
            if student.id.is_empty() && !student.name.is_empty() {
                return Err(phrase!("roster.no-id", row, name));
            }
            if student.id.is_empty() || columns.is_test_student(&student) {
                let first = cells.iter().find(|cell: &&Written| !cell.is_empty());
                let text = excerpt(first.map_or("", |cell: &Written| &cell.text));
                remarks.push(phrase!("roster.nobody", row, text, test = !student.id.is_empty()));
                continue;
            }
            // Ids become folder names, which some systems compare without regard to case.
            match seen.get(&student.id.to_lowercase()).map(|&at: &usize| &students[at]) {
                Some(other) if *other == student => {
                    remarks.push(phrase!("roster.repeated", row, id));
                }
                Some(other) => {
                    let first = excerpt(&other.name);
                    return Err(phrase!("roster.same-id", row, id, first, second = name));
                }
                None => {
                    if student.name.is_empty() && columns.has_names() {
                        remarks.push(phrase!("roster.no-name", row, id));
                    }
                    seen.insert(student.id.to_lowercase(), students.len());
                    students.push(student);
                    student_rows.push(at - top);
                }
            }
        }
        if students.is_empty() {
            return Err(phrase!("roster.empty"));
        }
        Ok(Self {
            students,
            lms: columns.lms,
            remarks,
            table: Grid(rows.split_off(top)),
            rows: student_rows,
            group_column: columns.group,
            is_anonymous: columns.is_anonymous,
        })
    }
}

/// The sheet and the row of the headings, and what they mean.
fn find_headings(sheets: &[Grid]) -> Option<(usize, usize, Columns)> {
    let candidates = sheets.iter().enumerate().flat_map(|(sheet, Grid(rows)): (usize, &Grid)| {
        (0..rows.len().min(LONGEST_PREAMBLE))
            .filter_map(move |top: usize| Some((sheet, top, Columns::find(&rows[top..])?)))
    });
    // A note such as `ID,MATH 101` may stand above the true headings, which have names too.
    candidates.min_by_key(|(_, _, columns)| !columns.has_names())
}

fn is_blank(row: &[Written]) -> bool {
    row.iter().all(Written::is_empty)
}

fn text_in(row: &[Written], column: usize) -> &str {
    let text = row.get(column).map_or("", |cell: &Written| cell.text.as_str());
    // `="007"` is how a CSV file keeps leading zeros from a spreadsheet.
    text.strip_prefix("=\"").and_then(|rest: &str| rest.strip_suffix('"')).unwrap_or(text)
}

/// A quotation mark that is never closed takes the rows below it into one cell. Gives that cell's
/// column, and the first line in it that looks like a row.
fn row_within_a_cell(cells: &[Written], width: usize) -> Option<(usize, &str)> {
    let is_row = |line: &&str| {
        width > 1
            && [',', ';', '\t']
                .iter()
                .any(|&delimiter: &char| line.split(delimiter).count() >= width)
    };
    cells.iter().enumerate().find_map(|(column, cell): (usize, &Written)| {
        Some((column, cell.text.lines().skip(1).find(is_row)?))
    })
}
