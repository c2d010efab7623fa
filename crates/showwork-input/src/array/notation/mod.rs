//! Finds the rows of a matrix in the notation of another program, and what is done to the matrix.
//!
//! Whatever stands beside a matrix is an [`Operation`], known decoration, or refused by name.

mod beside;
mod calls;
mod console;
mod decoration;
mod latex;

use showwork_number::{Typed, Value};
use showwork_trace::{Phrase, phrase};

use super::brackets::{self, OPENING, ROWS};
use super::spaces::at_spaces;
use super::splitting::with_spaced_commas;
use crate::text::excerpt;
pub use decoration::without_comments;

/// The deepest nesting of brackets and calls that is read.
const DEEPEST: usize = 12;

/// A factor has few brackets that could be taken for the matrix.
const MOST_CANDIDATES: usize = 8;

#[derive(Clone)]
pub enum Operation {
    Times(Value),
    Transpose,
    Conjugate,
}

#[derive(Default)]
pub struct StrippedArray {
    /// The rows, or what may still be split into rows at semicolons.
    pub lines: Vec<String>,
    /// It stood in square brackets, where a comma usually separates entries.
    pub bracketed: bool,
    /// It is bare lines, as a file or a spreadsheet gives them.
    pub may_have_headings: bool,
    /// In the order in which they are done.
    pub operations: Vec<Operation>,
}

impl StrippedArray {
    fn of_lines(lines: Vec<String>) -> Self {
        Self { lines, ..Self::default() }
    }

    fn bare(text: &str) -> Self {
        let lines = console::data_frame(text).unwrap_or_else(|| console::unframed(text));
        Self { may_have_headings: lines.len() > 1, ..Self::of_lines(lines) }
    }

    fn then(mut self, operations: impl IntoIterator<Item = Operation>) -> Self {
        self.operations.extend(operations);
        self
    }
}

pub fn strip(text: &str) -> Result<StrippedArray, Phrase> {
    // Most input is bare, and compiling patterns would take longer than solving it.
    let is_bare = text.chars().all(|c: char| c.is_ascii_digit() || " \t\n.,;/-+e".contains(c));
    if is_bare && !text.contains("...") && !text.contains("//") {
        return Ok(StrippedArray::bare(text));
    }
    let text = console::without_complex_padding(&without_comments(text));
    let text = latex::in_brackets(&decoration::without_ends(&text));
    let text = console::in_brackets(&text).unwrap_or(text);
    let text = console::without_margins(decoration::without_name(&text));
    let text = calls::without_angles(&text).unwrap_or(text);
    if let Some(plain) = expression(&text, 0)? {
        return Ok(plain);
    }
    Ok(match console::scale(&text) {
        Some((factor, rest)) => {
            StrippedArray::bare(&console::without_margins(rest)).then([Operation::Times(factor)])
        }
        None => StrippedArray::bare(&text),
    })
}

/// A matrix in brackets or in a call, with what stands beside it. Bare entries give `None`.
fn expression(text: &str, depth: usize) -> Result<Option<StrippedArray>, Phrase> {
    let text = text.trim();
    if depth > DEEPEST {
        return Ok(None);
    }
    if let Some(rows) = rows_in_brackets(text, false)?.filter(|rows: &Vec<String>| rows.len() > 1) {
        return Ok(Some(StrippedArray::of_lines(rows)));
    }
    let (mut after, mut candidates, is_latex) = (text, 0, text.contains('\\'));
    while let Some(offset) = after.find(OPENING).filter(|_| candidates < MOST_CANDIDATES) {
        let (before, group) = text.split_at(text.len() - after.len() + offset);
        let Some((inside, rest)) = brackets::group(group) else { break };
        let group = &group[..group.len() - rest.len()];
        after = rest;
        let (before_name, name) = calls::split_name(before);
        if let Some(plain) = calls::read(name, inside, depth)? {
            return Ok(Some(plain.then(beside::operations(before_name, after)?)));
        }
        let is_function = name.len() > 2 && Typed::read(&format!("{name}{group}")).is_ok();
        let is_latex_group = is_latex && group.starts_with('{') && !group.starts_with("{{");
        let is_all = before.is_empty() && after.is_empty() && !group.starts_with('(');
        let has_rows = group.contains(ROWS[0]);
        let is_list = has_rows || (!is_function && !is_latex_group && is_list(inside, depth));
        if !(is_list || is_all || group.starts_with('[')) {
            continue;
        }
        candidates += 1;
        // `(1,5)` may be a number, and `[0, 1]` part of a title.
        let is_in_title = before.starts_with(char::is_alphabetic) && after.contains('\n');
        let is_sure = has_rows
            || (is_list && inside.contains([';', '\n', '[']))
            || (is_list && !group.starts_with('(') && !is_in_title);
        match beside::operations(before, after) {
            Ok(operations) => return Ok(Some(contents(group, inside, depth)?.then(operations))),
            Err(refusal) if is_sure => return Err(refusal),
            Err(_) => {}
        }
    }
    Ok(None)
}

/// Whether `inside` is several entries, by itself or within further brackets.
fn is_list(inside: &str, depth: usize) -> bool {
    let pieces = brackets::split_at(inside, &[',', ';', '\n', '&']);
    let entries: Vec<String> = pieces.into_iter().flat_map(at_spaces).take(2).collect();
    match &entries[..] {
        [only] if depth < DEEPEST => {
            let inner = only.find(['[', '{']).filter(|&at: &usize| {
                !only.contains('\\') && !only[..at].ends_with(char::is_alphabetic)
            });
            let inner = brackets::group(&only[inner.unwrap_or(0)..]);
            inner.is_some_and(|(inner, _): (&str, &str)| is_list(inner, depth + 1))
        }
        [_, _] => inside.contains(|c: char| c.is_numeric() || "iIπ".contains(c)),
        _ => false,
    }
}

fn contents(group: &str, inside: &str, depth: usize) -> Result<StrippedArray, Phrase> {
    if group.starts_with(ROWS[0]) {
        return Ok(StrippedArray::of_lines(console::unframed(inside)));
    }
    let is_square = !group.starts_with('(');
    if (!is_square || inside.contains(ROWS[0]))
        && let Some(plain) = expression(inside, depth + 1)?
    {
        return Ok(plain);
    }
    let rows = rows_in_brackets(inside.trim(), is_square)?;
    // As in MATLAB, `...` after a space carries a row on to the next line.
    let joined = pattern!(r"([^\s][ \t]+|,)(\.\.\.|…)[ \t]*\n").replace_all(inside, "$1");
    let lines = rows.unwrap_or_else(|| console::unframed(joined.trim()));
    Ok(StrippedArray { bracketed: is_square, ..StrippedArray::of_lines(lines) })
}

/// `[1, 2], [3, 4]`: nothing but groups in brackets. In `[(1+i) (2-i)]` they are entries.
fn rows_in_brackets(text: &str, within_square: bool) -> Result<Option<Vec<String>>, Phrase> {
    if text.contains(ROWS[0]) || (text.starts_with('{') && text.contains('\\')) {
        return Ok(None);
    }
    let (mut groups, mut rest) = (Vec::new(), text);
    while !rest.is_empty() {
        let Some((row, after)) = brackets::group(rest) else { return Ok(None) };
        let is_entry = rest.starts_with('(')
            && !row.contains([',', ';'])
            && (within_square || at_spaces(row).len() < 2);
        if is_entry {
            return Ok(None);
        }
        let next = after.trim_start_matches([',', ';', ' ', '\t', '\n']);
        let is_stacked = after[..after.len() - next.len()].contains([';', '\n']);
        groups.push((rest, row, is_stacked || next.is_empty()));
        rest = next;
    }
    let is_block = |&(whole, row, is_stacked): &(&str, &str, bool)| {
        let has_several = |piece: &str| at_spaces(piece).len() > 1;
        // NumPy breaks a long row, and MATLAB stands `[[1; 2] [3; 4]]` side by side.
        match within_square {
            true => row.contains(';') && whole.starts_with('[') && !is_stacked,
            false => row.contains([';', '\n']) && row.split([';', '\n']).any(has_several),
        }
    };
    if groups.len() > 1 && groups.iter().any(is_block) {
        return Err(phrase!("input.several-matrices", text = excerpt(groups[1].0)));
    }
    let line = |&(_, row, _): &(&str, &str, bool)| {
        let row = row.replace('\n', " ");
        // Inside nested brackets a comma never is a decimal one.
        if within_square && !row.contains(';') { with_spaced_commas(&row) } else { row }
    };
    Ok((!groups.is_empty()).then(|| groups.iter().map(line).collect()))
}
