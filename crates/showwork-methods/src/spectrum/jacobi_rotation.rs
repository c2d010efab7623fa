//! One rotation of Jacobi's method: A becomes G*AG.

use showwork_number::{Function, Number, Value};

use crate::moves::properties::is_negative;
use crate::moves::rotation::Rotation;
use crate::moves::self_adjoint::conjugate;
use crate::prelude::*;

choice!(pub Form "form": Full "full", Rational "rational");

/// G is E with c at (i, i) and (j, j), −s·u at (i, j), and s·ū at (j, i). For a real a_ij, u = 1.
pub struct Turn {
    pub pair: (usize, usize),
    pub c: Cell,
    pub s: Cell,
    u: Cell,
    /// a_ij, or its modulus if it is not real.
    entry: Cell,
    delta: Cell,
    /// √(δ² + 4a_ij²), if the rotation removes a_ij altogether.
    pub root: Option<Cell>,
}

impl Turn {
    pub fn new(
        sheet: &mut Sheet,
        a: &Matrix,
        pair @ (i, j): (usize, usize),
        form: Form,
        omega: Option<Cell>,
        k: usize,
    ) -> Outcome<Self> {
        let mut turn = Self {
            pair,
            c: Cell::ONE,
            s: Cell::ZERO,
            u: Cell::ONE,
            entry: a[pair],
            delta: Cell::ZERO,
            root: None,
        };
        if sheet.branch(name!(needless(k)), sheet.is_zero(a[pair])) {
            sheet.note(phrase!("rotation.needless", p = a[pair]));
            return Ok(turn);
        }
        if !sheet.number(a[pair]).is_real() {
            turn.entry = sheet.write(name!(m(k)), a[pair].abs())?;
            turn.u = sheet.write(name!(u(k)), a[pair] / turn.entry)?;
        }
        let (w, delta) = (turn.entry, sheet.write(name!(delta(k)), a[(i, i)] - a[(j, j)])?);
        let negative =
            sheet.branch(name!(sign(k)), is_negative(sheet, w) != is_negative(sheet, delta));
        let with_sign = |size: Formula| if negative { -size } else { size };
        turn.delta = delta;
        if form == Form::Rational {
            let bound = Formula::constant(Value::from(2).sqrt().number) - 1;
            let is_small = sheet.peek(2 * bound * delta.abs() - w.abs())?.number.sign().is_gt();
            let h = sheet
                .branch(name!(small(k)), is_small)
                .then(|| sheet.write(name!(h(k)), w / (2 * delta)))
                .transpose()?;
            turn.c = sheet.write(
                name!(c(k)),
                h.map_or(Formula::from(2).sqrt() / 2, |h| (1 - h.squared()) / (1 + h.squared())),
            )?;
            turn.s = sheet.write(
                name!(s(k)),
                h.map_or(with_sign(turn.c.into()), |h| 2 * h / (1 + h.squared())),
            )?;
        } else {
            let [c, s] = if omega.is_some() {
                [name!(c_bar(k)), name!(s_bar(k))]
            } else {
                [name!(c(k)), name!(s(k))]
            };
            let d = sheet.write(name!(d(k)), (delta.squared() + 4 * w.squared()).sqrt())?;
            turn.c = sheet.write(c, ((1 + delta.abs() / d) / 2).sqrt())?;
            turn.s = sheet.write(s, with_sign(w.abs() / (d * turn.c)))?;
            turn.root = omega.is_none().then_some(d);
            if let Some(omega) = omega {
                let angle = sheet
                    .write(name!(theta(k)), omega * Formula::from(turn.s).call(Function::Asin))?;
                turn.c = sheet.write(name!(c(k)), Formula::from(angle).call(Function::Cos))?;
                turn.s = sheet.write(name!(s(k)), Formula::from(angle).call(Function::Sin))?;
            }
        }
        Rotation { top: i, row: j, cosine: turn.c, sine: turn.s }.announce(sheet);
        Ok(turn)
    }

    /// Entries i and j of the row (x, y) times G.
    pub fn of_row(&self, sheet: &Sheet, x: Cell, y: Cell) -> [Formula; 2] {
        [self.c * x + self.s * conjugate(sheet, self.u) * y, -(self.s * self.u * x) + self.c * y]
    }

    /// Entries i and j of G times the column (x, y).
    pub fn of_column(&self, sheet: &Sheet, x: Cell, y: Cell) -> [Formula; 2] {
        [self.c * x - self.s * self.u * y, self.s * conjugate(sheet, self.u) * x + self.c * y]
    }

    /// Only the upper triangle is worked.
    pub fn apply(&self, sheet: &mut Sheet, a: &Matrix, k: usize) -> Outcome<Matrix> {
        let Self { pair: (i, j), c, s, u, entry: w, delta, root } = *self;
        let mut next = a.at_step(k);
        if s == Cell::ZERO {
            return Ok(next);
        }
        let mut write = |sheet: &mut Sheet, (row, column): (usize, usize), formula: Formula| {
            let cell = next.write(sheet, (row, column), formula)?;
            next[(column, row)] = if sheet.number(cell).is_real() || row == column {
                cell
            } else {
                sheet.write(next.name_at((column, row)), conjugate(sheet, cell))?
            };
            Ok(cell)
        };
        let first = write(
            sheet,
            (i, i),
            c.squared() * a[(i, i)] + 2 * c * s * w + s.squared() * a[(j, j)],
        )?;
        write(sheet, (j, j), s.squared() * a[(i, i)] - 2 * c * s * w + c.squared() * a[(j, j)])?;
        write(
            sheet,
            (i, j),
            if root.is_some() {
                0.into()
            } else {
                u * ((c.squared() - s.squared()) * w - c * s * delta)
            },
        )?;
        for other in (0..a.rows()).filter(|&other| other != i && other != j) {
            let [in_i, in_j] = self.of_row(sheet, a[(other, i)], a[(other, j)]);
            write(sheet, (other, i), in_i)?;
            write(sheet, (other, j), in_j)?;
        }
        if let Some(d) = root {
            let signed =
                if sheet.number(delta).compare(&Number::from(0)).is_lt() { -d } else { d.into() };
            sheet.check(first, (a[(i, i)] + a[(j, j)] + signed) / 2)?;
        }
        Ok(next)
    }
}
