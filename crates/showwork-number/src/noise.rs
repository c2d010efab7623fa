//! The one test of whether a rounded value is zero, and by it, of whether rounded roots are one.

use crate::FALLBACK_DIGITS;
use crate::expr::Expr;
use crate::function::Function;
use crate::number::Number;
use crate::polynomial::Polynomial;
use crate::rounding::Rounding;
use crate::value::Value;

/// Of the digits of a rounded number, this many at the end may be noise.
const NOISE_DIGITS: i64 = 6;

/// Whether `value` is only what rounding to `digits` leaves over from terms as large as `size`.
pub(crate) fn is_noise(value: &Number, size: &Number, digits: u32) -> bool {
    let good_digits = i64::from(digits) - NOISE_DIGITS;
    value.magnitude().is_none_or(|left: i64| size.magnitude() > Some(left + good_digits))
}

impl<V> Expr<V> {
    /// Whether this formula, over cells rounded to [`FALLBACK_DIGITS`], leaves nothing but their
    /// rounding errors.
    pub fn cancels<'a>(&self, value_of: &impl Fn(&V) -> &'a Value) -> bool {
        match self {
            Self::Sum(terms) => self.evaluate(value_of).ok().is_none_or(|sum: Value| {
                let mut terms = terms.iter().filter_map(|term: &Self| term.evaluate(value_of).ok());
                terms.any(|term: Value| is_noise(&sum.number, &term.number, FALLBACK_DIGITS))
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

impl Polynomial {
    /// Whether, with coefficients good to `digits`, the derivatives of the `orders` vanish at `z`.
    pub(crate) fn vanishes_at(
        &self,
        z: &Number,
        orders: std::ops::Range<usize>,
        digits: u32,
    ) -> bool {
        let short = |number: Number| Rounding::Digits(digits + 10).round(&number.into()).number;
        let size = |number: &Number| {
            Rounding::Digits(2)
                .round(&(&number.re().without_sign() + &number.im().without_sign()).into())
                .number
        };
        let mut values = self.coefficients().to_vec();
        let mut sizes: Vec<Number> = values.iter().map(size).collect();
        let reach = size(z);
        // Each pass of Horner's scheme leaves the next Taylor coefficient at its end. The same
        // passes over the moduli tell how large the terms were that made it.
        (0..orders.end).all(|order: usize| {
            for k in 1..values.len() {
                values[k] = short(&values[k] + &(&values[k - 1] * z));
                sizes[k] = size(&(&sizes[k] + &(&sizes[k - 1] * &reach)));
            }
            let last = values.pop().zip(sizes.pop());
            order < orders.start
                || last.is_some_and(|(value, size)| is_noise(&value, &size, digits))
        })
    }
}
