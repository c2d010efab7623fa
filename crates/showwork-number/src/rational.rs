//! Sizes and powers of rationals.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use num_rational::Ratio;
use num_traits::Signed;

pub type Rational = Ratio<IBig>;

pub(crate) fn ten_to(exponent: usize) -> IBig {
    IBig::from(10).pow(exponent)
}

/// 10 to any whole power.
pub fn power_of_ten(exponent: i64) -> Rational {
    let power = ten_to(exponent.unsigned_abs() as usize);
    if exponent < 0 { Rational::new_raw(IBig::ONE, power) } else { Rational::from_integer(power) }
}

/// The number of decimal digits, possibly one too many. It is cheap, and meant for budgets.
pub(crate) fn digits(integer: &IBig) -> usize {
    integer.bit_len() * 30_103 / 100_000 + 1
}

/// The exponent of the leading decimal digit of a non-zero rational.
pub(crate) fn magnitude(value: &Rational) -> i64 {
    let mut exponent = digits(value.numer()) as i64 - digits(value.denom()) as i64 + 2;
    let mut above = value.numer().abs() * ten_to((-exponent).max(0) as usize);
    let below = value.denom() * ten_to(exponent.max(0) as usize);
    while above < below {
        above *= 10;
        exponent -= 1;
    }
    exponent
}

/// How many decimal places write `value` exactly, if any number does.
pub(crate) fn terminating_places(value: &Rational) -> Option<usize> {
    let mut rest = value.denom().unsigned_abs();
    let twos = rest.trailing_zeros().unwrap_or(0);
    rest >>= twos;
    let fives = rest.remove(&5u8.into()).unwrap_or(0);
    rest.is_one().then_some(twos.max(fives))
}
