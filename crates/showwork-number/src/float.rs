//! Long binary floating point, for what has no exact value. It never leaves this crate.

use dashu_float::FBig;
use dashu_float::round::mode::HalfEven;
use dashu_int::IBig;

use crate::rational::Rational;

pub(crate) type Float = FBig<HalfEven, 2>;

fn bits(digits: usize) -> usize {
    digits * 10 / 3 + 8
}

pub(crate) fn with_digits(value: Float, digits: usize) -> Float {
    value.with_precision(bits(digits)).value()
}

pub(crate) fn from_rational(value: &Rational, digits: usize) -> Float {
    let whole = |integer: &IBig| with_digits(Float::from(integer.clone()), digits);
    whole(value.numer()) / whole(value.denom())
}

pub(crate) fn to_rational(value: &Float) -> Rational {
    let (significand, exponent) = value.repr().clone().into_parts();
    let shift = exponent.unsigned_abs();
    if exponent < 0 {
        Rational::new(significand, IBig::ONE << shift)
    } else {
        Rational::from_integer(significand << shift)
    }
}

pub(crate) fn pi(digits: usize) -> Rational {
    to_rational(&Float::pi(bits(digits)))
}
