//! What a solution says, in each format.

use showwork_render::{Arrangement, Detail, Format, Language, Notation, Renderer, Style};
use showwork_tests::{english, exercise, page, solve, sure};
use showwork_trace::Trace;

pub const NASTY: &str = r#"<b>a & b</b> 100% \input{x} $y$ #1 _z_ ~^ "q" [w] << 7 >> <% %>"#;

fn text(trace: &Trace, style: &Style) -> String {
    page(&english(), trace, style, Format::Text)
}

fn example(name: &str) -> Trace {
    sure(exercise(name).problem.solve())
}

#[test]
fn faddeevs_table_is_printed_digit_for_digit() {
    let text =
        text(&example("faddeev-table-ii-1"), &Style { detail: Detail::Table, ..Style::default() });
    let rows = text.lines().filter(|line| line.starts_with('│')).skip(1);
    let rows: Vec<String> = rows
        .map(|row| {
            row.replace(['│', '[', ']'], " ")
                .replace('−', "-")
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
        })
        .collect();
    let printed = [
        "1.00 0.17 -0.25 0.54 0.3 1.76",
        "0.47 1.00 0.67 -0.32 0.5 2.32",
        "-0.11 0.35 1.00 -0.74 0.7 1.20",
        "0.55 0.43 0.36 1.00 0.9 3.24",
        "1 0.17 -0.25 0.54 0.3 1.76",
        "0.9201 0.7875 -0.5738 0.3590 1.4928",
        "0.3687 0.9725 -0.6806 0.7330 1.3936",
        "0.3365 0.4975 0.7030 0.7350 2.2720",
        "1 0.85589 -0.62363 0.39017 1.62243",
        "0.65693 -0.45067 0.58914 0.79540",
        "0.20949 0.91285 0.60371 1.72605",
        "1 -0.68602 0.89681 1.21079",
        "1.05656 0.41584 1.47240",
        "1 0.39358 1.39358",
        "1 1.16681 2.16681",
        "1 -0.36304 0.63696",
        "1 0.44089 1.44089",
    ];
    assert_eq!(rows, printed);
}

#[test]
fn the_givens_example_stays_exact() {
    let trace = example("qr-givens");
    assert!(trace.cells.iter().all(|record| !record.value.approximate));
    assert!(text(&trace, &Style::default()).contains("√2/2"));
}

#[test]
fn a_step_gives_its_reason_and_its_arithmetic_as_a_person_writes_them() {
    let text = text(&example("lu-pivot"), &Style { index_base: Some(1), ..Style::default() });
    assert!(text.contains("|7| is the largest entry of column 1, so rows 1 and 3 change places."));
    let text = self::text(&example("gauss"), &Style::default());
    for line in [
        "a₂₃.₁ = a₂₃ − a₂₁b₁₃ = 2 − (−3)·(−1/2) = 1/2",
        "x₂ = g₂ − b₂₃x₃ = 5 − 3 = 2",
        "Σ₁ = a₁₁ + a₁₂ + a₁₃ + f₁ = 2 + 1 − 1 + 1 = 3",
    ] {
        assert!(text.contains(line), "{line}");
    }
    assert!(
        text.contains("11 multiplications, 6 divisions")
            && text.contains("x = A \\ b")
            && text.contains("np.linalg.solve(A, b)")
    );
}

#[test]
fn russian_has_the_decimal_comma_and_right_plurals() {
    let (russian, trace) = (Renderer::new(Language::Russian, None), example("faddeev-table-ii-1"));
    let text = page(&russian, &trace, &Style::default(), Format::Text);
    assert!(
        ["0,9201", "5 знаков", "26 умножений", "Схема единственного деления"]
            .iter()
            .all(|part| text.contains(part))
    );
    assert!(page(&russian, &trace, &Style::default(), Format::Latex).contains("0{,}9201"));
    assert!(
        page(&russian, &solve("gauss", &["A=1", "places=21"]), &Style::default(), Format::Text)
            .contains("21 знак ")
    );
}

#[test]
fn display_is_a_choice_apart_from_arithmetic() {
    let answer = |settings: &[&str], notation| {
        text(
            &solve("forward-substitution", settings),
            &Style { detail: Detail::Answer, notation, ..Style::default() },
        )
    };
    assert!(answer(&["A=7", "b=4"], Notation::Auto).contains("4/7"));
    assert!(answer(&["A=7", "b=4"], Notation::Decimals).contains("0.571429"));
    assert!(answer(&["A=0.7", "b=0.4"], Notation::Auto).contains("0.571429"));
    assert!(answer(&["A=0.7", "b=0.4"], Notation::Fractions).contains("4/7"));
    assert!(
        text(&example("gauss"), &Style { symbols: true, ..Style::default() }).contains("[a₂₂.₁]")
    );
}

#[test]
fn a_long_run_folds_its_middle_and_says_so() {
    let trace = solve("jacobi", &["A=4 1; 1 3", "b=1 2", "iterations=40"]);
    let folded = text(&trace, &Style::default());
    assert!(
        folded.contains("36 more steps")
            && folded.contains("23 rows left out")
            && !folded.contains("Iteration 20")
    );
    assert!(text(&trace, &Style { unabridged: true, ..Style::default() }).contains("Iteration 20"));
}

#[test]
fn a_title_stays_text() {
    let trace = solve("gauss", &["A=1", &format!("title={NASTY}")]);
    let in_format = |format| page(&english(), &trace, &Style::default(), format);
    assert!(in_format(Format::Text).contains(NASTY));
    assert!(
        in_format(Format::Html).contains("&lt;b&gt;a &amp; b&lt;/b&gt;")
            && !in_format(Format::Html).contains("<b>")
    );
    assert!(in_format(Format::Latex).contains(r"100\% \textbackslash{}input\{x\} \$y\$ \#1"));
    assert!(in_format(Format::Markdown).contains(r"&lt;b&gt;a &amp; b&lt;/b&gt; 100% \\input{x}"));
}

#[test]
fn a_page_fetches_nothing_and_a_fragment_has_no_preamble() {
    let trace = example("jacobi");
    let html = page(&english(), &trace, &Style::default(), Format::Html);
    assert!(
        html.contains("<svg")
            && html.contains("<th scope=\"col\"")
            && !html.contains("src=")
            && !html.contains("href=\"http")
    );
    let fragment = page(&english(), &trace, &Style::default(), Format::LatexFragment);
    assert!(fragment.contains("\\begin{axis}") && !fragment.contains("\\documentclass"));
}

#[test]
fn a_handout_can_hold_its_solutions_back() {
    let (renderer, traces) = (english(), [example("gauss"), example("lu")]);
    let handout = |arrangement| {
        sure(renderer.render(
            &sure(renderer.solutions(&traces, &Style::default(), arrangement, Some("Week 3"))),
            Format::Text,
        ))
    };
    let first = handout(Arrangement::ProblemsFirst);
    assert!(first.starts_with("WEEK 3") && first.find("Problem 2.") < first.find("Solution 1."));
    assert!(
        handout(Arrangement::ProblemsOnly).contains("Problem 2.")
            && !handout(Arrangement::ProblemsOnly).contains("Answer")
    );
}

#[test]
fn a_folder_overrides_single_entries_and_whole_templates() {
    let folder = tempfile::tempdir().unwrap();
    let write = |path: &str, text: &str| {
        std::fs::create_dir_all(folder.path().join(path).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(path), text).unwrap();
    };
    let renderer = || Renderer::new(Language::English, Some(folder.path()));
    write("wording/page.toml", "answer.en = 'Hence'");
    write("layout/page.css", "body { color: teal }");
    let html = page(&renderer(), &example("gauss"), &Style::default(), Format::Html);
    assert!(
        html.contains("<h2>Hence</h2>")
            && html.contains("<h2>Problem</h2>")
            && html.contains("teal")
    );

    write("wording/page.toml", r"answer.en = '$\nonsense$'");
    let error = renderer()
        .solutions(&[example("gauss")], &Style::default(), Arrangement::Together, None)
        .unwrap_err();
    assert!(renderer().say(&error).contains("`page.answer`"));
}

#[test]
fn a_stored_trace_gives_the_tables_that_its_problem_does() {
    let stored = showwork_trace::Trace::from_json(include_str!("../stored/1/trace.json")).unwrap();
    let problem = include_str!("../stored/1/problem.toml");
    let task =
        sure(showwork_input::Task::from_toml(problem, &[], &showwork_input::Files::Forbidden));
    let style = Style { detail: Detail::Table, ..Style::default() };
    let [old, new] = [stored, sure(task.problem.solve())]
        .map(|trace| page(&english(), &trace, &style, Format::Text));
    assert!(old.contains("109/15"));
    assert_eq!(old, new);
}
