//! A matrix or a vector, as typed or as pasted from another program.
//!
//! Commas and semicolons mean different things in different places. So the text is read in each
//! way that it allows, and the shape that is expected chooses among the readings.

mod brackets;
mod delimiters;
mod headings;
mod notation;
mod spaces;
mod splitting;
mod table;
pub(crate) mod thousands;

use showwork_number::{Decimal, Typed, Value};
use showwork_trace::{Count, Phrase, Text, phrase};

use crate::grid::Grid;
pub(crate) use notation::without_comments;
use notation::{Operation, StrippedArray};
use spaces::Signs;
pub(crate) use splitting::Separator;
use splitting::Split;
use table::ArrayReading;

/// More entries than a dense matrix of order 300 has.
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

/// What an array is read for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    /// A student's `1,414` is read as a decimal. It is compared with the key, so the ambiguity need
    /// not be an error.
    Answer,
    Input,
    /// One column of it is an input.
    Column,
}

/// Reads an answer. An array that does not have the `shape` is still given, for the caller to explain.
pub fn read_array(text: &str, shape: Shape) -> Result<Array, Phrase> {
    Array::from_text(text, shape, Purpose::Answer)
}

/// Whether an `=` is left in `text` when its name and the notation of a matrix are taken off.
pub(crate) fn has_equals_sign(text: &str) -> Option<bool> {
    // A cell of a CSV file may begin with one.
    let equals = pattern!(r#"[^\s,;"=] *="#);
    Some(notation::strip(text).ok()?.lines.iter().any(|line: &String| equals.is_match(line)))
}

/// The reading that has the `shape`, or else the one whose error is easiest to explain.
fn choose(
    plain: &StrippedArray,
    shape: Shape,
    purpose: Purpose,
    signs: Signs,
) -> Result<Array, Phrase> {
    let mut fallback = None;
    for splitter in splitting::SPLITTERS {
        let mut splits = splitter(&plain.lines, shape, signs)?;
        splits.dedup();
        let read = |split: Split| {
            let ArrayReading { array, doubt } =
                table::read(split, plain.may_have_headings, shape, purpose)?;
            Ok(ArrayReading { array: array.after(&plain.operations, shape)?, doubt })
        };
        let outcomes: Vec<Result<ArrayReading, Phrase>> = splits.into_iter().map(read).collect();
        let mut fitting: Vec<&ArrayReading> = outcomes
            .iter()
            .flatten()
            .filter(|reading: &&ArrayReading| reading.array.fits(shape))
            .collect();
        fitting.dedup();
        // `1,5; 2,25` is two numbers where a vector will do, and four where a matrix is wanted.
        let usual = |reading: &&ArrayReading| match shape {
            Shape::Sides(_) => reading.array.width() == 1 || plain.bracketed,
            _ => reading.array.width() > 1,
        };
        if fitting.iter().any(usual) {
            fitting.retain(usual);
        }
        match *fitting {
            [only] => return only.clone().if_sure(),
            [first, second, ..] => {
                let (first, second) = (first.array.spelled(), second.array.spelled());
                return Err(phrase!("input.ambiguous", first, second));
            }
            [] => {
                fallback = fallback.or_else(|| {
                    outcomes.iter().find(|outcome| outcome.is_ok()).or(outcomes.first()).cloned()
                })
            }
        }
    }
    fallback.map_or_else(|| Ok(Array::default()), |outcome| outcome?.if_sure())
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
    pub(crate) fn from_text(text: &str, shape: Shape, purpose: Purpose) -> Result<Self, Phrase> {
        // Refuse a huge array before spending time on splitting it. Runs of digits estimate its
        // size, since each number has only a few.
        let ends_a_run = |pair: &&[u8]| pair[0].is_ascii_digit() && !pair[1].is_ascii_digit();
        check_size(text.as_bytes().windows(2).filter(ends_a_run).count() / 4)?;
        let plain = notation::strip(text)?;
        let usual = choose(&plain, shape, purpose, Signs::ByGaps);
        if !plain.lines.iter().any(|line: &String| line.contains(" - ") || line.contains(" + ")) {
            return usual;
        }
        let fitting = |signs: Signs| {
            choose(&plain, shape, purpose, signs).ok().filter(|array: &Self| array.fits(shape))
        };
        match (usual, fitting(Signs::Part)) {
            (Ok(first), Some(second)) if first.fits(shape) && first != second => Err(phrase!(
                "input.spaced-sign",
                first = first.spelled(),
                second = second.spelled()
            )),
            (Ok(array), parted) if !array.fits(shape) => {
                Ok(parted.or_else(|| fitting(Signs::Join)).unwrap_or(array))
            }
            (usual, _) => usual,
        }
    }

    /// The numbers of a spreadsheet.
    pub(crate) fn from_sheet(grid: Grid, shape: Shape, purpose: Purpose) -> Result<Self, Phrase> {
        let split = Split { grid, separator: Separator::Cells };
        table::read(split, true, shape, purpose)?.if_sure()?.after(&[], shape)
    }

    /// Applies the `operations`, and turns a vector into a column.
    fn after(mut self, operations: &[Operation], shape: Shape) -> Result<Self, Phrase> {
        let mut transposed = false;
        for operation in operations {
            let entries = self.rows.iter_mut().flatten();
            match operation {
                Operation::Transpose => transposed = !transposed,
                Operation::Conjugate => entries
                    .for_each(|entry: &mut Typed| entry.value.number = entry.value.number.conj()),
                Operation::Times(factor) => scale(entries, factor)?,
            }
        }
        if transposed && self.bar.is_some() {
            return Err(phrase!("input.transposed-bar"));
        }
        Ok(self.oriented(shape, transposed))
    }

    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    fn is_rectangular(&self) -> bool {
        self.rows.iter().all(|row| row.len() == self.width())
    }

    /// Turns a vector into a column, and makes the transposition that the text asked for.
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

fn scale<'a>(entries: impl Iterator<Item = &'a mut Typed>, factor: &Value) -> Result<(), Phrase> {
    // Only a power of ten leaves the digits that were written.
    let shift = Decimal::exact(&factor.abs().number).and_then(|size: Decimal| {
        let digits = size.significand.to_string();
        (digits.trim_end_matches('0') == "1").then(|| size.exponent + digits.len() as i64 - 1)
    });
    for entry in entries {
        entry.value = entry.value.times(factor);
        entry.last_place = entry.last_place.zip(shift).map(|(place, shift)| place + shift);
        if entry.value.number.digits() > showwork_number::max_digits() {
            return Err(showwork_number::ArithmeticError::TooLarge.into());
        }
    }
    Ok(())
}
