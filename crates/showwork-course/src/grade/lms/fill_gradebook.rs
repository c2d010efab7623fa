//! Fills the marks into a gradebook that the teacher exported from a learning system.

use std::collections::BTreeMap;
use std::path::Path;

use showwork_input::{Grid, Roster, Written, excerpt, in_file, read_file};
use showwork_number::{Number, Value};
use showwork_trace::{Count, Phrase, Text, phrase};

use super::Enrolment;
use super::csv_file::{Edit, edited};
use crate::class::LMS_FILE;
use crate::files::Draft;
use crate::grade::directory::Directory;
use crate::grade::gradebook::decimal;
use crate::grade::student_marks::Notice;
use crate::grade::summary::name_and_id;
use crate::grade::{Request, names};
use crate::{Class, Fault};

/// What is known of the column that the marks should go into.
pub struct Wanted<'a> {
    /// The heading that the teacher has named.
    pub heading: Option<&'a str>,
    pub title: &'a str,
    /// What the assignment is worth.
    pub total: &'a Number,
}

pub struct Column {
    pub place: TargetColumn,
    pub maximum: Maximum,
    /// Entries that no mark replaces, in any case of letters.
    pub kept: &'static [&'static str],
    /// What the teacher must know before uploading.
    pub advice: Vec<Phrase>,
}

pub enum TargetColumn {
    Existing(usize),
    /// It goes before column `at`. `cells` are those above the students, by their rows.
    New {
        at: usize,
        cells: Vec<(usize, String)>,
    },
}

pub struct Maximum {
    pub points: Number,
    /// The file has decimal commas.
    pub has_comma: bool,
}

impl Wanted<'_> {
    /// The column that the teacher has named, by its heading or else by the title within that.
    pub fn column_among(
        &self,
        gradebook: &Roster,
        title_of: fn(&str) -> Option<&str>,
    ) -> Result<Option<usize>, Phrase> {
        let Some(named) = self.heading.map(names::composed) else { return Ok(None) };
        let called = |name_of: fn(&str) -> Option<&str>| {
            let is_called = |(_, heading): &(usize, &str)| {
                name_of(heading).is_some_and(|name: &str| names::composed(name) == named)
            };
            Self::one_of(&named, gradebook.headings().enumerate().filter(is_called).collect())
        };
        let column = match called(|heading: &str| Some(heading))? {
            None => called(title_of)?,
            exact => exact,
        };
        let headings: Vec<Text<&str>> = gradebook.headings().map(Text).collect();
        column.map(Some).ok_or_else(|| phrase!("grade.no-column", title = Text(&named), headings))
    }

    /// The only one of `columns`, if any. Several with the same title are an error.
    pub fn one_of(title: &str, columns: Vec<(usize, &str)>) -> Result<Option<usize>, Phrase> {
        if columns.len() < 2 {
            return Ok(columns.first().map(|&(column, _)| column));
        }
        let headings: Vec<Text<&str>> = columns.iter().map(|&(_, heading)| Text(heading)).collect();
        Err(phrase!("grade.two-columns", title = Text(title), headings))
    }
}

impl Maximum {
    /// `heading` is that of the column of marks.
    pub fn read(text: &str, heading: &str) -> Result<Self, Phrase> {
        let digits: String = text.split_whitespace().collect();
        let (whole, fraction) = digits.rsplit_once(['.', ',']).unwrap_or((&digits, "0"));
        let plain = format!("{}.{fraction}", whole.replace(['.', ','], ""));
        // `1,000` may be one or a thousand.
        let is_clear = fraction.trim_start_matches(|c: char| c.is_ascii_digit()).is_empty()
            && fraction.len() != 3
            && plain.chars().all(|c: char| c.is_ascii_digit() || c == '.');
        let points = Written::from(plain).number().ok().map(|typed| typed.value.number);
        match points.filter(|points: &Number| is_clear && !points.is_zero()) {
            Some(points) => Ok(Self { points, has_comma: digits[whole.len()..].starts_with(',') }),
            None => Err(phrase!(
                "grade.bad-maximum",
                heading = Text(heading),
                text = excerpt(text),
                given = !text.is_empty()
            )),
        }
    }

    /// The fraction `share` of the maximum, with the file's decimal separator.
    pub fn share(&self, share: &Number) -> String {
        let text = decimal(&(share * &self.points));
        if self.has_comma { text.replace('.', ",") } else { text }
    }
}

pub struct LmsGradebook {
    pub enrolment: Enrolment,
    bytes: Vec<u8>,
    /// The column to fill, or why no mark can be written.
    column: Result<Column, Phrase>,
}

impl LmsGradebook {
    /// The file that the teacher has given, or else the roster, if it came from a learning system.
    pub fn open(
        request: &Request,
        directory: &Directory,
        remarks: &mut Vec<Phrase>,
    ) -> Result<Option<Self>, Phrase> {
        let class = request.class;
        let kept = class.folder.join(LMS_FILE);
        let kept = if kept.exists() { read(&kept) } else { Ok(None) };
        let is_class_anonymous = matches!(&kept, Ok(Some((roster, _))) if roster.is_anonymous);
        let file = match request.gradebook {
            Some(path) => Some(read(path)?.ok_or_else(|| in_file(path, phrase!("grade.not-lms")))?),
            // The stored roster is not needed for marking, so an error in it is only a remark.
            None => kept.unwrap_or_else(|cause: Phrase| {
                remarks.push(phrase!("grade.bad-roster", cause));
                None
            }),
        };
        let Some((lms, (roster, bytes))) = file.and_then(|file| Some((file.0.lms?, file))) else {
            return request.column.map_or(Ok(None), |_| Err(phrase!("grade.no-gradebook")));
        };
        let enrolment = Enrolment::new(roster, lms, directory, is_class_anonymous);
        let wanted = Wanted { heading: request.column, title: &class.title, total: &class.total() };
        let column = match enrolment.system().column(&enrolment.roster, &wanted) {
            Err(cause) if request.column.is_some() => {
                return Err(phrase!("grade.bad-column", cause));
            }
            Ok(_) if wanted.total.is_zero() => Err(phrase!("grade.no-points")),
            column => column,
        };
        Ok(Some(Self { enrolment, bytes, column }))
    }

    fn file_name(&self) -> String {
        format!("{}.csv", self.enrolment.system().name().to_lowercase())
    }

    /// Fills it in, and returns the messages for the teacher. `totals` has the points of each
    /// student with any readable work; the other students' rows are left unchanged.
    pub fn write(
        &self,
        request: &Request,
        totals: &[Option<Number>],
        draft: &Draft,
    ) -> Result<Vec<Phrase>, Fault> {
        let (name, system) = (self.file_name(), Text(self.enrolment.system().name()));
        let path = request.folder.join(&name);
        let filled = self.column.as_ref().map_err(Phrase::clone);
        match filled.and_then(|column: &Column| self.filled(column, request.class, totals)) {
            Ok((bytes, outcome, advice)) => {
                draft.write(&name, bytes)?;
                let outcome = outcome.with("path", Text(path.display())).with("system", system);
                Ok([outcome].into_iter().chain(advice).collect())
            }
            Err(cause) => {
                let (old, path) = (path.exists(), Text(path.display()));
                Ok(vec![phrase!("grade.not-written", system, cause, path, old)])
            }
        }
    }

    /// The file, a sentence on what has changed in it, and what else the teacher must know.
    fn filled(
        &self,
        column: &Column,
        class: &Class,
        totals: &[Option<Number>],
    ) -> Result<(Vec<u8>, Phrase, Vec<Phrase>), Phrase> {
        let (roster, mut advice) = (&self.enrolment.roster, Vec::new());
        let mut edit = match &column.place {
            &TargetColumn::Existing(column) => {
                Edit { column, is_new: false, cells: BTreeMap::new() }
            }
            TargetColumn::New { at, cells } => {
                Edit { column: *at, is_new: true, cells: cells.iter().cloned().collect() }
            }
        };
        let unit = class.total().inverse().unwrap_or_else(|| 0.into());
        let (mut written, mut replaced) = (0, 0);
        for (at, total) in totals.iter().enumerate() {
            let Some((row, total)) = self.enrolment.row_of(at).zip(total.as_ref()) else {
                continue;
            };
            let (row, student) = (roster.rows[row], name_and_id(&class.students[at]));
            let before = if edit.is_new { "" } else { roster.text(row, edit.column) };
            if column.kept.iter().any(|kept: &&str| kept.eq_ignore_ascii_case(before)) {
                advice.push(phrase!("grade.excused", student, entry = Text(before)));
            } else if roster.table.0[row].len() > roster.table.0[0].len() {
                advice.push(phrase!("grade.long-row", student));
            } else {
                let mark = column.maximum.share(&(total * &unit));
                let value = |text: &str| text.replace(',', ".").parse::<Value>().ok();
                replaced += usize::from(value(before).is_some_and(|old| Some(old) != value(&mark)));
                written += 1;
                edit.cells.insert(row, mark);
            }
        }
        let heading = edit.cells.get(&0).map_or(roster.text(0, edit.column), String::as_str);
        let (heading, written, replaced) = (Text(heading), Count(written), Count(replaced));
        let outcome = phrase!("grade.written", heading, written, replaced);
        advice.extend(column.advice.iter().cloned());
        Ok((edited(&self.bytes, &roster.table, &edit)?, outcome, advice))
    }

    /// The students who have no row, and the rows that have no student.
    pub fn unmatched(&self, class: &Class, totals: &[Option<Number>]) -> Vec<Notice> {
        // Of an anonymous list, only those who hand in can be matched.
        let (enrolment, is_named) = (&self.enrolment, !self.enrolment.is_anonymous());
        let unlisted = (0..totals.len())
            .filter(|&at: &usize| {
                enrolment.row_of(at).is_none() && (is_named || totals[at].is_some())
            })
            .map(|at: usize| phrase!("grade.unlisted", student = name_and_id(&class.students[at])));
        let unknown = (0..enrolment.roster.students.len())
            .filter(|&row: &usize| is_named && enrolment.student_in(row).is_none())
            .map(|row: usize| {
                phrase!("grade.not-in-class", student = name_and_id(enrolment.listed(row)))
            });
        unlisted
            .chain(unknown)
            .map(|what: Phrase| Notice { file: self.file_name(), what })
            .collect()
    }
}

/// `None` if it is not a learning system's CSV file.
fn read(path: &Path) -> Result<Option<(Roster, Vec<u8>)>, Phrase> {
    let bytes = read_file(path)?;
    let roster = Roster::from_bytes(&bytes).map_err(|cause: Phrase| in_file(path, cause))?;
    Ok((roster.lms.is_some() && !Grid::is_workbook(&bytes)).then_some((roster, bytes)))
}
