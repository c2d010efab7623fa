//! Tells titles, headings and the names of rows from the numbers of a table.

use super::splitting::Separator;
use crate::grid::Written;

/// Followed by a number, these words make a title, even where a row of numbers is expected.
const TITLES: [&str; 16] = [
    "variant",
    "table",
    "problem",
    "matrix",
    "vector",
    "example",
    "exercise",
    "task",
    "вариант",
    "таблица",
    "задача",
    "задание",
    "матрица",
    "вектор",
    "пример",
    "упражнение",
];

/// Headings of a column that only numbers the rows.
const COUNTERS: [&str; 7] = ["№", "№ п/п", "#", "no", "no.", "index", "id"];

/// Names of a last row that sums the others up.
const TOTALS: [&str; 8] = ["total", "sum", "mean", "average", "итого", "всего", "сумма", "среднее"];

/// What the first column of numbers is.
#[derive(PartialEq)]
pub enum FirstColumn {
    Entries,
    RowNumbers,
    /// It has a heading such as `№`.
    HeadedRowNumbers,
    Doubtful,
}

pub fn is_label(cell: &Written) -> bool {
    let text = cell.text.as_str();
    if !text.starts_with(|c: char| c.is_alphabetic() || "#№".contains(c)) {
        return false;
    }
    // `f(x)` names a column, and `log(2)` is meant for a number. `exp1` is a name, and not e.
    let is_call = text.split(['(', '[']).nth(1).is_some_and(|argument: &str| {
        argument.starts_with(|c: char| c.is_ascii_digit() || c == '-') && !text.contains(' ')
    });
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_series = ["exp", "re", "im", "min", "max", "abs"].contains(&stem);
    cell.date.is_none()
        && !cell.is_error()
        && (!is_call || text.ends_with(']'))
        && (is_series || cell.number().is_err())
}

/// How many of `rows`, none of which is empty, are titles and headings.
pub fn count(rows: &[Vec<Written>], separator: Separator) -> usize {
    let Some((last, above)) = rows.split_last() else { return 0 };
    let is_heading = |&at: &usize| {
        is_worded(&rows[at], last, separator) || is_numbered(&rows[at], &rows[at + 1..])
    };
    (0..above.len()).take_while(is_heading).count()
}

pub fn is_title(row: &[Written]) -> bool {
    let words = row.iter().flat_map(|cell: &Written| cell.text.split_whitespace());
    words.map(str::to_lowercase).any(|word: String| TITLES.contains(&word.trim_end_matches(':')))
}

/// A title, or a row of names. `last` shows what a row of the table looks like.
fn is_worded(row: &[Written], last: &[Written], separator: Separator) -> bool {
    let filled: Vec<&Written> =
        row.iter().filter(|cell: &&Written| !cell.is_empty() && cell.text != "|").collect();
    let (labels, others): (Vec<&Written>, Vec<&Written>) =
        filled.iter().partition(|cell: &&&Written| is_label(cell));
    let is_entry = |cell: &&&Written| {
        cell.text.contains(char::is_numeric)
            || cell.is_error()
            || (cell.text.len() > 1 && cell.number().is_ok())
    };
    let (labels, entries) = (labels.len(), others.iter().filter(is_entry).count());
    if labels == 0 || entries >= 2 * labels || others.iter().any(|cell: &&Written| cell.is_error())
    {
        return false;
    }
    let first = &filled[0].text;
    let is_sentence = first.starts_with('#')
        || (first.starts_with(char::is_uppercase) && first.chars().count() > 3);
    let is_wordy = labels > entries && !is_label(&last[0]);
    match () {
        _ if entries == 0 => true,
        _ if is_title(row) && row[0] != last[0] => true,
        _ if row.len() != last.len() => is_sentence || is_wordy,
        // Between spaces, the words of a title are not cells that stand over the columns.
        _ if separator == Separator::Typed => is_sentence && !is_label(&last[0]),
        _ => is_sentence && is_wordy,
    }
}

/// Column numbers after an empty corner, as pandas writes `,0,1`, above rows that have names.
fn is_numbered(row: &[Written], below: &[Vec<Written>]) -> bool {
    let start = counts_from(row[1..].iter().map(|cell: &Written| cell.text.as_str()));
    row[0].is_empty()
        && start.is_some()
        && below.iter().all(|other: &Vec<Written>| other.len() == row.len())
        && (below.iter().all(|other: &Vec<Written>| is_label(&other[0]))
            || (start <= Some(1) && counts_from(column(below, 0)) == start))
}

/// The first of `texts`, if they are whole numbers that go up by one.
pub fn counts_from<'a>(mut texts: impl Iterator<Item = &'a str>) -> Option<u32> {
    let start: u32 = texts.next()?.parse().ok()?;
    let expected = u64::from(start) + 1..;
    texts.zip(expected).all(|(text, n): (&str, u64)| text.parse() == Ok(n)).then_some(start)
}

fn column(rows: &[Vec<Written>], j: usize) -> impl Iterator<Item = &str> {
    rows.iter().map(move |row: &Vec<Written>| row[j].text.as_str())
}

/// What column `j` is: the first that holds numbers.
pub fn first_column(heading: &[Written], rows: &[Vec<Written>], j: usize) -> FirstColumn {
    let width = rows.first().map_or(0, Vec::len);
    if width < j + 2 || rows[0].iter().any(|cell: &Written| cell.text == "|") {
        return FirstColumn::Entries;
    }
    let start = counts_from(column(rows, j)).filter(|&start: &u32| start <= 1);
    let is_counter = start.is_some() && rows.len() > 1;
    if j > 0 && !rows[0][j - 1].is_empty() {
        // `row 1`, `row 2` and so on may be names, split at their spaces.
        let is_split =
            is_counter && column(rows, j - 1).all(|text: &str| text == rows[0][j - 1].text);
        let is_headed = heading.len() == width;
        return if is_split && !is_headed { FirstColumn::Doubtful } else { FirstColumn::Entries };
    }
    let names = heading.get(j..).unwrap_or_default();
    let is_name = |cell: &Written| !cell.is_empty();
    let Some((corner, others)) = names.split_first().filter(|_| !is_title(heading)) else {
        return FirstColumn::Entries;
    };
    let is_unheaded = corner.is_empty() || corner.text == "Unnamed: 0";
    let is_short = |cell: &Written| cell.text.chars().count() <= 3;
    match () {
        _ if !others.iter().all(is_name) || others.is_empty() => FirstColumn::Entries,
        _ if heading.len() == width && is_unheaded && start.is_some() => FirstColumn::RowNumbers,
        _ if heading.len() == width && is_unheaded => FirstColumn::Doubtful,
        _ if !is_counter => FirstColumn::Entries,
        _ if heading.len() == width && COUNTERS.contains(&corner.text.to_lowercase().as_str()) => {
            FirstColumn::HeadedRowNumbers
        }
        _ if heading.len() + 1 == width && (start == Some(0) || names.iter().all(is_short)) => {
            FirstColumn::Doubtful
        }
        _ => FirstColumn::Entries,
    }
}

/// The name among `labels` that says that their row is a total.
pub fn total(labels: &[Written]) -> Option<&str> {
    let mut names = labels.iter().map(|cell: &Written| cell.text.as_str());
    names.find(|name: &&str| TOTALS.contains(&name.to_lowercase().trim_end_matches(':')))
}

/// Where the last columns begin that have a heading and hold only words, such as remarks.
pub fn notes(heading: &[Written], rows: &[Vec<Written>]) -> Option<usize> {
    let is_note = |&j: &usize| {
        let is_word = |cell: &Written| is_label(cell) && cell.text.chars().count() > 1;
        let mut filled =
            rows.iter().filter_map(|row: &Vec<Written>| row.get(j)).filter(|cell| !cell.is_empty());
        filled.next().is_some_and(is_word) && filled.all(is_word)
    };
    let is_within =
        rows.len() > 1 && rows.iter().all(|row: &Vec<Written>| row.len() <= heading.len());
    (1..heading.len()).rev().take_while(is_note).last().filter(|_| is_within)
}
