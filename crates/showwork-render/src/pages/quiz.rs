//! A problem as a learning system asks it: its gaps have fixed keys, and take decimals only.

use std::cell::RefCell;

use foldhash::HashSet;
use showwork_input::Asked;
use showwork_number::{Number, Rounding, power_of_ten};
use showwork_trace::{
    Cell, Datum, Entry, Equivalence, Layout, Output, Phrase, Record, ResultRole, Role, Table,
    Trace, phrase,
};

use crate::document::{Article, Block, Document, Grid, Row, Slot, SlotMark, Text, Tone};
use crate::formatter::Formatter;
use crate::{Renderer, Style};

/// Canvas has been seen to turn a smaller key into 0.
const SMALLEST_MAGNITUDE: i64 = -3;

/// A decimal, and how far from it an answer may be.
pub struct Gap {
    pub value: Number,
    pub tolerance: Number,
}

impl Gap {
    /// Three significant digits are enough, or in fixed precision to within one unit of the last place.
    fn new(real: &Number, fixed_precision: Option<Rounding>) -> Self {
        let unit = |place: i64| Number::from(power_of_ten(place));
        let third_digit = real.magnitude().map_or(-3, |magnitude: i64| magnitude - 2).min(0);
        let tolerance = match fixed_precision {
            Some(rounding) if !real.is_zero() => {
                &unit(rounding.last_place(real)) * &Number::ratio(11, 10)
            }
            _ => &unit(third_digit) * &Number::ratio(51, 100),
        };
        Self { value: Rounding::Digits(12).round(&real.clone().into()).number, tolerance }
    }

    /// Without an exponent.
    pub fn text(number: &Number) -> String {
        let decimal = showwork_number::Decimal::exact(number)
            .unwrap_or_else(|| Rounding::Digits(12).decimal(number));
        let sign = if decimal.is_negative() { "-" } else { "" };
        let digits = decimal.significand.to_string().replace('-', "");
        match usize::try_from(-decimal.exponent) {
            Ok(places @ 1..) => {
                let padded = format!("{digits:0>width$}", width = places + 1);
                let (whole, fraction) = padded.split_at(padded.len() - places);
                format!("{sign}{whole}.{fraction}")
            }
            _ => format!("{sign}{digits}{}", "0".repeat(decimal.exponent as usize)),
        }
    }
}

impl Renderer {
    /// The statement, and the key's own tables and results with a gap for each number.
    pub fn cloze(&self, key: &Trace, asked: Asked, style: &Style) -> Result<Document, Phrase> {
        let formatter =
            Formatter::new(&self.templates, key, &Style { unabridged: true, ..style.clone() });
        let mut blocks = formatter.statement();
        blocks.push(Block::Paragraph(Tone::Aside, formatter.say_key("quiz.decimals")));
        let seen: RefCell<HashSet<Cell>> = RefCell::default();
        let slot = |entry: &Entry, _: (usize, usize)| match key.record(entry.cell) {
            Some(Record { role: Role::Control, .. }) if asked == Asked::NoControl => {
                Slot::default()
            }
            Some(record) if record.role != Role::Given => {
                match seen.borrow_mut().insert(entry.cell) {
                    true => formatter.gap(&record.value.number),
                    false => Slot::of(formatter.name_of(entry.cell)),
                }
            }
            _ => Slot::of(formatter.numbers.show(entry.cell).math),
        };
        let tables = key.working_tables().into_iter().filter(|_| asked != Asked::Results);
        for table in tables.filter(|table: &&Table| table.layout != Layout::Equations) {
            // The caption could give away a value of the key.
            let label = table
                .label
                .clone()
                .filter(|label| matches!(label, showwork_trace::PhraseArg::Name(_)));
            let grid = formatter.grid(&Table { label, ..table.clone() }, &slot);
            if grid
                .rows
                .iter()
                .flat_map(|row: &Row| &row.slots)
                .any(|slot: &Slot| slot.has(SlotMark::Gap))
            {
                blocks.push(Block::Scheme { grid, since: 0 });
            }
        }
        let seen = seen.into_inner();
        let is_left = |output: &&Output| {
            let is_new = |cell: &Cell| cell.position().is_some() && !seen.contains(cell);
            matches!(output.datum, Datum::Count(_)) || output.datum.cells().iter().any(is_new)
        };
        blocks.extend(
            answers(key).filter(is_left).map(|output: &Output| formatter.result_gaps(output)),
        );
        if !blocks.iter().any(|block: &Block| matches!(block, Block::Scheme { .. })) {
            return Err(phrase!("quiz.nothing-to-ask", method = showwork_trace::Text(&key.method)));
        }
        let article = Article { title: formatter.title(), blocks, starts_page: false };
        formatter.finish(Document { articles: vec![article], ..Document::default() })
    }

    /// The statement, asking for one number: the last one computed, preferably in the answer.
    pub fn one_number(&self, key: &Trace, style: &Style) -> Result<(Document, Gap), Phrase> {
        let formatter = Formatter::new(&self.templates, key, style);
        let suits = |cell: &Cell| {
            key.record(*cell).is_some_and(|record: &Record| {
                let number = &record.value.number;
                matches!(record.role, Role::Computed | Role::Quoted)
                    && number.is_real()
                    && number
                        .magnitude()
                        .is_some_and(|magnitude: i64| magnitude >= SMALLEST_MAGNITUDE)
            })
        };
        let is_fixed = |output: &&Output| output.equivalence == Equivalence::Unique;
        let of_answers =
            answers(key).filter(is_fixed).flat_map(|output: &Output| output.datum.cells());
        let of_tables =
            || key.working_tables().into_iter().flat_map(Table::cells).filter(suits).max();
        let cell = of_answers.filter(suits).max().or_else(of_tables);
        let cell = cell.ok_or_else(|| {
            phrase!("quiz.nothing-to-ask", method = showwork_trace::Text(&key.method))
        })?;
        let mut blocks = formatter.statement();
        blocks
            .push(Block::Paragraph(Tone::Plain, formatter.say(&phrase!("quiz.one-number", cell))));
        let article = Article { title: formatter.title(), blocks, starts_page: false };
        let gap = Gap::new(&key.value(cell).number, key.rounding);
        formatter.finish((Document { articles: vec![article], ..Document::default() }, gap))
    }
}

fn answers(key: &Trace) -> impl Iterator<Item = &Output> {
    key.outputs.iter().filter(|output: &&Output| output.role == ResultRole::Answer)
}

impl Formatter<'_> {
    /// Its text is `VALUE:TOLERANCE`, with a second pair for an imaginary part.
    fn gap(&self, number: &Number) -> Slot {
        let parts =
            if number.is_real() { vec![number.clone()] } else { vec![number.re(), number.im()] };
        let key = |part: &Number| {
            let Gap { value, tolerance } = Gap::new(part, self.trace.rounding);
            format!("{}:{}", Gap::text(&value), Gap::text(&tolerance))
        };
        let keys = parts.iter().map(key).collect::<Vec<String>>().join(" ");
        Slot { marks: vec![SlotMark::Gap], ..Slot::of(keys.as_str()) }
    }

    fn result_gaps(&self, output: &Output) -> Block {
        let gaps = |cells: &Vec<Cell>| -> Vec<Slot> {
            cells.iter().map(|&cell: &Cell| self.gap(&self.trace.value(cell).number)).collect()
        };
        let rows: Vec<Vec<Slot>> = match &output.datum {
            Datum::Matrix(rows) => rows.iter().map(gaps).collect(),
            Datum::Count(count) => vec![vec![self.gap(&(*count as i64).into())]],
            other => vec![gaps(&other.cells())],
        };
        let title: Text = self.say_key(&self.key_for("result", &output.name));
        let rules = vec![false; rows[0].len()];
        let rows =
            rows.into_iter().map(|slots: Vec<Slot>| Row { slots, ..Row::default() }).collect();
        Block::Scheme { grid: Grid { title, rules, rows, ..Grid::default() }, since: 0 }
    }
}
