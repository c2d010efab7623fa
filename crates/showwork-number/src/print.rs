//! Numbers and formulas in the plain syntax of problem files and traces.

use std::fmt::{self, Write};

use num_traits::Signed;

use crate::decimal::Decimal;
use crate::expr::Expr;
use crate::number::{Number, Term};

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.as_rational() {
            return write!(out, "{value}");
        }
        for (place, term) in self.terms().iter().enumerate() {
            match term.coefficient.is_negative() {
                true => out.write_char('-')?,
                false if place > 0 => out.write_char('+')?,
                false => {}
            }
            write_unsigned(term, out)?;
        }
        Ok(())
    }
}

fn write_unsigned(term: &Term, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let numerator = term.coefficient.numer().abs();
    let factors = [
        (!numerator.is_one()).then(|| numerator.to_string()),
        (!term.radicand.is_one()).then(|| format!("sqrt({})", term.radicand)),
        (term.pi != 0)
            .then(|| if term.pi == 1 { "pi".into() } else { format!("pi^({})", term.pi) }),
        term.imaginary.then(|| "i".into()),
    ];
    let factors: Vec<String> = factors.into_iter().flatten().collect();
    out.write_str(&if factors.is_empty() { "1".into() } else { factors.join("*") })?;
    if term.coefficient.is_integer() {
        Ok(())
    } else {
        write!(out, "/{}", term.coefficient.denom())
    }
}

impl Number {
    /// The number in decimals, each part as `decimal` writes it; `None` if that declines a part.
    pub fn to_decimals(&self, decimal: impl Fn(&Self) -> Option<Decimal>) -> Option<String> {
        if self.is_real() {
            return Some(decimal(self)?.to_string());
        }
        let (re, im) = (self.re(), decimal(&self.im())?);
        if re.is_zero() {
            return Some(format!("{im}*i"));
        }
        Some(format!("{}{}{im}*i", decimal(&re)?, if im.is_negative() { "" } else { "+" }))
    }
}

/// How tightly a formula holds together, and so where it needs brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

impl<V> Expr<V> {
    /// The formula as text, each variable as `name_of` writes it. Parsing it gives the same formula.
    pub fn to_text(&self, name_of: &impl Fn(&V) -> String) -> String {
        let within = |part: &Self, needed: Binding| match part.to_text(name_of) {
            text if part.binding() < needed => format!("({text})"),
            text => text,
        };
        let joined = |parts: &[Self], needed: Binding, between: &str| {
            parts.iter().map(|part| within(part, needed)).collect::<Vec<_>>().join(between)
        };
        match self {
            Self::Constant(number) => number.to_string(),
            Self::Variable(variable) => name_of(variable),
            Self::Negation(inner) => format!("-{}", within(inner, Binding::Quotient)),
            Self::Sum(terms) => terms.iter().fold(String::new(), |text, term| match term {
                Self::Negation(_) => text + &term.to_text(name_of),
                _ if text.is_empty() => within(term, Binding::Quotient),
                _ => text + "+" + &within(term, Binding::Quotient),
            }),
            Self::Product(factors) => joined(factors, Binding::Power, "*"),
            Self::Quotient(pair) => {
                format!(
                    "{}/{}",
                    within(&pair[0], Binding::Product),
                    within(&pair[1], Binding::Power)
                )
            }
            Self::Power(pair) => joined(pair.as_slice(), Binding::Atom, "^"),
            Self::Call(function, arguments) => {
                format!("{}({})", function.name(), joined(arguments, Binding::Sum, ","))
            }
        }
    }

    fn binding(&self) -> Binding {
        match self {
            Self::Constant(number) if number.as_integer().is_some_and(|n| n >= 0) => Binding::Atom,
            Self::Constant(_) | Self::Negation(_) | Self::Sum(_) => Binding::Sum,
            Self::Quotient(_) => Binding::Quotient,
            Self::Product(_) => Binding::Product,
            Self::Power(_) => Binding::Power,
            Self::Variable(_) | Self::Call(..) => Binding::Atom,
        }
    }
}
