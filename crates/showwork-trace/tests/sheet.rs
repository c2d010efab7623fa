use showwork_number::{Number, Rounding, Value};
use showwork_trace::*;

fn sheet(arithmetic: Arithmetic) -> Sheet<'static> {
    Sheet::new(Trace::default(), arithmetic, Budget::default())
}

fn refusal<T: std::fmt::Debug>(outcome: Outcome<T>) -> String {
    let Err(Halt::Refusal(reason)) = outcome else { panic!("not refused: {outcome:?}") };
    reason.key.into()
}

#[test]
fn ids_count_from_one_and_read_back() {
    let (i, m) = (1, 2);
    for (name, id) in
        [(name!(rho), "rho"), (name!(a[i, 2].m), "a[2,3].2"), (name!(x_bar[0](7)), "x_bar[1](7)")]
    {
        assert_eq!((name.to_string().as_str(), id.parse()), (id, Ok(name)));
    }
    for bad in ["", "a[0]", "a[1,2,3,4]", "a[1", "1a", "a b"] {
        assert!(bad.parse::<Name>().is_err(), "{bad}");
    }
}

#[test]
fn structural_constants_leave_no_terms() {
    let mut sheet = sheet(Arithmetic::Exact);
    let a = sheet.given("a", 3).unwrap();
    assert_eq!((a * Cell::ONE - Cell::ZERO * a) / Cell::ONE, a.into());
    assert_eq!(sheet.write("z", a * Cell::ZERO), Ok(Cell::ZERO));
}

#[test]
fn fixed_precision_rounds_cells_but_not_inputs_or_folds() {
    let mut sheet = sheet(Arithmetic::FixedPrecision(Rounding::Places(2)));
    let a = sheet.given("a", Number::ratio(3001, 1000)).unwrap();
    let m = sheet.write("m", 1 / a).unwrap();
    let inner =
        sheet.folded(name!(inverse), phrase!("t.t"), |sheet| sheet.write("m", 1 / m)).unwrap();
    let trace = sheet.finish(Ok(())).unwrap();
    assert_eq!([a, m, inner].map(|cell| trace.value_text(cell)), ["3.001", "0.33", "100/33"]);
    assert_eq!(trace.record(inner).unwrap().name.to_string(), "inverse/m");
}

#[test]
fn exactness_ends_once_and_noise_counts_as_zero() {
    let mut sheet = sheet(Arithmetic::Exact);
    let a = sheet.given("a", "1+sqrt(2)".parse::<Value>().unwrap()).unwrap();
    let root = sheet.write("r", a.sqrt()).unwrap();
    let noise = sheet.write("n", (root * root - a) / a).unwrap();
    assert_eq!(sheet.value(noise), &Value::approximately(0));
    let trace = sheet.finish(Ok(())).unwrap();
    assert_eq!(trace.value_text(root), "1.55377397403003730734415895306");
    assert_eq!(
        trace.events,
        [PlacedEvent { event: Event::ExactnessEnded { cell: root }, after: 2 }]
    );
}

fn square_repeatedly(sheet: &mut Sheet, times: usize) -> Outcome<Cell> {
    let start = sheet.given("x", Number::ratio(2, 3))?;
    (0..times).try_fold(start, |x, k| sheet.write(name!(x(k)), x * x))
}

#[test]
fn only_an_open_ended_iteration_rounds_for_size() {
    let mut finite = sheet(Arithmetic::Exact);
    let last = square_repeatedly(&mut finite, 8).unwrap();
    assert!(!finite.value(last).approximate);
    let mut endless = sheet(Arithmetic::Exact);
    endless.begin_iterating();
    let last = square_repeatedly(&mut endless, 8).unwrap();
    assert!(endless.value(last).approximate);
    let mut strict = sheet(Arithmetic::Strict);
    strict.begin_iterating();
    assert_eq!(refusal(square_repeatedly(&mut strict, 8)), "sheet.not-exact");
}

#[test]
fn the_budget_stops_a_runaway() {
    let run = |budget: Budget| {
        refusal(square_repeatedly(&mut Sheet::new(Trace::default(), Arithmetic::Exact, budget), 99))
    };
    assert_eq!(run(Budget::default()), "sheet.too-long");
    assert_eq!(run(Budget { cells: 5, ..Budget::default() }), "sheet.too-many-cells");
    assert_eq!(run(Budget { digits_in_all: 100, ..Budget::default() }), "sheet.too-many-digits");
}

#[test]
fn a_division_by_zero_keeps_the_cells_before_it() {
    let mut sheet = sheet(Arithmetic::Exact);
    let zero = sheet.given("a", 0).unwrap();
    let outcome = sheet.write("b", 1 / zero).map(drop);
    let trace = sheet.finish(outcome).unwrap();
    assert_eq!(
        (trace.cells.len(), trace.breakdown.as_ref().unwrap().kind),
        (1, BreakdownKind::Degenerate)
    );
    assert_eq!(Trace::from_json(&trace.to_json(Vec::new()).unwrap()).unwrap(), trace);
}

#[test]
fn a_damaged_trace_is_refused() {
    let cell = r#"{"id": "a", "role": "computed", "value": "1", "formula": "{a}"}"#;
    for (text, cause) in [
        (r#"{"format": 2, "cells": []}"#.to_owned(), "format 2"),
        (format!(r#"{{"format": 1, "cells": [{cell}]}}"#), "formula of a"),
        (
            r#"{"format": 1, "cells": [], "events": [{"kind": "table", "table": 0, "after": 0}]}"#
                .to_owned(),
            "an event",
        ),
    ] {
        assert!(Trace::from_json(&text).unwrap_err().to_string().contains(cause), "{text}");
    }
}
