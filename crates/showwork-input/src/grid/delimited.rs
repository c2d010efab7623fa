//! CSV, with whichever delimiter the spreadsheet's locale chose.

use std::cell::RefCell;
use std::collections::HashMap;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use showwork_trace::{Count, Phrase, phrase};

use super::{Grid, MOST_CELLS, Written};

thread_local! {
    /// Cached by delimiter, since building a reader takes longer than reading a worksheet.
    static READERS: RefCell<HashMap<u8, Reader>> = RefCell::default();
}

pub fn read(text: &str, delimiter: Option<u8>) -> Result<Grid, Phrase> {
    let declared = text
        .trim_start_matches('\n')
        .split_once('\n')
        .and_then(|(first, rest)| Some((*first.strip_prefix("sep=")?.as_bytes().first()?, rest)));
    let (delimiter, text) =
        declared.unwrap_or_else(|| (delimiter.unwrap_or_else(|| sniff(text)), text));
    READERS.with_borrow_mut(|readers: &mut HashMap<u8, Reader>| {
        let new = || ReaderBuilder::new().delimiter(delimiter).build();
        records(readers.entry(delimiter).or_insert_with(new), text.as_bytes())
    })
}

fn records(reader: &mut Reader, mut rest: &[u8]) -> Result<Grid, Phrase> {
    reader.reset();
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    let (mut field, mut length, mut cells) = (vec![0; rest.len() + 1], 0, 0);
    loop {
        let (outcome, read, written) = reader.read_field(rest, &mut field[length..]);
        (rest, length) = (&rest[read..], length + written);
        let record_end = match outcome {
            ReadFieldResult::InputEmpty => continue,
            ReadFieldResult::Field { record_end } => record_end,
            ReadFieldResult::End | ReadFieldResult::OutputFull => return Ok(Grid(rows)),
        };
        row.push(Written::from(&*String::from_utf8_lossy(&field[..length])));
        (length, cells) = (0, cells + 1);
        if cells > MOST_CELLS {
            return Err(phrase!("file.too-many-cells", limit = Count(MOST_CELLS)));
        }
        if record_end {
            rows.push(std::mem::take(&mut row));
        }
    }
}

/// A tab or a semicolon outside quotes on half the lines is the delimiter. Commas may be decimal.
fn sniff(text: &str) -> u8 {
    let unquoted: String = text.split('"').step_by(2).collect();
    let lines: Vec<&str> =
        unquoted.lines().filter(|line| line.contains(['\t', ';', ','])).collect();
    let is_common = |&delimiter: &u8| {
        lines.iter().filter(|line| line.contains(char::from(delimiter))).count() * 2 > lines.len()
    };
    [b'\t', b';'].into_iter().find(is_common).unwrap_or(b',')
}
