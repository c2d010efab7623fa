//! The value of one key, read as its parameter's kind asks.

use showwork_methods::{Argument, Kind, Parameter, Problem, Size};
use showwork_number::Typed;
use showwork_trace::{Phrase, phrase};

use super::Files;
use crate::array::{Array, Shape, read_array};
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
        Kind::Flag => match text.trim().to_lowercase().as_str() {
            "true" | "yes" | "1" | "да" => Argument::Flag(true),
            "false" | "no" | "0" | "нет" => Argument::Flag(false),
            _ => return Err(phrase!("input.not-a-flag", text = excerpt(text))),
        },
    })
}

pub fn count(text: &str) -> Result<usize, Phrase> {
    let whole = Typed::read(text).ok().and_then(|typed| typed.value.number.as_integer());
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
    let from_text = |text: &str| special(text)?.map_or_else(|| read_array(text, shape), Ok);
    let Some(name) = text.trim().strip_prefix('@') else { return from_text(text) };
    let Files::Under(folder) = files else { return Err(phrase!("input.no-files")) };
    let path = folder.join(name);
    let bytes = read_file(&path)?;
    let array = match Grid::is_workbook(&bytes) {
        true => Grid::from_workbook(&bytes).and_then(|sheets| {
            Array::from_sheet(sheets.into_iter().next().unwrap_or_default(), shape)
        }),
        false => decode(&bytes).and_then(|text| from_text(&text)),
    };
    array.map_err(|cause| in_file(&path, cause))
}
