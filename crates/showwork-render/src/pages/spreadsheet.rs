//! A worksheet as CSV or xlsx: a tag, a label, and then the entries of each row.

use rust_xlsxwriter::{
    Color, DocProperties, ExcelDateTime, Format, FormatAlign, FormatBorder, Workbook, XlsxError,
};
use showwork_grade::worksheet::Worksheet;
use showwork_trace::{Phrase, phrase};

use super::worksheet::as_typed;
use crate::backend::plain;
use crate::document::{Block, Grid, Slot, SlotMark, Text};
use crate::formatter::Formatter;
use crate::{Renderer, Style};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Prose,
    Title,
    Tag,
    Heading,
    Given,
    Blank,
    /// Nothing is asked here.
    Unasked,
}

type Line = Vec<(Kind, String)>;

impl Renderer {
    /// UTF-8 with a byte order mark, without which Excel guesses another encoding.
    pub fn worksheet_csv(
        &self,
        worksheet: &Worksheet,
        filled: bool,
        style: &Style,
    ) -> Result<Vec<u8>, Phrase> {
        let lines = self.lines(worksheet, filled, style)?;
        let width = lines.iter().map(Vec::len).max().unwrap_or(0);
        let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
        for line in lines {
            let fields = line
                .into_iter()
                .map(|(kind, text)| inert(kind, text))
                .chain(std::iter::repeat(String::new()));
            writer.write_record(fields.take(width)).map_err(cannot_make)?;
        }
        writer.into_inner().map_err(cannot_make)
    }

    pub fn worksheet_xlsx(
        &self,
        worksheet: &Worksheet,
        filled: bool,
        style: &Style,
    ) -> Result<Vec<u8>, Phrase> {
        workbook(&self.lines(worksheet, filled, style)?).map_err(cannot_make)
    }

    fn lines(
        &self,
        worksheet: &Worksheet,
        filled: bool,
        style: &Style,
    ) -> Result<Vec<Line>, Phrase> {
        let formatter = Formatter::new(
            &self.templates,
            worksheet.key,
            &Style { unabridged: true, ..style.clone() },
        );
        let say = |kind: Kind, text: &Text| vec![(kind, plain::text(text, self.language()))];
        let mut lines = vec![
            say(Kind::Title, &formatter.title()),
            vec![(Kind::Tag, worksheet.stamp.to_string())],
        ];
        for block in formatter.statement() {
            match block {
                Block::Paragraph(_, text) => lines.push(say(Kind::Prose, &text)),
                Block::Formula(math) => lines.push(say(Kind::Prose, &math.into())),
                Block::Matrices(grids) => {
                    lines.extend(grids.iter().flat_map(|grid| self.grid_lines(grid)))
                }
                _ => {}
            }
        }
        lines.extend([
            say(Kind::Prose, &formatter.instructions(worksheet)),
            say(Kind::Prose, &formatter.say_key("worksheet.keep-tags")),
        ]);
        lines.extend(
            formatter.blank_grids(worksheet, filled).iter().flat_map(|grid| self.grid_lines(grid)),
        );
        formatter.finish(lines)
    }

    fn grid_lines(&self, grid: &Grid) -> Vec<Line> {
        let words = |text: &Text| plain::text(text, self.language());
        let entry = |slot: &Slot| match () {
            _ if slot.has(SlotMark::Blank) || slot.has(SlotMark::Filled) => {
                (Kind::Blank, as_typed(&slot.text))
            }
            _ if slot.has(SlotMark::Repeated) => (Kind::Unasked, "^".into()),
            _ if slot.text.is_empty() => (Kind::Unasked, ".".into()),
            _ => (Kind::Given, as_typed(&slot.text)),
        };
        let margin = [(Kind::Prose, String::new()), (Kind::Prose, String::new())];
        let title = (!grid.title.is_empty()).then(|| {
            vec![(Kind::Title, words(&grid.title).trim_end_matches([' ', '=', ':']).to_owned())]
        });
        let headings = (!grid.headings.is_empty()).then(|| {
            margin
                .into_iter()
                .chain(grid.headings.iter().map(|heading| (Kind::Heading, words(heading))))
                .collect()
        });
        let rows = grid.rows.iter().map(|row| {
            let (tag, id) = row.tag.clone().unwrap_or_default();
            [(Kind::Tag, tag), (Kind::Heading, id.unwrap_or_else(|| words(&row.heading)))]
                .into_iter()
                .chain(row.slots.iter().map(entry))
                .collect()
        });
        [Vec::new()].into_iter().chain(title).chain(headings).chain(rows).collect()
    }
}

fn cannot_make(error: impl ToString) -> Phrase {
    phrase!("worksheet.cannot-make", error = showwork_trace::Text(error))
}

/// Keeps a spreadsheet from running text as a formula, and from reading a fraction as a date.
fn inert(kind: Kind, text: String) -> String {
    match kind {
        Kind::Given | Kind::Blank if text.contains('/') => format!(" {text}"),
        Kind::Given | Kind::Blank | Kind::Tag => text,
        _ => inert_text(&text),
    }
}

/// A user's text as a field of CSV that no spreadsheet runs as a formula.
pub fn inert_text(text: &str) -> String {
    let is_live = text.trim_start().starts_with(['=', '+', '-', '@', '[']);
    if is_live { format!("'{text}") } else { text.to_owned() }
}

fn workbook(lines: &[Line]) -> Result<Vec<u8>, XlsxError> {
    const COLUMNS_AS_TEXT: u16 = 64;
    let mut workbook = Workbook::new();
    // A fixed date makes the same worksheet the same bytes.
    workbook.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?),
    );
    let sheet = workbook.add_worksheet();
    let text = Format::new().set_num_format("@");
    let boxed = text.clone().set_border(FormatBorder::Thin).set_align(FormatAlign::Right);
    sheet.set_column_range_format(0, COLUMNS_AS_TEXT, &text)?.set_column_range_width(
        1,
        COLUMNS_AS_TEXT,
        13,
    )?;
    for (row, line) in (0..).zip(lines) {
        for (column, (kind, content)) in (0..).zip(line) {
            let format = match kind {
                // Text cells longer than 255 characters show as hashes.
                Kind::Prose => Format::new(),
                Kind::Title => Format::new().set_bold(),
                Kind::Tag => text.clone().set_font_color(Color::Gray),
                Kind::Heading => text.clone().set_bold().set_align(FormatAlign::Center),
                Kind::Given => boxed.clone(),
                Kind::Blank => boxed.clone().set_background_color(0xfffbe0),
                Kind::Unasked => {
                    boxed.clone().set_background_color(0xe8e8e8).set_font_color(Color::Gray)
                }
            };
            sheet.write_string_with_format(row, column, content, &format)?;
        }
    }
    workbook.save_to_buffer()
}
