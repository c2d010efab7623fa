//! How far an iterate is from the solution of its system.

use showwork_number::Number;
use showwork_trace::{Datum, Output, Phrase, Trace, phrase};

use super::arrays::{
    Rows, Scale, about, about_modulus, difference, identity, input, is_below_last_place, product,
    result, share, square_input,
};
use super::{Discrepancy, Measured, reference, remedy};
use crate::Problem;

pub(super) fn of_system(trace: &Trace) -> Option<Vec<Discrepancy>> {
    let (a, b) = match square_input(trace, "A") {
        Some(a) => (a, input(trace, "b")?),
        None => (identity_less(&square_input(trace, "B")?), input(trace, "g")?),
    };
    measure(
        trace,
        &a,
        &result(trace, "x")?,
        &b,
        phrase!("caution.far-from-solution", remedy = remedy(trace)),
    )
}

/// An ill-conditioned system can use up the 30 digits, and yet leave a small residual.
pub(super) fn of_direct_method(problem: &Problem, trace: &Trace) -> Option<Vec<Discrepancy>> {
    let a = square_input(trace, "A").filter(|_| problem.method.identities.contains(&"A x = b"))?;
    if trace.output("rank").is_some_and(|rank: &Output| rank.datum != Datum::Count(a.len())) {
        return None;
    }
    let text = phrase!("caution.far-from-solution", remedy = phrase!("caution.ill-conditioned"));
    measure(trace, &a, &result(trace, "x")?, &input(trace, "b")?, text)
}

pub(super) fn of_inverse(trace: &Trace) -> Option<Vec<Discrepancy>> {
    let a = square_input(trace, "A")?;
    let text = phrase!("caution.far-from-inverse", series = false, remedy = remedy(trace));
    measure(trace, &a, &result(trace, "inverse")?, &identity(a.len()), text)
}

pub(super) fn of_series(trace: &Trace) -> Option<Vec<Discrepancy>> {
    let a = identity_less(&square_input(trace, "A")?);
    let text = phrase!("caution.far-from-inverse", series = true, remedy = remedy(trace));
    measure(trace, &a, &result(trace, "sum")?, &identity(a.len()), text)
}

fn identity_less(b: &Rows) -> Rows {
    difference(&identity(b.len()), b)
}

/// The error E of X solves AE = AX − B. With that residual exact, even floating point gives its size.
fn measure(trace: &Trace, a: &Rows, x: &Rows, b: &Rows, text: Phrase) -> Option<Vec<Discrepancy>> {
    if (x.len(), x[0].len()) != (a.len(), b[0].len()) {
        return None;
    }
    let residual = difference(&product(a, x), b);
    if residual.iter().flatten().all(Number::is_zero) {
        return None;
    }
    let (Some(error), Some(truth)) = (reference::solve(a, &residual), reference::solve(a, b))
    else {
        return Some(vec![Discrepancy::mismatch(phrase!("caution.singular"))]);
    };
    let places = (0..x.len()).flat_map(|i: usize| (0..x[0].len()).map(move |j: usize| (i, j)));
    let (i, j) =
        places.rev().max_by(|&(i, j), &(k, l)| error[i][j].compare_modulus(&error[k][l]))?;
    if is_below_last_place(trace, &error[i][j]) {
        return None;
    }
    let scale = Scale::of(truth.iter().flatten());
    // Where the solution is zero, an error has only its own size to go by.
    let whole = Some(scale.length(truth.iter().flatten())).filter(|length: &f64| *length > 0.0);
    let size = share(scale.length(error.iter().flatten()), whole.unwrap_or(1.0));
    let text = text
        .with("i", i)
        .with("j", j)
        .with("error", about_modulus(&error[i][j]))
        .with("truth", about(&truth[i][j], 6));
    Some(vec![Discrepancy { kind: Measured::Error, size, text }])
}
