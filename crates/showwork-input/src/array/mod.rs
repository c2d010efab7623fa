//! A matrix or a vector, as typed or as pasted from another program.
//!
//! Commas and semicolons mean different things in different places. So the text is read in each
//! way that it allows, and the shape that is expected chooses among the readings.

mod notation;
mod splitting;

use showwork_number::Typed;
use showwork_trace::{Count, Phrase, Text, phrase};

use crate::grid::{Grid, Written};
use crate::text::latin;

/// A dense matrix of order 300 has fewer.
const MOST_ENTRIES: usize = 100_000;

/// What is known beforehand of the array's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Matrix {
        rows: Option<usize>,
        columns: Option<usize>,
    },
    Square(Option<usize>),
    /// In a row or in a column.
    Vector(Option<usize>),
    /// A vector of this length, or a matrix with one in each column.
    Sides(Option<usize>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Array {
    /// A vector has one number in each row.
    pub rows: Vec<Vec<Typed>>,
    /// An augmenting bar stands after so many columns.
    pub bar: Option<usize>,
}

/// Reads `text`. An array that does not have the `shape` is still given, for the caller to explain.
pub fn read_array(text: &str, shape: Shape) -> Result<Array, Phrase> {
    // A vast array is refused before the time is spent to split it. A number has few runs of digits.
    let runs = text
        .as_bytes()
        .windows(2)
        .filter(|pair| pair[0].is_ascii_digit() && !pair[1].is_ascii_digit());
    check_size(runs.count() / 4)?;
    let plain = notation::strip(text);
    let mut fallback = None;
    for tier in splitting::TIERS {
        let mut readings = tier(&plain.lines, shape)?;
        readings.dedup();
        let read = |grid: Grid| {
            Array::from_grid(grid, plain.may_have_headings)
                .map(|array| array.oriented(shape, plain.transposed))
        };
        let outcomes: Vec<Result<Array, Phrase>> = readings.into_iter().map(read).collect();
        let mut fitting: Vec<&Array> =
            outcomes.iter().flatten().filter(|array| array.fits(shape)).collect();
        fitting.dedup();
        // `1,5; 2,25` is two numbers where a vector will do, and four where a matrix is wanted.
        let usual = |array: &&Array| match shape {
            Shape::Sides(_) => array.width() == 1 || plain.bracketed,
            _ => array.width() > 1,
        };
        if fitting.iter().any(usual) {
            fitting.retain(usual);
        }
        match *fitting {
            [only] => return Ok(only.clone()),
            [first, second, ..] => {
                return Err(phrase!(
                    "input.ambiguous",
                    first = first.spelled(),
                    second = second.spelled()
                ));
            }
            [] => {
                fallback = fallback.or_else(|| {
                    outcomes.iter().find(|outcome| outcome.is_ok()).or(outcomes.first()).cloned()
                })
            }
        }
    }
    fallback.unwrap_or_else(|| Ok(Array::default()))
}

fn check_size(entries: usize) -> Result<(), Phrase> {
    let limit = showwork_number::raised(MOST_ENTRIES);
    if entries > limit {
        Err(phrase!("input.too-many-entries", limit = Count(limit)))
    } else {
        Ok(())
    }
}

impl Array {
    /// The numbers of a spreadsheet.
    pub fn from_sheet(grid: Grid, shape: Shape) -> Result<Self, Phrase> {
        Ok(Self::from_grid(grid, true)?.oriented(shape, false))
    }

    fn from_grid(Grid(mut rows): Grid, may_have_headings: bool) -> Result<Self, Phrase> {
        check_size(rows.iter().map(Vec::len).sum())?;
        for row in &mut rows {
            row.truncate(row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        }
        rows.retain(|row| !row.is_empty());
        let headings = rows
            .iter()
            .take(rows.len().saturating_sub(1))
            .take_while(|row| may_have_headings && is_heading(row))
            .count();
        let last_heading = rows.drain(..headings).next_back().and_then(|mut row| row.pop());
        let is_margin = |cell: &Written| cell.is_empty() || (may_have_headings && is_label(cell));
        let margin = rows
            .iter()
            .map(|row| row.iter().take(row.len() - 1).take_while(|cell| is_margin(cell)).count())
            .min();
        let mut array = Self::default();
        for (i, row) in rows.iter().enumerate() {
            let mut numbers = Vec::new();
            for cell in &row[margin.unwrap_or(0)..] {
                if cell.text == "|" {
                    array.bar = array.bar.or(Some(numbers.len()));
                    continue;
                }
                let at = |cause: Phrase| {
                    phrase!(
                        "input.at-entry",
                        row = Count(i + 1),
                        column = Count(numbers.len() + 1),
                        cause
                    )
                };
                numbers.push(cell.number().map_err(at)?);
            }
            array.rows.push(numbers);
        }
        let names_a_side = last_heading
            .is_some_and(|heading| ["b", "f", "rhs"].contains(&latin(&heading.text).as_str()));
        let first_is_named = names_a_side && array.width() == array.rows.len() + 1;
        array.bar = array
            .bar
            .or(first_is_named.then_some(array.rows.len()))
            .filter(|&bar| 0 < bar && bar < array.width());
        Ok(array)
    }

    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    fn is_rectangular(&self) -> bool {
        self.rows.iter().all(|row| row.len() == self.width())
    }

    /// Stands a vector upright, and makes the transposition that the text asked for.
    fn oriented(self, shape: Shape, transposed: bool) -> Self {
        let lies = self.rows.len() == 1
            && matches!(shape, Shape::Vector(_) | Shape::Sides(_))
            && shape != Shape::Sides(Some(1));
        let upright = self.width() == 1 && matches!(shape, Shape::Vector(_) | Shape::Sides(_));
        if !(lies || (transposed && !upright && self.is_rectangular())) {
            return self;
        }
        Self {
            rows: (0..self.width())
                .map(|j| self.rows.iter().map(|row| row[j].clone()).collect())
                .collect(),
            bar: None,
        }
    }

    pub fn fits(&self, shape: Shape) -> bool {
        let (height, width) = (self.rows.len(), self.bar.unwrap_or(self.width()));
        let (rows, columns) = match shape {
            Shape::Matrix { rows, columns } => {
                (rows, columns.filter(|&columns| columns != self.width()))
            }
            Shape::Square(order) => (order, Some(height)),
            Shape::Vector(length) => (length, Some(1)),
            Shape::Sides(length) => (length, None),
        };
        self.is_rectangular()
            && rows.is_none_or(|rows| rows == height)
            && columns.is_none_or(|columns| columns == width)
    }

    /// In the syntax of problem files, which has one reading only.
    fn spelled(&self) -> Text<String> {
        let rows: Vec<String> = self
            .rows
            .iter()
            .map(|row| row.iter().map(Typed::to_string).collect::<Vec<_>>().join(" "))
            .collect();
        crate::text::excerpt(&rows.join("; "))
    }
}

fn is_label(cell: &Written) -> bool {
    let is_word = cell.text.starts_with(|c: char| c.is_alphabetic() || "#№".contains(c));
    is_word && cell.date.is_none() && !cell.text.contains('(') && cell.number().is_err()
}

/// A title, or a row of names.
fn is_heading(row: &[Written]) -> bool {
    let mut filled = row.iter().filter(|cell| !cell.is_empty() && cell.text != "|");
    let labels = filled.clone().filter(|cell| is_label(cell)).count();
    let is_title = filled.next().is_some_and(|first| {
        is_label(first) && (first.text.chars().count() > 3 || first.text.starts_with('#'))
    });
    labels > filled.clone().count()
        || (is_title && filled.count() < 2 * labels)
        || (labels > 1 && labels * 2 > row.len())
}
