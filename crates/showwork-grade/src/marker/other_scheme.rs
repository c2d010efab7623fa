//! Detects work that is wrong for this problem but right for another scheme or method.

use showwork_methods::{Argument, Kind, Problem};
use showwork_trace::{Phrase, Text};

use super::Marker;
use crate::choice_search::{Attempt, ChoiceSearch};
use crate::diagnosis::DiagnosisKind;
use crate::reading::Reading;
use crate::replay::Key;
use crate::report::{Diagnosis, ResultMark, Verdict};
use crate::results::Results;
use crate::tolerance::Tolerance;

pub fn diagnose(
    marker: &Marker,
    reading: &Reading,
    attempt: &Attempt,
    results: &[ResultMark],
    tolerance: Tolerance,
) -> Option<Diagnosis> {
    let wrong_results = results
        .iter()
        .filter(|mark| mark.verdict == Verdict::Wrong && !mark.typed.is_empty())
        .count();
    // A single wrong cell is more likely a slip than another scheme.
    if attempt.errors() < 2 && (attempt.errors() > 0 || wrong_results == 0) {
        return None;
    }
    let explains = |problem: &Problem| {
        let key =
            Key::new(problem.solve_unchecked().ok().filter(|trace| trace.breakdown.is_none())?);
        if attempt.errors() > 0 {
            let other =
                ChoiceSearch { problem, key: &key, reading, tolerance }.with_key_choices().ok()?;
            let right = |attempt: &Attempt| {
                attempt.judgements.iter().filter(|judgement| judgement.verdict.is_right()).count()
            };
            return Some(other.errors() == 0 && right(&other) * 2 > right(attempt));
        }
        let results = Results {
            method: problem.method,
            marking: &marker.marking,
            tolerance,
            key: &key.trace,
            followed: &[],
            typed: &reading.results,
            cells: &[],
            errors: 0,
        };
        Some(
            results
                .mark()
                .iter()
                .filter(|mark| !mark.typed.is_empty())
                .all(|mark| mark.verdict == Verdict::Correct),
        )
    };
    similar_problems(&marker.problem)
        .into_iter()
        .find(|(problem, _)| explains(problem) == Some(true))
        .map(|(_, diagnosis)| diagnosis)
}

/// The same numbers with one option changed, or given to a method that is often confused with this.
fn similar_problems(problem: &Problem) -> Vec<(Problem, Diagnosis)> {
    let mut similar_problems = Vec::new();
    for method in
        problem.method.confused_with.iter().filter_map(|id| showwork_methods::find(id).ok())
    {
        let mut similar = Problem { method, ..problem.clone() };
        similar.arguments.retain(|key, _| method.parameter(key).is_some());
        similar_problems.push((
            similar,
            Diagnosis::of(DiagnosisKind::OtherScheme)
                .with("method", Phrase::new(format!("{}.name", method.id))),
        ));
    }
    for parameter in problem.method.parameters {
        let Kind::Choice(words) = parameter.kind else { continue };
        for word in
            words.iter().filter(|&&word| problem.word(parameter.key).is_some_and(|own| own != word))
        {
            let mut similar = problem.clone();
            similar.arguments.insert(parameter.key, Argument::Word((*word).to_owned()));
            similar_problems.push((
                similar,
                Diagnosis::of(DiagnosisKind::OtherScheme)
                    .with("key", Text(parameter.key))
                    .with("word", Text(word)),
            ));
        }
    }
    similar_problems
}
