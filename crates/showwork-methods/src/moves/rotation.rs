//! A rotation in the plane of two rows.

use showwork_number::{Function, Value};

use super::properties::is_negative;
use crate::prelude::*;

/// Row `top` becomes c·top − s·row, and row `row` becomes s·top + c·row.
#[derive(Clone, Copy, Debug)]
pub struct Rotation {
    pub top: usize,
    pub row: usize,
    pub cosine: Cell,
    pub sine: Cell,
}

impl Rotation {
    /// Turns rows `top` and `row` of `r` so that the lower has a zero in `column`, left of which both
    /// are zero. The upper entry keeps its sign, so the angle is at most a right one.
    pub fn clear(
        sheet: &mut Sheet,
        r: &mut Matrix,
        top: usize,
        row: usize,
        column: usize,
    ) -> Outcome<Self> {
        let (d, p) = (r[(top, column)], r[(row, column)]);
        r[(row, column)] = Cell::ZERO;
        if sheet.branch(name!(clear[row, column]), sheet.is_zero(p)) {
            sheet.note(phrase!("rotation.needless", p));
            return Ok(Self { top, row, cosine: Cell::ONE, sine: Cell::ZERO });
        }
        let length = (d.squared() + p.squared()).sqrt();
        let negative = sheet.prefer(name!(sign[row, column]), is_negative(sheet, d));
        let length = r.write(sheet, (top, column), if negative { -length } else { length })?;
        let cosine = sheet.write(name!(c[row, top]), d / length)?;
        let sine = sheet.write(name!(s[row, top]), -p / length)?;
        let rotation = Self { top, row, cosine, sine };
        rotation.announce(sheet);
        Ok(rotation)
    }

    pub fn announce(self, sheet: &mut Sheet) {
        let angle = self.angle(sheet).unwrap_or_else(|| Value::approximately(0));
        sheet.event(Event::Rotation {
            rows: [Index(self.top), Index(self.row)],
            cosine: self.cosine,
            sine: self.sine,
            angle,
        });
    }

    /// From the tangent, which has a value even where rounding has left c² + s² above 1.
    fn angle(self, sheet: &Sheet) -> Option<Value> {
        let pi = Formula::constant(showwork_number::Number::pi());
        let half_turn = if is_negative(sheet, self.sine) { -pi } else { pi };
        let angle = match sheet.number(self.cosine).sign() {
            std::cmp::Ordering::Equal => half_turn / 2,
            std::cmp::Ordering::Greater => (self.sine / self.cosine).call(Function::Atan),
            std::cmp::Ordering::Less => (self.sine / self.cosine).call(Function::Atan) + half_turn,
        };
        sheet.peek(angle).ok()
    }

    /// Turns the two rows of `matrix`, from column `first` on.
    pub fn apply(self, sheet: &mut Sheet, matrix: &mut Matrix, first: usize) -> Outcome {
        let Self { top, row, cosine: c, sine: s } = self;
        if (c, s) == (Cell::ONE, Cell::ZERO) {
            return Ok(());
        }
        let (upper, lower) = (matrix.row(top).to_vec(), matrix.row(row).to_vec());
        for j in first..matrix.columns() {
            matrix.write(sheet, (top, j), c * upper[j] - s * lower[j])?;
        }
        for j in first..matrix.columns() {
            matrix.write(sheet, (row, j), s * upper[j] + c * lower[j])?;
        }
        Ok(())
    }

    /// The rotation as a matrix of the given order, whose entries are called `name`.
    pub fn matrix(self, sheet: &mut Sheet, name: Name, order: usize) -> Outcome<Matrix> {
        let mut g = Matrix::identity(name, order);
        (g[(self.top, self.top)], g[(self.row, self.row)], g[(self.row, self.top)]) =
            (self.cosine, self.cosine, self.sine);
        g.write(sheet, (self.top, self.row), -self.sine)?;
        Ok(g)
    }
}
