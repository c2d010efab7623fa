//! Which student of the class each row of a learning system's gradebook stands for.

use std::collections::HashMap;

use showwork_input::{Lms, Roster, Student};

use super::System;
use crate::grade::directory::{Directory, Index, only};
use crate::grade::names;

/// Rows are numbered from 0 here, and only students' rows are counted.
pub struct Enrolment {
    pub roster: Roster,
    lms: Lms,
    /// For each row.
    students: Vec<Option<usize>>,
    /// For each student.
    rows: Vec<Option<usize>>,
    numbers: Index,
    /// The rows of each group, by its name without spaces or signs.
    groups: HashMap<String, Vec<usize>>,
}

fn is_address(id: &str) -> bool {
    id.contains('@')
}

/// By an id, a login or an address, or by the system's number with the name.
fn identified(listed: &Student, directory: &Directory) -> Option<usize> {
    let namesakes = directory.by_name(&listed.name);
    let holder = |id: &str| {
        // Two lists may number their students differently, but an address is one person's.
        let is_credible =
            |at: &usize| is_address(id) || namesakes.is_empty() || namesakes.contains(at);
        directory.by_identifier(id).filter(is_credible)
    };
    let holders: Vec<usize> = listed.identifiers().filter_map(holder).collect();
    if holders.is_empty() {
        return directory.by_number_and_name(listed.lms_id.as_ref()?, &listed.name);
    }
    only(&holders).or_else(|| only(holders.iter().filter(|at| namesakes.contains(at)))).copied()
}

impl Enrolment {
    /// `is_class_anonymous`: the class was assigned from an anonymous gradebook, and so has its
    /// numbers. In any other class those numbers say nothing.
    pub fn new(roster: Roster, lms: Lms, directory: &Directory, is_class_anonymous: bool) -> Self {
        let (mut numbers, mut groups) = (Index::default(), HashMap::<String, Vec<usize>>::new());
        for (row, listed) in roster.students.iter().enumerate() {
            listed.lms_id.iter().for_each(|number: &String| numbers.add(number, row));
            if let Some(column) = roster.group_column {
                let group = names::joined(roster.text(roster.rows[row], column));
                groups.entry(group).or_default().push(row);
            }
        }
        let (students, rows) =
            (vec![None; roster.students.len()], vec![None; directory.students.len()]);
        let mut enrolment = Self { roster, lms, students, rows, numbers, groups };
        if enrolment.is_anonymous() && is_class_anonymous {
            enrolment.match_rows(|listed: &Student| directory.by_number(listed.lms_id.as_ref()?));
        } else {
            enrolment.match_rows(|listed: &Student| identified(listed, directory));
            enrolment.match_names(directory);
        }
        enrolment
    }

    /// Matches the rows that are left. A student whom two of them claim gets neither.
    fn match_rows(&mut self, student_of: impl Fn(&Student) -> Option<usize>) {
        let mut claims: HashMap<usize, Vec<usize>> = HashMap::new();
        for (row, listed) in self.roster.students.iter().enumerate() {
            if let Some(student) = student_of(listed).filter(|_| self.students[row].is_none()) {
                claims.entry(student).or_default().push(row);
            }
        }
        for (student, rows) in claims {
            only(rows).into_iter().for_each(|row: usize| self.link(row, student));
        }
    }

    /// Matches the remaining rows by name. If the two lists share addresses or ids, a student with
    /// the same name but a different one is someone else.
    fn match_names(&mut self, directory: &Directory) {
        let known = self.roster.students.iter().flat_map(Student::identifiers);
        let mut shared: Vec<bool> = known
            .filter(|id: &&str| directory.by_identifier(id).is_some())
            .map(is_address)
            .collect();
        shared.sort_unstable();
        shared.dedup();
        let has = |student: &Student, address: bool| {
            student.identifiers().any(|id: &str| is_address(id) == address)
        };
        self.match_rows(|listed: &Student| {
            let &student = only(directory.by_name(&listed.name))?;
            let differs = |&address: &bool| {
                has(listed, address) && has(&directory.students[student], address)
            };
            (!shared.iter().any(differs)).then_some(student)
        });
    }

    /// Does nothing if the row or the student is matched already.
    pub fn link(&mut self, row: usize, student: usize) {
        if self.students[row].is_none() && self.rows[student].is_none() {
            (self.students[row], self.rows[student]) = (Some(student), Some(row));
        }
    }

    pub fn system(&self) -> &'static dyn System {
        super::system(self.lms)
    }

    pub fn is_of(&self, system: &dyn System) -> bool {
        self.system().name() == system.name()
    }

    pub fn is_anonymous(&self) -> bool {
        self.roster.is_anonymous
    }

    /// Who the gradebook says is in this row.
    pub fn listed(&self, row: usize) -> &Student {
        &self.roster.students[row]
    }

    pub fn student_in(&self, row: usize) -> Option<usize> {
        self.students[row]
    }

    pub fn row_of(&self, student: usize) -> Option<usize> {
        self.rows[student]
    }

    pub fn row_numbered(&self, number: &str) -> Option<usize> {
        self.numbers.only(number)
    }

    /// The members of a group who are in the class; none if the name may be that of two groups.
    pub fn group(&self, name: &str) -> Option<Vec<usize>> {
        // A download drops some signs from a name, but `Team 1.1` is still not `Team 11`.
        let (column, joined) = (self.roster.group_column?, names::joined(name));
        let rows = self.groups.get(&joined).filter(|_| !joined.is_empty())?;
        let group_of =
            |&row: &usize| names::composed(self.roster.text(self.roster.rows[row], column));
        let (is_alone, name) = (only(rows.iter().map(group_of)).is_some(), names::composed(name));
        let rows = rows.iter().filter(|row: &&usize| is_alone || group_of(row) == name);
        Some(rows.filter_map(|&row: &usize| self.students[row]).collect())
    }

    /// Those who have no group, where others have.
    pub fn ungrouped(&self) -> Option<Vec<usize>> {
        Some(self.groups.get("")?.iter().filter_map(|&row: &usize| self.students[row]).collect())
    }
}
