//! A worksheet as a page: to print, or to fill in a browser.

use showwork_grade::worksheet::{Blanks, Part, PlaceContent, Tag, Worksheet};
use showwork_input::Asked;
use showwork_trace::{Cell, Count, Datum, Layout, Phrase, PhraseArg, Table, phrase};

use crate::backend::plain;
use crate::document::{Article, Block, Document, Grid, Row, Slot, SlotMark, Span, Text, Tone};
use crate::formatter::Formatter;
use crate::{Language, Renderer, Style};

impl Renderer {
    /// `filled` writes the key into the blanks.
    pub fn worksheet(
        &self,
        worksheet: &Worksheet,
        filled: bool,
        style: &Style,
    ) -> Result<Document, Phrase> {
        let formatter = Formatter::new(
            &self.templates,
            worksheet.key,
            &Style { unabridged: true, ..style.clone() },
        );
        let mut blocks = formatter.statement();
        blocks.push(Block::Paragraph(Tone::Aside, formatter.instructions(worksheet)));
        blocks.extend(
            formatter
                .blank_grids(worksheet, filled)
                .into_iter()
                .map(|grid| Block::Scheme { grid, since: 0 }),
        );
        blocks.push(Block::Paragraph(Tone::Aside, worksheet.stamp.to_string().as_str().into()));
        let mut labels = formatter.labels(&["save", "saved", "draft", "needs-scripts"]);
        labels.push(("stamp", worksheet.stamp.to_string().as_str().into()));
        let article = Article { title: formatter.title(), blocks, starts_page: false };
        formatter.finish(Document { articles: vec![article], labels, ..Document::default() })
    }
}

impl Formatter<'_> {
    pub(super) fn instructions(&self, worksheet: &Worksheet) -> Text {
        let open_ended = self.trace.tolerance().is_some();
        self.say(&phrase!(
            "worksheet.instructions",
            results = worksheet.asked == Asked::Results,
            free = worksheet.is_row_reduction,
            open_ended
        ))
    }

    /// Every row has its tag. Single lines that follow each other share a grid.
    pub(super) fn blank_grids(&self, worksheet: &Worksheet, filled: bool) -> Vec<Grid> {
        let mut grids: Vec<Grid> = Vec::new();
        let mut last_is_lines = false;
        for part in &worksheet.parts {
            let (tag, heading, key) = match part {
                Part::Table(blanks) => {
                    grids.push(self.blank_table(blanks, filled));
                    last_is_lines = false;
                    continue;
                }
                Part::Result { name, rows: Some(size) } => {
                    grids.push(self.blank_result(name, *size, filled));
                    last_is_lines = false;
                    continue;
                }
                Part::Result { name, rows: None } => (
                    Tag::Result { name: name.clone(), row: None },
                    self.say_key(&self.key_for("result", name)),
                    self.typed_result(name),
                ),
                Part::Cell(cell) => {
                    (Tag::Cell, self.name_of(*cell).into(), self.numbers.show(*cell).math.into())
                }
                Part::Operation { table, key } => {
                    let heading = self.say(&phrase!("worksheet.operation", number = Count(*table)));
                    (
                        Tag::Operation(*table),
                        heading,
                        key.as_ref().map(|label| self.typed_operation(label)).unwrap_or_default(),
                    )
                }
            };
            let id = if let Part::Cell(cell) = part {
                self.trace.record(*cell).map(|record| record.name.to_string())
            } else {
                None
            };
            let mut slot = blank(heading.clone(), key, filled);
            slot.marks.push(SlotMark::Wide);
            if !std::mem::replace(&mut last_is_lines, true) {
                grids.push(Grid { rules: vec![false], ..Grid::default() });
            }
            let row =
                Row { heading, slots: vec![slot], tag: Some((tag.to_string(), id)), ruled: false };
            grids.last_mut().into_iter().for_each(|grid| grid.rows.push(row.clone()));
        }
        grids
    }

    fn blank_table(&self, blanks: &Blanks, filled: bool) -> Grid {
        let row = |places: &Vec<PlaceContent>| places.iter().map(|_| Cell::ZERO.into()).collect();
        let table = Table {
            rows: blanks.places.iter().map(row).collect(),
            layout: Layout::Scheme,
            ..blanks.frame.clone()
        };
        let shown = |cell: Cell| Text::from(self.numbers.show(cell).math);
        let slot = |(i, j): (usize, usize)| match blanks.places[i][j] {
            PlaceContent::Nothing => Slot::default(),
            PlaceContent::Given(cell) => Slot::of(shown(cell)),
            PlaceContent::Repeated(cell) => {
                Slot { marks: vec![SlotMark::Repeated], ..Slot::of(self.name_of(cell)) }
            }
            PlaceContent::Asked(key) => {
                blank(self.place(blanks.number, i, j), key.map(shown).unwrap_or_default(), filled)
            }
        };
        let mut grid = self.grid(&table, &|_, place| slot(place));
        let name = match (&blanks.frame.title, &blanks.frame.label) {
            (None, Some(PhraseArg::Name(name))) => self.name(name).into(),
            _ => grid.title,
        };
        let step = blanks.step.as_ref().map(|step| self.say(step)).unwrap_or_default();
        let number = self.say(&phrase!("worksheet.table", number = Count(blanks.number + 1)));
        grid.title = [step, name]
            .into_iter()
            .filter(|part| !part.is_empty())
            .fold(number, |title, part| title.then(". ").then(part));
        for (i, row) in grid.rows.iter_mut().enumerate() {
            row.tag = Some((Tag::Row { table: blanks.number, row: i }.to_string(), None));
            row.slots.iter_mut().for_each(|slot| slot.padding = 0);
        }
        grid
    }

    fn place(&self, table: usize, row: usize, column: usize) -> Text {
        self.say(&phrase!(
            "worksheet.place",
            table = Count(table + 1),
            row = Count(row + 1),
            column = Count(column + 1)
        ))
    }

    fn blank_result(&self, name: &str, [rows, columns]: [usize; 2], filled: bool) -> Grid {
        let (title, cells) = (
            self.say_key(&self.key_for("result", name)),
            self.trace.output(name).map(|output| output.datum.cells()).unwrap_or_default(),
        );
        let row = |i: usize| {
            let slot = |j: usize| {
                blank(
                    title.clone().then(format!(" {}, {}", i + 1, j + 1).as_str()),
                    self.numbers.show(cells[i * columns + j]).math.into(),
                    filled,
                )
            };
            let tag = Tag::Result { name: name.to_owned(), row: Some(i) }.to_string();
            Row {
                slots: (0..columns).map(slot).collect(),
                tag: Some((tag, None)),
                ..Row::default()
            }
        };
        Grid {
            rows: (0..rows).map(row).collect(),
            rules: vec![false; columns],
            title,
            ..Grid::default()
        }
    }

    /// The key's result as a student would type it.
    pub(super) fn typed_result(&self, name: &str) -> Text {
        let line = |cells: &Vec<Cell>| {
            cells
                .iter()
                .map(|&cell| as_typed(&self.numbers.show(cell).math.into()).replace(' ', ""))
                .collect::<Vec<_>>()
                .join(" ")
        };
        let text = match self.trace.output(name).map(|output| &output.datum) {
            None => String::new(),
            Some(Datum::Word(word)) => return self.say_key(&self.key_for("word", word)),
            Some(Datum::Matrix(rows)) => rows.iter().map(line).collect::<Vec<_>>().join("; "),
            Some(datum) if datum.cells().is_empty() => self
                .trace
                .result_json(datum)
                .to_string()
                .replace(['"', '[', ']'], "")
                .replace(',', " "),
            Some(datum) => line(&datum.cells()),
        };
        text.as_str().into()
    }

    pub(super) fn typed_operation(&self, label: &PhraseArg) -> Text {
        let text =
            as_typed(&self.arg(label)).replace('←', "<-").replace('↔', "<->").replace(" : ", "/");
        showwork_input::latin(text.trim_end_matches(':')).as_str().into()
    }
}

/// `remark` says what is asked for.
fn blank(remark: Text, key: Text, filled: bool) -> Slot {
    let text = if filled { key } else { Text::default() };
    Slot {
        marks: vec![if text.is_empty() { SlotMark::Blank } else { SlotMark::Filled }],
        text,
        remark,
        ..Slot::default()
    }
}

/// The text as a student would type it: in plain characters, with a decimal point.
pub fn as_typed(text: &Text) -> String {
    let plain = plain::text(text, Language::English);
    if !text.0.iter().all(|span| matches!(span, Span::Math(_))) && !plain.contains(['←', '↔']) {
        return plain;
    }
    let mut pieces = showwork_number::normalize(&plain)
        .split('√')
        .map(str::to_owned)
        .collect::<Vec<String>>()
        .into_iter();
    let first = pieces.next().unwrap_or_default();
    pieces.fold(first, |before, piece| {
        let (radicand, rest) =
            piece.split_at(piece.find(|c: char| !c.is_ascii_digit()).unwrap_or(piece.len()));
        let times = if before.ends_with(|c: char| c.is_ascii_digit()) { "*" } else { "" };
        format!("{before}{times}sqrt({radicand}){rest}")
    })
}
