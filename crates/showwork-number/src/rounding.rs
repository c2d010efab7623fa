//! Rounding half away from zero, to decimal places or to significant digits.

use dashu_int::IBig;
use num_traits::Signed;

use crate::decimal::Decimal;
use crate::number::Number;
use crate::rational::{Rational, power_of_ten};
use crate::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Places(u32),
    Digits(u32),
}

impl Rounding {
    /// The exponent of the last digit that is kept of `number`.
    pub fn last_place(self, number: &Number) -> i64 {
        match self {
            Self::Places(places) => -i64::from(places),
            Self::Digits(digits) => {
                number.magnitude().map_or(0, |lead| lead + 1 - i64::from(digits))
            }
        }
    }

    /// A real number, rounded, with every digit that is kept: 5/2 to three places is 2.500.
    pub fn decimal(self, real: &Number) -> Decimal {
        let rounded = Decimal::nearest(real, self.last_place(real));
        // 9.996 to three digits is 10.0, not 10.00.
        let number = Number::from(rounded.to_rational());
        Decimal::nearest(&number, self.last_place(&number))
    }

    /// Rounds the real and the imaginary part, each by itself.
    pub fn round(self, value: &Value) -> Value {
        let part = |real: Number| Decimal::nearest(&real, self.last_place(&real)).to_rational();
        let number = match value.number.is_real() {
            true => part(value.number.clone()).into(),
            false => Number::complex(part(value.number.re()), part(value.number.im())),
        };
        Value { approximate: value.approximate || number != value.number, number }
    }
}

impl Decimal {
    /// The multiple of 10^`exponent` nearest to a real number; on a tie, the one further from zero.
    pub fn nearest(real: &Number, exponent: i64) -> Self {
        let scale = power_of_ten(-exponent);
        let size = match real.as_rational() {
            Some(real) => {
                let below = real.denom() * scale.denom();
                (real.numer().abs() * scale.numer() * 2 + &below) / (below * 2)
            }
            None => {
                let units = real * &scale.into();
                let digits = units.magnitude().unwrap_or(0).max(0) as u32 + 5;
                let below = units.real_approximation(digits).abs().to_integer();
                let half_way = Rational::new(&below * 2 + 1, IBig::from(2));
                below + u8::from(units.without_sign().compare(&half_way.into()).is_ge())
            }
        };
        Self { significand: if real.sign().is_lt() { -size } else { size }, exponent }
    }
}
