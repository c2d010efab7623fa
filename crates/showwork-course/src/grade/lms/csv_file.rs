//! Changing some fields of a CSV file, so that every other byte stays as it is.

use std::collections::BTreeMap;
use std::ops::Range;

use showwork_input::{Grid, Written, decode};
use showwork_trace::{Phrase, phrase};

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Where each field of a line stands.
type Line = Vec<Range<usize>>;

pub struct Edit {
    pub column: usize,
    /// The column is put in before the one that is there.
    pub is_new: bool,
    /// By their rows in the table.
    pub cells: BTreeMap<usize, String>,
}

/// `table` is what the file was read as, from its headings on.
pub fn edited(bytes: &[u8], table: &Grid, edit: &Edit) -> Result<Vec<u8>, Phrase> {
    // Convert to UTF-8 if the file is UTF-16, whose delimiters are not single bytes, or if its code
    // page may lack the new text's letters.
    let is_foreign = bytes.contains(&0)
        || (str::from_utf8(bytes).is_err() && !edit.cells.values().all(|text| text.is_ascii()));
    let recoded = is_foreign.then(|| decode(bytes)).transpose()?;
    let recoded = recoded.map(|text: String| format!("{BYTE_ORDER_MARK}{text}"));
    let bytes = recoded.as_ref().map_or(bytes, String::as_bytes);
    let (delimiter, lines) = [b',', b';', b'\t']
        .into_iter()
        .find_map(|delimiter: u8| Some((char::from(delimiter), lines_of(table, bytes, delimiter)?)))
        .ok_or_else(|| phrase!("grade.irregular"))?;

    let (mut out, mut copied) = (Vec::new(), 0);
    for (row, line) in lines.iter().enumerate() {
        let text = edit.cells.get(&row).map(|text: &String| quoted(text));
        let end = line[line.len() - 1].end;
        let (place, text) = match (line.get(edit.column), text) {
            (Some(field), text) if edit.is_new => {
                (field.start..field.start, format!("{}{delimiter}", text.unwrap_or_default()))
            }
            (Some(field), Some(text)) => (field.clone(), text),
            // Some programs leave out the empty fields at the end of a line.
            (None, text) if text.is_some() || edit.is_new => {
                let gap = delimiter.to_string().repeat(edit.column + 1 - line.len());
                (end..end, gap + &text.unwrap_or_default())
            }
            _ => continue,
        };
        out.extend([&bytes[copied..place.start], text.as_bytes()].concat());
        copied = place.end;
    }
    out.extend(&bytes[copied..]);
    Ok(out)
}

fn quoted(text: &str) -> String {
    let is_number = text.chars().all(|c: char| c.is_ascii_digit() || c == '.');
    if is_number { text.to_owned() } else { format!("\"{}\"", text.replace('"', "\"\"")) }
}

/// The line of each row of the table, if the file splits into just those at this delimiter.
fn lines_of(table: &Grid, bytes: &[u8], delimiter: u8) -> Option<Vec<Line>> {
    // Digits are the same bytes in every code page, and tell one student's row from another's.
    let digits =
        |bytes: &[u8]| bytes.iter().copied().filter(u8::is_ascii_digit).collect::<Vec<u8>>();
    let is_same = |(line, row): (&Line, &Vec<Written>)| {
        let is_same = |(field, cell): (&Range<usize>, &Written)| {
            digits(&bytes[field.clone()]) == digits(cell.text.as_bytes())
        };
        line.len() == row.len() && line.iter().zip(row).all(is_same)
    };
    let lines = split(bytes, delimiter);
    let mut windows = lines.windows(table.0.len());
    windows.find(|lines: &&[Line]| lines.iter().zip(&table.0).all(is_same)).map(<[Line]>::to_vec)
}

/// The lines that are not empty. CSV libraries do not tell where a field stands.
fn split(bytes: &[u8], delimiter: u8) -> Vec<Line> {
    let first =
        if bytes.starts_with(BYTE_ORDER_MARK.as_bytes()) { BYTE_ORDER_MARK.len() } else { 0 };
    let (mut lines, mut line, mut start, mut is_quoted) = (Vec::new(), Vec::new(), first, false);
    for (at, &byte) in bytes.iter().chain(b"\n").enumerate().skip(first) {
        // Within a field that does not begin with one, a quotation mark is an ordinary character.
        is_quoted ^= byte == b'"' && bytes[start] == b'"';
        if !is_quoted && [delimiter, b'\r', b'\n'].contains(&byte) {
            line.push(start..at);
            start = at + 1;
            if byte != delimiter {
                lines.push(std::mem::take(&mut line));
            }
        }
    }
    lines.retain(|line: &Line| line.len() > 1 || !line[0].is_empty());
    lines
}
