//! The table of iterates of a linear system, and the sweeps that fill it.

use super::preparation::{Prepared, require_diagonal, system_table};
use crate::moves::iteration::{Convergence, Stopping};
use crate::moves::products::{distance, dot};
use crate::moves::verification;
use crate::prelude::*;

pub const DEFINITE: Parameter = Parameter::square(Class::PositiveDefinite);
pub const SIDE: Parameter = Parameter::vector("b", "f", N).of(Class::Any);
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
        let control = controlled.then(|| system.show_with_sums(sheet)).transpose()?;
        if !controlled {
            sheet.show(system.table());
        }
        Self::open(sheet, given, start, control)
    }

    /// Shows A and b, and opens the table at `x0` or else at zero.
    pub fn of_given(sheet: &mut Sheet, given: &Given) -> Outcome<Self> {
        let (a, f) = (given.array("A"), given.array("b"));
        require_diagonal(sheet, a)?;
        sheet.show(system_table(phrase!("iterates.system"), a, f));
        Self::from_zero(sheet, given)
    }

    /// Opens the table at `x0` or else at zero.
    pub fn from_zero(sheet: &mut Sheet, given: &Given) -> Outcome<Self> {
        Self::open(sheet, given, &Matrix::zero_vector("x", given.array("A").rows()), None)
    }

    fn open(
        sheet: &mut Sheet,
        given: &Given,
        usual: &Vector,
        control: Option<Vec<Cell>>,
    ) -> Outcome<Self> {
        let (n, x) = (usual.rows(), start(sheet, given, usual)?);
        let sigma = control
            .is_some()
            .then(|| sheet.control(name!(sigma(0)), total(x.cells().to_vec())))
            .transpose()?;
        let mut table = table(phrase!("iterates.table"), n).headed(sigma.map(|_| name!(sigma)));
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

    fn run(
        self,
        sheet: &mut Sheet,
        given: &Given,
        values: Values,
        failure: Phrase,
        component: impl Fn(&Vector, usize) -> Formula,
    ) -> Outcome {
        self.sweep(sheet, given, failure, |sheet, old, k| {
            let mut x = old.at_step(k);
            for i in 0..x.rows() {
                x.write(sheet, i, component(if values == Values::Old { old } else { &x }, i))?;
            }
            Ok(x)
        })
    }

    /// Makes each iterate from the last by `next` until a stopping rule is met, then gives and
    /// verifies x.
    pub fn sweep(
        mut self,
        sheet: &mut Sheet,
        given: &Given,
        failure: Phrase,
        mut next: impl FnMut(&mut Sheet, &Vector, usize) -> Outcome<Vector>,
    ) -> Outcome {
        let convergence = Convergence { measure: phrase!("iterates.change"), failure };
        let last = Stopping::read(sheet, given)?.run(sheet, convergence, |sheet, k| {
            let (old, x) = (self.x.clone(), next(sheet, &self.x, k)?);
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
        (0..self.x.rows()).for_each(|j| sheet[self.table].mark((last, j), Mark::Result));
        conclude(sheet, given, &self.x)
    }
}

/// A table with a column for each unknown, to which each step adds a row.
pub fn table(title: Phrase, n: usize) -> Table {
    let table = Table::scheme(title).headed((0..n).map(|j| name!(x[j])));
    table.ruled_after_columns([n]).growing(Axis::Rows)
}

/// Opens the iterations at `x0`, or else at the `usual` start.
pub fn start(sheet: &mut Sheet, given: &Given, usual: &Vector) -> Outcome<Vector> {
    sheet.part(phrase!("iteration.part"));
    sheet.step(phrase!("iteration.start"));

    sheet.note(phrase!(
        "iterates.start",
        given = given.optional("x0").is_some(),
        zero = usual.cells().iter().all(|&cell| cell == Cell::ZERO)
    ));
    match given.optional("x0") {
        Some(x0) => Ok(x0.clone()),
        None => sheet.vector(name!(x(0)), usual.rows(), |i| usual[i]),
    }
}

/// Component i of the residual f − Ax.
pub fn defect(a: &Matrix, f: &Vector, x: &Vector, i: usize) -> Formula {
    f[i] - dot(a.row(i), x.cells())
}

/// Gives x as the answer, and puts it back into the system as that was given.
pub fn conclude(sheet: &mut Sheet, given: &Given, x: &Vector) -> Outcome {
    let x = x.named("x");
    sheet.answer("x", &x);
    match given.optional("B") {
        Some(b) => verification::residual_by(sheet, phrase!("iterates.defect"), &x, |i, _| {
            x[i] - dot(b.row(i), x.cells()) - given.array("g")[i]
        }),
        None => verification::residual(sheet, given.array("A"), &x, given.array("b")),
    }
}
