//! Something to say, in no language yet: the key of a wording and its arguments.

use std::borrow::Cow;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use showwork_number::{ArithmeticError, ReadError, Value, max_digits};

use crate::cell::Cell;
use crate::name::Name;

/// Builds a [`Phrase`]: `phrase!("lu.column", j, pivot = u[(j, j)])`.
#[macro_export]
macro_rules! phrase {
    ($key:expr $(, $name:ident $(= $arg:expr)?)* $(,)?) => {
        $crate::Phrase::new($key)$(.with(stringify!($name), $crate::phrase!(@arg $name $($arg)?)))*
    };
    (@arg $name:ident) => { $name };
    (@arg $name:ident $arg:expr) => { $arg };
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Phrase {
    /// `file.entry` in the wording.
    pub key: Cow<'static, str>,
    #[serde(rename = "facts", default, skip_serializing_if = "IndexMap::is_empty")]
    pub args: IndexMap<Cow<'static, str>, PhraseArg>,
}

impl Phrase {
    pub fn new(key: impl Into<Cow<'static, str>>) -> Self {
        Self { key: key.into(), args: IndexMap::new() }
    }

    pub fn with(mut self, name: &'static str, arg: impl Into<PhraseArg>) -> Self {
        self.args.insert(name.into(), arg.into());
        self
    }
}

/// A row or column, counted from 0. It is shown from 0 or from 1, and stored from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Index(pub usize);

/// A number that is shown as it is. A bare `usize` in a phrase is an [`Index`].
#[derive(Clone, Copy, Debug)]
pub struct Count(pub usize);

/// A user's own text. It is never read as markup.
#[derive(Clone, Copy, Debug)]
pub struct Text<T>(pub T);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PhraseArg {
    Index(Index),
    Count(usize),
    Flag(bool),
    /// One of the program's own words, for a wording to choose by.
    Word(Cow<'static, str>),
    Text(String),
    Name(Name),
    Cell(Cell),
    Number(#[serde(with = "crate::json::value")] Value),
    /// A number that is shown as a decimal, however short its fraction.
    Decimal(#[serde(with = "crate::json::value")] Value),
    /// Coefficients, highest power first.
    Polynomial(Vec<Cell>),
    Phrase(Box<Phrase>),
    List(Vec<PhraseArg>),
}

macro_rules! args {
    ($($source:ty => $make:expr),* $(,)?) => {$(
        impl From<$source> for PhraseArg {
            fn from(source: $source) -> Self {
                $make(source)
            }
        }
    )*};
}

args! {
    usize => |index| PhraseArg::Index(Index(index)),
    Index => PhraseArg::Index,
    Count => |count: Count| PhraseArg::Count(count.0),
    bool => PhraseArg::Flag,
    &'static str => |word: &'static str| PhraseArg::Word(word.into()),
    Name => PhraseArg::Name,
    Cell => PhraseArg::Cell,
    Value => PhraseArg::Number,
    Phrase => |phrase| PhraseArg::Phrase(Box::new(phrase)),
}

impl<T: ToString> From<Text<T>> for PhraseArg {
    fn from(text: Text<T>) -> Self {
        Self::Text(text.0.to_string())
    }
}

impl<F: Into<PhraseArg>> From<Vec<F>> for PhraseArg {
    fn from(args: Vec<F>) -> Self {
        Self::List(args.into_iter().map(Into::into).collect())
    }
}

impl From<ArithmeticError> for Phrase {
    fn from(error: ArithmeticError) -> Self {
        match error {
            ArithmeticError::DivisionByZero => phrase!("number.division-by-zero"),
            ArithmeticError::Undefined => phrase!("number.undefined"),
            ArithmeticError::TooLarge => phrase!("number.too-large", limit = Count(max_digits())),
        }
    }
}

impl From<ReadError> for Phrase {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Empty => phrase!("number.empty"),
            ReadError::Unexpected(text) => phrase!("number.unexpected", text = Text(text)),
            ReadError::Unfinished => phrase!("number.unfinished"),
            ReadError::UnknownName(text) => phrase!("number.unknown-name", text = Text(text)),
            ReadError::TooDeep => phrase!("number.too-deep"),
            ReadError::NeedsBrackets => phrase!("number.needs-brackets"),
            ReadError::Arithmetic(error) => error.into(),
        }
    }
}
