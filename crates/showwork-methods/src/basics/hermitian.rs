//! Inner products and adjoints, which read as real ones where the numbers are real.

use crate::moves::self_adjoint::conjugate;
use crate::prelude::*;

pub fn is_real(sheet: &Sheet, a: &Matrix) -> bool {
    a.cells().iter().all(|&cell| sheet.number(cell).is_real())
}

/// (x, y) = Σ x_i·conj(y_i).
pub fn inner(sheet: &Sheet, x: &Vector, y: &Vector) -> Formula {
    sum(0..x.rows(), |i| match x[i] == y[i] {
        true => modulus_squared(sheet, x[i]),
        false => x[i] * conjugate(sheet, y[i]),
    })
}

pub fn modulus_squared(sheet: &Sheet, cell: Cell) -> Formula {
    if sheet.number(cell).is_real() { cell.squared() } else { cell * conjugate(sheet, cell) }
}

/// The conjugate transpose. Only its complex entries take cells of their own.
pub fn adjoint(sheet: &mut Sheet, a: &Matrix) -> Outcome<Matrix> {
    let mut adjoint = a.transposed();
    if !is_real(sheet, a) {
        adjoint = adjoint.named(a.name_at((0, 0)).reindexed(&[]).decorated("star"));
    }
    for place in adjoint.places() {
        if !sheet.number(adjoint[place]).is_real() {
            adjoint.write(sheet, place, conjugate(sheet, adjoint[place]))?;
        }
    }
    Ok(adjoint)
}

/// Whether the real part of a number that is real but for rounding is above zero.
pub fn is_above_zero(sheet: &Sheet, cell: Cell) -> bool {
    sheet.number(cell).re().sign().is_gt()
}

pub fn diagonal_matrix(name: impl Into<Name>, entries: &[Cell]) -> Matrix {
    let n = entries.len();
    Matrix::from_fn(name, n, n, |i, j| if i == j { entries[i] } else { Cell::ZERO })
}
