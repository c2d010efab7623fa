//! Division, order and square roots of exact numbers.

use std::cmp::Ordering;

use dashu_int::ops::{SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};
use num_traits::{Signed, Zero};

use crate::number::{Number, Term};
use crate::rational::{self, Rational, ten_to};
use crate::{MAX_TERMS, float, radical};

impl Number {
    /// 1/self, unless self is zero or the result is no short sum of terms.
    pub fn inverse(&self) -> Option<Self> {
        if let Some(value) = self.as_rational() {
            return (!value.is_zero()).then(|| value.recip().into());
        }
        let radicands: Vec<UBig> = self.terms().iter().map(|term| term.radicand.clone()).collect();
        let (mut above, mut below) = (Self::from(1), self.clone());
        // Each conjugate rids the denominator of one root; the last rids it of i.
        for factor in radical::coprime_base(radicands).iter().map(Some).chain([None]) {
            let flips = |term: &Term| {
                factor
                    .map_or(term.imaginary, |factor| radical::has_odd_power(&term.radicand, factor))
            };
            if below.terms().iter().any(flips) {
                let conjugate = below.negate_where(flips);
                above = &above * &conjugate;
                below = &below * &conjugate;
            }
            if above.term_count().max(below.term_count()) > 2 * MAX_TERMS {
                return None;
            }
        }
        let terms = below.terms();
        let [last] = terms.as_ref() else { return None };
        let coefficient = (&last.coefficient * last.radicand.as_ibig()).recip();
        Some(&above * &Self::from_terms([Term { coefficient, pi: -last.pi, ..last.clone() }]))
    }

    /// The sign of the real part.
    pub fn sign(&self) -> Ordering {
        match self.as_rational() {
            Some(value) => value.numer().cmp(&IBig::ZERO),
            None => self.real_approximation(1).numer().cmp(&IBig::ZERO),
        }
    }

    /// Compares real parts.
    pub fn compare(&self, other: &Self) -> Ordering {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => (a.numer() * b.denom()).cmp(&(b.numer() * a.denom())),
            _ => (self - other).sign(),
        }
    }

    pub fn compare_modulus(&self, other: &Self) -> Ordering {
        if self.is_real() && other.is_real() {
            return self.without_sign().compare(&other.without_sign());
        }
        self.modulus_squared().compare(&other.modulus_squared())
    }

    pub fn modulus_squared(&self) -> Self {
        self * &self.conj()
    }

    /// The absolute value of a real number.
    pub fn without_sign(&self) -> Self {
        if self.sign().is_lt() { -self } else { self.clone() }
    }

    /// The exponent of the leading decimal digit of the larger part. Zero has none.
    pub fn magnitude(&self) -> Option<i64> {
        if let Some(value) = self.as_rational() {
            return (!value.is_zero()).then(|| rational::magnitude(value));
        }
        let parts = [self.real_approximation(40), self.im().real_approximation(40)];
        parts.iter().filter(|part| !part.is_zero()).map(rational::magnitude).max()
    }

    /// The real part, good to `digits` significant digits; itself if it is rational.
    pub fn real_approximation(&self, digits: u32) -> Rational {
        let real = self.re();
        if let Some(value) = real.as_rational() {
            return value.clone();
        }
        let terms = real.terms();
        let enough = ten_to(digits as usize) * (4 * terms.len());
        let mut places = digits as usize + 10;
        // Unlike terms never cancel to zero, so their sum outgrows the error in the end.
        loop {
            let scale = ten_to(places);
            let total: IBig = terms.iter().map(|term| scaled(term, &scale)).sum();
            if total.abs() > enough {
                return Rational::new(total, scale);
            }
            places *= 2;
        }
    }

    /// Both parts as rationals, each good to `digits` significant digits.
    pub fn approximation(&self, digits: u32) -> Self {
        Self::complex(self.real_approximation(digits), self.im().real_approximation(digits))
    }

    /// The square root of a real number, where that is not a nested root.
    pub(crate) fn exact_sqrt(&self) -> Option<Self> {
        if self.sign().is_lt() {
            return Some(&(-self).exact_sqrt()? * &Self::i());
        }
        match self.terms().as_ref() {
            [] => Some(0.into()),
            [only] if only.radicand.is_one() && only.pi % 2 == 0 => {
                let (above, above_root) =
                    radical::strip_squares(only.coefficient.numer().unsigned_abs());
                let (below, below_root) =
                    radical::strip_squares(only.coefficient.denom().unsigned_abs());
                let coefficient = Rational::new(above.into(), (below * &below_root).into());
                let radicand = above_root * below_root;
                Some(Self::from_terms([Term {
                    coefficient,
                    radicand,
                    pi: only.pi / 2,
                    imaginary: false,
                }]))
            }
            [whole, surd] if whole.is_rational() && surd.pi == 0 => {
                denest(&whole.coefficient, surd)
            }
            _ => None,
        }
    }
}

/// √(p + q√r) = √((p + d)/2) ± √((p − d)/2), if d = √(p² − q²r) is rational.
fn denest(p: &Rational, surd: &Term) -> Option<Number> {
    let q = &surd.coefficient;
    let d = Number::from(p * p - q * q * surd.radicand.as_ibig()).exact_sqrt()?;
    let d = d.as_rational()?;
    let larger = Number::from((p + d) / IBig::from(2)).exact_sqrt()?;
    let smaller = Number::from((p - d) / IBig::from(2)).exact_sqrt()?;
    Some(if q.is_negative() { &larger - &smaller } else { &larger + &smaller })
}

/// A real term times `scale`, within two units.
fn scaled(term: &Term, scale: &IBig) -> IBig {
    let mut numerator = term.coefficient.numer() * scale;
    let mut denominator = term.coefficient.denom().clone();
    if term.pi != 0 {
        let power = term.pi.unsigned_abs() as usize;
        let digits = rational::digits(&numerator) + rational::digits(term.radicand.as_ibig());
        let pi = float::pi(digits + power + 10).pow(term.pi);
        numerator *= pi.numer();
        denominator *= pi.denom();
    }
    let size = IBig::from((numerator.sqr() * &term.radicand / denominator.sqr()).sqrt());
    if term.coefficient.is_negative() { -size } else { size }
}
