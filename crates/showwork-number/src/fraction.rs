//! A fraction that is reduced only once, when its formula has been worked out.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use num_integer::Integer;

use crate::rational::Rational;

/// Shorter denominators are multiplied blindly, which costs less than finding what they share.
const LONG_DENOMINATOR_BITS: usize = 128;

pub(crate) struct Fraction {
    above: IBig,
    below: IBig,
    /// A factor of `below` that is likely to cancel.
    shared: Option<IBig>,
}

impl From<&Rational> for Fraction {
    fn from(value: &Rational) -> Self {
        Self { above: value.numer().clone(), below: value.denom().clone(), shared: None }
    }
}

impl Fraction {
    pub fn negated(self) -> Self {
        Self { above: -self.above, ..self }
    }

    pub fn plus(self, other: Self) -> Self {
        let (a, b, c, d) = (self.above, self.below, other.above, other.below);
        if b == d {
            return Self { above: a + c, below: b, shared: None };
        }
        if b.bit_len().min(d.bit_len()) < LONG_DENOMINATOR_BITS {
            return Self { above: a * &d + c * &b, below: b * d, shared: None };
        }
        let shared = b.gcd(&d);
        let missing = &b / &shared;
        Self { above: a * (&d / &shared) + c * &missing, below: d * missing, shared: Some(shared) }
    }

    pub fn times(self, other: Self) -> Self {
        Self { above: self.above * other.above, below: self.below * other.below, shared: None }
    }

    pub fn over(self, divisor: Self) -> Option<Self> {
        let inverse = Self { above: divisor.below, below: divisor.above, shared: None };
        (!inverse.below.is_zero()).then(|| self.times(inverse))
    }

    /// In an elimination the old pivot divides each new entry (Sylvester's identity). Taking it out
    /// first costs one division, and leaves Euclid's algorithm numbers half as long.
    pub fn reduced(self) -> Rational {
        match self.shared.map(|shared: IBig| self.above.gcd(&shared)) {
            Some(common) => Rational::new(self.above / &common, self.below / &common),
            None if self.below.is_one() => Rational::from_integer(self.above),
            None => Rational::new(self.above, self.below),
        }
    }
}
