//! A road of the student's own choosing.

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
