//! The factorisations that take any matrix, on every shape and rank.

use showwork_methods::Class;
use showwork_tests::laws::{assert_law, run, setting};
use showwork_tests::samples::{Random, product};

#[test]
fn the_svd_and_the_pseudoinverse_hold_at_every_rank() {
    let mut random = Random::new(1);
    let svd = ["U S V' = A", "U' U = I", "V' V = I", "rank = rank(A)"];
    let penrose =
        ["A pinv A = A", "pinv A pinv = pinv", "(A pinv)' = A pinv", "(pinv A)' = pinv A"];
    for (m, n) in [(1, 1), (1, 4), (3, 2), (2, 5), (4, 4), (6, 3), (5, 6)] {
        for rank in 1..=m.min(n) {
            let (left, right) = (
                random.of_class(Class::NonZero, m, rank, 2),
                random.of_class(Class::NonZero, rank, n, 2),
            );
            let a = setting("A", &product(&left, &right));
            for (method, laws) in [("svd", svd), ("pseudoinverse", penrose)] {
                let trace = run(method, &[&a]);
                laws.iter()
                    .for_each(|law| assert_law(law, &trace, &trace, &format!("{method} {a}")));
            }
        }
    }
}
