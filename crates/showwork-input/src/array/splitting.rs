//! The ways to split lines into entries.

use showwork_number::Typed;
use showwork_trace::Phrase;

use super::delimiters::delimited;
use super::spaces::{Signs, at_spaces, words};
use super::{Shape, brackets, thousands};
use crate::grid::{Grid, Written};

/// What separated the cells, which determines what a comma within a cell can mean.
#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    /// Spaces, commas or `&`, as a person puts them.
    Typed,
    /// Commas, under headings that are also separated by commas.
    Commas,
    Semicolons,
    /// A spreadsheet's own cells, tabs, or quotes.
    Cells,
}

#[derive(PartialEq)]
pub struct Split {
    pub grid: Grid,
    pub separator: Separator,
}

type Splits = Result<Vec<Split>, Phrase>;
type Splitter = fn(&[String], Shape, Signs) -> Splits;

/// Each is tried only if none before it gave a reading of the expected shape.
pub const SPLITTERS: [Splitter; 3] = [usual, whole_cells, some_commas_decimal];

#[derive(Clone, Copy, PartialEq)]
enum Comma {
    Separator,
    Decimal,
}

fn typed(grid: Grid) -> Split {
    Split { grid, separator: Separator::Typed }
}

fn usual(lines: &[String], shape: Shape, signs: Signs) -> Splits {
    if let Some(split) = delimited(lines)? {
        return Ok(vec![split]);
    }
    let rows: Vec<&str> = lines.iter().flat_map(|line: &String| line.split(';')).collect();
    let split =
        |comma: Comma| typed(Grid(rows.iter().map(|row| entries(row, comma, signs)).collect()));
    let has_point = rows.iter().any(|row| between_digits(row, '.').next().is_some());
    let inner_commas = |row: &&&str| between_digits(row, ',').next().is_some();
    let spaced = rows.iter().filter(inner_commas).any(|row| {
        entries(row, Comma::Decimal, signs).iter().filter(|entry| entry.text != "|").count() > 1
            && row.trim().contains([' ', '\t'])
    });
    let has_both = rows.iter().any(|row| {
        entries(row, Comma::Decimal, signs).len() > 1 && !row.trim().contains([' ', '\t'])
    });
    let is_one_number = |cell: &Written| {
        let whole = cell.text.split('.').next().unwrap_or_default();
        cell.text.matches(',').count() < 2 || thousands::is_grouped(whole, ',')
    };
    let mut splits = match () {
        _ if !rows.iter().any(|row| inner_commas(&row)) || has_both => {
            vec![split(Comma::Separator)]
        }
        _ if spaced && split(Comma::Decimal).grid.cells().all(is_one_number) => {
            vec![split(Comma::Decimal)]
        }
        _ if has_point => vec![split(Comma::Separator)],
        _ => vec![split(Comma::Separator), split(Comma::Decimal)],
    };
    // Between tabs, `1 1/2` is as likely one number as two.
    if lines.iter().all(|line: &String| line.trim().contains('\t')) {
        splits.extend(whole_cells(lines, shape, signs)?);
    }
    // In `1 2, 3 4` the comma may end a row.
    if let ([row], Shape::Matrix { .. } | Shape::Square(_)) = (&rows[..], shape) {
        let ends_row = |at: usize, c: char| c == ',' && row[at + 1..].starts_with(' ');
        let parted: Vec<Vec<Written>> = brackets::split(row, ends_row)
            .into_iter()
            .map(|row: &str| entries(row, Comma::Decimal, signs))
            .collect();
        let is_row = |row: &Vec<Written>| {
            row.len() > 1
                && row.iter().all(|cell: &Written| !cell.text.starts_with(char::is_alphabetic))
        };
        splits.extend((parted.len() > 1 && parted.iter().all(is_row)).then(|| typed(Grid(parted))));
    }
    Ok(splits)
}

/// Only tabs or semicolons separate entries, which may then hold spaces, as `1 3/4` and `1 000` do.
fn whole_cells(lines: &[String], _: Shape, _: Signs) -> Splits {
    let text = lines.join("\n");
    let (delimiter, separator) = match () {
        _ if text.contains('\t') => (b'\t', Separator::Cells),
        _ => (b';', Separator::Typed),
    };
    let holds_two_numbers =
        |cell: &Written| cell.text.contains(" -") && at_spaces(&cell.text).len() > 1;
    let grid = Grid::from_delimited(&text, delimiter)?;
    let is_refused = delimited(lines)?.is_some() || grid.cells().any(holds_two_numbers);
    Ok(if is_refused { Vec::new() } else { vec![Split { grid, separator }] })
}

/// `1,5,2` for two numbers: the decimal commas are the first that can be, or the last.
fn some_commas_decimal(lines: &[String], shape: Shape, _: Signs) -> Splits {
    let ([line], Shape::Vector(Some(length)) | Shape::Sides(Some(length))) = (lines, shape) else {
        return Ok(Vec::new());
    };
    let pieces: Vec<&str> = line.split(',').collect();
    let is_whole = |piece: &str| piece.trim().parse::<i64>().is_ok();
    let can_join = |at: usize| {
        is_whole(pieces[at])
            && pieces[at + 1].starts_with(|c: char| c.is_ascii_digit())
            && is_whole(pieces[at + 1])
    };
    let reading = |order: Vec<usize>| {
        let mut joined = std::collections::BTreeSet::new();
        for at in order {
            let is_free = !joined.contains(&(at + 1)) && !joined.contains(&at.wrapping_sub(1));
            if joined.len() + length < pieces.len() && is_free && can_join(at) {
                joined.insert(at);
            }
        }
        let text: String = pieces
            .iter()
            .enumerate()
            .flat_map(|(at, piece)| [*piece, if joined.contains(&at) { "." } else { "," }])
            .collect();
        typed(Grid(vec![text.split(',').map(Written::from).collect()]))
    };
    Ok(vec![
        reading((0..pieces.len() - 1).collect()),
        reading((0..pieces.len() - 1).rev().collect()),
    ])
}

fn between_digits(text: &str, mark: char) -> impl Iterator<Item = usize> {
    let is_digit = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    text.match_indices(mark)
        .map(|(at, _)| at)
        .filter(move |&at| is_digit(at.wrapping_sub(1)) && is_digit(at + 1))
}

fn entries(row: &str, comma: Comma, signs: Signs) -> Vec<Written> {
    let decimal: Vec<usize> =
        if comma == Comma::Decimal { between_digits(row, ',').collect() } else { Vec::new() };
    let pieces = brackets::split(row, |at, c| c == ',' && decimal.binary_search(&at).is_err());
    let piece = |piece: &str| {
        // Where commas separate the entries, one within brackets is not decimal either.
        let is_listed = pieces.len() > 1;
        let spaced = (is_listed && comma == Comma::Separator).then(|| with_spaced_commas(piece));
        let piece = spaced.as_deref().unwrap_or(piece);
        let parts = words(piece, if is_listed { Signs::Join } else { signs });
        // Mathematica's `2 Sqrt[2]`, between commas, is a product.
        let is_product = is_listed
            && parts.iter().skip(1).all(|part| part.starts_with(char::is_alphabetic))
            && Typed::read(piece).is_ok();
        if is_product || (parts.is_empty() && is_listed) { vec![piece.to_owned()] } else { parts }
    };
    pieces.iter().copied().flat_map(piece).map(Written::from).collect()
}

/// With a space after each comma, so that none is read as a decimal one.
pub fn with_spaced_commas(text: &str) -> String {
    text.replace(", ", ",").replace(',', ", ")
}
