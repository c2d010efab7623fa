//! The value of a formula.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use num_integer::Integer;

use crate::FALLBACK_DIGITS;
use crate::error::ArithmeticError;
use crate::expr::Expr;
use crate::function::Function;
use crate::rational::Rational;
use crate::value::Value;

/// Of the digits of an approximate cell, this many at the end may be rounding noise.
const NOISE_DIGITS: i64 = 6;

/// Denominators are multiplied blindly until they pass this many bits; then they share factors.
const LONG_DENOMINATOR_BITS: usize = 4096;

impl<V> Expr<V> {
    pub fn evaluate<'a>(
        &self,
        value_of: &impl Fn(&V) -> &'a Value,
    ) -> Result<Value, ArithmeticError> {
        let mut approximate = false;
        match self.as_fraction(value_of, &mut approximate) {
            Some((above, below)) => {
                Ok(Value { number: Rational::new(above, below).into(), approximate })
            }
            None => self.evaluate_in_general(value_of),
        }
    }

    /// Rational arithmetic without reducing: one gcd for the whole formula is three times as fast.
    fn as_fraction<'a>(
        &self,
        value_of: &impl Fn(&V) -> &'a Value,
        approximate: &mut bool,
    ) -> Option<(IBig, IBig)> {
        let split = |value: &Rational| (value.numer().clone(), value.denom().clone());
        let mut parts = self.operands().iter().map(|part| part.as_fraction(value_of, approximate));
        match self {
            Self::Constant(number) => number.as_rational().map(split),
            Self::Variable(variable) => {
                let value = value_of(variable);
                *approximate |= value.approximate;
                value.number.as_rational().map(split)
            }
            Self::Negation(_) => parts.next()?.map(|(above, below)| (-above, below)),
            Self::Sum(_) => {
                let first = parts.next()??;
                parts.try_fold(first, |total, term| Some(add(total, term?)))
            }
            Self::Product(_) => {
                let first = parts.next()??;
                parts.try_fold(first, |(a, b), factor| factor.map(|(c, d)| (a * c, b * d)))
            }
            Self::Quotient(_) => {
                let ((a, b), (c, d)) = (parts.next()??, parts.next()??);
                (!c.is_zero()).then(|| (a * d, b * c))
            }
            Self::Power(_) | Self::Call(..) => None,
        }
    }

    fn evaluate_in_general<'a>(
        &self,
        value_of: &impl Fn(&V) -> &'a Value,
    ) -> Result<Value, ArithmeticError> {
        let parts = self.operands().iter().map(|part| part.evaluate_in_general(value_of));
        let parts: Vec<Value> = parts.collect::<Result<_, _>>()?;
        match self {
            Self::Constant(number) => Ok(number.clone().into()),
            Self::Variable(variable) => Ok(value_of(variable).clone()),
            Self::Negation(_) => Ok(parts[0].negated()),
            Self::Sum(_) => Ok(parts.iter().fold(0.into(), |total, term| total.plus(term))),
            Self::Product(_) => parts.iter().try_fold(Value::from(1), |product, factor| {
                let product = product.times(factor);
                let short = product.number.digits() <= crate::MAX_DIGITS;
                short.then_some(product).ok_or(ArithmeticError::TooLarge)
            }),
            Self::Quotient(_) => parts[0].over(&parts[1]),
            Self::Power(_) => parts[0].pow(&parts[1]),
            Self::Call(function, _) => function.apply(&parts),
        }
    }

    /// Whether this formula, over cells rounded to [`FALLBACK_DIGITS`], leaves nothing but their
    /// rounding errors. This is the one place that decides that an approximate cell is zero.
    pub fn cancels<'a>(&self, value_of: &impl Fn(&V) -> &'a Value) -> bool {
        let size =
            |part: &Self| part.evaluate(value_of).ok().and_then(|value| value.number.magnitude());
        match self {
            Self::Sum(terms) => size(self).is_none_or(|left| {
                let good_digits = i64::from(FALLBACK_DIGITS) - NOISE_DIGITS;
                terms.iter().any(|term| size(term) > Some(left + good_digits))
            }),
            Self::Quotient(pair) => pair[0].cancels(value_of),
            Self::Negation(_)
            | Self::Product(_)
            | Self::Call(Function::Sqrt | Function::Abs, _) => {
                self.operands().iter().any(|part| part.cancels(value_of))
            }
            _ => false,
        }
    }
}

fn add((a, b): (IBig, IBig), (c, d): (IBig, IBig)) -> (IBig, IBig) {
    if b == d {
        return (a + c, b);
    }
    if b.bit_len() < LONG_DENOMINATOR_BITS {
        return (a * &d + c * &b, b * d);
    }
    let shared = b.gcd(&d);
    let missing = d / &shared;
    (a * &missing + c * (&b / shared), b * missing)
}
