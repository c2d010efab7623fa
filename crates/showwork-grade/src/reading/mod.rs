//! Works out which cell or result each item of an answer refers to.

mod names;
mod untagged;

use std::collections::BTreeMap;

use foldhash::HashMap;
use indexmap::IndexMap;
use showwork_input::{Answer, Written};
use showwork_number::{Typed, Value};
use showwork_trace::{Cell, Name, Phrase, Role, Trace};

use crate::worksheet::{Stamp, Tag};

/// What a student wrote for one cell, and the number that it was read as.
#[derive(Clone, Debug)]
pub struct StudentEntry {
    pub written: Written,
    pub number: Result<Typed, Phrase>,
}

impl From<Written> for StudentEntry {
    fn from(written: Written) -> Self {
        Self { number: written.number(), written }
    }
}

/// A place in the working's tables: table, row, column.
pub type TablePlace = [usize; 3];

/// An answer sorted into cells, results and operations, as far as that is possible without knowing
/// the student's choices.
#[derive(Default)]
pub struct Reading {
    pub stamp: Option<Stamp>,
    /// Cells given by their id, or by the name that a page shows.
    pub named: Vec<(String, StudentEntry)>,
    /// An empty one was asked for and left blank.
    pub results: IndexMap<String, Written>,
    pub places: BTreeMap<TablePlace, StudentEntry>,
    /// By the number of the table that they lead to.
    pub operations: BTreeMap<usize, String>,
}

/// The answer's numbers, assigned to the cells of one run.
#[derive(Default)]
pub struct StudentEntries {
    pub cells: HashMap<Name, StudentEntry>,
    /// The value that a cell was miscopied as, where the tables repeat it.
    pub recopied: HashMap<Name, Value>,
    /// Places that should repeat an earlier one, or hold a 0 or a 1, and do not.
    pub miscopies: Vec<Miscopy>,
    /// Names that match no cell.
    pub unknown: Vec<String>,
    /// How many numbers are in places that this run leaves empty.
    pub strays: usize,
}

pub struct Miscopy {
    pub place: TablePlace,
    pub typed: String,
    pub original: Option<Name>,
    pub expected: Value,
}

impl Reading {
    pub fn new(answer: &Answer, key: &Trace, open_questions: &[&str]) -> Self {
        let mut reading = Self { stamp: Stamp::of(answer), ..Self::default() };
        let mut is_tagged = false;
        for row in &answer.grid.0 {
            if let Some((at, tag)) =
                row.iter().enumerate().find_map(|(at, cell)| Some((at, Tag::read(&cell.text)?)))
            {
                is_tagged = true;
                reading.add_row(tag, row.get(at + 1), row.get(at + 2..).unwrap_or_default());
            }
        }
        // On a worksheet, a line such as "Solve Ax = f" is part of the task, not an answer.
        if !is_tagged {
            reading.places = untagged::align(&answer.grid, key);
            names::sort(&mut reading, &answer.named, key, open_questions);
        }
        reading
    }

    fn add_row(&mut self, tag: Tag, label: Option<&Written>, cells: &[Written]) {
        // A worksheet has dots and carets where nothing is asked, and students put dashes there.
        let is_filled = |cell: &&Written| cell.text.contains(|c: char| !".^?-–—·_".contains(c));
        let filled: Vec<&Written> = cells.iter().filter(is_filled).collect();
        let joined = || match filled.as_slice() {
            [only] => (*only).clone(),
            several => {
                several.iter().map(|cell| format!("{} & ", cell.text)).collect::<String>().into()
            }
        };
        match tag {
            Tag::Row { table, row } => {
                let entries = cells.iter().enumerate().filter(|(_, cell)| is_filled(cell));
                self.places.extend(
                    entries.map(|(column, cell)| ([table, row, column], cell.clone().into())),
                );
            }
            Tag::Cell => self.named.extend(
                label.zip(filled.first()).map(|(id, &cell)| (id.text.clone(), cell.clone().into())),
            ),
            Tag::Operation(table) => {
                self.operations.extend(filled.first().map(|cell| (table, cell.text.clone())))
            }
            Tag::Result { name, row: None } => _ = self.results.insert(name, joined()),
            Tag::Result { name, row: Some(_) } => {
                let rows = self.results.entry(name).or_default();
                rows.text = format!("{}\n{}", rows.text, joined().text).trim().to_owned();
            }
        }
    }

    pub fn numbers(&self) -> impl Iterator<Item = &Typed> {
        self.named
            .iter()
            .map(|(_, entry)| entry)
            .chain(self.places.values())
            .filter_map(|entry| entry.number.as_ref().ok())
    }

    /// Assigns the numbers to cells. The tables of the run `layout` say which cell is in each
    /// place.
    pub fn entries(
        &self,
        layout: &Trace,
        agree: impl Fn(&Typed, &Value) -> bool,
    ) -> StudentEntries {
        let mut entries = StudentEntries::default();
        let tables = if self.places.is_empty() { Vec::new() } else { layout.working_tables() };
        for (&place @ [table, row, column], entry) in &self.places {
            let cell = tables
                .get(table)
                .and_then(|table| table.entry(row, column))
                .map_or(Cell::BLANK, |entry| entry.cell);
            let record = layout.record(cell);
            let first = record
                .and_then(|record| entries.cells.get(&record.name))
                .and_then(|first| first.number.as_ref().ok());
            let expected = match (record, first) {
                (_, Some(first)) => first.value.clone(),
                (Some(record), None)
                    if record.role != Role::Given || !entries.cells.contains_key(&record.name) =>
                {
                    entries.cells.insert(record.name.clone(), entry.clone());
                    continue;
                }
                _ => layout.value(cell).clone(),
            };
            let Ok(typed) = &entry.number else { continue };
            if agree(typed, &expected) || first.is_some_and(|first| agree(first, &typed.value)) {
                continue;
            }
            if cell == Cell::BLANK {
                // A worksheet prints its zeros and ones in the spare steps too.
                entries.strays += usize::from(!typed.value.number.is_one());
                continue;
            }
            let original = record.map(|record| record.name.clone());
            entries.recopied.extend(original.clone().map(|name| (name, typed.value.clone())));
            entries.miscopies.push(Miscopy {
                place,
                typed: entry.written.text.clone(),
                original,
                expected,
            });
        }
        let mut shown_as = None;
        for (name, entry) in &self.named {
            match names::cell(name, layout, &mut shown_as) {
                Some(name) => _ = entries.cells.insert(name, entry.clone()),
                None => entries.unknown.push(name.clone()),
            }
        }
        entries
    }
}
