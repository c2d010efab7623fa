//! CSV, with whichever delimiter the spreadsheet's locale chose.

use showwork_trace::{Count, Phrase, Text, phrase};

use super::{Grid, MOST_CELLS, Written};

pub fn read(text: &str, delimiter: Option<u8>) -> Result<Grid, Phrase> {
    let declared = text
        .split_once('\n')
        .and_then(|(first, rest)| Some((*first.strip_prefix("sep=")?.as_bytes().first()?, rest)));
    let (delimiter, text) =
        declared.unwrap_or_else(|| (delimiter.unwrap_or_else(|| sniff(text)), text));
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let (mut rows, mut cells) = (Vec::new(), 0);
    for record in reader.records() {
        let record = record.map_err(|error| phrase!("file.damaged", error = Text(error)))?;
        cells += record.len();
        if cells > MOST_CELLS {
            return Err(phrase!("file.too-many-cells", limit = Count(MOST_CELLS)));
        }
        rows.push(record.iter().map(Written::from).collect());
    }
    Ok(Grid(rows))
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
