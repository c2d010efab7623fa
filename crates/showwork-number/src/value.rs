//! A number that knows whether it is exact. Every operation stays exact for as long as it can.

use dashu_int::ops::SquareRoot;

use crate::error::ArithmeticError;
use crate::function::Function;
use crate::number::Number;
use crate::rational::{Rational, ten_to};
use crate::{MAX_TERMS, WORKING_DIGITS, max_digits};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub number: Number,
    /// The number was rounded, or was made from one that was.
    pub approximate: bool,
}

impl<N: Into<Number>> From<N> for Value {
    fn from(number: N) -> Self {
        Self { number: number.into(), approximate: false }
    }
}

impl Value {
    pub fn approximately(number: impl Into<Number>) -> Self {
        Self { number: number.into(), approximate: true }
    }

    /// `number` as something computed from this value, whose inexactness it inherits.
    pub(crate) fn derive(&self, number: impl Into<Self>) -> Self {
        let Self { number, approximate } = number.into();
        if number.term_count() > MAX_TERMS {
            return Self::approximately(number.approximation(WORKING_DIGITS));
        }
        Self { number, approximate: approximate || self.approximate }
    }

    pub fn negated(&self) -> Self {
        self.derive(-&self.number)
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.derive(other.derive(&self.number + &other.number))
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Self {
        self.derive(other.derive(&self.number * &other.number))
    }

    pub fn over(&self, divisor: &Self) -> Result<Self, ArithmeticError> {
        let inverse = match divisor.number.inverse() {
            Some(inverse) => divisor.derive(inverse),
            None => {
                let inverse = divisor.number.approximation(WORKING_DIGITS).inverse();
                Self::approximately(inverse.ok_or(ArithmeticError::DivisionByZero)?)
            }
        };
        Ok(self.times(&inverse))
    }

    pub fn abs(&self) -> Self {
        if self.number.is_real() {
            return self.derive(self.number.without_sign());
        }
        self.derive(self.number.modulus_squared()).sqrt()
    }

    /// The principal square root; that of a negative number is imaginary.
    pub fn sqrt(&self) -> Self {
        if self.number.is_real() {
            return self.real_sqrt();
        }
        let (modulus, re) = (self.abs(), self.derive(self.number.re()));
        let half = Self::from(Number::ratio(1, 2));
        let real = modulus.plus(&re).times(&half).abs().real_sqrt();
        let imaginary =
            modulus.minus(&re).times(&half).abs().real_sqrt().times(&Number::i().into());
        if self.number.im().sign().is_lt() { real.minus(&imaginary) } else { real.plus(&imaginary) }
    }

    fn real_sqrt(&self) -> Self {
        if let Some(root) = self.number.exact_sqrt().filter(|_| !self.approximate) {
            return root.into();
        }
        let size = self.number.without_sign().real_approximation(WORKING_DIGITS);
        let scale = ten_to(WORKING_DIGITS as usize);
        let root = (size.numer() * size.denom() * scale.sqr()).sqrt();
        let root = Number::from(Rational::new(root.into(), size.denom() * scale));
        Self::approximately(if self.number.sign().is_lt() { &root * &Number::i() } else { root })
    }

    pub fn pow(&self, exponent: &Self) -> Result<Self, ArithmeticError> {
        if let Some(whole) = exponent.number.as_integer() {
            return Ok(exponent.derive(self.whole_power(whole)?));
        }
        if let Some(halves) = (&exponent.number * &2.into()).as_integer() {
            return Ok(exponent.derive(self.sqrt().whole_power(halves)?));
        }
        let logarithm = Function::Ln.apply(std::slice::from_ref(self))?;
        Function::Exp.apply(&[logarithm.times(exponent)])
    }

    fn whole_power(&self, exponent: i64) -> Result<Self, ArithmeticError> {
        if exponent.unsigned_abs() > max_digits() as u64 {
            return Err(ArithmeticError::TooLarge);
        }
        let (mut power, count) = (Self::from(1), exponent.unsigned_abs());
        for bit in (0..u64::BITS - count.leading_zeros()).rev() {
            power = power.times(&power);
            if count >> bit & 1 == 1 {
                power = power.times(self);
            }
            if power.number.digits() > max_digits() {
                return Err(ArithmeticError::TooLarge);
            }
        }
        if exponent < 0 { Self::from(1).over(&power) } else { Ok(power) }
    }
}
