//! Checks the answer of a run that iterated or rounded against its problem, apart from the run.
//!
//! Version 2 of the recipes takes only variants that earn no caution, so a change to what earns
//! one changes the variants that a seed gives.

mod arrays;
mod eigenvalues;
mod eigenvectors;
mod identities;
mod reference;
mod rounding;
mod solution;

use showwork_number::{FALLBACK_DIGITS, Rounding};
use showwork_trace::{Cell, Phrase, Record, Trace, phrase};

use crate::{Goal, Problem};
use arrays::{Scale, input};

/// No answer may be off by a greater share of its size, however few steps were asked for.
const LARGEST_ERROR: f64 = 0.1;

/// The same for the residual of an eigenvector.
const LARGEST_RESIDUAL: f64 = 0.2;

/// Without a tolerance, eigenvalues that differ by a smaller share are as good as one.
const LEAST_GAP: f64 = 0.001;

/// An answer may lose a third of the digits that its tolerance or its arithmetic promises.
const DIGITS_KEPT: f64 = 2.0 / 3.0;

#[derive(Clone, Debug)]
struct Discrepancy {
    kind: Measured,
    /// A share of the true value's size.
    size: f64,
    text: Phrase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Measured {
    /// The distance of a result from its true value.
    Error,
    /// The residual of an eigenvector.
    Residual,
    /// The gap between the eigenvalue that is asked for and another that the answer is nearer to.
    Gap,
    /// The answer is incomplete, or the problem has none. No accuracy would excuse that.
    Mismatch,
}

impl Discrepancy {
    fn mismatch(text: Phrase) -> Self {
        Self { kind: Measured::Mismatch, size: f64::INFINITY, text }
    }
}

/// Every way in which the answer differs from the truth, however slightly.
fn discrepancies(problem: &Problem, trace: &Trace) -> Vec<Discrepancy> {
    if trace.breakdown.is_some() {
        return Vec::new();
    }
    let goals = (problem.method.goals)(problem);
    let of_goal = |goal: &Goal| match *goal {
        Goal::Solution => solution::of_system(trace),
        Goal::Inverse => solution::of_inverse(trace),
        Goal::GeometricSeries => solution::of_series(trace),
        Goal::Eigenvalues(wanted) => eigenvalues::of_matrix(trace, wanted),
        Goal::Root => eigenvalues::of_polynomial(trace),
    };
    let has_rounded = trace.cells.iter().any(|record: &Record| record.value.approximate);
    let mut found: Vec<Discrepancy> = goals.iter().filter_map(of_goal).flatten().collect();
    if goals.is_empty() {
        found.extend(eigenvalues::missing(trace));
        match trace.rounding {
            _ if !has_rounded => {}
            Some(_) => found.extend(rounding::against_exact_run(problem, trace)),
            None => {
                found.extend(solution::of_direct_method(problem, trace).into_iter().flatten());
                found.extend(eigenvalues::joined_in_doubt(trace));
                found.extend(identities::defects(problem.method, trace));
            }
        }
    }
    let is_inexact = !goals.is_empty() || trace.input("eigenvalue").is_some() || has_rounded;
    // A method that has cautioned of its vectors itself knows better why.
    if is_inexact && trace.cautions().next().is_none() {
        found.extend(eigenvectors::residuals(trace));
    }
    found
}

/// What a reader of the answer must be told. A sound run has nothing.
pub(crate) fn caution(problem: &Problem, trace: &Trace) -> Option<Phrase> {
    let found = discrepancies(problem, trace);
    let iterates = !(problem.method.goals)(problem).is_empty();
    let unit = match trace.rounding {
        Some(Rounding::Places(places)) => 0.1_f64.powf(places.into()),
        Some(Rounding::Digits(digits)) => 0.1_f64.powf(f64::from(digits) - 1.0),
        None => 0.0,
    };
    let tolerance = input(trace, Trace::TOLERANCE).map(|rows| Scale::UNIT.modulus(&rows[0][0]));
    let promised = unit.max(tolerance.unwrap_or(0.0)).max(0.1_f64.powf(FALLBACK_DIGITS.into()));
    // A count of steps promises no accuracy, and nor does an eigenvalue that the user has rounded.
    let is_rough = (iterates && tolerance.is_none()) || trace.input("eigenvalue").is_some();
    let error = if is_rough { 1.0 } else { promised.powf(DIGITS_KEPT) };
    let allowed = |kind: Measured| match kind {
        // Few problems are so well conditioned as to keep 20 digits of 30, and a page shows six.
        Measured::Error if !iterates && unit == 0.0 => error.sqrt(),
        Measured::Error => error.min(LARGEST_ERROR),
        // An eigenvalue's error can be as small as the square of its vector's.
        Measured::Residual if iterates || unit > 0.0 => error.sqrt().min(LARGEST_RESIDUAL),
        Measured::Residual => error.min(LARGEST_RESIDUAL),
        Measured::Gap if tolerance.is_some() => error.min(LARGEST_ERROR),
        Measured::Gap => LEAST_GAP,
        Measured::Mismatch => 0.0,
    };
    // The first fault explains those that follow from it, such as the vector of a wrong eigenvalue.
    Some(found.into_iter().find(|found: &Discrepancy| found.size > allowed(found.kind))?.text)
}

/// Why an answer has missed its goal, as far as the run shows, and what to try.
fn remedy(trace: &Trace) -> Phrase {
    let measures: Vec<_> = crate::measures(trace).map(|(_, value)| &value.number).collect();
    let tolerance = trace.tolerance();
    let is_met = |last| {
        tolerance.is_some_and(|epsilon: Cell| trace.value(epsilon).number.compare(last).is_ge())
    };
    let cause = match measures.as_slice() {
        [.., last] if is_met(last) => "tolerance",
        [first, .., last] if last.compare_modulus(first).is_gt() => "divergence",
        _ => "steps",
    };
    phrase!("caution.remedy", cause, rounded = trace.rounding.is_some())
}
