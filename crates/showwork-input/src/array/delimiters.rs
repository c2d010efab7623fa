//! Lines that a program wrote, with one delimiter between their cells.

use showwork_trace::Phrase;

use super::headings::is_label;
use super::spaces::at_spaces;
use super::splitting::{Separator, Split};
use super::{brackets, thousands};
use crate::grid::{Grid, Written};

/// The cells, if the lines clearly have one delimiter, as a program's output does.
pub fn delimited(lines: &[String]) -> Result<Option<Split>, Phrase> {
    let Some(last) = lines.last() else { return Ok(None) };
    let text = lines.join("\n");
    let split = |delimiter: u8, separator: Separator| {
        Ok(Some(Split { grid: Grid::from_delimited(&text, delimiter)?, separator }))
    };
    let is_parted_by = |delimiter: char| {
        lines.iter().flat_map(|line| brackets::split_at(line, &[delimiter])).all(holds_one)
    };
    if text.contains('"') {
        return quoted(&text).map(Some);
    }
    if last.contains('&') {
        return split(b'&', Separator::Typed);
    }
    // Within one of several lines a semicolon separates entries, as in a European CSV file.
    let is_csv = |line: &String| line.trim_end_matches([';', ' ']).contains(';');
    let data = lines.iter().filter(|line: &&String| !line.starts_with(char::is_alphabetic));
    if lines.len() > 1
        && lines.iter().any(is_csv)
        && data.flat_map(|line| line.split(';')).all(holds_one)
    {
        return split(b';', Separator::Semicolons);
    }
    if text.contains(';') {
        return Ok(None);
    }
    let tabs = |line: &String| line.matches('\t').count();
    let mut rows = lines.iter().skip_while(|line: &&String| line.starts_with(char::is_alphabetic));
    let is_regular = rows.all(|line: &String| tabs(line) == tabs(last));
    if is_regular && lines.iter().any(|line| line.trim().contains('\t')) && is_parted_by('\t') {
        return split(b'\t', Separator::Cells);
    }
    let is_name = |name: &str| {
        name.chars().all(char::is_alphabetic) || (!name.starts_with(' ') && is_label(&name.into()))
    };
    let is_heading = |line: &String| line.contains(',') && line.split(',').all(is_name);
    if lines[..lines.len() - 1].iter().any(is_heading) && is_parted_by(',') {
        let row = |line: &String| {
            brackets::split_at(line, &[',']).into_iter().map(Written::from).collect()
        };
        return Ok(Some(Split {
            grid: Grid(lines.iter().map(row).collect()),
            separator: Separator::Commas,
        }));
    }
    Ok(None)
}

fn quoted(text: &str) -> Result<Split, Phrase> {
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
    Ok(Split { grid: Grid(rows), separator })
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
