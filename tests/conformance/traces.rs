use std::collections::HashSet;

use showwork_methods::identity::{Identity, Quantity, Unevaluated};
use showwork_methods::{Argument, Kind, Method};
use showwork_number::{FALLBACK_DIGITS, Number, Rounding, Typed, power_of_ten};
use showwork_render::{Format, Style};
use showwork_tests::samples::{Random, describe, sample};
use showwork_tests::{cases, english, page, sure};
use showwork_trace::{Arithmetic, Cell, ResultRole, Role, Trace};

pub fn reference_cases(method: &'static Method) {
    for case in cases::of(method) {
        let trace = sure(case.task.problem.solve());
        assert_eq!(case.faults(&trace), [""; 0], "{}", case.name);
        assert_sound(&trace, &case.name);
    }
}

/// Ids are unique, and each formula gives its value from earlier cells.
fn assert_sound(trace: &Trace, what: &str) {
    let mut names = HashSet::new();
    for (position, record) in trace.cells.iter().enumerate() {
        let name = &record.name;
        assert!(names.insert(name), "{name} stands twice in {what}");
        assert_eq!(
            record.formula.is_none(),
            matches!(record.role, Role::Given | Role::Quoted),
            "{name} in {what}"
        );
        let Some(formula) = &record.formula else { continue };
        assert!(
            record.operands().iter().all(|cell| cell.position() < Some(position)),
            "{name} in {what}"
        );
        let value = formula.evaluate(&|cell: &Cell| trace.value(*cell)).unwrap();
        let rounding =
            trace.rounding.filter(|_| !record.folded).unwrap_or(Rounding::Digits(FALLBACK_DIGITS));
        let is_noise = record.value.approximate && record.value.number.is_zero();
        assert!(
            value.number == record.value.number
                || rounding.round(&value).number == record.value.number
                || is_noise,
            "{name} in {what}"
        );
    }
}

pub fn formulas_and_identities(method: &'static Method) {
    let mut random = Random::new(1);
    let mut used = HashSet::new();
    let example = showwork_tests::exercise(method.id).problem;
    let random: Vec<_> = (1..=6)
        .flat_map(|order| [order; 4])
        .map(|order| sample(method, order, 6, &mut random))
        .collect();
    for (at, mut problem) in [example].into_iter().chain(random).enumerate() {
        problem.budget.cells = 12_000;
        let Ok(trace) = problem.solve() else { continue };
        let what = describe(&problem);
        assert_sound(&trace, &what);
        if at < 12 {
            let json = trace.to_json(Vec::new()).unwrap();
            let again = Trace::from_json(&json).unwrap().to_json(Vec::new()).unwrap();
            assert_eq!(
                again.lines().zip(json.lines()).find(|(again, first)| again != first),
                None,
                "{what}"
            );
        }
        if trace.breakdown.is_some() || trace.rounding.is_some() {
            continue;
        }
        assert!(
            trace.outputs.iter().any(|output| output.role == ResultRole::Answer),
            "{what} has no answer"
        );
        for text in method.identities {
            let identity = Identity::read(text).unwrap();
            let [defect, size] = match identity.defect(&|name| Quantity::of(&trace, name)) {
                _ if !identity.applies(&trace)
                    || (identity.in_the_limit && trace.input("iterations").is_some()) =>
                {
                    continue;
                }
                Err(Unevaluated::Absent(_)) => continue,
                outcome => {
                    outcome.unwrap_or_else(|_| panic!("the sizes in {text} do not fit in {what}"))
                }
            };
            let allowed: Number = match trace.cells.iter().any(|record| record.value.approximate) {
                _ if identity.in_the_limit => power_of_ten(-2).into(),
                true => power_of_ten(-15).into(),
                false => 0.into(),
            };
            assert!(
                defect.compare(&(&allowed * &size)).is_le(),
                "{text} is out by {} in {what}",
                Rounding::Digits(3).decimal(&defect)
            );
            used.insert(text);
        }
    }
    assert_eq!(
        method.identities.iter().find(|text| !used.contains(text)),
        None,
        "no sample tests this identity"
    );
}

/// Zeros, huge entries, surds and complex numbers end in a page or a refusal, never in a panic.
pub fn awkward_inputs(method: &'static Method) {
    let (mut random, renderer) = (Random::new(2), english());
    let pools = [
        &["0"][..],
        &["1"],
        &["0", "0", "1", "-1"],
        &["1e30", "1e-30", "3"],
        &["sqrt(2)", "1", "-sqrt(3)"],
        &["i", "1", "2-i"],
    ];
    for (at, pool) in pools.into_iter().flat_map(|pool| [pool; 3]).enumerate() {
        let mut problem = sample(method, 1 + at % 3, 6, &mut random);
        for (key, argument) in &mut problem.arguments {
            match (argument, method.parameter(key).unwrap().kind) {
                (Argument::Array(rows), _) => rows
                    .iter_mut()
                    .flatten()
                    .for_each(|entry| *entry = Typed::read(random.pick(pool).unwrap()).unwrap()),
                (Argument::Scalar(scalar), Kind::Scalar) => {
                    *scalar = Typed::read(random.pick(pool).unwrap()).unwrap()
                }
                _ => {}
            }
        }
        problem.arithmetic = [
            Arithmetic::Exact,
            Arithmetic::FixedPrecision(Rounding::Places(1)),
            Arithmetic::FixedPrecision(Rounding::Places(2)),
        ][random.below(3)];
        problem.budget.cells = 600;
        let outcome = std::panic::catch_unwind(|| problem.solve())
            .unwrap_or_else(|_| panic!("in {}", describe(&problem)));
        let said = match outcome {
            Ok(trace) => page(&renderer, &trace, &Style::default(), Format::Text),
            Err(refusal) => sure(renderer.try_say(&refusal)),
        };
        assert!(!said.is_empty());
    }
}
