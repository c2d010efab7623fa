//! No wrong answer goes without a caution, and no sound one gets any.

use nalgebra::Complex;
use showwork_methods::Class;
use showwork_render::{Detail, Format, Language, Renderer, Style};
use showwork_tests::laws::run;
use showwork_tests::samples::{Integers, Random, disguised, similarity};
use showwork_tests::{english, in_words, mark, numbers, page, task, try_task};
use showwork_trace::{Datum, Trace};

use crate::floating::{distance_to_nearest, error_of_x, result, spectrum};

fn said(trace: &Trace) -> String {
    english().cautions(trace, &Style::default()).join(" ")
}

fn written(key: &str, matrix: &Integers, entry: impl Fn(i64, bool) -> String) -> String {
    let row = |(i, row): (usize, &Vec<i64>)| {
        row.iter().enumerate().map(|(j, &at)| entry(at, i == j) + " ").collect::<String>()
    };
    format!("{key}={}", matrix.iter().enumerate().map(row).collect::<Vec<_>>().join("; "))
}

/// Runs of `method` that reach an answer, on small matrices of several kinds, scales and roundings.
fn random_runs(method: &str, with_side: bool, count: usize) -> Vec<(String, Trace)> {
    let mut random = Random::new(method.bytes().map(u64::from).sum());
    let classes = [Class::Any, Class::Symmetric, Class::PositiveDefinite, Class::Dominant];
    let attempt = |k: usize| {
        let (n, exponent) = (2 + random.below(2), [0, 0, 0, -8, 4][random.below(5)]);
        let scaled = |entry: i64, _: bool| format!("{entry}e{exponent}");
        let mut settings = vec![written("A", &random.of_class(classes[k % 4], n, n, 5), scaled)];
        if with_side {
            settings.push(written("b", &random.of_class(Class::NonZero, n, 1, 5), scaled));
        }
        settings.extend([None, None, Some("digits=5")][random.below(3)].map(String::from));
        settings.extend(method.split(' ').skip(1).map(String::from));
        let words: Vec<&str> = settings.iter().map(String::as_str).collect();
        let mut task = try_task(method.split(' ').next().unwrap(), &words).ok()?;
        // A run that cannot converge takes 500 steps to say so.
        task.problem.budget.cells = 4_000;
        let trace = task.problem.solve().ok().filter(|trace| trace.breakdown.is_none())?;
        Some((format!("{method} {settings:?}: {}", said(&trace)), trace))
    };
    let runs: Vec<_> = (0..count).filter_map(attempt).collect();
    assert!(runs.len() * 5 >= count, "{method} answers only {} of {count}", runs.len());
    runs
}

/// The error that may pass in silence, as a share of the answer's size.
fn silent_error(trace: &Trace) -> f64 {
    match (
        trace.input("tolerance"),
        trace.input("iterations").or(trace.input("squarings")),
        trace.rounding,
    ) {
        (None, Some(_), _) => 0.11,
        (.., Some(_)) => 0.005,
        _ => 0.0002,
    }
}

#[test]
fn no_wrong_solution_goes_without_a_caution() {
    let methods = [
        "jacobi",
        "jacobi iterations=6",
        "gauss-seidel",
        "gauss-seidel tolerance=1e-6 iterations=12",
        "sor omega=1.3",
        "southwell",
        "residual-relaxation iterations=9",
        "block-gauss-seidel",
        "steepest-descent",
        "minimal-residual iterations=4",
        "s-step-descent",
        "chebyshev lower=1 upper=9 iterations=5",
        "richardson omega=0.05 iterations=8",
        "conjugate-gradient",
        "conjugate-gradient iterations=1",
        "gauss",
        "cholesky",
        "qr-householder",
    ];
    let (mut wrong, mut sound) = (0, 0);
    for (what, trace) in methods.iter().flat_map(|method| random_runs(method, true, 24)) {
        let Some(error) = error_of_x(&trace) else { continue };
        let is_quiet = trace.cautions().next().is_none();
        assert!(!is_quiet || error <= silent_error(&trace), "off by {error}: {what}");
        assert!(is_quiet || error > 1e-5, "a needless caution: {what}");
        *if is_quiet { &mut sound } else { &mut wrong } += 1;
    }
    assert!(wrong > 30 && sound > 100, "{wrong} wrong and {sound} sound runs");
}

#[test]
fn no_wrong_eigenvalue_goes_without_a_caution() {
    type Rank = fn(Complex<f64>) -> f64;
    let (dominant, greatest): (Rank, Rank) = (|z| -z.norm(), |z| -z.re);
    let methods: [(&str, Rank); 16] = [
        ("power", dominant),
        ("power iterations=5", dominant),
        ("power acceleration=scalar-product", dominant),
        ("power acceleration=aitken", dominant),
        ("power-squaring squarings=3", dominant),
        ("subspace-iteration", dominant),
        ("inverse-iteration tolerance=1e-6", |z| z.norm()),
        ("inverse-iteration shift=1 iterations=4", |z| (z - 1.0).norm()),
        ("rayleigh-gradient", greatest),
        ("restarted-lanczos", greatest),
        ("jacobi-eigen", dominant),
        ("qr-algorithm iterations=6", dominant),
        ("lr-algorithm", dominant),
        ("krylov", dominant),
        ("danilevsky", dominant),
        ("eigen", dominant),
    ];
    let (mut wrong, mut sound) = (0, 0);
    for (method, rank) in methods {
        for (what, trace) in random_runs(method, false, 24) {
            if trace.cautions().next().is_some() {
                wrong += 1;
                continue;
            }
            sound += 1;
            let found = result(&trace, "eigenvalue").or(result(&trace, "eigenvalues")).unwrap();
            let mut wanted = spectrum(&trace);
            let radius = wanted[0].norm();
            wanted.sort_by(|a, b| rank(*a).total_cmp(&rank(*b)));
            let last = rank(wanted[found.len() - 1]);
            wanted.retain(|z| rank(*z) <= last + 1e-4 * radius);
            for estimate in found {
                let error = distance_to_nearest(estimate, &wanted);
                assert!(error <= silent_error(&trace) * radius + 1e-12, "off by {error}: {what}");
            }
        }
    }
    assert!(wrong > 30 && sound > 100, "{wrong} wrong and {sound} sound runs");
}

#[test]
fn estimates_that_agree_by_chance_do_not_stop_an_iteration() {
    // The roots of t² − 4t − 25, and of t² − t − 2.
    for (method, a, truth) in [
        ("power", "A=4 -5; -5 0", 2.0 + 29_f64.sqrt()),
        ("inverse-iteration tolerance=1e-6", "A=1 2; 1 0", -1.0),
    ] {
        let trace = run(method, &[a]);
        assert!((result(&trace, "eigenvalue").unwrap()[0] - truth).norm() < 1e-4, "{method}");
        assert_eq!(said(&trace), "");
        let text = page(&english(), &trace, &Style::default(), Format::Text);
        assert!(text.split_whitespace().collect::<Vec<_>>().join(" ").contains("only by chance"));
    }
}

#[test]
fn a_caution_says_what_is_wrong_and_what_is_true() {
    let second_differences = |n: usize| {
        let entry = |i: usize, j: usize| [2, -1].get(i.abs_diff(j)).copied().unwrap_or(0);
        written("A", &Random::new(0).matrix(n, n, |_, i, j| entry(i, j)), |at, _| at.to_string())
    };
    let cases: [(&str, &[&str], &str); 15] = [
        ("lanczos-leading", &["A=3 1; 1 3", "x0=1 1", "step=power"], "Only 1 of the 2"),
        // The two that it finds tie for the second place, and the first is missed.
        ("power-several", &["A=9 0 0; 0 1 0; 0 0 -1", "x0=0 1 2", "components=2 3"], "is 9,"),
        ("power", &["A=5 -2; -2 5"], "asked for is 7, but the run has found another, 3."),
        // 2 + 2 cos(π/15), at an order that is checked in floating point.
        ("power", &[&second_differences(14)], "asked for is 3.9563,"),
        ("jacobi", &["A=1 3; 2 1", "b=4 3", "iterations=8"], "should be 1. The iteration is not"),
        ("steepest-descent", &["A=2e-9 0; 0 4e-9", "b=2e-9 1e-9"], "met too soon"),
        ("gauss-seidel", &["A=1 2; 2 4", "b=1 1", "iterations=3"], "is singular"),
        ("hessenberg", &["A=2 1 0; 0 3 1; 0 0 5"], "Only 1 of the 3 eigenvalues"),
        ("chebyshev-power", &["A=2 0 0; 0 5 1; 0 1 8", "lower=1", "upper=3"], "but 2 do"),
        (
            "hotelling-deflation",
            &["A=6 0 0; 0 3 0; 0 0 1", "lambda1=6", "u=1 0 0", "x0=1 0 1"],
            "is 3,",
        ),
        ("newton-horner", &["polynomial=1 0 -2", "t0=100", "iterations=2"], "root is 1.41421"),
        ("gauss", &["A=0.0001 1; 1 1", "b=1 2", "digits=3"], "Rounding has spoilt `x`"),
        ("gauss", &["A=3 1; 30 10", "b=1 2", "places=2"], "the method breaks down"),
        ("eigen", &["A=1e9 1 0 0; 1 2 1 0; 0 1 1 1; 0 0 1 4"], "for the 30 digits that are kept"),
        ("svd", &["A=1 1 1; 2e-17 0 0; 0 3e-17 0; 0 0 5e-17"], "do not satisfy `U' U = I`"),
    ];
    for (method, inputs, words) in cases {
        let said = said(&run(method, inputs));
        assert!(said.contains(words), "{method} {inputs:?}: {said}");
    }
}

#[test]
fn a_caution_stands_beside_the_answer_at_every_detail_and_in_both_languages() {
    let trace = run("power", &["A=5 -2; -2 5"]);
    for (language, words) in [(Language::English, "another"), (Language::Russian, "другое")] {
        for detail in [Detail::Full, Detail::Table, Detail::Answer] {
            for format in [Format::Text, Format::Html, Format::Latex, Format::Markdown] {
                let style = Style { detail, ..Style::default() };
                let text = page(&Renderer::new(language, None), &trace, &style, format);
                assert!(text.contains(words), "{detail:?} {format:?}");
            }
        }
    }
}

#[test]
fn a_report_says_when_its_key_is_in_doubt() {
    let remarks = |a: &str| in_words(&mark(&task("power", &[a]), "eigenvalue = 7"));
    assert!(remarks("A=5 -2; -2 5").contains("itself"));
    assert!(!remarks("A=5 2; 2 5").contains("itself"));
}

#[test]
fn rounding_does_not_split_a_repeated_eigenvalue() {
    let mut random = Random::new(3);
    let forms: [(Integers, &[usize]); 4] = [
        (vec![vec![1, 1], vec![0, 1]], &[2]),
        (vec![vec![1, 1, 0], vec![0, 1, 1], vec![0, 0, 1]], &[3]),
        (vec![vec![2, 1, 0], vec![0, 2, 0], vec![0, 0, 2]], &[1, 2]),
        (vec![vec![3, 0, 0], vec![0, 3, 0], vec![0, 0, 1]], &[1, 1, 1]),
    ];
    for constant in ["pi", "cos(1)", "sqrt(1+sqrt(2))"] {
        for (j, sizes) in &forms {
            let a = disguised(j.clone(), &mut random, similarity);
            let a = written("A", &a, |at, on_diagonal| match on_diagonal {
                true => format!("{at}+{constant}"),
                false => at.to_string(),
            });
            let trace = run("jordan-form", &[&a]);
            let Datum::Counts(mut blocks) = trace.output("blocks").unwrap().datum.clone() else {
                panic!("the blocks are counts")
            };
            blocks.sort_unstable();
            assert_eq!((&blocks[..], said(&trace)), (*sizes, String::new()), "{a}");
            let verdict = if sizes.len() == j.len() { "yes" } else { "no" };
            let eigen = run("eigen", &[&a]);
            assert_eq!(eigen.output("diagonalizable").unwrap().datum, verdict.into(), "{a}");
        }
    }
}

#[test]
fn close_eigenvalues_are_kept_apart_or_else_cautioned() {
    let is_split = |trace: &Trace| {
        let values = numbers(trace, "eigenvalues");
        values[0] != values[1]
    };
    for a in ["A=1 1; 0 1+1e-40", "A=cos(1) 1; 0 cos(1)+1e-6"] {
        let trace = run("eigen", &[a]);
        assert!(is_split(&trace) && said(&trace).is_empty(), "{a}");
    }
    for gap in ["1e-9", "1e-13", "1e-17"] {
        let trace = run("eigen", &[&format!("A=cos(1) 1; 0 cos(1)+{gap}")]);
        assert!(!said(&trace).is_empty(), "{gap}");
    }
}

#[test]
fn a_residual_whose_square_rounds_to_zero_is_not_called_zero() {
    let trace = run("conjugate-gradient", &["A=4 -1 1; -1 6 2; 1 2 4", "b=-18 15 -9", "places=4"]);
    let text = page(&english(), &trace, &Style::default(), Format::Text);
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(text.contains("rounds to zero") && !text.contains("The residual is zero"), "{text}");
}
