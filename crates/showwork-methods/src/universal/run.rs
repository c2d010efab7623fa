//! The run of a polynomial iteration: its table of vectors, its cycles, and its residual.

use super::system::System;
use crate::moves::iteration::{Convergence, Stopping};
use crate::moves::products::row_norm;
use crate::prelude::*;
use crate::relaxation::iterates;

pub const CYCLE: Parameter = Parameter::count("cycle", 1).optional();

/// What a method tells the run of itself.
pub struct Plan {
    /// The headings of the coefficients that stand before the components.
    pub coefficients: Vec<PhraseArg>,
    /// The number of iterations if no rule is given; without one, the usual tolerance holds.
    pub iterations: Option<usize>,
    /// The length of a cycle that gives an approximation only at its end.
    pub whole_cycle: Option<usize>,
    /// Every step begins with the residual, so that it belongs in the table.
    pub uses_residual: bool,
    pub failure: Phrase,
}

impl Plan {
    pub fn new(coefficients: impl IntoIterator<Item = Name>) -> Self {
        Self {
            coefficients: coefficients.into_iter().map(PhraseArg::from).collect(),
            iterations: None,
            whole_cycle: None,
            uses_residual: false,
            failure: phrase!("universal.failure"),
        }
    }

    /// For a method whose every step corrects x by a polynomial in the matrix times the residual.
    pub fn by_residual(coefficients: impl IntoIterator<Item = Name>) -> Self {
        Self { uses_residual: true, ..Self::new(coefficients) }
    }
}

/// The length of a whole cycle: `cycle`, or else all the `iterations`.
pub fn whole_cycle(given: &Given, usual: Option<usize>) -> Outcome<usize> {
    let iterations = given.count(Trace::ITERATIONS);
    let cycle = given.count("cycle").or(usual).or(iterations);
    let cycle = cycle.ok_or(Halt::Refusal(phrase!("universal.no-cycle")))?;
    match iterations.filter(|iterations| iterations % cycle != 0) {
        Some(count) => Err(Halt::Refusal(phrase!(
            "universal.broken-cycle",
            count = Count(count),
            cycle = Count(cycle)
        ))),
        None => Ok(cycle),
    }
}

/// The state before the step that ends with iteration `k`.
pub struct Run {
    pub system: System,
    pub x: Vector,
    /// The iterate before `x`.
    pub before: Vector,
    pub k: usize,
    /// The number of the iteration within its cycle, from 1.
    pub place: usize,
    r: Option<Vector>,
    table: TableId,
    coefficients: usize,
}

impl Run {
    /// Makes each iterate by `step` until a stopping rule is met, and gives the last with its number.
    pub fn iterate(
        sheet: &mut Sheet,
        given: &Given,
        system: System,
        plan: Plan,
        mut step: impl FnMut(&mut Sheet, &Self) -> Outcome<Vector>,
    ) -> Outcome<(Vector, usize)> {
        let stopping = Stopping::read_or_count(sheet, given, plan.iterations)?;
        let (n, coefficients) = (system.order(), plan.coefficients.len());
        let x = iterates::start(sheet, given, &Matrix::zero_vector("x", n))?;
        let table = Table::scheme(phrase!("iterates.table"))
            .headed(plan.coefficients)
            .headed(0..n)
            .headed([name!(r_norm)])
            .ruled_after_columns([coefficients, coefficients + n].into_iter().filter(|&at| at > 0));
        let table = sheet.show(table.growing(Axis::Rows));
        let mut run =
            Self { system, before: x.clone(), x, k: 1, place: 1, r: None, table, coefficients };
        run.list(sheet, &[], &run.x);
        if plan.uses_residual {
            run.r = Some(run.write_residual(sheet, 0)?);
        }
        let cycle = given.count("cycle").filter(|_| plan.whole_cycle.is_none());
        let convergence =
            Convergence { measure: phrase!("universal.measure"), failure: plan.failure };
        let (stride, mut row) = (plan.whole_cycle.unwrap_or(1), 0);
        let last = stopping.run_in_strides(sheet, convergence, stride, |sheet, k| {
            (run.k, run.place) = (k, cycle.map_or(k, |cycle| (k - 1) % cycle + 1));
            if k > 1 && run.place == 1 {
                sheet.note(phrase!("universal.restart", x = run.x.symbol()));
            }
            let first_row = sheet[table].rows.len();
            let x = step(sheet, &run)?;
            row = sheet[table].rows.len() - 1;
            run.before = std::mem::replace(&mut run.x, x);
            if Some(run.place) == cycle || row > first_row {
                run.embolden(sheet, row);
            }
            let norm = run.measure(sheet, plan.uses_residual)?;
            sheet[table].put((row, coefficients + n), norm);
            Ok(Some(norm))
        })?;
        run.embolden(sheet, row);
        Ok((run.x, last))
    }

    /// The same, and gives x as the answer.
    pub fn solve(
        sheet: &mut Sheet,
        given: &Given,
        system: System,
        plan: Plan,
        step: impl FnMut(&mut Sheet, &Self) -> Outcome<Vector>,
    ) -> Outcome {
        let (x, _) = Self::iterate(sheet, given, system, plan, step)?;
        iterates::conclude(sheet, given, &x)
    }

    /// The new iterate, as the step's last row.
    pub fn next(
        &self,
        sheet: &mut Sheet,
        coefficients: &[Cell],
        entry: impl Fn(usize) -> Formula,
    ) -> Outcome<Vector> {
        self.row(sheet, name!(x(self.k)), coefficients, entry)
    }

    /// A vector that leads to the new iterate. Every step may use the same names again.
    pub fn auxiliary(
        &self,
        sheet: &mut Sheet,
        name: Name,
        coefficients: &[Cell],
        entry: impl Fn(usize) -> Formula,
    ) -> Outcome<Vector> {
        sheet.scoped(name!(step(self.k)), |sheet| self.row(sheet, name, coefficients, entry))
    }

    /// A vector of a chain whose last link, which has no `name` of its own, is the new iterate.
    pub fn link(
        &self,
        sheet: &mut Sheet,
        name: Option<Name>,
        coefficients: &[Cell],
        entry: impl Fn(usize) -> Formula,
    ) -> Outcome<Vector> {
        match name {
            Some(name) => self.auxiliary(sheet, name, coefficients, entry),
            None => self.next(sheet, coefficients, entry),
        }
    }

    pub fn row(
        &self,
        sheet: &mut Sheet,
        name: Name,
        coefficients: &[Cell],
        entry: impl Fn(usize) -> Formula,
    ) -> Outcome<Vector> {
        let vector = sheet.vector(name, self.system.order(), entry)?;
        self.list(sheet, coefficients, &vector);
        Ok(vector)
    }

    /// The residual of `x`. It is written now unless the table has it.
    pub fn residual(&self, sheet: &mut Sheet) -> Outcome<Vector> {
        self.r.clone().map_or_else(|| self.write_residual(sheet, self.k - 1), Ok)
    }

    /// The plain step, or with `alpha` the step (1 + α)(Bx + g) − α·`before`.
    pub fn three_term(&self, sheet: &mut Sheet, shown: &[Cell], alpha: Cell) -> Outcome<Vector> {
        let Self { system, x, before, .. } = self;
        self.next(sheet, shown, |i| (1 + alpha) * system.step(x, i) - alpha * before[i])
    }

    /// Heads the last row with a letter as well as with its vector.
    pub fn tag(&self, sheet: &mut Sheet, vector: &Vector, tag: Phrase) {
        let heading = phrase!("universal.tagged", vector = vector.symbol(), tag);
        if let Some(last) = sheet[self.table].row_headings.last_mut() {
            *last = Some(heading.into());
        }
    }

    /// Marks the coefficient of the row that stands `back` rows before the last.
    pub fn mark_coefficient(&self, sheet: &mut Sheet, back: usize) {
        let row = sheet[self.table].rows.len() - 1 - back;
        sheet[self.table].mark((row, 0), Mark::Pivot);
    }

    fn write_residual(&self, sheet: &mut Sheet, k: usize) -> Outcome<Vector> {
        self.row(sheet, name!(r(k)), &[], |i| self.system.residual(&self.x, i))
    }

    fn measure(&mut self, sheet: &mut Sheet, uses_residual: bool) -> Outcome<Cell> {
        let r = match uses_residual {
            true => self.r.insert(self.write_residual(sheet, self.k)?).clone(),
            false => {
                let title = phrase!("universal.residual", x = self.x.symbol());
                sheet.folded(name!(residual(self.k)), title, |sheet| {
                    sheet.vector(name!(r(self.k)), self.x.rows(), |i| {
                        self.system.residual(&self.x, i)
                    })
                })?
            }
        };
        sheet.write(name!(r_norm(self.k)), row_norm(&r))
    }

    pub fn list(&self, sheet: &mut Sheet, coefficients: &[Cell], vector: &Vector) {
        let mut row = coefficients.to_vec();
        row.resize(self.coefficients, Cell::BLANK);
        row.extend(vector.cells());
        sheet[self.table].add_headed_row(vector.symbol(), &row);
    }

    fn embolden(&self, sheet: &mut Sheet, row: usize) {
        for entry in &mut sheet[self.table].rows[row][self.coefficients..][..self.x.rows()] {
            entry.marks = vec![Mark::Result];
        }
    }
}

/// Names a slip that students make in every component of `vector`.
pub fn foresee(sheet: &mut Sheet, vector: &Vector, slip: Phrase, entry: impl Fn(usize) -> Formula) {
    for (i, &cell) in vector.cells().iter().enumerate() {
        sheet.foresee(cell, slip.clone(), || entry(i));
    }
}
