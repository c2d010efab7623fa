//! The teacher's own Moodle or Canvas file. Only its marks are touched; every other byte stays.

use std::collections::HashMap;
use std::ops::Range;

use showwork_input::{Grid, Lms, Roster, Written, decode, plain_heading};
use showwork_number::Number;
use showwork_render::inert_text;
use showwork_trace::{Phrase, phrase};

use super::gradebook::decimal;

/// Moodle's "Grade" and "Maximum grade" in the languages where they are known. In others, the mark
/// stands before the column that has the same number for everyone.
const GRADE: [&str; 2] = ["grade", "оценка"];
const MAXIMUM: [&str; 2] = ["maximumgrade", "максимальнаяоценка"];

/// Canvas's own columns, before those of the assignments.
const CANVAS_OWN: [&str; 6] =
    ["student", "id", "sisuserid", "sisloginid", "integrationid", "section"];

pub struct LmsFile {
    pub lms: Lms,
    pub roster: Roster,
    bytes: Vec<u8>,
    delimiter: u8,
    /// Where each field of each line stands.
    lines: Vec<Vec<Range<usize>>>,
}

/// A student's share of the points, and whether they handed anything in.
pub struct Share {
    pub share: Number,
    pub is_absent: bool,
}

fn fields(bytes: &[u8], delimiter: u8) -> Vec<Vec<Range<usize>>> {
    let (mut lines, mut line, mut start, mut quoted) = (Vec::new(), Vec::new(), 0, false);
    for (at, &byte) in bytes.iter().chain(b"\n").enumerate() {
        quoted ^= byte == b'"';
        if !quoted && [delimiter, b'\r', b'\n'].contains(&byte) {
            line.push(start..at);
            start = at + 1;
            if byte != delimiter {
                lines.push(std::mem::take(&mut line));
            }
        }
    }
    lines.retain(|line: &Vec<Range<usize>>| line.len() > 1);
    lines
}

impl LmsFile {
    pub fn read(bytes: Vec<u8>) -> Result<Self, Phrase> {
        let roster = Roster::from_bytes(&bytes)?;
        let lms = roster
            .lms
            .filter(|_| !Grid::is_workbook(&bytes))
            .ok_or_else(|| phrase!("grade.not-lms"))?;
        // UTF-16 has no single bytes to find the fields by.
        let bytes = if bytes.contains(&0) { decode(&bytes)?.into_bytes() } else { bytes };
        let fits = |&delimiter: &u8| {
            fields(&bytes, delimiter).iter().any(|line| line.len() == roster.headings.len())
        };
        let delimiter = [b',', b';', b'\t'].into_iter().find(fits).unwrap_or(b',');
        Ok(Self { lms, lines: fields(&bytes, delimiter), roster, bytes, delimiter })
    }

    fn text(&self, line: &[Range<usize>], column: usize) -> String {
        let field =
            line.get(column).map_or(&[][..], |field: &Range<usize>| &self.bytes[field.clone()]);
        String::from_utf8_lossy(field).trim_matches(['"', ' ', '\u{feff}']).to_owned()
    }

    /// The system's number of the student on this line; empty for any other line.
    fn number(&self, line: &[Range<usize>]) -> String {
        let text = self.text(line, self.roster.id_column);
        text[text.trim_end_matches(|c: char| c.is_ascii_digit()).len()..].to_owned()
    }

    fn column(&self, names: &[&str]) -> Option<usize> {
        self.roster
            .headings
            .iter()
            .position(|heading: &String| names.contains(&plain_heading(heading).as_str()))
    }

    /// `shares` are by the system's numbers. `total` is the maximum where the file has none.
    pub fn filled(
        &self,
        title: &str,
        total: &Number,
        shares: &HashMap<String, Share>,
    ) -> Result<Vec<u8>, Phrase> {
        let is_student = |line: &&Vec<Range<usize>>| !self.number(line).is_empty();
        let (column, maximum) = match self.lms {
            Lms::Moodle => {
                let is_maximum = |&column: &usize| {
                    let mut texts =
                        self.lines.iter().filter(is_student).map(|line| self.text(line, column));
                    texts.next().is_some_and(|first: String| {
                        number(&first).is_some()
                            && first.contains(['.', ','])
                            && texts.all(|text: String| text == first)
                    })
                };
                let maximum = self
                    .column(&MAXIMUM)
                    .or_else(|| (2..self.roster.headings.len()).rfind(is_maximum));
                let column = self.column(&GRADE).or(maximum.map(|maximum: usize| maximum - 1));
                let first = self.lines.iter().find(is_student);
                (
                    Some(column.ok_or_else(|| phrase!("grade.no-grade-column"))?),
                    first.zip(maximum).map(|(line, at)| self.text(line, at)),
                )
            }
            Lms::Canvas => {
                let column = self.canvas_column(title);
                let possible = self.lines.iter().find(|line| self.is_points_possible(line));
                (column, possible.zip(column).map(|(line, at)| self.text(line, at)))
            }
        };
        let is_unreadable = |text: &&String| !text.is_empty() && number(text).is_none();
        if let Some(text) = maximum.as_ref().filter(is_unreadable) {
            return Err(phrase!("grade.bad-maximum", text = showwork_input::excerpt(text)));
        }
        let comma = maximum.as_ref().is_some_and(|text: &String| text.contains(','));
        let maximum =
            maximum.as_deref().and_then(number).filter(|maximum: &Number| !maximum.is_zero());
        let maximum = maximum.unwrap_or_else(|| total.clone());
        let mark = |share: &Number| {
            let text = decimal(&(share * &maximum));
            if comma && text.contains('.') {
                format!("\"{}\"", text.replace('.', ","))
            } else {
                text
            }
        };
        let (mut out, mut copied) = (Vec::new(), 0);
        for (at, line) in self.lines.iter().enumerate() {
            let field = column.and_then(|column: usize| line.get(column));
            // A mark that the teacher gave for work on paper is not overwritten with a zero.
            let is_marked = column.is_some_and(|column: usize| !self.text(line, column).is_empty());
            let share = shares
                .get(&self.number(line))
                .filter(|share: &&Share| !(share.is_absent && is_marked));
            let new = share.map(|share: &Share| mark(&share.share));
            let (place, text) = match (field, new) {
                (Some(field), Some(new)) => (field.clone(), new),
                (_, new) if column.is_none() => {
                    let text = match at {
                        0 => format!("\"{}\"", inert_text(title).replace('"', "\"\"")),
                        _ if self.is_points_possible(line) => decimal(total),
                        _ => new.unwrap_or_default(),
                    };
                    // Canvas ignores what follows its own totals, so a new column comes before them.
                    let end = line[line.len().min(self.canvas_own_columns()) - 1].end;
                    (end..end, format!("{}{text}", char::from(self.delimiter)))
                }
                _ => continue,
            };
            out.extend([&self.bytes[copied..place.start], text.as_bytes()].concat());
            copied = place.end;
        }
        out.extend(&self.bytes[copied..]);
        Ok(out)
    }

    fn is_points_possible(&self, line: &[Range<usize>]) -> bool {
        self.text(line, 0) == "Points Possible"
    }

    fn canvas_own_columns(&self) -> usize {
        let is_own = |heading: &String| CANVAS_OWN.contains(&plain_heading(heading).as_str());
        self.roster.headings.iter().rposition(is_own).map_or(1, |last: usize| last + 1)
    }

    /// The column `Title (id)` of this assignment.
    fn canvas_column(&self, title: &str) -> Option<usize> {
        let is_named = |heading: &String| {
            let name = heading.rsplit_once(" (").map_or(heading.as_str(), |(name, _)| name);
            [name, heading].map(plain_heading).contains(&plain_heading(title))
        };
        self.roster
            .headings
            .iter()
            .rposition(is_named)
            .filter(|&at: &usize| at >= self.canvas_own_columns())
    }
}

fn number(text: &str) -> Option<Number> {
    Written::from(text)
        .number()
        .ok()
        .map(|typed| typed.value.number)
        .filter(|number: &Number| number.as_rational().is_some())
}
