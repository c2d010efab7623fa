//! Puts the phrases, names, numbers and formulas of one trace into words and signs.

mod args;
mod chain;
mod names;
mod numbers;

use std::cell::RefCell;

pub use numbers::Notation;
use numbers::Numbers;
use showwork_trace::{Phrase, PhraseArg, Trace};

use crate::document::{Block, Span, Text, Tone};
use crate::math::{self, Math};
use crate::templates::{Templates, fault};
use crate::{Language, Style};

pub struct Formatter<'a> {
    templates: &'a Templates,
    pub trace: &'a Trace,
    pub style: Style,
    pub numbers: Numbers<'a>,
    index_base: usize,
    /// The first wording that failed. Formatting continues, so that callers need not check each phrase.
    failure: RefCell<Option<Phrase>>,
}

impl<'a> Formatter<'a> {
    pub fn new(templates: &'a Templates, trace: &'a Trace, style: &Style) -> Self {
        Self {
            templates,
            trace,
            numbers: Numbers::new(trace, style),
            index_base: style.index_base.unwrap_or(trace.index_base),
            style: style.clone(),
            failure: RefCell::default(),
        }
    }

    /// Returns `made`, or the first wording error met while making it.
    pub fn finish<T>(self, made: T) -> Result<T, Phrase> {
        self.failure.into_inner().map_or(Ok(made), Err)
    }

    pub fn has(&self, key: &str) -> bool {
        self.templates.has(key)
    }

    /// The entry `kind-name` of the method or else of its family; failing both, `name` in the file
    /// `kinds`.
    pub fn key_for(&self, kind: &str, name: &str) -> String {
        let own = format!("{}.{kind}-{name}", self.trace.method);
        let family = showwork_methods::FAMILIES
            .iter()
            .find(|family| family.methods.iter().any(|method| method.id == self.trace.method));
        let shared = family.map(|family| format!("{}-family.{kind}-{name}", family.id));
        let found = [own].into_iter().chain(shared).find(|key| self.has(key));
        found.unwrap_or_else(|| format!("{kind}s.{name}"))
    }

    pub fn say(&self, phrase: &Phrase) -> Text {
        let (source, slots) = self.word(phrase);
        self.read_markup(
            phrase,
            &source.split_ascii_whitespace().collect::<Vec<_>>().join(" "),
            &slots,
        )
    }

    pub fn say_key(&self, key: &str) -> Text {
        self.say(&Phrase::new(key.to_owned()))
    }

    /// A long entry: blank lines part its paragraphs, and `$$…$$` is a formula on its own line.
    pub fn explain(&self, phrase: &Phrase) -> Vec<Block> {
        let (source, slots) = self.word(phrase);
        let mut blocks = Vec::new();
        for (at, piece) in source.split("$$").enumerate() {
            if at % 2 == 1 {
                blocks.push(Block::Formula(self.read_math(phrase, piece, &slots)));
                continue;
            }
            let paragraphs = piece
                .split("\n\n")
                .map(|paragraph| paragraph.split_ascii_whitespace().collect::<Vec<_>>().join(" "));
            blocks.extend(paragraphs.filter(|text| !text.is_empty()).map(|text| {
                Block::Paragraph(Tone::Plain, self.read_markup(phrase, &text, &slots))
            }));
        }
        blocks
    }

    /// An entry that is code, and has no markup.
    pub fn verbatim(&self, phrase: &Phrase) -> String {
        self.word(phrase).0
    }

    pub fn arg(&self, arg: &PhraseArg) -> Text {
        match arg {
            PhraseArg::Phrase(phrase) => self.say(phrase),
            PhraseArg::Text(text) => text.as_str().into(),
            PhraseArg::Word(word) => word.as_ref().into(),
            PhraseArg::Index(index) => Math::number(self.index(index.0)).into(),
            PhraseArg::Count(count) => Math::number(count).into(),
            PhraseArg::Flag(_) => Text::default(),
            PhraseArg::Name(name) => self.name(name).into(),
            PhraseArg::Cell(cell) => self.named_value(*cell).into(),
            PhraseArg::Number(value) => self.numbers.loose(value).math.into(),
            PhraseArg::Decimal(value) => self.numbers.in_a_sentence(value, true).math.into(),
            PhraseArg::Polynomial(coefficients) => self.polynomial(coefficients).into(),
            PhraseArg::List(args) => args.iter().fold(Text::default(), |list, arg| {
                if list.is_empty() { self.arg(arg) } else { list.then(", ").then(self.arg(arg)) }
            }),
        }
    }

    pub fn index(&self, index: usize) -> usize {
        index + self.index_base
    }

    /// A comma, unless that is the decimal sign.
    pub fn separator(&self) -> char {
        if self.templates.language == Language::Russian { ';' } else { ',' }
    }

    fn word(&self, phrase: &Phrase) -> (String, args::Placeholders) {
        let mut slots = args::Placeholders::default();
        let worded = self.templates.word(&phrase.key, || self.context(phrase, &mut slots));
        (worded.unwrap_or_else(|failure| self.fail(failure)), slots)
    }

    fn fail<T: Default>(&self, failure: Phrase) -> T {
        self.failure.borrow_mut().get_or_insert(failure);
        T::default()
    }

    /// `$…$` is mathematics and `` `…` `` is code. Arguments are still placeholders here, so a
    /// user's text is never read as markup.
    fn read_markup(&self, phrase: &Phrase, source: &str, slots: &args::Placeholders) -> Text {
        let (mut text, mut rest) = (Text::default(), source);
        while let Some(at) = rest.find(|c: char| c == '$' || c == '`' || slots.get(c).is_some()) {
            let mark = rest[at..].chars().next().unwrap_or_default();
            text = text.then(&rest[..at]);
            rest = &rest[at + mark.len_utf8()..];
            if let Some(arg) = slots.get(mark) {
                text = text.then(arg.clone());
                continue;
            }
            let Some((inside, after)) = rest.split_once(mark) else {
                return self.fail(fault(&phrase.key, format!("{mark} is not closed")));
            };
            text.0.push(if mark == '$' {
                Span::Math(self.read_math(phrase, inside, slots))
            } else {
                Span::Code(slots.spelled(inside, self.templates.language))
            });
            rest = after;
        }
        text.then(rest)
    }

    fn read_math(&self, phrase: &Phrase, source: &str, slots: &args::Placeholders) -> Math {
        let parsed = math::parse(source, &|mark| slots.math(mark));
        parsed
            .map(Math::breakable)
            .unwrap_or_else(|error| Math::Row(self.fail(fault(&phrase.key, error))))
    }
}
