//! A generated key answers the task that its variant states, as nalgebra judges it.

use std::collections::BTreeSet;

use nalgebra::DMatrix;
use showwork_generate::{Generator, VariantRequest};
use showwork_tests::{english, sure};
use showwork_trace::{Datum, Phrase, Trace};

use crate::floating::{distance_to_nearest, error_of_x, input, result, spectrum};

fn try_generator(words: &str) -> Result<Generator, Phrase> {
    let pair = |word: &str| {
        let (key, value) = word.split_once('=').unwrap_or(("method", word));
        (key.to_owned(), value.replace('_', " "))
    };
    Generator::new(VariantRequest::new(words.split(' ').map(pair).collect())?)
}

fn keys(words: &str) -> Vec<Trace> {
    let generator = sure(try_generator(words));
    let key = |seed: usize| sure(sure(generator.variant(&seed.to_string())).task.problem.solve());
    (0..4).map(key).collect()
}

#[test]
fn a_key_has_the_dominant_eigenvalues_that_are_asked_for() {
    for (words, skipped) in [
        ("power size=4", 0),
        ("power case=opposite", 0),
        ("power case=pair", 0),
        ("power case=jordan", 0),
        ("power-several size=4", 0),
        ("lanczos-leading", 0),
        ("chebyshev-power size=4", 0),
        ("wielandt-deflation size=4", 1),
        ("hotelling-deflation", 1),
    ] {
        for key in keys(words) {
            let (truths, mut found) = (
                spectrum(&key),
                result(&key, "eigenvalue").or(result(&key, "eigenvalues")).unwrap(),
            );
            found.sort_by(|a, b| b.norm().total_cmp(&a.norm()));
            for (estimate, truth) in found.iter().zip(&truths[skipped..]) {
                let others: Vec<_> = truths
                    .iter()
                    .copied()
                    .filter(|z| (z.norm() - truth.norm()).abs() > 1e-3)
                    .collect();
                let error = (estimate.norm() - truth.norm()).abs();
                assert!(error <= 0.1 * truths[0].norm(), "{words}: {found:?} of {truths:?}");
                assert!(error < distance_to_nearest(*estimate, &others), "{words}: {found:?}");
            }
        }
    }
}

#[test]
fn a_key_for_the_whole_spectrum_has_all_of_it() {
    for words in ["krylov", "hessenberg", "arnoldi", "samuelson", "spectral-analysis"] {
        for key in keys(words) {
            let (truths, found) = (spectrum(&key), result(&key, "eigenvalues").unwrap());
            let is_found = |z: &_| distance_to_nearest(*z, &found) < 0.1 * truths[0].norm();
            assert!(found.len() == 3 && truths.iter().all(is_found), "{words}: {found:?}");
        }
    }
}

#[test]
fn the_bounds_that_a_variant_states_are_true() {
    for (words, outside) in
        [("chebyshev-power", 1), ("conformal-power size=4", 1), ("gavurin size=6", 0)]
    {
        for key in keys(words) {
            let bounds = input(&key, "lower")[0] - 1e-9..input(&key, "upper")[0] + 1e-9;
            let count = spectrum(&key).iter().filter(|z| !bounds.contains(&z.re)).count();
            assert_eq!(count, outside, "{words}");
        }
    }
}

#[test]
fn an_iteration_ends_within_a_tenth_of_its_solution() {
    for words in ["gavurin", "southwell size=4", "residual-relaxation size=4", "steepest-descent"] {
        assert!(keys(words).iter().all(|key| error_of_x(key).unwrap() <= 0.1), "{words}");
    }
}

#[test]
fn a_variant_does_not_skip_the_point_of_its_method() {
    type Holds = fn(&DMatrix<f64>, &Trace) -> bool;
    let points: [(&str, Holds); 7] = [
        ("svd", |a, _| a.column(0).dot(&a.column(1)) != 0.0),
        ("pseudoinverse", |a, _| a.column(0).dot(&a.column(1)) != 0.0),
        ("determinant-cofactor", |a, _| a.determinant().abs() > 0.5),
        ("qr-givens", |a, _| a.column(0).iter().all(|entry| *entry != 0.0)),
        ("thomas size=6", |a, _| (0..6).all(|i| 2.0 * a[(i, i)].abs() > a.row(i).abs().sum())),
        ("danilevsky", |_, key| key.output("blocks").unwrap().datum == Datum::Counts(vec![3])),
        ("lanczos", |a, key| {
            let x = input(key, "x0").column(0).into_owned();
            DMatrix::from_columns(&[x.clone(), a * &x, a * a * &x]).determinant().abs() > 0.5
        }),
    ];
    for (words, holds) in points {
        assert!(keys(words).iter().all(|key| holds(&input(key, "A"), key)), "{words}");
    }
}

#[test]
fn a_class_gets_different_variants() {
    for method in ["lq-algorithm", "chebyshev-power", "condition-numbers", "matrix-sqrt"] {
        let generator = sure(try_generator(method));
        let text = |seed: usize| sure(generator.variant(&seed.to_string())).task.to_toml();
        assert!((0..40).map(text).collect::<BTreeSet<String>>().len() >= 35, "{method}");
    }
}

#[test]
fn a_method_whose_variants_were_sound_keeps_them() {
    for method in ["gauss", "rref", "eigen", "cholesky", "jacobi"] {
        let text = |version: usize| {
            let generator = sure(try_generator(&format!("{method} recipes={version}")));
            sure(generator.variant("same")).task.to_toml()
        };
        assert_eq!(text(1), text(2));
    }
}

#[test]
fn options_that_leave_no_true_key_are_refused_but_a_teachers_numbers_are_kept() {
    // Without a preparation the iteration diverges on a dominant matrix of whole numbers.
    let refusal = try_generator("gauss-seidel prepare=none").err().unwrap();
    assert!(english().say(&refusal).contains("answers its task"));
    let own = sure(sure(try_generator("power A=2_-1;-1_2")).variant("1"));
    assert!(own.flaws.false_key);
}
