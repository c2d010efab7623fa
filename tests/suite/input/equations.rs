//! Systems typed as equations.

use showwork_input::settings_of;
use showwork_tests::try_task;

use super::{assert_read, assert_refused, entries, outcome};

/// `words` are those of a command line, separated by ` @ `. Gives the unknowns, A and b.
fn system(words: &str) -> Result<String, String> {
    let words: Vec<&str> = words.split(" @ ").collect();
    let settings = settings_of(&words, showwork_methods::find("gauss-jordan").ok());
    let settings: Vec<String> =
        settings.iter().map(|(key, value)| format!("{key}={value}")).collect();
    let task = try_task("gauss-jordan", &settings.iter().map(String::as_str).collect::<Vec<_>>());
    let a = outcome(task.clone(), "A")?;
    let task = task.unwrap();
    Ok(format!("{}: {a} | {}", task.problem.unknowns.concat(), entries(&task, "b")))
}

#[test]
fn an_equation_may_look_like_a_setting() {
    let cases = [
        ("y = 3x - 2 @ x + y = 6", "xy: -3 1; 1 1 | -2; 6"),
        ("y=3x @ y=4-x", "xy: -3 1; 1 1 | 0; 4"),
        ("у=3х; х=2", "xy: -3 1; 1 0 | 0; 2"),
        ("x_1=2 @ x_2=1/2", ": 1 0; 0 1 | 2; 1/2"),
        ("a+b=3 @ b=2a", "ab: 1 1; -2 1 | 3; 0"),
        ("a+b=3 @ b=1", "ab: 1 1; 0 1 | 3; 1"),
        ("q=2p+1 @ q=10-p", "pq: -2 1; 1 1 | 1; 10"),
        ("system=y = 3x", "xy: -3 1 | 0"),
    ];
    assert_read(system, &cases);
    let refusals = [
        ("x+y=3 @ x-y=1 @ b=1 -2", "already given"),
        ("x+y=3 @ x-y=1 @ n=5", "no key `n`"),
        ("A=1 2; 3 4 @ y=1", "no key `y`"),
        ("a=1 2; 3 4", "no key `a`"),
        ("x+y=3 @ y=x^2", "not linear"),
    ];
    assert_refused(system, &refusals);
}

#[test]
fn numbers_of_equations_and_layout_are_no_factors() {
    let systems = [
        "x + y = 3 (1) @ x - y = 1 (2)",
        "(4) x + y = 3 @ (5) x - y = 1",
        "1. x + y = 3 @ 2. x - y = 1",
        "1) x + y = 3, 2) x - y = 1.",
        "x + y == 3 && x - y == 1",
        "x + y = 3  # sum\nx - y = 1",
        r"\begin{alignat}{2} x &+ y &= 3 \tag{1} \\[1ex] x &-\, y &= 1 \end{alignat}",
        r"\left\{\begin{matrix} x + y = 3 \\ x - y = 1 \end{matrix}\right.",
        r"\left\{\begin{array}{@{}l} x + y = 3 \\ x - y = 1 \end{array}\right\}",
    ];
    assert_read(system, &systems.map(|text| (text, "xy: 1 1; 1 -1 | 3; 1")));
    let cases = [
        ("x(1) + 2*x(2) = 1 1/2", ": 1 2 | 3/2"),
        ("5 = p + q @ 1 = p - q", "pq: -1 -1; -1 1 | -5; -1"),
        (r"0,(3)x + 1\frac12y = sqrt(4)", "xy: 1/3 3/2 | 2"),
    ];
    assert_read(system, &cases);
    let refusals = [
        ("x + y = 3 @ x - y = 1 (2)", "`(2)` may be the equation's number"),
        ("x + = 3", "ends too soon"),
        ("x + y = 1) + (2", "`) + (2`"),
        ("x + y = 0.333...", "0.333"),
        ("950x + 1,200y = 3", "`1,200`"),
    ];
    assert_refused(system, &refusals);
}

#[test]
fn a_letter_that_may_be_something_else_is_asked_about() {
    let refusals = [
        ("x + y = 1 @ 2x + 2y = k", "`k` stands only on the right"),
        ("x + y = b1 @ x - y = b2", "unknowns=\"x y b1 b2\""),
        ("x1 + x2 = 1 @ x1 - x2 = 2t + 1 @ x1 = 0", "`t`"),
        ("p + q = 1 @ p - q = k @ 2p + q = 3", "`k`"),
        ("c + 3e-2f = 0 @ c + e + f = 1", "`3e-2` may be"),
        ("d + 3e+1 = 8 @ d - 2e+5 = 0", "`3e+1` may be"),
        ("x + 2e+3 = 8 @ x - 3e+1 = 0", "`2e+3` may be"),
        ("i + j = 3 @ i - j = 1", "imaginary unit"),
        ("X + y = 3 @ x - y = 1", "`X` and `x`"),
        ("x + y = k @ unknowns=x y", "`k` is not among"),
    ];
    assert_refused(system, &refusals);
    let cases = [
        ("x + y = z", "xyz: 1 1 -1 | 0"),
        ("x + y = k @ unknowns=x y k", "xyk: 1 1 -1 | 0"),
        ("x + 2y = 3 @ unknowns=y x", "yx: 2 1 | 3"),
        ("x1 + 2x2 = 3 @ unknowns=p q", "pq: 1 2 | 3"),
        ("d + 3e-2f = 0 @ unknowns=d e f", "def: 1 3 -2 | 0"),
        ("d + 3e - 2f = 0", "def: 1 3 -2 | 0"),
        ("5e-1x + y = 1e2", "xy: 1/2 1 | 100"),
        ("i + 2j = 3 @ unknowns=i j", "ij: 1 2 | 3"),
        ("x + i*y = 2i", "xy: 1 i | 2*i"),
    ];
    assert_read(system, &cases);
}
