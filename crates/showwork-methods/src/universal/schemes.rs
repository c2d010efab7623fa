//! The ways to apply a polynomial that is known by its coefficients (Faddeev §86).

use super::run::{Run, foresee};
use crate::prelude::*;

/// x + c_s r + … + c₁Mˢ⁻¹r, from the powers of the matrix.
pub fn powers(sheet: &mut Sheet, run: &Run, c: &[Cell]) -> Outcome<Vector> {
    let powers = krylov(sheet, run, c.len())?;
    let terms = |i: usize| sum(c.iter().rev().zip(&powers), |(&c, power)| c * power[i]);
    let x = run.next(sheet, &[], |i| run.x[i] + terms(i))?;
    foresee(sheet, &x, phrase!("universal.slip-order"), |i| {
        run.x[i] + sum(c.iter().zip(&powers), |(&c, power)| c * power[i])
    });
    Ok(x)
}

/// The residual and its products by the matrix, `count` vectors in all.
pub fn krylov(sheet: &mut Sheet, run: &Run, count: usize) -> Outcome<Vec<Vector>> {
    let mut powers = vec![run.residual(sheet)?];
    for j in 1..count {
        let power =
            run.auxiliary(sheet, name!(y(j)), &[], |i| run.system.times(&powers[j - 1], i))?;
        powers.push(power);
    }
    Ok(powers)
}

/// The polynomial in the matrix times the residual, by Horner's scheme.
pub fn horner_sum(sheet: &mut Sheet, run: &Run, c: &[Cell]) -> Outcome<Vector> {
    let r = run.residual(sheet)?;
    let mut z = Matrix::zero_vector("z", r.rows());
    for (j, &c) in c.iter().enumerate() {
        z = run.auxiliary(sheet, name!(z(j + 1)), &[], |i| run.system.times(&z, i) + c * r[i])?;
    }
    Ok(z)
}

pub fn horner(sheet: &mut Sheet, run: &Run, c: &[Cell]) -> Outcome<Vector> {
    let z = horner_sum(sheet, run, c)?;
    run.next(sheet, &[], |i| run.x[i] + z[i])
}

/// The plain iterates from x, combined with the coefficients of e.
pub fn combination(sheet: &mut Sheet, run: &Run, e: &[Cell]) -> Outcome<Vector> {
    let mut v = vec![run.x.clone()];
    for j in 1..e.len() {
        v.push(run.auxiliary(sheet, name!(v(j)), &[], |i| run.system.step(&v[j - 1], i))?);
    }
    run.next(sheet, &[], |i| sum(e.iter().zip(v.iter().rev()), |(&e, v)| e * v[i]))
}

/// For the schemes that add up large terms of both signs.
pub fn warn_of_cancellation(sheet: &mut Sheet) {
    if sheet.is_fixed_precision() {
        sheet.note(phrase!("universal.cancellation"));
    }
}
