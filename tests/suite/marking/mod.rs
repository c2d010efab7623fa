//! The marking rules, each with a case that another plausible rule would get wrong.

mod no_free_marks;
mod row_operations;
mod spellings;
mod worksheets;

use rust_xlsxwriter::{ExcelDateTime, Format as CellFormat, Formula, Workbook};
use showwork_grade::{Marker, Report, Verdict};
use showwork_input::{Asked, Task};
use showwork_number::{Number, Rounding};
use showwork_render::{Detail, Format, Language, Renderer, Style};
use showwork_tests::student::Student;
use showwork_tests::{english, exercise, in_words, mark, page, sure, task};

/// 2x + y = 5, 4x + 5y = 13.
fn s(more: &[&str]) -> Task {
    task("lu", &[&["system=2x + y = 5; 4x + 5y = 13"], more].concat())
}

fn verdict(report: &Report, id: &str) -> Verdict {
    let cell =
        report.cells.iter().find(|mark| mark.name.to_string() == id).map(|mark| mark.verdict);
    cell.or(report.results.iter().find(|mark| mark.name == id).map(|mark| mark.verdict))
        .unwrap_or_else(|| panic!("no {id} in {}", in_words(report)))
}

fn kind(report: &Report) -> &'static str {
    report
        .first_error()
        .and_then(|mark| mark.diagnosis.as_ref())
        .map_or("none", |diagnosis| diagnosis.kind.word())
}

fn slips(report: &Report) -> usize {
    report.cells.iter().filter(|mark| mark.is_slip()).count()
}

/// The report on `typed` in a cell whose key is `key`.
fn against(key: &str, typed: &str, more: &[&str]) -> Report {
    let task = task("forward-substitution", &[&["A=1", &format!("b={key}")], more].concat());
    mark(&task, serde_json::json!({"cells": {"x[1]": typed}}).to_string())
}

fn blank_csv(task: &Task, filled: bool) -> String {
    let marker = sure(Marker::new(task));
    String::from_utf8(sure(english().worksheet_csv(
        &sure(marker.worksheet(None)),
        filled,
        &Style::default(),
    )))
    .unwrap()
}

#[test]
fn the_key_as_the_solution_prints_it_earns_full_marks() {
    let tasks = [
        exercise("qr-givens"),
        exercise("faddeev-table-ii-1"),
        task("square-root", &["A=2 -1; -1 -2", "b=1e-9 3e-9"]),
        task("gauss", &["A=0.3 7; 1.1 9", "b=1 1"]),
    ];
    for (task, language) in
        tasks.iter().flat_map(|task| Language::ALL.map(|language| (task, language)))
    {
        let trace = sure(task.problem.solve());
        let text = page(
            &Renderer::new(language, None),
            &trace,
            &Style { detail: Detail::Answer, ..Style::default() },
            Format::Text,
        );
        let entries = text.lines().filter_map(|line| {
            Some(line.split_once(['⎛', '⎜', '⎝'])?.1.split(['⎞', '⎟', '⎠']).next()?.trim())
        });
        let answer = format!(
            "x = {}",
            entries
                .take(trace.output("x").unwrap().datum.cells().len())
                .collect::<Vec<_>>()
                .join("; ")
        );
        assert_eq!(verdict(&mark(task, &answer), "x"), Verdict::Correct, "{answer}");
    }
}

#[test]
fn rounding_at_each_cell_and_keeping_full_precision_both_pass() {
    let task = task("forward-substitution", &["A=3 0; 30 1", "b=1 2", "places=2"]);
    for second in ["-7.90", "-8.00"] {
        assert!(mark(&task, format!("x[1] = 0.33\nx[2] = {second}")).score.is_one(), "{second}");
    }
    assert!(!mark(&task, "x[1] = 0.33\nx[2] = -8.2").score.is_one());
}

const MULTIPLIER_3: &str =
    "u[1,1] = 2\nl[2,1] = 3\nu[1,2] = 1\nu[2,2] = 2\ny[1] = 5\ny[2] = -2\nx[2] = -1\nx[1] = 3";

#[test]
fn one_slip_costs_one_mark_and_half_the_result() {
    let report = mark(&s(&[]), MULTIPLIER_3);
    assert_eq!(
        (slips(&report), report.first_error().unwrap().name.to_string()),
        (1, "l[2,1]".into())
    );
    assert_eq!(
        ["u[2,2]", "y[2]", "x[1]", "x"].map(|id| verdict(&report, id)),
        [Verdict::Follows; 4]
    );
    assert_eq!(report.score, &Number::ratio(7 * 7, 10 * 8) + &Number::ratio(3, 20));
    let renderer = english();
    let html =
        sure(renderer.render(&sure(renderer.feedback(&report, &Style::default())), Format::Html));
    assert!(html.contains("76.25") && in_words(&report).contains("76.25%"));
    assert!(sure(renderer.feedback_json(&report, &Style::default())).contains("\"score\": 0.7625"));
    let student = Student::slipping(&"l[2,1]".parse().unwrap(), 3.into());
    assert_eq!(
        mark(&s(&[]), student.csv(&student.work(&s(&[]).problem).unwrap())).score,
        report.score
    );
}

#[test]
fn a_slip_that_makes_a_zero_pivot_cannot_be_followed() {
    let report =
        mark(&s(&[]), "u00 = 2\nl10 = 5\nu01 = 1\nu11 = 0\ny[1] = 5\ny[2] = -12\nx[2] = 7");
    let words = in_words(&report).replace('\n', " ");
    assert!(words.contains("cannot be followed") && words.contains("u₁₁ = 0"), "{words}");
    assert_eq!(slips(&report), 1);
    assert_eq!(
        ["y[1]", "y[2]", "x[2]"].map(|id| verdict(&report, id)),
        [Verdict::Correct, Verdict::Follows, Verdict::Wrong]
    );
}

#[test]
fn results_alone_earn_their_share_and_are_never_typed_twice() {
    for typed in [
        "x = 2 1",
        "x = 2, y = 1",
        "х = (2; 1)",
        "x0 = 2\nx1 = 1",
        "X = [2\n1]",
        r#"{"results": {"x": [2, "1"]}}"#,
    ] {
        assert_eq!(mark(&s(&[]), typed).score, Number::ratio(3, 10), "{typed}");
    }
    assert!(
        mark(&s(&[]), "u00 = 2\nl₁₀ = 2\nu_01 = 1\nu_{11} = 3\ny[1] = 5\ny[2] = 3\nx = 2 1")
            .score
            .is_one()
    );
    assert!(mark(&s(&["marking.ask=results"]), "x = 2 1").score.is_one());
    assert_eq!(mark(&s(&["marking.working=1/2"]), "x = 2 1").score, Number::ratio(1, 2));
}

#[test]
fn a_gap_loses_its_own_share_only() {
    for gap in ["", "l[2,1] = two"] {
        let report = mark(
            &s(&[]),
            format!(
                "u[1,1] = 2\n{gap}\nu[1,2] = 1\nu[2,2] = 3\ny[1] = 5\ny[2] = 3\nx[2] = 1\nx[1] = 2"
            ),
        );
        assert_eq!(report.score, &Number::ratio(7 * 7, 10 * 8) + &Number::ratio(3, 10));
    }
}

#[test]
fn zeros_and_someone_elses_variant_earn_next_to_nothing() {
    let own = exercise("faddeev-table-ii-1");
    let key = sure(own.problem.solve());
    let zeros: serde_json::Map<_, _> = key
        .cells
        .iter()
        .filter(|record| record.formula.is_some())
        .map(|record| (record.name.to_string(), "0".into()))
        .collect();
    let other = task(
        "gauss",
        &["A=3 1 2 1; 1 4 1 2; 2 1 5 1; 1 3 1 6", "b=1 2 3 4", "places=5", "control=sum"],
    );
    let answers = [
        serde_json::json!({ "cells": zeros }).to_string(),
        Student::default().json(&sure(other.problem.solve())),
        blank_csv(&other, true),
    ];
    for answer in &answers {
        assert!(
            mark(&own, answer).score.compare(&Number::ratio(1, 10)).is_lt(),
            "{}",
            in_words(&mark(&own, answer))
        );
    }
    let report = mark(&own, &answers[2]);
    assert!(report.other_problem && in_words(&report).contains("another problem"));
}

#[test]
fn an_eigenvector_is_right_at_any_scale_but_zero() {
    let task = task("danilevsky", &["A=2 1; 1 2", "eigenvalue=3"]);
    for (typed, right) in [
        ("1 1", true),
        ("-2 -2", true),
        ("0.707 0.707", true),
        ("0 0", false),
        ("1 -1", false),
        ("1 1.1", false),
    ] {
        assert_eq!(
            verdict(&mark(&task, format!("eigenvector = {typed}")), "eigenvector").is_right(),
            right,
            "{typed}"
        );
    }
    let report = mark(&task, "λ = 1 3\ncharpoly = t^2 - 4t + 3\neigenvalues = 1, 3");
    assert_eq!(
        ["eigenvalues", "charpoly"].map(|name| verdict(&report, name)),
        [Verdict::Correct; 2]
    );
}

#[test]
fn any_basis_and_any_particular_solution_is_right() {
    // The eigenspace of 3 1 1; 1 3 1; 1 1 3 at 2.
    let task = task("gauss-jordan", &["A=1 1 1; 1 1 1; 1 1 1", "b=3 3 3"]);
    let answers = [
        ("nullspace = {(1,-1,0),(1,1,-2)}", true),
        ("nullspace = {(1,-1,0),(2,-2,0)}", false),
        ("nullspace = 1 1; -1 1; 0 -2", true),
        ("x = 1 1 1", true),
        ("x = 1 1 0", false),
    ];
    for (typed, right) in answers {
        assert_eq!(
            verdict(&mark(&task, typed), typed.split(' ').next().unwrap()).is_right(),
            right,
            "{typed}"
        );
    }
}

#[test]
fn the_signs_of_q_and_r_must_change_together() {
    let task = task("qr-givens", &["A=3 1; 4 2"]);
    let score = |q: &str, r: &str| mark(&task, format!("Q = [{q}]\nR = [{r}]")).score;
    assert_eq!(score("-3/5 -4/5; -4/5 3/5", "-5 -11/5; 0 2/5"), Number::ratio(3, 10));
    assert!(score("-3/5 -4/5; -4/5 3/5", "5 11/5; 0 2/5").is_zero());
}

#[test]
fn a_zero_pivot_is_not_called_singular() {
    let settings = ["A=1 1 1; 1 1 2; 1 2 2", "b=6 9 11"];
    let text = page(
        &english(),
        &sure(task("gauss", &settings).problem.solve()),
        &Style::default(),
        Format::Text,
    );
    assert!(
        text.contains("zero pivot at step 2")
            && text.contains("Swap")
            && !text.contains("singular")
    );
    assert_eq!(
        verdict(
            &mark(&task("gauss", &[&settings[..], &["pivot=partial"]].concat()), "x = 1 2 3"),
            "x"
        ),
        Verdict::Correct
    );
}

#[test]
fn a_prescribed_pivot_that_is_not_taken_is_one_error() {
    let task = task("gauss", &["A=2 1 -1; -3 -1 2; -4 1 7", "b=1 1 19", "pivot=partial"]);
    let student =
        Student { choices: [("pivot[1]".parse().unwrap(), 0)].into(), ..Student::default() };
    let work = student.work(&task.problem).unwrap();
    for answer in [student.json(&work), student.csv(&work)] {
        let report = mark(&task, answer);
        assert_eq!(
            (slips(&report), kind(&report), verdict(&report, "x")),
            (1, "pivot", Verdict::Correct),
            "{}",
            in_words(&report)
        );
    }
}

#[test]
fn a_right_table_of_another_method_is_named() {
    let settings = ["A=10 -1 2; 1 8 -3; -2 1 5", "b=11 6 4", "iterations=3"];
    let jacobi = Student::default().json(&sure(task("jacobi", &settings).problem.solve()));
    let report = mark(&task("gauss-seidel", &settings), jacobi);
    assert!(kind(&report) == "other-scheme" && in_words(&report).contains("Jacobi"));
    assert!(
        in_words(&mark(&task("lu", &["A=2 1; 4 5"]), "L = [2 0; 4 3]\nU = [1 1/2; 0 1]"))
            .contains("Crout")
    );
}

#[test]
fn a_sign_slip_in_faddeevs_table_is_named_with_the_control_that_shows_it() {
    let task = task(
        "gauss",
        &[
            "A=1 0.17 -0.25 0.54; 0.47 1 0.67 -0.32; -0.11 0.35 1 -0.74; 0.55 0.43 0.36 1",
            "b=0.3 0.5 0.7 0.9",
            "places=5",
        ],
    );
    let student = Student::slipping(&"a[3,2].1".parse().unwrap(), "0.3313".parse().unwrap());
    let work = student.work(&task.problem).unwrap();
    let report = mark(&task, student.csv(&work));
    assert_eq!((slips(&report), kind(&report)), (1, "sign"));
    let words = in_words(&report);
    assert!(
        ["a₃₂.₁", "`0.3313`", "= 0.3687", "control Σ₃.₁"].iter().all(|part| words.contains(part)),
        "{words}"
    );

    let mut discreet = task.clone();
    discreet.marking.show_key = false;
    let report = mark(&discreet, student.csv(&work));
    assert!(
        !in_words(&report).contains("0.3687")
            && !sure(english().feedback_json(&report, &Style::default())).contains("0.3687")
    );
}

#[test]
fn a_student_who_rounds_to_fixed_places_keeps_full_marks() {
    let task = task("gauss", &["A=700 1 3; 2 900 1; 1 5 11", "b=1 2 3"]);
    let student = Student { rounding: Some(Rounding::Places(4)), ..Student::default() };
    assert!(mark(&task, student.csv(&student.work(&task.problem).unwrap())).score.is_one());
}
