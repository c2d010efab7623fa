//! The ways to cut lines into entries.

use showwork_number::Typed;
use showwork_trace::Phrase;

use super::Shape;
use crate::grid::{Grid, Written};

type Readings = Result<Vec<Grid>, Phrase>;

/// A tier is tried only if no reading of those before it has the expected shape.
pub const TIERS: [fn(&[String], Shape) -> Readings; 3] = [usual, whole_cells, some_commas_decimal];

#[derive(Clone, Copy, PartialEq)]
enum Comma {
    Separator,
    Decimal,
}

fn usual(lines: &[String], _: Shape) -> Readings {
    if lines.iter().any(|line| line.contains('"')) {
        return Ok(vec![Grid::from_csv(&lines.join("\n"))?]);
    }
    if lines.iter().any(|line| line.contains('&')) {
        return Ok(vec![Grid::from_delimited(&lines.join("\n"), b'&')?]);
    }
    // Within one of several lines a semicolon parts entries, as in a European CSV file.
    let is_csv = |line: &String| line.trim_end_matches([';', ' ']).contains(';');
    let data = || lines.iter().filter(|line| line.starts_with(|c: char| !c.is_alphabetic()));
    let european = lines.len() > 1
        && lines.iter().any(is_csv)
        && data().flat_map(|line| line.split(';')).all(|entry| at_spaces(entry).len() < 2);
    let rows: Vec<&str> = lines.iter().flat_map(|line| line.split(';')).collect();
    if european {
        return Ok(vec![Grid::from_delimited(&lines.join("\n"), b';')?]);
    }
    let grid = |comma: Comma| Grid(rows.iter().map(|row| entries(row, comma)).collect());
    let has_point = rows.iter().any(|row| between_digits(row, '.').next().is_some());
    let inner_commas = |row: &&&str| between_digits(row, ',').next().is_some();
    let spaced = rows.iter().filter(inner_commas).any(|row| {
        entries(row, Comma::Decimal).iter().filter(|entry| entry.text != "|").count() > 1
            && row.trim().contains([' ', '\t'])
    });
    let has_both = rows
        .iter()
        .any(|row| entries(row, Comma::Decimal).len() > 1 && !row.trim().contains([' ', '\t']));
    Ok(match () {
        _ if !rows.iter().any(|row| inner_commas(&row)) || has_both => vec![grid(Comma::Separator)],
        _ if spaced
            && grid(Comma::Decimal).cells().all(|cell| cell.text.matches(',').count() < 2) =>
        {
            vec![grid(Comma::Decimal)]
        }
        _ if has_point => vec![grid(Comma::Separator)],
        _ => vec![grid(Comma::Separator), grid(Comma::Decimal)],
    })
}

/// Only tabs or semicolons part entries, which may then hold spaces, as `1 3/4` and `1 000` do.
fn whole_cells(lines: &[String], _: Shape) -> Readings {
    let text = lines.join("\n");
    let delimiter =
        [b'\t', b';'].into_iter().find(|&delimiter| text.contains(char::from(delimiter)));
    let holds_two_numbers =
        |cell: &Written| cell.text.contains(" -") && at_spaces(&cell.text).len() > 1;
    let grid = Grid::from_delimited(&text, delimiter.unwrap_or(b'\t'))?;
    Ok(if grid.cells().any(holds_two_numbers) { Vec::new() } else { vec![grid] })
}

/// `1,5,2` for two numbers: the decimal commas are the first that can be, or the last.
fn some_commas_decimal(lines: &[String], shape: Shape) -> Readings {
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
        Grid(vec![text.split(',').map(Written::from).collect()])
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

fn entries(row: &str, comma: Comma) -> Vec<Written> {
    let decimal: Vec<usize> =
        if comma == Comma::Decimal { between_digits(row, ',').collect() } else { Vec::new() };
    let pieces = outside_brackets(row, |at, c| c == ',' && decimal.binary_search(&at).is_err());
    let piece = |piece: &str| {
        let parts = at_spaces(piece);
        // Mathematica's `2 Sqrt[2]`, between commas, is a product.
        let is_product = pieces.len() > 1
            && parts.iter().skip(1).all(|part| part.starts_with(char::is_alphabetic))
            && Typed::read(piece).is_ok();
        if is_product || (parts.is_empty() && pieces.len() > 1) {
            vec![piece.to_owned()]
        } else {
            parts
        }
    };
    pieces.iter().copied().flat_map(piece).map(Written::from).collect()
}

/// Splits at spaces as MATLAB does: `1 -2` is two numbers, and `1 - 2` is one.
pub fn at_spaces(text: &str) -> Vec<String> {
    const OPERATORS: [char; 9] = ['+', '-', '*', '/', '^', '·', '×', '⋅', '√'];
    let mut parts: Vec<String> = Vec::new();
    let text = text.replace('|', " | ");
    for word in outside_brackets(&text, |_, c| c.is_whitespace())
        .into_iter()
        .filter(|word| !word.is_empty())
    {
        let continues =
            word.starts_with(['*', '/', '^', '·', '×', '⋅']) || word == "+" || word == "-";
        match parts.last_mut() {
            Some(last) if last != "|" && (continues || last.ends_with(OPERATORS)) => {
                last.push_str(word)
            }
            _ => parts.push(word.to_owned()),
        }
    }
    parts
}

fn outside_brackets(text: &str, parts_here: impl Fn(usize, char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && parts_here(at, c) => {
                pieces.push(&text[start..at]);
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    pieces.push(&text[start..]);
    pieces
}
