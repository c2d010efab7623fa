//! The vectors Y, BY, B²Y, … in an iterate table.

use crate::moves::eigenvector::lead;
use crate::moves::products::{column_sums, dot, multiply, sum_of_squares};
use crate::moves::properties::all_zero;
use crate::prelude::*;

choice!(pub Normalize "normalize": None "none", First "first", Max "max", Length "length");

pub struct Sequence {
    matrix: Matrix,
    column_sums: Vec<Cell>,
    normalize: Normalize,
    /// Of the iterates, of their products before normalising, and of the divisors.
    symbols: [&'static str; 3],
    table: TableId,
    /// Y₀ … Y_K.
    pub y: Vec<Vector>,
    /// W_k = B·Y_{k−1} = ρ_k·Y_k. W₀ is Y₀.
    pub w: Vec<Vector>,
    pub rho: Vec<Cell>,
}

impl Sequence {
    pub fn open(
        sheet: &mut Sheet,
        matrix: &Matrix,
        start: &Vector,
        normalize: Normalize,
        symbols: [&'static str; 3],
    ) -> Outcome<Self> {
        let n = matrix.rows();
        let column_sums =
            column_sums(sheet, if symbols[0] == "y" { name!(c) } else { name!(c_prime) }, matrix)?;
        let headings = (0..n)
            .map(PhraseArg::from)
            .chain([name!(Sigma).into()])
            .chain((normalize == Normalize::Length).then(|| name!(rho).into()));
        let title = phrase!("sequence.table", start = start.symbol());
        let table = sheet.show(
            Table::scheme(title)
                .with_row_headings(headings)
                .ruled_after_rows([n])
                .growing(Axis::Columns),
        );
        let (y, w, rho) = (vec![start.clone()], vec![start.clone()], vec![Cell::ONE]);
        let sequence =
            Self { matrix: matrix.clone(), column_sums, normalize, symbols, table, y, w, rho };
        sequence.tabulate(sheet, start)?;
        Ok(sequence)
    }

    /// Adds `vector` with its sum, and gives the column and the sum.
    fn tabulate(&self, sheet: &mut Sheet, vector: &Vector) -> Outcome<(usize, Cell)> {
        let sum =
            sheet.control(vector.symbol().decorated("sum"), total(vector.cells().to_vec()))?;
        if all_zero(sheet, vector.cells()) {
            return Err(Degenerate.because(phrase!("sequence.zero", vector = vector.symbol())));
        }
        Ok((sheet[self.table].add_column(vector.symbol(), &[vector.cells(), &[sum]].concat()), sum))
    }

    pub fn steps(&self) -> usize {
        self.y.len() - 1
    }

    pub fn advance(&mut self, sheet: &mut Sheet) -> Outcome {
        let (k, n) = (self.y.len(), self.matrix.rows());
        let [y_name, w_name, rho_name] = self.symbols.map(|symbol| Name::new(symbol).iterate(k));
        let plain = self.normalize == Normalize::None;
        let w = multiply(
            sheet,
            if plain { y_name.clone() } else { w_name },
            &self.matrix,
            &self.y[k - 1],
        )?;
        let (column, sum) = self.tabulate(sheet, &w)?;
        sheet.check(sum, dot(&self.column_sums, self.y[k - 1].cells()))?;
        let (row, rho) = match self.normalize {
            Normalize::None => (n, Cell::ONE),
            Normalize::First => (0, w[0]),
            Normalize::Max => {
                let lead = lead(sheet, rho_name, &w);
                (lead, w[lead])
            }
            Normalize::Length => (n + 1, sheet.write(rho_name, sum_of_squares(w.cells()).sqrt())?),
        };
        let mut y = w.clone();
        if !plain {
            sheet[self.table].put((row, column), rho);
            sheet[self.table].mark((row, column), Mark::Pivot);
            if sheet.is_zero(rho) {
                return Err(Degenerate.because(phrase!("sequence.zero-divisor", rho)));
            }
            y = sheet.vector(y_name, n, |i| if i == row { 1.into() } else { w[i] / rho })?;
            self.tabulate(sheet, &y)?;
        }
        self.y.push(y);
        self.w.push(w);
        self.rho.push(rho);
        Ok(())
    }

    /// The ratios W_k,i/Y_{k−1},i + `shift` of the last step; blank where the divisor is zero.
    pub fn ratios(&self, sheet: &mut Sheet, shift: Cell) -> Outcome<Vector> {
        let k = self.steps();
        super::ratios::quotients(sheet, name!(u(k)), &self.w[k], &self.y[k - 1], shift)
    }

    /// The iterate `back` steps before the last, on the scale of the last, so that each such vector
    /// is B times the one before.
    pub fn rescaled(&self, sheet: &mut Sheet, name: Name, back: usize) -> Outcome<Vector> {
        let k = self.steps() - back;
        if back == 0 || self.normalize == Normalize::None {
            return Ok(self.y[k].named(name));
        }
        sheet.vector(name, self.matrix.rows(), |i| {
            self.y[k][i] / product(self.rho[k + 1..].to_vec())
        })
    }
}

/// A table with a column for each vector.
pub fn columns(title: Phrase, vectors: &[&Vector]) -> Table {
    let mut table = Table::scheme(title)
        .with_row_headings(0..vectors.first().map_or(0, |vector| vector.rows()));
    vectors.iter().for_each(|vector| _ = table.add_column(vector.symbol(), vector.cells()));
    table
}
