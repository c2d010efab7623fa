//! The marking rules, each with the case that tells it from its rivals.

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
        .map_or("none", |diagnosis| diagnosis.kind)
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
fn any_spelling_of_the_key_is_right() {
    let spellings = [
        (
            "-3/4",
            &[
                "−3/4",
                "–0.75",
                "−75e−2",
                "- 0,75",
                "-.75",
                "-¾",
                r"-\frac{3}{4}",
                "-7.5D-1",
                "-7,5·10^-1",
            ][..],
        ),
        ("sqrt(2)/2", &["√2/2", "1/sqrt(2)", "sqrt(1/2)", "0.707", "0.7071067811865476"]),
        ("7/4", &["7/4", "1.75", "14/8", "1 3/4"]),
        ("1/3", &["0.333", "0.3333", "0.333333333333333"]),
        ("3/10", &["0.30000000000000004"]),
    ];
    for (key, typed) in
        spellings.into_iter().flat_map(|(key, all)| all.iter().map(move |typed| (key, typed)))
    {
        assert_eq!(verdict(&against(key, typed, &[]), "x[1]"), Verdict::Correct, "{typed}");
    }
}

#[test]
fn unreadable_is_not_wrong_and_says_why() {
    let report = against("7/4", "7/0", &[]);
    assert_eq!(
        (verdict(&report, "x[1]"), report.first_error().is_none()),
        (Verdict::Unreadable, true)
    );
    assert!(in_words(&report).contains("divides by zero"));
}

#[test]
fn a_decimal_must_be_rounded_rightly_and_finely() {
    assert_eq!(verdict(&against("1/3", "0.334", &[]), "x[1]"), Verdict::Wrong);
    let coarse = against("1/3", "0.3", &[]);
    assert!(kind(&coarse) == "too-coarse" && in_words(&coarse).contains("too coarsely"));
    assert_eq!(
        verdict(&against("1/3", "0.3", &["marking.significant_digits=1"]), "x[1]"),
        Verdict::Correct
    );
}

#[test]
fn desk_arithmetic_forgives_one_unit_and_more_digits() {
    for (typed, right) in [
        ("0.67", true),
        ("0.66", true),
        ("0.666667", true),
        ("2/3", true),
        ("0.65", false),
        ("0.7", false),
    ] {
        assert_eq!(
            verdict(&against("2/3", typed, &["places=2"]), "x[1]").is_right(),
            right,
            "{typed}"
        );
    }
}

#[test]
fn commas_in_a_vector_are_settled_by_its_length() {
    let result = |b: &str, typed: &str| {
        let a = if b.split(' ').count() == 2 { "A=1 0; 0 1" } else { "A=1 0 0; 0 1 0; 0 0 1" };
        mark(&task("forward-substitution", &[a, &format!("b={b}")]), format!("x = {typed}"))
    };
    for (b, typed) in [
        ("3/2 9/4", "1,5; 2,25"),
        ("1 5", "1, 5"),
        ("1 5 2", "1,5,2"),
        ("3/2 9/4", "(1,5 2,25)"),
        ("3/2 9/4", "1,5,2,25"),
    ] {
        assert_eq!(verdict(&result(b, typed), "x"), Verdict::Correct, "{typed}");
    }
    let refused = result("3/2 2", "1,5,2");
    assert_eq!(verdict(&refused, "x"), Verdict::Unreadable);
    assert!(
        ["`1.5; 2`", "`1; 5.2`"]
            .iter()
            .all(|reading| in_words(&refused).replace('\n', " ").contains(reading))
    );
}

#[test]
fn numbers_print_as_they_are_rounded() {
    let shown = |settings: &[&str]| {
        let trace = sure(task("forward-substitution", settings).problem.solve());
        page(
            &english(),
            &trace,
            &Style { detail: Detail::Answer, ..Style::default() },
            Format::Text,
        )
    };
    assert!(shown(&["A=2", "b=5.35", "places=2"]).contains(" 2.68 "));
    assert!(shown(&["A=2", "b=5", "places=3"]).contains(" 2.500 "));
    assert!(!shown(&["A=1000000000", "b=333333333"]).contains("1/3"));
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
    assert_eq!((slips(&report), verdict(&report, "y[1]")), (1, Verdict::Correct));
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
fn a_date_is_recovered_or_named_and_a_formula_counts_by_its_value() {
    let answer = |key: &str, write: &dyn Fn(&mut rust_xlsxwriter::Worksheet)| {
        let mut workbook = Workbook::new();
        let sheet = workbook.add_worksheet();
        sheet.write_string(4, 2, "[2:1]").unwrap();
        write(sheet);
        mark(
            &task("forward-substitution", &["A=1", &format!("b={key}")]),
            workbook.save_to_buffer().unwrap(),
        )
    };
    let date = |sheet: &mut rust_xlsxwriter::Worksheet| {
        sheet
            .write_with_format(
                4,
                4,
                ExcelDateTime::from_ymd(2026, 1, 2).unwrap(),
                &CellFormat::new().set_num_format("d-mmm"),
            )
            .unwrap();
    };
    assert!(answer("1/2", &date).score.is_one());
    assert!(in_words(&answer("3/7", &date)).contains("is a date"));
    assert!(
        answer("1/3", &|sheet| _ = sheet.write_number(4, 4, 1.0 / 3.0).unwrap()).score.is_one()
    );
    assert!(
        answer("3/2", &|sheet| _ =
            sheet.write_formula(4, 4, Formula::new("=B3/B2").set_result("1.5")).unwrap())
        .score
        .is_one()
    );
    assert!(
        ["2-Jan", "01.фев", "2026-01-02"]
            .iter()
            .all(|typed| against("1/2", typed, &[]).score.is_one())
    );
    assert!(blank_csv(&task("gauss", &["A=1/2 1; 1 3"]), false).contains(", 1/2,"));
}

#[test]
fn a_title_blank_rows_and_a_shift_do_not_matter() {
    let task = exercise("gauss");
    let moved: String = blank_csv(&task, true)
        .trim_start_matches('\u{feff}')
        .lines()
        .map(|line| format!(",,{line}\r\n\r\n"))
        .collect();
    assert!(mark(&task, format!("My homework\r\n{moved}")).score.is_one());
    assert!(mark(&task, moved.replace(',', ";")).score.is_one());
    let bare = "Gauss\n2 1 -1 1 3\n-3 -1 2 1 -1\n-4 1 7 19 23\n1 0,5 -0,5 0,5 1,5\n\n0,5 0,5 2,5 3,5\n3 5 21 29\n1 1 5 7\n2 6 8\n1 3 4\n1 2 3\n1 1 2\n";
    assert!(mark(&task, bare).score.is_one(), "{}", in_words(&mark(&task, bare)));
    assert_eq!(
        mark(&task, bare.replace("3 5 21", "3 5 12")).first_error().unwrap().name.to_string(),
        "f[3].1"
    );
}

#[test]
fn a_blank_sheet_gives_no_choice_away() {
    let shape = |method: &str, settings: &[&str]| {
        let csv = blank_csv(&task(method, settings), false);
        let lines = csv.lines().filter(|line| line.starts_with('[') || line.starts_with("Table"));
        lines
            .map(|line| line.replace(|c: char| c.is_ascii_digit() || c == '-', ""))
            .collect::<Vec<_>>()
    };
    let (top, bottom) = ("A=9 1 2; 1 5 3; 2 1 4", "A=1 2 3; 4 5 6; 7 8 10");
    assert_eq!(shape("lu-pivot", &[top]), shape("lu-pivot", &[bottom]));
    assert_eq!(
        shape("gauss", &[top, "b=1 2 3", "pivot=complete"]),
        shape("gauss", &[bottom, "b=1 2 3", "pivot=complete"])
    );
    assert_eq!(shape("gauss", &["A=1 2; 2 4", "b=1 1"]), shape("gauss", &["A=1 2; 3 4", "b=1 1"]));
    assert_eq!(shape("qr-givens", &["A=3 1; 0 2"]), shape("qr-givens", &["A=3 1; 4 2"]));
    assert_eq!(
        shape("gauss-jordan", &["A=1 2; 2 4", "b=1 1"]),
        shape("gauss-jordan", &["A=0 2; 3 4", "b=1 1"])
    );
    assert_eq!(
        shape("jacobi", &[top, "b=1 2 3", "tolerance=0.1"]),
        shape("jacobi", &[top, "b=1 2 3", "tolerance=0.05"])
    );
}

#[test]
fn a_sheet_without_control_sums_is_marked_as_such() {
    let task = exercise("gauss");
    let marker = sure(Marker::new(&task));
    let csv = sure(english().worksheet_csv(
        &sure(marker.worksheet(Some(Asked::NoControl))),
        true,
        &Style::default(),
    ));
    assert!(!String::from_utf8_lossy(&csv).contains('Σ') && mark(&task, &csv).score.is_one());
    let mut strict = task.clone();
    strict.marking.ask = Some(Asked::Table);
    assert!(!mark(&strict, &csv).score.is_one());
}

#[test]
fn a_student_who_rounds_to_fixed_places_keeps_full_marks() {
    let task = task("gauss", &["A=700 1 3; 2 900 1; 1 5 11", "b=1 2 3"]);
    let student = Student { rounding: Some(Rounding::Places(4)), ..Student::default() };
    assert!(mark(&task, student.csv(&student.work(&task.problem).unwrap())).score.is_one());
}

mod own_row_operations {
    use super::*;

    fn system() -> Task {
        task("gauss-jordan", &["A=2 1; 4 5", "b=5 13"])
    }

    #[test]
    fn any_valid_road_is_right() {
        let roads = [
            "R2 <- R2 - 2*R1\nR2 <- R2/3\nR1 <- R1 - R2\nR1 <- R1/2",
            "R1 <-> R2\nR1 - 2R2 → R1; R1 /= 3\nR₂ := (R₂ − R₁)/2\nswap R1 R2",
            "2 1 5\n0 3 3\n\n2 1 5\n0 1 1\n\n2 0 4\n0 1 1\n\n1 0 2\n0 1 1",
            "R2 = R2 - 2R1\n[2 1 | 5; 0 3 | 3]\nR1 = 3R1 - R2\n[6 0 | 12; 0 3 | 3]\n[1 0 2; 0 1 1]\nx = 2 1",
            r#"{"steps": ["R2 <- R2 - 2*R1", [[2, 1, 5], [0, 3, 3]], "1 0 2; 0 1 1"]}"#,
        ];
        for road in roads {
            assert!(
                mark(&system(), road).score.is_one(),
                "{road}\n{}",
                in_words(&mark(&system(), road))
            );
        }
    }

    #[test]
    fn a_slip_is_found_and_followed() {
        let report = mark(
            &system(),
            "R2 <- R2 - 2*R1\n2 1 5\n0 3 23\nR2 <- R2/3\nR1 <- R1 - R2\nR1 <- R1/2",
        );
        assert_eq!(
            (slips(&report), kind(&report), verdict(&report, "x")),
            (1, "sign", Verdict::Follows),
            "{}",
            in_words(&report)
        );
        let unstated = mark(
            &task("rref", &["A=1 2 3 4; 2 5 1 7"]),
            "1 2 3 4\n0 1 7 -1\n\n1 0 -11 6\n0 1 7 -1",
        );
        assert_eq!(
            (slips(&unstated), unstated.first_error().unwrap().name.to_string()),
            (1, "a[2,3](1)".into()),
            "{}",
            in_words(&unstated)
        );
    }

    #[test]
    fn an_invalid_operation_a_leap_and_an_unfinished_road_lose_marks() {
        assert_eq!(kind(&mark(&system(), "R2 <- R1")), "invalid-operation");
        assert_eq!(
            kind(&mark(
                &task("rref", &["A=2 1 1 3 1; 1 3 2 1 4; 1 1 4 2 2"]),
                "4 5 7 6 7\n1 3 2 1 4\n1 1 4 2 2"
            )),
            "leap"
        );
        let report = mark(&system(), "R2 <- R2 - 2*R1\nR1 <- R1/2");
        assert!(report.score == Number::ratio(7, 20) && in_words(&report).contains("not finished"));
    }
}
