//! The finite iterations end on the exact solution within n steps.

use showwork_methods::Class;
use showwork_tests::laws::{assert_law, run, setting};
use showwork_tests::samples::Random;
use showwork_trace::Datum;

#[test]
fn each_ends_on_the_exact_solution() {
    let definite = [
        "lanczos",
        "lanczos scheme=two-term",
        "bi-lanczos",
        "a-minimal-iterations",
        "a-biorthogonal",
        "conjugate-directions",
        "conjugate-gradient",
    ];
    let regular = [
        "a-minimal-iterations form=ata",
        "a-minimal-iterations form=aat",
        "conjugate-gradient form=cgnr",
        "conjugate-gradient form=cgne",
        "column-orthogonalization",
        "row-orthogonalization",
    ];
    let mut random = Random::new(1);
    for n in 1..=6 {
        for (class, methods) in
            [(Class::PositiveDefinite, &definite[..]), (Class::FullRank, &regular)]
        {
            let (a, b) = (
                setting("A", &random.of_class(class, n, n, 3)),
                setting("b", &random.of_class(Class::Any, n, 1, 5)),
            );
            for method in methods {
                let trace = run(method, &[&a, &b]);
                assert_law("A x = b", &trace, &trace, &format!("{method} {a} {b}"));
            }
        }
    }
}

#[test]
fn conjugate_gradients_need_no_more_steps_than_there_are_distinct_eigenvalues() {
    let mut random = Random::new(2);
    for n in 2..=6 {
        // A multiple of I plus a matrix of rank one has two.
        let u = random.of_class(Class::NonZero, n, 1, 3);
        let a =
            setting("A", &random.matrix(n, n, |_, i, j| u[i][0] * u[j][0] + 2 * i64::from(i == j)));
        let trace = run(
            "conjugate-gradient",
            &[&a, &setting("b", &random.of_class(Class::NonZero, n, 1, 5))],
        );
        assert_law("A x = b", &trace, &trace, &a);
        assert!(matches!(trace.output("iterations").unwrap().datum, Datum::Count(1 | 2)), "{a}");
    }
}
