//! The arguments of a phrase, as its wording sees them.

use std::fmt;
use std::sync::Arc;

use minijinja::Value;
use minijinja::value::{Object, ObjectRepr};
use showwork_trace::{Cell, Phrase, PhraseArg};

use super::Formatter;
use crate::document::{Span, Text};
use crate::math::Math;
use crate::{Language, backend};

/// Placeholders come from a Unicode private use plane, so no wording contains them.
const FIRST_PLACEHOLDER: u32 = 0xf0000;

/// What the placeholders in a worded phrase stand for.
#[derive(Default)]
pub struct Placeholders(Vec<Text>);

impl Placeholders {
    fn add(&mut self, text: impl Into<Text>) -> String {
        self.0.push(text.into());
        char::from_u32(FIRST_PLACEHOLDER + self.0.len() as u32 - 1).unwrap_or('?').into()
    }

    pub fn get(&self, mark: char) -> Option<&Text> {
        self.0.get(u32::from(mark).checked_sub(FIRST_PLACEHOLDER)? as usize)
    }

    pub fn math(&self, mark: char) -> Option<Math> {
        let as_math = |span: &Span| match span {
            Span::Math(math) => math.clone(),
            Span::Plain(text) | Span::Code(text) => Math::Text(text.clone()),
        };
        Some(Math::row(self.get(mark)?.0.iter().map(as_math)))
    }

    /// `source` with its arguments in plain text.
    pub fn spelled(&self, source: &str, language: Language) -> String {
        source
            .chars()
            .map(|c| {
                self.get(c).map_or_else(|| c.into(), |text| backend::plain::text(text, language))
            })
            .collect()
    }
}

/// `<<pivot>>` is "u₁₁ = 7". It also has `.name`, `.value`, and `.factor`: the value in brackets
/// if a product would need them. A bare number has the last two.
#[derive(Debug)]
struct Quantity {
    whole: String,
    name: String,
    value: String,
    factor: String,
}

impl Object for Quantity {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        let parts = [("name", &self.name), ("value", &self.value), ("factor", &self.factor)];
        parts
            .into_iter()
            .find(|(name, _)| key.as_str() == Some(name))
            .map(|(_, mark)| mark.as_str().into())
    }

    fn render(self: &Arc<Self>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.whole)
    }
}

impl Formatter<'_> {
    /// Besides the arguments, `first` and `last` are the first and the last index of n.
    pub(super) fn context(&self, phrase: &Phrase, slots: &mut Placeholders) -> Value {
        let bounds = [
            ("first", Value::from(self.index_base)),
            ("last", Value::from(if self.index_base == 0 { "n-1" } else { "n" })),
        ];
        let args: Vec<(&str, Value)> = phrase
            .args
            .iter()
            .map(|(name, arg)| (name.as_ref(), self.value_of(arg, slots)))
            .collect();
        Value::from_pairs(bounds.into_iter().chain(args))
    }

    fn value_of(&self, arg: &PhraseArg, slots: &mut Placeholders) -> Value {
        let mut quantity = |whole: Math, name: Math, value: Math| {
            let factor = if value.is_negative() || value.is_sum() {
                value.clone().bracketed()
            } else {
                value.clone()
            };
            let [whole, name, value, factor] =
                [whole, name, value, factor].map(|math| slots.add(math.breakable()));
            Value::from_object(Quantity { whole, name, value, factor })
        };
        match arg {
            PhraseArg::Index(index) => self.index(index.0).into(),
            PhraseArg::Count(count) => (*count).into(),
            PhraseArg::Flag(flag) => (*flag).into(),
            PhraseArg::Word(word) => word.as_ref().into(),
            PhraseArg::Cell(cell) => quantity(
                self.named_value(*cell),
                self.name_of(*cell),
                self.numbers.show(*cell).math,
            ),
            PhraseArg::Number(value) => {
                let math = self.numbers.loose(value).math;
                quantity(math.clone(), math.clone(), math)
            }
            PhraseArg::List(args) => {
                args.iter().map(|arg| self.value_of(arg, slots)).collect::<Vec<Value>>().into()
            }
            other => slots.add(self.arg(other)).into(),
        }
    }

    /// "u₁₁ = 7", or for a constant just its value.
    pub fn named_value(&self, cell: Cell) -> Math {
        let shown = self.numbers.show(cell);
        match self.trace.record(cell) {
            Some(record) => Math::row([self.name(&record.name), shown.relation(), shown.math]),
            None => shown.math,
        }
    }
}
