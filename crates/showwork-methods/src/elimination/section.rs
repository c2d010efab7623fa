//! The equations that are not yet used, and the three ways to take an unknown out of them.

use crate::moves::augmented::Augmented;
use crate::moves::pivot::{self, Rule};
use crate::moves::products::signed;
use crate::prelude::*;

choice!(pub Pivot "pivot": None "none", Partial "partial", Complete "complete");

pub struct Section {
    pub rows: Augmented,
    /// So many rows are used up; the section is the rest.
    pub top: usize,
    /// The columns that have had no pivot yet.
    pub columns: Vec<usize>,
    /// Only the upper triangle is worked and shown.
    pub symmetric: bool,
    /// So many rows at the foot are reduced with the rest, but never hold a pivot.
    pub passive: usize,
    pub table: TableId,
}

/// What a forward sweep leaves.
pub struct Sweep {
    pub triangle: Augmented,
    /// The column of each pivot.
    pub order: Vec<usize>,
    pub pivots: Vec<Cell>,
    pub exchanges: usize,
}

impl Sweep {
    pub fn det(&self) -> Formula {
        signed(self.exchanges, product(self.pivots.clone()))
    }
}

impl Section {
    /// The whole system, in the table that it opens.
    pub fn open(
        sheet: &mut Sheet,
        rows: Augmented,
        scheme: Table,
        symmetric: bool,
        passive: usize,
    ) -> Self {
        let (columns, table) = ((0..rows.sides().start).collect(), sheet.show(scheme));
        let section = Self { rows, top: 0, columns, symmetric, passive, table };
        section.tabulate(sheet);
        section
    }

    /// Single division to the end. The last row is left undivided unless passive rows need it.
    pub fn sweep(&mut self, sheet: &mut Sheet, pivoting: Pivot) -> Outcome<Sweep> {
        let triangle = self.rows.blank(Default::default());
        let mut sweep = Sweep { triangle, order: Vec::new(), pivots: Vec::new(), exchanges: 0 };
        for m in 0..self.columns.len() {
            let is_last = m + 1 == self.rows.rows();
            sheet.step(phrase!("gauss.step", m, is_last));
            let (column, moves) = self.take_pivot(sheet, pivoting)?;
            sweep.exchanges += moves;
            sweep.order.push(column);
            sweep.pivots.push(self.rows[(m, column)]);
            match is_last {
                true => sweep.triangle.set_row(m, self.rows.row(m)),
                false => sweep.triangle.set_row(m, &self.single_division(sheet, column)?),
            }
        }
        Ok(sweep)
    }
    /// Adds the section to the table.
    pub fn tabulate(&self, sheet: &mut Sheet) {
        for i in self.top..self.rows.rows() {
            if i > self.top && i + self.passive == self.rows.rows() {
                sheet[self.table].rule();
            }
            sheet[self.table].add_row(&if self.symmetric {
                self.rows.upper_row(i)
            } else {
                self.rows.row(i).to_vec()
            });
        }
    }

    /// Brings the pivot's row to the top and takes its column out of the list.
    /// Gives that column, and how many exchanges of rows and columns this stands for.
    pub fn take_pivot(&mut self, sheet: &mut Sheet, pivoting: Pivot) -> Outcome<(usize, usize)> {
        let (m, height) = (self.top, self.rows.rows() - self.passive - self.top);
        let width = if pivoting == Pivot::Complete { self.columns.len() } else { 1 };
        let place = |k: usize| (m + k / width, self.columns[k % width]);
        let candidates: Vec<Cell> = (0..height * width).map(|k| self.rows[place(k)]).collect();
        let rule = if pivoting == Pivot::None || height == 1 { Rule::First } else { Rule::Largest };
        let chosen = if self.symmetric {
            0
        } else {
            rule.choose(sheet, DecisionKind::Pivot.name().at(m), &candidates)
        };
        let (pivot, (row, column)) = (candidates[chosen], place(chosen));
        let table_row = sheet[self.table].rows.len() - self.passive - height + (row - m);
        sheet[self.table].mark((table_row, column), Mark::Pivot);
        pivot::require_usable(sheet, m, pivot, &candidates, phrase!("gauss.exchange"))?;
        match width {
            1 => rule.announce(sheet, pivot, (row, column), m),
            _ => pivot::announce(sheet, phrase!("pivot.largest-of-all"), pivot, (row, column), m),
        }
        self.rows.swap_rows(m, row);
        self.columns.remove(chosen % width);
        Ok((column, usize::from(row != m) + chosen % width))
    }

    /// Divides the top row by the pivot, and subtracts multiples of it from the others.
    pub fn single_division(&mut self, sheet: &mut Sheet, column: usize) -> Outcome<Vec<Cell>> {
        let (m, a) = (self.top, self.rows.clone());
        let mut b = a.blank([name!(b), name!(g), name!(sigma)]);
        b[(m, column)] = Cell::ONE;
        b.write_row(sheet, m, self.columns.clone(), |j| a[(m, j)] / a[(m, column)])?;
        sheet[self.table].add_row(b.row(m));
        let symmetric = self.symmetric;
        let factor = |i: usize| if symmetric { a[(m, i)] } else { a[(i, column)] };
        self.advance(sheet, |i, j| a[(i, j)] - factor(i) * b[(m, j)])?;
        Ok(b.row(m).to_vec())
    }

    /// Divides every row by its entry in the pivot's column, and subtracts the top row from the
    /// others. Adds the other rows' divisors to `divisors`.
    pub fn divide_and_subtract(
        &mut self,
        sheet: &mut Sheet,
        column: usize,
        divisors: &mut Vec<Cell>,
    ) -> Outcome<Vec<Cell>> {
        let (m, a) = (self.top, self.rows.clone());
        let mut b = a.blank([name!(b.m), name!(g.m), name!(sigma.m)]);
        sheet[self.table].rule();
        for i in m..a.rows() {
            if i > m && sheet.branch(name!(lacks[i, column]), sheet.is_zero(a[(i, column)])) {
                sheet.note(phrase!("gauss.copied", i, column));
                b.set_row(i, a.row(i));
            } else {
                b[(i, column)] = Cell::ONE;
                b.write_row(sheet, i, self.columns.clone(), |j| a[(i, j)] / a[(i, column)])?;
                divisors.extend((i > m).then_some(a[(i, column)]));
            }
            sheet[self.table].add_row(b.row(i));
        }
        self.advance(sheet, |i, j| {
            if b[(i, column)] == Cell::ONE { b[(i, j)] - b[(m, j)] } else { b[(i, j)].into() }
        })?;
        Ok(b.row(m).to_vec())
    }

    /// Cross-multiplies each row with the top row, so that nothing is divided.
    pub fn multiply_and_subtract(
        &mut self,
        sheet: &mut Sheet,
        column: usize,
    ) -> Outcome<Vec<Cell>> {
        let (m, a) = (self.top, self.rows.clone());
        self.advance(sheet, |i, j| a[(m, column)] * a[(i, j)] - a[(i, column)] * a[(m, j)])?;
        Ok(a.row(m).to_vec())
    }

    fn advance(&mut self, sheet: &mut Sheet, entry: impl Fn(usize, usize) -> Formula) -> Outcome {
        self.top += 1;
        let m = self.top;
        self.rows = self.rows.blank([name!(a.m), name!(f.m), name!(Sigma.m)]);
        for i in m..self.rows.rows() {
            let first = if self.symmetric { i - m } else { 0 };
            for &j in &self.columns[..first] {
                self.rows[(i, j)] = self.rows[(j, i)];
            }
            self.rows.write_row(sheet, i, self.columns[first..].to_vec(), |j| entry(i, j))?;
        }
        sheet[self.table].rule();
        self.tabulate(sheet);
        Ok(())
    }
}
