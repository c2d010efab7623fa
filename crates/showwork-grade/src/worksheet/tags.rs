//! How a worksheet says what it is, and what each of its rows is.
//!
//! Every row begins with a tag, then a label, then its entries. So a title, blank rows or a shift
//! of the whole table do not matter. Stored worksheets depend on all of this: never change it.

use std::fmt;

use showwork_input::{Answer, Asked};
use showwork_methods::{Argument, Kind, Problem};
use showwork_trace::{Count, Phrase, phrase};

/// The version of the worksheet.
const FORMAT: usize = 1;

/// Tables and rows count from 0 here, and from 1 in the text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tag {
    /// `[2:3]`.
    Row { table: usize, row: usize },
    /// `[cell:]`; the label is the cell's id.
    Cell,
    /// `[op:2]`.
    Operation(usize),
    /// `[x:]`, or `[L:2]` for a row of a matrix.
    Result { name: String, row: Option<usize> },
}

impl Tag {
    pub fn read(text: &str) -> Option<Self> {
        let (first, second) = text.strip_prefix('[')?.strip_suffix(']')?.split_once(':')?;
        let index = |text: &str| usize::from(text.parse::<u16>().ok()?).checked_sub(1);
        Some(match first {
            "cell" => Self::Cell,
            "op" => Self::Operation(index(second)?),
            _ if first.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                Self::Result { name: first.to_owned(), row: index(second) }
            }
            _ => Self::Row { table: index(first)?, row: index(second)? },
        })
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Row { table, row } => write!(out, "[{}:{}]", table + 1, row + 1),
            Self::Cell => write!(out, "[cell:]"),
            Self::Operation(table) => write!(out, "[op:{}]", table + 1),
            Self::Result { name, row } => {
                write!(out, "[{name}:{}]", row.map(|row| (row + 1).to_string()).unwrap_or_default())
            }
        }
    }
}

/// `showwork worksheet 1 problem 3fa2c1d07be4`: the format, and a hash of the problem and of what
/// is asked.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Stamp {
    format: usize,
    hash: String,
}

impl Stamp {
    pub fn new(problem: &Problem, asked: Asked) -> Self {
        let mut lines: Vec<String> = problem
            .arguments
            .iter()
            .filter_map(|(key, argument)| {
                Some(format!("{key}={}", canonical(problem, key, argument)?))
            })
            .collect();
        lines.sort();
        let rounding = problem.rounding().map(|rounding| match rounding {
            showwork_number::Rounding::Places(places) => format!("places={places}"),
            showwork_number::Rounding::Digits(digits) => format!("digits={digits}"),
        });
        let text = [
            vec![problem.method.id.to_owned(), asked.word().to_owned()],
            lines,
            Vec::from_iter(rounding),
        ]
        .concat()
        .join("\n");
        // FNV-1a, which unlike the standard library's hasher is the same in every release.
        let hash = text.bytes().fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        Self { format: FORMAT, hash: format!("{:012x}", (hash >> 48) ^ (hash & 0xffff_ffff_ffff)) }
    }

    /// The stamp of a filled worksheet.
    pub fn of(answer: &Answer) -> Option<Self> {
        answer.grid.cells().find_map(|cell| Self::read(&cell.text))
    }

    fn read(text: &str) -> Option<Self> {
        let (format, hash) = text.strip_prefix("showwork worksheet ")?.split_once(" problem ")?;
        Some(Self { format: format.parse().ok()?, hash: hash.trim().to_owned() })
    }

    /// What the worksheet asked for; `None` if it was made for another problem.
    pub fn asked_of(&self, problem: &Problem) -> Result<Option<Asked>, Phrase> {
        if self.format != FORMAT {
            return Err(phrase!(
                "input.newer-format",
                format = Count(self.format),
                known = Count(FORMAT)
            ));
        }
        Ok(Asked::ALL.into_iter().find(|&asked| Self::new(problem, asked) == *self))
    }
}

impl fmt::Display for Stamp {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "showwork worksheet {} problem {}", self.format, self.hash)
    }
}

/// One spelling for each value, however it was typed. `None` for a default.
fn canonical(problem: &Problem, key: &str, argument: &Argument) -> Option<String> {
    let number = |typed: &showwork_number::Typed| typed.value.number.to_string();
    let is_default = |word: &str| matches!(problem.method.parameter(key).map(|parameter| parameter.kind), Some(Kind::Choice([first, ..])) if *first == word);
    match argument {
        Argument::Array(rows) => Some(
            rows.iter()
                .map(|row| row.iter().map(number).collect::<Vec<_>>().join(" "))
                .collect::<Vec<_>>()
                .join(";"),
        ),
        Argument::Scalar(typed) => Some(number(typed)),
        Argument::Count(count) => Some(count.to_string()),
        Argument::Counts(counts) => {
            Some(counts.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))
        }
        Argument::Word(word) => Some(word.clone()).filter(|word| !is_default(word)),
        Argument::Flag(flag) => flag.then(|| "true".into()),
    }
}
