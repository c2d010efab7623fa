//! Looks up the students of a class by id, login, email address, number or name.

use std::collections::HashMap;

use showwork_input::Student;

use super::names;
use crate::class::folder_name;

/// Who has each key, without regard to case.
#[derive(Default)]
pub struct Index(HashMap<String, Vec<usize>>);

impl Index {
    /// Holders are added in order.
    pub fn add(&mut self, key: &str, holder: usize) {
        let holders = self.0.entry(names::composed(key).to_lowercase()).or_default();
        holders.extend((!key.is_empty() && holders.last() != Some(&holder)).then_some(holder));
    }

    pub fn all(&self, key: &str) -> &[usize] {
        self.0.get(&names::composed(key).to_lowercase()).map_or(&[], Vec::as_slice)
    }

    pub fn only(&self, key: &str) -> Option<usize> {
        only(self.all(key).iter().copied())
    }
}

/// The common value of the items, if there are any and all are equal.
pub fn only<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Option<T> {
    let mut items = items.into_iter();
    let first = items.next()?;
    items.all(|item: T| item == first).then_some(first)
}

pub struct Directory<'a> {
    pub students: &'a [Student],
    ids: Index,
    identifiers: Index,
    numbers: Index,
    names: Index,
}

impl<'a> Directory<'a> {
    pub fn new(students: &'a [Student]) -> Self {
        let [mut ids, mut identifiers, mut numbers, mut names]: [Index; 4] = Default::default();
        for (at, student) in students.iter().enumerate() {
            ids.add(&student.id, at);
            ids.add(&folder_name(&student.id), at);
            student.identifiers().for_each(|id: &str| identifiers.add(id, at));
            student.lms_id.iter().for_each(|number: &String| numbers.add(number, at));
            names::spellings(&student.name).iter().for_each(|name: &String| names.add(name, at));
        }
        Self { students, ids, identifiers, numbers, names }
    }

    /// By an id, a login or an email address.
    pub fn by_id(&self, id: &str) -> Option<usize> {
        self.ids.only(id).or_else(|| self.by_identifier(id))
    }

    /// The same, but never by a learning system's number.
    pub fn by_identifier(&self, id: &str) -> Option<usize> {
        self.identifiers.only(id)
    }

    /// The student who was listed with this number of a learning system's.
    pub fn by_number(&self, number: &str) -> Option<usize> {
        self.numbers.only(number)
    }

    /// The number could match another student's by chance, so the name must agree too.
    pub fn by_number_and_name(&self, number: &str, name: &str) -> Option<usize> {
        let mut numbered = self.by_number(number).into_iter().chain(self.by_id(number));
        numbered.find(|&at: &usize| names::agree(name, &self.students[at].name))
    }

    pub fn by_name(&self, name: &str) -> &[usize] {
        self.names.all(&names::joined(name))
    }
}
