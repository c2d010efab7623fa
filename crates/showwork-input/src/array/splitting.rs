//! The ways to cut lines into entries.

use showwork_number::Typed;
use showwork_trace::Phrase;

use super::headings::is_label;
use super::{Shape, brackets, thousands};
use crate::grid::{Grid, Written};

/// What parted the cells, which tells what a comma within one can be.
#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    /// Spaces, commas or `&`, as a person puts them.
    Typed,
    /// Commas, under headings that are parted so.
    Commas,
    Semicolons,
    /// A spreadsheet's own cells, tabs, or quotes.
    Cells,
}

#[derive(PartialEq)]
pub struct Cut {
    pub grid: Grid,
    pub separator: Separator,
}

/// What a sign with a space on both sides does.
#[derive(Clone, Copy, PartialEq)]
pub enum Signs {
    /// It begins an entry if it stands nearer to what follows, as Scilab prints it.
    ByGaps,
    /// It always adds or subtracts, as in MATLAB.
    Join,
    /// A minus also begins a plain number where the gaps say nothing.
    Part,
}

type Cuts = Result<Vec<Cut>, Phrase>;

/// A tier is tried only if no reading of those before it has the expected shape.
pub const TIERS: [fn(&[String], Shape, Signs) -> Cuts; 3] =
    [usual, whole_cells, some_commas_decimal];

#[derive(Clone, Copy, PartialEq)]
enum Comma {
    Separator,
    Decimal,
}

fn typed(grid: Grid) -> Cut {
    Cut { grid, separator: Separator::Typed }
}

fn usual(lines: &[String], shape: Shape, signs: Signs) -> Cuts {
    if let Some(cut) = delimited(lines)? {
        return Ok(vec![cut]);
    }
    let rows: Vec<&str> = lines.iter().flat_map(|line: &String| line.split(';')).collect();
    let cut =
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
    let mut cuts = match () {
        _ if !rows.iter().any(|row| inner_commas(&row)) || has_both => vec![cut(Comma::Separator)],
        _ if spaced && cut(Comma::Decimal).grid.cells().all(is_one_number) => {
            vec![cut(Comma::Decimal)]
        }
        _ if has_point => vec![cut(Comma::Separator)],
        _ => vec![cut(Comma::Separator), cut(Comma::Decimal)],
    };
    // Between tabs, `1 1/2` is as likely one number as two.
    if lines.iter().all(|line: &String| line.trim().contains('\t')) {
        cuts.extend(whole_cells(lines, shape, signs)?);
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
        cuts.extend((parted.len() > 1 && parted.iter().all(is_row)).then(|| typed(Grid(parted))));
    }
    Ok(cuts)
}

/// The cells, if the lines plainly have one delimiter, as those that a program wrote do.
fn delimited(lines: &[String]) -> Result<Option<Cut>, Phrase> {
    let Some(last) = lines.last() else { return Ok(None) };
    let text = lines.join("\n");
    let cut = |delimiter: u8, separator: Separator| {
        Ok(Some(Cut { grid: Grid::from_delimited(&text, delimiter)?, separator }))
    };
    let is_parted_by = |delimiter: char| {
        lines.iter().flat_map(|line| brackets::split_at(line, &[delimiter])).all(holds_one)
    };
    if text.contains('"') {
        return quoted(&text).map(Some);
    }
    if last.contains('&') {
        return cut(b'&', Separator::Typed);
    }
    // Within one of several lines a semicolon parts entries, as in a European CSV file.
    let is_csv = |line: &String| line.trim_end_matches([';', ' ']).contains(';');
    let data = lines.iter().filter(|line: &&String| !line.starts_with(char::is_alphabetic));
    if lines.len() > 1
        && lines.iter().any(is_csv)
        && data.flat_map(|line| line.split(';')).all(holds_one)
    {
        return cut(b';', Separator::Semicolons);
    }
    if text.contains(';') {
        return Ok(None);
    }
    let tabs = |line: &String| line.matches('\t').count();
    let mut rows = lines.iter().skip_while(|line: &&String| line.starts_with(char::is_alphabetic));
    let is_regular = rows.all(|line: &String| tabs(line) == tabs(last));
    if is_regular && lines.iter().any(|line| line.trim().contains('\t')) && is_parted_by('\t') {
        return cut(b'\t', Separator::Cells);
    }
    let is_name = |name: &str| {
        name.chars().all(char::is_alphabetic) || (!name.starts_with(' ') && is_label(&name.into()))
    };
    let is_heading = |line: &String| line.contains(',') && line.split(',').all(is_name);
    if lines[..lines.len() - 1].iter().any(is_heading) && is_parted_by(',') {
        let row = |line: &String| {
            brackets::split_at(line, &[',']).into_iter().map(Written::from).collect()
        };
        return Ok(Some(Cut {
            grid: Grid(lines.iter().map(row).collect()),
            separator: Separator::Commas,
        }));
    }
    Ok(None)
}

fn quoted(text: &str) -> Result<Cut, Phrase> {
    let unquoted: String = text.split('"').step_by(2).collect();
    let is_spaced = !unquoted.contains([',', ';', '\t']) && text.contains("\" ");
    let Grid(mut rows) =
        if is_spaced { Grid::from_delimited(text, b' ')? } else { Grid::from_csv(text)? };
    // R quotes the names of the rows, and may write no heading over them.
    let are_named = text.lines().all(|line: &str| line.starts_with('"'));
    if let [heading, first, ..] = &mut rows[..]
        && are_named
        && heading.len() + 1 == first.len()
    {
        heading.insert(0, Written::default());
    }
    let separator = if unquoted.contains(';') { Separator::Semicolons } else { Separator::Cells };
    Ok(Cut { grid: Grid(rows), separator })
}

/// Whether `cell` is one number, perhaps with spaces between its thousands, or a name.
fn holds_one(cell: &str) -> bool {
    let words = at_spaces(cell);
    let numbers =
        || words.iter().filter(|word: &&String| word.starts_with(|c| "-.0123456789".contains(c)));
    words.len() < 2
        || thousands::is_grouped(cell.trim().split(['.', ',']).next().unwrap_or_default(), ' ')
            && numbers()
                .all(|word: &String| !word.contains(['.', ',']) || Some(word) == words.last())
        || (is_label(&words[0].as_str().into()) && numbers().count() < 2)
}

/// Only tabs or semicolons part entries, which may then hold spaces, as `1 3/4` and `1 000` do.
fn whole_cells(lines: &[String], _: Shape, _: Signs) -> Cuts {
    let text = lines.join("\n");
    let (delimiter, separator) = match () {
        _ if text.contains('\t') => (b'\t', Separator::Cells),
        _ => (b';', Separator::Typed),
    };
    let holds_two_numbers =
        |cell: &Written| cell.text.contains(" -") && at_spaces(&cell.text).len() > 1;
    let grid = Grid::from_delimited(&text, delimiter)?;
    let is_refused = delimited(lines)?.is_some() || grid.cells().any(holds_two_numbers);
    Ok(if is_refused { Vec::new() } else { vec![Cut { grid, separator }] })
}

/// `1,5,2` for two numbers: the decimal commas are the first that can be, or the last.
fn some_commas_decimal(lines: &[String], shape: Shape, _: Signs) -> Cuts {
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
        // Where commas part the entries, one within brackets is not decimal either.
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

/// Splits at spaces as MATLAB does: `1 -2` is two numbers, and `1 - 2` is one.
pub fn at_spaces(text: &str) -> Vec<String> {
    words(text, Signs::Join)
}

fn words(text: &str, signs: Signs) -> Vec<String> {
    const OPERATORS: [char; 9] = ['+', '-', '*', '/', '^', '·', '×', '⋅', '√'];
    let text = text.replace('|', " | ");
    let mut parts: Vec<String> = Vec::new();
    for cell in brackets::split_at(&text, &['\t']) {
        let (words, first) = (with_gaps(cell), parts.len());
        let widest = words.iter().skip(1).map(|&(gap, _): &(usize, &str)| gap).max();
        for (at, &(gap, word)) in words.iter().enumerate() {
            let begins_entry = words.get(at + 1).is_some_and(|&(after, next): &(usize, &str)| {
                let is_plain = next.chars().all(|c: char| c.is_ascii_digit() || ".,/".contains(c));
                let is_open = word == "-" && is_plain && gap == after && Some(gap) == widest;
                (signs != Signs::Join && gap > after) || (signs == Signs::Part && is_open)
            });
            let continues = word.starts_with(['*', '/', '^', '·', '×', '⋅'])
                || (["+", "-"].contains(&word) && !begins_entry);
            match parts[first..].last_mut() {
                Some(last) if last != "|" && (continues || last.ends_with(OPERATORS)) => {
                    last.push_str(word)
                }
                _ => parts.push(word.to_owned()),
            }
        }
    }
    parts
}

/// The words outside brackets, each with the number of spaces before it.
fn with_gaps(text: &str) -> Vec<(usize, &str)> {
    let (mut words, mut gap) = (Vec::new(), 0);
    for word in brackets::split(text, |_, c: char| c.is_whitespace()) {
        gap += 1;
        if !word.is_empty() {
            words.push((std::mem::take(&mut gap), word));
        }
    }
    words
}
