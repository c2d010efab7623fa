//! How a number may be written, and how finely.

use super::*;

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
fn fixed_precision_forgives_one_unit_and_more_digits() {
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
