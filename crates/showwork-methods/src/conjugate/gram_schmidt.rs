//! Gram and Schmidt's process without square roots, under any scalar product.

use super::wide::Wide;
use crate::moves::products::{dot, sum_of_squares};
use crate::moves::properties::is_dwarfed;
use crate::prelude::*;

/// A vector whose d is so many times less than an earlier one's has lost digits to cancellation.
const SHORT: i64 = 10_000;

pub struct Orthogonal {
    pub vectors: Vec<Vector>,
    /// Of the vectors, in the table.
    pub columns: Vec<usize>,
    pub d: Vec<Cell>,
    pub gamma: Matrix,
}

/// Frees each of `given` of its parts along those before it. `images` are the given vectors times
/// the matrix of the scalar product, if it is not the plain one. `require` judges each d.
pub fn orthogonalise(
    sheet: &mut Sheet,
    wide: &Wide,
    given: &[Vector],
    images: Option<&[Vector]>,
    require: impl Fn(&Sheet, &Vector, Cell) -> Outcome,
) -> Outcome<Orthogonal> {
    let (symbol, tests) =
        (if images.is_some() { name!(s) } else { name!(w) }, images.unwrap_or(given));
    let mut found = Orthogonal {
        vectors: Vec::new(),
        columns: Vec::new(),
        d: Vec::new(),
        gamma: Matrix::identity("gamma", given.len()),
    };
    for (i, z) in given.iter().enumerate() {
        sheet.step(phrase!("wide.orthogonal", vector = symbol.clone().iterate(i + 1), i));
        for j in 0..i {
            let gamma = found.gamma.write(
                sheet,
                (i, j),
                dot(tests[i].cells(), found.vectors[j].cells()) / found.d[j],
            )?;
            if images.is_some() {
                sheet.foresee(gamma, phrase!("conjugate-directions.slip-plain"), || {
                    dot(z.cells(), found.vectors[j].cells()) / found.d[j]
                });
            }
        }
        let vector = match i {
            0 => z.named(symbol.clone().iterate(1)),
            _ => sheet.vector(symbol.clone().iterate(i + 1), z.rows(), |k| {
                z[k] - sum(0..i, |j| found.gamma[(i, j)] * found.vectors[j][k])
            })?,
        };
        let column = wide.add(sheet, &vector);
        wide.put(sheet, "triangle", column, &found.gamma.row(i)[..i]);
        wide.control(
            sheet,
            name!(epsilon(i + 1)),
            column,
            &vector,
            &images.unwrap_or(&found.vectors)[..i],
        )?;
        let d =
            wide.write(sheet, "d", column, name!(d[i]), dot(tests[i].cells(), vector.cells()))?;
        if images.is_none() {
            let square = sheet.control(name!(d_hat[i]), sum_of_squares(vector.cells()))?;
            wide.put(sheet, "d_hat", column, &[square]);
        }
        require(sheet, &vector, d)?;
        if found.d.iter().any(|&earlier| is_dwarfed(sheet, d, SHORT, earlier)) {
            sheet.warn(phrase!("wide.short", d));
        }
        found.vectors.push(vector);
        found.columns.push(column);
        found.d.push(d);
    }
    Ok(found)
}
