//! Formulas over variables of any kind, built with the ordinary operators.
//!
//! The constants 0 and 1 vanish as they do on paper, so that a product with a triangular or an
//! identity matrix has only the terms that a person would write.

use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::function::Function;
use crate::number::Number;

#[derive(Clone, Debug, PartialEq)]
pub enum Expr<V> {
    /// Boxed, since a trace keeps millions of parts and few of them are constants.
    Constant(Box<Number>),
    Variable(V),
    Negation(Box<Self>),
    /// A subtracted term is a negation. Sums and products are flat, so long ones need no recursion.
    Sum(Vec<Self>),
    Product(Vec<Self>),
    Quotient(Box<[Self; 2]>),
    Power(Box<[Self; 2]>),
    Call(Function, Vec<Self>),
}

impl<V> Expr<V> {
    pub fn constant(number: Number) -> Self {
        Self::Constant(Box::new(number))
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Constant(number) if number.is_zero())
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Self::Constant(number) if number.is_one())
    }

    pub fn call(self, function: Function) -> Self {
        Self::Call(function, vec![self])
    }

    pub fn sqrt(self) -> Self {
        if self.is_zero() { self } else { self.call(Function::Sqrt) }
    }

    pub fn abs(self) -> Self {
        if self.is_zero() || self.is_one() { self } else { self.call(Function::Abs) }
    }

    pub fn squared(self) -> Self {
        self.pow(2)
    }

    pub fn pow(self, exponent: i64) -> Self {
        match exponent {
            0 => 1.into(),
            1 => self,
            _ if self.is_one() || (self.is_zero() && exponent > 0) => self,
            _ => Self::Power(Box::new([self, exponent.into()])),
        }
    }

    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Constant(_) | Self::Variable(_) => &[],
            Self::Negation(inner) => std::slice::from_ref(inner),
            Self::Sum(parts) | Self::Product(parts) | Self::Call(_, parts) => parts,
            Self::Quotient(pair) | Self::Power(pair) => pair.as_slice(),
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Constant(_) | Self::Variable(_) => &mut [],
            Self::Negation(inner) => std::slice::from_mut(inner),
            Self::Sum(parts) | Self::Product(parts) | Self::Call(_, parts) => parts,
            Self::Quotient(pair) | Self::Power(pair) => pair.as_mut_slice(),
        }
    }

    /// Calls `visit` on this formula and on every part of it, from left to right.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        self.operands().iter().for_each(|operand| operand.walk(visit));
    }

    /// The number of its parts, itself among them.
    pub fn size(&self) -> usize {
        1 + self.operands().iter().map(Self::size).sum::<usize>()
    }

    /// The variables in the order written, with repeats.
    pub fn variables(&self) -> Vec<&V> {
        let mut found = Vec::new();
        self.walk(&mut |part| {
            if let Self::Variable(variable) = part {
                found.push(variable);
            }
        });
        found
    }

    /// The terms of a sum; anything else is given back.
    fn into_terms(self) -> Result<Vec<Self>, Self> {
        if let Self::Sum(terms) = self { Ok(terms) } else { Err(self) }
    }

    fn into_factors(self) -> Result<Vec<Self>, Self> {
        if let Self::Product(factors) = self { Ok(factors) } else { Err(self) }
    }

    /// Most sums and products have two parts, and a trace keeps them all, so those get no spare room.
    fn joined(left: Result<Vec<Self>, Self>, right: Result<Vec<Self>, Self>) -> Vec<Self> {
        let mut parts = left.unwrap_or_else(|single: Self| {
            let mut parts = Vec::with_capacity(2);
            parts.push(single);
            parts
        });
        match right {
            Ok(more) => parts.extend(more),
            Err(single) => parts.push(single),
        }
        parts
    }
}

impl<V> From<i64> for Expr<V> {
    fn from(value: i64) -> Self {
        Self::constant(value.into())
    }
}

/// `2 * formula`, as well as `formula * 2`.
macro_rules! integer_on_the_left {
    ($($operator:ident $method:ident),*) => {$(
        impl<V> $operator<Expr<V>> for i64 {
            type Output = Expr<V>;

            fn $method(self, other: Expr<V>) -> Expr<V> {
                Expr::from(self).$method(other)
            }
        }
    )*};
}

integer_on_the_left!(Add add, Sub sub, Mul mul, Div div);

impl<V> Neg for Expr<V> {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            zero if zero.is_zero() => zero,
            Self::Negation(inner) => *inner,
            other => Self::Negation(Box::new(other)),
        }
    }
}

impl<V, R: Into<Self>> Add<R> for Expr<V> {
    type Output = Self;

    fn add(self, other: R) -> Self {
        match (self, other.into()) {
            (zero, only) | (only, zero) if zero.is_zero() => only,
            (left, right) => Self::Sum(Self::joined(left.into_terms(), right.into_terms())),
        }
    }
}

impl<V, R: Into<Self>> Sub<R> for Expr<V> {
    type Output = Self;

    /// A subtracted sum is written out term by term, as the manuals do.
    fn sub(self, other: R) -> Self {
        match other.into().into_terms() {
            Ok(terms) => terms.into_iter().fold(self, |rest, term| rest + -term),
            Err(single) => self + -single,
        }
    }
}

impl<V, R: Into<Self>> Mul<R> for Expr<V> {
    type Output = Self;

    fn mul(self, other: R) -> Self {
        match (self, other.into()) {
            (zero, _) | (_, zero) if zero.is_zero() => zero,
            (one, only) | (only, one) if one.is_one() => only,
            (Self::Negation(left), right) => -(*left * right),
            (left, right) => Self::Product(Self::joined(left.into_factors(), right.into_factors())),
        }
    }
}

impl<V, R: Into<Self>> Div<R> for Expr<V> {
    type Output = Self;

    fn div(self, divisor: R) -> Self {
        match (self, divisor.into()) {
            (only, one) if one.is_one() => only,
            (zero, divisor) if zero.is_zero() && !divisor.is_zero() => zero,
            (Self::Negation(inner), divisor) => -(*inner / divisor),
            (dividend, divisor) => Self::Quotient(Box::new([dividend, divisor])),
        }
    }
}
