//! Tables: the ruled schemes of the manuals, and every matrix or vector that a solution shows.

use serde::{Deserialize, Serialize};

use crate::cell::Cell;
use crate::matrix::{Matrix, MatrixIndex};
use crate::phrase::{Phrase, PhraseArg};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    /// A ruled table that the steps fill in. It stands after them.
    #[default]
    Scheme,
    /// A matrix or vector in brackets, among the steps.
    Matrix,
    /// Rows of coefficients and a right side, written as equations in the table's `label`.
    Equations,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Mark {
    Pivot,
    /// Changed by the step that the table follows.
    Changed,
    /// A number that the table is made to find.
    Result,
    /// The corner of the stepped line between two factors, shared with the other factor's 1.
    Stair,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Axis {
    Rows,
    Columns,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub cell: Cell,
    pub marks: Vec<Mark>,
}

impl From<Cell> for Entry {
    fn from(cell: Cell) -> Self {
        Self { cell, marks: Vec::new() }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Table {
    pub layout: Layout,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub title: Option<Phrase>,
    /// What stands before a matrix: its name, or a phrase.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<PhraseArg>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub column_headings: Vec<Option<PhraseArg>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub row_headings: Vec<Option<PhraseArg>>,
    /// A row may be shorter than the table is wide.
    pub rows: Vec<Vec<Entry>>,
    /// A rule is drawn after so many rows.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub row_rules: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub column_rules: Vec<usize>,
    /// An iteration adds to the table along this axis, so a page may fold its middle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grows: Option<Axis>,
    /// A page shows the names of the entries beside their values.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub keyed: bool,
}

impl From<&Matrix> for Table {
    fn from(matrix: &Matrix) -> Self {
        let row = |i: usize| matrix.row(i).iter().map(|&cell| cell.into()).collect();
        let rows = (0..matrix.rows()).map(row).collect();
        Self {
            layout: Layout::Matrix,
            label: Some(matrix.symbol().into()),
            rows,
            ..Self::default()
        }
    }
}

impl Table {
    pub fn scheme(title: Phrase) -> Self {
        Self { title: Some(title), ..Self::default() }
    }

    /// The system `a`·`unknown` = `b`, or its augmented matrix if there are several right sides.
    pub fn equations(a: &Matrix, unknown: &Matrix, b: &Matrix) -> Self {
        let table = Self::from(&a.beside(b)).ruled_after_columns([a.columns()]);
        match b.is_vector() {
            true => Self { layout: Layout::Equations, ..table.labelled(unknown.symbol()) },
            false => table.unlabelled(),
        }
    }

    pub fn labelled(self, label: impl Into<PhraseArg>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    pub fn unlabelled(self) -> Self {
        Self { label: None, ..self }
    }

    pub fn headed<F: Into<PhraseArg>>(mut self, headings: impl IntoIterator<Item = F>) -> Self {
        self.column_headings.extend(headings.into_iter().map(|heading| Some(heading.into())));
        self
    }

    pub fn with_row_headings<F: Into<PhraseArg>>(
        self,
        headings: impl IntoIterator<Item = F>,
    ) -> Self {
        Self {
            row_headings: headings.into_iter().map(|heading| Some(heading.into())).collect(),
            ..self
        }
    }

    pub fn ruled_after_rows(self, rules: impl IntoIterator<Item = usize>) -> Self {
        Self { row_rules: rules.into_iter().collect(), ..self }
    }

    pub fn ruled_after_columns(self, rules: impl IntoIterator<Item = usize>) -> Self {
        Self { column_rules: rules.into_iter().collect(), ..self }
    }

    pub fn growing(self, axis: Axis) -> Self {
        Self { grows: Some(axis), ..self }
    }

    pub fn with_key(self) -> Self {
        Self { keyed: true, ..self }
    }

    pub fn marked<P: MatrixIndex>(
        mut self,
        mark: Mark,
        places: impl IntoIterator<Item = P>,
    ) -> Self {
        places.into_iter().for_each(|place| self.mark(place, mark));
        self
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0).max(self.column_headings.len())
    }

    pub fn entry(&self, row: usize, column: usize) -> Option<&Entry> {
        self.rows.get(row)?.get(column).filter(|entry| entry.cell != Cell::BLANK)
    }

    /// The cells of all entries, row after row.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.rows.iter().flatten().map(|entry| entry.cell)
    }

    /// Adds a row and gives its number.
    pub fn add_row(&mut self, cells: &[Cell]) -> usize {
        self.rows.push(cells.iter().map(|&cell| cell.into()).collect());
        self.rows.len() - 1
    }

    pub fn add_headed_row(&mut self, heading: impl Into<PhraseArg>, cells: &[Cell]) -> usize {
        self.row_headings.resize(self.rows.len(), None);
        self.row_headings.push(Some(heading.into()));
        self.add_row(cells)
    }

    /// Adds a column to a table whose columns all have headings, and gives its number.
    pub fn add_column(&mut self, heading: impl Into<PhraseArg>, cells: &[Cell]) -> usize {
        let column = self.column_headings.len();
        self.column_headings.push(Some(heading.into()));
        cells.iter().enumerate().for_each(|(row, &cell)| self.put((row, column), cell));
        column
    }

    /// Rules a line under the rows so far.
    pub fn rule(&mut self) {
        self.row_rules.push(self.rows.len());
    }

    /// Puts a cell anywhere; the table grows to hold it.
    pub fn put(&mut self, place: impl MatrixIndex, cell: Cell) {
        self.entry_mut(place).cell = cell;
    }

    pub fn mark(&mut self, place: impl MatrixIndex, mark: Mark) {
        self.entry_mut(place).marks.push(mark);
    }

    fn entry_mut(&mut self, place: impl MatrixIndex) -> &mut Entry {
        let (row, column) = place.row_and_column();
        self.rows.resize(self.rows.len().max(row + 1), Vec::new());
        let entries = &mut self.rows[row];
        entries.resize(entries.len().max(column + 1), Cell::BLANK.into());
        &mut entries[column]
    }
}
