//! The iterations for eigenvalues reach those that are planted in a matrix, with their vectors.

use showwork_number::{Number, Value, power_of_ten};
use showwork_tests::laws::{assert_nearly, between_two_and_ten, has_warning, run, setting};
use showwork_tests::numbers;
use showwork_tests::samples::{Random, disguised, similarity};
use showwork_trace::{BreakdownKind, Trace};

const SIMPLE: &[&[i64]] = &[&[9, 1, 0], &[0, 3, 1], &[0, 0, 1]];
const OPPOSITE: &[&[i64]] = &[&[6, 0, 0], &[0, -6, 0], &[0, 0, 1]];
const COMPLEX: &[&[i64]] = &[&[4, -5, 0], &[5, 4, 0], &[0, 0, 1]];
const DOUBLE: &[&[i64]] = &[&[7, 0, 0], &[0, 7, 0], &[0, 0, 1]];
const DEFECTIVE: &[&[i64]] = &[&[7, 1, 0], &[0, 7, 0], &[0, 0, 1]];

/// It has a part along every small whole vector.
const START: &str = "x0=1 0.371 0.829";
const PAIR: &str = "A eigenvector = eigenvalue eigenvector";
const PAIRS: &str = "A eigenvectors = eigenvectors diag(eigenvalues)";

/// Three matrices similar to `form`, as settings. None has a zero, which could hide an eigenvector
/// from the components that a method reads.
fn similar_to(form: &[&[i64]]) -> impl Iterator<Item = String> {
    let rows = || form.iter().map(|row| row.to_vec()).collect();
    (1..)
        .map(move |seed| {
            let mut random = Random::new(seed);
            disguised(disguised(rows(), &mut random, similarity), &mut random, similarity)
        })
        .filter(|a| !a.concat().contains(&0))
        .map(|a| setting("A", &a))
        .take(3)
}

/// The result `name` is `planted` in some order, to so many places.
#[track_caller]
fn assert_found(trace: &Trace, name: &str, planted: &str, places: i64, what: &str) {
    let mut found = numbers(trace, name);
    for value in planted.split(' ').map(|text| text.parse::<Value>().unwrap().number) {
        let is_near =
            |own: &Number| (own - &value).compare_modulus(&power_of_ten(-places).into()).is_lt();
        let at = found.iter().position(is_near).unwrap_or_else(|| panic!("{value} in {what}"));
        found.remove(at);
    }
    assert!(found.is_empty(), "{what}");
}

#[test]
fn each_reaches_the_simple_eigenpair_that_it_aims_at() {
    for a in similar_to(SIMPLE) {
        let first = run("power iterations=50 digits=30", &[&a, START]);
        let entries: Vec<String> =
            numbers(&first, "eigenvector").iter().map(Number::to_string).collect();
        let (u, near) = (format!("u={}", entries.join(" ")), format!("x0={}", entries.join(" ")));
        for (method, more, value) in [
            ("power tolerance=1e-10", START, "9"),
            ("power iterations=25 normalize=max acceleration=aitken", START, "9"),
            ("power iterations=25 acceleration=scalar-product", START, "9"),
            ("power-squaring squarings=5 form=vector", START, "9"),
            ("inverse-iteration tolerance=1e-10", START, "1"),
            ("inverse-iteration shift=2.7 tolerance=1e-10", START, "3"),
            ("lambda-difference known=9 iterations=20", START, "3"),
            ("wielandt-deflation lambda1=9 iterations=20", &u, "3"),
            ("newton-eigenpair lambda1=9.3 iterations=6", &near, "9"),
        ] {
            let (trace, what) = (run(method, &[&a, more, "digits=30"]), format!("{method} {a}"));
            assert_found(&trace, "eigenvalue", value, 6, &what);
            assert_nearly(6, PAIR, &trace, &trace, &what);
        }
    }
}

#[test]
fn two_dominant_eigenvalues_are_found_whatever_their_kind() {
    for (form, case, values) in
        [(OPPOSITE, "opposite", "6 -6"), (COMPLEX, "pair", "4+5i 4-5i"), (SIMPLE, "pair", "9 3")]
    {
        for a in similar_to(form) {
            let power = format!("power case={case}");
            for (method, start) in
                [(power.as_str(), START), ("subspace-iteration", "x0=1 0.2; 0.371 1; 0.829 0.613")]
            {
                let trace = run(method, &[&a, start, "iterations=20", "digits=30"]);
                assert_found(&trace, "eigenvalues", values, 6, &format!("{method} {a}"));
                assert_nearly(6, PAIRS, &trace, &trace, &format!("{method} {a}"));
            }
            let several = run("power-several iterations=20 digits=30", &[&a, START]);
            assert_found(&several, "eigenvalues", values, 6, &a);
        }
    }
}

#[test]
fn a_multiple_dominant_eigenvalue_has_a_true_vector() {
    for (form, case) in [(DOUBLE, "real"), (DEFECTIVE, "jordan")] {
        for a in similar_to(form) {
            let trace = run(&format!("power case={case} iterations=30 digits=30"), &[&a, START]);
            assert_found(&trace, "eigenvalue", "7", 6, &a);
            assert_nearly(6, PAIR, &trace, &trace, &a);
        }
    }
}

#[test]
fn a_complex_pair_is_not_passed_off_as_one_real_eigenvalue() {
    for a in similar_to(COMPLEX) {
        let trace = run("power tolerance=1e-8 digits=12", &[&a, START]);
        assert_eq!(trace.breakdown.map(|end| end.kind), Some(BreakdownKind::NoConvergence), "{a}");
    }
}

#[test]
fn a_pair_that_is_none_earns_a_warning() {
    let warns = |components: &str| {
        let inputs = ["A=7 0 0; 0 1 0; 1 -6 7", START, components];
        has_warning(&run("power case=jordan iterations=12", &inputs), "eigenvector.doubtful")
    };
    // The second component has no part in the Jordan block.
    assert!(warns("components=1 2") && !warns("components=1 3"));
}

#[test]
fn the_qr_algorithm_finds_every_kind_of_spectrum() {
    // Rounding and stopping move a defective eigenvalue by their square root.
    for (form, values, places) in [
        (SIMPLE, "9 3 1", 8),
        (COMPLEX, "4+5i 4-5i 1", 8),
        (DOUBLE, "7 7 1", 8),
        (DEFECTIVE, "7 7 1", 4),
    ] {
        for a in similar_to(form) {
            let trace = run("qr-algorithm scheme=wilkinson tolerance=1e-12 digits=30", &[&a]);
            assert_found(&trace, "eigenvalues", values, places, &a);
        }
    }
}

#[test]
fn all_agree_on_a_symmetric_matrix() {
    let mut random = Random::new(1);
    for n in 2..=4 {
        let a = setting("A", &between_two_and_ten(&mut random, n));
        let axis = setting("x0", &random.matrix(n, 1, |_, i, _| (i == 0).into()));
        let exact: Vec<String> = numbers(&run("lanczos", &[&a, &axis]), "eigenvalues")
            .iter()
            .map(|value| value.to_string().replace(' ', ""))
            .collect();
        let settled = |method: &str, more: &[&str]| {
            let trace =
                run(method, &[&[a.as_str(), "tolerance=1e-10", "digits=24"], more].concat());
            (trace, format!("{method} {a}"))
        };
        for method in [
            "jacobi-eigen",
            "jacobi-eigen pivot=rows form=rational",
            "lr-algorithm",
            "lambda-p",
            "triangular-power",
            "qr-algorithm",
        ] {
            let (trace, what) = settled(method, &[]);
            assert_found(&trace, "eigenvalues", &exact.join(" "), 6, &what);
            if trace.output("eigenvectors").is_some() {
                assert_nearly(3, PAIRS, &trace, &trace, &what);
            }
        }
        let (trace, what) = settled("qd", &[&axis]);
        assert_found(&trace, "eigenvalues", &exact.join(" "), 6, &what);
        for (target, end) in [("max", &exact[0]), ("min", &exact[n - 1])] {
            let (trace, what) =
                settled(&format!("coordinate-relaxation target={target}"), &[&axis]);
            assert_found(&trace, "eigenvalue", end, 6, &what);
            assert_nearly(3, PAIR, &trace, &trace, &what);
        }
    }
}

#[test]
fn a_known_pair_is_deflated_and_a_rough_one_is_refined() {
    // The rows have equal sums, so the vector of ones belongs to 8.
    let a = "A=4.5 2 1.5; 2 3 3; 1.5 3 3.5";
    for form in ["matrix", "vector"] {
        let method = format!("hotelling-deflation lambda1=8 iterations=20 digits=30 form={form}");
        let trace = run(&method, &[a, "u=1 1 1", START]);
        assert_nearly(6, PAIR, &trace, &trace, &method);
        assert!(numbers(&trace, "eigenvalue")[0].compare(&7.into()).is_lt());
    }
    let trace = run("eigenpair-perturbation iterations=12 digits=30", &[a, "x0=1 1.02 0.99"]);
    assert_found(&trace, "eigenvalue", "8", 6, a);
    assert_nearly(4, PAIR, &trace, &trace, a);
}
