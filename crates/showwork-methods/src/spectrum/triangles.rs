//! Unit lower and upper triangles, and the eigenvectors that a pair of them holds.

use crate::moves::eigenvector;
use crate::moves::products::multiply;
use crate::moves::substitution::Triangle;
use crate::moves::trapezoid;
use crate::prelude::*;

/// W = CR, without exchanges.
pub fn factor(sheet: &mut Sheet, w: &Matrix, names: [Name; 2]) -> Outcome<(Matrix, Matrix)> {
    trapezoid::factor(
        sheet,
        w,
        &Vec::from_iter(0..w.columns()),
        names,
        phrase!("shifts.try-another"),
    )
}

/// C⁻¹AC, by forward substitution.
pub fn similar(
    sheet: &mut Sheet,
    a: &Matrix,
    c: &Matrix,
    [product, similar]: [Name; 2],
) -> Outcome<(Matrix, Matrix)> {
    let product = multiply(sheet, product, a, c)?;
    let similar = Triangle::Lower.substitute(sheet, c, &product, similar)?;
    Ok((product, similar))
}

/// If AC = CR, the eigenvectors of A are C times those of the triangle R. They are then verified.
pub fn conclude_with_vectors(
    sheet: &mut Sheet,
    a: &Matrix,
    c: &Matrix,
    r: &Matrix,
    eigenvalues: &[Cell],
) -> Outcome {
    let order = r.rows();
    let has_equal =
        r.places().any(|(i, j)| i < j && sheet.number(r[(i, i)]) == sheet.number(r[(j, j)]));
    if sheet.branch(name!(equal), has_equal) {
        sheet.warn(phrase!("shifts.no-vectors"));
        return Ok(());
    }
    sheet.step(phrase!("shifts.vectors"));
    let mut v = Matrix::identity("v", order);
    for (j, i) in (0..order).flat_map(|j| (0..j).rev().map(move |i| (j, i))) {
        v.write(
            sheet,
            (i, j),
            sum(i + 1..=j, |l| r[(i, l)] * v[(l, j)]) / (r[(j, j)] - r[(i, i)]),
        )?;
    }
    let vectors = multiply(sheet, "x", c, &v)?;
    sheet.show(&v);
    sheet.show(&vectors);
    sheet.finding("eigenvectors", &vectors).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, a, eigenvalues, &vectors)
}
