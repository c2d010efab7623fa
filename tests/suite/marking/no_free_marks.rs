//! Wrong answers and guesses that once earned marks, each beside the right answer that is like it.

use super::*;

fn results_only(method: &str, settings: &[&str]) -> Task {
    task(method, &[settings, &["marking.ask=results"]].concat())
}

#[test]
fn one_value_everywhere_is_no_answer_unless_it_is_the_key() {
    let sheet = "x[1] = 3\nx[2] = 3.0\nx[3] = 6/2";
    let triangle = "A=1 0 0; 1 1 0; 0 1 2";
    let report = mark(&task("forward-substitution", &[triangle, "b=3 6 7"]), sheet);
    assert!(report.score.is_zero() && in_words(&report).contains("the same value"));
    assert!(mark(&task("forward-substitution", &[triangle, "b=3 6 9"]), sheet).score.is_one());
}

#[test]
fn a_table_of_zeros_earns_nothing_beside_a_right_result_or_one_other_number() {
    // Its product is (2 0 0; 0 0 0; 0 0 3), so most zeros are right.
    let product = task("multiply", &["A=1 0 0; 0 0 0; 0 0 1", "B=2 0 0; 0 0 0; 0 0 3"]);
    let zeros = "c11 = 0\nc12 = 0\nc13 = 0\nc21 = 0\nc22 = 0\nc23 = 0\nc31 = 0\nc32 = 0\nc33 = 0";
    assert_eq!(
        mark(&product, format!("{zeros}\nC = [2 0 0; 0 0 0; 0 0 3]")).score,
        Number::ratio(3, 10)
    );

    let task = exercise("matrix-polynomial");
    let key = sure(task.problem.solve());
    let mut answer: serde_json::Map<_, _> = showwork_tests::student::table_cells(&key)
        .into_iter()
        .map(|cell| (key.record(cell).unwrap().name.to_string(), "0".into()))
        .collect();
    *answer.values_mut().next().unwrap() = "5".into();
    assert!(mark(&task, serde_json::json!({ "cells": answer }).to_string()).score.is_zero());
}

#[test]
fn a_table_that_cannot_be_read_shows_no_result() {
    let task = task("diagonal-dominance", &["A=5 1; 2 7"]);
    let key = sure(task.problem.solve());
    let sheet = showwork_tests::student::tables_as_csv(&key, |_, _, _| "many".into());
    assert!(mark(&task, sheet).score.is_zero());
}

#[test]
fn a_wrong_result_follows_from_nothing() {
    let settings = ["A=4 1 2; 2 5 1; 1 3 6"];
    for task in [task("determinant-gauss", &settings), results_only("bareiss", &settings)] {
        let report = mark(&task, "det = 98");
        assert!(report.score.is_zero() && verdict(&report, "det") == Verdict::Wrong);
        assert_eq!(verdict(&mark(&task, "det = 99"), "det"), Verdict::Correct);
    }
    let working = "u00 = 2\nl10 = 2\nu01 = 1\nu11 = 3\ny[1] = 5\ny[2] = 3";
    let report = mark(&s(&[]), format!("{working}\nx = 8 9"));
    assert_eq!((verdict(&report, "x"), &report.score), (Verdict::Wrong, &Number::ratio(21, 40)));
}

#[test]
fn a_property_is_held_to_the_digits_typed_at_any_scale() {
    let plane = results_only("projection", &["A=1 0; 2 1; 0 3"]);
    let block = results_only("jordan-form", &["A=5 1; -1 3"]);
    let answers = [
        (&plane, "complement", "6; -3; 1", true),
        (&plane, "complement", "0.885; -0.442; 0.147", true),
        (&plane, "complement", "0.00000885; -0.00000442; 0.00000147", true),
        (&plane, "complement", "0.00000885; -0.00000442; 0.00000157", false),
        (&plane, "complement", "0.002; 0.002; 0.002", false),
        (&plane, "complement", "1/5000; 0; 0", false),
        (&block, "P", "0.000333 0.000333; -0.000333 0", true),
        (&block, "P", "0.0002 0; 0 0.0002", false),
        // Only the first column is small.
        (&block, "P", "0.0001 5; 0.0002 -5", false),
        (&block, "P", "0 0.5; 0 -0.5", false),
    ];
    for (task, name, typed, right) in answers {
        let report = mark(task, format!("{name} = [{typed}]"));
        assert_eq!(verdict(&report, name).is_right(), right, "{name} = {typed}");
    }
}

#[test]
fn rounded_singular_vectors_may_change_sign_together() {
    let task = results_only("svd", &["A=3 0; 4 5"]);
    let score = |v: &str| {
        let u = "U = [-0.316 0.949; -0.949 -0.316]\nS = [6.71 0; 0 2.24]";
        mark(&task, format!("{u}\nV = [{v}]")).score
    };
    assert!(score("-0.707 0.707; -0.707 -0.707").is_one());
    assert!(!score("0.707 0.707; 0.707 -0.707").is_one());
}

#[test]
fn a_property_that_cannot_be_evaluated_is_not_met() {
    // No projector can be made of a basis with a zero in it.
    let plane = results_only("projection", &["A=1 0; 2 1; 0 3"]);
    for basis in ["1 0; 2 0; 0 0", "0 0; 0 0; 0 0"] {
        assert_eq!(verdict(&mark(&plane, format!("basis = [{basis}]")), "basis"), Verdict::Wrong);
    }
}

#[test]
fn eigenvectors_go_with_their_eigenvalues() {
    // (1, 1) belongs to 5, and (1, -2) to 2.
    let task = results_only("eigen", &["A=4 1; 2 3"]);
    let answers = [
        ("5 2", "1 1; 1 -2", "", true),
        ("2 5", "1 1; -2 1", "", true),
        ("2 5", "1 1; 1 -2", "", false),
        ("5 2", "1 1; -2 1", "", false),
        ("2 5", "1 1; 1 -2", "D = [5 0; 0 2]", true),
        ("2 5", "1 1; 1 -2", "D = [2 0; 0 5]", false),
        ("5 2", "1 1; -2 1", "D = [5 0; 0 2]", false),
    ];
    for (values, vectors, more, right) in answers {
        let answer = format!(
            "eigenvalues = {values}\neigenvectors = [{vectors}]\ndiagonalizable = yes\n{more}"
        );
        assert_eq!(mark(&task, &answer).score.is_one(), right, "{answer}");
    }
}

#[test]
fn a_full_score_has_nothing_marked_wrong() {
    let reduced = results_only("rref", &["A=1 2; 3 6"]);
    assert!(mark(&reduced, "R = [1 2; 0 0]\nrank = 1").score.is_one());
    assert_eq!(mark(&reduced, "R = [1 2; 0 0]\nrank = 2").score, Number::ratio(1, 2));

    let report = mark(&s(&["marking.ask=results"]), "l[2,1] = 3\nx = 2 1");
    assert!(report.score.is_one() && report.first_error().is_none());
    assert!(in_words(&report).contains("no share of the score: `l[2,1]`"), "{}", in_words(&report));
}

#[test]
fn a_breakdown_that_a_slip_causes_is_not_blamed_on_the_problem() {
    let slips = [
        ("lu", "u[2,2] = 0", "singular"),
        ("lu-pivot", "u[2,2] = 0", "singular"),
        ("gauss", "a[2,2].1 = 0", "singular"),
        ("cholesky", "l[2,1] = 9", "positive definite"),
    ];
    for (method, slip, falsehood) in slips {
        let words =
            in_words(&mark(&task(method, &["A=4 2; 2 5", "b=2 9"]), slip)).replace('\n', " ");
        assert!(words.contains("With your values") && !words.contains(falsehood), "{words}");
    }
}
