//! The problem: what is asked, and of which numbers.

use showwork_trace::{Count, Datum, Phrase, PhraseArg, phrase};

use super::tables::{append, equals};
use crate::document::{Block, Text, Tone};
use crate::formatter::Formatter;
use crate::math::Math;

impl Formatter<'_> {
    pub(super) fn title(&self) -> Text {
        self.trace.title.as_deref().map_or_else(|| self.say(&self.about_method("name")), Text::from)
    }

    /// The method's entry `entry`. Its arguments are the values of the options, and for every other
    /// input whether it is given.
    pub(super) fn about_method(&self, entry: &str) -> Phrase {
        let parameters =
            showwork_methods::find(&self.trace.method).map_or(&[][..], |method| method.parameters);
        parameters.iter().fold(
            Phrase::new(format!("{}.{entry}", self.trace.method)),
            |phrase, parameter| {
                let arg = match self.trace.input(parameter.key).map(|input| &input.datum) {
                    Some(Datum::Word(word)) => PhraseArg::Word(word.clone().into()),
                    Some(Datum::Count(count)) => PhraseArg::Count(*count),
                    given => PhraseArg::Flag(given.is_some()),
                };
                phrase.with(parameter.key, arg)
            },
        )
    }

    pub(super) fn statement(&self) -> Vec<Block> {
        [self.explain(&self.about_method("task")), self.data()].concat()
    }

    /// The inputs, and the arithmetic.
    pub(super) fn data(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        let mut remarks: Vec<Text> = Vec::new();
        for input in self.trace.inputs.iter().filter(|input| !matches!(input.datum, Datum::Word(_)))
        {
            let words = || self.say_key(&self.key_for("caption", &input.key));
            let label = input.symbol.as_ref().map_or_else(words, |symbol| self.name(symbol).into());
            match self.datum(label, &input.datum, input.symbol.is_some()) {
                Block::Paragraph(_, text) if input.symbol.is_some() => {
                    remarks.push(words().then(" ").then(text).then("."))
                }
                Block::Paragraph(_, text) => remarks.push(text.then(".")),
                block => append(&mut blocks, [block]),
            }
        }
        if !self.trace.unknowns.is_empty() {
            let renamed = |(j, letter): (usize, &String)| {
                phrase!("page.unknown", j, letter = showwork_trace::Text(letter))
            };
            remarks.push(self.say(&phrase!(
                "page.unknowns",
                unknowns = self.trace.unknowns.iter().enumerate().map(renamed).collect::<Vec<_>>()
            )));
        }
        remarks.extend(self.trace.rounding.map(|rounding| match rounding {
            showwork_number::Rounding::Places(places) => {
                self.say(&phrase!("page.places", places = Count(places as usize)))
            }
            showwork_number::Rounding::Digits(digits) => {
                self.say(&phrase!("page.digits", digits = Count(digits as usize)))
            }
        }));
        blocks.extend(
            remarks
                .into_iter()
                .reduce(|all, next| all.then(" ").then(next))
                .map(|text| Block::Paragraph(Tone::Plain, text)),
        );
        blocks
    }

    /// "label = value" if the label is a symbol, else "label: value". A vector is a column if `upright`.
    pub(super) fn datum(&self, label: Text, datum: &Datum, upright: bool) -> Block {
        let line = |value: Math, relation: Math| match label.as_math() {
            Some(symbol) => Math::row([symbol.clone(), relation, value]).breakable().into(),
            None if relation == Math::Operator('≈') => {
                label.clone().then(": ").then(Math::row([relation, value]).breakable())
            }
            None => label.clone().then(": ").then(value.breakable()),
        };
        let list =
            |items: Vec<Math>| line(Math::joined(items, self.separator()), Math::Operator('='));
        let before_matrix = || {
            label.as_math().map_or_else(|| label.clone().then(":"), |symbol| equals(symbol.clone()))
        };
        let text = match datum {
            Datum::Matrix(rows) => {
                return Block::Matrices(vec![self.matrix(before_matrix(), rows)]);
            }
            Datum::Vector(cells) => {
                let rows = if upright {
                    cells.iter().map(|&cell| vec![cell]).collect()
                } else {
                    vec![cells.clone()]
                };
                return Block::Matrices(vec![self.matrix(before_matrix(), &rows)]);
            }
            Datum::Scalar(cell) => {
                let shown = self.numbers.show(*cell);
                let relation = shown.relation();
                line(shown.math, relation)
            }
            Datum::List(cells) => {
                list(cells.iter().map(|&cell| self.numbers.show(cell).math).collect())
            }
            Datum::Polynomial(cells) => line(self.polynomial(cells), Math::Operator('=')),
            Datum::Count(count) => list(vec![Math::number(count)]),
            Datum::Counts(counts) => list(counts.iter().map(Math::number).collect()),
            Datum::Indices(indices) => {
                list(indices.iter().map(|index| Math::number(self.index(index.0))).collect())
            }
            Datum::Word(word) => {
                // A word that is spelled out, such as BBT, is the same in every language.
                let key = self.key_for("word", word);
                let spelled = || Text::from(word.as_str());
                label.clone().then(": ").then(if self.has(&key) {
                    self.say_key(&key)
                } else {
                    spelled()
                })
            }
        };
        Block::Paragraph(Tone::Plain, text)
    }
}
