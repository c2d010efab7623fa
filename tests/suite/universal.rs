//! The polynomial iterations converge for a spectrum within their bounds, and their forms agree.

use showwork_methods::Class;
use showwork_tests::laws::{assert_law, assert_nearly, between_two_and_ten, run, setting};
use showwork_tests::samples::Random;

fn system(random: &mut Random, n: usize) -> [String; 2] {
    [
        setting("A", &between_two_and_ten(random, n)),
        setting("b", &random.of_class(Class::NonZero, n, 1, 5)),
    ]
}

#[test]
fn each_reaches_the_solution() {
    // With ω = 1/6 the prepared matrix has its spectrum within ±2/3.
    let methods = [
        "richardson omega=1/6",
        "flat-iron upper=10 roots=3",
        "polynomial-iteration coefficients=1/6",
        "chebyshev lower=2 upper=10",
        "chebyshev lower=2 upper=10 spectrum=two-sided",
        "gavurin lower=2 upper=10",
        "abramov omega=1/6 orders=1",
        "bt-process omega=1/6 word=BBT",
        "bt-process omega=1/6 scheme=controlled",
        "three-term omega=1/6 radius=2/3",
        "three-term omega=1/6 scheme=second-kind cycle=4",
        "lanczos-universal omega=1/6",
        "best-on-average omega=1/6 cycle=4",
        "conformal-mapping omega=1/6 radius=2/3",
        "conformal-unprepared lower=2 upper=10",
    ];
    let mut random = Random::new(1);
    for n in 1..=4 {
        let [a, b] = system(&mut random, n);
        let inputs = [&a, &b, "tolerance=1e-7", "digits=14"];
        let kernel =
            run("kernel-polynomial degree=2", &[&inputs[..], &["nodes=2 4 6 8 10"]].concat());
        assert_nearly(5, "A x = b", &kernel, &kernel, &a);
        for method in methods {
            let trace = run(method, &inputs);
            assert_nearly(5, "A x = b", &trace, &trace, &format!("{method} {a} {b}"));
        }
    }
}

#[test]
fn the_forms_of_one_polynomial_agree() {
    let chebyshev = "chebyshev lower=2 upper=10 iterations=4";
    let gavurin = "gavurin lower=2 upper=10 iterations=4";
    let conformal = "conformal-mapping omega=1/6 radius=4/5 iterations=5";
    let forms = [
        (chebyshev, &["roots", "coefficients"][..]),
        (gavurin, &["coefficients"]),
        ("lanczos-universal omega=1/6 cycle=4", &["horner"]),
        (conformal, &["direct", "series", "reciprocal-series", "polynomial"]),
    ];
    let mut random = Random::new(2);
    for n in 2..=4 {
        let [a, b] = system(&mut random, n);
        for (method, others) in forms {
            let usual = run(method, &[&a, &b]);
            for form in others {
                let other = run(&format!("{method} form={form}"), &[&a, &b]);
                assert_law("x = other_x", &usual, &other, &format!("{method} {form} {a} {b}"));
            }
        }
        let doubled = run("abramov omega=1/6", &[&a, &b, "orders=1 2 4"]);
        assert_law(
            "x = other_x",
            &doubled,
            &run("bt-process omega=1/6 word=BBTBTTT", &[&a, &b]),
            &a,
        );
    }
}

#[test]
fn richardson_ends_exactly_if_its_roots_are_the_eigenvalues() {
    let mut random = Random::new(3);
    for n in 1..=5 {
        let a = setting("A", &random.of_class(Class::SeparatedSpectrum, n, n, 3));
        let b = setting("b", &random.of_class(Class::NonZero, n, 1, 5));
        let roots = setting("roots", &vec![(1..=n).map(|k| 1 << k).collect()]);
        let trace = run("richardson", &[&a, &b, &roots]);
        assert_law("A x = b", &trace, &trace, &a);
    }
}

#[test]
fn the_filters_find_the_eigenvalue_outside_their_interval() {
    let mut random = Random::new(4);
    for n in 2..=4 {
        // One large entry moves one eigenvalue out of the interval, and the others interlace.
        let mut a = between_two_and_ten(&mut random, n);
        a[0][0] = 20;
        let a = setting("A", &a);
        for method in ["chebyshev-power", "conformal-power", "conformal-power estimate=map"] {
            let trace = run(method, &[&a, "lower=2", "upper=10", "iterations=12"]);
            let law = "A eigenvector = eigenvalue eigenvector";
            assert_nearly(7, law, &trace, &trace, &format!("{method} {a}"));
        }
    }
}
