//! All finite methods give one polynomial, and true eigenvectors, whatever the kind of spectrum.

use std::collections::BTreeSet;

use showwork_methods::Class;
use showwork_number::{Number, power_of_ten};
use showwork_tests::laws::{assert_law, run, setting};
use showwork_tests::samples::{Integers, Random, similarity};
use showwork_trace::{BreakdownKind, Trace};

/// These always reach the whole polynomial.
const WHOLE: &[&str] = &[
    "danilevsky vectors=true",
    "danilevsky form=rows pivot=partial vectors=true",
    "faddeev-leverrier vectors=true",
    "faddeev-leverrier scheme=horner vectors=true",
    "givens-tridiagonal vectors=true",
    "givens-tridiagonal scheme=formula vectors=true",
    "samuelson form=bordering",
    "charpoly-interpolation",
    "charpoly-interpolation form=divided t0=-1 h=2",
    "charpoly-interpolation form=vandermonde",
];

/// These may end on a divisor, or at a dead end.
const FROM_A_VECTOR: &[&str] = &[
    "krylov vectors=true",
    "krylov pivot=complete vectors=true",
    "krylov form=determinant",
    "hessenberg vectors=true",
    "hessenberg form=krylov vectors=true",
    "arnoldi vectors=true",
    "samuelson",
    "bi-lanczos",
    "bi-lanczos scheme=two-term",
    "a-biorthogonal task=eigen",
];

/// Matrices with complex, multiple and defective eigenvalues, in a random basis, and some of any kind.
fn matrices() -> Vec<Integers> {
    let canonical: [&[&[i64]]; 6] = [
        &[&[1, -2], &[2, 1]],
        &[&[2, 1, 0], &[0, 2, 1], &[0, 0, 2]],
        &[&[3, 0, 0], &[0, 3, 0], &[0, 0, -1]],
        &[&[2, 1, 0, 0], &[0, 2, 0, 0], &[0, 0, 2, 0], &[0, 0, 0, 0]],
        &[&[0, -1, 1, 0], &[1, 0, 0, 1], &[0, 0, 0, -1], &[0, 0, 1, 0]],
        &[&[1, 1, 0, 0, 0], &[0, 1, 0, 0, 0], &[0, 0, 0, 0, 2], &[0, 0, 1, 0, 0], &[0, 0, 0, 1, 0]],
    ];
    let mut random = Random::new(1);
    let mut all: Vec<Integers> =
        canonical.iter().map(|rows| rows.iter().map(|row| row.to_vec()).collect()).collect();
    for a in &mut all {
        let n = a.len();
        for (i, j) in (0..n).flat_map(|i| [(i, (i + 1) % n), ((i + 1) % n, i)]) {
            similarity(a, i, j, random.non_zero(1));
        }
    }
    all.extend((1..=6).map(|n| random.of_class(Class::Any, n, n, 3)));
    all.extend((2..=4).map(|n| random.of_class(Class::Symmetric, n, n, 2)));
    all
}

fn numbers(trace: &Trace, name: &str) -> Option<Vec<Number>> {
    Some(
        trace
            .output(name)?
            .datum
            .cells()
            .iter()
            .map(|&cell| trace.value(cell).number.clone())
            .collect(),
    )
}

fn divides(monic: &[Number], mut rest: Vec<Number>) -> bool {
    while rest.len() >= monic.len() {
        let lead = rest.remove(0);
        rest.iter_mut().zip(&monic[1..]).for_each(|(own, other)| *own = &*own - &(&lead * other));
    }
    rest.iter().all(Number::is_zero)
}

/// Each vector is not zero and belongs to one of the eigenvalues, and each of those has a vector.
fn assert_pairs(a: &Integers, trace: &Trace, what: &str) {
    let (values, vectors) =
        (numbers(trace, "eigenvalues").unwrap(), numbers(trace, "eigenvectors").unwrap());
    let (n, width, precision) = (a.len(), vectors.len() / a.len(), Number::from(power_of_ten(-18)));
    let belongs = |k: usize, lambda: &Number| {
        let v = |i: usize| &vectors[i * width + k];
        let size = (0..n).map(v).max_by(|x, y| x.compare_modulus(y)).unwrap();
        let residual = |i: usize| {
            (0..n).fold(lambda * v(i), |rest, j| &rest - &(&Number::from(a[i][j]) * v(j)))
        };
        !size.is_zero() && (0..n).all(|i| residual(i).compare_modulus(&(size * &precision)).is_le())
    };
    assert!((0..width).all(|k| values.iter().any(|lambda| belongs(k, lambda))), "{what}");
    assert!(values.iter().all(|lambda| (0..width).any(|k| belongs(k, lambda))), "{what}");
}

#[test]
fn all_give_the_same_polynomial_and_true_eigenpairs() {
    let (mut whole, mut with_vectors) = (BTreeSet::new(), BTreeSet::new());
    for matrix in matrices() {
        let a = setting("A", &matrix);
        let key = run("leverrier", &[&a]);
        assert_law("charpoly = charpoly(A)", &key, &key, &a);
        for method in WHOLE.iter().chain(FROM_A_VECTOR) {
            let (trace, what) = (run(method, &[&a]), format!("{method} {a}"));
            if let Some(charpoly) = numbers(&trace, "charpoly") {
                assert_eq!(Some(charpoly), numbers(&key, "charpoly"), "{what}");
                whole.insert(method);
            } else if let Some(breakdown) = &trace.breakdown {
                assert!(
                    breakdown.kind == BreakdownKind::Degenerate && !WHOLE.contains(method),
                    "{what}"
                );
            } else {
                assert!(!WHOLE.contains(method), "{what}");
                let [divisor, whole] = [numbers(&trace, "minpoly"), numbers(&key, "charpoly")];
                assert!(divides(&divisor.unwrap(), whole.unwrap()), "{what}");
            }
            if trace.output("eigenvectors").is_some() {
                assert_pairs(&matrix, &trace, &what);
                with_vectors.insert(method);
            }
        }
    }
    for method in WHOLE.iter().chain(FROM_A_VECTOR) {
        assert!(whole.contains(method), "{method} never gave a whole polynomial");
        assert!(
            with_vectors.contains(method) || !method.contains("vectors"),
            "{method} never gave vectors"
        );
    }
}

#[test]
fn bisection_encloses_every_eigenvalue_of_a_symmetric_matrix() {
    let mut random = Random::new(2);
    for n in 1..=5 {
        let a = setting("A", &random.of_class(Class::Symmetric, n, n, 2));
        let mut values = numbers(&run("leverrier", &[&a]), "eigenvalues").unwrap();
        values.sort_by(|x, y| y.compare(x));
        for (k, value) in values.iter().enumerate() {
            let trace = run(&format!("sturm-bisection index={}", k + 1), &[&a]);
            let [lower, upper] =
                ["lower", "upper"].map(|name| numbers(&trace, name).unwrap().remove(0));
            assert!(lower.compare(value).is_lt() && value.compare(&upper).is_le(), "{k} {a}");
        }
    }
}
