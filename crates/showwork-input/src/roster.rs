//! A list of students, as registrars, Moodle and Canvas write it.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use showwork_trace::{Count, Phrase, phrase};

use crate::grid::{Grid, Written};
use crate::text::{decode, excerpt};

/// Titles and notes may stand above the headings, in so many rows.
const LONGEST_PREAMBLE: usize = 30;

/// Headings, in lower case and without spaces or signs; the likeliest first.
const IDS: [&str; 22] = [
    "id",
    "studentid",
    "idnumber",
    "studentnumber",
    "studentno",
    "sisuserid",
    "sid",
    "идентификатор",
    "индивидуальныйномер",
    "номерзачетки",
    "номерзачетнойкнижки",
    "зачетка",
    "зачетнаякнижка",
    "номерстуденческогобилета",
    "студенческийбилет",
    "шифр",
    "код",
    "username",
    "sisloginid",
    "login",
    "логин",
    "номер",
];
const NAMES: [&str; 9] = [
    "name",
    "fullname",
    "studentname",
    "student",
    "фио",
    "фамилияимяотчество",
    "полноеимя",
    "студент",
    "обучающийся",
];
const NAME_PARTS: [&str; 8] =
    ["firstname", "givenname", "lastname", "surname", "familyname", "фамилия", "имя", "отчество"];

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lms {
    Moodle,
    Canvas,
}

#[derive(Clone, Debug)]
pub struct Roster {
    pub students: Vec<Student>,
    /// The system that exported it.
    pub lms: Option<Lms>,
    pub headings: Vec<String>,
    pub id_column: usize,
}

struct Columns {
    id: usize,
    name: Vec<usize>,
    other_ids: Vec<usize>,
    lms: Option<Lms>,
}

impl Roster {
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Phrase> {
        let sheets = match Grid::is_workbook(bytes) {
            true => Grid::from_workbook(bytes)?,
            false => vec![Grid::from_csv(&decode(bytes)?)?],
        };
        let headed = sheets.iter().find_map(|Grid(rows)| {
            let candidates = 0..rows.len().min(LONGEST_PREAMBLE);
            candidates
                .into_iter()
                .find_map(|at: usize| Some((rows, at, Columns::find(&rows[at..])?)))
        });
        let (rows, top, columns) = headed.ok_or_else(|| phrase!("roster.no-columns"))?;
        let mut students: Vec<Student> = Vec::new();
        let mut seen: HashMap<String, usize> = HashMap::new();
        for (row, entries) in rows.iter().enumerate().skip(top + 1) {
            // Joined lists repeat their headings.
            let Some(student) = columns.student(entries).filter(|_| *entries != rows[top]) else {
                continue;
            };
            if student.id.is_empty() {
                return Err(phrase!(
                    "roster.no-id",
                    row = Count(row + 1),
                    name = excerpt(&student.name)
                ));
            }
            // Ids name folders, and on some systems case does not tell those apart.
            match seen.get(&student.id.to_lowercase()).map(|&at: &usize| &students[at]) {
                Some(other) if *other == student => {}
                Some(other) => {
                    let (first, second) = (excerpt(&other.name), excerpt(&student.name));
                    return Err(phrase!(
                        "roster.same-id",
                        row = Count(row + 1),
                        id = excerpt(&student.id),
                        first,
                        second
                    ));
                }
                None => {
                    seen.insert(student.id.to_lowercase(), students.len());
                    students.push(student);
                }
            }
        }
        if students.is_empty() {
            return Err(phrase!("roster.empty"));
        }
        let headings = rows[top].iter().map(|cell: &Written| cell.text.clone()).collect();
        Ok(Self { students, lms: columns.lms, headings, id_column: columns.id })
    }
}

/// A heading as the lists above have it.
pub fn plain_heading(text: &str) -> String {
    let text = text.to_lowercase().replace('ё', "е").replace('№', "номер");
    text.chars().filter(|c: &char| c.is_alphanumeric()).collect()
}

/// N of Moodle's `Participant N`, in any language.
fn participant(text: &str) -> Option<&str> {
    let word = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_word =
        word.chars().count() > 2 && !word.contains(|c: char| c.is_ascii_digit() || c == '@');
    Some(&text[word.len()..]).filter(|number: &&str| is_word && !number.is_empty())
}

impl Columns {
    /// If the first of `rows` is the headings.
    fn find(rows: &[Vec<Written>]) -> Option<Self> {
        let headings: Vec<String> =
            rows[0].iter().map(|cell: &Written| plain_heading(&cell.text)).collect();
        let at = |wanted: &&str| headings.iter().position(|heading: &String| heading == wanted);
        let mut ids: Vec<usize> = IDS.iter().filter_map(at).collect();
        let mut parts: Vec<usize> = NAME_PARTS.iter().filter_map(at).collect();
        parts.sort_unstable();
        let name = match NAMES.iter().find_map(at) {
            // `name` beside `surname` is the first name.
            Some(whole) if parts.len() == 1 => vec![whole.min(parts[0]), whole.max(parts[0])],
            Some(whole) => vec![whole],
            None => parts,
        };
        let first_entries = rows[1..].iter().filter_map(|row: &Vec<Written>| row.first());
        let mut numbered = first_entries.filter(|cell: &&Written| !cell.is_empty()).peekable();
        let is_moodle = headings.iter().filter(|heading: &&String| !heading.is_empty()).count() > 3
            && (ids.first() != Some(&0) || headings[0] == "идентификатор")
            && numbered.peek().is_some()
            && numbered.all(|cell: &Written| participant(&cell.text).is_some());
        if is_moodle {
            ids.retain(|&column: &usize| column != 0);
            let name = if name.is_empty() { vec![1] } else { name };
            return Some(Self { id: 0, name, other_ids: ids, lms: Some(Lms::Moodle) });
        }
        let is_canvas = headings.starts_with(&["student".into(), "id".into()])
            && at(&"section").or(at(&"sisuserid")).is_some();
        let email = headings
            .iter()
            .position(|heading: &String| heading.contains("email") || heading.contains("почт"));
        // A bare "№" counts the rows, so it is the id only if nothing else is.
        let counter = at(&"номер");
        ids.retain(|&column: &usize| Some(column) != counter);
        let id = ids.first().copied().or(email).or(counter).filter(|_| !name.is_empty())?;
        ids.retain(|&column: &usize| column != id);
        Some(Self { id, name, other_ids: ids, lms: is_canvas.then_some(Lms::Canvas) })
    }

    fn student(&self, row: &[Written]) -> Option<Student> {
        // `="007"` is how a CSV file keeps leading zeros from a spreadsheet.
        let text = |column: &usize| {
            let text = row.get(*column).map_or("", |cell: &Written| cell.text.as_str());
            text.strip_prefix("=\"").and_then(|rest: &str| rest.strip_suffix('"')).unwrap_or(text)
        };
        let words = self.name.iter().map(text).flat_map(str::split_whitespace);
        let name = words.collect::<Vec<&str>>().join(" ");
        let id = text(&self.id);
        let id = if self.lms == Some(Lms::Moodle) { participant(id).unwrap_or(id) } else { id };
        let is_nobody = match self.lms {
            Some(Lms::Canvas) => id.is_empty() || name == "Student, Test",
            _ => id.is_empty() && name.is_empty(),
        };
        let emails = row.iter().map(|cell: &Written| cell.text.as_str());
        let emails = emails.filter(|text: &&str| text.contains('@') && !text.contains(' '));
        let mut aliases: Vec<String> =
            self.other_ids.iter().map(text).chain(emails).map(str::to_owned).collect();
        aliases.retain(|alias: &String| !alias.is_empty() && alias != id);
        aliases.dedup();
        (!is_nobody).then(|| Student {
            id: id.to_owned(),
            name,
            lms_id: self.lms.map(|_| id.to_owned()),
            aliases,
        })
    }
}
