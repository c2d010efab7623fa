//! A student's answer, split into its items. Matching them to cells needs the problem, and is left
//! to the marker.

mod json;
mod lines;
mod operation;

use std::path::Path;

pub use operation::RowOperation;
use showwork_trace::{Phrase, phrase};

use crate::file::{in_file, read_file};
use crate::grid::{Grid, Written};
use crate::text::{decode, without_fences};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    /// Cells and results that are given by name.
    pub named: Vec<Named>,
    /// A filled worksheet, or a bare table.
    pub grid: Grid,
    /// Row operations and nameless matrices, in the order written.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Named {
    pub name: String,
    pub written: Written,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Operations(String),
    Matrix(String),
}

impl Answer {
    pub fn from_file(path: &Path) -> Result<Self, Phrase> {
        Self::from_bytes(&read_file(path)?).map_err(|cause| in_file(path, cause))
    }

    /// Detects the format from the content, not from the file's name.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Phrase> {
        if Grid::is_workbook(bytes) {
            let mut sheets = Grid::from_workbook(bytes)?;
            let tagged = sheets
                .iter()
                .position(|sheet| sheet.cells().any(|cell| cell.text.starts_with('[')));
            return Ok(if sheets.is_empty() {
                Self::default()
            } else {
                Self::from_grid(sheets.swap_remove(tagged.unwrap_or(0)))
            });
        }
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(phrase!("file.old-workbook"));
        }
        Self::from_text(&decode(bytes)?)
    }

    pub fn from_text(text: &str) -> Result<Self, Phrase> {
        let text = &without_fences(text.to_owned());
        let is_comment =
            |line: &&str| line.trim().is_empty() || line.starts_with("//") || line.starts_with('#');
        let comments: usize = text.split_inclusive('\n').take_while(is_comment).map(str::len).sum();
        let start = text[comments..].trim_start();
        if start.strip_prefix('{').is_some_and(|rest| {
            rest.trim_start().starts_with(['"', '}', '\'']) || rest.trim().is_empty()
        }) {
            // Empty lines stand for the comments, so that an error has the right line.
            return json::read(
                &("\n".repeat(text[..comments].lines().count()) + &text[comments..]),
            );
        }
        if start.starts_with("%PDF") || start.to_ascii_lowercase().starts_with("<!doctype html") {
            return Err(phrase!("file.not-an-answer"));
        }
        // A worksheet's rows begin with tags such as [2:3], and its delimiter stands right after them.
        let tag = pattern!(r#"^[\s,;"]*\[(?:\d+|[A-Za-z_]+):\d*\]"?([,;\t])"#);
        let mut rows = text.lines().filter(|line: &&str| line.contains('['));
        if let Some(found) = rows.find_map(|line: &str| tag.captures(line)) {
            return Ok(Self {
                grid: Grid::from_delimited(text, found[1].as_bytes()[0])?,
                ..Self::default()
            });
        }
        if text.contains("showwork worksheet") && pattern!(r"[,;\t]\[\d+:\d+\]").is_match(text) {
            return Err(phrase!("input.moved-tags"));
        }
        Ok(lines::read(text))
    }

    /// A sheet may also hold typed lines, such as `x = 1 2`, each in one cell.
    fn from_grid(grid: Grid) -> Self {
        let is_statement = |row: &&Vec<Written>| {
            row.iter()
                .find(|cell| !cell.is_empty())
                .is_some_and(|first| first.text.chars().skip(1).any(|c| c == '='))
        };
        let line = |row: &Vec<Written>| {
            row.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ") + "\n\n"
        };
        let named =
            lines::read(&grid.0.iter().filter(is_statement).map(line).collect::<String>()).named;
        Self { named, grid, steps: Vec::new() }
    }
}
