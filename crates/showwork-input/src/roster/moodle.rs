//! Moodle's grading worksheet. Its headings follow the teacher's language, so where they are not
//! known it is read by the shape of its columns.

use std::collections::HashSet;

use super::headings::{Headings, IDS, NAME_PARTS};
use super::{Roster, is_blank, text_in};
use crate::grid::Written;

const GRADE: &[&str] = &["grade", "оценка", "bewertung"];
pub const MAXIMUM: &[&str] = &["maximumgrade", "максимальнаяоценка", "bestwertung"];
const SCALE: &[&str] = &["scale", "шкала", "skala"];
const STATUS: &[&str] = &["status", "статус", "statut", "estado"];
const GROUP: &[&str] = &["group", "группы", "группа", "gruppe", "groupe", "grupo"];
const IDENTIFIER: &[&str] = &["identifier", "идентификатор", "id"];

/// How the assignment is graded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoodleGrading {
    /// The columns of the marks and of their maximum.
    Points { marks: usize, maximum: usize },
    /// The column of the scale's labels.
    Scale { labels: usize },
}

impl MoodleGrading {
    pub fn of(roster: &Roster) -> Option<Self> {
        Table::new(&roster.table.0).grading()
    }
}

pub struct GradingWorksheet {
    pub group: Option<usize>,
    pub is_anonymous: bool,
}

/// The word and the number of `Participant 7`, in any language.
pub fn participant(text: &str) -> Option<(&str, &str)> {
    let word = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = &text[word.len()..];
    let is_word = word.contains(char::is_alphabetic)
        && !word.contains(|c: char| c.is_ascii_digit() || c == '@');
    (is_word && !number.is_empty() && !number.starts_with('0')).then(|| (word.trim(), number))
}

impl GradingWorksheet {
    /// If the first of `rows` is the headings of a worksheet.
    pub fn recognise(rows: &[Vec<Written>]) -> Option<Self> {
        let table = Table::new(rows);
        if table.participants.is_empty() || participant(text_in(&rows[0], 0)).is_some() {
            return None;
        }
        let (grading, status) = (table.grading(), table.status());
        let is_headed = table.headings.first(IDENTIFIER) == Some(0)
            && table.headings.first(&[MAXIMUM, SCALE].concat()).is_some()
            && status.is_some();
        // A numbered first column alone proves nothing: it may be `Lab 1`, `Lab 2`.
        let is_graded = grading.is_some() && !table.has_registrars_headings();
        let is_shaped = table.is_numbered() && (is_graded || table.dashed().is_some());
        if !is_headed && !is_shaped {
            return None;
        }
        let marks = grading.map(|grading: MoodleGrading| match grading {
            MoodleGrading::Points { marks, .. } => marks,
            MoodleGrading::Scale { labels } => labels - 1,
        });
        // The groups stand between the status and the marks.
        let between = status.map(|status: usize| status + 1);
        let between = between.filter(|&next: &usize| marks == Some(next + 1));
        Some(Self {
            group: table.headings.first(GROUP).or(between),
            is_anonymous: status.map_or(marks == Some(2), |status: usize| status == 1),
        })
    }
}

struct Table<'a> {
    headings: Headings,
    /// The rows that begin as `Participant 7` does.
    participants: Vec<&'a [Written]>,
    /// How many others there are, apart from headings and blank rows.
    other_rows: usize,
}

impl<'a> Table<'a> {
    fn new(rows: &'a [Vec<Written>]) -> Self {
        let (participants, others): (Vec<&[Written]>, Vec<&[Written]>) = rows
            .iter()
            .filter(|&row: &&Vec<Written>| *row != rows[0] && !is_blank(row))
            .map(Vec::as_slice)
            .partition(|row: &&[Written]| participant(text_in(row, 0)).is_some());
        Self { headings: Headings::new(&rows[0]), participants, other_rows: others.len() }
    }

    fn column(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.participants.iter().map(move |&row: &&'a [Written]| text_in(row, column))
    }

    /// What every participant has in this column.
    fn constant(&self, column: usize) -> Option<&'a str> {
        let first = self.column(column).next()?;
        self.column(column).all(|text: &str| text == first).then_some(first)
    }

    /// The first column is one word, with a different number in each row.
    fn is_numbered(&self) -> bool {
        let (words, numbers): (HashSet<&str>, HashSet<&str>) =
            self.column(0).filter_map(participant).unzip();
        self.other_rows == 0 && words.len() == 1 && numbers.len() == self.participants.len()
    }

    /// A class list may have a column of credits, which looks like a maximum.
    fn has_registrars_headings(&self) -> bool {
        let columns = self.headings.all(&[IDS, NAME_PARTS, &["name", "фио"]].concat());
        columns.iter().any(|&column: &usize| column > 0) && self.headings.first(MAXIMUM).is_none()
    }

    /// Moodle joins the parts of a status with dashes, even the empty ones: `No submission -  - `.
    fn dashed(&self) -> Option<usize> {
        let is_status = |text: &str| text.contains(" - ") && text.ends_with(" -");
        (1..self.headings.0.len()).find(|&column: &usize| self.column(column).any(is_status))
    }

    fn status(&self) -> Option<usize> {
        self.headings.first(STATUS).or_else(|| self.dashed())
    }

    fn grading(&self) -> Option<MoodleGrading> {
        let points = |maximum: usize| MoodleGrading::Points {
            marks: self.headings.first(GRADE).unwrap_or(maximum - 1),
            maximum,
        };
        let scale = |labels: usize| MoodleGrading::Scale { labels };
        let headed = |wanted: &[&str]| self.headings.first(wanted).filter(|&at: &usize| at > 1);
        // The number and the mark come first.
        let columns = || 2..self.headings.0.len();
        let is_scale = |&column: &usize| {
            self.constant(column).is_some_and(|labels: &str| labels.contains("   "))
        };
        let is_decimal = |text: &str| pattern!(r"^\d[\d .,]*[.,]\d+$").is_match(text);
        let is_maximum = |&column: &usize| {
            self.constant(column).is_some_and(is_decimal)
                && self.column(column - 1).all(|mark: &str| mark.is_empty() || is_decimal(mark))
        };
        headed(SCALE)
            .map(scale)
            .or_else(|| headed(MAXIMUM).map(points))
            .or_else(|| columns().find(is_scale).map(scale))
            .or_else(|| columns().rfind(is_maximum).map(points))
    }
}
