//! The orthonormal basis of a null space that the singular value decomposition takes.

use crate::moves::pivot::Rule;
use crate::moves::products::{dot, shifted, sum_of_squares};
use crate::moves::properties::is_dwarfed;
use crate::prelude::*;

/// At fixed precision, an entry so many times smaller than the largest is the error of a 30-digit root.
const NOISE: i64 = 1_000_000_000_000_000_000;

/// So many orthonormal solutions of (`matrix` − `shift`·I)w = 0, each ending in a positive entry.
pub fn find(sheet: &mut Sheet, matrix: &Matrix, shift: Cell, count: usize) -> Outcome<Vec<Vector>> {
    let n = matrix.columns();
    let (exact, pivots) = sheet.folded(name!(reduction), phrase!("svd.reduction"), |sheet| {
        let shifted = shifted(sheet, "c", matrix, shift)?;
        reduce(sheet, shifted, n - count)
    })?;
    let reduced = sheet.matrix("r", (exact.rows(), n), |i, j| exact[(i, j)])?;
    sheet.show(Table::from(&reduced).labelled(phrase!("svd.reduced")));
    let mut basis: Vec<Vector> = Vec::new();
    for (k, free) in (0..n).filter(|j| !pivots.contains(j)).take(count).enumerate() {
        let mut w = sheet.vector(name!(w(k + 1)), n, |i| {
            let row = pivots.iter().position(|&column| column == i);
            row.map_or(i64::from(i == free).into(), |row| -reduced[(row, free)])
        })?;
        sheet.show(&w);
        if k > 0 {
            sheet.note(phrase!("svd.orthogonalise"));
            let along = sheet.vector(name!(c(k + 1)), k, |l| dot(w.cells(), basis[l].cells()))?;
            let rest = |i: usize| w[i] - sum(0..k, |l| along[l] * basis[l][i]);
            w = sheet.vector(name!(w_tilde(k + 1)), n, rest)?;
            sheet.show(&w);
        }
        let length = sheet.write(name!(ell(k + 1)), sum_of_squares(w.cells()).sqrt())?;
        let unit = sheet.vector(name!(q(k + 1)), n, |i| w[i] / length)?;
        sheet.show(&unit);
        basis.push(unit);
    }
    Ok(basis)
}

/// The reduced echelon form and its pivot columns. A rounded shift leaves the matrix only nearly
/// singular, so the rows after the first `rank` count as zero.
fn reduce(sheet: &mut Sheet, mut c: Matrix, rank: usize) -> Outcome<(Matrix, Vec<usize>)> {
    let (rows, n) = (c.rows(), c.columns());
    let largest = c.cells()[Rule::Largest.choose(sheet, name!(size), c.cells())];
    let mut pivots = Vec::new();
    for j in 0..n {
        let top = pivots.len();
        if top == rank.min(rows) {
            break;
        }
        let candidates = c.column(j).cells()[top..].to_vec();
        let offset = Rule::Largest.choose(sheet, DecisionKind::Pivot.name().at(j), &candidates);
        let pivot = candidates[offset];
        if sheet.is_zero(pivot)
            || (sheet.is_fixed_precision() && is_dwarfed(sheet, pivot, NOISE, largest))
        {
            (top..rows).for_each(|i| c[(i, j)] = Cell::ZERO);
            continue;
        }
        c.swap_rows(top, top + offset);
        c = sheet.matrix(name!(c(top + 1)), (rows, n), |i, k| match i == top {
            _ if k == j => i64::from(i == top).into(),
            true => c[(top, k)] / pivot,
            false => c[(i, k)] - c[(i, j)] * c[(top, k)] / pivot,
        })?;
        pivots.push(j);
    }
    let kept = |i: usize, j: usize| if i < pivots.len() { c[(i, j)] } else { Cell::ZERO };
    Ok((Matrix::from_fn("c", rows, n, kept), pivots))
}
