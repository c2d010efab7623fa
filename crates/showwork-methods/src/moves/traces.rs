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
        let charpoly = charpoly(sheet, a)?;
        let roots = polynomial::roots(sheet, name!(lambda), &charpoly)?;
        Ok((charpoly, roots.all))
    })
}

/// The determinant of `a`, for the caller to write. Its working is folded away under `scope`.
pub fn folded_determinant(sheet: &mut Sheet, scope: Name, a: &Matrix) -> Outcome<Formula> {
    let title = phrase!("traces.determinant", matrix = a.symbol());
    let charpoly = sheet.folded(scope, title, |sheet| charpoly(sheet, a))?;
    Ok(signed(a.rows(), charpoly[a.rows()].into()))
}

fn charpoly(sheet: &mut Sheet, a: &Matrix) -> Outcome<Vec<Cell>> {
    let (mut charpoly, mut b) = (vec![Cell::ONE], Matrix::identity("b", a.rows()));
    for k in 1..=a.rows() {
        let product = multiply(sheet, name!(a(k)), a, &b)?;
        let coefficient = sheet.write(name!(c[k]), -total(product.diagonal()) / k as i64)?;
        charpoly.push(coefficient);
        b = product.named(name!(b(k)));
        for i in (0..a.rows()).filter(|_| k < a.rows()) {
            b.write(sheet, (i, i), product[(i, i)] + coefficient)?;
        }
    }
    Ok(charpoly)
}
