//! The functions that a formula may call.

use crate::error::ArithmeticError;
use crate::float::{self, Float};
use crate::number::Number;
use crate::value::Value;
use crate::{WORKING_DIGITS, max_digits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sqrt,
    Abs,
    Sign,
    Min,
    Max,
    Re,
    Im,
    Conj,
    Cos,
    Sin,
    Tan,
    Acos,
    Asin,
    Atan,
    Cosh,
    Acosh,
    Exp,
    Ln,
}

use Function::*;

impl Function {
    const ALL: [Self; 18] = [
        Sqrt, Abs, Sign, Min, Max, Re, Im, Conj, Cos, Sin, Tan, Acos, Asin, Atan, Cosh, Acosh, Exp,
        Ln,
    ];
    const NAMES: [&str; 18] = [
        "sqrt", "abs", "sign", "min", "max", "re", "im", "conj", "cos", "sin", "tan", "acos",
        "asin", "atan", "cosh", "acosh", "exp", "ln",
    ];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|function| function.name() == name)
    }

    pub fn apply(self, arguments: &[Value]) -> Result<Value, ArithmeticError> {
        let by_size = |a: &&Value, b: &&Value| a.number.compare(&b.number);
        let x = match (self, arguments) {
            (Min, _) => arguments.iter().min_by(by_size),
            (Max, _) => arguments.iter().max_by(by_size),
            (_, [only]) => Some(only),
            _ => None,
        };
        let x = x.ok_or(ArithmeticError::Undefined)?;
        Ok(match self {
            Min | Max => arguments.iter().fold(x.clone(), |chosen, other| other.derive(chosen)),
            Sqrt => x.sqrt(),
            Abs => x.abs(),
            Sign if x.number.is_zero() => x.clone(),
            Sign => x.over(&x.abs())?,
            Re => x.derive(x.number.re()),
            Im => x.derive(x.number.im()),
            Conj => x.derive(x.number.conj()),
            Tan => Sin.apply(arguments)?.over(&Cos.apply(arguments)?)?,
            _ => match self.exactly(&x.number) {
                Some(exact) => x.derive(exact),
                None => self.numerically(&x.number)?,
            },
        })
    }

    fn exactly(self, x: &Number) -> Option<Number> {
        let angle_where = |mut twelfths: std::ops::RangeInclusive<i64>,
                           holds: &dyn Fn(i64) -> Option<bool>| {
            let found = twelfths.find(|&k| holds(k) == Some(true))?;
            Some(&Number::pi() * &Number::ratio(found, 12))
        };
        let twelfths = || (&(x * &12.into()) * &Number::pi().inverse()?).as_integer();
        match self {
            Cos => cosine(twelfths()?),
            Sin => cosine(twelfths()?.rem_euclid(24) - 6),
            Acos => angle_where(0..=12, &|k| Some(cosine(k)? == *x)),
            Asin => angle_where(-6..=6, &|k| Some(cosine(k - 6)? == *x)),
            Atan => angle_where(-5..=5, &|k| Some(cosine(k - 6)? == x * &cosine(k)?)),
            Cosh | Exp => x.is_zero().then(|| 1.into()),
            _ => x.is_one().then(|| 0.into()),
        }
    }

    fn numerically(self, x: &Number) -> Result<Value, ArithmeticError> {
        let in_domain = match self {
            Acos | Asin => x.compare_modulus(&1.into()).is_le(),
            Acosh => x.compare(&1.into()).is_ge(),
            Ln => x.sign().is_gt(),
            _ => true,
        };
        if !x.is_real() || !in_domain {
            return Err(ArithmeticError::Undefined);
        }
        let too_large = match self {
            Exp | Cosh => x.compare_modulus(&(2 * max_digits() as i64).into()).is_gt(),
            Cos | Sin => x.magnitude() > Some(i64::from(WORKING_DIGITS) / 2),
            _ => false,
        };
        if too_large {
            return Err(ArithmeticError::TooLarge);
        }
        let function = match self {
            Cos => Float::cos,
            Sin => Float::sin,
            Acos => Float::acos,
            Asin => Float::asin,
            Atan => Float::atan,
            Cosh => Float::cosh,
            Acosh => Float::acosh,
            Exp => Float::exp,
            _ => Float::ln,
        };
        let x = x.real_approximation(WORKING_DIGITS + 10);
        let y = function(&float::from_rational(&x, WORKING_DIGITS as usize));
        Ok(Value::approximately(float::to_rational(&y)))
    }
}

/// cos(kπ/12), where the angle is a multiple of π/6 or π/4.
fn cosine(k: i64) -> Option<Number> {
    let k = k.rem_euclid(24);
    let from_axis = (k % 12).min(12 - k % 12);
    let quarters = [Some(4), None, Some(3), Some(2), Some(1), None, Some(0)][from_axis as usize]?;
    let size = Number::ratio(quarters, 4).exact_sqrt()?;
    Some(if (6..18).contains(&k) { -&size } else { size })
}
