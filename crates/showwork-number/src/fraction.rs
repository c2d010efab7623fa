//! A fraction that is reduced only once, when its formula has been worked out.

use std::borrow::Cow;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};

use crate::rational::Rational;

/// Shorter denominators are multiplied blindly, which costs less than finding what they share.
const LONG_DENOMINATOR_BITS: usize = 24;

type Whole<'a> = Cow<'a, IBig>;

pub(crate) struct Fraction<'a> {
    above: Whole<'a>,
    below: Whole<'a>,
    /// One more factor of the denominator, kept apart because it is likely to cancel.
    shared: Option<Whole<'a>>,
}

impl<'a> From<&'a Rational> for Fraction<'a> {
    fn from(value: &'a Rational) -> Self {
        let (above, below) = (Cow::Borrowed(value.numer()), Cow::Borrowed(value.denom()));
        Self { above, below, shared: None }
    }
}

impl<'a> Fraction<'a> {
    fn new(above: IBig, below: IBig, shared: Option<Whole<'a>>) -> Self {
        Self { above: Cow::Owned(above), below: Cow::Owned(below), shared }
    }

    fn parts(self) -> [Whole<'a>; 2] {
        match self.shared {
            Some(shared) => [self.above, Cow::Owned(&*self.below * &*shared)],
            None => [self.above, self.below],
        }
    }

    pub fn negated(self) -> Self {
        Self { above: Cow::Owned(-self.above.into_owned()), ..self }
    }

    pub fn plus(self, other: Self) -> Self {
        let (mut one, mut other) = (self.parts(), other.parts());
        if one[1] > other[1] {
            std::mem::swap(&mut one, &mut other);
        }
        let ([a, b], [c, d]) = (one, other);
        if b == d {
            return Self { above: Cow::Owned(&*a + &*c), below: b, shared: None };
        }
        if b.bit_len() < LONG_DENOMINATOR_BITS {
            return Self::new(&*a * &*d + &*c * &*b, &*b * &*d, None);
        }
        // Often one denominator divides the other, or nearly.
        let (times, rest) = (&*d).div_rem(&*b);
        if rest.is_zero() {
            return Self::new(&*a * &times + &*c, times, Some(b));
        }
        let shared = IBig::from((&*b).gcd(&rest));
        let b_alone = &*b / &shared;
        let d_alone = times * &b_alone + rest / &shared;
        Self::new(&*a * &d_alone + &*c * &b_alone, b_alone * d_alone, Some(Cow::Owned(shared)))
    }

    pub fn times(self, other: Self) -> Self {
        let ([a, b], [c, d]) = (self.parts(), other.parts());
        Self::new(&*a * &*c, &*b * &*d, None)
    }

    pub fn over(self, divisor: Self) -> Option<Self> {
        let [below, above] = divisor.parts();
        let inverse = Self { above, below, shared: None };
        (!inverse.below.is_zero()).then(|| self.times(inverse))
    }

    /// In an elimination the old pivot divides each new entry (Sylvester's identity). Taking it out
    /// first costs one division, and leaves Euclid's algorithm numbers half as long.
    pub fn reduced(self) -> Rational {
        let (mut above, mut below) = (self.above.into_owned(), self.below.into_owned());
        if let Some(shared) = self.shared {
            let rest;
            (above, rest) = above.div_rem(&*shared);
            if !rest.is_zero() {
                let common = IBig::from((&*shared).gcd(&rest));
                let left = &*shared / &common;
                (above, below) = (above * &left + rest / common, below * left);
            }
        }
        if below.is_one() {
            return Rational::from_integer(above);
        }
        let common = IBig::from((&above).gcd(&below)) * below.signum();
        if !common.is_one() {
            (above, below) = (above / &common, below / common);
        }
        Rational::new_raw(above, below)
    }
}
