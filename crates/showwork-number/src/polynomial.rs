//! Polynomials with exact coefficients.

use crate::number::Number;

/// Coefficients, highest power first, with no leading zero. The zero polynomial has none.
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial(Vec<Number>);

impl Polynomial {
    pub fn new(coefficients: impl IntoIterator<Item = Number>) -> Self {
        Self(coefficients.into_iter().skip_while(Number::is_zero).collect())
    }

    pub fn coefficients(&self) -> &[Number] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    fn derivative(&self) -> Self {
        let powers = (1..=self.degree()).rev();
        Self::new(self.0.iter().zip(powers).map(|(c, power)| c * &(power as i64).into()))
    }

    /// This and the following fail only where a coefficient has no exact inverse.
    pub(crate) fn monic(&self) -> Option<Self> {
        let inverse = self.0.first()?.inverse()?;
        Some(Self::new(self.0.iter().map(|c| c * &inverse)))
    }

    /// The quotient and the remainder of a division by a monic polynomial.
    pub(crate) fn divide(&self, monic: &Self) -> (Self, Self) {
        let mut row = self.0.clone();
        let steps = (row.len() + 1).saturating_sub(monic.0.len());
        for step in 0..steps {
            for (offset, c) in monic.0.iter().enumerate().skip(1) {
                row[step + offset] = &row[step + offset] - &(&row[step] * c);
            }
        }
        let remainder = row.split_off(steps);
        (Self::new(row), Self::new(remainder))
    }

    fn gcd(&self, other: &Self) -> Option<Self> {
        let (mut larger, mut smaller) = (self.monic()?, other.clone());
        while !smaller.0.is_empty() {
            let divisor = smaller.monic()?;
            smaller = larger.divide(&divisor).1;
            larger = divisor;
        }
        Some(larger)
    }

    /// Whether repeated roots can be found exactly. With π among the coefficients they often cannot.
    pub fn has_exact_gcds(&self) -> bool {
        self.degree() == 0
            || self.0.iter().all(|c: &Number| c.as_rational().is_some())
            || self.split_by_multiplicity().is_some()
    }

    /// Monic factors without repeated roots; the roots of the k-th have multiplicity k + 1.
    pub(crate) fn split_by_multiplicity(&self) -> Option<Vec<Self>> {
        let mut repeated = self.gcd(&self.derivative())?;
        let mut distinct = self.monic()?.divide(&repeated).0;
        let mut factors = Vec::new();
        while distinct.degree() > 0 {
            let more_often = distinct.gcd(&repeated)?;
            factors.push(distinct.divide(&more_often).0);
            repeated = repeated.divide(&more_often).0;
            distinct = more_often;
        }
        Some(factors)
    }
}
