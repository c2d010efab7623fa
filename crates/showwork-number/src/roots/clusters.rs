//! Rounding a polynomial's coefficients splits a repeated root into a cluster. This joins it again.

use super::{Root, in_order};
use crate::FALLBACK_DIGITS;
use crate::noise::is_noise;
use crate::number::Number;
use crate::polynomial::Polynomial;
use crate::rounding::Rounding;
use crate::value::Value;

/// At a root of a cluster the slope is at most about the square root of the coefficients' errors.
const SLOPE_DIGITS: u32 = 14;

impl Polynomial {
    /// `roots` of this polynomial, with those joined that coefficients good to `digits` cannot tell
    /// apart.
    pub fn join_clusters(&self, roots: Vec<Root>, digits: u32) -> Vec<Root> {
        let short = Self::new(self.coefficients().iter().map(|c| c.approximation(2 * digits)));
        let is_flat = |root: &Root| short.vanishes_at(&near(root), 1..2, SLOPE_DIGITS);
        if roots.len() < 2 || !roots.iter().any(is_flat) {
            return roots;
        }
        let (mut loose, mut joined): (Vec<Root>, Vec<Root>) = roots.into_iter().partition(is_flat);
        while let Some(first) = loose.first().map(near) {
            loose.sort_by_cached_key(|root: &Root| {
                (&near(root) - &first).modulus_squared().as_rational().cloned()
            });
            let largest = (2..=loose.len()).rev().find_map(|count: usize| {
                let centre = centre(&loose[..count]);
                let is_one = short.vanishes_at(&near(&centre), 0..centre.multiplicity, digits);
                is_one.then_some((count, centre))
            });
            let (count, root) = largest.unwrap_or_else(|| (1, loose[0].clone()));
            loose.drain(..count);
            joined.push(root);
        }
        in_order(joined)
    }
}

fn near(root: &Root) -> Number {
    root.value.number.approximation(3 * FALLBACK_DIGITS)
}

/// Each root of a cluster has lost half its digits or more, but their mean has lost none.
fn centre(cluster: &[Root]) -> Root {
    let multiplicity: usize = cluster.iter().map(|root: &Root| root.multiplicity).sum();
    let weight = |root: &Root| Number::ratio(root.multiplicity as i64, multiplicity as i64);
    let mean: Number = cluster.iter().map(|root: &Root| &near(root) * &weight(root)).sum();
    let mean = if is_noise(&mean.im(), &mean, FALLBACK_DIGITS) { mean.re() } else { mean };
    Root {
        value: Rounding::Digits(FALLBACK_DIGITS).round(&Value::approximately(mean)),
        multiplicity,
    }
}
