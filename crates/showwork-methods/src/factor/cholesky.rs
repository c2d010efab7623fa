//! Cholesky's factorisation A = LLᵀ (Adamov §1.2).

use super::triangular;
use crate::moves::products::determinant;
use crate::moves::properties::require_symmetric;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["llt"],
    parameters: &[Parameter::square(Class::PositiveDefinite), Parameter::sides("b", N).optional()],
    identities: &["L L' = A", "A x = b", "det = det(A)"],
    index_base: 0,
    recipe: Recipe::of(Build::Squares),
    ..Method::new("cholesky", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let l = factor(sheet, a)?;
    triangular::give_factors(sheet, given, &[("L", &l)]);
    determinant(
        sheet,
        phrase!("cholesky.det"),
        product(l.diagonal().into_iter().map(Cell::squared)),
    )?;
    triangular::solve(sheet, given, &l, &l.transposed())?;
    verification::factors(sheet, &l, &l.transposed(), a)
}

/// The lower triangle L, column by column.
pub fn factor(sheet: &mut Sheet, a: &Matrix) -> Outcome<Matrix> {
    require_symmetric(sheet, a, phrase!("cholesky.use-lu"))?;
    let n = a.rows();
    let mut l = Matrix::zeros("l", n, n);
    for j in 0..n {
        sheet.step(phrase!("cholesky.column", j));
        let radicand = a[(j, j)] - sum(0..j, |k| l[(j, k)].squared());
        let value = sheet.peek(radicand.clone())?;
        if value.number.sign().is_le() {
            return Err(NotPositiveDefinite.because(phrase!(
                "cholesky.not-positive",
                j,
                value,
                order = Count(j + 1)
            )));
        }
        l.write(sheet, (j, j), radicand.sqrt())?;
        for i in j + 1..n {
            let (products, pivot) = (sum(0..j, |k| l[(i, k)] * l[(j, k)]), l[(j, j)]);
            let cell = l.write(sheet, (i, j), (a[(i, j)] - products.clone()) / pivot)?;
            sheet.foresee(cell, phrase!("cholesky.slip-diagonal"), || {
                (a[(j, j)] - products) / pivot
            });
        }
    }
    Ok(l)
}
