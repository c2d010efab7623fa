//! A step of coordinate relaxation on several coordinates at once: a small eigenproblem.

use std::ops::Range;

use showwork_number::Function;

use super::coordinate_relaxation::{State, Target};
use super::small_matrix::Resolvent;
use crate::moves::polynomial;
use crate::moves::products::{dot, multiply, sum_of_squares};
use crate::moves::reduction::folded_inverse;
use crate::prelude::*;

/// The new X. The space is that of the `block`'s axes and of X, or of X made `orthonormal` to them.
pub fn step(
    sheet: &mut Sheet,
    a: &Matrix,
    state: &State,
    block: Range<usize>,
    target: Target,
    orthonormal: bool,
) -> Outcome<Vector> {
    let (t, n, order) = (state.t + 1, a.rows(), block.len() + 1);
    let bordered = |name: &'static str, corner: Cell, edge: &Vector, rest: &Matrix| {
        Matrix::from_fn(name, order, order, |i, j| match (i, j) {
            (0, 0) => corner,
            (0, k) | (k, 0) => edge[block.start + k - 1],
            _ => rest[(block.start + i - 1, block.start + j - 1)],
        })
    };
    let degenerate = || Degenerate.because(phrase!("coordinate-relaxation.degenerate"));
    let (scale, s) = sheet.scoped(name!(step(t)), |sheet| {
        let (scale, matrix) = if orthonormal {
            let outside = Matrix::vector(
                "x",
                (0..n).map(|i| if block.contains(&i) { Cell::ZERO } else { state.x[i] }),
            );
            let length = sheet.write("l", sum_of_squares(outside.cells()).sqrt())?;
            if sheet.is_zero(length) {
                return Err(degenerate());
            }
            let z = sheet.vector("z", n, |i| outside[i] / length)?;
            let image = multiply(sheet, "h", a, &z)?;
            let s = bordered("s", sheet.write("g", dot(image.cells(), z.cells()))?, &image, a);
            sheet.show(&s);
            (length, s)
        } else {
            let (gamma, b) = (
                bordered("gamma", state.p, &state.f, a),
                bordered("b", state.q, &state.x, &Matrix::identity("e", n)),
            );
            sheet.show(&gamma);
            sheet.show(&b);
            let inverse = folded_inverse(
                sheet,
                name!(inverse),
                phrase!("preparation.inverse", matrix = b.symbol()),
                &b,
            )?
            .ok_or_else(degenerate)?;
            (
                Cell::ONE,
                sheet.folded(name!(pencil), phrase!("coordinate-relaxation.pencil"), |sheet| {
                    multiply(sheet, "s", &inverse, &gamma)
                })?,
            )
        };
        let resolvent = Resolvent::of(sheet, name!(polynomial), &matrix)?;
        let roots = sheet.folded(name!(roots), phrase!("spectrum.roots"), |sheet| {
            polynomial::roots(sheet, name!(t), &resolvent.polynomial)
        })?;
        let real = roots
            .all
            .iter()
            .map(|&root| {
                if sheet.number(root).is_real() {
                    root.into()
                } else {
                    Formula::from(root).call(Function::Re)
                }
            })
            .collect::<Vec<Formula>>();
        let extreme =
            sheet.write("t", if target == Target::Max { max(real) } else { min(real) })?;
        let s = resolvent
            .eigenvector(sheet, name!(vector), extreme)?
            .filter(|s| !sheet.is_zero(s[0]))
            .ok_or_else(degenerate)?;
        let s = sheet.vector("c", order, |i| if i == 0 { 1.into() } else { s[i] / s[0] })?;
        sheet.show(&s);
        Ok((scale, s))
    })?;
    let mut x = state.x.at_step(t);
    for (k, i) in (1..).zip(block) {
        x.write(sheet, i, if orthonormal { scale * s[k] } else { x[i] + s[k] })?;
    }
    Ok(x)
}
