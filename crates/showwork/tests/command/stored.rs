//! The files in `tests/stored` were written by a release, and every later one must open them whole.

use std::path::Path;

use crate::{Scratch, json};

/// A scratch copy of the files of the first format.
fn first_format() -> Scratch {
    let (scratch, root) =
        (Scratch::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/stored/1"));
    for entry in walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap) {
        if entry.file_type().is_file() {
            let name = entry.path().strip_prefix(&root).unwrap().to_str().unwrap();
            scratch.write(name, std::fs::read(entry.path()).unwrap());
        }
    }
    scratch
}

#[test]
fn answers_and_worksheets_keep_their_marks() {
    let scratch = first_format();
    for (answer, least) in
        [("answer.json", 1.0), ("answers/007/problem-2.xlsx", 1.0), ("answer.txt", 0.21)]
    {
        let report = json(&scratch.run(&format!("check problem.toml {answer} --format json")));
        assert!(report["score"].as_f64().unwrap() >= least, "{answer}");
        assert!(report["first_error"].is_null() && report["other_problem"] == false, "{answer}");
    }
}

#[test]
fn a_class_is_graded_and_its_assignment_deals_the_same_variants() {
    let scratch = first_format();
    scratch.run("grade class answers -o marks");
    assert!(scratch.read("marks/gradebook.csv").ends_with("007,Student,4,6,10\n"));
    scratch.run("assign assignment.toml --roster roster.csv -o again");
    for key in ["key/007/problem-1.toml", "key/007/problem-2.toml"] {
        assert_eq!(scratch.read(&format!("again/{key}")), scratch.read(&format!("class/{key}")));
    }
}

#[test]
fn a_class_with_slips_and_gaps_keeps_its_gradebook() {
    let scratch = first_format();
    scratch.run("grade course/class course/answers -o marks");
    assert_eq!(scratch.read("marks/gradebook.csv"), scratch.read("course/gradebook.csv"));
}

#[test]
fn a_class_is_marked_on_what_was_handed_out() {
    let scratch = first_format();
    for k in [1, 3] {
        let key = format!("course/class/key/01/problem-{k}.toml");
        let sheet =
            scratch.run(&format!("worksheet {key} --ask results --filled --format csv")).out;
        scratch.write(&format!("own/01/problem-{k}.csv"), sheet);
        let alone = scratch.run(&format!("check {key} own/01/problem-{k}.csv --format json"));
        assert_eq!(json(&alone)["score"], 1.0);
    }
    scratch.run("grade course/class own -o marks");
    let gradebook = scratch.read("marks/gradebook.csv");
    let row: Vec<&str> = gradebook.lines().nth(1).unwrap().split(',').collect();
    // The first is worth 10 with its working; the third is worth 4, and asks only for results.
    assert_eq!([row[2], row[4]], ["3", "4"]);
}

#[test]
fn a_student_joins_a_class_and_nobody_elses_variant_changes() {
    let scratch = first_format();
    let before = scratch.files("course/class/key");
    scratch.write("roster.csv", scratch.read("course/roster.csv") + "00,Late\n");
    scratch.run("assign course/assignment.toml --roster roster.csv -o course/class");
    let after = scratch.files("course/class/key");
    assert_eq!(before.len(), 16);
    assert!(before.iter().all(|(name, bytes)| after.get(name) == Some(bytes)));
    assert!(after.contains_key("00/problem-4.toml"));
}
