//! The direct methods agree with each other, and none solves a singular system.

use showwork_methods::Class;
use showwork_tests::laws::{assert_law, run, setting};
use showwork_tests::samples::{Random, product};
use showwork_trace::BreakdownKind;

/// These need no leading minor to differ from zero.
const ROBUST: &[&str] = &[
    "gauss pivot=partial",
    "gauss pivot=complete",
    "givens-elimination",
    "householder-elimination",
    "singular-expansion",
    "schur-complement pivot=partial",
    "schur-complement pivot=complete form=transposed",
];

#[test]
fn any_regular_system_is_solved_whatever_its_minors() {
    let mut random = Random::new(1);
    for n in 1..=6 {
        let a = random.of_class(Class::FullRank, n, n, 3);
        let (a, b) = (setting("A", &a), setting("b", &random.of_class(Class::NonZero, n, 1, 5)));
        for method in ROBUST {
            let trace = run(method, &[&a, &b]);
            assert_law("A x = b", &trace, &trace, &format!("{method} {a} {b}"));
        }
    }
}

#[test]
fn a_singular_matrix_has_the_determinant_zero_and_no_solution() {
    let mut random = Random::new(2);
    for (n, rank) in (2..=6).flat_map(|n| [(n, 1), (n, n - 1)]) {
        let a = product(
            &random.of_class(Class::NonZero, n, rank, 2),
            &random.of_class(Class::NonZero, rank, n, 2),
        );
        let (a, b) = (setting("A", &a), setting("b", &random.of_class(Class::NonZero, n, 1, 5)));
        for method in ROBUST {
            let kind = run(method, &[&a, &b]).breakdown.map(|breakdown| breakdown.kind);
            assert_eq!(kind, Some(BreakdownKind::Singular), "{method} {a} {b}");
        }
        for method in [
            "determinant-gauss pivot=partial",
            "determinant-gauss pivot=complete form=columns",
            "givens-elimination",
            "householder-elimination",
        ] {
            let trace = run(method, &[&a]);
            assert_law("det = 0", &trace, &trace, &format!("{method} {a}"));
        }
    }
}

#[test]
fn every_partition_gives_the_same_factors_and_inverse() {
    let mut random = Random::new(3);
    for blocks in ["1 1", "2 1", "1 3", "1 2 2", "3 1 2", "2 4"] {
        let n = blocks.split(' ').map(|size| size.parse::<usize>().unwrap()).sum();
        let (a, blocks) =
            (setting("A", &random.of_class(Class::Dominant, n, n, 3)), format!("blocks={blocks}"));
        let compact = run("block-gauss scheme=compact", &[&a, &blocks]);
        for law in ["L U = A", "L = other_L", "U = other_U", "det = det(A)"] {
            assert_law(
                law,
                &run("block-gauss", &[&a, &blocks]),
                &compact,
                &format!("{a} {blocks}"),
            );
        }
        let forms: &[&str] = match blocks.matches(' ').count() {
            1 => &["compact", "leading", "trailing", "four-inverses"],
            _ => &["compact"],
        };
        for form in forms {
            let trace = run(&format!("block-inverse form={form}"), &[&a, &blocks]);
            assert_law("A inverse = I", &trace, &trace, &format!("{form} {a} {blocks}"));
        }
    }
}
