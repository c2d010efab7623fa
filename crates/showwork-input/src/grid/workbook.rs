//! xlsx and ods. A formula counts by the value stored with it.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::{Data, Ods, Reader, Xlsx};
use showwork_number::{Rounding, Value};
use showwork_trace::{Count, Phrase, Text, phrase};

use super::{Grid, MOST_CELLS, Written};
use crate::file::MEBIBYTE;

const LARGEST_UNPACKED: usize = 64 * MEBIBYTE;

/// Spreadsheets show no more digits than this. Beyond them, the stored binary fraction differs from
/// the decimal that was typed.
const SPREADSHEET_DIGITS: u32 = 15;

/// The cells that are not empty, by row and column.
type Cells = BTreeMap<(u32, u32), Written>;

pub fn read(bytes: &[u8]) -> Result<Vec<Grid>, Phrase> {
    let sheets = if inspect(bytes)? { open_document(bytes)? } else { office_open_xml(bytes)? };
    sheets.into_iter().filter(|cells| !cells.is_empty()).map(arrange).collect()
}

fn damaged(error: impl ToString) -> Phrase {
    phrase!("file.damaged", error = Text(error))
}

/// Refuses an archive that unpacks without bound, and tells whether it is an ods file.
fn inspect(bytes: &[u8]) -> Result<bool, Phrase> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let limit = showwork_number::raised(LARGEST_UNPACKED);
    let mut room = limit as u64;
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).map_err(damaged)?.take(room + 1);
        let size = io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
        room = room
            .checked_sub(size)
            .ok_or_else(|| phrase!("file.too-large", limit = Count(limit / MEBIBYTE)))?;
    }
    Ok(archive.index_for_name("content.xml").is_some())
}

/// Reads cell by cell, so that one stray cell far away does not make a vast table.
fn office_open_xml(bytes: &[u8]) -> Result<Vec<Cells>, Phrase> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for name in workbook.sheet_names() {
        let Ok(mut reader) = workbook.worksheet_cells_reader(&name) else { continue };
        let mut cells = Cells::new();
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            cells.extend(
                written(&cell.get_value().clone().into())
                    .map(|written| (cell.get_position(), written)),
            );
        }
        drop(reader);
        // A program that writes formulas without working them out stores no value.
        if let Ok(mut reader) = workbook.worksheet_cells_reader(&name) {
            while let Some(cell) = reader.next_formula().map_err(damaged)? {
                if !cell.get_value().is_empty() {
                    cells
                        .entry(cell.get_position())
                        .or_insert_with(|| format!("={}", cell.get_value()).into());
                }
            }
        }
        sheets.push(cells);
    }
    Ok(sheets)
}

fn open_document(bytes: &[u8]) -> Result<Vec<Cells>, Phrase> {
    let mut workbook = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
    let cells = |range: calamine::Range<Data>| {
        range
            .used_cells()
            .filter_map(|(i, j, data)| Some(((i as u32, j as u32), written(data)?)))
            .collect()
    };
    Ok(workbook.worksheets().into_iter().map(|(_, range)| cells(range)).collect())
}

fn written(data: &Data) -> Option<Written> {
    let written: Written = match data {
        Data::Float(number) => decimal(*number).into(),
        Data::DateTime(placed) => {
            let (year, month, day, ..) = placed.to_ymd_hms_milli();
            Written { text: format!("{year}-{month:02}-{day:02}"), date: Some([day, month]) }
        }
        other => other.to_string().into(),
    };
    (!written.is_empty()).then_some(written)
}

fn decimal(number: f64) -> String {
    let shortest = format!("{number:e}")
        .parse::<Value>()
        .map(|value| Rounding::Digits(SPREADSHEET_DIGITS).round(&value).number);
    shortest
        .ok()
        .and_then(|number| showwork_number::Decimal::exact(&number))
        .map_or_else(|| number.to_string(), |decimal| decimal.to_string())
}

/// Leaves out the empty rows, and the empty columns on the left.
fn arrange(cells: Cells) -> Result<Grid, Phrase> {
    let left = cells.keys().map(|&(_, column)| column).min().unwrap_or(0);
    let (mut rows, mut size) = (BTreeMap::<u32, Vec<Written>>::new(), 0);
    for ((row, column), written) in cells {
        let (row, column) = (rows.entry(row).or_default(), (column - left) as usize);
        size += column + 1 - row.len();
        if size > MOST_CELLS {
            return Err(phrase!("file.too-many-cells", limit = Count(MOST_CELLS)));
        }
        row.resize(column, Written::default());
        row.push(written);
    }
    Ok(Grid(rows.into_values().collect()))
}
