//! All roots of a polynomial: exact where rational or quadratic, else approximate.
//!
//! Multiplicities come from exact gcds. Exact roots are guessed from long approximations and then
//! proved by exact division, so no coefficient is ever factored.

mod aberth;
mod clusters;

use std::cmp::Ordering;

use dashu_int::IBig;
use num_integer::Integer;

use crate::decimal::Decimal;
use crate::number::Number;
use crate::polynomial::Polynomial;
use crate::rational::{Rational, power_of_ten};
use crate::rounding::Rounding;
use crate::value::Value;
use crate::{FALLBACK_DIGITS, rational};

#[derive(Clone, Debug, PartialEq)]
pub struct Root {
    pub value: Value,
    pub multiplicity: usize,
}

impl Polynomial {
    /// The distinct roots by falling modulus, then falling real part, then falling imaginary part.
    pub fn roots(&self) -> Vec<Root> {
        if self.degree() == 0 {
            return Vec::new();
        }
        let Some(factors) = self.split_by_multiplicity() else {
            let near = self.coefficients().iter().map(|c| c.approximation(2 * FALLBACK_DIGITS));
            let rounded = |root: Root| Root { value: settled(&root.value.number), ..root };
            return Self::new(near).roots().into_iter().map(rounded).collect();
        };
        let of_factor = |(factor, multiplicity): (Self, usize)| {
            simple_roots(factor).into_iter().map(move |value: Value| Root { value, multiplicity })
        };
        in_order(factors.into_iter().zip(1..).flat_map(of_factor))
    }
}

fn in_order(roots: impl IntoIterator<Item = Root>) -> Vec<Root> {
    let mut ordered: Vec<Root> = Vec::new();
    for root in roots {
        // Near-ties make the order intransitive, which a library sort may not be given.
        let place = ordered.iter().position(|known| precedes(&root.value, &known.value));
        ordered.insert(place.unwrap_or(ordered.len()), root);
    }
    ordered
}

/// The roots of a monic polynomial that has no repeated ones.
fn simple_roots(mut rest: Polynomial) -> Vec<Value> {
    if let Some(exact) = by_formula(&rest) {
        return exact;
    }
    // A factor with rational coefficients has them as multiples of 1/scale (Gauss's lemma).
    let denominators =
        rest.coefficients().iter().filter_map(Number::as_rational).map(Rational::denom);
    let scale = denominators.fold(IBig::ONE, |scale, next| scale.lcm(next));
    let largest = rest.coefficients().iter().filter_map(Number::magnitude).max().unwrap_or(0);
    let digits =
        2 * FALLBACK_DIGITS as usize + rational::digits(&scale) + 2 * largest.max(0) as usize;
    let mut guesses = aberth::approximate_roots(&rest, digits);
    let on_grid = |near: &Number| -> Number {
        let units = Decimal::nearest(&(&near.re() * &Rational::from(scale.clone()).into()), 0);
        Rational::new(units.significand, scale.clone()).into()
    };
    let spacing = Number::from(Rational::new(IBig::ONE, scale.clone()));
    let mut roots = Vec::new();
    let mut divide_out = |near: &[Number]| {
        if !near.iter().all(|c| agree(c, &on_grid(c), &spacing)) {
            return false;
        }
        let factor = Polynomial::new([Number::from(1)].into_iter().chain(near.iter().map(on_grid)));
        let (quotient, remainder) = rest.divide(&factor);
        if !remainder.coefficients().is_empty() {
            return false;
        }
        roots.extend(by_formula(&factor).into_iter().flatten());
        rest = quotient;
        true
    };
    guesses.retain(|z| !divide_out(&[-z]));
    let mut inexact = Vec::new();
    while let Some(z) = guesses.pop() {
        match guesses.iter().position(|w| divide_out(&[-&(&z + w), &z * w])) {
            Some(partner) => drop(guesses.remove(partner)),
            None => inexact.push(settled(&z)),
        }
    }
    roots.extend(by_formula(&rest).unwrap_or(inexact));
    roots
}

/// The exact roots of a monic polynomial of degree at most two.
fn by_formula(monic: &Polynomial) -> Option<Vec<Value>> {
    match monic.coefficients() {
        [_] => Some(Vec::new()),
        [_, c] => Some(vec![(-c).into()]),
        [_, p, q] => {
            let centre = Value::from(p * &Number::ratio(-1, 2));
            let offset = centre.times(&centre).minus(&q.clone().into()).sqrt();
            let roots = vec![centre.plus(&offset), centre.minus(&offset)];
            roots.iter().all(|root| !root.approximate).then_some(roots)
        }
        _ => None,
    }
}

/// An approximate root, without a part that is only noise beside the other.
fn settled(root: &Number) -> Value {
    let part = |real: Number| {
        let noise = real.magnitude() < root.magnitude().map(|lead| lead - 45);
        if noise { Rational::default() } else { real.real_approximation(FALLBACK_DIGITS + 10) }
    };
    let root = Value::approximately(Number::complex(part(root.re()), part(root.im())));
    Rounding::Digits(FALLBACK_DIGITS).round(&root)
}

/// Whether `a` and `b` differ by no more than rounding errors in numbers the size of `scale`.
fn agree(a: &Number, b: &Number, scale: &Number) -> bool {
    let slack = scale * &power_of_ten(5 - i64::from(FALLBACK_DIGITS)).into();
    (a - b).compare_modulus(&slack).is_le()
}

fn precedes(a: &Value, b: &Value) -> bool {
    let exact = !a.approximate && !b.approximate;
    let (a, b) = (&a.number, &b.number);
    let order = |x: Number, y: Number, scale: &Number| {
        if !exact && agree(&x, &y, scale) { Ordering::Equal } else { x.compare(&y) }
    };
    order(a.modulus_squared(), b.modulus_squared(), &a.modulus_squared())
        .then_with(|| order(a.re(), b.re(), a))
        .then_with(|| a.im().compare(&b.im()))
        .is_gt()
}
