//! The exports, by their importers' rules, and the autograders in their services' layouts.

use std::process::Command;

use regex_lite::Regex;
use roxmltree::{Document, Node};
use serde_json::Value;

use crate::Scratch;

const ASSIGNMENT: &str = r#"
title = "A/B <&> {1:SA:=x}"
seed = "export"

[[problem]]
method = "gauss"
title = "]]> {1:SA:=x} {{tag}}"
points = 10

[[problem]]
exercise = "square-root"
points = 2.5
"#;

fn exported(arguments: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("homework.toml", ASSIGNMENT);
    scratch.write("roster.csv", "id,name,email\n7,Anna,anna@example.org\n");
    scratch.run("assign homework.toml --roster roster.csv -o class");
    scratch.run(&format!("export homework.toml --variants 3 {arguments}"));
    scratch
}

fn unzip(scratch: &Scratch, archive: &str, folder: &str) {
    let mut archive =
        zip::ZipArchive::new(std::fs::File::open(scratch.path(archive)).unwrap()).unwrap();
    archive.extract(scratch.path(folder)).unwrap();
}

fn named<'a, 'b>(node: Node<'a, 'b>, name: &'static str) -> Vec<Node<'a, 'b>> {
    node.descendants().filter(|node| node.tag_name().name() == name).collect()
}

#[test]
fn moodle_xml_has_pools_of_cloze_tables_with_decimal_keys() {
    let text = exported("--to moodle -o quiz.xml").read("quiz.xml");
    let quiz = Document::parse(&text).unwrap();
    let questions = named(quiz.root(), "question");
    let kinds: Vec<&str> =
        questions.iter().map(|question| question.attribute("type").unwrap()).collect();
    assert_eq!(kinds, ["category", "cloze", "cloze", "cloze", "category", "cloze"]);
    assert_eq!(
        named(questions[0], "text")[0].text(),
        Some("$course$/top/A//B <&> {1:SA:=x}/Problem 1")
    );
    let (any_gap, maths) =
        (Regex::new(r"\{\d*:[A-Z]+:[^}]*\}").unwrap(), Regex::new(r"\\\(.*?\\\)").unwrap());
    let decimal_gap = Regex::new(r"^\{1:NUMERICAL:=-?\d+(\.\d+)?:\d+(\.\d+)?\}$").unwrap();
    for question in
        questions.into_iter().filter(|question| question.attribute("type") == Some("cloze"))
    {
        let [statement, solution] = ["questiontext", "generalfeedback"]
            .map(|part| named(named(question, part)[0], "text")[0].text().unwrap());
        let gaps: Vec<&str> = any_gap.find_iter(statement).map(|gap| gap.as_str()).collect();
        assert!(gaps.len() > 10 && gaps.iter().all(|gap| decimal_gap.is_match(gap)), "{gaps:?}");
        assert!(maths.find_iter(statement).all(|span| !span.as_str().contains("NUMERICAL")));
        assert!(
            solution.contains("Answer")
                && !solution.contains("NUMERICAL")
                && !solution.contains('$')
        );
    }
}

#[test]
fn qti_has_a_manifest_and_groups_of_decimal_questions() {
    let scratch = exported("--to qti -o quiz.zip");
    unzip(&scratch, "quiz.zip", "quiz");
    let manifest = scratch.read("quiz/imsmanifest.xml");
    let manifest = Document::parse(&manifest).unwrap();
    let resource = named(manifest.root(), "resource")[0];
    assert_eq!(resource.attribute("type"), Some("imsqti_xmlv1p2"));
    let text =
        scratch.read(&format!("quiz/{}", named(resource, "file")[0].attribute("href").unwrap()));
    let quiz = Document::parse(&text).unwrap();
    assert_eq!(
        (named(quiz.root(), "selection_number").len(), named(quiz.root(), "item").len()),
        (2, 4)
    );
    for item in named(quiz.root(), "item") {
        assert_eq!(named(item, "render_fib")[0].attribute("fibtype"), Some("Decimal"));
        let [least, value, most] = ["vargte", "varequal", "varlte"]
            .map(|name| named(item, name)[0].text().unwrap().parse::<f64>().unwrap());
        assert!(
            least < value
                && value < most
                && value.abs() > 1e-4
                && most - least < 0.011 * value.abs()
        );
    }
}

/// What the autograder `entry` makes of `text`.
fn results_of(scratch: &Scratch, text: String, [entry, answer, results]: [&str; 3]) -> Value {
    scratch.write(answer, text);
    let status =
        Command::new(scratch.path(entry)).env_clear().env("PATH", "/usr/bin:/bin").status();
    assert!(status.unwrap().success());
    serde_json::from_str(&scratch.read(results)).unwrap()
}

/// The results for a right, a slipped and a garbled answer to `problem`.
fn three_results(scratch: &Scratch, problem: &str, layout: [&str; 3]) -> [Value; 3] {
    [scratch.filled(problem), scratch.slipped(problem), "\u{1}\u{2} lost".into()]
        .map(|text| results_of(scratch, text, layout))
}

/// A sheet that a student could make, which asks only for the answer.
fn results_sheet(scratch: &Scratch, problem: &str) -> String {
    scratch.run(&format!("worksheet {problem} --ask results --filled --format csv")).out
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn the_gradescope_bundle_finds_the_variant_by_email_and_marks_it() {
    let with_class = exported("--to gradescope --class class -o bundle.zip");
    let by_email = exported("--to gradescope -o bundle.zip");
    by_email.write("roster.csv", "id,name\nanna@example.org,Anna\n");
    by_email.run("assign homework.toml --roster roster.csv -o class");
    for (scratch, id) in [(with_class, "7"), (by_email, "anna@example.org")] {
        unzip(&scratch, "bundle.zip", "autograder/source");
        assert!(
            Command::new(scratch.path("autograder/source/setup.sh"))
                .output()
                .unwrap()
                .status
                .success()
        );
        std::fs::copy(
            scratch.path("autograder/source/run_autograder"),
            scratch.path("autograder/run_autograder"),
        )
        .unwrap();
        scratch.write(
            "autograder/submission_metadata.json",
            r#"{"users": [{"email": "anna@example.org", "id": 1}]}"#,
        );
        let layout = [
            "autograder/run_autograder",
            "autograder/submission/problem-1.csv",
            "autograder/results/results.json",
        ];
        let [right, slipped, garbled] =
            three_results(&scratch, &format!("class/key/{id}/problem-1.toml"), layout);
        assert_eq!((&right["score"], &right["tests"][1]["max_score"]), (&10.into(), &2.5.into()));
        assert!((8.0..10.0).contains(&slipped["score"].as_f64().unwrap()));
        assert!(slipped["tests"][0]["output"].as_str().unwrap().contains("1000"));
        assert!(garbled["score"] == 0 && garbled["output"].as_str().unwrap().contains("not text"));
        let own = results_sheet(&scratch, &format!("class/key/{id}/problem-1.toml"));
        assert_eq!(results_of(&scratch, own, layout)["score"], 3);
    }
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
fn the_prairielearn_question_marks_its_variant() {
    let scratch = exported("--to prairielearn -o grade");
    let files = scratch.files("grade/questions");
    let question = files.keys().find_map(|name| name.strip_suffix("-1/info.json")).unwrap();
    let question = format!("grade/questions/{question}-1");
    let info: Value =
        serde_json::from_str(&scratch.read(&format!("{question}/info.json"))).unwrap();
    assert_eq!(info["gradingMethod"], "External");
    assert!(scratch.path(&format!("{question}/clientFilesQuestion/worksheet-3.xlsx")).exists());
    std::fs::rename(scratch.path(&format!("{question}/tests")), scratch.path("grade/tests"))
        .unwrap();
    scratch.write("grade/data/data.json", r#"{"params": {"variant": 2}, "variant_seed": "1x"}"#);
    let entry =
        info["externalGradingOptions"]["entrypoint"].as_str().unwrap().trim_start_matches('/');
    let layout = [entry, "grade/student/answer.csv", "grade/results/results.json"];
    let [right, slipped, garbled] = three_results(&scratch, "grade/tests/variant-2.toml", layout);
    assert_eq!(right["score"].as_f64(), Some(1.0));
    let own = results_sheet(&scratch, "grade/tests/variant-2.toml");
    assert_eq!(results_of(&scratch, own, layout)["score"], 0.3);
    assert!((0.8..1.0).contains(&slipped["score"].as_f64().unwrap()));
    assert!(
        garbled["gradable"] == false
            && garbled["format_errors"][0].as_str().unwrap().contains("not text")
    );
}
