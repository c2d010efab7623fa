//! The exact number, and its sums and products.

use std::borrow::Cow;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_int::{IBig, UBig};
use num_traits::{One, Zero};

use crate::radical;
use crate::rational::{self, Rational};

/// `coefficient`·√`radicand`·π^`pi`, times i if `imaginary`.
#[derive(Clone, Debug)]
pub struct Term {
    pub coefficient: Rational,
    pub radicand: UBig,
    pub pi: i32,
    pub imaginary: bool,
}

impl Term {
    pub(crate) fn rational(coefficient: Rational) -> Self {
        Self { coefficient, radicand: UBig::ONE, pi: 0, imaginary: false }
    }

    pub fn is_rational(&self) -> bool {
        self.radicand.is_one() && self.pi == 0 && !self.imaginary
    }

    fn times(&self, other: &Self) -> Self {
        let (outside, radicand) = radical::multiply(&self.radicand, &other.radicand);
        let product = &self.coefficient * &other.coefficient * IBig::from(outside);
        Self {
            coefficient: if self.imaginary && other.imaginary { -product } else { product },
            radicand,
            pi: self.pi.saturating_add(other.pi),
            imaginary: self.imaginary != other.imaginary,
        }
    }

    /// Adds `other` to this term if they are like terms.
    fn absorb(&mut self, other: &Self) -> bool {
        if (self.pi, self.imaginary) != (other.pi, other.imaginary) {
            return false;
        }
        if self.radicand == other.radicand {
            self.coefficient = &self.coefficient + &other.coefficient;
            return true;
        }
        let Some((mine, theirs, root)) = radical::common_root(&self.radicand, &other.radicand)
        else {
            return false;
        };
        self.coefficient =
            &self.coefficient * IBig::from(mine) + &other.coefficient * IBig::from(theirs);
        self.radicand = root;
        true
    }
}

/// An exact real or complex number.
#[derive(Clone, Debug)]
pub struct Number(Form);

#[derive(Clone, Debug)]
enum Form {
    Rational(Rational),
    /// Non-zero, unlike terms with the real ones first. At least one is not rational.
    Terms(Vec<Term>),
}

impl Number {
    pub fn i() -> Self {
        Self::from_terms([Term { imaginary: true, ..Term::rational(Rational::one()) }])
    }

    pub fn pi() -> Self {
        Self::from_terms([Term { pi: 1, ..Term::rational(Rational::one()) }])
    }

    /// The fraction `numerator`/`denominator`, which must not be zero.
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Rational::new(numerator.into(), denominator.into()).into()
    }

    pub fn complex(re: Rational, im: Rational) -> Self {
        if im.is_zero() {
            return re.into();
        }
        Self::from_terms([Term::rational(re), Term { imaginary: true, ..Term::rational(im) }])
    }

    pub(crate) fn from_terms(terms: impl IntoIterator<Item = Term>) -> Self {
        let mut unlike: Vec<Term> = Vec::new();
        for term in terms.into_iter().filter(|term| !term.coefficient.is_zero()) {
            if !unlike.iter_mut().any(|known| known.absorb(&term)) {
                unlike.push(term);
            }
        }
        unlike.retain(|term| !term.coefficient.is_zero());
        match unlike.as_slice() {
            [] => 0.into(),
            [only] if only.is_rational() => only.coefficient.clone().into(),
            _ => {
                unlike.sort_by(|a, b| {
                    (a.imaginary, a.pi, &a.radicand).cmp(&(b.imaginary, b.pi, &b.radicand))
                });
                Self(Form::Terms(unlike))
            }
        }
    }

    /// The terms of the sum, real ones first. Zero has none.
    pub fn terms(&self) -> Cow<'_, [Term]> {
        match &self.0 {
            Form::Rational(value) if value.is_zero() => Cow::Borrowed(&[]),
            Form::Rational(value) => Cow::Owned(vec![Term::rational(value.clone())]),
            Form::Terms(terms) => Cow::Borrowed(terms),
        }
    }

    pub(crate) fn term_count(&self) -> usize {
        match &self.0 {
            Form::Rational(_) => 1,
            Form::Terms(terms) => terms.len(),
        }
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Form::Rational(value) => Some(value),
            Form::Terms(_) => None,
        }
    }

    /// The value, if it is a whole number of ordinary size.
    pub fn as_integer(&self) -> Option<i64> {
        let value = self.as_rational().filter(|value| value.is_integer())?;
        value.numer().try_into().ok()
    }

    pub fn is_zero(&self) -> bool {
        self.as_rational().is_some_and(Zero::is_zero)
    }

    pub fn is_one(&self) -> bool {
        self.as_rational().is_some_and(One::is_one)
    }

    pub fn is_real(&self) -> bool {
        match &self.0 {
            Form::Rational(_) => true,
            Form::Terms(terms) => terms.iter().all(|term| !term.imaginary),
        }
    }

    pub fn re(&self) -> Self {
        self.part(false)
    }

    pub fn im(&self) -> Self {
        self.part(true)
    }

    fn part(&self, imaginary: bool) -> Self {
        if self.is_real() {
            return if imaginary { 0.into() } else { self.clone() };
        }
        let terms = self.terms();
        let chosen = terms.iter().filter(|term| term.imaginary == imaginary);
        Self::from_terms(chosen.map(|term| Term { imaginary: false, ..term.clone() }))
    }

    pub fn conj(&self) -> Self {
        self.negate_where(|term| term.imaginary)
    }

    pub(crate) fn negate_where(&self, flips: impl Fn(&Term) -> bool) -> Self {
        let mut terms = self.terms().into_owned();
        for term in terms.iter_mut().filter(|term| flips(term)) {
            term.coefficient = -&term.coefficient;
        }
        Self::from_terms(terms)
    }

    /// About how many digits the longest integer in this number has.
    pub fn digits(&self) -> usize {
        let longest =
            |value: &Rational| rational::digits(value.numer()).max(rational::digits(value.denom()));
        match &self.0 {
            Form::Rational(value) => longest(value),
            Form::Terms(terms) => terms
                .iter()
                .map(|term| {
                    longest(&term.coefficient).max(rational::digits(term.radicand.as_ibig()))
                })
                .max()
                .unwrap_or(1),
        }
    }
}

impl From<Rational> for Number {
    fn from(value: Rational) -> Self {
        Self(Form::Rational(value))
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Rational::from_integer(value.into()).into()
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => a.numer() == b.numer() && a.denom() == b.denom(),
            // A large square may hide in a radicand, so equal numbers need not have equal terms.
            (None, None) => (self - other).is_zero(),
            _ => false,
        }
    }
}

impl Eq for Number {}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        match self.as_rational() {
            Some(value) => (-value).into(),
            None => self.negate_where(|_| true),
        }
    }
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: Self) -> Number {
        match (self.as_rational(), other.as_rational()) {
            (Some(a), Some(b)) => (a + b).into(),
            _ => Number::from_terms(self.terms().iter().chain(other.terms().iter()).cloned()),
        }
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: Self) -> Number {
        self + &-other
    }
}

impl Mul for &Number {
    type Output = Number;

    fn mul(self, other: Self) -> Number {
        if let (Some(a), Some(b)) = (self.as_rational(), other.as_rational()) {
            return (a * b).into();
        }
        let (left, right) = (self.terms(), other.terms());
        Number::from_terms(left.iter().flat_map(|a| right.iter().map(|b| a.times(b))))
    }
}

impl std::iter::Sum for Number {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(0.into(), |total, term| &total + &term)
    }
}
