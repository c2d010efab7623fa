//! Danilevsky's similarity steps, which bring a matrix to Frobenius form.
//!
//! The code is that of the column form. The row form is the same run in a [`Mirror`].

use crate::moves::pivot::{self, Rule};
use crate::moves::products::{column_sums, dot};
use crate::prelude::*;

/// Reflects positions in the second diagonal, if it is on.
#[derive(Clone, Copy)]
pub struct Mirror {
    pub order: usize,
    pub on: bool,
}

impl Mirror {
    pub fn index(self, i: usize) -> usize {
        if self.on { self.order - 1 - i } else { i }
    }

    fn name(self, name: Name, i: usize, j: usize) -> Name {
        if self.on { name.at(self.index(j)).at(self.index(i)) } else { name.at(i).at(j) }
    }

    pub fn matrix(self, a: &Matrix) -> Matrix {
        let last = a.rows() - 1;
        Matrix::from_fn("a", a.rows(), a.rows(), |i, j| {
            if self.on { a[(last - j, last - i)] } else { a[(i, j)] }
        })
    }

    pub fn cells(self, cells: &[Cell]) -> Vec<Cell> {
        if self.on { cells.iter().rev().copied().collect() } else { cells.to_vec() }
    }
}

/// One step: the similarity by the identity matrix with `s` in column `target`.
pub struct Step {
    pub number: usize,
    pub target: usize,
    /// The row and column exchanged with `target` beforehand.
    pub swapped: usize,
    pub s: Vec<Cell>,
    /// Column `target` of the inverse, once it is written.
    m: Option<Vec<Cell>>,
}

impl Step {
    /// m_i = −s_i/s_t, but m_t = 1/s_t. `first` is where the block begins.
    pub fn multipliers(
        &mut self,
        sheet: &mut Sheet,
        mirror: Mirror,
        first: usize,
    ) -> Outcome<Vec<Cell>> {
        let (s, t) = (&self.s, self.target);
        let entry = |i: usize| {
            sheet.write(
                name!(m[mirror.index(i)](self.number)),
                if i == t { 1 / s[t] } else { -s[i] / s[t] },
            )
        };
        let m = self.m.take().map_or_else(|| (first..s.len()).map(entry).collect(), Ok)?;
        Ok(self.m.insert(m).clone())
    }
}

pub struct Reduction {
    pub mirror: Mirror,
    pub rule: Rule,
    /// In the mirror.
    pub matrix: Matrix,
    pub steps: Vec<Step>,
}

impl Reduction {
    /// Reduces the trailing block from `first` on, until it splits or ends. Gives where it did.
    pub fn block(
        &mut self,
        sheet: &mut Sheet,
        first: usize,
        start: Option<Vec<Cell>>,
    ) -> Outcome<usize> {
        let n = self.mirror.order;
        sheet.step(phrase!("danilevsky.block", again = first > 0, order = Count(n - first)));
        let table = self.open_table(sheet, first, start.as_deref())?;
        let begin = if start.is_some() { first } else { first + 1 };
        for t in begin..n {
            let mut s = start
                .clone()
                .filter(|_| t == first)
                .unwrap_or_else(|| self.matrix.column(t - 1).cells().to_vec());
            let (rows, line) = (self.mirror.on, self.mirror.index(t.saturating_sub(1)));
            sheet.step(phrase!("danilevsky.step", k = Count(t), start = t == first, rows, line));
            let Some(offset) =
                self.rule.seek(sheet, DecisionKind::Pivot.name().iterate(t), &s[t..])
            else {
                return if t == first {
                    Err(Degenerate.because(phrase!("spectrum.zero-start")))
                } else {
                    Ok(t)
                };
            };
            let reason = phrase!("danilevsky.pivot", largest = self.rule == Rule::Largest);
            pivot::announce(
                sheet,
                reason,
                s[t + offset],
                (self.mirror.index(t + offset), line),
                self.mirror.index(t),
            );
            s.swap(t, t + offset);
            self.matrix.swap_rows(t, t + offset);
            self.matrix.swap_columns(t, t + offset);
            self.step(
                sheet,
                table,
                first,
                Step { number: t, target: t, swapped: t + offset, s, m: None },
            )?;
        }
        Ok(n)
    }

    /// B = S⁻¹A, and then B·s in place of column t.
    fn step(&mut self, sheet: &mut Sheet, table: TableId, first: usize, mut step: Step) -> Outcome {
        let (n, t, mirror) = (self.mirror.order, step.target, self.mirror);
        let m = mirror.on.then(|| step.multipliers(sheet, mirror, first)).transpose()?;
        let (a, s) = (&self.matrix, &step.s);
        let mut b = a.clone();
        let others = (first..n).filter(|&i| i != t);
        for (i, j) in [t].into_iter().chain(others).flat_map(|i| (first..n).map(move |j| (i, j))) {
            b[(i, j)] = match i == t {
                _ if j + 1 == t => {
                    if i == t {
                        Cell::ONE
                    } else {
                        Cell::ZERO
                    }
                }
                true => sheet.write(mirror.name(name!(b(t)), i, j), a[(t, j)] / s[t])?,
                false => {
                    sheet.write(mirror.name(name!(b(t)), i, j), a[(i, j)] - s[i] * b[(t, j)])?
                }
            };
        }
        let mut next = b.clone();
        for i in first..n {
            next[(i, t)] = sheet
                .write(mirror.name(name!(a(t)), i, t), dot(&b.row(i)[first..], &s[first..]))?;
        }
        let [b, shown] = [&b, &next].map(|matrix| matrix.block(first..n, first..n));
        sheet[table].rule();
        match m {
            Some(m) => {
                self.tabulate_rows(sheet, table, t, &m, &b, shown.column(t - first).cells())?
            }
            None => self.tabulate_columns(sheet, table, &step, &b, &shown)?,
        }
        self.matrix = next;
        self.steps.push(step);
        Ok(())
    }

    fn open_table(
        &self,
        sheet: &mut Sheet,
        first: usize,
        start: Option<&[Cell]>,
    ) -> Outcome<TableId> {
        let (n, mirror) = (self.mirror.order, self.mirror);
        let a = mirror.matrix(&self.matrix.block(first..n, first..n));
        let offset = if mirror.on { 0 } else { first };
        let columns =
            (0..a.rows()).map(|j| PhraseArg::from(offset + j)).chain([name!(sigma).into()]);
        let scheme = Table::scheme(phrase!("danilevsky.table"));
        let table = sheet.show(match mirror.on {
            true => scheme.headed(columns).ruled_after_columns([a.rows()]),
            false => scheme
                .headed(
                    [name!(s).into()].into_iter().chain(columns).chain([name!(sigma_prime).into()]),
                )
                .ruled_after_columns([1, a.rows() + 1]),
        });
        for i in 0..a.rows() {
            let sum = sheet.control(name!(Sigma[offset + i].first), total(a.row(i).to_vec()))?;
            let lead = (!mirror.on).then(|| start.map_or(a[(i, 0)], |start| start[i]));
            sheet[table].add_row(&[lead.as_slice(), a.row(i), &[sum]].concat());
            lead.inspect(|_| sheet[table].mark((i, 0), Mark::Result));
        }
        Ok(table)
    }

    /// The new column, B, the row sums of B and of the next matrix, and under them the column sums.
    fn tabulate_columns(
        &self,
        sheet: &mut Sheet,
        table: TableId,
        step: &Step,
        b: &Matrix,
        next: &Matrix,
    ) -> Outcome {
        let (t, first) = (step.target, self.mirror.order - b.rows());
        let column = next.column(t - first);
        for i in 0..b.rows() {
            let sum = sheet.control(name!(sigma[first + i](t)), total(b.row(i).to_vec()))?;
            let next_sum =
                sheet.control(name!(sigma_prime[first + i](t)), total(next.row(i).to_vec()))?;
            let row = sheet[table].add_row(&[&[column[i]], b.row(i), &[sum, next_sum]].concat());
            sheet[table].mark((row, 0), Mark::Result);
        }
        let sums = column_sums(sheet, name!(c(t)), b)?;
        let sum = sheet.control(name!(Sigma(t)), total(column.cells().to_vec()))?;
        sheet.check(sum, dot(&sums, &step.s[first..]))?;
        sheet[table].add_headed_row(name!(Sigma), &[&[sum], sums.as_slice()].concat());
        Ok(())
    }

    /// The row m, B with its row sums, and the new row.
    fn tabulate_rows(
        &self,
        sheet: &mut Sheet,
        table: TableId,
        t: usize,
        m: &[Cell],
        b: &Matrix,
        new_row: &[Cell],
    ) -> Outcome {
        let b = self.mirror.matrix(b);
        sheet[table].add_headed_row(name!(m), &self.mirror.cells(m));
        for i in 0..b.rows() {
            let sum = sheet.control(name!(sigma[i](t)), total(b.row(i).to_vec()))?;
            sheet[table].add_row(&[b.row(i), &[sum]].concat());
        }
        let sum = sheet.control(name!(Sigma(t)), total(new_row.to_vec()))?;
        let row = sheet[table]
            .add_headed_row(name!(sB), &[self.mirror.cells(new_row), vec![sum]].concat());
        (0..new_row.len()).for_each(|j| sheet[table].mark((row, j), Mark::Result));
        Ok(())
    }
}
