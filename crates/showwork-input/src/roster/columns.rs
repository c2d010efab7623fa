//! Which columns of a roster tell who a student is.

use showwork_trace::Phrase;

use super::headings::{COUNTER, Headings, IDS, plain};
use super::moodle::{self, GradingWorksheet};
use super::{Lms, Student, text_in};
use crate::grid::Written;

pub struct Columns {
    pub lms: Option<Lms>,
    pub group: Option<usize>,
    pub is_anonymous: bool,
    /// The learning system's own numbers.
    number: Option<usize>,
    /// Ids and logins, the likeliest first.
    ids: Vec<usize>,
    /// What serves as the id of a student who has none: addresses, or else the rows' numbers.
    spare_id: Option<usize>,
    names: Vec<usize>,
    /// A second list stands beside the first.
    is_doubled: bool,
    /// It has Moodle's headings.
    is_moodles: bool,
}

impl Columns {
    /// If the first of `rows` is the headings.
    pub fn find(rows: &[Vec<Written>]) -> Option<Self> {
        let headings = Headings::new(&rows[0]);
        let is_used = |&column: &usize| {
            rows[1..].iter().any(|row: &Vec<Written>| !text_in(row, column).is_empty())
        };
        let (ids, names, addresses) = (headings.all(IDS), headings.names(), headings.addresses());
        // Without names, a bare column of numbers is no sign of a class list.
        let counter = headings.first(COUNTER).filter(|_| !names.is_empty());
        let is_headed = !ids.is_empty() || !addresses.is_empty() || counter.is_some();
        // An address such as `ann@email.org` is no heading.
        let is_entry = rows[0].iter().any(|cell: &Written| cell.text.contains('@'));
        let address = addresses.into_iter().find(is_used);
        let mut columns = Self {
            lms: None,
            group: None,
            is_anonymous: false,
            number: None,
            is_moodles: headings.first(moodle::MAXIMUM).is_some(),
            spare_id: address.or(counter.filter(|_| !ids.iter().any(is_used))),
            is_doubled: [&ids, &names].iter().all(|columns: &&Vec<usize>| {
                columns.first().is_some_and(|&column: &usize| headings.is_repeated(column))
            }),
            ids,
            names,
        };
        if let Some(worksheet) = GradingWorksheet::recognise(rows) {
            columns.lms = Some(Lms::Moodle);
            columns.number = Some(0);
            columns.group = worksheet.group;
            columns.is_anonymous = worksheet.is_anonymous;
            if columns.names.is_empty() {
                columns.names = vec![if worksheet.is_anonymous { 0 } else { 1 }];
            }
        } else if !is_headed || (is_entry && !columns.has_names()) {
            return None;
        } else {
            columns.lms = system_of(&rows[0], &headings);
            columns.number = headings.first(&["id"]).filter(|_| columns.lms == Some(Lms::Canvas));
        }
        columns.ids.retain(|&column: &usize| Some(column) != columns.number);
        Some(columns)
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    pub fn tells_who(&self, column: usize) -> bool {
        let mut columns = self.number.iter().chain(&self.ids).chain(&self.names);
        columns.any(|&other: &usize| other == column) || self.spare_id == Some(column)
    }

    pub fn remarks(&self) -> Vec<Phrase> {
        let remarks = [
            (!self.has_names(), "roster.no-names"),
            (self.is_doubled, "roster.two-lists"),
            (self.is_moodles && self.lms.is_none(), "roster.altered-worksheet"),
        ];
        remarks.into_iter().filter(|(holds, _)| *holds).map(|(_, key)| Phrase::new(key)).collect()
    }

    /// Canvas describes its assignments in rows between the headings and the students.
    pub fn is_part_of_headings(&self, row: &[Written]) -> bool {
        self.lms == Some(Lms::Canvas)
            && self.number.is_some_and(|column: usize| text_in(row, column).is_empty())
            && ["", "pointspossible"].contains(&plain(text_in(row, 0)).as_str())
            && self.ids.iter().all(|&column: &usize| text_in(row, column).is_empty())
    }

    pub fn is_test_student(&self, student: &Student) -> bool {
        self.lms == Some(Lms::Canvas)
            && ["Student, Test", "Student Test", "Test Student"].contains(&student.name.as_str())
    }

    /// The id is empty if the row has none.
    pub fn student(&self, row: &[Written]) -> Student {
        let text = |&column: &usize| match self.lms {
            Some(Lms::Brightspace) => text_in(row, column).trim_start_matches('#'),
            _ => text_in(row, column),
        };
        let is_given = |text: &&str| !text.is_empty();
        let number = self.number.as_ref().map(text).and_then(|text: &str| match self.lms {
            Some(Lms::Moodle) => moodle::participant(text).map(|(_, number)| number),
            _ => Some(text).filter(is_given),
        });
        let addresses = (0..row.len())
            .map(|column: usize| text_in(row, column))
            .filter(|text: &&str| text.contains('@') && !text.contains(char::is_whitespace));
        let mut aliases: Vec<&str> = self.ids.iter().map(text).filter(is_given).collect();
        let id = number.or(aliases.first().copied()).or(self.spare_id.as_ref().map(text));
        aliases.extend(addresses);
        aliases.retain(|&alias: &&str| Some(alias) != id);
        aliases.dedup();
        let words = self.names.iter().map(text).flat_map(str::split_whitespace);
        Student {
            id: id.unwrap_or_default().to_owned(),
            name: words.collect::<Vec<&str>>().join(" "),
            lms_id: number.map(str::to_owned),
            aliases: aliases.into_iter().map(str::to_owned).collect(),
        }
    }
}

/// The systems whose gradebooks have the same headings in every language.
fn system_of(row: &[Written], headings: &Headings) -> Option<Lms> {
    let has = |wanted: &[&str]| headings.first(wanted).is_some();
    let begins = |first: &[&str]| {
        (0..first.len()).all(|at: usize| text_in(row, at).eq_ignore_ascii_case(first[at]))
    };
    if (begins(&["Student", "ID"]) || begins(&["LastName", "FirstName", "ID"]))
        && has(&["section", "sisuserid"])
    {
        Some(Lms::Canvas)
    } else if has(&["endoflineindicator"]) {
        Some(Lms::Brightspace)
    } else {
        (has(&["username"]) && has(&["lastaccess"]) && has(&["availability"]))
            .then_some(Lms::Blackboard)
    }
}
