//! The trace as JSON, and back.

mod ids;
pub(crate) mod value;

use std::borrow::Cow;

use serde::de::Error as _;
use serde::{Deserialize, Serialize};
use serde_json::{Error, Map, Value as Json, json};
use showwork_number::{Decimal, FALLBACK_DIGITS, Number, Rounding, Value};

use crate::cell::{Cell, Formula, Record, Role};
use crate::event::{Decision, Event, PlacedEvent};
use crate::halt::Breakdown;
use crate::name::Name;
use crate::output::{Datum, Input, Output};
use crate::plot::Plot;
use crate::table::Table;
use crate::trace::Trace;

/// The version of the trace's JSON.
pub const FORMAT: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Stored<'a> {
    format: u32,
    method: Cow<'a, str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    places: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    digits: Option<u32>,
    input_places: u32,
    index_base: usize,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unknowns: Vec<String>,
    inputs: Cow<'a, [Input]>,
    cells: Vec<StoredCell>,
    events: Cow<'a, [PlacedEvent]>,
    decisions: Cow<'a, [Decision]>,
    tables: Cow<'a, [Table]>,
    plots: Cow<'a, [Plot]>,
    /// The cells that hold each result; `results` has their values.
    outputs: Cow<'a, [Output]>,
    results: Map<String, Json>,
    breakdown: Option<Breakdown>,
    /// The `caution` events, as sentences.
    cautions: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct StoredCell {
    id: Name,
    role: Role,
    value: String,
    formula: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    approximate: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    folded: bool,
}

impl Trace {
    /// `cautions` are the trace's own, in the reader's language.
    pub fn to_json(&self, cautions: Vec<String>) -> Result<String, Error> {
        self.with_ids(|| {
            serde_json::to_string_pretty(&Stored {
                inputs: self.inputs.as_slice().into(),
                cells: self.cells.iter().map(|record| self.store(record)).collect(),
                events: self.events.as_slice().into(),
                decisions: self.decisions.as_slice().into(),
                tables: self.tables.as_slice().into(),
                plots: self.plots.as_slice().into(),
                outputs: self.outputs.as_slice().into(),
                ..self.summary(cautions)
            })
        })
    }

    /// The JSON with the results, the breakdown and the cautions, but none of the working.
    pub fn answer_to_json(&self, cautions: Vec<String>) -> Result<String, Error> {
        let write = || serde_json::to_string_pretty(&self.summary(cautions));
        // Only a breakdown refers to cells, and the ids of a large run take time to make.
        if self.breakdown.is_some() { self.with_ids(write) } else { write() }
    }

    pub fn from_json(text: &str) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Listing {
            format: u32,
            cells: Vec<StoredCell>,
        }
        let Listing { format, cells } = serde_json::from_str(text)?;
        if format != FORMAT {
            return Err(Error::custom(format!(
                "the trace has format {format}, and this version reads {FORMAT}"
            )));
        }
        ids::with_ids(cells.iter().map(|cell| cell.id.to_string()).collect(), || {
            Self::restore(serde_json::from_str(text)?)
        })
    }

    /// A cell's value in the syntax of problem files.
    pub fn value_text(&self, cell: Cell) -> String {
        self.record(cell)
            .map_or_else(|| self.value(cell).number.to_string(), |record| self.text_of(record))
    }

    fn text_of(&self, record: &Record) -> String {
        let Value { number, approximate } = &record.value;
        let fixed = self.rounding.filter(|_| record.role != Role::Given && !record.folded);
        let decimals = if *approximate {
            let rounding = fixed.unwrap_or(Rounding::Digits(FALLBACK_DIGITS));
            number.to_decimals(|part| Some(rounding.decimal(part)))
        } else if self.rounding.is_some() || self.input_places > 0 {
            number.to_decimals(|part: &Number| Decimal::exact(part))
        } else {
            None
        };
        decimals.unwrap_or_else(|| number.to_string())
    }

    fn with_ids<T>(&self, call: impl FnOnce() -> T) -> T {
        ids::with_ids(self.cells.iter().map(|record| record.name.to_string()).collect(), call)
    }

    fn summary(&self, cautions: Vec<String>) -> Stored<'_> {
        let (places, digits) = match self.rounding {
            Some(Rounding::Places(places)) => (Some(places), None),
            Some(Rounding::Digits(digits)) => (None, Some(digits)),
            None => (None, None),
        };
        Stored {
            format: FORMAT,
            method: self.method.as_str().into(),
            title: self.title.clone(),
            places,
            digits,
            input_places: self.input_places,
            index_base: self.index_base,
            unknowns: self.unknowns.clone(),
            results: self
                .outputs
                .iter()
                .map(|output| (output.name.clone(), self.result_json(&output.datum)))
                .collect(),
            breakdown: self.breakdown.clone(),
            cautions,
            ..Stored::default()
        }
    }

    /// A result as the trace's `results` holds it.
    pub fn result_json(&self, datum: &Datum) -> Json {
        let number = |&cell: &Cell| json!((cell != Cell::BLANK).then(|| self.value_text(cell)));
        let list = |cells: &Vec<Cell>| cells.iter().map(number).collect::<Json>();
        match datum {
            Datum::Scalar(cell) => number(cell),
            Datum::Vector(cells) | Datum::List(cells) | Datum::Polynomial(cells) => list(cells),
            Datum::Matrix(rows) => rows.iter().map(list).collect(),
            Datum::Count(count) => count.to_string().into(),
            Datum::Counts(counts) => counts.iter().map(usize::to_string).collect(),
            Datum::Indices(indices) => {
                indices.iter().map(|index| (index.0 + 1).to_string()).collect()
            }
            Datum::Word(word) => word.as_str().into(),
        }
    }

    fn store(&self, record: &Record) -> StoredCell {
        let reference = |cell: &Cell| format!("{{{}}}", ids::id_of(*cell).unwrap_or_default());
        StoredCell {
            id: record.name.clone(),
            role: record.role,
            value: self.text_of(record),
            formula: record.formula.as_ref().map(|formula| formula.to_text(&reference)),
            approximate: record.value.approximate,
            folded: record.folded,
        }
    }

    fn restore(stored: Stored) -> Result<Self, Error> {
        let cells = stored
            .cells
            .into_iter()
            .enumerate()
            .map(restore_cell)
            .collect::<Result<Vec<_>, _>>()?;
        let in_range = |placed: &PlacedEvent| {
            placed.after <= cells.len()
                && !matches!(placed.event, Event::Table { table } if table >= stored.tables.len())
        };
        if !stored.events.iter().all(in_range)
            || !stored.events.is_sorted_by_key(|placed| placed.after)
        {
            return Err(Error::custom(
                "an event refers to a cell or a table that the trace does not have",
            ));
        }
        Ok(Self {
            method: stored.method.into(),
            title: stored.title,
            rounding: stored.places.map(Rounding::Places).or(stored.digits.map(Rounding::Digits)),
            input_places: stored.input_places,
            index_base: stored.index_base,
            unknowns: stored.unknowns,
            inputs: stored.inputs.into(),
            cells,
            events: stored.events.into(),
            decisions: stored.decisions.into(),
            tables: stored.tables.into(),
            plots: stored.plots.into(),
            outputs: stored.outputs.into(),
            breakdown: stored.breakdown,
        })
    }
}

fn restore_cell((position, stored): (usize, StoredCell)) -> Result<Record, Error> {
    let unreadable = |what: &str| Error::custom(format!("cannot read the {what} of {}", stored.id));
    let earlier =
        |id: &str| ids::cell_of(id).filter(|cell| cell.position().is_some_and(|at| at < position));
    let formula = stored.formula.map(|text| Formula::parse(&text, &earlier)).transpose();
    let value: Value = stored.value.parse().map_err(|_| unreadable("value"))?;
    Ok(Record {
        value: Value { approximate: stored.approximate, ..value },
        formula: formula.map_err(|_| unreadable("formula"))?,
        role: stored.role,
        folded: stored.folded,
        name: stored.id,
    })
}
