//! What a student is told while they practise: what is asked, what went wrong, and hints.

use foldhash::HashMap;
use showwork_grade::{CellMark, Report, ResultMark, Verdict};
use showwork_trace::{Cell, Entry, Layout, Name, Phrase, Role, Table, Trace, phrase};

use crate::document::{Article, Block, Document, Slot, Span, Text};
use crate::formatter::Formatter;
use crate::math::Math;
use crate::{Format, Renderer, Style, view};

/// Writes the prompts, remarks and hints for one report, in one format.
pub struct HintWriter<'a> {
    renderer: &'a Renderer,
    formatter: Formatter<'a>,
    report: &'a Report,
    format: Format,
}

impl Renderer {
    pub fn hint_writer<'a>(
        &'a self,
        report: &'a Report,
        style: &Style,
        format: Format,
    ) -> HintWriter<'a> {
        let formatter = Formatter::new(&self.templates, &report.trace, style);
        HintWriter { renderer: self, formatter, report, format }
    }
}

impl HintWriter<'_> {
    fn set(&self, text: &Text) -> String {
        view::inline(text, self.format, self.renderer.language())
    }

    pub fn name(&self, name: &Name) -> String {
        self.set(&self.formatter.name(name).into())
    }

    pub fn result_name(&self, mark: &ResultMark) -> String {
        self.set(&self.formatter.say_key(&self.formatter.key_for("result", &mark.name)))
    }

    /// The verdict, and what probably happened. It gives no value away.
    pub fn remark(&self, verdict: Verdict, explanation: Option<&Phrase>) -> String {
        let opening = self.formatter.say(&phrase!("practice.verdict", verdict = verdict.word()));
        self.set(
            &explanation
                .iter()
                .fold(opening, |text, more| text.then(" ").then(self.formatter.say(more))),
        )
    }

    /// The formula; then the numbers put in; then the value.
    pub fn hints(&self, mark: &CellMark) -> Vec<String> {
        let formatter = &self.formatter;
        let Some(record) = mark.cell.and_then(|cell: Cell| formatter.trace.record(cell)) else {
            return Vec::new();
        };
        let mut links = vec![formatter.name(&record.name)];
        links.extend(
            record
                .formula
                .iter()
                .flat_map(|formula| [formatter.in_symbols(formula), formatter.in_numbers(formula)]),
        );
        links.push(formatter.numbers.outcome(mark.expected.as_ref().unwrap_or(&record.value)));
        links.dedup();
        let chain = |length: usize| {
            self.set(&Math::joined(links[..length].to_vec(), '=').breakable().into())
        };
        (2..=links.len()).map(chain).collect()
    }

    /// A result has no formula, so its only hint is its value in `key`.
    pub fn result_hint(&self, mark: &ResultMark, key: &Trace) -> String {
        let value = Formatter::new(&self.renderer.templates, key, &self.formatter.style)
            .typed_result(&mark.name);
        self.set(&self.formatter.say_key("practice.value").then(" ").then(value))
    }

    /// Where to work next in a row reduction, and then the operation. `onward` is the method's own
    /// run from where the student is.
    pub fn operation_hints(&self, onward: &Trace) -> Vec<String> {
        let formatter = Formatter::new(&self.renderer.templates, onward, &self.formatter.style);
        let Some(table) =
            onward.working_tables().into_iter().find(|table: &&Table| table.label.is_some())
        else {
            return Vec::new();
        };
        let is_pivot = |entry: &Entry| entry.marks.contains(&showwork_trace::Mark::Pivot);
        let column = table.rows.iter().find_map(|row: &Vec<Entry>| row.iter().position(is_pivot));
        let operation = table.label.iter().map(|label| {
            Text(vec![Span::Code(super::as_typed(&formatter.typed_operation(label)))])
        });
        let place = column.map(|column: usize| formatter.say(&phrase!("practice.column", column)));
        place.into_iter().chain(operation).map(|text: Text| self.set(&text)).collect()
    }

    /// The table that `current` stands in, filled as far as the student has come.
    pub fn table(&self, current: Cell) -> Result<String, Phrase> {
        let trace = self.formatter.trace;
        let marks: HashMap<Option<Cell>, &CellMark> =
            self.report.cells.iter().map(|mark: &CellMark| (mark.cell, mark)).collect();
        let slot = |entry: &Entry, _: (usize, usize)| {
            let is_given = trace.record(entry.cell).is_none_or(|record| record.role == Role::Given);
            match marks.get(&Some(entry.cell)) {
                _ if entry.cell == current => Slot::of("?"),
                Some(mark) if !mark.verdict.is_right() => Slot::of("·"),
                None if !is_given && entry.cell > current => Slot::of("·"),
                _ => Slot::of(self.formatter.numbers.show(entry.cell).math),
            }
        };
        let holds = |table: &&Table| table.cells().any(|cell: Cell| cell == current);
        self.page(trace.working_tables().into_iter().find(holds), &slot)
    }

    /// The matrix that the student's row operations have led to.
    pub fn last_table(&self) -> Result<String, Phrase> {
        self.page(self.formatter.trace.working_tables().pop(), &|entry: &Entry, _| {
            self.formatter.slot(entry)
        })
    }

    fn page(
        &self,
        table: Option<&Table>,
        slot: &dyn Fn(&Entry, (usize, usize)) -> Slot,
    ) -> Result<String, Phrase> {
        let block = |table: &Table| {
            let grid = self.formatter.grid(&Table { label: None, ..table.clone() }, slot);
            if table.layout == Layout::Scheme {
                Block::Scheme { grid, since: 0 }
            } else {
                Block::Matrices(vec![grid])
            }
        };
        let article = Article { blocks: Vec::from_iter(table.map(block)), ..Article::default() };
        self.renderer
            .render(&Document { articles: vec![article], ..Document::default() }, self.format)
    }
}
