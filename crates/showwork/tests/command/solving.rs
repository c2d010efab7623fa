//! One problem: arguments, files, formats and the exit status.

use std::process::Command;

use serde_json::Value;

use crate::{json, run, run_in};

#[test]
fn the_trace_has_the_promised_fields() {
    let trace = json(&run(&["solve", "gauss", "A=2 3; 4 5", "b=8 14", "--format", "json"]));
    assert_eq!(
        (&trace["format"], &trace["method"], &trace["breakdown"]),
        (&1.into(), &"gauss".into(), &Value::Null)
    );
    assert_eq!(trace["results"]["x"], serde_json::json!(["1", "2"]));
    let cell =
        trace["cells"].as_array().unwrap().iter().find(|cell| cell["id"] == "b[1,2]").unwrap();
    assert_eq!(
        *cell,
        serde_json::json!({"id": "b[1,2]", "role": "computed", "value": "3/2", "formula": "{a[1,2]}/{a[1,1]}"})
    );
    assert!(
        trace["events"].as_array().unwrap().iter().any(|event| event["kind"] == "pivot-chosen")
    );
    assert_eq!(trace["tables"][0]["rows"][2][0], serde_json::json!({"value": "1"}));
}

#[test]
fn the_exit_status_tells_what_happened() {
    let broken = run(&["solve", "gauss", "A=0 1; 1 0", "--format", "json"]);
    assert_eq!((broken.status, &json(&broken)["breakdown"]["kind"]), (3, &"zero-pivot".into()));
    assert!(broken.error.contains("zero pivot at step 1"));
    let refusals: [(&[&str], &str); 5] = [
        (&["solve", "gauss", "A=1 2; 3"], "row 2"),
        (&["solve", "gauss", "A=1", "2"], "Put quotes"),
        (&["solve", "nowhere.toml"], "nowhere.toml: there is no such file"),
        (&["solve", "danilevsky", "A=0 0 1; 1 0 1; 0 1 0", "--exact"], "no exact form"),
        (&["solve", "gauss", "--lang", "ru"], "ошибка: методу gauss нужно `A`"),
    ];
    for (arguments, part) in refusals {
        let refused = run(arguments);
        assert!(
            refused.status == 2 && refused.out.is_empty() && refused.error.contains(part),
            "{}",
            refused.error
        );
    }
    assert_eq!(run(&["solve", "gauss", "A=1", "-o", "no/such/folder.html"]).status, 1);
}

#[test]
fn a_problem_goes_from_worksheet_to_marks() {
    let folder = tempfile::tempdir().unwrap();
    let (here, read) =
        (folder.path(), |name: &str| std::fs::read_to_string(folder.path().join(name)).unwrap());
    std::fs::write(
        here.join("a.csv"),
        encoding_rs::WINDOWS_1251.encode("Матрица\r\n2;1\r\n4;5\r\n").0,
    )
    .unwrap();
    std::fs::write(here.join("p.toml"), "method = 'gauss'\nA = '@a.csv'\nb = [5, 13]").unwrap();
    for (name, start) in [
        ("s.html", "<!DOCTYPE"),
        ("s.tex", "\\documentclass"),
        ("s.md", "# Gauss"),
        ("s.json", "{"),
    ] {
        assert!(
            run_in(here, &["solve", "p.toml", "-o", name]).status == 0
                && read(name).starts_with(start),
            "{name}"
        );
    }
    assert_eq!(run_in(here, &["worksheet", "p.toml", "--filled", "-o", "key.xlsx"]).status, 0);
    assert_eq!(
        json(&run_in(here, &["check", "p.toml", "key.xlsx", "--format", "json"]))["score"],
        1.0
    );

    std::fs::write(here.join("slip.json"), r#"{"cells": {"b[1,2]": "-1/2", "a[2,2].1": 7}}"#)
        .unwrap();
    let report = json(&run_in(here, &["check", "p.toml", "slip.json", "--format", "json"]));
    let cell = |id: &str| {
        report["cells"].as_array().unwrap().iter().find(|cell| cell["id"] == id).unwrap()
    };
    assert_eq!(
        [
            &report["first_error"],
            &cell("b[1,2]")["diagnosis"]["kind"],
            &cell("a[2,2].1")["verdict"]
        ],
        ["b[1,2]", "sign", "follows"]
    );
}

#[test]
fn methods_are_listed_and_explained() {
    let list = json(&run(&["methods", "--format", "json"]));
    assert!(list.as_array().unwrap().iter().any(|method| method["id"] == "lu"
        && method["family"] == "factor"
        && method["aliases"][0] == "doolittle"));
    assert!(run(&["methods", "--lang", "ru"]).out.contains("Метод прогонки"));
    assert!(run(&["methods", "Doolittle"]).out.contains("method = \"lu\""));
}

#[test]
fn written_templates_give_the_same_page_and_are_never_replaced() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(run_in(folder.path(), &["templates", "own"]).status, 0);
    let solve = ["solve", "gauss", "--example", "--format", "html"];
    assert_eq!(
        run_in(folder.path(), &[&solve[..], &["--templates", "own"]].concat()).out,
        run(&solve).out
    );
    std::fs::write(folder.path().join("own/layout/page.css"), "mine").unwrap();
    run_in(folder.path(), &["templates", "own"]);
    assert_eq!(std::fs::read_to_string(folder.path().join("own/layout/page.css")).unwrap(), "mine");
}

#[test]
fn a_pdf_without_tex_says_what_to_install() {
    let output = Command::new(env!("CARGO_BIN_EXE_showwork"))
        .args(["solve", "gauss", "A=1", "--format", "pdf"])
        .env("PATH", "")
        .output()
        .unwrap();
    assert!(
        output.status.code() == Some(1)
            && String::from_utf8_lossy(&output.stderr).contains("texlive-latex-recommended")
    );
}

#[test]
fn a_comparison_shows_why_pivoting_matters() {
    let data = ["compare", "A=0.0001 1; 1 1", "b=1 2", "gauss", "gauss:pivot=partial"];
    let methods = json(&run(&[&data[..], &["--digits", "3", "--format", "json"]].concat()));
    let error =
        |at: usize| methods["methods"][at]["error"].as_str().unwrap().parse::<f64>().unwrap();
    assert!(error(0) > 0.99 && error(1) < 0.001, "{methods}");

    let page = run(&["compare", "jacobi", "--example", "gauss", "jacobi", "--format", "html"]).out;
    assert!(page.contains("<svg") && page.contains("Residual") && page.contains("Iterations"));
    assert_eq!(run(&data[..3]).status, 2);
}

#[test]
fn what_passes_a_limit_is_refused_shortly_and_a_flag_raises_it() {
    let scratch = crate::Scratch::new();
    scratch.write("dense.csv", ("1,".repeat(1499) + "1\n").repeat(1500));
    let brackets = format!("gauss A={}1", "(".repeat(100_000));
    let order_30 = format!(
        "determinant-cofactor A={}",
        (1..=900)
            .map(|k| format!("{}{}", k * k % 97 + 1, if k % 30 == 0 { ";" } else { "\t" }))
            .collect::<String>()
    );
    let problems = [
        "gauss A=1e999999999",
        "gauss A=9^9^9^9",
        &brackets,
        "gauss A=@dense.csv",
        &order_30,
        "jacobi --example iterations=2000000000",
        "gauss --example --places 2000000000",
        "gauss --example --places 1001",
    ];
    for problem in problems {
        let run = scratch.attempt(&format!("solve {problem}"));
        assert!(run.status == 2 && run.error.len() < 300, "{problem:.40}: {}", run.error);
    }
    scratch.run("solve gauss --example --places 1001 --raise-limits 2");
}

#[test]
fn there_are_completions_and_a_manual_page() {
    assert!(run(&["completions", "bash"]).out.contains("--places"));
    assert!(
        run(&["man"]).out.contains(".TH showwork") && run(&["man", "solve"]).out.contains("places")
    );
}

#[test]
fn an_equation_may_begin_with_a_minus_or_be_solved_for_one_unknown() {
    let trace = json(&run(&["solve", "gauss", "-x + 4y = 7", "y=3x-1", "--format", "json"]));
    assert_eq!(trace["results"]["x"], serde_json::json!(["1", "2"]));
    let comparison = json(&run(&["compare", "-2h+k=0", "h=1", "cramer", "--format", "json"]));
    assert_eq!(comparison["methods"][0]["answer"], serde_json::json!(["1", "2"]));
    let seeded = |seed: &[&str]| run(&[&["generate", "gauss"], seed].concat()).out;
    assert_eq!(seeded(&["--seed", "-a=b"]), seeded(&["--seed=-a=b"]));
}
