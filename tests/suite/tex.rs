//! The LaTeX compiles, and nothing runs off the page.

use std::process::Command;

use showwork_grade::Marker;
use showwork_render::{Arrangement, Document, Format, Language, Notation, Renderer, Style};
use showwork_tests::samples::{Random, text};
use showwork_tests::{exercise, mark, solve, sure};
use showwork_trace::Trace;

/// Compiles `source`, and gives the text of the PDF.
fn compile(source: &str, engine: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("page.tex"), source).unwrap();
    let run = |program: &str, arguments: &[&str]| {
        Command::new(program).args(arguments).current_dir(folder.path()).output().unwrap()
    };
    let output = run(
        engine,
        &["-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "page.tex"],
    );
    let log = String::from_utf8_lossy(&std::fs::read(folder.path().join("page.log")).unwrap())
        .into_owned();
    assert!(
        output.status.success(),
        "{}",
        log.split_once("\n!").map_or(log.as_str(), |(_, error)| error)
    );
    let overfull =
        regex_lite::Regex::new(r"Overfull \\[hv]box \(([\d.]+)pt too \w+\)(?:[^\n]*lines? (\d+))?")
            .unwrap();
    let bad = overfull.captures_iter(&log).filter(|found| found[1].parse::<f64>().unwrap() > 5.0);
    let line = |found: &regex_lite::Captures| {
        source.lines().nth(found.get(2)?.as_str().parse::<usize>().ok()? - 1)
    };
    assert_eq!(
        bad.map(|found| format!("{}: {:?}", &found[0], line(&found))).collect::<Vec<_>>(),
        [""; 0]
    );
    assert_eq!(log.lines().find(|line| line.starts_with("Missing character")), None);
    String::from_utf8(run("pdftotext", &["page.pdf", "-"]).stdout).unwrap()
}

fn source(language: Language, document: impl Fn(&Renderer) -> Document) -> String {
    let renderer = Renderer::new(language, None);
    sure(renderer.render(&document(&renderer), Format::Latex))
}

fn handout(language: Language, traces: &[Trace], style: &Style) -> String {
    source(language, |renderer| {
        sure(renderer.solutions(traces, style, Arrangement::Together, None))
    })
}

fn every_method(language: Language) {
    let traces: Vec<Trace> = showwork_methods::methods()
        .map(|method| sure(exercise(method.id).problem.solve()))
        .collect();
    assert!(
        compile(&handout(language, &traces, &Style::default()), "pdflatex")
            .contains(&format!(" {}.", traces.len()))
    );
}

#[test]
#[ignore = "needs TeX"]
fn every_method_in_english() {
    every_method(Language::English);
}

#[test]
#[ignore = "needs TeX"]
fn every_method_in_russian() {
    every_method(Language::Russian);
}

#[test]
#[ignore = "needs TeX"]
fn long_fractions_and_wide_matrices_stay_on_the_page() {
    let mut random = Random::new(7);
    let mut matrix = |order, bound| {
        format!("A={}", text(&random.matrix(order, order, |random, _, _| random.non_zero(bound))))
    };
    let (seven, twelve) = (matrix(7, 999), matrix(12, 9));
    let b = "b=1/3 2/7 3/11 4/13 5/17 6/19 7/23";
    let traces = [
        solve("gauss", &[&seven, b]),
        solve("lu", &[&seven, b]),
        solve("crout", &[&twelve]),
        solve("danilevsky", &[&seven]),
        solve("power", &["A=5 1 2; 2 3 0; 1 2 1", "normalize=max", "iterations=30"]),
        solve("gauss", &["A=0 1; 1 0"]),
    ];
    for (language, notation) in
        [(Language::English, Notation::Fractions), (Language::Russian, Notation::Auto)]
    {
        assert!(
            compile(
                &handout(language, &traces, &Style { notation, ..Style::default() }),
                "pdflatex"
            )
            .contains(" 6.")
        );
    }
}

#[test]
#[ignore = "needs TeX"]
fn a_title_comes_out_as_text_with_every_engine() {
    let mut trace = sure(exercise("jacobi").problem.solve());
    trace.title = Some(format!("{} Вариант é λ", super::pages::NASTY));
    for (engine, language) in [
        ("pdflatex", Language::English),
        ("pdflatex", Language::Russian),
        ("lualatex", Language::Russian),
        ("xelatex", Language::English),
    ] {
        let text =
            compile(&handout(language, std::slice::from_ref(&trace), &Style::default()), engine)
                .replace('\n', " ");
        assert!(
            text.contains(r"<b>a & b</b> 100% \input{x} $y$ #1") && text.contains("Вариант"),
            "{engine}: {text:.200}"
        );
    }
}

#[test]
#[ignore = "needs TeX"]
fn worksheets_and_reports_print() {
    for (name, language) in [
        ("faddeev-table-ii-1", Language::Russian),
        ("gauss-jordan", Language::English),
        ("qr-householder", Language::English),
    ] {
        let marker = sure(Marker::new(&exercise(name)));
        let worksheet = source(language, |renderer| {
            sure(renderer.worksheet(&sure(marker.worksheet(None)), false, &Style::default()))
        });
        assert!(compile(&worksheet, "pdflatex").contains("showwork worksheet 1"));
    }
    let report = mark(&exercise("gauss"), "b[1,2] = -1/2\nb[1,3] = \\bad{%}$\ng[1] = 1/2");
    assert!(
        compile(
            &source(Language::English, |renderer| sure(
                renderer.feedback(&report, &Style::default())
            )),
            "pdflatex"
        )
        .contains("sign")
    );
}
