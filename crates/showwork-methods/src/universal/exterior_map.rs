//! The map u(w) = −c/w − c₀ − c₁w − … of the unit disc onto the outside of a set that holds the
//! spectrum, and the vectors that it makes (Faddeev §97, §99).

use super::interval::{self, LOWER, UPPER};
use crate::moves::products::dot;
use crate::prelude::*;

pub const MAP: Parameter = Parameter::numbers("map", Size::Any).optional();
pub const FROM: Parameter = LOWER.only(&[Without("map")]);
pub const TO: Parameter = UPPER.only(&[Without("map")]);

pub struct ExteriorMap {
    /// The coefficient of 1/w.
    pole: Cell,
    /// c₀, c₁, …
    regular: Vec<Cell>,
}

impl ExteriorMap {
    /// As listed, or for the interval of the bounds.
    pub fn read(sheet: &mut Sheet, given: &Given, positive: bool) -> Outcome<Self> {
        let formulas: Vec<Formula> = match given.optional("map") {
            Some(listed) => listed.cells().iter().map(|&cell| cell.into()).collect(),
            None => {
                let [m, big] = interval::bounds(sheet, given, positive)?;
                vec![(big - m) / 4, -((big + m) / 2), (big - m) / 4]
            }
        };
        sheet.step(phrase!("universal.map"));
        let (mut table, mut cells) = (Table::scheme(phrase!("universal.map")), Vec::new());
        for (j, formula) in formulas.into_iter().enumerate() {
            let name = j.checked_sub(1).map_or(name!(c), |j| name!(c).decorated(&j.to_string()));
            cells.push(sheet.write(name.clone(), formula)?);
            table.add_column(name, &cells[j..]);
        }
        sheet.show(table);
        let pole = cells.remove(0);
        if sheet.is_zero(pole) {
            return Err(Degenerate.because(phrase!("universal.no-pole")));
        }
        Ok(Self { pole, regular: cells })
    }

    pub fn at(&self, w: Cell) -> Formula {
        -(self.pole / w) - sum(self.regular.iter().zip(0..), |(&c, j)| c * w.pow(j))
    }

    /// Component i of the vector that follows `d`; the first is `start`/c.
    pub fn next(&self, a: &Matrix, start: &Vector, d: &[Vector], i: usize) -> Formula {
        let Some(last) = d.last() else { return start[i] / self.pole };
        let earlier = sum(self.regular.iter().zip(d.iter().rev()), |(&c, d)| c * d[i]);
        -((dot(a.row(i), last.cells()) + earlier) / self.pole)
    }
}

/// The coefficients of `multiplier`, a series that must equal `value` at `theta`.
pub fn multiplier(
    sheet: &Sheet,
    given: &Given,
    theta: &Formula,
    value: Formula,
) -> Outcome<Option<Vec<Cell>>> {
    let Some(series) = given.optional("multiplier") else { return Ok(None) };
    let at_theta = sum(series.cells().iter().zip(0..), |(&c, j)| c * theta.clone().pow(j));
    if !sheet.peek(at_theta.clone() - value.clone())?.number.is_zero() {
        let (found, wanted) = (sheet.peek(at_theta)?, sheet.peek(value)?);
        return Err(NotApplicable.because(phrase!("universal.multiplier", found, wanted)));
    }
    Ok(Some(series.cells().to_vec()))
}
