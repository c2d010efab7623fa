//! Reads the plain syntax of numbers and formulas.

use std::convert::Infallible;
use std::str::FromStr;

use dashu_int::IBig;

use crate::decimal::Decimal;
use crate::error::{ArithmeticError, ReadError};
use crate::expr::Expr;
use crate::function::Function;
use crate::max_digits;
use crate::number::Number;
use crate::value::Value;

const MAX_NESTING: usize = 100;

impl<V> Expr<V> {
    /// Reads a formula. `variable` is asked about each word and each `{name}` in it.
    pub fn parse(text: &str, variable: &dyn Fn(&str) -> Option<V>) -> Result<Self, ReadError> {
        Ok(parse(text, variable)?.0)
    }
}

/// The formula, and the numerals in it as they were written.
pub(crate) fn parse<V>(
    text: &str,
    variable: &dyn Fn(&str) -> Option<V>,
) -> Result<(Expr<V>, Vec<Decimal>), ReadError> {
    let mut parser = Parser { rest: text, depth: 0, variable, numerals: Vec::new() };
    if parser.peek().is_none() {
        return Err(ReadError::Empty);
    }
    let formula = parser.sum()?;
    if parser.peek().is_some() { Err(parser.stuck()) } else { Ok((formula, parser.numerals)) }
}

pub(crate) fn constant(formula: &Expr<Infallible>) -> Result<Value, ReadError> {
    Ok(formula.evaluate(&|never| match *never {})?)
}

impl FromStr for Value {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        constant(&Expr::parse(text, &|_| None)?)
    }
}

struct Parser<'a, V> {
    rest: &'a str,
    depth: usize,
    variable: &'a dyn Fn(&str) -> Option<V>,
    numerals: Vec<Decimal>,
}

impl<'a, V> Parser<'a, V> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.peek() == Some(wanted);
        if found {
            self.rest = &self.rest[wanted.len_utf8()..];
        }
        found
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn expect(&mut self, wanted: char) -> Result<(), ReadError> {
        if self.eat(wanted) { Ok(()) } else { Err(self.stuck()) }
    }

    fn stuck(&mut self) -> ReadError {
        match self.peek() {
            None => ReadError::Unfinished,
            Some(_) => ReadError::Unexpected(self.rest.chars().take(12).collect()),
        }
    }

    fn descend(&mut self) -> Result<(), ReadError> {
        self.depth += 1;
        if self.depth > MAX_NESTING { Err(ReadError::TooDeep) } else { Ok(()) }
    }

    fn sum(&mut self) -> Result<Expr<V>, ReadError> {
        let mut terms = Vec::new();
        loop {
            if self.eat('-') {
                terms.push(Expr::Negation(Box::new(self.product()?)));
            } else if self.eat('+') || terms.is_empty() {
                terms.push(self.product()?);
            } else {
                return Ok(collapse(terms, Expr::Sum));
            }
        }
    }

    fn product(&mut self) -> Result<Expr<V>, ReadError> {
        let depth = self.depth;
        let mut factors = vec![self.power()?];
        let mut after_division = false;
        loop {
            let next = self.peek();
            if self.eat('/') {
                self.descend()?;
                let pair = [collapse(factors, Expr::Product), self.power()?];
                factors = vec![Expr::Quotient(Box::new(pair))];
            } else if after_division && self.is_at_root_or_pi() {
                return Err(ReadError::NeedsBrackets);
            } else if self.eat('*') || next.is_some_and(|c| c.is_alphabetic() || "(√".contains(c))
            {
                factors.push(self.power()?);
            } else {
                self.depth = depth;
                return Ok(collapse(factors, Expr::Product));
            }
            after_division = next == Some('/');
        }
    }

    fn is_at_root_or_pi(&self) -> bool {
        ["√", "sqrt", "pi", "Pi"].iter().any(|start: &&str| self.rest.starts_with(start))
    }

    fn power(&mut self) -> Result<Expr<V>, ReadError> {
        self.descend()?;
        let formula = if self.eat('-') {
            Expr::Negation(Box::new(self.power()?))
        } else if self.eat('+') {
            self.power()?
        } else if self.eat('√') {
            self.power()?.call(Function::Sqrt)
        } else {
            let base = self.atom()?;
            if self.eat('^') { Expr::Power(Box::new([base, self.power()?])) } else { base }
        };
        self.depth -= 1;
        Ok(formula)
    }

    fn atom(&mut self) -> Result<Expr<V>, ReadError> {
        if self.eat('(') {
            let inner = self.sum()?;
            return self.expect(')').map(|()| inner);
        }
        if self.eat('{') {
            let name = self.take_while(|c| c != '}');
            self.expect('}')?;
            return self.named(name);
        }
        match self.peek() {
            Some('0'..='9' | '.') => self.numeral(),
            Some(letter) if letter.is_alphabetic() => self.word(),
            _ => Err(self.stuck()),
        }
    }

    fn word(&mut self) -> Result<Expr<V>, ReadError> {
        let start = self.rest;
        let Some(function) = Function::named(self.take_while(char::is_alphabetic)) else {
            self.rest = start;
            let name = self.take_while(|c| c.is_alphanumeric() || c == '_');
            return self.named(name);
        };
        if !self.eat('(') {
            let argument = self.power()?;
            // `sin pi/6` and `cos 2x` do not say where the argument ends.
            let next = self.peek();
            let word = self.rest.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
            let goes_on =
                next == Some('/') || (!word.is_empty() && Function::named(word).is_none());
            if goes_on && function != Function::Sqrt {
                return Err(ReadError::NeedsBrackets);
            }
            return Ok(argument.call(function));
        }
        let mut arguments = vec![self.sum()?];
        while self.eat(',') {
            arguments.push(self.sum()?);
        }
        self.expect(')').map(|()| Expr::Call(function, arguments))
    }

    fn named(&self, name: &str) -> Result<Expr<V>, ReadError> {
        match ((self.variable)(name), name) {
            (Some(variable), _) => Ok(Expr::Variable(variable)),
            (None, "i" | "I" | "j") => Ok(Expr::constant(Number::i())),
            (None, "pi" | "Pi") => Ok(Expr::constant(Number::pi())),
            _ => Err(ReadError::UnknownName(name.chars().take(40).collect())),
        }
    }

    fn numeral(&mut self) -> Result<Expr<V>, ReadError> {
        let start = self.rest;
        let whole = self.take_while(|c| c.is_ascii_digit());
        self.rest = self.rest.strip_prefix('.').unwrap_or(self.rest);
        let fraction = self.take_while(|c| c.is_ascii_digit());
        let power = self.exponent()?;
        if whole.len() + fraction.len() > max_digits() {
            return Err(ArithmeticError::TooLarge.into());
        }
        let Ok(significand) = format!("{whole}{fraction}").parse::<IBig>() else {
            self.rest = start;
            return Err(self.stuck());
        };
        let numeral = Decimal { significand, exponent: power - fraction.len() as i64 };
        let value = numeral.to_rational();
        self.numerals.push(numeral);
        Ok(Expr::constant(value.into()))
    }

    /// The `e-6` of `1e-6`. Fortran and Scilab write `D` for it.
    fn exponent(&mut self) -> Result<i64, ReadError> {
        let Some(signed) = self.rest.strip_prefix(['e', 'E', 'D']) else { return Ok(0) };
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        if !unsigned.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(0);
        }
        self.rest = unsigned;
        let size = self.take_while(|c| c.is_ascii_digit()).parse::<i64>().ok();
        let size =
            size.filter(|&size| size <= max_digits() as i64).ok_or(ArithmeticError::TooLarge)?;
        Ok(if signed.starts_with('-') { -size } else { size })
    }
}

fn collapse<V>(parts: Vec<Expr<V>>, many: fn(Vec<Expr<V>>) -> Expr<V>) -> Expr<V> {
    match <[Expr<V>; 1]>::try_from(parts) {
        Ok([only]) => only,
        Err(parts) => many(parts),
    }
}
