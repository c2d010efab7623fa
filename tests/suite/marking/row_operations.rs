//! Row reductions in which the student chooses the operations.

use super::*;

fn system() -> Task {
    task("gauss-jordan", &["A=2 1; 4 5", "b=5 13"])
}

#[test]
fn any_valid_sequence_of_operations_is_right() {
    let reductions = [
        "R2 <- R2 - 2*R1\nR2 <- R2/3\nR1 <- R1 - R2\nR1 <- R1/2",
        "R1 <-> R2\nR1 - 2R2 → R1; R1 /= 3\nR₂ := (R₂ − R₁)/2\nswap R1 R2",
        "2 1 5\n0 3 3\n\n2 1 5\n0 1 1\n\n2 0 4\n0 1 1\n\n1 0 2\n0 1 1",
        "R2 = R2 - 2R1\n[2 1 | 5; 0 3 | 3]\nR1 = 3R1 - R2\n[6 0 | 12; 0 3 | 3]\n[1 0 2; 0 1 1]\nx = 2 1",
        r#"{"steps": ["R2 <- R2 - 2*R1", [[2, 1, 5], [0, 3, 3]], "1 0 2; 0 1 1"]}"#,
    ];
    for reduction in reductions {
        assert!(
            mark(&system(), reduction).score.is_one(),
            "{reduction}\n{}",
            in_words(&mark(&system(), reduction))
        );
    }
}

#[test]
fn a_slip_is_found_and_followed() {
    let report =
        mark(&system(), "R2 <- R2 - 2*R1\n2 1 5\n0 3 23\nR2 <- R2/3\nR1 <- R1 - R2\nR1 <- R1/2");
    assert_eq!(
        (slips(&report), kind(&report), verdict(&report, "x")),
        (1, "sign", Verdict::Follows),
        "{}",
        in_words(&report)
    );
    let unstated =
        mark(&task("rref", &["A=1 2 3 4; 2 5 1 7"]), "1 2 3 4\n0 1 7 -1\n\n1 0 -11 6\n0 1 7 -1");
    assert_eq!(
        (slips(&unstated), unstated.first_error().unwrap().name.to_string()),
        (1, "a[2,3](1)".into()),
        "{}",
        in_words(&unstated)
    );
}

#[test]
fn an_invalid_operation_and_an_unfinished_reduction_lose_marks() {
    assert_eq!(kind(&mark(&system(), "R2 <- R1")), "invalid-operation");
    let row_wiped_out = mark(&system(), "R1 <- R1/2\nR2 <- 0*R2");
    assert!(row_wiped_out.score.is_zero(), "{}", in_words(&row_wiped_out));
    let report = mark(&system(), "R2 <- R2 - 2*R1\nR1 <- R1/2");
    assert!(report.score == Number::ratio(7, 20) && in_words(&report).contains("not finished"));
}

/// Its solution is (1, 2, 3).
fn three_equations() -> Task {
    task("gauss-jordan", &["A=1 1 2; 2 3 1; 3 1 5", "b=9 11 20"])
}

#[test]
fn a_step_that_skips_work_is_true_but_earns_nothing_for_it() {
    let last_only = [
        (system(), "1 0 2\n0 1 1"),
        (three_equations(), "1 0 0 1\n0 1 0 2\n0 0 1 3"),
        (task("rref", &["A=2 4 1 5; 1 2 3 5; 3 6 4 10"]), "1 2 0 2\n0 0 1 1\n0 0 0 0"),
    ];
    for (task, answer) in last_only {
        let report = mark(&task, answer);
        let words = in_words(&report);
        assert!(report.score == Number::ratio(3, 10) && slips(&report) == 0, "{words}");
        assert!(words.contains("Step 1 is true"), "{words}");
    }
    let [cleared, echelon, last] = [
        "1 1 2 9; 0 1 -3 -7; 0 -2 -1 -7",
        "1 1 2 9; 0 1 -3 -7; 0 0 -7 -21",
        "1 0 0 1; 0 1 0 2; 0 0 1 3",
    ];
    let whole_back_elimination = format!("[{cleared}]\n[{echelon}]\n[{last}]");
    assert!(mark(&three_equations(), whole_back_elimination).score.is_one());
}

#[test]
fn an_invented_matrix_earns_nothing() {
    let inverse = || task("inverse-gauss-jordan", &["A=2 1; 5 3"]);
    let guesses = [
        (system(), "R2 <- R1\n[2 1 5; 2 1 5]"),
        (system(), "1 0 7\n0 1 4"),
        (three_equations(), "1 0 0 5\n0 1 0 6\n0 0 1 7"),
        (three_equations(), "R1 <-> R2\n1 0 0 5\n0 1 0 6\n0 0 1 7"),
        (
            three_equations(),
            "[1 4 2 5; 0 3 7 6; 0 2 8 3]\n[1 0 5 2; 0 1 4 9; 0 0 6 4]\n[1 0 0 8; 0 1 0 3; 0 0 1 2]",
        ),
        (task("rref", &["A=2 6 8; 3 9 12"]), "1 7 5\n0 0 0"),
        (inverse(), "1 0 4 7\n0 1 2 9"),
        (inverse(), "[2:1];;1;0\n[2:2];;0;1"),
    ];
    for (task, answer) in &guesses {
        let report = mark(task, answer);
        assert!(report.score.is_zero(), "{answer}\n{}", in_words(&report));
    }
}

#[test]
fn the_inverse_is_the_right_half_of_the_last_matrix() {
    let task = task("inverse-gauss-jordan", &["A=2 1; 5 3"]);
    let rest = "R1 <- R1 - R2\nR1 <- R1/2";
    let answers = [
        ("", "", Verdict::Correct),
        ("", "inverse = [1 0; 0 1]", Verdict::Wrong),
        ("[2 1 1 0; 0 1 -5 4]", "", Verdict::Follows),
        ("[2 1 1 0; 0 1 -5 4]", "inverse = [3 -2; -5 4]", Verdict::Follows),
    ];
    for (slipped, typed, expected) in answers {
        let report = mark(&task, format!("R2 <- 2R2 - 5R1\n{slipped}\n{rest}\n{typed}"));
        assert_eq!(verdict(&report, "inverse"), expected, "{}", in_words(&report));
    }
}
