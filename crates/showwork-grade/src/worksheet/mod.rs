//! The blank sheet: which places are given, and which are asked for.
//!
//! It must not reveal the student's choices, such as the pivots. So a place is filled in or struck
//! out only if it is the same for all of them.

mod layout;
mod tags;

use foldhash::HashSet;
use showwork_input::Asked;
use showwork_methods::Working;
use showwork_trace::{
    Cell, Count, Datum, Layout, Name, Phrase, PhraseArg, ResultRole, Role, Table, Trace, phrase,
};
pub use tags::{Stamp, Tag};

use crate::Marker;

/// A larger worksheet is too much to fill in by hand.
const MOST_PLACES: usize = 20_000;

pub struct Worksheet<'a> {
    pub key: &'a Trace,
    pub stamp: Stamp,
    pub asked: Asked,
    pub is_row_reduction: bool,
    pub parts: Vec<Part>,
}

pub enum Part {
    Table(Box<Blanks>),
    /// An intermediate value that is in no table. It earns nothing, but lets the marker follow a
    /// slip.
    Cell(Cell),
    /// The row operation that leads to table `table`, and the key's own.
    Operation {
        table: usize,
        key: Option<PhraseArg>,
    },
    /// A result that no table holds: on one line, or as `rows` of so many columns.
    Result {
        name: String,
        rows: Option<[usize; 2]>,
    },
}

pub struct Blanks {
    /// Its place among the tables of the working.
    pub number: usize,
    pub step: Option<Phrase>,
    /// Its headings and rules. Its entries are not used.
    pub frame: Table,
    pub places: Vec<Vec<PlaceContent>>,
}

/// What a worksheet has in one place of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlaceContent {
    Nothing,
    Given(Cell),
    /// It repeats a number that was asked for above.
    Repeated(Cell),
    /// With the key's own entry, where it has one.
    Asked(Option<Cell>),
}

/// The cells that have a share of the working: those that stand in its tables.
pub(crate) fn asked_cells(trace: &Trace, asked: Asked) -> HashSet<Name> {
    let records = trace
        .working_tables()
        .into_iter()
        .flat_map(Table::cells)
        .filter_map(|cell| trace.record(cell));
    let is_asked = |role: Role| {
        asked != Asked::Results
            && role != Role::Given
            && (role != Role::Control || asked == Asked::Table)
    };
    records
        .filter(|record| !record.folded && is_asked(record.role))
        .map(|record| record.name.clone())
        .collect()
}

impl Marker {
    pub fn worksheet(&self, asked: Option<Asked>) -> Result<Worksheet<'_>, Phrase> {
        let (key, asked) = (self.key(), asked.or(self.marking.ask).unwrap_or(Asked::Table));
        let is_row_reduction = self.problem.method.working == Working::RowOperations;
        if asked != Asked::Results
            && key.working_tables().iter().map(|table| table.cells().count()).sum::<usize>()
                > MOST_PLACES
        {
            return Err(phrase!("worksheet.too-large", limit = Count(MOST_PLACES)));
        }
        let mut parts = match asked {
            Asked::Results => Vec::new(),
            _ if is_row_reduction => row_reduction_parts(key, asked),
            _ => layout::parts(&self.problem, key, asked),
        };
        let (in_tables, has_tables) = (asked_cells(key, asked), !parts.is_empty());
        let open = self.problem.method.open_questions;
        for output in key.outputs.iter().filter(|output| {
            output.role == ResultRole::Answer && !open.contains(&output.name.as_str())
        }) {
            let cells = output.datum.cells();
            let is_held = |cell: &Cell| {
                key.record(*cell).is_none_or(|record| {
                    record.role == Role::Given || in_tables.contains(&record.name)
                })
            };
            let is_shown = has_tables && !cells.is_empty() && cells.iter().all(is_held);
            let is_last_matrix = is_row_reduction && asked != Asked::Results;
            if !is_shown && !is_last_matrix {
                let rows = if let Datum::Matrix(rows) = &output.datum {
                    Some([rows.len(), rows.first().map_or(0, Vec::len)])
                } else {
                    None
                };
                parts.push(Part::Result { name: output.name.clone(), rows });
            }
        }
        parts.extend(open.iter().map(|&name| Part::Result { name: name.to_owned(), rows: None }));
        Ok(Worksheet {
            key,
            stamp: Stamp::new(&self.problem, asked),
            asked,
            is_row_reduction,
            parts,
        })
    }
}

/// The given matrix, and as many empty ones as any matrix of its size could need.
fn row_reduction_parts(key: &Trace, asked: Asked) -> Vec<Part> {
    let Some((given, searched)) = crate::row_reduction::start(key) else { return Vec::new() };
    let (height, width) = (given.len(), given[0].len());
    let tables: Vec<&Table> = key
        .working_tables()
        .into_iter()
        .filter(|table| table.column_rules.contains(&width))
        .collect();
    let columns = width + usize::from(asked == Asked::Table);
    let blanks = |number: usize| {
        let own = |i: usize, j: usize| {
            tables.get(number).and_then(|table| table.entry(i, j)).map(|entry| entry.cell)
        };
        let place = |i: usize, j: usize| {
            if number == 0 {
                own(i, j).map_or(PlaceContent::Nothing, PlaceContent::Given)
            } else {
                PlaceContent::Asked(own(i, j))
            }
        };
        let frame = Table {
            layout: Layout::Matrix,
            column_rules: vec![searched, width],
            ..Table::default()
        };
        let places = (0..height).map(|i| (0..columns).map(|j| place(i, j)).collect()).collect();
        Part::Table(Box::new(Blanks { number, step: None, frame, places }))
    };
    let step = |table: usize| {
        [
            Part::Operation { table, key: tables.get(table).and_then(|table| table.label.clone()) },
            blanks(table),
        ]
    };
    [blanks(0)]
        .into_iter()
        .chain((1..=height.min(searched) * (height + 1)).flat_map(step))
        .collect()
}
