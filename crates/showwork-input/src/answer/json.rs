//! `{"cells": {"b[1,2]": "3/2"}, "results": {"x": "1/2 3"}}`.

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::value::RawValue;
use showwork_trace::{Phrase, Text, phrase};

use super::{Answer, Named, Step};

/// Raw values, so that a bare number keeps the digits that it was written with.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Stored<'a> {
    #[serde(borrow)]
    cells: Option<IndexMap<String, &'a RawValue>>,
    #[serde(borrow)]
    results: Option<IndexMap<String, &'a RawValue>>,
    /// Row operations and matrices, where the student chooses the operations.
    #[serde(borrow)]
    steps: Option<Vec<&'a RawValue>>,
}

pub fn read(text: &str) -> Result<Answer, Phrase> {
    let fault = |error: serde_json::Error| phrase!("input.json", error = Text(error));
    let Stored { cells, results, steps } = serde_json::from_str(text).map_err(fault)?;
    if cells.is_none() && results.is_none() && steps.is_none() {
        let keys: IndexMap<String, &RawValue> = serde_json::from_str(text).map_err(fault)?;
        if let Some(key) = keys.keys().next() {
            return Err(crate::marking::unknown_key(key, "JSON", &["cells", "results", "steps"]));
        }
    }
    let named =
        |(name, value): (String, &RawValue)| Named { name, written: as_text(value, 0).into() };
    let step = |step: &RawValue| {
        let text = as_text(step, 0);
        if super::RowOperation::is_one(&text) { Step::Operations(text) } else { Step::Matrix(text) }
    };
    Ok(Answer {
        named: [cells, results].into_iter().flatten().flatten().map(named).collect(),
        steps: steps.into_iter().flatten().map(step).collect(),
        ..Answer::default()
    })
}

/// A list becomes a row with `&` after each entry, and a list of lists one such line for each.
fn as_text(value: &RawValue, depth: usize) -> String {
    let raw = value.get();
    match serde_json::from_str::<Vec<&RawValue>>(raw) {
        Ok(items) if depth < 2 => {
            let ending = |item: &RawValue| if item.get().starts_with('[') { "\n" } else { " & " };
            items.into_iter().map(|item| as_text(item, depth + 1) + ending(item)).collect()
        }
        _ if raw == "null" => String::new(),
        _ => serde_json::from_str(raw).unwrap_or_else(|_| raw.to_owned()),
    }
}
