//! What is not work earns nothing.

use serde_json::{Value as Json, json};
use showwork_grade::{Marker, Report};
use showwork_input::{Answer, Asked};
use showwork_methods::Method;
use showwork_number::Number;
use showwork_tests::samples::describe;
use showwork_tests::student::{table_cells, tables_as_csv};
use showwork_tests::{in_words, sure};
use showwork_trace::{Cell, Datum, Equivalence, Output, Role, Trace};

fn marked(marker: &Marker, answer: String) -> Report {
    sure(marker.mark(&sure(Answer::from_bytes(answer.as_bytes()))))
}

/// The key's tables with `guess` of its row and column in each blank.
fn guessed(key: &Trace, guess: impl Fn(usize, usize) -> usize) -> String {
    tables_as_csv(key, |cell, i, j| match key.record(cell) {
        Some(record) if record.role != Role::Given => guess(i, j).to_string(),
        _ => String::new(),
    })
}

pub fn guessed_tables(method: &'static Method) {
    for (task, key) in super::solved(method, &[3], 6) {
        let (marker, what) = (sure(Marker::new(&task)), describe(&task.problem));
        // A guess that is nearly the key cannot be told from work with a slip.
        let is_beyond_guessing = |cell: &&Cell| {
            let value = key.value(**cell).number.as_integer();
            !value.is_some_and(|value| (0..=2).contains(&value))
        };
        if table_cells(&key).iter().filter(is_beyond_guessing).count() < 2 {
            continue;
        }
        let constants = [0, 1, 2].map(|value| guessed(&key, |_, _| value));
        for sheet in constants.into_iter().chain([guessed(&key, |i, j| usize::from(i == j))]) {
            let report = marked(&marker, sheet);
            assert!(report.score.is_zero(), "{what}\n{}", in_words(&report));
        }
    }
}

/// Numbers of three digits in the shape of `output`, each written after `prefix`.
fn invented(output: &Output, prefix: &str) -> Json {
    let number = |i: usize, j: usize| {
        format!("{prefix}{}", 101 + (i * i * 271 + j * 433 + i * j * 97) % 890)
    };
    match &output.datum {
        Datum::Scalar(_) => json!(number(1, 1)),
        Datum::Matrix(rows) => {
            let row = |i: usize| (0..rows[i].len()).map(|j| number(i, j)).collect::<Json>();
            (0..rows.len()).map(row).collect()
        }
        datum => (0..datum.cells().len()).map(|i| number(i, 0)).collect(),
    }
}

/// Large or scaled down, and whether or not the working is asked.
pub fn wrong_results_alone(method: &'static Method) {
    for (mut task, key) in super::solved(method, &[3], 6) {
        // Almost any vectors are a basis of the whole space, or complete one.
        let is_anything = |output: &Output| match (&output.equivalence, &output.datum) {
            (Equivalence::Span | Equivalence::Spans(_), Datum::Matrix(rows)) => {
                rows.len() == rows[0].len()
            }
            _ => method.id == "sum-intersection",
        };
        let outputs = key
            .outputs
            .iter()
            .filter(|output| !output.datum.cells().is_empty() && !is_anything(output));
        for (asked, prefix) in
            [(Asked::Table, "7"), (Asked::Results, "7"), (Asked::Results, "0.0000")]
        {
            task.marking.ask = Some(asked);
            let results: serde_json::Map<_, _> = outputs
                .clone()
                .map(|output| (output.name.clone(), invented(output, prefix)))
                .collect();
            let is_near_zero = |name: &str| {
                let cells = key.output(name).unwrap().datum.cells();
                let small = Number::ratio(1, 100);
                cells.iter().all(|&cell| key.value(cell).number.compare_modulus(&small).is_lt())
            };
            let results: serde_json::Map<_, _> = results
                .into_iter()
                .filter(|(name, _)| prefix == "7" || !is_near_zero(name))
                .collect();
            let report =
                marked(&sure(Marker::new(&task)), json!({ "results": results }).to_string());
            assert!(report.score.is_zero(), "{}\n{}", describe(&task.problem), in_words(&report));
        }
    }
}
