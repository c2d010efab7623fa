//! The table of iterates of a linear system, and the sweeps that fill it.

use super::preparation::{Prepared, require_diagonal, system_table};
use crate::moves::iteration::{Convergence, Stopping};
use crate::moves::products::{column_sums, distance, dot};
use crate::moves::verification;
use crate::prelude::*;

pub const START: Parameter = Parameter::vector("x0", "x(0)", N).of(Class::Any).optional();

/// Which values of the other unknowns a sweep reads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Values {
    /// Those of the last iterate.
    Old,
    /// The newest that there are.
    Newest,
}

pub struct Iterates {
    x: Vector,
    table: TableId,
    /// The column sums of B and the sum of g, where a control column is kept.
    control: Option<Vec<Cell>>,
}

impl Iterates {
    /// Shows B and g, and opens the table at `x0` or else at `start`.
    pub fn of_prepared(
        sheet: &mut Sheet,
        given: &Given,
        system: &Prepared,
        start: &Vector,
        controlled: bool,
    ) -> Outcome<Self> {
        let table = sheet.show(system.table());
        let control = controlled
            .then(|| column_sums(sheet, name!(c), &system.b.beside(&system.g)))
            .transpose()?;
        if let Some(sums) = &control {
            sheet[table].rule();
            sheet[table].add_headed_row(name!(c), sums);
        }
        Self::open(sheet, given, start, control)
    }

    /// Shows A and b, and opens the table at `x0` or else at zero.
    pub fn of_given(sheet: &mut Sheet, given: &Given) -> Outcome<Self> {
        let (a, f) = (given.array("A"), given.array("b"));
        require_diagonal(sheet, a)?;
        sheet.show(system_table(phrase!("iterates.system"), a, f));
        Self::open(sheet, given, &Matrix::zero_vector("x", a.rows()), None)
    }

    fn open(
        sheet: &mut Sheet,
        given: &Given,
        start: &Vector,
        control: Option<Vec<Cell>>,
    ) -> Outcome<Self> {
        sheet.part(phrase!("iteration.part"));
        sheet.step(phrase!("iteration.start"));
        let n = start.rows();
        let x = match given.optional("x0") {
            Some(x0) => x0.clone(),
            None => sheet.vector(name!(x(0)), n, |i| start[i])?,
        };
        sheet.note(phrase!(
            "iterates.start",
            given = given.optional("x0").is_some(),
            zero = x.cells().iter().all(|&cell| cell == Cell::ZERO)
        ));
        let sigma = control
            .is_some()
            .then(|| sheet.control(name!(sigma(0)), total(x.cells().to_vec())))
            .transpose()?;
        let headings = (0..n).map(|j| name!(x[j])).chain(sigma.map(|_| name!(sigma)));
        let mut table = Table::scheme(phrase!("iterates.table"))
            .headed(headings)
            .ruled_after_columns([n])
            .growing(Axis::Rows);
        table.add_headed_row(x.symbol(), &[x.cells(), sigma.as_slice()].concat());
        Ok(Self { table: sheet.show(table), x, control })
    }

    /// x_i ← Σ b_ij x_j + g_i.
    pub fn run_prepared(
        self,
        sheet: &mut Sheet,
        given: &Given,
        system: &Prepared,
        values: Values,
        failure: Phrase,
    ) -> Outcome {
        self.run(sheet, given, values, failure, |x, i| {
            dot(system.b.row(i), x.cells()) + system.g[i]
        })
    }

    /// x_i ← (b_i − Σ a_ij x_j)/a_ii, over j ≠ i.
    pub fn run_direct(
        self,
        sheet: &mut Sheet,
        given: &Given,
        values: Values,
        failure: Phrase,
    ) -> Outcome {
        let (a, f) = (given.array("A"), given.array("b"));
        let others = |i: usize| (0..a.rows()).filter(move |&j| j != i);
        self.run(sheet, given, values, failure, |x, i| {
            (f[i] - sum(others(i), |j| a[(i, j)] * x[j])) / a[(i, i)]
        })
    }

    /// Sweeps by `component` until a stopping rule is met, then gives and verifies x.
    pub fn run(
        mut self,
        sheet: &mut Sheet,
        given: &Given,
        values: Values,
        failure: Phrase,
        component: impl Fn(&Vector, usize) -> Formula,
    ) -> Outcome {
        let convergence = Convergence { measure: phrase!("iterates.change"), failure };
        let last = Stopping::read(sheet, given)?.run(sheet, convergence, |sheet, k| {
            let (old, mut x) = (self.x.clone(), self.x.at_step(k));
            for i in 0..x.rows() {
                x.write(sheet, i, component(if values == Values::Old { &old } else { &x }, i))?;
            }
            let mut row = x.cells().to_vec();
            if let Some(sums) = &self.control {
                let sigma = sheet
                    .control(name!(sigma(k)), dot(sums, &[old.cells(), &[Cell::ONE]].concat()))?;
                sheet.check(sigma, total(row.clone()))?;
                row.push(sigma);
            }
            sheet[self.table].add_headed_row(x.symbol(), &row);
            self.x = x;
            sheet.write(name!(Delta(k)), distance(self.x.cells(), old.cells())).map(Some)
        })?;
        let x = self.x.named("x");
        (0..x.rows()).for_each(|j| sheet[self.table].mark((last, j), Mark::Result));
        sheet.answer("x", &x);
        match given.optional("B") {
            Some(b) => verification::residual_by(sheet, phrase!("iterates.defect"), &x, |i, _| {
                x[i] - dot(b.row(i), x.cells()) - given.array("g")[i]
            }),
            None => verification::residual(sheet, given.array("A"), &x, given.array("b")),
        }
    }
}
