//! The vectors v, Av, A²v, … and their moments m_j = (Aʲv, v).

use crate::conjugate::nth;
use crate::conjugate::wide::{CONTROLS, Multiplier, Wide};
use crate::moves::products::dot;
use crate::moves::reduction::folded_inverse;
use crate::moves::traces::folded_determinant;
use crate::prelude::*;

pub struct Moments {
    pub wide: Wide,
    pub vectors: Vec<Vector>,
    pub m: Vec<Cell>,
}

impl Moments {
    /// Makes so many `products` by A, and twice as many moments. The vectors `before` lead the table.
    pub fn of(
        sheet: &mut Sheet,
        by: &Multiplier,
        before: &[&Vector],
        v: &Vector,
        products: usize,
    ) -> Outcome<Self> {
        let bands = [&[(CONTROLS, 1)][..], &[("m", 2)]];
        let wide = Wide::open(sheet, phrase!("gradient.table"), v.rows(), &bands);
        before.iter().for_each(|vector| _ = wide.add(sheet, vector));
        wide.add(sheet, v);
        let (mut vectors, mut m) = (vec![v.clone()], Vec::new());
        for j in 1..=products {
            let (image, column) = wide.multiply(sheet, name!(y(j)), by, &vectors[j - 1])?;
            // A is symmetric, so a power may be shared between the two factors.
            let last = vectors[j - 1].cells();
            m.push(sheet.write(nth("m", 2 * j - 2), dot(last, last))?);
            m.push(sheet.write(nth("m", 2 * j - 1), dot(image.cells(), last))?);
            wide.put(sheet, "m", column - 1, &m[2 * j - 2..]);
            vectors.push(image);
        }
        Ok(Self { wide, vectors, m })
    }

    /// The matrix of the m_{i+j+shift}.
    pub fn hankel(&self, name: &'static str, order: usize, shift: usize) -> Matrix {
        Matrix::from_fn(name, order, order, |i, j| self.m[i + j + shift])
    }

    /// How many leading minors of the matrix of the m_{i+j+shift} are positive, and whether the
    /// next is negative.
    pub fn positive_minors(&self, sheet: &mut Sheet, shift: usize) -> Outcome<(usize, bool)> {
        let most = self.vectors.len() - 1;
        let (count, negative) =
            sheet.folded(name!(minors), phrase!("gradient.minors"), |sheet| {
                for order in 1..=most {
                    let minor = folded_determinant(
                        sheet,
                        name!(minor[order - 1]),
                        &self.hankel("c", order, shift),
                    )?;
                    let minor = sheet.write(name!(Delta[order - 1]), minor)?;
                    if sheet.number(minor).sign().is_le() {
                        return Ok((order - 1, !sheet.is_zero(minor)));
                    }
                }
                Ok((most, false))
            })?;
        Ok((sheet.decide(name!(order), most + 1, vec![count]), negative))
    }
}

/// Writes the solution of a small system, whose working is folded away.
pub fn solve(
    sheet: &mut Sheet,
    unknown: Name,
    matrix: &Matrix,
    side: impl Fn(usize) -> Formula,
) -> Outcome<Vector> {
    let n = matrix.rows();
    let title = phrase!("gradient.small-system");
    let solution = sheet.folded(unknown.decorated("solved"), title.clone(), |sheet| {
        let inverse = folded_inverse(sheet, name!(inverse), title, matrix)?
            .ok_or_else(|| Degenerate.because(phrase!("gradient.singular-moments")))?;
        sheet.vector(name!(z), n, |i| sum(0..n, |j| inverse[(i, j)] * side(j)))
    })?;
    sheet.vector(unknown, n, |i| solution[i])
}
