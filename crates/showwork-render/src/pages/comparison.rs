//! Several methods on one problem, in one table and one plot.

use showwork_methods::{Comparison, Entrant};
use showwork_number::{Number, Rounding, Value};
use showwork_trace::{Cell, Datum, Phrase, Plot, Series, Stroke, Text as Typed, phrase};

use super::outline::ruled;
use crate::document::{Article, Block, Document, Span, Text, Tone};
use crate::math::Math;
use crate::speaker::Speaker;
use crate::{Renderer, Style};

/// The entries of a longer answer are left out of the table.
const MOST_ENTRIES: usize = 9;

/// Residuals and errors are read for their size.
const SIZE: Rounding = Rounding::Digits(3);

impl Renderer {
    pub fn comparison(&self, comparison: &Comparison, style: &Style) -> Result<Document, Phrase> {
        let speakers: Vec<Speaker> = comparison
            .entrants
            .iter()
            .map(|entrant: &Entrant| Speaker::new(&self.templates, &entrant.trace, style))
            .collect();
        let Some(first) = speakers.first() else { return Ok(Document::default()) };
        let entrants = || comparison.entrants.iter().zip(&speakers);
        let label = |entrant: &Entrant| Text(vec![Span::Code(entrant.label.clone())]);
        let breakdown = |(entrant, speaker): (&Entrant, &Speaker)| {
            let reason = speaker.say(&entrant.trace.breakdown.as_ref()?.reason);
            Some(Block::Paragraph(Tone::Breakdown, label(entrant).then(": ").then(reason)))
        };
        let rows = rows(comparison, &speakers).into_iter();
        let table = ruled(Text::default(), comparison.entrants.iter().map(label).collect(), rows);
        let mut results =
            vec![table, Block::Paragraph(Tone::Aside, first.say_key("compare.legend"))];
        results.extend(entrants().filter_map(breakdown));
        for (entrant, speaker) in entrants() {
            let labelled = |caution: Text| label(entrant).then(": ").then(caution);
            results
                .extend(speaker.cautions().map(|c| Block::Paragraph(Tone::Warning, labelled(c))));
        }
        results.extend(first.chart(&plot(comparison)));
        let sections = [
            first.section("problem", "page.problem", first.data()),
            first.section("results", "compare.results", results),
        ];
        let title =
            first.trace.title.as_deref().map_or_else(|| first.say_key("compare.title"), Text::from);
        let blocks = sections.into_iter().flatten().collect();
        speakers.into_iter().try_for_each(|speaker: Speaker| speaker.finish(()))?;
        let article = Article { title, blocks, starts_page: false };
        Ok(Document { articles: vec![article], ..Document::default() })
    }
}

/// A column for each method. A row that no method fills is left out.
fn rows(comparison: &Comparison, speakers: &[Speaker]) -> Vec<Vec<Text>> {
    let first = &speakers[0];
    let answer = |entrant: &Entrant| Some(entrant.trace.output(&comparison.result)?.datum.cells());
    let row = |heading: Text, entry: &dyn Fn(&Entrant, &Speaker) -> Option<Math>| {
        let pairs = comparison.entrants.iter().zip(speakers);
        let entries: Vec<Option<Math>> =
            pairs.map(|(entrant, speaker): (&Entrant, &Speaker)| entry(entrant, speaker)).collect();
        entries.iter().any(Option::is_some).then(|| {
            let text = |entry: Option<Math>| entry.map_or_else(|| "—".into(), Text::from);
            [heading].into_iter().chain(entries.into_iter().map(text)).collect()
        })
    };
    let longest = comparison.entrants.iter().filter_map(answer).map(|cells: Vec<Cell>| cells.len());
    let length = longest.max().unwrap_or(0);
    let owner = speakers
        .iter()
        .find(|speaker: &&Speaker| speaker.has(&speaker.key_for("result", &comparison.result)));
    let entry = |at: usize| {
        let name = owner?.say_key(&owner?.key_for("result", &comparison.result));
        let number = Math::number(first.index(at));
        let heading = match name.as_math() {
            _ if length == 1 => name,
            Some(symbol) => symbol.clone().sub(number).into(),
            None => name.then(" ").then(number),
        };
        row(heading, &|entrant: &Entrant, speaker: &Speaker| {
            Some(speaker.numbers.show(*answer(entrant)?.get(at)?).math)
        })
    };
    let size = |value: &Option<Value>, speaker: &Speaker| {
        Some(speaker.numbers.decimal(&SIZE.round(value.as_ref()?)))
    };
    let measures = [
        row(first.say_key("compare.residual"), &|entrant, speaker| {
            size(&entrant.residual, speaker)
        }),
        row(first.say_key("compare.error"), &|entrant, speaker| size(&entrant.error, speaker)),
        row(first.say_key("compare.iterations"), &|entrant, _| match entrant
            .trace
            .output("iterations")?
            .datum
        {
            Datum::Count(count) => Some(Math::number(count)),
            _ => None,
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
