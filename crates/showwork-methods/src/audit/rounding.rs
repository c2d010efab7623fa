//! What fixed precision has done to an answer: the same problem is worked without it.

use showwork_number::Number;
use showwork_trace::{
    Datum, Decision, Equivalence, Output, Phrase, ResultRole, Text, Trace, phrase,
};

use super::arrays::{Scale, about, about_modulus, input, is_below_last_place, rows, share};
use super::eigenvalues::closest_pairs;
use super::{Discrepancy, Measured};
use crate::Problem;

/// Results that no choice of pivots or signs can change.
const INVARIANTS: [&str; 10] = [
    "x",
    "det",
    "inverse",
    "pinv",
    "rank",
    "charpoly",
    "minpoly",
    "eigenvalues",
    "singular_values",
    "blocks",
];

pub(super) fn against_exact_run(problem: &Problem, trace: &Trace) -> Vec<Discrepancy> {
    let exact = match problem.solve_without_fixed_precision() {
        Ok(exact) if exact.breakdown.is_none() => exact,
        Ok(_) => return vec![Discrepancy::mismatch(phrase!("caution.hidden-breakdown"))],
        Err(_) => return vec![Discrepancy::mismatch(phrase!("caution.unchecked"))],
    };
    let choices = |trace: &Trace| -> Vec<usize> {
        trace.decisions.iter().map(|decision: &Decision| decision.chosen).collect()
    };
    let is_same_route = choices(trace) == choices(&exact);
    let is_comparable = |output: &&Output| {
        let is_invariant = INVARIANTS.contains(&output.name.as_str())
            && matches!(output.equivalence, Equivalence::Unique | Equivalence::Order);
        let is_verdict = matches!(output.datum, Datum::Word(_));
        match output.role {
            ResultRole::Answer => is_invariant || is_verdict || is_same_route,
            ResultRole::Finding => is_invariant,
            ResultRole::Detail => false,
        }
    };
    let compare = |output: &Output| compare(trace, output, &exact, exact.output(&output.name)?);
    trace.outputs.iter().filter(is_comparable).filter_map(compare).collect()
}

fn compare(trace: &Trace, own: &Output, exact: &Trace, truth: &Output) -> Option<Discrepancy> {
    let text = |key: Phrase| key.with("result", Text(&own.name));
    let changed = || Discrepancy::mismatch(text(phrase!("caution.changed-by-rounding")));
    let (Some(found), Some(truths)) = (rows(trace, &own.datum), rows(exact, &truth.datum)) else {
        return (own.datum != truth.datum).then(changed);
    };
    let (found, truths) = (found.concat(), truths.concat());
    if found.len() != truths.len() {
        return Some(changed());
    }
    // A result that should vanish is judged against the data.
    let data = || input(trace, &trace.inputs.first()?.key).map(|rows| rows.concat());
    let vanishes = truths.iter().all(Number::is_zero);
    let whole = if vanishes { data().unwrap_or_else(|| vec![1.into()]) } else { truths.clone() };
    let scale = Scale::of(&whole);
    let pairs: Vec<(&Number, &Number)> = match own.equivalence {
        Equivalence::Order => closest_pairs(&found, &truths, scale),
        _ => found.iter().zip(&truths).collect(),
    };
    let errors = pairs.into_iter().map(|(found, truth)| (found - truth, truth));
    let (error, truth) = errors.max_by(|one, other| one.0.compare_modulus(&other.0))?;
    let args = phrase!(
        "caution.spoilt-by-rounding",
        error = about_modulus(&error),
        truth = about(truth, 6),
        several = found.len() > 1
    );
    (!is_below_last_place(trace, &error)).then(|| Discrepancy {
        kind: Measured::Error,
        size: share(scale.modulus(&error), scale.largest(&whole)),
        text: text(args),
    })
}
