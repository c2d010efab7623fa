//! A matrix of which only some entries are kept, and the two ways to give a tridiagonal one.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::moves::properties::require_shape;
use crate::prelude::*;

const SIDE: Size = Size::Letter('n', -1);

pub const MATRIX: Parameter = Parameter::square(Class::Tridiagonal).only(&[Without("diagonal")]);
pub const DIAGONAL: Parameter = Parameter::numbers("diagonal", N).optional();
pub const UPPER: Parameter = Parameter::numbers("upper", SIDE).only(&[With("diagonal")]);
pub const LOWER: Parameter = Parameter::numbers("lower", SIDE).optional().only(&[With("diagonal")]);

#[derive(Clone, Debug)]
pub struct Band {
    pub order: usize,
    entries: BTreeMap<(usize, usize), Cell>,
}

impl Band {
    pub fn new(order: usize) -> Self {
        Self { order, entries: BTreeMap::new() }
    }

    /// The order of the given matrix.
    pub fn order_of(given: &Given) -> usize {
        given.optional("A").unwrap_or_else(|| given.array("diagonal")).rows()
    }

    /// The given matrix. Row i may have entries in the columns `reach(i)` only.
    pub fn read(
        sheet: &Sheet,
        given: &Given,
        reach: impl Fn(usize) -> Range<usize>,
        fault: Phrase,
    ) -> Outcome<Self> {
        let mut band = Self::new(Self::order_of(given));
        if let Some(a) = given.optional("A") {
            require_shape(sheet, a, |i, j| reach(i).contains(&j), fault)?;
            band.entries
                .extend((0..band.order).flat_map(|i| reach(i).map(move |j| ((i, j), a[(i, j)]))));
            return Ok(band);
        }
        let (diagonal, upper) = (given.array("diagonal"), given.array("upper"));
        let lower = given.optional("lower").unwrap_or(upper);
        band.entries.extend((0..band.order).map(|i| ((i, i), diagonal[i])));
        band.entries.extend(
            (1..band.order).flat_map(|i| [((i - 1, i), upper[i - 1]), ((i, i - 1), lower[i - 1])]),
        );
        Ok(band)
    }

    /// The same numbers, given again under the names that a method's formulas use.
    pub fn renamed(
        mut self,
        sheet: &mut Sheet,
        name: impl Fn(usize, usize) -> Name,
    ) -> Outcome<Self> {
        for (&(i, j), cell) in &mut self.entries {
            if sheet.name(*cell) != Some(&name(i, j)) {
                *cell = sheet.given(name(i, j), sheet.value(*cell).clone())?;
            }
        }
        Ok(self)
    }

    /// Zero outside the band, and outside the matrix.
    pub fn at(&self, i: usize, j: usize) -> Cell {
        self.entries.get(&(i, j)).copied().unwrap_or(Cell::ZERO)
    }

    pub fn set(&mut self, i: usize, j: usize, cell: Cell) {
        if cell != Cell::ZERO {
            self.entries.insert((i, j), cell);
        }
    }

    pub fn block(&self, name: &'static str, rows: Range<usize>, columns: Range<usize>) -> Matrix {
        Matrix::from_fn(name, rows.len(), columns.len(), |i, j| {
            self.at(rows.start + i, columns.start + j)
        })
    }

    /// The entry (i, `side`) of the product with `x`.
    pub fn times(&self, x: &Matrix, i: usize, side: usize) -> Formula {
        sum(self.entries.range((i, 0)..(i + 1, 0)), |(&(_, j), &cell)| cell * x[(j, side)])
    }

    /// The whole matrix, or above order 12 a column for each of its diagonals.
    pub fn table(&self, symbol: Name) -> Table {
        const WIDEST: usize = 12;
        if self.order <= WIDEST {
            return Table::from(&self.block("a", 0..self.order, 0..self.order)).labelled(symbol);
        }
        let offsets: std::collections::BTreeSet<isize> =
            self.entries.keys().map(|&(i, j)| j as isize - i as isize).collect();
        let heading = |&offset: &isize| {
            phrase!("band.diagonal", offset = Count(offset.unsigned_abs()), above = offset > 0)
        };
        let mut table = Table::scheme(phrase!("band.diagonals", symbol))
            .headed(offsets.iter().map(heading))
            .growing(Axis::Rows);
        for i in 0..self.order {
            let column = |offset: isize| i.checked_add_signed(offset).filter(|&j| j < self.order);
            let row: Vec<Cell> = offsets
                .iter()
                .map(|&offset| column(offset).map_or(Cell::BLANK, |j| self.at(i, j)))
                .collect();
            table.add_headed_row(i, &row);
        }
        table
    }
}
