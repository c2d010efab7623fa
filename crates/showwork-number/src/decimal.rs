//! A decimal numeral, trailing zeros included.

use std::fmt;

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use num_traits::Signed;

use crate::number::Number;
use crate::rational::{Rational, ten_to, terminating_places};

/// More zeros than this after the point are written as a power of ten.
const MOST_LEADING_ZEROS: i64 = 7;

/// `significand`·10^`exponent`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub significand: IBig,
    pub exponent: i64,
}

impl Decimal {
    /// The shortest decimal equal to `real`, if there is one.
    pub fn exact(real: &Number) -> Option<Self> {
        let places = terminating_places(real.as_rational()?)?;
        Some(Self::nearest(real, -(places as i64)))
    }

    pub fn to_rational(&self) -> Rational {
        match usize::try_from(self.exponent) {
            Ok(zeros) => Rational::from_integer(&self.significand * ten_to(zeros)),
            Err(_) => Rational::new(
                self.significand.clone(),
                ten_to(self.exponent.unsigned_abs() as usize),
            ),
        }
    }

    pub fn is_negative(&self) -> bool {
        self.significand.is_negative()
    }

    /// How many digits there are from the first non-zero one on.
    pub fn significant_digits(&self) -> usize {
        (&self.significand).unsigned_abs().to_string().len()
    }

    /// The digits with their point but no sign, and the power of ten that follows them, if any.
    pub fn notation(&self) -> (String, Option<i64>) {
        let digits = (&self.significand).unsigned_abs().to_string();
        let lead = self.exponent + digits.len() as i64 - 1;
        if self.exponent > 0 || (lead < -MOST_LEADING_ZEROS - 1 && !self.significand.is_zero()) {
            return (with_point(&digits, digits.len() - 1), Some(lead));
        }
        (with_point(&digits, -self.exponent as usize), None)
    }
}

fn with_point(digits: &str, places: usize) -> String {
    let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = padded.split_at(padded.len() - places);
    if fraction.is_empty() { whole.to_owned() } else { format!("{whole}.{fraction}") }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, power) = self.notation();
        write!(out, "{}{digits}", if self.is_negative() { "-" } else { "" })?;
        power.map_or(Ok(()), |power| write!(out, "e{power}"))
    }
}
