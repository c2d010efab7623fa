//! The Gram–Schmidt process, a vector at a time.

use super::hermitian::{inner, is_above_zero};
use crate::moves::products::{entry, multiply};
use crate::moves::properties::all_zero;
use crate::moves::self_adjoint::conjugate;
use crate::prelude::*;

choice!(pub Scheme "scheme": Classical "classical", Modified "modified", Practical "practical");

pub struct Process<'a> {
    scheme: Scheme,
    metric: Option<&'a Matrix>,
    /// The vectors Y that are not zero.
    pub kept: Vec<Kept>,
    /// For each vector taken, its coefficients γ along those kept before it.
    pub coefficients: Vec<Vec<Cell>>,
}

pub struct Kept {
    /// The number of the vector that it was made from.
    pub source: usize,
    pub y: Vector,
    /// N = (Y, Y).
    pub square: Cell,
}

impl<'a> Process<'a> {
    pub fn new(scheme: Scheme, metric: Option<&'a Matrix>) -> Self {
        Self { scheme, metric, kept: Vec::new(), coefficients: Vec::new() }
    }

    pub fn vectors(&self) -> Vec<Vector> {
        self.kept.iter().map(|kept| kept.y.clone()).collect()
    }

    /// Takes the next vector X, and keeps what is orthogonal in it to the earlier ones.
    pub fn take(&mut self, sheet: &mut Sheet, x: &Vector) -> Outcome {
        let m = self.coefficients.len();
        sheet.step(phrase!("orthogonalisation.vector", m));
        let mut table = Table::scheme(phrase!("orthogonalisation.vectors", m));
        table.add_column(name!(X[m]), x.cells());
        let mut image = None;
        if let (Scheme::Practical, Some(w)) = (self.scheme, self.metric) {
            let z = multiply(sheet, name!(z(m + 1)), w, x)?;
            table.add_column(name!(Z[m]), z.cells());
            image = Some(z);
        }
        let with_x = |sheet: &Sheet, y: &Vector| match &image {
            Some(z) => inner(sheet, z, y),
            None => self.inner(sheet, x, y),
        };

        let (mut y, mut gammas) = (x.clone(), Vec::new());
        let mut numbers = coefficient_table(m);
        for (done, Kept { source: j, y: earlier, square }) in self.kept.iter().enumerate() {
            let along = match self.scheme {
                Scheme::Modified => self.inner(sheet, &y, earlier),
                _ => with_x(sheet, earlier),
            };
            let along = sheet.write(name!(p[m, *j]), along)?;
            let gamma = sheet.write(name!(gamma[m, *j]), along / *square)?;
            sheet
                .foresee(gamma, phrase!("orthogonalisation.slip-length"), || along / square.sqrt());
            numbers.add_headed_row(name!(Y[*j]), &[along, gamma]);
            gammas.push(gamma);
            if done + 1 == self.kept.len() || self.scheme == Scheme::Modified {
                let is_last = done + 1 == self.kept.len();
                let name = if is_last { name!(y(m + 1)) } else { name!(y[*j](m + 1)) };
                let first = if self.scheme == Scheme::Modified { done } else { 0 };
                y = sheet.vector(name, x.rows(), |i| {
                    y[i] - sum(first..=done, |k| gammas[k] * self.kept[k].y[i])
                })?;
                if !is_last {
                    table.add_column(phrase!("orthogonalisation.stage", j = *j), y.cells());
                }
            }
        }
        let column = table.add_column(name!(Y[m]), y.cells());
        if m > 0 {
            sheet.show(numbers);
        }
        let table = sheet.show(table.ruled_after_rows([x.rows()]));

        // After a whole basis only rounding errors can be left.
        if self.kept.len() == x.rows()
            || sheet.branch(name!(vanishes[m]), all_zero(sheet, y.cells()))
        {
            sheet.note(phrase!("orthogonalisation.dependent", m));
        } else {
            let square = match self.scheme {
                Scheme::Practical => with_x(sheet, &y),
                _ => self.inner(sheet, &y, &y),
            };
            let square = sheet.write(name!(N[m]), square)?;
            sheet[table]
                .add_headed_row(name!(N[m]), &[vec![Cell::BLANK; column], vec![square]].concat());
            if !is_above_zero(sheet, square) {
                let metric = self.metric.is_some();
                return Err(NotPositiveDefinite.because(phrase!(
                    "orthogonalisation.not-positive",
                    square,
                    metric
                )));
            }
            self.kept.push(Kept { source: m, y, square });
        }
        self.coefficients.push(gammas);
        Ok(())
    }

    /// (x, y), or (Wx, y) in a metric.
    pub fn inner(&self, sheet: &Sheet, x: &Vector, y: &Vector) -> Formula {
        match self.metric {
            Some(w) => sum(0..x.rows(), |i| entry(w, x, i, 0) * conjugate(sheet, y[i])),
            None => inner(sheet, x, y),
        }
    }

    /// The lengths √N, and the vectors divided by them.
    pub fn normalise(&self, sheet: &mut Sheet) -> Outcome<(Vector, Matrix)> {
        sheet.step(phrase!("orthogonalisation.normalise"));
        let lengths = sheet.vector("ell", self.kept.len(), |k| self.kept[k].square.sqrt())?;
        let y = Matrix::from_columns("q", &self.vectors());
        Ok((lengths.clone(), y.clone().fill(sheet, |i, k| y[(i, k)] / lengths[k])?))
    }
}

/// An empty table for the inner products of vector `m` with the Y, and the coefficients.
pub fn coefficient_table(m: usize) -> Table {
    Table::scheme(phrase!("orthogonalisation.coefficients", m)).headed([name!(p), name!(gamma)])
}
