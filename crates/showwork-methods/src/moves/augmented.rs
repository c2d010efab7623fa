//! The rows [A | f | Σ] of Faddeev's schemes, with their control column.

use std::ops::{Index, IndexMut, Range};

use crate::prelude::*;

choice!(pub Control "control": Carried "carried", Sum "sum");

#[derive(Clone, Debug)]
pub struct Augmented {
    entries: Matrix,
    /// Of the coefficients, the right sides and the sums.
    names: [Name; 3],
    unknowns: usize,
    control: Control,
}

impl Augmented {
    /// Writes the sum of each row of [`a` | `b`].
    pub fn new(
        sheet: &mut Sheet,
        a: &Matrix,
        b: Option<&Matrix>,
        control: Control,
    ) -> Outcome<Self> {
        let system = b.map_or_else(|| a.clone(), |b| a.beside(b));
        let sum_of = |i: usize| sheet.control(name!(Sigma[i]), total(system.row(i).to_vec()));
        let sums: Vec<Cell> = (0..a.rows()).map(sum_of).collect::<Outcome<_>>()?;
        let entries = system.beside(&Matrix::vector("Sigma", sums));
        Ok(Self { entries, names: Default::default(), unknowns: a.columns(), control })
    }

    /// Empty rows of the same shape.
    pub fn blank(&self, names: [Name; 3]) -> Self {
        let entries = Matrix::from_fn("a", self.rows(), self.entries.columns(), |_, _| Cell::BLANK);
        Self { entries, names, ..*self }
    }

    pub fn rows(&self) -> usize {
        self.entries.rows()
    }

    /// The columns of the right sides.
    pub fn sides(&self) -> Range<usize> {
        self.unknowns..self.sum_column()
    }

    pub fn sum_column(&self) -> usize {
        self.entries.columns() - 1
    }

    pub fn row(&self, i: usize) -> &[Cell] {
        self.entries.row(i)
    }

    /// Row `i` with nothing left of the diagonal.
    pub fn upper_row(&self, i: usize) -> Vec<Cell> {
        [&vec![Cell::BLANK; i], &self.row(i)[i..]].concat()
    }

    pub fn set_row(&mut self, i: usize, cells: &[Cell]) {
        cells.iter().enumerate().for_each(|(j, &cell)| self[(i, j)] = cell);
    }

    pub fn swap_rows(&mut self, first: usize, second: usize) {
        self.entries.swap_rows(first, second);
    }

    /// The coefficients, with zeros in the empty places.
    pub fn coefficients(&self, name: &'static str) -> Matrix {
        let entry = |i: usize, j: usize| {
            if self[(i, j)] == Cell::BLANK { Cell::ZERO } else { self[(i, j)] }
        };
        Matrix::from_fn(name, self.rows(), self.unknowns, entry)
    }

    /// The right sides, as a vector if there is one.
    pub fn right_sides(&self, name: &'static str) -> Matrix {
        let sides = self.entries.block(0..self.rows(), self.sides()).named(name);
        if sides.columns() == 1 { sides.column(0) } else { sides }
    }

    /// Writes the entries of row `i` in `columns`, then its right sides and its sum, all by one
    /// `operation`, and checks the sum against the row.
    pub fn write_row(
        &mut self,
        sheet: &mut Sheet,
        i: usize,
        columns: impl IntoIterator<Item = usize>,
        operation: impl Fn(usize) -> Formula,
    ) -> Outcome {
        let [coefficient, side, sum] = self.names.clone().map(|name| name.at(i));
        for j in columns {
            self[(i, j)] = sheet.write(coefficient.clone().at(j), operation(j))?;
        }
        for (k, j) in self.sides().enumerate() {
            let name = if self.sides().len() == 1 { side.clone() } else { side.clone().at(k) };
            self[(i, j)] = sheet.write(name, operation(j))?;
        }
        let last = self.sum_column();
        self[(i, last)] =
            self.write_sum(sheet, sum, operation(last), total(self.row(i)[..last].to_vec()))?;
        Ok(())
    }

    /// Writes a control sum by one of its two formulas, and checks it by the other.
    pub fn write_sum(
        &self,
        sheet: &mut Sheet,
        name: Name,
        carried: Formula,
        added: Formula,
    ) -> Outcome<Cell> {
        let (written, check) =
            if self.control == Control::Carried { (carried, added) } else { (added, carried) };
        let cell = sheet.control(name, written)?;
        sheet.check(cell, check)?;
        Ok(cell)
    }

    /// An empty table with the columns x₁ … xₙ | f | Σ.
    pub fn scheme(&self, title: Phrase, side: &'static str) -> Table {
        let side = |k: usize| {
            if self.sides().len() == 1 { Name::new(side) } else { Name::new(side).at(k) }
        };
        let unknowns = (0..self.unknowns).map(|j| name!(x[j]));
        let headings = unknowns.chain((0..self.sides().len()).map(side)).chain([name!(Sigma)]);
        Table::scheme(title)
            .headed(headings)
            .ruled_after_columns([self.unknowns, self.sum_column()])
    }
}

impl Index<(usize, usize)> for Augmented {
    type Output = Cell;

    fn index(&self, place: (usize, usize)) -> &Cell {
        &self.entries[place]
    }
}

impl IndexMut<(usize, usize)> for Augmented {
    fn index_mut(&mut self, place: (usize, usize)) -> &mut Cell {
        &mut self.entries[place]
    }
}
