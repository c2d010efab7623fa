//! What elimination by rotations and by reflections share: the triangle R and what follows from it.

use super::back_sweep;
use crate::moves::augmented::Augmented;
use crate::moves::products::signed;
use crate::prelude::*;

pub const PARAMETERS: &[Parameter] =
    &[Parameter::square(Class::FullRank), Parameter::sides("f", N).optional()];
pub const IDENTITIES: &[&str] = &["A x = b", "R' R = A' A", "det = det(A)"];

/// Each of the `reflections` that made `triangle` changed the sign of the determinant.
pub fn conclude(
    sheet: &mut Sheet,
    given: &Given,
    table: TableId,
    triangle: &Augmented,
    reflections: usize,
) -> Outcome {
    let (r, solves) = (triangle.coefficients("r"), given.optional("b").is_some());
    sheet.step(phrase!("orthogonal.det", reflections = Count(reflections)));
    let det = sheet.write("det", signed(reflections, product(r.diagonal())))?;
    sheet.result(if solves { ResultRole::Finding } else { ResultRole::Answer }, "det", det);
    sheet.detail("R", &r);
    if !solves {
        return Ok(());
    }
    if let Some(step) = r.diagonal().iter().position(|&entry| sheet.is_zero(entry)) {
        return Err(Singular.because(phrase!("pivot.singular", step)));
    }
    let x = back_sweep::substitute_across(sheet, table, triangle)?;
    back_sweep::conclude(sheet, given, &x)
}
