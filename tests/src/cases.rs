//! The reference cases in `cases/`: problems, most of them the manuals' own, with their figures.
//!
//! A value agrees when |got − want| ≤ tolerance·max(1, |want|). `results` are named results, perhaps
//! `up_to` a scale, a sign or an order. Each of `rows` stands in this order in one row or column of
//! a table, and each of `values` in some cell.

use std::path::Path;

use serde_json::Value as Json;
use showwork_input::Task;
use showwork_methods::Method;
use showwork_number::{Number, Value};
use showwork_trace::{Cell, Trace};

pub struct Case {
    pub name: String,
    pub task: Task,
    expected: Json,
}

pub fn of(method: &Method) -> Vec<Case> {
    let families = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("cases"))
        .expect("the folder of cases");
    let file = families.flatten().find_map(|family| {
        std::fs::read_to_string(family.path().join(format!("{}.json", method.id))).ok()
    });
    let cases: Vec<Json> =
        serde_json::from_str(&file.unwrap_or_else(|| panic!("{} has no cases", method.id)))
            .expect("a list of cases");
    let case = |expected: Json| {
        let settings: Vec<String> = expected["problem"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(key, value)| format!("{key}={}", text(value)))
            .collect();
        let task = crate::task(method.id, &settings.iter().map(String::as_str).collect::<Vec<_>>());
        Case { name: text(&expected["name"]), task, expected }
    };
    cases.into_iter().map(case).collect()
}

fn text(json: &Json) -> String {
    json.as_str().map_or_else(|| json.to_string(), str::to_owned)
}

fn number(json: &Json) -> Option<Number> {
    Some(text(json).parse::<Value>().ok()?.number)
}

fn list(json: &Json) -> &[Json] {
    json.as_array().map_or(&[], Vec::as_slice)
}

fn is_close(got: &Number, want: &Number, tolerance: &Number) -> bool {
    let scale = if want.compare_modulus(&1.into()).is_gt() { want.clone() } else { 1.into() };
    // The figures of an irrational number were worked out in floating point.
    let is_rational = got.as_rational().is_some() && want.as_rational().is_some();
    let floor = showwork_number::power_of_ten(-11).into();
    let tolerance =
        if !is_rational && tolerance.compare(&floor).is_lt() { &floor } else { tolerance };
    got == want || (got - want).compare_modulus(&(tolerance * &scale)).is_le()
}

fn is_same(got: &Json, want: &Json, tolerance: &Number) -> bool {
    match (got.as_array().zip(want.as_array()), number(got).zip(number(want))) {
        (Some((got, want)), _) => {
            got.len() == want.len()
                && got.iter().zip(want).all(|(got, want)| is_same(got, want, tolerance))
        }
        (_, Some((got, want))) => is_close(&got, &want, tolerance),
        _ => got == want,
    }
}

/// The columns of a matrix, or a vector as the only one.
fn columns(json: &Json) -> Vec<Vec<Number>> {
    let rows: Vec<&[Json]> = list(json)
        .iter()
        .map(|row| row.as_array().map_or(std::slice::from_ref(row), Vec::as_slice))
        .collect();
    (0..rows.first().map_or(0, |row| row.len()))
        .map(|j| rows.iter().filter_map(|row| number(row.get(j)?)).collect())
        .collect()
}

fn is_same_up_to(got: &Json, want: &Json, tolerance: &Number, equivalence: Option<&str>) -> bool {
    let is_multiple = |got: &Vec<Number>, want: &Vec<Number>| {
        let largest =
            (0..want.len()).rev().max_by(|&i, &j| want[i].compare_modulus(&want[j])).unwrap_or(0);
        let scale = got
            .get(largest)
            .and_then(|got| Value::from(want[largest].clone()).over(&got.clone().into()).ok());
        let factors: Vec<Number> = if equivalence == Some("sign") {
            vec![1.into(), (-1).into()]
        } else {
            Vec::from_iter(scale.map(|scale| scale.number))
        };
        got.len() == want.len()
            && factors.iter().any(|factor| {
                got.iter().zip(want).all(|(got, want)| is_close(&(got * factor), want, tolerance))
            })
    };
    match equivalence {
        None => is_same(got, want, tolerance),
        Some("order") => {
            let mut left = list(got).to_vec();
            list(want).iter().all(|want| {
                left.iter()
                    .position(|got| is_same(got, want, tolerance))
                    .map(|at| left.remove(at))
                    .is_some()
            }) && left.is_empty()
        }
        _ => {
            columns(got).len() == columns(want).len()
                && columns(got).iter().zip(&columns(want)).all(|(got, want)| is_multiple(got, want))
        }
    }
}

impl Case {
    /// What `trace` lacks.
    pub fn faults(&self, trace: &Trace) -> Vec<String> {
        let unpack = |item: &Json| {
            let tolerance = number(item.get("tolerance").unwrap_or(&self.expected["tolerance"]))
                .unwrap_or_else(|| 0.into());
            (item.get("values").unwrap_or(item).clone(), tolerance)
        };
        let mut faults = Vec::new();
        let breakdown = serde_json::json!(trace.breakdown.as_ref().map(|breakdown| breakdown.kind));
        if breakdown != self.expected["breakdown"] {
            faults.push(format!("the breakdown is {breakdown}"));
        }
        for (name, item) in self.expected["results"].as_object().into_iter().flatten() {
            let (got, (want, tolerance)) = (
                trace.output(name).map_or(Json::Null, |output| trace.result_json(&output.datum)),
                unpack(item),
            );
            if !is_same_up_to(&got, &want, &tolerance, item["up_to"].as_str()) {
                faults.push(format!("{name} is {got}, not {want}"));
            }
        }
        let lines = lines_of(trace);
        for (run, tolerance) in list(&self.expected["rows"]).iter().map(unpack) {
            let wanted: Vec<Number> = list(&run).iter().filter_map(number).collect();
            let holds = |line: &Vec<&Number>| {
                let mut line = line.iter();
                wanted.iter().all(|want| line.any(|got| is_close(got, want, &tolerance)))
            };
            faults.extend(
                (!lines.iter().any(holds)).then(|| format!("no row or column holds {run}")),
            );
        }
        for (value, tolerance) in list(&self.expected["values"]).iter().map(unpack) {
            let is_held = number(&value).is_some_and(|want| {
                trace.cells.iter().any(|record| is_close(&record.value.number, &want, &tolerance))
            });
            faults.extend((!is_held).then(|| format!("no cell holds {value}")));
        }
        faults
    }
}

fn lines_of(trace: &Trace) -> Vec<Vec<&Number>> {
    let numbers = |cells: Vec<Option<Cell>>| {
        cells.into_iter().flatten().map(|cell| &trace.value(cell).number).collect()
    };
    let mut lines = Vec::new();
    for table in &trace.tables {
        let (rows, columns, cell) =
            (0..table.rows.len(), 0..table.width(), |i: usize, j: usize| {
                table.entry(i, j).map(|entry| entry.cell)
            });
        lines.extend(rows.clone().map(|i| numbers(columns.clone().map(|j| cell(i, j)).collect())));
        lines.extend(columns.map(|j| numbers(rows.clone().map(|i| cell(i, j)).collect())));
    }
    lines
}
