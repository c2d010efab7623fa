//! A spectrum that is known to lie in an interval, and the Chebyshev values that go with it.

use super::system::System;
use crate::moves::products::multiply;
use crate::moves::properties::is_above_zero;
use crate::prelude::*;

pub const LOWER: Parameter = Parameter::scalar("lower", "m");
pub const UPPER: Parameter = Parameter::scalar("upper", "M");
pub const RADIUS: Parameter = Parameter::scalar("radius", "rho");

/// A spectrum between 1 and 9, which gives γ = 5/4 and α = 1/4.
pub const RECIPE: Recipe =
    Recipe::of(Build::Between(1, 9)).with(&["lower=1", "upper=9", "iterations=4"]);

/// `lower` and `upper`, which must be in order, and above zero if `positive`.
pub fn bounds(sheet: &Sheet, given: &Given, positive: bool) -> Outcome<[Cell; 2]> {
    let [m, big] = ["lower", "upper"].map(|key| given.scalar(key).unwrap_or(Cell::ZERO));
    let is_real = sheet.number(m).is_real();
    match is_real && is_above_zero(sheet, big - m) && (!positive || is_above_zero(sheet, m.into()))
    {
        true => Ok([m, big]),
        false => Err(NotApplicable.because(phrase!("universal.bounds", m, big, positive))),
    }
}

/// Writes γ = 1/`radius`. The radius must be positive, and below 1 if `small`.
pub fn reciprocal(sheet: &mut Sheet, radius: Cell, small: bool) -> Outcome<Cell> {
    if !is_above_zero(sheet, radius.into()) || (small && !is_above_zero(sheet, 1 - radius)) {
        return Err(NotApplicable.because(phrase!("universal.radius", radius, small)));
    }
    sheet.step(phrase!("universal.constants"));
    sheet.write("gamma", 1 / radius)
}

/// The system prepared so that its spectrum lies within ±1/γ, and γ. With `squared`, A is first
/// replaced by A².
pub fn centred(sheet: &mut Sheet, given: &Given, squared: bool) -> Outcome<(System, Cell)> {
    let mut system = System::as_given(given);
    if let Some(radius) = given.scalar("radius") {
        return Ok((system, reciprocal(sheet, radius, true)?));
    }
    let [mut m, mut big] = bounds(sheet, given, true)?;
    if squared {
        sheet.step(phrase!("chebyshev.squaring"));
        system.side = multiply(sheet, name!(f_tilde), &system.matrix, &system.side)?;
        system.matrix = multiply(sheet, name!(a_tilde), &system.matrix, &system.matrix)?;
        sheet.show(&system.matrix);
        sheet.show(&system.side);
        m = sheet.write(name!(m_tilde), m.squared())?;
        big = sheet.write(name!(M_tilde), big.squared())?;
    }
    sheet.step(phrase!("preparation.step"));
    sheet.note(phrase!("universal.centring"));
    let omega = sheet.write("omega", 2 / (big + m))?;
    let system = system.prepare(sheet, omega)?;
    sheet.step(phrase!("universal.constants"));
    Ok((system, sheet.write("gamma", (big + m) / (big - m))?))
}

/// Writes α = (γ − √(γ² − 1))², the limit of Chebyshev's coefficients.
pub fn limit(sheet: &mut Sheet, gamma: Cell) -> Outcome<Cell> {
    sheet.write("alpha", (gamma - (gamma.squared() - 1).sqrt()).squared())
}

/// The values of the Chebyshev polynomials at one point. Each is written when first needed.
pub struct Chebyshev(Cell, Vec<Cell>);

impl Chebyshev {
    pub fn at(point: Cell) -> Self {
        Self(point, vec![Cell::ONE])
    }

    pub fn value(&mut self, sheet: &mut Sheet, degree: usize) -> Outcome<Cell> {
        let Self(point, t) = self;
        for k in t.len()..=degree {
            let next = if k == 1 { (*point).into() } else { 2 * *point * t[k - 1] - t[k - 2] };
            t.push(sheet.write(name!(T[k - 1]), next)?);
        }
        Ok(t[degree])
    }
}
