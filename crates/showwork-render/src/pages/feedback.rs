//! The report: the student's own table with its marks, and what to do about the first error.

use foldhash::HashMap;
use showwork_grade::{CellMark, DiagnosisKind, Report, ResultMark, Verdict};
use showwork_number::{Decimal, Number, Rounding};
use showwork_trace::{Count, Entry, Layout, Name, Phrase, Role, Table, phrase};

use super::tables::append;
use crate::backend::plain;
use crate::document::{
    Article, Block, Chain, Document, SectionRole, Slot, SlotMark, Span, Text, Tone,
};
use crate::formatter::Formatter;
use crate::math::Math;
use crate::{Renderer, Style};

/// Further errors are only marked in the table.
const MOST_EXPLAINED: usize = 12;

impl Renderer {
    pub fn feedback(&self, report: &Report, style: &Style) -> Result<Document, Phrase> {
        let formatter = Formatter::new(&self.templates, &report.trace, style);
        let tables = Formatter::new(
            &self.templates,
            report.layout.as_ref().unwrap_or(&report.trace),
            &Style { unabridged: true, ..style.clone() },
        );
        let sections = [
            formatter.section(SectionRole::Errors, "report.errors", formatter.errors(report)),
            formatter.section(SectionRole::Table, "report.table", tables.marked_tables(report)),
            formatter.section(
                SectionRole::Results,
                "report.results",
                report.results.iter().map(|mark| formatter.result_mark(mark)).collect(),
            ),
        ];
        let blocks =
            formatter.summary(report).into_iter().chain(sections.into_iter().flatten()).collect();
        let article = Article { title: formatter.title(), blocks, starts_page: false };
        tables.finish(())?;
        formatter.finish(Document { articles: vec![article], ..Document::default() })
    }

    pub fn feedback_json(&self, report: &Report, style: &Style) -> Result<String, Phrase> {
        let formatter = Formatter::new(&self.templates, &report.trace, style);
        let json = report.to_json(&|phrase| plain::text(&formatter.say(phrase), self.language()));
        formatter.finish(format!("{json:#}"))
    }
}

impl Formatter<'_> {
    fn summary(&self, report: &Report) -> Vec<Block> {
        let percent = Rounding::Places(2)
            .round(&(&report.rounded_score() * &Number::from(100)).into())
            .number;
        let percent = Math::number(
            Decimal::exact(&percent).map(|decimal| decimal.to_string()).unwrap_or_default(),
        );
        let count = |verdict: Verdict| {
            Count(report.cells.iter().filter(|mark| mark.counts && mark.verdict == verdict).count())
        };
        let counts = phrase!(
            "report.counts",
            correct = count(Verdict::Correct),
            follows = count(Verdict::Follows),
            wrong = count(Verdict::Wrong),
            missing = count(Verdict::Missing),
            unreadable = count(Verdict::Unreadable)
        );
        let score = self.say_key("report.score").then(" ").then(percent).then("%");
        let counts = report
            .cells
            .iter()
            .any(|mark| mark.counts)
            .then(|| Block::Paragraph(Tone::Plain, self.say(&counts)));
        let mut remarks =
            report.remarks.iter().map(|remark| Block::Paragraph(Tone::Warning, self.say(remark)));
        // A score for a part of the task must not be read as one for the whole.
        let left_out = report.asked_for_less.then(|| remarks.next()).flatten();
        left_out
            .into_iter()
            .chain([Block::Paragraph(Tone::Score, score)])
            .chain(counts)
            .chain(remarks)
            .collect()
    }

    fn errors(&self, report: &Report) -> Vec<Block> {
        let faults = report
            .cells
            .iter()
            .filter(|mark| mark.is_slip() || mark.verdict == Verdict::Unreadable)
            .take(MOST_EXPLAINED);
        let is_first =
            |mark: &CellMark| report.first_error().is_some_and(|first| std::ptr::eq(first, mark));
        faults.flat_map(|mark| self.error(report, mark, is_first(mark))).collect()
    }

    /// Where it is, what the formula gives, what probably happened, and what would have caught it.
    fn error(&self, report: &Report, mark: &CellMark, first: bool) -> Vec<Block> {
        let kind = mark.diagnosis.as_ref().map(|diagnosis| diagnosis.kind);
        let typed = showwork_input::excerpt(&mark.typed);
        let place = mark.cell.and_then(|cell| {
            let mut tables = self.trace.working_tables().into_iter().enumerate();
            tables.find_map(|(t, table)| {
                table.rows.iter().enumerate().find_map(|(i, row)| {
                    Some([t, i, row.iter().position(|entry| entry.cell == cell)?])
                })
            })
        });
        let place = place.map(|[table, row, column]| {
            phrase!(
                "worksheet.place",
                table = Count(table + 1),
                row = Count(row + 1),
                column = Count(column + 1)
            )
        });
        let opening = match mark.cell {
            Some(_) => phrase!(
                "report.at-cell",
                first,
                name = mark.name.clone(),
                place = Vec::from_iter(place),
                typed
            ),
            None => phrase!("report.elsewhere", first, has_text = !mark.typed.is_empty(), typed),
        };
        let mut blocks = vec![Block::Paragraph(Tone::Plain, self.say(&opening))];
        let formula = mark.cell.and_then(|cell| self.trace.record(cell)?.formula.as_ref());
        if let Some(expected) = mark
            .expected
            .as_ref()
            .filter(|_| mark.verdict == Verdict::Wrong && (formula.is_some() || report.show_key))
        {
            let mut links: Vec<Math> = mark
                .cell
                .map(|_| self.name(&mark.name))
                .into_iter()
                .chain(formula.map(|formula| self.in_symbols(formula)))
                .collect();
            links.extend(
                formula
                    .map(|formula| self.in_numbers(formula))
                    .into_iter()
                    .chain([self.numbers.outcome(expected)])
                    .filter(|_| report.show_key),
            );
            links.dedup();
            let text = self
                .say_key("report.should-be")
                .then(" ")
                .then(Math::joined(links, '=').breakable());
            blocks.push(Block::Chains(vec![Chain { text, ..Chain::default() }]));
        }
        let caught =
            report.caught_by.filter(|_| first && kind != Some(DiagnosisKind::OtherScheme)).map(
                |control| phrase!("report.caught-by", control, itself = Some(control) == mark.cell),
            );
        let advice = mark
            .diagnosis
            .iter()
            .map(|diagnosis| &diagnosis.explanation)
            .chain(&caught)
            .map(|phrase| self.say(phrase));
        blocks.extend(
            advice
                .reduce(|all, next| all.then(" ").then(next))
                .map(|text| Block::Paragraph(Tone::Plain, text)),
        );
        blocks
    }

    fn marked_tables(&self, report: &Report) -> Vec<Block> {
        let marks: HashMap<&Name, &CellMark> =
            report.cells.iter().map(|mark| (&mark.name, mark)).collect();
        let mut blocks = Vec::new();
        if report.cells.iter().all(|mark| mark.typed.is_empty()) {
            return blocks;
        }
        for (t, table) in self
            .trace
            .working_tables()
            .into_iter()
            .enumerate()
            .filter(|(_, table)| table.layout != Layout::Equations)
        {
            let slot = |entry: &Entry, (i, j): (usize, usize)| {
                let record = self.trace.record(entry.cell);
                let mark = marks
                    .get(&Name::new("place").at(t).at(i).at(j))
                    .or_else(|| marks.get(&record?.name));
                let typed = report.places.get(&[t, i, j]).or(mark.map(|mark| &mark.typed));
                match (mark, record) {
                    (Some(mark), _) => self.marked(mark.verdict, typed.map_or("", String::as_str)),
                    (None, Some(record)) if record.role != Role::Given => Slot::default(),
                    _ => Slot::of(self.numbers.show(entry.cell).math),
                }
            };
            // The caption could give away a value of the key.
            let label = table.label.clone().filter(|label| {
                report.show_key || matches!(label, showwork_trace::PhraseArg::Name(_))
            });
            let mut grid = self.grid(&Table { label, ..table.clone() }, &slot);
            grid.rows.iter_mut().flat_map(|row| &mut row.slots).for_each(|slot| slot.padding = 0);
            append(
                &mut blocks,
                [if table.layout == Layout::Scheme {
                    Block::Scheme { grid, since: 0 }
                } else {
                    Block::Matrices(vec![grid])
                }],
            );
        }
        blocks.push(Block::Paragraph(Tone::Aside, self.say_key("report.legend")));
        blocks
    }

    fn marked(&self, verdict: Verdict, typed: &str) -> Slot {
        let text = if typed.is_empty() {
            Text::default()
        } else {
            Text(vec![Span::Code(showwork_input::excerpt(typed).0)])
        };
        let remark = if verdict == Verdict::Correct {
            Text::default()
        } else {
            self.say_key(&format!("report.{}", verdict.word()))
        };
        Slot { text, marks: vec![SlotMark::Verdict(verdict)], remark, ..Slot::default() }
    }

    fn result_mark(&self, mark: &ResultMark) -> Block {
        let key = self.key_for("result", &mark.name);
        let label = if self.has(&key) { self.say_key(&key) } else { mark.name.as_str().into() };
        let verdict = Phrase::new(format!("report.{}", mark.verdict.word()));
        let typed = showwork_input::excerpt(
            &mark.typed.replace(" & ", " ").replace(" &", "").replace('\n', "; "),
        );
        let share = mark
            .credit
            .as_ref()
            .filter(|credit| !credit.is_zero() && !credit.is_one())
            .map(|credit| showwork_number::Value::from(credit.clone()));
        let line = phrase!(
            "report.result",
            has_text = !mark.typed.is_empty(),
            typed,
            verdict,
            share = Vec::from_iter(share),
            remarks = Vec::from_iter(mark.remark.clone())
        );
        Block::Paragraph(
            Tone::Plain,
            label.then(if mark.typed.is_empty() { "" } else { " " }).then(self.say(&line)),
        )
    }
}
