//! A named array of cells.

use std::ops::{Index, IndexMut, Range};

use crate::cell::{Cell, Formula};
use crate::halt::Outcome;
use crate::name::Name;
use crate::sheet::Sheet;

/// A matrix of one column whose entries have one index. So a method that takes several right-hand
/// sides takes a single one with the same code.
pub type Vector = Matrix;

#[derive(Clone, Debug)]
pub struct Matrix {
    /// The name of the entries, before their indices are added.
    name: Name,
    rows: usize,
    columns: usize,
    is_vector: bool,
    cells: Vec<Cell>,
}

/// A position: `(i, j)` in a matrix, `i` in a vector.
pub trait MatrixIndex: Copy {
    fn row_and_column(self) -> (usize, usize);
}

impl MatrixIndex for usize {
    fn row_and_column(self) -> (usize, usize) {
        (self, 0)
    }
}

impl MatrixIndex for (usize, usize) {
    fn row_and_column(self) -> (usize, usize) {
        self
    }
}

impl Matrix {
    pub fn from_fn(
        name: impl Into<Name>,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> Cell,
    ) -> Self {
        let cells = (0..rows * columns).map(|k| entry(k / columns, k % columns)).collect();
        Self { name: name.into(), rows, columns, is_vector: false, cells }
    }

    pub fn zeros(name: impl Into<Name>, rows: usize, columns: usize) -> Self {
        Self::from_fn(name, rows, columns, |_, _| Cell::ZERO)
    }

    pub fn identity(name: impl Into<Name>, order: usize) -> Self {
        Self::from_fn(name, order, order, |i, j| if i == j { Cell::ONE } else { Cell::ZERO })
    }

    pub fn vector(name: impl Into<Name>, cells: impl IntoIterator<Item = Cell>) -> Vector {
        let cells: Vec<Cell> = cells.into_iter().collect();
        Self { name: name.into(), rows: cells.len(), columns: 1, is_vector: true, cells }
    }

    pub fn zero_vector(name: impl Into<Name>, length: usize) -> Vector {
        Self::vector(name, vec![Cell::ZERO; length])
    }

    pub fn from_columns(name: impl Into<Name>, columns: &[Vector]) -> Self {
        Self::from_fn(name, columns.first().map_or(0, Self::rows), columns.len(), |i, j| {
            columns[j][i]
        })
    }

    /// Zeros in `rows` rows, as wide as this matrix; a vector if this is one.
    pub fn zeros_like(&self, name: impl Into<Name>, rows: usize) -> Self {
        Self { is_vector: self.is_vector, ..Self::zeros(name, rows, self.columns) }
    }

    /// The same cells, under the name by which the matrix is shown and its new entries are written.
    pub fn named(&self, name: impl Into<Name>) -> Self {
        Self { name: name.into(), ..self.clone() }
    }

    /// The same cells, as the starting point of step `k`.
    pub fn at_step(&self, k: usize) -> Self {
        self.named(self.name.clone().iterate(k))
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.name.decorated("T"), self.columns, self.rows, |i, j| self[(j, i)])
    }

    pub fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let entry = |i: usize, j: usize| self[(rows.start + i, columns.start + j)];
        Self {
            is_vector: self.is_vector,
            ..Self::from_fn(self.name.clone(), rows.len(), columns.len(), entry)
        }
    }

    /// This matrix with the columns of `right` after its own.
    pub fn beside(&self, right: &Self) -> Self {
        Self::from_fn(self.name.clone(), self.rows, self.columns + right.columns, |i, j| {
            j.checked_sub(self.columns).map_or_else(|| self[(i, j)], |j| right[(i, j)])
        })
    }

    pub fn swap_rows(&mut self, first: usize, second: usize) {
        for j in 0..self.columns {
            self.cells.swap(first * self.columns + j, second * self.columns + j);
        }
    }

    pub fn swap_columns(&mut self, first: usize, second: usize) {
        self.cells.chunks_mut(self.columns).for_each(|row| row.swap(first, second));
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn is_vector(&self) -> bool {
        self.is_vector
    }

    /// All entries, row after row.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// Every position, row after row.
    pub fn places(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let columns = self.columns;
        (0..self.cells.len()).map(move |k| (k / columns, k % columns))
    }

    pub fn row(&self, i: usize) -> &[Cell] {
        &self.cells[i * self.columns..][..self.columns]
    }

    pub fn column(&self, j: usize) -> Vector {
        Self::vector(self.name.clone(), (0..self.rows).map(|i| self[(i, j)]))
    }

    pub fn diagonal(&self) -> Vec<Cell> {
        (0..self.rows.min(self.columns)).map(|i| self[(i, i)]).collect()
    }

    /// The symbol of the whole: `L` for the entries `l`, but `x` for a vector.
    pub fn symbol(&self) -> Name {
        if self.is_vector { self.name.clone() } else { self.name.capital() }
    }

    pub fn name_at(&self, place: impl MatrixIndex) -> Name {
        let (i, j) = place.row_and_column();
        if self.is_vector { self.name.clone().at(i) } else { self.name.clone().at(i).at(j) }
    }

    /// Works out one entry on the sheet.
    pub fn write(
        &mut self,
        sheet: &mut Sheet,
        place: impl MatrixIndex,
        formula: impl Into<Formula>,
    ) -> Outcome<Cell> {
        self[place] = sheet.write(self.name_at(place), formula)?;
        Ok(self[place])
    }

    /// Works out every entry on the sheet, row after row.
    pub fn fill<F: Into<Formula>>(
        mut self,
        sheet: &mut Sheet,
        entry: impl Fn(usize, usize) -> F,
    ) -> Outcome<Self> {
        for (i, j) in self.places() {
            self.write(sheet, (i, j), entry(i, j))?;
        }
        Ok(self)
    }
}

impl<P: MatrixIndex> Index<P> for Matrix {
    type Output = Cell;

    fn index(&self, place: P) -> &Cell {
        let (i, j) = place.row_and_column();
        &self.row(i)[j]
    }
}

impl<P: MatrixIndex> IndexMut<P> for Matrix {
    fn index_mut(&mut self, place: P) -> &mut Cell {
        let (i, j) = place.row_and_column();
        &mut self.cells[i * self.columns..][..self.columns][j]
    }
}
