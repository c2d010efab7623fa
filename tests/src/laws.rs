//! Equations between the results of a run, or of two runs, for the seeded property tests.

use showwork_grade::identity::{Identity, Quantity};
use showwork_number::{Number, power_of_ten};
use showwork_trace::Trace;

use crate::samples::{Integers, text};

/// `key=matrix`, as a problem's setting.
pub fn setting(key: &str, matrix: &Integers) -> String {
    format!("{key}={}", text(matrix))
}

/// Runs `method`, which may be followed by options, as in `gauss pivot=partial`.
#[track_caller]
pub fn run(method: &str, inputs: &[&str]) -> Trace {
    let words: Vec<&str> = method.split(' ').collect();
    crate::solve(words[0], &[inputs, &words[1..]].concat())
}

/// Asserts `law` of the inputs and results of `trace`: exactly, unless something was rounded.
/// A name that begins with `other_` is looked up in `other`.
#[track_caller]
pub fn assert_law(law: &str, trace: &Trace, other: &Trace, what: &str) {
    let quantity = |name: &str| match name.strip_prefix("other_") {
        Some(name) => Quantity::of(other, name),
        None => Quantity::of(trace, name),
    };
    let identity = Identity::read(law).expect("an equation");
    let [defect, size] = identity
        .defect(&quantity)
        .unwrap_or_else(|fault| panic!("{law}: {fault:?} in {what}, {:?}", trace.breakdown));
    let is_rounded = |name: &str| {
        quantity(name)
            .is_some_and(|Quantity(rows)| rows.iter().flatten().any(|value| value.approximate))
    };
    let rounded = law.split(|c: char| !c.is_alphanumeric() && c != '_').any(is_rounded);
    let allowed: Number = if rounded { power_of_ten(-18).into() } else { 0.into() };
    assert!(defect.compare(&(&allowed * &size)).is_le(), "{law} fails in {what}");
}
