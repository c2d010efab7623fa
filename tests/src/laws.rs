//! Equations between the results of a run, or of two runs, for the seeded property tests.

use showwork_methods::Class;
use showwork_methods::identity::{Identity, Quantity};
use showwork_number::{Number, power_of_ten};
use showwork_trace::{Event, Trace};

use crate::samples::{Integers, Random, text};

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

pub fn has_warning(trace: &Trace, key: &str) -> bool {
    let mut events = trace.events.iter().map(|placed| &placed.event);
    events.any(|event: &Event| matches!(event, Event::Warning { text } if text.key == key))
}

/// Asserts `law` of the inputs and results of `trace`: exactly, unless something was rounded.
/// A name that begins with `other_` is looked up in `other`.
#[track_caller]
pub fn assert_law(law: &str, trace: &Trace, other: &Trace, what: &str) {
    assert_to(None, law, trace, other, what);
}

/// The same to so many `digits`, for what an iteration only approaches.
#[track_caller]
pub fn assert_nearly(digits: i64, law: &str, trace: &Trace, other: &Trace, what: &str) {
    assert_to(Some(digits), law, trace, other, what);
}

#[track_caller]
fn assert_to(digits: Option<i64>, law: &str, trace: &Trace, other: &Trace, what: &str) {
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
    let digits = digits.or(rounded.then_some(18));
    let allowed: Number = digits.map_or(0.into(), |digits| power_of_ten(-digits).into());
    assert!(defect.compare(&(&allowed * &size)).is_le(), "{law} fails in {what}");
}

/// The number that a run gives as its result `name`.
#[track_caller]
pub fn number(trace: &Trace, name: &str) -> Number {
    let Quantity(rows) = Quantity::of(trace, name).expect("a result of this name");
    rows[0][0].number.clone()
}

/// A symmetric matrix with its spectrum between 2 and 10: by Gershgorin, since it is tridiagonal
/// with 6 on its diagonal and at most 2 beside it.
pub fn between_two_and_ten(random: &mut Random, order: usize) -> Integers {
    let beside = random.of_class(Class::NonZero, order, 1, 2);
    random.matrix(order, order, |_, i, j| match i.abs_diff(j) {
        0 => 6,
        1 => beside[i.min(j)][0],
        _ => 0,
    })
}
