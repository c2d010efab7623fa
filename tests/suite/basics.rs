//! Seeded properties of the first course, on problems whose answers are planted in them.

use showwork_methods::Class;
use showwork_methods::identity::{Identity, Quantity};
use showwork_number::Number;
use showwork_tests::samples::{Integers, Random, disguised, product, similarity, text, transposed};
use showwork_tests::{numbers, solve};
use showwork_trace::{BreakdownKind, Datum, Trace};

fn run(method: &str, a: &Integers, more: &[&str]) -> Trace {
    solve(method, &[&[format!("A={}", text(a)).as_str()], more].concat())
}

fn datum(trace: &Trace, name: &str) -> Datum {
    trace.output(name).unwrap_or_else(|| panic!("{} gives no {name}", trace.method)).datum.clone()
}

#[track_caller]
fn assert_holds(trace: &Trace, identity: &str) {
    let defect = Identity::read(identity).unwrap().defect(&|name| Quantity::of(trace, name));
    assert!(defect.unwrap()[0].is_zero(), "{identity} in {}", trace.method);
}

/// The orders 1 to 6, three times each, with dice of their own.
fn trials() -> impl Iterator<Item = (usize, Random)> {
    (0..18).map(|seed| (1 + seed as usize % 6, Random::new(seed)))
}

fn congruence(a: &mut Integers, i: usize, j: usize, times: i64) {
    (0..a.len()).for_each(|k| a[i][k] += times * a[j][k]);
    a.iter_mut().for_each(|row| row[i] += times * row[j]);
}

/// An m×n matrix of exactly this rank.
fn of_rank(random: &mut Random, m: usize, n: usize, rank: usize) -> Integers {
    let left = random.of_class(Class::FullRank, m, rank, 2);
    product(&left, &transposed(&random.of_class(Class::FullRank, n, rank, 2)))
}

#[test]
fn every_route_gives_the_same_determinant_and_inverse() {
    for (n, mut random) in trials() {
        let a = random.of_class(Class::Any, n, n, 5);
        let det = numbers(&run("bareiss", &a, &[]), "det");
        for scheme in ["scheme=first-row", "scheme=sparsest"] {
            assert_eq!(numbers(&run("determinant-cofactor", &a, &[scheme]), "det"), det, "{a:?}");
        }
        let inverses =
            ["inverse-adjugate", "inverse-gauss-jordan"].map(|method| run(method, &a, &[]));
        for trace in inverses {
            match &trace.breakdown {
                Some(breakdown) => {
                    assert!(breakdown.kind == BreakdownKind::Singular && det[0].is_zero())
                }
                None => assert_holds(&trace, "inverse A = I"),
            }
        }
        let hamilton = run("matrix-polynomial", &a, &[]);
        assert_eq!(hamilton.output("inverse").is_none(), det[0].is_zero(), "{a:?}");
    }
}

#[test]
fn bareiss_writes_no_fraction_for_a_whole_matrix() {
    for (n, mut random) in trials() {
        let trace = run("bareiss", &random.of_class(Class::FullRank, n, n, 9), &[]);
        assert!(trace.cells.iter().all(|record| record.value.number.as_integer().is_some()));
    }
}

#[test]
fn a_planted_rank_is_found_by_every_method_of_subspaces() {
    for (n, mut random) in trials() {
        let m = 1 + random.below(6);
        let rank = 1 + random.below(m.min(n));
        let a = of_rank(&mut random, m, n, rank);
        let subspaces = run("subspaces", &a, &[]);
        assert_eq!(datum(&subspaces, "rank"), Datum::Count(rank), "{a:?}");
        assert_holds(&subspaces, "columnspace rowspace' = A");
        assert_eq!(subspaces.output("leftnullspace").is_some(), rank < m);
        for scheme in ["scheme=classical", "scheme=modified", "scheme=practical"] {
            let trace = run("gram-schmidt", &a, &[scheme, "normalize=none"]);
            assert_eq!(datum(&trace, "rank"), Datum::Count(rank), "{a:?}");
            assert_holds(&trace, "Q' Q = diag(squares)");
        }
        let extended = run("sum-intersection", &a, &[]);
        assert_eq!(datum(&extended, "dimensions"), Datum::Counts(vec![rank, m, m, rank]));
        let v = format!("v={}", text(&random.of_class(Class::Any, m, 1, 5)));
        assert_holds(
            &run("projection", &a, &[&v]),
            "projection = basis inverse(basis' basis) basis' v",
        );
    }
}

#[test]
fn planted_jordan_blocks_are_found_again() {
    for (n, mut random) in trials() {
        let mut blocks: Vec<(i64, usize)> = Vec::new();
        while let left @ 1.. = n - blocks.iter().map(|block| block.1).sum::<usize>() {
            blocks.push((random.integer(1), 1 + random.below(left.min(3))));
        }
        blocks.sort_by(|one, other| other.cmp(one));
        let places: Vec<(i64, bool)> = blocks
            .iter()
            .flat_map(|&(lambda, size)| (0..size).map(move |k| (lambda, k > 0)))
            .collect();
        let j = random.matrix(n, n, |_, i, k| {
            if i == k { places[i].0 } else { (k == i + 1 && places[k].1).into() }
        });
        let a = disguised(j.clone(), &mut random, similarity);

        let jordan = run("jordan-form", &a, &["exponent=3"]);
        let whole = |a: &Integers| a.concat().into_iter().map(Number::from).collect::<Vec<_>>();
        assert_eq!(numbers(&jordan, "J"), whole(&j), "{a:?}");
        assert_holds(&jordan, "P J inverse(P) = A");
        assert_holds(&jordan, "power = A A A");
        let factors = run("invariant-factors", &a, &[]);
        assert_eq!(datum(&factors, "blocks"), datum(&jordan, "blocks"), "{a:?}");
        for other in [factors, run("minimal-polynomial", &a, &[])] {
            assert_eq!(numbers(&other, "minpoly"), numbers(&jordan, "minpoly"), "{a:?}");
        }
        let eigen = run("eigen", &a, &[]);
        assert_eq!(numbers(&eigen, "eigenvectors").len(), n * blocks.len(), "{a:?}");
        assert_eq!(datum(&eigen, "diagonalizable") == "yes".into(), blocks.len() == n);
    }
}

#[test]
fn a_planted_inertia_survives_every_reduction() {
    for (n, mut random) in trials() {
        let d = random.matrix(n, n, |random, i, j| random.integer(2) * i64::from(i == j));
        let inertia = [1, -1, 0].map(|sign| (0..n).filter(|&i| d[i][i].signum() == sign).count());
        let a = disguised(d, &mut random, congruence);
        for scheme in ["scheme=lagrange", "scheme=orthogonal"] {
            let trace = run("quadratic-form", &a, &[scheme]);
            assert_eq!(datum(&trace, "inertia"), Datum::Counts(inertia.to_vec()), "{a:?}");
        }
    }
}

#[test]
fn lagrange_reduces_forms_that_have_no_squares() {
    for (n, mut random) in trials() {
        let mut a = random.of_class(Class::Symmetric, n, n, 1);
        (0..n).for_each(|i| a[i][i] = 0);
        let trace = run("quadratic-form", &a, &[]);
        assert_holds(&trace, "P' A P = diag(coefficients)");
        assert_holds(&trace, "det(P) det(P) = 1");
    }
}

#[test]
fn the_discs_and_the_norms_hold_the_eigenvalues() {
    for (n, mut random) in trials() {
        let a = random.of_class(Class::Any, n, n, 4);
        let eigenvalues = numbers(&run("eigen", &a, &[]), "eigenvalues");
        let within = |z: &Number, radius: &Number| {
            z.compare_modulus(&(radius + &Number::ratio(1, 1 << 60))).is_le()
        };
        for by in ["by=rows", "by=columns"] {
            let trace = run("gershgorin", &a, &[by]);
            let (centres, radii) = (numbers(&trace, "centres"), numbers(&trace, "radii"));
            let Datum::Indices(groups) = datum(&trace, "groups") else {
                panic!("groups are numbers")
            };
            for group in &groups {
                let discs = || (0..n).filter(|&i| groups[i] == *group);
                let held = eigenvalues
                    .iter()
                    .filter(|&z| discs().any(|i| within(&(z - &centres[i]), &radii[i])));
                assert_eq!(held.count(), discs().count(), "{a:?}");
            }
        }
        let norms = run("norms", &a, &[]);
        for name in ["norm_inf", "norm_1", "norm_2", "norm_frobenius", "norm_m"] {
            assert!(
                eigenvalues.iter().all(|z| within(z, &numbers(&norms, name)[0])),
                "{name} of {a:?}"
            );
        }
    }
}

#[test]
fn a_rounding_error_is_not_taken_for_a_pivot() {
    let trace = solve("eigen", &["A=2 1 0; 1 5 0; 0 0 7", "digits=4"]);
    assert_eq!(numbers(&trace, "eigenvectors")[6..], [1.into(), 0.into(), 0.into()]);
}

#[test]
fn an_indefinite_matrix_is_no_metric() {
    let trace = solve("inner-product", &["u=1 0", "v=1 1", "W=1 2; 2 1"]);
    assert_eq!(trace.breakdown.unwrap().kind, BreakdownKind::NotPositiveDefinite);
}
