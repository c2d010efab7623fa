//! The system that is iterated: Ax = f as it stands, or the prepared x = Bx + g.

use crate::moves::products::{dot, row_norm};
use crate::prelude::*;
use crate::relaxation::preparation::{self, Prepared};

pub const A: Parameter = preparation::A.of(Class::PositiveDefinite);

/// The parameters of a solver: a system in either form and a start, its own, and the stopping rules.
macro_rules! solver_parameters {
    ($($own:expr),* $(,)?) => {
        &[
            $crate::universal::system::A,
            $crate::relaxation::preparation::SIDE,
            $crate::relaxation::preparation::B,
            $crate::relaxation::preparation::G,
            $crate::relaxation::iterates::START,
            $($own,)*
            $crate::moves::iteration::ITERATIONS,
            $crate::moves::iteration::TOLERANCE,
        ]
    };
}
pub(super) use solver_parameters;

pub const OMEGA: Parameter = Parameter::scalar("omega", "omega").optional().only(&[With("A")]);

pub struct System {
    /// A or B.
    pub matrix: Matrix,
    /// f or g.
    pub side: Vector,
    pub is_prepared: bool,
}

impl System {
    pub fn as_given(given: &Given) -> Self {
        let is_prepared = given.optional("B").is_some();
        let [matrix, side] = if is_prepared { ["B", "g"] } else { ["A", "b"] };
        Self { matrix: given.array(matrix).clone(), side: given.array(side).clone(), is_prepared }
    }

    /// As given if that is prepared, else prepared with `omega` or with 2/‖A‖.
    pub fn prepared(sheet: &mut Sheet, given: &Given) -> Outcome<Self> {
        let system = Self::as_given(given);
        if system.is_prepared {
            return Ok(system);
        }
        sheet.step(phrase!("preparation.step"));
        sheet.note(phrase!("universal.preparation", by_norm = given.scalar("omega").is_none()));
        let omega = match given.scalar("omega") {
            Some(omega) => omega,
            None => {
                let norm = sheet.write(name!(A_norm), row_norm(&system.matrix))?;
                sheet.write("omega", 2 / norm)?
            }
        };
        system.prepare(sheet, omega)
    }

    /// B = I − ωA and g = ωf.
    pub fn prepare(&self, sheet: &mut Sheet, omega: Cell) -> Outcome<Self> {
        if sheet.is_zero(omega) {
            return Err(Degenerate.because(phrase!("universal.zero-factor")));
        }
        let n = self.order();
        let b =
            sheet.matrix("b", (n, n), |i, j| i64::from(i == j) - omega * self.matrix[(i, j)])?;
        let prepared = Prepared { b, g: sheet.vector("g", n, |i| omega * self.side[i])? };
        sheet.show(prepared.table());
        Ok(Self { matrix: prepared.b, side: prepared.g, is_prepared: true })
    }

    pub fn order(&self) -> usize {
        self.side.rows()
    }

    /// Component i of the matrix times `v`.
    pub fn times(&self, v: &Vector, i: usize) -> Formula {
        dot(self.matrix.row(i), v.cells())
    }

    /// Component i of Bx + g.
    pub fn step(&self, x: &Vector, i: usize) -> Formula {
        self.times(x, i) + self.side[i]
    }

    /// Component i of Bx + g − x, or of f − Ax.
    pub fn residual(&self, x: &Vector, i: usize) -> Formula {
        if self.is_prepared { self.step(x, i) - x[i] } else { self.side[i] - self.times(x, i) }
    }
}
