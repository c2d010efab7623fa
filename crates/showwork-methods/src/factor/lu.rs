//! The factorisation A = LU without pivoting (Adamov §1.3).

use super::triangular;
use crate::moves::pivot::Rule;
use crate::moves::products::determinant;
use crate::moves::properties::{is_dominant, is_dwarfed, is_positive_definite};
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["doolittle"],
    parameters: &[Parameter::square(Class::Regular), Parameter::sides("b", N).optional()],
    identities: &["L U = A", "A x = b", "det = det(A)"],
    confused_with: &["crout", "lu-pivot"],
    index_base: 0,
    complex: true,
    ..Method::new("lu", run)
};

/// A multiplier above this betrays a pivot that is small beside its column.
const LARGE_MULTIPLIER: i64 = 100;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let dominant = is_dominant(sheet, a);
    if dominant || is_positive_definite(sheet, a) {
        sheet.note(phrase!("lu.safe", dominant));
    }
    let (l, u) = factor(sheet, a)?;
    triangular::give_factors(sheet, given, &[("L", &l), ("U", &u)]);
    determinant(sheet, phrase!("lu.det"), product(u.diagonal()))?;
    triangular::solve(sheet, given, &l, &u)?;
    verification::factors(sheet, &l, &u, a)
}

/// The unit lower triangle L and the upper triangle U, a column of both at each step.
pub fn factor(sheet: &mut Sheet, a: &Matrix) -> Outcome<(Matrix, Matrix)> {
    let n = a.rows();
    let (mut l, mut u) = (Matrix::identity("l", n), Matrix::zeros("u", n, n));
    for j in 0..n {
        sheet.step(phrase!("lu.column", j));
        for i in 0..=j {
            u.write(sheet, (i, j), a[(i, j)] - sum(0..i, |k| l[(i, k)] * u[(k, j)]))?;
        }
        let pivot = u[(j, j)];
        if sheet.is_zero(pivot) {
            return Err(match j + 1 == n {
                true => Singular.because(phrase!("lu.singular", pivot)),
                false => ZeroPivot.because(phrase!(
                    "pivot.zero",
                    step = j,
                    pivot,
                    remedy = phrase!("lu.exchange")
                )),
            });
        }
        Rule::First.announce(sheet, pivot, (j, j), j);
        for i in j + 1..n {
            l.write(sheet, (i, j), (a[(i, j)] - sum(0..j, |k| l[(i, k)] * u[(k, j)])) / pivot)?;
        }
        if let Some(i) =
            (j + 1..n).find(|&i| is_dwarfed(sheet, Cell::ONE, LARGE_MULTIPLIER, l[(i, j)]))
        {
            sheet.warn(phrase!("lu.small-pivot", pivot, multiplier = l[(i, j)]));
        }
    }
    Ok((l, u))
}
