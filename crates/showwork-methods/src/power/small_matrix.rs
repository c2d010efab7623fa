//! The eigenproblem of a small matrix, as a folded ingredient.

use crate::moves::pivot::Rule;
use crate::moves::products::{multiply, shifted};
use crate::prelude::*;

/// det(tE − N), and the coefficients of the adjugate of tE − N, by the traces.
pub struct Resolvent {
    pub polynomial: Vec<Cell>,
    adjugate: Vec<Matrix>,
}

impl Resolvent {
    pub fn of(sheet: &mut Sheet, scope: Name, matrix: &Matrix) -> Outcome<Self> {
        let n = matrix.rows();
        sheet.folded(scope, phrase!("small-matrix.polynomial", matrix = matrix.symbol()), |sheet| {
            let (mut polynomial, mut adjugate) = (vec![Cell::ONE], vec![Matrix::identity("b", n)]);
            for k in 1..=n {
                let product = multiply(sheet, name!(m(k)), matrix, &adjugate[k - 1])?;
                let mean = sheet.write(name!(p[k - 1]), total(product.diagonal()) / k as i64)?;
                polynomial.push(sheet.write(name!(f[k - 1]), -mean)?);
                adjugate.extend(
                    (k < n).then(|| shifted(sheet, name!(b(k)), &product, mean)).transpose()?,
                );
            }
            Ok(Self { polynomial, adjugate })
        })
    }

    /// The largest column of the adjugate at `root`, which needs no decision on the rank of a
    /// rounded matrix. `None` if the root has several eigenvectors.
    pub fn eigenvector(
        &self,
        sheet: &mut Sheet,
        scope: Name,
        root: Cell,
    ) -> Outcome<Option<Vector>> {
        let n = self.adjugate.len();
        sheet.folded(scope, phrase!("small-matrix.eigenvector", root), |sheet| {
            let at_root = sheet.matrix("s", (n, n), |i, j| {
                sum(0..n, |k| self.adjugate[k][(i, j)] * root.pow((n - 1 - k) as i64))
            })?;
            Ok(Rule::Largest
                .seek(sheet, name!(column), at_root.cells())
                .map(|at| at_root.column(at % n)))
        })
    }
}
