//! The descents reach their limits, agree where theory says so, and keep within their rates.

use showwork_methods::Class;
use showwork_tests::laws::{
    assert_law, assert_nearly, between_two_and_ten, has_warning, number, run, setting,
};
use showwork_tests::samples::Random;

fn system(random: &mut Random, n: usize) -> [String; 2] {
    [
        setting("A", &random.of_class(Class::PositiveDefinite, n, n, 5)),
        setting("b", &random.of_class(Class::NonZero, n, 1, 5)),
    ]
}

#[test]
fn each_descent_reaches_the_solution() {
    let mut random = Random::new(1);
    for n in 1..=4 {
        let [a, b] = system(&mut random, n);
        for method in [
            "steepest-descent",
            "steepest-descent omega=0.8 refresh=3",
            "minimal-residual",
            "gradient-descent",
            "s-step-descent",
            "s-step-descent scheme=a-minimal",
            "s-step-descent scheme=moments",
        ] {
            let trace = run(method, &[&a, &b, "digits=14"]);
            assert_nearly(5, "A x = b", &trace, &trace, &format!("{method} {a} {b}"));
        }
    }
}

#[test]
fn an_iteration_of_s_steps_is_so_many_of_conjugate_gradients() {
    let mut random = Random::new(2);
    for (n, s) in [(1, 1), (3, 1), (3, 2), (3, 3), (4, 3), (5, 5)] {
        let [a, b] = system(&mut random, n);
        let gradients = run("conjugate-gradient", &[&a, &b, &format!("iterations={s}")]);
        for scheme in ["cg", "a-minimal", "moments", "roots"] {
            let method = format!("s-step-descent iterations=1 s={s} scheme={scheme}");
            let trace = run(&method, &[&a, &b]);
            assert_law("x = other_x", &trace, &gradients, &format!("{method} {a} {b}"));
        }
    }
}

#[test]
fn the_error_keeps_within_the_promised_bound() {
    let mut random = Random::new(3);
    for (n, s) in [(3, 1), (4, 1), (4, 2), (5, 2), (6, 3)] {
        let a = between_two_and_ten(&mut random, n);
        // The solution is the first axis, so the error function begins at a₁₁ = 6.
        let b = setting("b", &a.iter().map(|row| vec![row[0]]).collect());
        let (a, options) = (setting("A", &a), format!("s={s} iterations=2"));
        let rate = run(&format!("descent-rate lower=2 upper=10 f0=6 {options}"), &[]);
        let trace = run(&format!("s-step-descent {options}"), &[&a, &b]);
        let x = trace.output("x").unwrap().datum.cells();
        let mut room = &number(&rate, "error_bound") * &number(&rate, "error_bound");
        for (i, &cell) in x.iter().enumerate() {
            let error = &trace.value(cell).number - &i64::from(i == 0).into();
            room = &room - &(&error * &error);
        }
        assert!(room.sign().is_ge(), "{a} {options}");
    }
}

#[test]
fn each_ascent_reaches_an_end_of_the_spectrum() {
    let mut random = Random::new(4);
    for n in 2..=4 {
        let a = setting("A", &between_two_and_ten(&mut random, n));
        // An unreduced tridiagonal matrix has no eigenvector orthogonal to the first axis.
        let start = setting("x0", &random.matrix(n, 1, |_, i, _| (i == 0).into()));
        let all = run("lanczos", &[&a, &start]);
        let values = all.output("eigenvalues").unwrap().datum.cells();
        for (which, end) in [("largest", values[0]), ("smallest", values[n - 1])] {
            for method in [
                "rayleigh-gradient",
                "rayleigh-gradient step=constant",
                "restarted-lanczos",
                "restarted-lanczos s=1 basis=krylov",
            ] {
                let method = format!("{method} which={which} tolerance=1e-9 digits=24");
                let found = number(&run(&method, &[&a, &start]), "eigenvalue");
                let miss = &(&found - &all.value(end).number) * &1_000_000.into();
                assert!(miss.compare_modulus(&1.into()).is_lt(), "{method} {a}");
            }
        }
    }
}

#[test]
fn one_step_of_karush_is_the_best_gradient_step() {
    let mut random = Random::new(5);
    for n in 3..=5 {
        let a = setting("A", &random.of_class(Class::Symmetric, n, n, 5));
        let best = run("rayleigh-gradient iterations=2", &[&a]);
        for basis in ["lanczos", "krylov"] {
            let karush = run(&format!("restarted-lanczos s=1 iterations=2 basis={basis}"), &[&a]);
            assert_nearly(18, "x = other_x", &karush, &best, &a);
        }
    }
}

#[test]
fn rounding_errors_are_not_taken_into_the_basis() {
    // The start lies in an invariant plane, so the third vector is zero but for rounding.
    let inputs = ["A=2 1 0 0; 1 3 1 0; 0 1 3 1; 0 0 1 2", "x0=1 0.7 0.7 1", "digits=8"];
    let trace = run("restarted-lanczos iterations=2", &inputs);
    assert_nearly(5, "A eigenvector = eigenvalue eigenvector", &trace, &trace, "");
}

#[test]
fn a_run_ends_normally_when_its_places_are_used_up() {
    let inputs = ["A=2 1 0; 1 3 1; 0 1 4", "b=1 2 1", "places=4"];
    for method in
        ["steepest-descent", "minimal-residual", "s-step-descent", "s-step-descent scheme=moments"]
    {
        let trace = run(method, &inputs);
        assert!(has_warning(&trace, "gradient.places-used-up"), "{method}");
        assert_nearly(2, "A x = b", &trace, &trace, method);
    }
}
