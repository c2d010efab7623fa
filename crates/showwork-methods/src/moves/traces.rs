//! The spectrum and the determinant as ingredients, by Faddeev's recurrence of traces.

use super::polynomial;
use super::products::{multiply, signed};
use crate::prelude::*;

/// The characteristic polynomial of `a` and all its roots, by falling modulus. Both are folded
/// away under `scope` and not yet rounded.
pub fn folded_spectrum(
    sheet: &mut Sheet,
    scope: Name,
    a: &Matrix,
) -> Outcome<(Vec<Cell>, Vec<Cell>)> {
    sheet.folded(scope, phrase!("traces.title", matrix = a.symbol()), |sheet| {
        let (charpoly, _) = charpoly(sheet, a)?;
        let roots = polynomial::roots(sheet, name!(lambda), &charpoly)?;
        Ok((charpoly, roots.all))
    })
}

/// The determinant of `a`, for the caller to write. Its working is folded away under `scope`.
pub fn folded_determinant(sheet: &mut Sheet, scope: Name, a: &Matrix) -> Outcome<Formula> {
    let title = phrase!("traces.determinant", matrix = a.symbol());
    let (charpoly, _) = sheet.folded(scope, title, |sheet| charpoly(sheet, a))?;
    Ok(signed(a.rows(), charpoly[a.rows()].into()))
}

/// The characteristic polynomial of `a`, folded away under `scope` and not yet rounded.
pub fn folded_charpoly(sheet: &mut Sheet, scope: Name, a: &Matrix) -> Outcome<Vec<Cell>> {
    let title = phrase!("traces.polynomial", matrix = a.symbol());
    Ok(sheet.folded(scope, title, |sheet| charpoly(sheet, a))?.0)
}

/// The entries of the adjugate of `a`, for the caller to write.
pub fn folded_adjugate(
    sheet: &mut Sheet,
    scope: Name,
    a: &Matrix,
) -> Outcome<impl Fn(usize, usize) -> Formula + use<>> {
    let title = phrase!("traces.adjugate", matrix = a.symbol());
    let (_, b) = sheet.folded(scope, title, |sheet| charpoly(sheet, a))?;
    Ok(move |i: usize, j: usize| signed(b.rows() - 1, b[(i, j)].into()))
}

/// The polynomial, and the last matrix of the recurrence, which is the adjugate of −A.
fn charpoly(sheet: &mut Sheet, a: &Matrix) -> Outcome<(Vec<Cell>, Matrix)> {
    let (mut charpoly, mut b) = (vec![Cell::ONE], Matrix::identity("b", a.rows()));
    for k in 1..=a.rows() {
        let product = multiply(sheet, name!(a(k)), a, &b)?;
        let coefficient = sheet.write(name!(c[k]), -total(product.diagonal()) / k as i64)?;
        charpoly.push(coefficient);
        if k == a.rows() {
            break;
        }
        b = product.named(name!(b(k)));
        for i in 0..a.rows() {
            b.write(sheet, (i, i), product[(i, i)] + coefficient)?;
        }
    }
    Ok((charpoly, b))
}
