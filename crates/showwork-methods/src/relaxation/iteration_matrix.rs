//! The matrix S by which one sweep multiplies the error. Each row is found from those above it.

use super::block_gauss_seidel::inverses;
use super::factors::Factors;
use crate::prelude::*;

/// (I − M)⁻¹N, where M is the part of B below its diagonal.
pub fn of_seidel(sheet: &mut Sheet, b: &Matrix) -> Outcome<Matrix> {
    let mut s = Matrix::zeros("s", b.rows(), b.rows());
    for (i, j) in s.places() {
        let own = if j >= i { b[(i, j)] } else { Cell::ZERO };
        s.write(sheet, (i, j), sum(0..i, |k| b[(i, k)] * s[(k, j)]) + own)?;
    }
    Ok(s)
}

/// (D + ΩL)⁻¹(D − ΩD − ΩU).
pub fn of_relaxation(sheet: &mut Sheet, a: &Matrix, factors: &Factors) -> Outcome<Matrix> {
    let mut s = Matrix::zeros("s", a.rows(), a.rows());
    for (i, j) in s.places() {
        let omega = factors.at(i);
        let taken = omega * coupling(a, &s, i..i + 1, (i, j)) / a[(i, i)];
        s.write(sheet, (i, j), kept(omega, i, j) + -taken)?;
    }
    Ok(s)
}

/// The same, with L, D and U cut along `blocks`.
pub fn of_blocks(
    sheet: &mut Sheet,
    a: &Matrix,
    blocks: &[std::ops::Range<usize>],
    factors: &Factors,
) -> Outcome<Matrix> {
    let groups: Vec<Vec<usize>> = blocks.iter().cloned().map(Vec::from_iter).collect();
    let inverses = inverses(sheet, a, &groups)?;
    sheet.step(phrase!("iteration-convergence.matrix"));
    let mut s = Matrix::zeros("s", a.rows(), a.rows());
    for (g, (block, h)) in blocks.iter().zip(&inverses).enumerate() {
        for (i, j) in s.places().filter(|(i, _)| block.contains(i)) {
            let solved = sum(block.clone(), |k| {
                h[(i - block.start, k - block.start)] * coupling(a, &s, block.clone(), (k, j))
            });
            s.write(sheet, (i, j), kept(factors.at(g), i, j) + -(factors.at(g) * solved))?;
        }
    }
    Ok(s)
}

/// The entry (i, j) of I − Ω.
fn kept(omega: Cell, i: usize, j: usize) -> Formula {
    if i == j && omega != Cell::ONE { 1 - omega } else { 0.into() }
}

/// The entry (i, j) of LS + U, in a row of `block`.
fn coupling(
    a: &Matrix,
    s: &Matrix,
    block: std::ops::Range<usize>,
    (i, j): (usize, usize),
) -> Formula {
    let above = if j >= block.end { a[(i, j)] } else { Cell::ZERO };
    sum(0..block.start, |k| a[(i, k)] * s[(k, j)]) + above
}
