//! Exact numbers: sums of rational multiples of square roots, `i` and powers of π.
//!
//! A [`Number`] is always exact. A [`Value`] is a number that knows whether it stands in for one
//! that could not be held exactly. An [`Expr`] is a formula over values.

mod decimal;
mod error;
mod eval;
mod expr;
mod field;
mod float;
mod fraction;
mod function;
mod limit;
mod noise;
mod number;
mod parse;
mod polynomial;
mod print;
mod radical;
mod rational;
mod roots;
mod rounding;
mod typed;
mod value;

pub use decimal::Decimal;
pub use error::{ArithmeticError, ReadError};
pub use expr::Expr;
pub use function::Function;
pub use limit::{max_digits, raise_limits, raised};
pub use number::{Number, Term};
pub use polynomial::Polynomial;
pub use rational::{Rational, power_of_ten};
pub use roots::Root;
pub use rounding::Rounding;
pub use typed::{Typed, normalize};
pub use value::Value;

/// Significant digits kept by a cell that cannot be exact.
pub const FALLBACK_DIGITS: u32 = 30;

/// Digits carried inside one formula, so that cancellation leaves [`FALLBACK_DIGITS`] good ones.
const WORKING_DIGITS: u32 = 100;

/// The longest sum of surds that stays exact.
const MAX_TERMS: usize = 16;
