//! Generated problems: what a teacher can ask of them, and that they are friendly.

use showwork_generate::{Generator, VariantRequest};
use showwork_input::Task;
use showwork_tests::{english, sure};
use showwork_trace::{Datum, Event, Phrase, Trace};

fn generate(method: &str, settings: &[&str], seed: usize) -> Result<Task, Phrase> {
    let pairs =
        settings.iter().filter_map(|setting| setting.split_once('=')).chain([("method", method)]);
    let order = VariantRequest::new(
        pairs.map(|(key, value)| (key.to_owned(), value.to_owned())).collect(),
    )?;
    Ok(Generator::new(order)?.variant(&seed.to_string())?.task)
}

fn traces(method: &str, settings: &[&str]) -> Vec<Trace> {
    (0..3).map(|seed| sure(sure(generate(method, settings, seed)).problem.solve())).collect()
}

#[test]
fn the_working_of_a_direct_method_has_only_short_fractions() {
    for (method, size) in [
        ("gauss", 4),
        ("lu-pivot", 4),
        ("cholesky", 4),
        ("inverse-gauss-jordan", 4),
        ("qr-householder", 3),
    ] {
        for trace in traces(method, &[&format!("size={size}")]) {
            for record in &trace.cells[..trace.working_cells()] {
                let text = record.value.number.to_string();
                let is_short =
                    |part: &str| part.parse::<i64>().is_ok_and(|whole| whole.abs() < 100);
                assert!(text.split('/').all(is_short), "{method}: {} = {text}", record.name);
            }
        }
    }
}

#[test]
fn an_iteration_converges_visibly_in_the_steps_asked() {
    for trace in [traces("jacobi", &["iterations=5"]), traces("power", &["iterations=5"])].concat()
    {
        let measures: Vec<_> =
            showwork_methods::measures(&trace).map(|(_, measure)| &measure.number).collect();
        assert_eq!(trace.output("iterations").unwrap().datum, Datum::Count(5));
        assert!((measures[measures.len() - 1] * &5.into()).compare(measures[0]).is_lt());
    }
}

#[test]
fn a_problem_has_what_its_method_is_about() {
    for trace in traces("jordan-form", &[]) {
        let matrix = trace.output("J").unwrap().datum.cells();
        assert!([1, 5].iter().any(|&above| trace.value(matrix[above]).number.is_one()));
    }
    for trace in traces("normal-modes", &["size=3"]) {
        let squares = trace.output("eigenvalues").unwrap().datum.cells();
        let [first, last] = [squares[0], squares[2]].map(|cell| trace.value(cell));
        assert!(first != last && first.number.as_integer().is_some());
    }
}

#[test]
fn a_demand_shows_in_the_trace() {
    let result = |trace: &Trace, name: &str| trace.result_json(&trace.output(name).unwrap().datum);
    for trace in traces("gauss", &["pivot=partial", "demand=row-swap"]) {
        assert!(trace.events.iter().any(|placed| matches!(placed.event, Event::RowSwap { .. })));
    }
    for trace in traces("rref", &["size=4", "demand=rank=2"]) {
        assert_eq!(trace.output("rank").unwrap().datum, Datum::Count(2));
    }
    for (demand, kind) in
        [("demand=free-variable", "infinite"), ("demand=no-solution", "inconsistent")]
    {
        assert!(
            traces("gauss-jordan", &[demand]).iter().all(|trace| result(trace, "kind") == kind)
        );
    }
    for trace in traces("danilevsky", &["demand=double-eigenvalue"]) {
        let values = result(&trace, "eigenvalues");
        assert!(
            values[0] == values[1] || values[1] == values[2] || values[0] == values[2],
            "{values}"
        );
    }
    for trace in traces("eigen", &["demand=complex-eigenvalues"]) {
        assert!(result(&trace, "eigenvalues").to_string().contains('i'));
    }
}

#[test]
fn a_demand_that_cannot_be_met_is_refused_with_its_reason() {
    let refusals = [
        ("gauss", "demand=row-swap", "exchanges no rows"),
        ("rref", "demand=rank=7", "no matrix of that rank"),
        ("lu", "demand=double-eigenvalue", "says nothing of it"),
        ("lu", "demand=nice", "is not a demand"),
        ("lu", "size=99", "from 2 to 12"),
        ("lu", "recipes=3", "newer showwork"),
    ];
    for (method, setting, reason) in refusals {
        let message = english().say(&generate(method, &[setting], 0).unwrap_err());
        assert!(message.contains(reason), "{setting}: {message}");
    }
}
