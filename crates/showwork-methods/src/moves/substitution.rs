//! Triangular systems.

use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Triangle {
    Lower,
    Upper,
}

impl Triangle {
    pub fn holds(self, i: usize, j: usize) -> bool {
        if self == Self::Lower { j <= i } else { j >= i }
    }

    /// x_j = (b_j − Σ a_jk x_k)/a_jj, over the unknowns already found.
    pub fn substitute(
        self,
        sheet: &mut Sheet,
        a: &Matrix,
        b: &Matrix,
        name: impl Into<Name>,
    ) -> Outcome<Matrix> {
        let n = a.columns();
        let mut x = b.zeros_like(name, n);
        for side in 0..b.columns() {
            for step in 0..n {
                let (j, known) =
                    if self == Self::Lower { (step, 0..step) } else { (n - 1 - step, n - step..n) };
                if sheet.is_zero(a[(j, j)]) {
                    return Err(Singular.because(phrase!(
                        "substitution.zero-diagonal",
                        entry = a[(j, j)],
                        unknown = x.name_at((j, side))
                    )));
                }
                let rest = b[(j, side)] - sum(known, |k| a[(j, k)] * x[(k, side)]);
                x.write(sheet, (j, side), rest / a[(j, j)])?;
            }
        }
        Ok(x)
    }

    /// The same in a step of its own, between the system and its solution.
    pub fn solve(
        self,
        sheet: &mut Sheet,
        a: &Matrix,
        b: &Matrix,
        name: &'static str,
    ) -> Outcome<Matrix> {
        let unknown = b.zeros_like(name, a.columns());
        sheet.step(phrase!(
            "substitution.step",
            forward = self == Self::Lower,
            matrix = a.symbol(),
            unknown = unknown.symbol(),
            side = b.symbol()
        ));
        sheet.show(Table::equations(a, &unknown, b));
        let x = self.substitute(sheet, a, b, name)?;
        sheet.show(&x);
        Ok(x)
    }
}
