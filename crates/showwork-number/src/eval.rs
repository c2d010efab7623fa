//! The value of a formula.

use crate::error::ArithmeticError;
use crate::expr::Expr;
use crate::fraction::Fraction;
use crate::value::Value;

impl<V> Expr<V> {
    pub fn evaluate<'a>(
        &self,
        value_of: &impl Fn(&V) -> &'a Value,
    ) -> Result<Value, ArithmeticError> {
        let mut approximate = false;
        match self.as_fraction(value_of, &mut approximate) {
            Some(fraction) => Ok(Value { number: fraction.reduced().into(), approximate }),
            None => self.evaluate_in_general(value_of),
        }
    }

    /// Rational arithmetic without reducing: one gcd for the whole formula is three times as fast.
    fn as_fraction<'own, 'a: 'own>(
        &'own self,
        value_of: &impl Fn(&V) -> &'a Value,
        approximate: &mut bool,
    ) -> Option<Fraction<'own>> {
        let mut parts = self.operands().iter().map(|part| part.as_fraction(value_of, approximate));
        match self {
            Self::Constant(number) => number.as_rational().map(Fraction::from),
            Self::Variable(variable) => {
                let value = value_of(variable);
                *approximate |= value.approximate;
                value.number.as_rational().map(Fraction::from)
            }
            Self::Negation(_) => parts.next()?.map(Fraction::negated),
            Self::Sum(_) => {
                let first = parts.next()??;
                parts.try_fold(first, |total, term| Some(total.plus(term?)))
            }
            Self::Product(_) => {
                let first = parts.next()??;
                parts.try_fold(first, |product, factor| Some(product.times(factor?)))
            }
            Self::Quotient(_) => parts.next()??.over(parts.next()??),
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
            Self::Constant(number) => Ok(number.as_ref().clone().into()),
            Self::Variable(variable) => Ok(value_of(variable).clone()),
            Self::Negation(_) => Ok(parts[0].negated()),
            Self::Sum(_) => Ok(parts.iter().fold(0.into(), |total, term| total.plus(term))),
            Self::Product(_) => parts.iter().try_fold(Value::from(1), |product, factor| {
                let product = product.times(factor);
                let short = product.number.digits() <= crate::max_digits();
                short.then_some(product).ok_or(ArithmeticError::TooLarge)
            }),
            Self::Quotient(_) => parts[0].over(&parts[1]),
            Self::Power(_) => parts[0].pow(&parts[1]),
            Self::Call(function, _) => function.apply(&parts),
        }
    }
}
