//! The list of methods and the page of each, made from their declarations.

use showwork_methods::{Condition, FAMILIES, Kind, Method, Parameter, Size};
use showwork_trace::{Count, Phrase, Text, Trace, phrase};

use crate::document::{Article, Block, Document, SectionRole, Span, Tone};
use crate::formatter::Formatter;
use crate::{Format, Renderer, Style, view};

impl Renderer {
    pub fn list_of_methods(&self) -> Result<Document, Phrase> {
        let nothing = Trace::default();
        let formatter = Formatter::new(&self.templates, &nothing, &Style::default());
        let family = |family: &showwork_methods::Family| {
            let entry = |method: &Method| {
                (
                    crate::document::Text(vec![Span::Code(method.id.into())]),
                    formatter.say_key(&format!("{}.name", method.id)),
                )
            };
            formatter.section(
                SectionRole::Family,
                &format!("families.{}", family.id),
                vec![Block::Definitions(family.methods.iter().map(entry).collect())],
            )
        };
        let mut blocks: Vec<Block> = FAMILIES.iter().filter_map(family).collect();
        blocks.push(Block::Paragraph(Tone::Aside, formatter.say_key("reference.more")));
        let article =
            Article { title: formatter.say_key("reference.methods"), blocks, starts_page: false };
        formatter.finish(Document { articles: vec![article], ..Document::default() })
    }

    /// What an input of `method` is, in a few words.
    pub fn meaning(&self, method: &Method, parameter: &Parameter, format: Format) -> String {
        let heading =
            Trace { method: method.id.into(), index_base: method.index_base, ..Trace::default() };
        let formatter = Formatter::new(&self.templates, &heading, &Style::default());
        view::inline(
            &formatter.say_key(&formatter.key_for("input", parameter.key)),
            format,
            self.language(),
        )
    }

    /// What `method` is and takes, with an example: the text of a problem file, and its `trace`.
    pub fn reference(
        &self,
        method: &Method,
        example: &str,
        trace: &Trace,
        style: &Style,
    ) -> Result<Document, Phrase> {
        let formatter = Formatter::new(&self.templates, trace, style);
        let mut about = formatter.explain(&formatter.about_method("about"));
        let aliases: Vec<Text<&&str>> = method.aliases.iter().map(Text).collect();
        about.push(Block::Paragraph(
            Tone::Aside,
            formatter.say(&phrase!(
                "reference.source",
                id = Text(method.id),
                aliases,
                source = formatter.about_method("source")
            )),
        ));
        let entry = |parameter: &Parameter| {
            (
                crate::document::Text(vec![Span::Code(parameter.key.into())]),
                formatter.parameter(parameter),
            )
        };
        let inputs = vec![Block::Definitions(method.parameters.iter().map(entry).collect())];
        let file = Block::Code {
            title: formatter.say(&phrase!("reference.example-file", id = Text(method.id))),
            language: "toml",
            code: example.trim().to_owned(),
        };
        let shown = formatter
            .solution()
            .into_iter()
            .filter(|block| !matches!(block, Block::Section { role: SectionRole::Method, .. }));
        let sections = [
            (SectionRole::Method, "page.method", about),
            (SectionRole::Inputs, "reference.inputs", inputs),
            (SectionRole::Example, "reference.example", vec![file]),
        ];
        let blocks = sections
            .into_iter()
            .filter_map(|(role, title, blocks)| formatter.section(role, title, blocks))
            .chain(shown)
            .collect();
        let article = Article {
            title: formatter.say_key(&format!("{}.name", method.id)),
            blocks,
            starts_page: false,
        };
        let labels = formatter.labels(&["folded"]);
        formatter.finish(Document { articles: vec![article], labels, ..Document::default() })
    }
}

impl Formatter<'_> {
    /// What it means, then its kind and when it applies.
    pub(super) fn parameter(&self, parameter: &Parameter) -> crate::document::Text {
        let size = |size: Size| match size {
            Size::Any => Text(String::new()),
            Size::Fixed(size) => Text(size.to_string()),
            Size::Letter(letter, 0) => Text(letter.to_string()),
            Size::Letter(letter, offset) => {
                Text(format!("{letter} {} {}", if offset < 0 { '−' } else { '+' }, offset.abs()))
            }
        };
        let kind = match parameter.kind {
            Kind::Matrix(rows, columns) => phrase!(
                "reference.matrix",
                sized = rows != Size::Any && columns != Size::Any,
                rows = size(rows),
                columns = size(columns)
            ),
            Kind::Vector(length) => {
                phrase!("reference.vector", sized = length != Size::Any, length = size(length))
            }
            Kind::Sides(length) => phrase!("reference.sides", length = size(length)),
            Kind::Scalar => phrase!("reference.scalar"),
            Kind::Expressions(usual) => phrase!("reference.expressions", usual = Text(usual)),
            Kind::Positive => phrase!("reference.positive"),
            Kind::Count(least) => phrase!("reference.count", least = Count(least)),
            Kind::Partition(_) | Kind::Indices(_) => phrase!("reference.counts"),
            Kind::Choice(words) => {
                phrase!("reference.choice", words = words.iter().map(Text).collect::<Vec<_>>())
            }
            Kind::Letters(alphabet) => {
                phrase!("reference.letters", letters = Vec::from_iter(alphabet.chars().map(Text)))
            }
            Kind::Flag => phrase!("reference.flag"),
        };
        let condition = |condition: &Condition| match *condition {
            Condition::With(key) => phrase!("reference.with", key = Text(key)),
            Condition::Without(key) => phrase!("reference.without", key = Text(key)),
            Condition::When(key, words) => phrase!(
                "reference.when",
                key = Text(key),
                words = words.iter().map(Text).collect::<Vec<_>>()
            ),
        };
        let optional = !parameter.required
            && !matches!(parameter.kind, Kind::Choice(_) | Kind::Flag | Kind::Expressions(_));
        let meaning = Phrase::new(self.key_for("input", parameter.key));
        self.say(&phrase!(
            "reference.parameter",
            meaning,
            kind,
            optional,
            conditions = parameter.conditions.iter().map(condition).collect::<Vec<_>>()
        ))
    }
}
