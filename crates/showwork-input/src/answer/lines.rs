//! Typed lines: `x = 1/2 3`, `L = [1 0; 2 1]`, `b[1,2] = 1,5`, `R2 <- R2 - 2*R1`, and bare rows.

use super::{Answer, Named, RowOperation, Step};
use crate::array::{Shape, read_array};
use crate::grid::{Grid, Written};

pub fn read(text: &str) -> Answer {
    let mut answer = Answer::default();
    let mut lines = text
        .lines()
        .map(|line| line.trim_matches(' '))
        .filter(|line| !line.starts_with('#'))
        .peekable();
    let mut bare: Vec<&str> = Vec::new();
    while let Some(line) = lines.next() {
        if RowOperation::is_one(line) {
            answer.steps.push(Step::Operations(line.to_owned()));
            continue;
        }
        let is_statement = line.contains(['=', '≈']) && !line.starts_with('=');
        if !is_statement && !is_numbers(line) {
            continue;
        }
        // A value goes on while a bracket is open, and a matrix to its last row.
        let mut block = vec![line];
        let rows_follow = !is_statement || line.ends_with(['=', '*']);
        let is_open = |block: &[&str]| {
            block
                .iter()
                .map(|line| {
                    (line.matches(['[', '{']).count() + line.matches("\\begin").count()) as isize
                        - (line.matches([']', '}']).count() + line.matches("\\end").count())
                            as isize
                })
                .sum::<isize>()
                > 0
        };
        let is_closed = |block: &[&str]| {
            block.last().is_some_and(|line| {
                line.ends_with("]]") || (line.contains(';') && line.ends_with(']'))
            })
        };
        // MATLAB leaves an empty line after `x =`, and after a common factor.
        let awaits_rows =
            |block: &[&str]| block.last().is_some_and(|line: &&str| line.ends_with(['=', '*']));
        while let Some(next) = lines.next_if(|next| {
            !next.contains('=')
                && block.len() < MOST_ROWS
                && (is_open(&block)
                    || (next.is_empty() && awaits_rows(&block))
                    || (rows_follow && is_numbers(next) && !is_closed(&block)))
        }) {
            block.extend(Some(next).filter(|next: &&str| !next.is_empty()));
        }
        if is_statement {
            answer.named.extend(statements(&block.join("\n")));
        } else {
            answer.steps.push(Step::Matrix(block.join("\n")));
            bare.extend(block);
        }
    }
    answer.grid = bare_table(&bare);
    answer
}

/// A longer block is cut, so that an unclosed bracket cannot make the reading slow.
const MOST_ROWS: usize = 1000;

fn is_numbers(line: &str) -> bool {
    let letters = line.replace("sqrt", "").chars().filter(|c| c.is_alphabetic()).count();
    !line.contains('=')
        && line.chars().filter(char::is_ascii_digit).count() > letters
        && !RowOperation::is_one(line)
}

/// `x1 = 2, x2 = 1` is two statements. In `b12 = 3/2 = 1.5` the last value counts.
fn statements(text: &str) -> Vec<Named> {
    let text = text.replace('≈', "=");
    // The arguments of a call are no statements.
    let text = pattern!(r"\b(dtype|nrow|ncol|byrow)\s*=").replace_all(&text, "$1≈");
    let starts =
        pattern!(r"[,;]\s*([^\s\d,;=()\[\]+\-*/.][^\s,;=+*]*(?:\[[\d, ]+\][^\s,;=]*)?\s*=)")
            .captures_iter(&text);
    let mut cuts: Vec<usize> =
        starts.filter_map(|found| found.get(1)).map(|start| start.start()).collect();
    cuts.insert(0, 0);
    cuts.push(text.len());
    let statement = |cut: &[usize]| {
        let piece = text[cut[0]..cut[1]].trim_end_matches([',', ';', ' ', '\t']);
        let (name, value) = (piece.split_once('=')?.0, piece.rsplit_once('=')?.1);
        // A spreadsheet quotes a line that has a comma in it.
        let (name, value) = (
            name.rsplit(": ").next()?.trim_matches([' ', '\t', ':', '"', ',', ';']),
            value.trim_end_matches('"'),
        );
        Some(Named { name: name.to_owned(), written: value.replace('≈', "=").into() })
    };
    cuts.windows(2).filter_map(statement).collect()
}

/// Rows of numbers that have no name: a table of the student's own making.
fn bare_table(lines: &[&str]) -> Grid {
    let text = lines.join("\n");
    let spaced = lines
        .iter()
        .any(|line| line.contains(' ') && !line.contains([';', '\t', '"']) && !line.contains(", "));
    if !spaced && text.contains([',', ';', '\t']) {
        return Grid::from_csv(&text).unwrap_or_default();
    }
    let row = |line: &&str| match read_array(line, Shape::Matrix { rows: Some(1), columns: None }) {
        Ok(array) if array.rows.len() == 1 => {
            array.rows[0].iter().map(|typed| typed.to_string().into()).collect()
        }
        _ => line.split_whitespace().map(Written::from).collect(),
    };
    Grid(lines.iter().map(row).collect())
}
