//! Practice: a worksheet whose every entry is marked as it is typed.

use std::collections::HashMap;

use http::StatusCode;
use minijinja::context;
use serde_json::{Value as Json, json};
use showwork_grade::worksheet::Tag;
use showwork_grade::{CellMark, Marker, Report, ResultMark};
use showwork_input::Answer;
use showwork_methods::Working;
use showwork_render::{Format, HintWriter, Style};
use showwork_trace::{Cell, Name, Stage, Trace};

use crate::context::{PageContext, PageResult};
use crate::message::Response;
use crate::solving::fresh;

/// An address without a problem redirects to one with a fresh problem, so that a reload keeps it.
pub fn page(cx: &PageContext) -> PageResult {
    let (method, settings) = (cx.method()?, cx.settings());
    if settings.is_empty() {
        return Ok(cx.redirect("practice", &fresh(method)?));
    }
    let marker = Marker::new(&cx.task(&settings)?)?;
    let worksheet = marker.worksheet(None)?;
    let content = context! {
        id => method.id,
        sheet => cx.fragment(&cx.renderer.worksheet(&worksheet, false, &Style::default())?)?,
        stamp => worksheet.stamp.to_string(),
        is_free_road => worksheet.is_row_reduction,
        solution => cx.link(&format!("/method/{}", method.id), &settings),
    };
    cx.page(StatusCode::OK, "practice", &cx.name_of(method), content)
}

/// Marks the worksheet in the body. The notes are keyed by `TAG COLUMN`, `TAG` or a cell's id.
pub fn marks(cx: &PageContext) -> PageResult {
    let marked = || {
        let task = cx.task(&cx.settings())?;
        let (marker, answer) = (Marker::new(&task)?, Answer::from_bytes(cx.body)?);
        let report = marker.mark(&answer)?;
        let writer = cx.renderer.hint_writer(&report, &Style::default(), Format::Html);
        let mut notes = serde_json::Map::new();
        let is_row_reduction = task.problem.method.working == Working::RowOperations;
        let has_begun = report.cells.iter().any(|mark: &CellMark| !mark.typed.is_empty());
        if has_begun || !is_row_reduction {
            notes.extend(cell_notes(&report, &writer));
        }
        notes.extend(report.results.iter().map(|mark: &ResultMark| {
            let note = json!({
                "verdict": mark.verdict.word(),
                "remark": writer.remark(mark.verdict, mark.remark.as_ref()),
                "hints": [writer.result_hint(mark, marker.key())],
            });
            (format!("result {}", mark.name), note)
        }));
        let onward = if has_begun { marker.onward(&report) } else { Some(marker.key().clone()) };
        let operation = onward
            .filter(|_| is_row_reduction)
            .map(|onward: Trace| writer.operation_hints(&onward));
        Ok(json!({"finished": report.score.is_one(), "notes": notes, "operation": operation}))
    };
    let json: Json =
        marked().unwrap_or_else(|cause| json!({"error": cx.renderer.say_in(&cause, Format::Html)}));
    Ok(Response::new(StatusCode::OK, "application/json", json.to_string()))
}

fn cell_notes(report: &Report, writer: &HintWriter) -> Vec<(String, Json)> {
    let trace = report.layout.as_ref().unwrap_or(&report.trace);
    let mut places: HashMap<&Name, Vec<String>> = HashMap::new();
    for (table, rows) in trace.working_tables().into_iter().map(|table| &table.rows).enumerate() {
        for (row, entries) in rows.iter().enumerate() {
            for (column, record) in entries
                .iter()
                .enumerate()
                .filter_map(|(j, entry)| Some((j, trace.record(entry.cell)?)))
            {
                places
                    .entry(&record.name)
                    .or_default()
                    .push(format!("{} {column}", Tag::Row { table, row }));
            }
        }
    }
    let places_of = |name: &Name| match (
        places.get(name),
        name.symbol(),
        name.stage(),
        name.indices().collect::<Vec<usize>>().as_slice(),
    ) {
        (Some(places), ..) => places.clone(),
        (_, "operation", Stage::Iterate(step), _) => {
            vec![Tag::Operation(step as usize).to_string()]
        }
        (_, "place", _, &[table, row, column]) => {
            vec![format!("{} {column}", Tag::Row { table, row })]
        }
        _ => vec![name.to_string()],
    };
    let notes = |mark: &CellMark| {
        let record = mark.cell.and_then(|cell: Cell| report.trace.record(cell));
        let operands = record
            .into_iter()
            .flat_map(|record| record.operands())
            .filter_map(|cell: Cell| report.trace.record(cell));
        let note = json!({
            "verdict": mark.verdict.word(),
            "remark": writer.remark(mark.verdict, mark.diagnosis.as_ref().map(|diagnosis| &diagnosis.explanation)),
            "hints": writer.hints(mark),
            "order": mark.cell.and_then(Cell::position).filter(|_| mark.counts),
            "sources": operands.flat_map(|record| places_of(&record.name)).collect::<Vec<String>>(),
        });
        places_of(&mark.name).into_iter().map(move |place: String| (place, note.clone()))
    };
    // A cell that is left blank earns nothing in a row reduction and has no mark, but needs its hints.
    let unmarked = (0..report.trace.working_cells())
        .map(Cell::at)
        .filter_map(|cell: Cell| CellMark::unwritten(&report.trace, cell));
    let unmarked: Vec<CellMark> = unmarked.collect();
    unmarked.iter().chain(&report.cells).flat_map(notes).collect()
}
