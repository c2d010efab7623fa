//! From cells to numbers: leaves out headings and the names of rows, and reads the rest.

use showwork_number::Typed;
use showwork_trace::{Count, Phrase, phrase};

use super::headings::{self, FirstColumn, is_label};
use super::splitting::{Separator, Split};
use super::{Array, Purpose, Shape, brackets, check_size, thousands};
use crate::grid::{Grid, Written};
use crate::text::{excerpt, latin};

/// One way to read a text.
#[derive(Clone, PartialEq)]
pub struct ArrayReading {
    pub array: Array,
    /// Why this reading must be refused even if it has the right shape.
    pub doubt: Option<Phrase>,
}

impl ArrayReading {
    pub fn if_sure(self) -> Result<Array, Phrase> {
        self.doubt.map_or(Ok(self.array), Err)
    }
}

pub fn read(
    Split { grid: Grid(mut rows), separator }: Split,
    may_have_headings: bool,
    shape: Shape,
    purpose: Purpose,
) -> Result<ArrayReading, Phrase> {
    check_size(rows.iter().map(Vec::len).sum())?;
    rows.retain(|row: &Vec<Written>| !row.iter().all(Written::is_empty));
    let widths: Vec<usize> = rows.iter().map(Vec::len).collect();
    trim(&mut rows, separator);
    let above = if may_have_headings { headings::count(&rows, separator) } else { 0 };
    let heading = rows.drain(..above).next_back().unwrap_or_default();
    let labels = may_have_headings && !could_be_letters(&rows, &heading, shape, purpose);
    // A line by itself that begins with a comma, as `,5` does, has no margin.
    let blanks = rows.len() > 1 || separator != Separator::Typed || purpose == Purpose::Answer;
    let is_margin = |cell: &&Written| (blanks && cell.is_empty()) || (labels && is_label(cell));
    let margin = |row: &Vec<Written>| row[..row.len() - 1].iter().take_while(is_margin).count();
    let mut margin = rows.iter().map(margin).min().unwrap_or(0);
    let mut doubt = None;
    match headings::first_column(&heading, &rows, margin) {
        FirstColumn::RowNumbers => margin += 1,
        FirstColumn::HeadedRowNumbers if purpose != Purpose::Column => margin += 1,
        FirstColumn::Doubtful => {
            doubt = Some(phrase!("input.row-numbers", text = excerpt(&rows[0][margin].text)))
        }
        _ => {}
    }
    if purpose == Purpose::Column {
        doubt = doubt.or_else(|| misaligned(&heading, &rows, &widths[above..], separator));
    }
    if let Some(name) =
        rows.last().and_then(|row: &Vec<Written>| headings::total(&row[..margin.min(row.len())]))
    {
        doubt = Some(phrase!("input.total", text = excerpt(name)));
    }
    let notes = headings::notes(&heading, &rows).filter(|_| separator != Separator::Typed);
    for row in &mut rows {
        row.truncate(notes.unwrap_or(row.len()));
        row.drain(..margin.min(row.len()));
    }
    if purpose != Purpose::Answer {
        doubt = doubt.or(settle_marks(&mut rows, separator, may_have_headings).err());
    }
    let mut array = numbers(&rows, separator)?;
    let names_a_side = heading[..notes.unwrap_or(heading.len())]
        .last()
        .is_some_and(|name: &Written| ["b", "f", "rhs"].contains(&&*latin(&name.text)));
    let implied = (names_a_side && array.width() == rows.len() + 1).then_some(rows.len());
    array.bar = array.bar.or(implied).filter(|&bar: &usize| 0 < bar && bar < array.width());
    Ok(ArrayReading { array, doubt })
}

/// Takes off the empty cells that end a row, and a spreadsheet's empty columns.
fn trim(rows: &mut [Vec<Written>], separator: Separator) {
    let mut is_used = Vec::new();
    for row in rows.iter_mut() {
        row.truncate(row.iter().rposition(|cell: &Written| !cell.is_empty()).map_or(0, |j| j + 1));
        is_used.resize(is_used.len().max(row.len()), separator != Separator::Cells);
        row.iter().zip(&mut is_used).for_each(|(cell, used)| *used |= !cell.is_empty());
    }
    for row in rows {
        let mut used = is_used.iter();
        row.retain(|_| used.next() == Some(&true));
    }
}

/// In `a 1` over `b 2` the letters may be entries, unless the width is known.
fn could_be_letters(
    rows: &[Vec<Written>],
    heading: &[Written],
    shape: Shape,
    purpose: Purpose,
) -> bool {
    let is_letter = |row: &Vec<Written>| {
        row[0].text.chars().count() == 1 && row[0].text.starts_with(char::is_lowercase)
    };
    matches!(shape, Shape::Matrix { columns: None, .. })
        && purpose == Purpose::Input
        && heading.is_empty()
        && rows.iter().all(is_letter)
}

/// A column can be taken only where every row has its cells in the same places.
/// `widths` count the empty cells that ended each row.
fn misaligned(
    heading: &[Written],
    rows: &[Vec<Written>],
    widths: &[usize],
    separator: Separator,
) -> Option<Phrase> {
    let is_headed =
        heading.len() > 1 && separator != Separator::Typed && !headings::is_title(heading);
    let (expected, i) = match separator {
        _ if is_headed => {
            (heading.len(), rows.iter().position(|row: &Vec<Written>| row.len() > heading.len())?)
        }
        Separator::Cells => return None,
        _ => (*widths.first()?, widths.iter().position(|&width: &usize| width != widths[0])?),
    };
    Some(phrase!(
        "input.misaligned",
        row = Count(i + 1),
        found = Count(rows[i].len()),
        expected = Count(expected)
    ))
}

/// Takes out the marks that separate thousands, and refuses what a spreadsheet may mean otherwise.
fn settle_marks(
    rows: &mut [Vec<Written>],
    separator: Separator,
    is_table: bool,
) -> Result<(), Phrase> {
    let texts: Vec<&str> = rows.iter().flatten().map(|cell: &Written| cell.text.as_str()).collect();
    let is_accounting = |text: &&&str| {
        let inside = text.strip_prefix('(').and_then(|rest: &str| rest.strip_suffix(')'));
        inside.is_some_and(|inside: &str| {
            inside.chars().all(|c| c.is_ascii_digit() || ".,$".contains(c))
        })
    };
    if let Some(text) = texts.iter().find(is_accounting).filter(|_| is_table) {
        return Err(phrase!("input.accounting", text = excerpt(text)));
    }
    if let Some(mark) = thousands::mark(&texts, separator)? {
        rows.iter_mut().flatten().for_each(|cell: &mut Written| cell.text.retain(|c| c != mark));
        return Ok(());
    }
    for j in 0..rows.first().map_or(0, Vec::len) {
        let column: Vec<&str> =
            rows.iter().filter_map(|row: &Vec<Written>| Some(row.get(j)?.text.as_str())).collect();
        thousands::check_points(&column, separator)?;
    }
    Ok(())
}

fn numbers(rows: &[Vec<Written>], separator: Separator) -> Result<Array, Phrase> {
    let mut array = Array::default();
    for (i, row) in rows.iter().enumerate() {
        let mut numbers: Vec<Typed> = Vec::new();
        for (j, cell) in row.iter().enumerate() {
            let column = numbers.len();
            let at = |cause: Phrase| {
                phrase!("input.at-entry", row = Count(i + 1), column = Count(column + 1), cause)
            };
            if cell.text == "|" {
                let is_inner = 0 < column && j + 1 < row.len();
                if is_inner && *array.bar.get_or_insert(column) != column {
                    return Err(at(phrase!("input.stray-bar")));
                }
                continue;
            }
            if brackets::has_list(&cell.text, &['[']) {
                return Err(at(phrase!("input.several-matrices", text = excerpt(&cell.text))));
            }
            if separator == Separator::Typed && j > 0 && cell.text.starts_with('0') {
                let pair = format!("{} {}", row[j - 1].text, cell.text);
                if thousands::is_grouped(pair.split(['.', ',']).next().unwrap_or_default(), ' ') {
                    return Err(at(phrase!("input.split-number", text = excerpt(&cell.text))));
                }
            }
            numbers.push(cell.number().map_err(at)?);
        }
        array.rows.push(numbers);
    }
    Ok(array)
}
