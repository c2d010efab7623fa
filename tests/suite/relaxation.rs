//! Relaxation converges where theory says that it must, and as fast.

use showwork_methods::Class;
use showwork_number::{Number, Rounding};
use showwork_tests::laws::{
    assert_law, assert_nearly, between_two_and_ten, has_warning, number, run, setting,
};
use showwork_tests::samples::Random;
use showwork_tests::student::Student;
use showwork_tests::{in_words, mark, sure, task};
use showwork_trace::{BreakdownKind, Datum, Event, Trace};

#[test]
fn each_reaches_the_solution_on_its_class() {
    let dominant = ["jacobi", "gauss-seidel", "fixed-point prepare=diagonal"];
    let definite = [
        "fixed-point prepare=norm upper=200",
        "gauss-seidel",
        "sor omega=1/2",
        "sor omega=3/2",
        "southwell",
        "southwell rule=gauss",
        "southwell rule=seidel",
        "residual-relaxation",
        "residual-relaxation rule=greedy",
        "block-gauss-seidel",
    ];
    let mut random = Random::new(1);
    for n in 1..=4 {
        for (class, methods) in
            [(Class::Dominant, &dominant[..]), (Class::PositiveDefinite, &definite)]
        {
            let a = setting("A", &random.of_class(class, n, n, 5));
            let b = setting("b", &random.of_class(Class::NonZero, n, 1, 5));
            for method in methods {
                let trace = run(method, &[&a, &b, "tolerance=1e-7", "digits=14"]);
                assert_nearly(4, "A x = b", &trace, &trace, &format!("{method} {a} {b}"));
            }
        }
    }
}

#[test]
fn youngs_factor_gives_the_spectral_radius_that_it_promises() {
    let mut random = Random::new(2);
    for n in 2..=5 {
        let a = setting("A", &between_two_and_ten(&mut random, n));
        let (young, seidel) = (
            run("optimal-omega omegas=1/2", &[&a]),
            run("iteration-convergence process=gauss-seidel", &[&a]),
        );
        assert_nearly(15, "seidel_radius = other_radius", &young, &seidel, &a);
        let under = run("iteration-convergence process=sor omega=1/2", &[&a]);
        assert_nearly(15, "radii = other_radius", &young, &under, &a);
        assert!(number(&young, "radius").compare(&number(&seidel, "radius")).is_lt(), "{a}");
    }
}

#[test]
fn seidel_converges_on_a_symmetric_matrix_just_when_it_is_definite() {
    let mut random = Random::new(3);
    let mut verdicts = Vec::new();
    for n in [2, 3, 4].repeat(4) {
        let mut a = random.of_class(Class::Symmetric, n, n, 3);
        (0..n).for_each(|i| a[i][i] = a[i][i].abs() + 2);
        let a = setting("A", &a);
        let test = run("iteration-convergence process=gauss-seidel", &[&a]);
        let converges = test.output("converges").unwrap().datum == Datum::from("yes");
        let failure = run("cholesky", &[&a]).breakdown.map(|breakdown| breakdown.kind);
        assert_eq!(failure, (!converges).then_some(BreakdownKind::NotPositiveDefinite), "{a}");
        verdicts.push(converges);
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}

#[test]
fn a_factor_of_one_and_blocks_of_one_are_seidels_sweeps() {
    let mut random = Random::new(4);
    let a = setting("A", &random.of_class(Class::Dominant, 4, 4, 3));
    let b = setting("b", &random.of_class(Class::NonZero, 4, 1, 5));
    let inputs = [&a, &b, "iterations=3"];
    let seidel = run("gauss-seidel", &inputs);
    let by_blocks = run("block-gauss-seidel", &[&inputs[..], &["blocks=1 1 1 1"]].concat());
    for other in [run("sor", &inputs), by_blocks] {
        assert_law("x = other_x", &seidel, &other, &a);
    }
}

/// What was set against the tolerance at each step.
fn measures(trace: &Trace) -> Vec<Number> {
    let steps = trace.working_and_verification().0.iter();
    let measured = steps.filter_map(|placed| match placed.event {
        Event::Residual { norm, .. } => Some(trace.value(norm).number.clone()),
        _ => None,
    });
    measured.collect()
}

#[test]
fn marking_follows_a_student_whose_rounding_moves_the_last_step() {
    let student = Student { rounding: Some(Rounding::Places(4)), ..Student::default() };
    let mut shifts = Vec::new();
    for (method, options) in [
        ("jacobi", &[][..]),
        ("sor", &["omega=1.1"]),
        ("southwell", &[]),
        ("residual-relaxation", &[]),
        ("chebyshev", &["lower=5", "upper=14"]),
        ("gradient-descent", &[]),
        ("minimal-residual", &[]),
    ] {
        let with = |rule: &str| {
            task(method, &[&["A=7 2 1; 2 9 -3; 1 -3 11", "b=50 40 30", rule], options].concat())
        };
        let counted = with("iterations=4").problem;
        let exact = measures(&sure(counted.solve()));
        let rounded = measures(&student.work(&counted).unwrap());
        for (exact, rounded) in exact.iter().zip(&rounded).skip(1).filter(|(a, b)| a != b) {
            // The two fall on either side of this tolerance.
            let between =
                Rounding::Digits(12).decimal(&(&(exact + rounded) * &Number::ratio(1, 2)));
            let task = with(&format!("tolerance={between}"));
            let (key, work) = (sure(task.problem.solve()), student.work(&task.problem).unwrap());
            shifts.push(measures(&work).len().cmp(&measures(&key).len()));
            for answer in [student.json(&work), student.csv(&work)] {
                let report = mark(&task, answer);
                assert!(report.score.is_one(), "{method} {between}\n{}", in_words(&report));
            }
        }
    }
    assert!(shifts.iter().any(|shift| shift.is_lt()) && shifts.iter().any(|shift| shift.is_gt()));
}

#[test]
fn stopping_before_the_tolerance_is_met_costs_marks() {
    let with = |rule: &str| task("sor", &["A=7 2 1; 2 9 -3; 1 -3 11", "b=50 40 30", rule]);
    let hasty = sure(with("iterations=2").problem.solve());
    let report = mark(&with("tolerance=0.001"), Student::default().json(&hasty));
    assert!(!report.score.is_one(), "{}", in_words(&report));
}

#[test]
fn a_run_that_diverges_says_so_within_a_few_steps() {
    let warns = |method: &str| {
        let trace = run(method, &["A=2 3; 3 2", "b=1 2", "iterations=8"]);
        has_warning(&trace, "iteration.growing")
    };
    for method in ["jacobi", "sor", "southwell", "richardson omega=1", "chebyshev lower=1 upper=5"]
    {
        assert!(warns(method), "{method}");
    }
    assert!(!warns("residual-relaxation"));
}
