//! The inner product of two vectors, their lengths and the angle between them (Faddeev §3).

use super::hermitian::{inner, is_above_zero, is_real};
use super::minors;
use crate::moves::products::multiply;
use crate::moves::properties::all_zero;
use crate::moves::self_adjoint::{conjugate, require_self_adjoint};
use crate::prelude::*;

pub const METRIC: Parameter =
    Parameter::matrix("W", "w", M, M).of(Class::PositiveDefinite).optional();

pub const METHOD: Method = Method {
    aliases: &["dot-product", "scalar-product", "angle"],
    parameters: &[
        Parameter::vector("u", "u", M).of(Class::Any),
        Parameter::vector("v", "v", M).of(Class::Any),
        METRIC,
    ],
    identities: &["W = absent: product = v^* u", "product = v^* W u"],
    complex: true,
    recipe: Recipe::USUAL.with(&["u=?whole-length", "v=?whole-length"]),
    ..Method::new("inner-product", run)
};

/// The metric W, if one is given.
pub fn metric<'a>(sheet: &Sheet, given: &'a Given) -> Outcome<Option<&'a Matrix>> {
    let checked =
        |w: &'a Matrix| require_self_adjoint(sheet, w, phrase!("inner-product.metric")).map(|()| w);
    given.optional("W").map(checked).transpose()
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (u, v, w) = (given.array("u"), given.array("v"), metric(sheet, given)?);
    w.map_or(Ok(()), |w| require_definite(sheet, w))?;
    let table = sheet.show(Table::scheme(phrase!("inner-product.table")));
    sheet[table].add_column(name!(u), u.cells());
    sheet[table].add_column(name!(v), v.cells());
    let (mut wu, mut wv) = (u.clone(), v.clone());
    if let Some(w) = w {
        sheet.step(phrase!("inner-product.images"));
        (wu, wv) = (multiply(sheet, "p", w, u)?, multiply(sheet, "q", w, v)?);
        sheet[table].add_column(name!(p), wu.cells());
        sheet[table].add_column(name!(q), wv.cells());
    }

    sheet.step(phrase!("inner-product.terms"));
    let mut terms = Matrix::zero_vector("t", u.rows());
    for i in 0..u.rows() {
        let term = terms.write(sheet, i, wu[i] * conjugate(sheet, v[i]))?;
        sheet.foresee(term, phrase!("inner-product.slip-conjugate"), || wu[i] * v[i]);
    }
    let product = sheet.write("s", total(terms.cells().to_vec()))?;
    let column = sheet[table].add_column(name!(t), terms.cells());
    sheet[table].rule();
    sheet[table].add_headed_row(name!(s), &[vec![Cell::BLANK; column], vec![product]].concat());
    sheet.answer("product", product);

    sheet.step(phrase!("inner-product.lengths"));
    let lengths = [
        sheet.write("ell_u", inner(sheet, &wu, u).sqrt())?,
        sheet.write("ell_v", inner(sheet, &wv, v).sqrt())?,
    ];
    sheet.answer("lengths", lengths.to_vec());
    let real = [u, v, &wu, &wv].iter().all(|vector| is_real(sheet, vector));
    if real && !all_zero(sheet, u.cells()) && !all_zero(sheet, v.cells()) {
        let cosine = sheet.write("costheta", product / (lengths[0] * lengths[1]))?;
        sheet.answer("cosine", cosine);
    }
    let gap = sheet.peek(lengths[0] * lengths[1] - product.abs())?;
    let (orthogonal, parallel) = (sheet.is_zero(product), gap.number.is_zero());
    sheet.note(phrase!("inner-product.verdict", orthogonal, parallel));
    Ok(())
}

/// By Sylvester's criterion. Any other matrix would give no lengths and no angles.
fn require_definite(sheet: &mut Sheet, w: &Matrix) -> Outcome {
    let minors = sheet
        .folded(name!(metric), phrase!("inner-product.test"), |sheet| minors::leading(sheet, w))?;
    match minors.into_iter().find(|&minor| !is_above_zero(sheet, minor)) {
        Some(minor) => Err(NotPositiveDefinite.because(phrase!("inner-product.indefinite", minor))),
        None => Ok(()),
    }
}
