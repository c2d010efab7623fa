//! Practice in the terminal.

use std::io::Write;
use std::process::{Command, Stdio};

fn transcript(arguments: &[&str], typed: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_showwork"));
    let mut child = command
        .arg("practice")
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(typed.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_slip_is_explained_and_hints_come_in_three_steps() {
    let typed = "8\n22\n-1/2\n1/2\n5/2\n4\n?\n?\n?\n3\n3\n6\n1\n2\n2\n3\n";
    let text = transcript(&["gauss", "A=2 1; 4 5", "b=5 13"], typed);
    for expected in [
        "Only the sign is wrong",
        "a₂₂ − a₂₁b₁₂\n",
        "= 5 − 4·(1/2)\n",
        "(1/2) = 3\n",
        "Solved, with 1 slip and 3 hints.",
    ] {
        assert!(text.contains(expected), "{expected}: {text}");
    }
}

#[test]
fn a_row_reduction_takes_the_students_own_operations() {
    let typed = "R1 <- 0*R1\nR1 <-> R2\nR2 <- R2 - 2*R1\n?\nR2 <- R2/(-2)\nR1 <- R1 - 3*R2\n";
    let text = transcript(&["rref", "A=2 4 2; 1 3 3"], typed);
    for expected in ["cannot be undone", "Work on column 2", "Solved, with 1 slip and 1 hint."] {
        assert!(text.contains(expected), "{expected}: {text}");
    }
}

#[test]
fn a_student_may_leave_at_any_time() {
    let text = transcript(&["cholesky", "--seed", "7"], "q\n");
    assert!(text.contains("--seed 7") && !text.contains("Solved"));
}
