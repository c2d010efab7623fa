//! The value of one key, read as its parameter's kind asks.

use showwork_methods::{Argument, Kind, Parameter, Problem, Size};
use showwork_number::{Typed, normalize};
use showwork_trace::{Count, Phrase, phrase};

use super::Files;
use crate::array::{Array, Purpose, Shape, thousands};
use crate::file::{in_file, read_file};
use crate::grid::{Grid, Written};
use crate::text::{decode, excerpt, latin};

pub fn read(
    problem: &Problem,
    parameter: &Parameter,
    text: &str,
    files: &Files,
) -> Result<Argument, Phrase> {
    Ok(match parameter.kind {
        Kind::Matrix(..) | Kind::Vector(_) | Kind::Sides(_) => {
            Argument::Array(array(problem, parameter, text, files, |_| Ok(None))?.rows)
        }
        Kind::Scalar | Kind::Positive => Argument::Scalar(Written::from(text).number()?),
        Kind::Expressions(_) => {
            let pieces = text.split([';', '\n']).map(str::trim).filter(|piece| !piece.is_empty());
            Argument::Word(pieces.map(normalize).collect::<Vec<_>>().join("; "))
        }
        Kind::Count(_) => Argument::Count(count(text)?),
        Kind::Partition(_) | Kind::Indices(_) => {
            let pieces = text
                .split(|c: char| c.is_whitespace() || ",;&[]()".contains(c))
                .filter(|piece| !piece.is_empty());
            Argument::Counts(pieces.map(count).collect::<Result<_, _>>()?)
        }
        Kind::Choice(_) => {
            Argument::Word(latin(text.trim()).to_lowercase().replace(['_', ' '], "-"))
        }
        Kind::Letters(_) => {
            Argument::Word(latin(&text.to_uppercase()).split_whitespace().collect())
        }
        Kind::Flag => match text.trim().to_lowercase().as_str() {
            "true" | "yes" | "1" | "да" => Argument::Flag(true),
            "false" | "no" | "0" | "нет" => Argument::Flag(false),
            _ => return Err(phrase!("input.not-a-flag", text = excerpt(text))),
        },
    })
}

pub fn count(text: &str) -> Result<usize, Phrase> {
    // A count has no decimals, so `1,000` is a thousand.
    let mark = [',', '.'].into_iter().find(|&mark: &char| thousands::is_grouped(text.trim(), mark));
    let typed = Typed::read(&text.replace(|c: char| Some(c) == mark, "")).ok();
    let whole =
        typed.filter(|_| mark != Some('.')).and_then(|typed| typed.value.number.as_integer());
    whole
        .and_then(|whole| usize::try_from(whole).ok())
        .ok_or_else(|| phrase!("input.not-a-count", text = excerpt(text)))
}

/// An array from `text`, or from the file that it names. `special` may claim the text first.
pub fn array(
    problem: &Problem,
    parameter: &Parameter,
    text: &str,
    files: &Files,
    special: impl FnOnce(&str) -> Result<Option<Array>, Phrase>,
) -> Result<Array, Phrase> {
    let known = |size: Size| problem.resolve(size).map(|(size, _)| size);
    let shape = match parameter.kind {
        Kind::Matrix(rows, columns) if rows == columns && rows != Size::Any => {
            Shape::Square(known(rows))
        }
        Kind::Matrix(rows, columns) => Shape::Matrix { rows: known(rows), columns: known(columns) },
        Kind::Sides(length) => Shape::Sides(known(length)),
        Kind::Vector(length) => Shape::Vector(known(length)),
        _ => Shape::Vector(None),
    };
    let from_text = |text: &str, shape: Shape, purpose: Purpose| {
        special(text)?.map_or_else(|| Array::from_text(text, shape, purpose), Ok)
    };
    let Some(name) = text.trim().strip_prefix('@') else {
        return from_text(text, shape, Purpose::Input);
    };
    let numbered = name
        .rsplit_once('#')
        .and_then(|(name, column)| Some((name, column.parse::<usize>().ok()?)));
    let (name, shape, purpose) = match numbered {
        Some((name, _)) => (name, Shape::Matrix { rows: None, columns: None }, Purpose::Column),
        None => (name, shape, Purpose::Input),
    };
    let Files::Under(folder) = files else { return Err(phrase!("input.no-files")) };
    let path = folder.join(name);
    let bytes = read_file(&path)?;
    let array = match Grid::is_workbook(&bytes) {
        true => Grid::from_workbook(&bytes).and_then(|sheets| {
            // A sheet of notes may come before the numbers.
            let has_numbers =
                |sheet: &Grid| sheet.cells().any(|cell: &Written| cell.number().is_ok());
            let first = sheets.iter().position(has_numbers).unwrap_or(0);
            Array::from_sheet(sheets.into_iter().nth(first).unwrap_or_default(), shape, purpose)
        }),
        false => decode(&bytes).and_then(|text| from_text(&text, shape, purpose)),
    };
    let array = match numbered {
        Some((_, number)) => array.and_then(|table: Array| column(&table, number)),
        None => array,
    };
    array.map_err(|cause| in_file(&path, cause))
}

/// The column of `table` with this `number`, counted from 1.
fn column(table: &Array, number: usize) -> Result<Array, Phrase> {
    let entry =
        |(i, row): (usize, &Vec<Typed>)| match number.checked_sub(1).and_then(|j| row.get(j)) {
            Some(entry) => Ok(vec![entry.clone()]),
            None => Err(phrase!(
                "input.no-column",
                number = Count(number),
                row = Count(i + 1),
                width = Count(row.len())
            )),
        };
    Ok(Array {
        rows: table.rows.iter().enumerate().map(entry).collect::<Result<_, _>>()?,
        bar: None,
    })
}
