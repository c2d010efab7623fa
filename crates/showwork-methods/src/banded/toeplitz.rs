//! A band matrix with constant diagonals, and its inverse from its cofactors.

use crate::moves::products::multiply;
use crate::moves::verification;
use crate::prelude::*;

pub const ORDER: Parameter = Parameter::count("n", 1);
pub const FIVE_DIAGONALS: Parameter = Parameter::numbers("band", Size::Fixed(3)).of(Class::NonZero);
pub const INVERSE: &[&str] = &["det inverse = cofactors", "det det(inverse) = 1", "x = inverse b"];

/// An inverse of a higher order comes close to all the cells that a sheet holds.
const LARGEST_INVERSE: usize = 500;

#[derive(Clone)]
pub struct Toeplitz {
    pub order: usize,
    /// α₀, α₁, …: the main diagonal and those above it.
    pub upper: Vec<Cell>,
    /// The main diagonal and those below it.
    pub lower: Vec<Cell>,
}

impl Toeplitz {
    pub fn read(sheet: &mut Sheet, given: &Given) -> Outcome<Self> {
        let order = given.count("n").unwrap_or(1);
        if let Some(b) = given.optional("b").filter(|b| b.rows() != order) {
            return Err(Halt::Refusal(phrase!(
                "toeplitz.length",
                found = Count(b.rows()),
                n = Count(order)
            )));
        }
        if order > LARGEST_INVERSE && given.optional("b").is_none() {
            return Err(Halt::Refusal(phrase!(
                "toeplitz.too-large",
                limit = Count(LARGEST_INVERSE)
            )));
        }
        let mut renamed = |symbol: &'static str, first: usize, band: &Vector| {
            let again = |(l, &cell): (usize, &Cell)| {
                sheet.given(
                    Name::new(symbol).decorated(&(first + l).to_string()),
                    sheet.value(cell).clone(),
                )
            };
            band.cells().iter().enumerate().map(again).collect::<Outcome<Vec<Cell>>>()
        };
        let upper = renamed("alpha", 0, given.array("band"))?;
        let lower = match given.optional("lower") {
            Some(lower) => [&upper[..1], &renamed("beta", 1, lower)?].concat(),
            None => upper.clone(),
        };
        Ok(Self { order, upper, lower })
    }

    /// The entry `offset` places to the right of the diagonal.
    pub fn alpha(&self, offset: isize) -> Cell {
        term(if offset < 0 { &self.lower } else { &self.upper }, offset.abs())
    }

    /// The entry (i, `side`) of the product with `x`.
    pub fn times(&self, x: &Matrix, i: usize, side: usize) -> Formula {
        let reach = i.saturating_sub(self.lower.len() - 1)..self.order.min(i + self.upper.len());
        sum(reach, |j| self.alpha(j as isize - i as isize) * x[(j, side)])
    }

    /// Gives the leading minors, the cofactors, the inverse and x. `cofactor` is asked for j ≤ i.
    pub fn invert(
        &self,
        sheet: &mut Sheet,
        given: &Given,
        dets: &[Cell],
        mut cofactor: impl FnMut(&mut Sheet, usize, usize) -> Outcome<Formula>,
    ) -> Outcome {
        let n = self.order;
        sheet.detail("dets", dets.to_vec());
        sheet.finding("det", dets[n]);
        sheet.step(phrase!("toeplitz.cofactors"));
        // Row by row, so that an order beyond the budget is refused before the square is allocated.
        let mut lower: Vec<Vec<Cell>> = Vec::new();
        for i in 0..n {
            let write = |j: usize| {
                cofactor(sheet, i, j).and_then(|formula| sheet.write(name!(c[i, j]), formula))
            };
            lower.push((0..=i).map(write).collect::<Outcome<_>>()?);
        }
        let cofactors = Matrix::from_fn("c", n, n, |i, j| lower[i.max(j)][i.min(j)]);
        sheet.show(&cofactors);
        sheet.detail("cofactors", &cofactors);
        if sheet.is_zero(dets[n]) {
            return Err(Singular.because(phrase!("toeplitz.singular")));
        }
        sheet.step(phrase!("toeplitz.inverse"));
        let inverse = sheet.matrix("d", (n, n), |i, j| cofactors[(i, j)] / dets[n])?;
        sheet.show(&inverse);
        sheet.answer("inverse", &inverse);
        if let Some(b) = given.optional("b") {
            sheet.step(phrase!("newton-schulz.solve"));
            let x = multiply(sheet, "x", &inverse, b)?;
            sheet.show(&x);
            sheet.answer("x", &x);
        }
        self.verify_inverse(sheet, &inverse)
    }

    pub fn verify_inverse(&self, sheet: &mut Sheet, inverse: &Matrix) -> Outcome {
        let size = (self.order, self.order);
        verification::vanishes(sheet, name!(product), phrase!("toeplitz.product"), size, |i, j| {
            self.times(inverse, i, j) - i64::from(i == j)
        })
    }

    /// Gives x as the answer, and verifies it.
    pub fn conclude(&self, sheet: &mut Sheet, x: &Matrix, b: &Matrix) -> Outcome {
        sheet.answer("x", x);
        verification::residual_by(sheet, phrase!("toeplitz.residual"), b, |i, side| {
            self.times(x, i, side) - b[(i, side)]
        })
    }

    /// The minor of order k without the last row and the first column, from those before it.
    pub fn next_corner_minor(&self, known: &[Cell]) -> Formula {
        let ([a0, a1, a2], back) = ([0, 1, 2].map(|l| self.alpha(l)), |steps: isize| {
            term(known, known.len() as isize - steps)
        });
        a1 * back(1) - a0 * a2 * back(2) + a1 * a2.squared() * back(3) - a2.pow(4) * back(4)
    }
}

/// A term of a sequence that is zero at negative indices and past its end.
pub fn term(sequence: &[Cell], index: isize) -> Cell {
    usize::try_from(index).ok().and_then(|index| sequence.get(index)).copied().unwrap_or(Cell::ZERO)
}

/// `base` to a power that may be 0 or 1, and is then not written.
pub fn power(base: impl Into<Formula>, exponent: isize) -> Formula {
    match exponent {
        0 => 1.into(),
        1 => base.into(),
        _ => base.into().pow(exponent as i64),
    }
}
