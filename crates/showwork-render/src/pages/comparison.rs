//! Several methods on one problem, in one table and one plot.

use showwork_methods::{Comparison, Entrant};
use showwork_number::{Number, Rounding, Value};
use showwork_trace::{Cell, Phrase, Plot, Series, Stroke, Text as Typed, phrase};

use super::outline::ruled;
use crate::document::{Article, Block, Document, SectionRole, Span, Text, Tone};
use crate::formatter::Formatter;
use crate::math::Math;
use crate::{Renderer, Style};

/// The entries of a longer answer are left out of the table.
const MOST_ENTRIES: usize = 9;

/// Only the magnitude of a residual or an error matters, so few digits are shown.
const SIZE: Rounding = Rounding::Digits(3);

impl Renderer {
    pub fn comparison(&self, comparison: &Comparison, style: &Style) -> Result<Document, Phrase> {
        let formatters: Vec<Formatter> = comparison
            .entrants
            .iter()
            .map(|entrant: &Entrant| Formatter::new(&self.templates, &entrant.trace, style))
            .collect();
        let Some(first) = formatters.first() else { return Ok(Document::default()) };
        let entrants = || comparison.entrants.iter().zip(&formatters);
        let label = |entrant: &Entrant| Text(vec![Span::Code(entrant.label.clone())]);
        let breakdown = |(entrant, formatter): (&Entrant, &Formatter)| {
            let reason = formatter.say(&entrant.trace.breakdown.as_ref()?.reason);
            Some(Block::Paragraph(Tone::Breakdown, label(entrant).then(": ").then(reason)))
        };
        let rows = rows(comparison, &formatters).into_iter();
        let table = ruled(Text::default(), comparison.entrants.iter().map(label).collect(), rows);
        let mut results =
            vec![table, Block::Paragraph(Tone::Aside, first.say_key("compare.legend"))];
        results.extend(entrants().filter_map(breakdown));
        for (entrant, formatter) in entrants() {
            let labelled = |caution: Text| label(entrant).then(": ").then(caution);
            results
                .extend(formatter.cautions().map(|c| Block::Paragraph(Tone::Warning, labelled(c))));
        }
        results.extend(first.chart(&plot(comparison)));
        let sections = [
            first.section(SectionRole::Problem, "page.problem", first.data()),
            first.section(SectionRole::Results, "compare.results", results),
        ];
        let title =
            first.trace.title.as_deref().map_or_else(|| first.say_key("compare.title"), Text::from);
        let blocks = sections.into_iter().flatten().collect();
        formatters.into_iter().try_for_each(|formatter: Formatter| formatter.finish(()))?;
        let article = Article { title, blocks, starts_page: false };
        Ok(Document { articles: vec![article], ..Document::default() })
    }
}

/// A column for each method. A row that no method fills is left out.
fn rows(comparison: &Comparison, formatters: &[Formatter]) -> Vec<Vec<Text>> {
    let first = &formatters[0];
    let answer = |entrant: &Entrant| Some(entrant.trace.output(&comparison.result)?.datum.cells());
    let row = |heading: Text, entry: &dyn Fn(&Entrant, &Formatter) -> Option<Math>| {
        let pairs = comparison.entrants.iter().zip(formatters);
        let entries: Vec<Option<Math>> = pairs
            .map(|(entrant, formatter): (&Entrant, &Formatter)| entry(entrant, formatter))
            .collect();
        entries.iter().any(Option::is_some).then(|| {
            let text = |entry: Option<Math>| entry.map_or_else(|| "—".into(), Text::from);
            [heading].into_iter().chain(entries.into_iter().map(text)).collect()
        })
    };
    let longest = comparison.entrants.iter().filter_map(answer).map(|cells: Vec<Cell>| cells.len());
    let length = longest.max().unwrap_or(0);
    let owner = formatters.iter().find(|formatter: &&Formatter| {
        formatter.has(&formatter.key_for("result", &comparison.result))
    });
    let entry = |at: usize| {
        let name = owner?.say_key(&owner?.key_for("result", &comparison.result));
        let number = Math::number(first.index(at));
        let heading = match name.as_math() {
            _ if length == 1 => name,
            Some(symbol) => symbol.clone().sub(number).into(),
            None => name.then(" ").then(number),
        };
        row(heading, &|entrant: &Entrant, formatter: &Formatter| {
            Some(formatter.numbers.show(*answer(entrant)?.get(at)?).math)
        })
    };
    let size = |value: &Option<Value>, formatter: &Formatter| {
        Some(formatter.numbers.decimal(&SIZE.round(value.as_ref()?)))
    };
    let measures = [
        row(first.say_key("compare.residual"), &|entrant, formatter| {
            size(&entrant.residual, formatter)
        }),
        row(first.say_key("compare.error"), &|entrant, formatter| size(&entrant.error, formatter)),
        row(first.say_key("compare.iterations"), &|entrant, _| {
            entrant.trace.iterations().map(Math::number)
        }),
        row(first.say_key("compare.operations"), &|entrant, _| {
            Some(Math::number(entrant.operations.total()))
        }),
    ];
    (0..length.min(MOST_ENTRIES)).map(entry).chain(measures).flatten().collect()
}

/// An iteration is a line, and a direct method the point where it ends.
fn plot(comparison: &Comparison) -> Plot {
    let series = |entrant: &Entrant| {
        let mut points = entrant.history();
        let stroke = if points.len() > 1 { Stroke::JoinedPoints } else { Stroke::Points };
        if stroke == Stroke::Points {
            let end = entrant.residual.as_ref().or(entrant.error.as_ref());
            points = Vec::from_iter(end.map(|end: &Value| (entrant.operations.total(), end)));
        }
        let mut series =
            Series::new(phrase!("page.as-it-is", text = Typed(&entrant.label)), stroke);
        for (operations, size) in points {
            series.add(&Number::from(operations as i64), &size.number);
        }
        series
    };
    let mut series: Vec<Series> = comparison.entrants.iter().map(series).collect();
    let is_above_zero = |series: &Series| series.points().any(|[_, size]| !size.is_zero());
    let logarithmic = series.iter().any(is_above_zero);
    series.retain(|series: &Series| !logarithmic || is_above_zero(series));
    Plot {
        title: phrase!("compare.plot"),
        x_label: phrase!("compare.operations"),
        y_label: phrase!("compare.axis"),
        logarithmic,
        series,
    }
}
