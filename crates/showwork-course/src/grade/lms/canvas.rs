//! Canvas. A download holds `doejane_1234_98765_FILE`, where 1234 is the gradebook's `ID`.

use std::sync::LazyLock;

use regex_lite::Regex;
use showwork_input::{Roster, excerpt};
use showwork_trace::{Phrase, Text, phrase};

use super::fill_gradebook::{Maximum, TargetColumn};
use super::{Candidates, Claim, Column, Enrolment, Sender, System, Wanted};
use crate::grade::directory::Directory;
use crate::grade::file_names::pattern;
use crate::grade::gradebook::decimal;
use crate::grade::names;

static DOWNLOADED: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"^(?:(anon)_(?:(?i:late)_)?([A-Za-z\d]+)|([^_]*)_(?:(?i:late)_)?(\d+))_(?:(\d+)_(.*)|(?:text|link)\.html)$",
    )
});

/// The heading of an assignment: `Title (id)`.
static ASSIGNMENT: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?s)^(.*) \(\d+\)$"));

/// The importer takes a column with such a title for one of its own totals.
static TOTAL: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(Current|Final) (Score|Points|Grade)|Override (Score|Grade)"));

/// Excused, and not set to this student.
const KEPT: &[&str] = &["EX", "Excused", "N/A"];

/// Canvas numbers the files of all its courses together, so none has a shorter number.
const SHORTEST_FILE_NUMBER: usize = 3;

pub struct Canvas;

impl System for Canvas {
    fn name(&self) -> &'static str {
        "Canvas"
    }

    fn own_name<'a>(&self, name: &'a str) -> Option<&'a str> {
        Some(DOWNLOADED.captures(name)?.get(6)?.as_str())
    }

    fn sender(
        &self,
        name: &str,
        directory: &Directory,
        enrolment: Option<&Enrolment>,
    ) -> Option<Sender> {
        let found = DOWNLOADED.captures(name)?;
        if let Some(number) = found.get(2) {
            let sender = Sender::anonymous(number.as_str(), enrolment);
            // In place of the ID there may be a code that no gradebook has.
            return Some(Sender { is_numbered: false, ..sender });
        }
        let (name, number) = (&found[3], &found[4]);
        // People too name files so: `hw_2101_3_final.csv`, `2101_2026_10_05.csv`.
        let is_listed = enrolment.is_some_and(|found| found.row_numbered(number).is_some());
        let is_likely = name.contains(char::is_alphabetic)
            && (is_listed || found.get(5).is_none_or(|file| file.len() >= SHORTEST_FILE_NUMBER));
        if !is_likely && directory.by_name(name).is_empty() {
            return None;
        }
        // A group's file has the group's name and the ID of one member.
        Some(Sender::numbered(number, name, directory, enrolment).unwrap_or_else(|row: usize| {
            let member = enrolment.and_then(|enrolment: &Enrolment| enrolment.student_in(row));
            let cause = phrase!("grade.canvas-group", name = excerpt(name));
            let claim = Claim::Unsure(member.map_or(Candidates::Nobody, Candidates::Member), cause);
            Sender { account: format!("{name}_{number}"), is_numbered: true, row: Some(row), claim }
        }))
    }

    fn column(&self, gradebook: &Roster, wanted: &Wanted) -> Result<Column, Phrase> {
        let table = Table::new(gradebook);
        let column = match wanted.column_among(gradebook, title_of)? {
            Some(named) => Some(named),
            None => table.titled(wanted.title)?,
        };
        let mut filled = match column {
            Some(column) => table.existing(column)?,
            None => table.added(wanted)?,
        };
        let title = column.map_or(wanted.title, |column: usize| gradebook.text(0, column));
        if let Some(words) = TOTAL.find(title) {
            let (title, words) = (Text(title), Text(words.as_str()));
            filled.advice.push(phrase!("grade.canvas-ignores", title, words));
        }
        filled.advice.push(phrase!("grade.canvas-upload"));
        Ok(filled)
    }
}

fn title_of(heading: &str) -> Option<&str> {
    Some(ASSIGNMENT.captures(heading)?.get(1)?.as_str())
}

struct Table<'a> {
    gradebook: &'a Roster,
    /// The row `Points Possible`.
    maxima: Option<usize>,
}

impl<'a> Table<'a> {
    fn new(gradebook: &'a Roster) -> Self {
        let mut rows = 0..gradebook.table.0.len();
        Self {
            gradebook,
            maxima: rows
                .find(|&row: &usize| names::joined(gradebook.text(row, 0)) == "pointspossible"),
        }
    }

    fn maximum(&self, column: usize) -> Result<Maximum, Phrase> {
        let text = self.maxima.map_or("", |row: usize| self.gradebook.text(row, column));
        Maximum::read(text, self.gradebook.text(0, column))
    }

    fn columns(&self) -> impl Iterator<Item = (usize, &'a str)> + use<'a> {
        self.gradebook.headings().enumerate()
    }

    /// The column of the assignment with this title, if there is one.
    fn titled(&self, title: &str) -> Result<Option<usize>, Phrase> {
        let title = names::composed(title);
        let is_titled = |&(column, heading): &(usize, &str)| match title_of(heading) {
            Some(own) => names::composed(own) == title,
            // A column that was added by hand has no id yet; one of notes has no maximum either.
            None => names::composed(heading) == title && self.maximum(column).is_ok(),
        };
        Wanted::one_of(&title, self.columns().filter(is_titled).collect())
    }

    fn existing(&self, column: usize) -> Result<Column, Phrase> {
        let maximum = self.maximum(column)?;
        let mut marks =
            self.gradebook.rows.iter().map(|&row: &usize| self.gradebook.text(row, column));
        let is_label = |mark: &&str| {
            mark.contains(char::is_alphabetic)
                && !KEPT.iter().any(|kept: &&str| kept.eq_ignore_ascii_case(mark))
        };
        if let Some(label) = marks.find(is_label) {
            return Err(phrase!("grade.scale", labels = excerpt(label)));
        }
        Ok(Column {
            place: TargetColumn::Existing(column),
            maximum,
            kept: KEPT,
            advice: Vec::new(),
        })
    }

    fn added(&self, wanted: &Wanted) -> Result<Column, Phrase> {
        let title = wanted.title.trim();
        // The importer would take the number of `Quiz (2)` for another assignment's id.
        if title.is_empty() || title_of(title).is_some() {
            return Err(phrase!(
                "grade.no-new-column",
                title = Text(title),
                titled = !title.is_empty()
            ));
        }
        // The importer drops as many columns after `Section` as the teacher has columns of notes,
        // so a new one goes after those: before the first assignment, or else the first total.
        let is_assignment = |&(column, heading): &(usize, &str)| {
            title_of(heading).is_some() && self.maximum(column).is_ok()
        };
        let next = self.columns().find(is_assignment);
        let next = next.or_else(|| self.columns().find(|(_, heading)| TOTAL.is_match(heading)));
        let has_comma = self.columns().any(|(column, _): (usize, &str)| {
            self.maximum(column).is_ok_and(|maximum: Maximum| maximum.has_comma)
        });
        let maximum = Maximum { points: wanted.total.clone(), has_comma };
        let mut cells = vec![(0, showwork_render::inert_text(title))];
        cells.extend(self.maxima.map(|row: usize| (row, maximum.share(&1.into()))));
        let (title, total) = (Text(title), Text(decimal(wanted.total)));
        Ok(Column {
            place: TargetColumn::New {
                at: next.map_or(self.columns().count(), |(at, _)| at),
                cells,
            },
            maximum,
            kept: KEPT,
            advice: vec![phrase!("grade.new-column", title, total)],
        })
    }
}
