//! Minimal iterations and conjugate directions, after Faddeev and Faddeeva, chapter VI.

mod a_minimal;
mod conjugate_directions;
mod conjugate_gradient;
pub(crate) mod expansion;
mod gram_schmidt;
pub(crate) mod lanczos;
mod orthogonalization;
pub(crate) mod process;
mod restart;
mod two_term;
pub(crate) mod wide;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    lanczos::SYMMETRIC,
    lanczos::TWO_SIDED,
    a_minimal::SYMMETRIC,
    a_minimal::TWO_SIDED,
    conjugate_directions::METHOD,
    conjugate_gradient::METHOD,
    orthogonalization::COLUMNS,
    orthogonalization::ROWS,
];

/// A number of step `i`, where steps count from 0 though components count from 1.
pub(crate) fn nth(symbol: &'static str, i: usize) -> Name {
    Name::new(symbol).decorated(&i.to_string())
}

/// r₀ = b − Ax₀, which is b itself without a first approximation.
fn first_residual(
    sheet: &mut Sheet,
    a: &Matrix,
    b: &Vector,
    x0: Option<&Vector>,
) -> Outcome<Vector> {
    let Some(x0) = x0 else { return Ok(b.named(name!(r(0)))) };
    sheet.step(phrase!("wide.first-residual"));
    sheet.vector(name!(r(0)), b.rows(), |i| b[i] - crate::moves::products::entry(a, x0, i, 0))
}

/// x₀ + Σ `coefficients`·`vectors`.
fn combination(
    sheet: &mut Sheet,
    x0: Option<&Vector>,
    order: usize,
    coefficients: &[Cell],
    vectors: &[Vector],
) -> Outcome<Vector> {
    sheet.vector("x", order, |j| {
        x0.map_or(Cell::ZERO, |x0| x0[j])
            + sum(coefficients.iter().zip(vectors), |(&a, v)| a * v[j])
    })
}

/// The inverse Σ `left`·`right`′/`d`, by way of the divided columns.
fn inverse(
    sheet: &mut Sheet,
    a: &Matrix,
    left: &[Vector],
    d: &[Cell],
    right: &[Vector],
) -> Outcome {
    let n = a.rows();
    sheet.step(phrase!("wide.divided"));
    let divided = sheet.matrix("y", (n, left.len()), |j, i| left[i][j] / d[i])?;
    sheet.show(&divided);
    sheet.step(phrase!("wide.inverse"));
    let inverse = sheet.matrix(name!(a_inv), (n, n), |j, k| {
        sum(0..left.len(), |i| divided[(j, i)] * right[i][k])
    })?;
    sheet.show(&inverse);
    sheet.answer("inverse", &inverse);
    crate::moves::verification::factors(sheet, a, &inverse, &Matrix::identity("e", n))
}
