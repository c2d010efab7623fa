//! What must hold of every method in the registry. `cargo test --test conformance NAME` runs one.

mod marking;
mod no_work;
mod pages;
mod slips;
mod stored;
mod traces;
mod variants;

use libtest_mimic::{Arguments, Trial};
use showwork_input::{Marking, Task};
use showwork_methods::Method;
use showwork_tests::samples::{Random, sample};
use showwork_trace::Trace;

type Check = fn(&'static Method);

const CHECKS: [(&str, Check); 13] = [
    ("reference_cases", traces::reference_cases),
    ("formulas_and_identities", traces::formulas_and_identities),
    ("awkward_inputs", traces::awkward_inputs),
    ("renders", pages::renders),
    ("key_scores_one", marking::key_scores_one),
    ("worksheets", marking::worksheets),
    ("one_slip", marking::one_slip),
    ("other_correct_tables", marking::other_correct_tables),
    ("guessed_tables", no_work::guessed_tables),
    ("wrong_results_alone", no_work::wrong_results_alone),
    ("variants", variants::stay_as_they_were),
    ("stored_answers", stored::answers_keep_full_marks),
    ("stored_values", stored::values_stay),
];

fn main() {
    let trial = |method: &'static Method, (name, check): (&str, Check)| {
        Trial::test(format!("{}::{name}", method.id), move || {
            check(method);
            Ok(())
        })
    };
    let mut trials: Vec<Trial> = showwork_methods::methods()
        .flat_map(|method| CHECKS.map(|check| trial(method, check)))
        .collect();
    trials.push(Trial::test("diagnosis_of_seeded_slips", || {
        slips::measure();
        Ok(())
    }));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

/// The method's example, and the random problems of these orders that it solves in a short table.
fn solved(method: &'static Method, orders: &[usize], bound: i64) -> Vec<(Task, Trace)> {
    const LARGEST: usize = 1500;
    let mut random = Random::new(bound as u64);
    let mut random = |order| {
        let attempts = (0..6).map(|_| {
            let mut problem = sample(method, order, bound, &mut random);
            if method.parameter("iterations").is_some_and(|parameter| problem.applies(parameter))
                && order % 2 == 1
            {
                problem.arguments.insert("iterations", showwork_methods::Argument::Count(4));
            }
            problem.budget.cells = LARGEST;
            let trace = problem.solve().ok().filter(|trace| trace.breakdown.is_none())?;
            problem.budget = Default::default();
            Some((Task { problem, marking: Marking::default() }, trace))
        });
        attempts.flatten().next()
    };
    let example = showwork_tests::exercise(method.id);
    let trace = showwork_tests::sure(example.problem.solve());
    [(example, trace)].into_iter().chain(orders.iter().filter_map(|&order| random(order))).collect()
}
