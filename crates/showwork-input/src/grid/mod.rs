//! The cells of a spreadsheet, from xlsx, ods or CSV.

mod delimited;
mod workbook;

use showwork_number::Typed;
use showwork_trace::{Phrase, phrase};

use crate::text::excerpt;

/// More than any worksheet or matrix that the limits allow.
const MOST_CELLS: usize = 2_000_000;

/// What stands in one place of an answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Written {
    pub text: String,
    /// A spreadsheet made a date of it: the day and the month.
    pub date: Option<[u8; 2]>,
}

impl<T: AsRef<str>> From<T> for Written {
    fn from(text: T) -> Self {
        // The apostrophe is how a spreadsheet is told to keep text as text.
        let text = text.as_ref().trim().trim_start_matches('\'');
        Self { date: date_in(text), text: text.to_owned() }
    }
}

impl Written {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    /// Whether a spreadsheet or a program wrote it in the place of a number that it did not have.
    pub(crate) fn is_error(&self) -> bool {
        const MISSING: [&str; 14] = [
            "NA",
            "N/A",
            "n/a",
            "NaN",
            "nan",
            "Inf",
            "inf",
            "None",
            "NULL",
            "null",
            "missing",
            "н/д",
            "Indeterminate",
            "ComplexInfinity",
        ];
        let is_code = self.text.strip_prefix('#').is_some_and(|code: &str| {
            code.starts_with(|c: char| c.is_uppercase() || "#¡¿".contains(c))
                && !code.contains(char::is_lowercase)
                && code.chars().count() > 1
                && (!code.contains(' ') || code.ends_with(['!', '?']))
        });
        let is_truth =
            ["true", "false"].iter().any(|word: &&str| self.text.eq_ignore_ascii_case(word));
        is_code
            || is_truth
            || self.text.starts_with("Err:")
            || MISSING.contains(&self.text.as_str())
    }

    pub fn number(&self) -> Result<Typed, Phrase> {
        if self.date.is_some() {
            return Err(phrase!("input.date", text = excerpt(&self.text)));
        }
        if self.is_error() {
            return Err(phrase!("input.error-cell", text = excerpt(&self.text)));
        }
        if self.is_empty() {
            return Err(phrase!("input.empty-entry"));
        }
        // `=1/3` is a formula that no spreadsheet has worked out; `="1/3"` is text kept from one.
        let text = self.text.trim_start_matches('=').trim_matches('"');
        Typed::read(text).map_err(|error| {
            phrase!("input.not-a-number", text = excerpt(&self.text), cause = Phrase::from(error))
        })
    }
}

/// The day and month of a date as spreadsheets write it to CSV: `2-Jan`, `01.фев`, `2026-01-02`.
fn date_in(text: &str) -> Option<[u8; 2]> {
    const MONTHS: [&str; 24] = [
        "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec", "янв",
        "фев", "мар", "апр", "май", "июн", "июл", "авг", "сен", "окт", "ноя", "дек",
    ];
    if !(5..=24).contains(&text.len()) {
        return None;
    }
    let day = text
        .split_once([' ', 'T'])
        .filter(|(_, time)| time.contains(':'))
        .map_or(text, |(day, _)| day);
    let parts: Vec<&str> = day.trim_end_matches('.').split(['-', '/', '.']).collect();
    let small =
        |part: &str, most: u8| part.parse::<u8>().ok().filter(|number| (1..=most).contains(number));
    let month = |part: &str| {
        MONTHS
            .iter()
            .position(|name| part.to_lowercase().starts_with(name))
            .map(|at| at as u8 % 12 + 1)
    };
    let is_year =
        |part: &str| part.parse::<u16>().is_ok_and(|year: u16| (1900..2100).contains(&year));
    let one_separator =
        ['-', '/', '.'].iter().filter(|&&separator| day.contains(separator)).count() == 1;
    match *parts {
        [year, month, day] if one_separator && is_year(year) => {
            Some([small(day, 31)?, small(month, 12)?])
        }
        [first, second, year]
            if one_separator
                && (is_year(year)
                    || (year.len() == 2 && (first.len() == 2 || day.contains('/')))) =>
        {
            Some([small(first, 31)?, small(second, 31)?])
        }
        [year, month] if is_year(year) && month.starts_with('0') && day.contains('-') => {
            Some([1, small(month, 12)?])
        }
        [first, second] => month(second)
            .and_then(|month| Some([small(first, 31)?, month]))
            .or_else(|| Some([small(second, 31)?, month(first)?])),
        _ => None,
    }
}

/// Rows may differ in length.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid(pub Vec<Vec<Written>>);

impl Grid {
    /// Whether the bytes are a zip archive, as xlsx and ods are.
    pub fn is_workbook(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04")
    }

    /// The sheets of an xlsx or ods file that are not empty.
    pub fn from_workbook(bytes: &[u8]) -> Result<Vec<Self>, Phrase> {
        workbook::read(bytes)
    }

    /// CSV with commas, semicolons or tabs.
    pub fn from_csv(text: &str) -> Result<Self, Phrase> {
        delimited::read(text, None)
    }

    pub(crate) fn from_delimited(text: &str, delimiter: u8) -> Result<Self, Phrase> {
        delimited::read(text, Some(delimiter))
    }

    pub fn cells(&self) -> impl Iterator<Item = &Written> {
        self.0.iter().flatten()
    }
}
