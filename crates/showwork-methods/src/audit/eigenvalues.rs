//! Whether the eigenvalues of an answer are those that its task asks for.

use showwork_number::{Number, power_of_ten};
use showwork_trace::{Count, Phrase, Trace, phrase};

use super::arrays::{
    Rows, Scale, about, about_modulus, identity, inner, input, is_below_last_place, result, share,
    shifted, square_input,
};
use super::reference::{self, FLOATING_ERROR, LARGEST_EXACT_ORDER};
use super::{Discrepancy, Measured, remedy};
use crate::Wanted;

/// Eigenvalues whose claims to be wanted differ by a smaller share are equally wanted.
const TIE: f64 = 1e-9;

/// An eigenvalue may pass a stated bound by this share, which is less than a page shows.
const BOUND_SLACK: f64 = 1e-6;

/// An eigenvalue far below the largest is judged against this share of that one.
const LEAST_SCALE: f64 = 0.5;

/// Entries that agree to so many digits differ in earnest, but their roots may be taken as one.
const HIDDEN_DIGITS: std::ops::Range<i64> = 6..27;

/// The eigenvalues of a problem, and the estimates of some of them.
struct Spectrum<'a> {
    trace: &'a Trace,
    truths: Vec<Number>,
    found: Vec<Number>,
    scale: Scale,
    /// The largest modulus, on that scale.
    radius: f64,
}

pub(super) fn of_matrix(trace: &Trace, wanted: Wanted) -> Option<Vec<Discrepancy>> {
    let found = result(trace, "eigenvalue").or_else(|| result(trace, "eigenvalues"))?.concat();
    let a = square_input(trace, "A").or_else(|| tridiagonal(trace))?;
    let Some(truths) = reference::eigenvalues(&a) else {
        return Some(vec![Discrepancy::mismatch(phrase!("caution.unchecked"))]);
    };
    let spectrum = Spectrum::new(trace, truths, found);
    let mut found = Vec::from_iter(missing(trace).filter(|_| wanted == Wanted::All));
    match spectrum.wanted(wanted, &a) {
        Ok(asked) => found.extend(spectrum.measure(asked, wanted)),
        Err(false_premise) => found.push(Discrepancy::mismatch(false_premise)),
    }
    Some(found)
}

pub(super) fn of_polynomial(trace: &Trace) -> Option<Vec<Discrepancy>> {
    let truths = reference::roots(input(trace, "polynomial")?.concat());
    let spectrum = Spectrum::new(trace, truths.clone(), result(trace, "root")?.concat());
    Some(spectrum.measure(truths, Wanted::Any))
}

/// A process on one start vector finds only the eigenvalues that the vector has a part in.
pub(super) fn missing(trace: &Trace) -> Option<Discrepancy> {
    let found = trace.output("eigenvalues")?.datum.cells().len();
    // A pencil with a singular B has fewer than n.
    let n = square_input(trace, "A").filter(|_| trace.input("B").is_none())?.len();
    let n = n.min(stated_count(trace).unwrap_or(n));
    let text = phrase!("caution.some-eigenvalues", found = Count(found), n = Count(n));
    (found < n).then(|| Discrepancy::mismatch(text))
}

/// Rounded coefficients can hide a small difference that the diagonal itself still shows.
pub(super) fn joined_in_doubt(trace: &Trace) -> Option<Discrepancy> {
    let (a, values) = (square_input(trace, "A")?, trace.output("eigenvalues")?.datum.cells());
    let pairs = |n: usize| (0..n).flat_map(|i: usize| (0..i).map(move |j: usize| (i, j)));
    let is_joined = |(i, j): (usize, usize)| {
        trace.value(values[i]).approximate && trace.value(values[i]) == trace.value(values[j])
    };
    let nearly_agree = |(i, j): (usize, usize)| {
        let gap = (&a[i][i] - &a[j][j]).magnitude().zip(a[i][i].magnitude());
        gap.is_some_and(|(gap, size): (i64, i64)| HIDDEN_DIGITS.contains(&(size - gap)))
    };
    (pairs(values.len()).any(is_joined) && pairs(a.len()).any(nearly_agree))
        .then(|| Discrepancy::mismatch(phrase!("caution.close-roots")))
}

fn stated_count(trace: &Trace) -> Option<usize> {
    match trace.input("count")?.datum {
        showwork_trace::Datum::Count(count) => Some(count),
        _ => None,
    }
}

/// The matrix with the diagonal `alpha`, whose entries beside it have the products `beta`.
fn tridiagonal(trace: &Trace) -> Option<Rows> {
    let (alpha, beta) = (input(trace, "alpha")?.concat(), input(trace, "beta")?.concat());
    let mut a = identity(alpha.len());
    (0..alpha.len()).for_each(|i: usize| a[i][i] = alpha[i].clone());
    for (i, product) in (1..alpha.len()).zip(beta) {
        (a[i][i - 1], a[i - 1][i]) = (1.into(), product);
    }
    Some(a)
}

impl<'a> Spectrum<'a> {
    fn new(trace: &'a Trace, truths: Vec<Number>, found: Vec<Number>) -> Self {
        let scale = Scale::of(&truths);
        Self { trace, radius: scale.largest(&truths), truths, found, scale }
    }

    fn distance(&self, one: &Number, other: &Number) -> f64 {
        self.scale.modulus(&(one - other))
    }

    fn real_part(&self, value: &Number) -> f64 {
        self.scale.parts(value)[0]
    }

    fn numbers(&self, key: &str) -> Vec<Number> {
        input(self.trace, key).unwrap_or_default().concat()
    }

    /// The eigenvalues that the estimates may stand for, or else what is false in the problem.
    fn wanted(&self, wanted: Wanted, a: &Rows) -> Result<Vec<Number>, Phrase> {
        let shift = self.numbers("shift").pop().unwrap_or_else(|| 0.into());
        let all = self.truths.clone();
        Ok(match wanted {
            Wanted::All | Wanted::Any => all,
            Wanted::Dominant => self.lowest(all, |value| -self.distance(value, &shift)),
            Wanted::NextDominant => self.lowest(self.unknown(a), |v| -self.scale.modulus(v)),
            Wanted::NearestToShift => self.lowest(all, |value| self.distance(value, &shift)),
            Wanted::Greatest => self.lowest(all, |value| -self.real_part(value)),
            Wanted::Least => self.lowest(all, |value| self.real_part(value)),
            Wanted::OfStart if a.len() > LARGEST_EXACT_ORDER => all,
            Wanted::OfStart => self.lowest(all, |value| -self.cosine_with_start(a, value)),
            Wanted::OutsideBounds => self.outside_bounds()?,
        })
    }

    /// As many of `values` as there are estimates, by rising `rank`. Of those that tie for the last
    /// places, the ones nearest to an estimate are taken.
    fn lowest(&self, values: Vec<Number>, rank: impl Fn(&Number) -> f64) -> Vec<Number> {
        let mut ranked: Vec<(f64, Number)> =
            values.into_iter().map(|value: Number| (rank(&value), value)).collect();
        ranked.sort_by(|one, other| one.0.total_cmp(&other.0));
        let last = ranked.iter().take(self.found.len()).next_back().map_or(0.0, |last| last.0);
        let slack = TIE.max(self.reference_error()) * self.radius.max(1.0);
        ranked.retain(|(rank, _)| *rank <= last + slack);
        let certain = ranked.iter().filter(|(rank, _)| *rank < last - slack).count();
        let mut lowest: Vec<Number> = ranked.into_iter().map(|(_, value)| value).collect();
        let tied = lowest.split_off(certain);
        let nearest = closest_pairs(&self.found, &tied, self.scale).into_iter();
        lowest.extend(nearest.map(|(_, value)| value.clone()).take(self.found.len() - certain));
        lowest
    }

    fn reference_error(&self) -> f64 {
        if self.truths.len() > LARGEST_EXACT_ORDER { FLOATING_ERROR } else { 0.0 }
    }

    /// The eigenvalues that are left when those that the problem names are struck out.
    fn unknown(&self, a: &Rows) -> Vec<Number> {
        let mut known = [self.numbers("known"), reference::roots(self.numbers("factor"))].concat();
        for lambda in self.numbers("lambda1") {
            // A real matrix has its complex eigenvalues in pairs, so both are known.
            if !lambda.is_real() && a.iter().flatten().all(Number::is_real) {
                known.push(lambda.conj());
            }
            known.push(lambda);
        }
        let mut left = self.truths.clone();
        for known in known {
            if let Some(at) = self.nearest(&known, &left) {
                left.remove(at);
            }
        }
        left
    }

    fn nearest(&self, value: &Number, among: &[Number]) -> Option<usize> {
        let distances = among.iter().map(|other: &Number| self.distance(value, other));
        Some(distances.enumerate().min_by(|one, other| one.1.total_cmp(&other.1))?.0)
    }

    /// The square of the cosine between `x0` and the eigenvector of `lambda`.
    fn cosine_with_start(&self, a: &Rows, lambda: &Number) -> f64 {
        // One step of inverse iteration from just beside an eigenvalue gives its vector.
        let beside = lambda + &power_of_ten(self.scale.0 - 20).into();
        let cosine = || {
            let start = input(self.trace, "x0")?;
            let vector = reference::solve(&shifted(a, &beside), &start)?.concat();
            let start = start.concat();
            let lengths = &inner(&start, &start) * &inner(&vector, &vector);
            Some(&inner(&start, &vector).modulus_squared() * &lengths.inverse()?)
        };
        cosine().map_or(0.0, |square: Number| Scale::UNIT.modulus(&square))
    }

    fn outside_bounds(&self) -> Result<Vec<Number>, Phrase> {
        let (Some(lower), Some(upper)) = (self.numbers("lower").pop(), self.numbers("upper").pop())
        else {
            return Ok(self.truths.clone());
        };
        let slack = BOUND_SLACK.max(self.reference_error()) * self.radius;
        let bounds = self.real_part(&lower) - slack..=self.real_part(&upper) + slack;
        let is_outside = |value: &&Number| !bounds.contains(&self.real_part(value));
        let outside: Vec<Number> = self.truths.iter().filter(is_outside).cloned().collect();
        let is_one = |first: &Number| outside.iter().all(|v| self.distance(v, first) <= slack);
        match outside.first() {
            Some(first) if is_one(first) => Ok(outside),
            _ => Err(phrase!("caution.false-bounds", outside = Count(outside.len()))),
        }
    }

    /// Pairs each estimate with one of `asked`, the closest pair first. The worst come first.
    fn measure(&self, asked: Vec<Number>, wanted: Wanted) -> Vec<Discrepancy> {
        let pairs = closest_pairs(&self.found, &asked, self.scale);
        let mut found: Vec<Discrepancy> = Vec::new();
        for (estimate, truth) in pairs.into_iter().rev() {
            let (error, modulus) = (self.distance(estimate, truth), self.scale.modulus(truth));
            if is_below_last_place(self.trace, &(estimate - truth))
                || error <= self.reference_error() * self.radius
            {
                continue;
            }
            let args = |text: Phrase| {
                text.with("estimate", about(estimate, 6))
                    .with("truth", about(truth, 6))
                    .with("error", about_modulus(&(estimate - truth)))
                    .with("remedy", remedy(self.trace))
            };
            let is_nearer =
                |other: &&Number| *other != truth && self.distance(estimate, other) <= error;
            let others: Vec<Number> = self.truths.iter().filter(is_nearer).cloned().collect();
            if let Some(other) = self.nearest(estimate, &others).map(|at: usize| &others[at]) {
                let gap = self.distance(other, truth);
                let size = share(gap, modulus.max(self.scale.modulus(other)));
                // Only an estimate that has come close to the other one shows a fault of the start.
                let has_settled = self.distance(estimate, other) <= super::LARGEST_ERROR * gap;
                let text = args(phrase!("caution.other-eigenvalue", other = about(other, 6)));
                let text = text.with("blind", has_settled && wanted != Wanted::All);
                found.push(Discrepancy { kind: Measured::Gap, size, text });
            }
            let is_root = self.trace.input("polynomial").is_some();
            // A matrix gives its small eigenvalues the errors of its large ones. A polynomial does not.
            let floor = if is_root && modulus > 0.0 { 0.0 } else { LEAST_SCALE * self.radius };
            let whole = if self.radius > 0.0 { modulus.max(floor) } else { 1.0 };
            let text = args(phrase!("caution.far-from-eigenvalue", is_root));
            found.push(Discrepancy { kind: Measured::Error, size: share(error, whole), text });
        }
        found
    }
}

/// Each of `found` with one of `truths`, the closest pair first, until either runs out.
pub fn closest_pairs<'a>(
    found: &'a [Number],
    truths: &'a [Number],
    scale: Scale,
) -> Vec<(&'a Number, &'a Number)> {
    let points = |list: &[Number]| list.iter().map(|z: &Number| scale.parts(z)).collect::<Vec<_>>();
    let (from, to) = (points(found), points(truths));
    let square = |&(i, j): &(usize, usize)| {
        let [re, im] = [0, 1].map(|part: usize| from[i][part] - to[j][part]);
        re * re + im * im
    };
    let mut places: Vec<(usize, usize)> =
        (0..found.len()).flat_map(|i: usize| (0..truths.len()).map(move |j| (i, j))).collect();
    places.sort_by(|one, other| square(one).total_cmp(&square(other)));
    let (mut is_paired, mut is_taken) = (vec![false; found.len()], vec![false; truths.len()]);
    places.retain(|&(i, j): &(usize, usize)| {
        let is_free = !is_paired[i] && !is_taken[j];
        is_paired[i] |= is_free;
        is_taken[j] |= is_free;
        is_free
    });
    places.into_iter().map(|(i, j)| (&found[i], &truths[j])).collect()
}
