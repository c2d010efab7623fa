//! Turns a trace into a page.
//!
//! ```text
//! trace ─► formatter (wording, numbers, formulas) ─► document ─► view, by a back end ─► template
//! ```
//!
//! A [`Document`] knows no format. A back end escapes all its text, so no template has to.

mod backend;
mod document;
mod formatter;
mod math;
mod pages;
mod templates;
mod view;

use std::path::Path;

pub use backend::Format;
pub use document::{Document, Tone};
use formatter::Formatter;
pub use formatter::Notation;
pub use pages::{Arrangement, Detail, Gap, HintWriter, Item, inert_text};
use showwork_trace::Phrase;
use templates::Templates;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    Russian,
}

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Russian];

    /// English, for a code that is not known.
    pub fn of_code(code: &str) -> Self {
        Self::ALL.into_iter().find(|language: &Self| language.code() == code).unwrap_or_default()
    }

    pub fn code(self) -> &'static str {
        if self == Self::English { "en" } else { "ru" }
    }
}

/// How a page shows what it has.
#[derive(Clone, Debug, Default)]
pub struct Style {
    pub detail: Detail,
    pub notation: Notation,
    /// Significant digits of a decimal that stands for a longer number.
    pub shown_digits: Option<u32>,
    /// 0 or 1, instead of what the method's manual counts from.
    pub index_base: Option<usize>,
    /// Each scheme is followed by the same table in symbols.
    pub symbols: bool,
    /// Nothing is left out, however long.
    pub unabridged: bool,
}

/// The wording and templates of one language. It can be shared among threads.
pub struct Renderer {
    templates: Templates,
}

impl Renderer {
    /// Files under `overrides` replace the built-in templates and entries of the same name.
    pub fn new(language: Language, overrides: Option<&Path>) -> Self {
        Self { templates: Templates::new(language, overrides) }
    }

    pub fn language(&self) -> Language {
        self.templates.language
    }

    /// A phrase as plain text, such as an error. It fails only if its wording does.
    pub fn try_say(&self, phrase: &Phrase) -> Result<String, Phrase> {
        self.render_phrase(phrase, Format::Text)
    }

    /// As [`Self::say`], in the markup of `format`.
    pub fn say_in(&self, phrase: &Phrase, format: Format) -> String {
        self.render_phrase(phrase, format).unwrap_or_default()
    }

    /// Renders a template that is not for a document, such as a study page.
    pub fn lay_out(&self, template: &str, view: minijinja::Value) -> Result<String, Phrase> {
        self.templates.lay_out(template, view)
    }

    fn render_phrase(&self, phrase: &Phrase, format: Format) -> Result<String, Phrase> {
        let nothing = showwork_trace::Trace { index_base: 1, ..Default::default() };
        let formatter = Formatter::new(&self.templates, &nothing, &Style::default());
        let text = formatter.say(phrase);
        formatter.finish(view::inline(&text, format, self.language()))
    }

    /// As [`Self::try_say`], falling back on the built-in wording.
    pub fn say(&self, phrase: &Phrase) -> String {
        let built_in = || Self::new(self.language(), None).try_say(phrase);
        self.try_say(phrase).or_else(|_| built_in()).unwrap_or_else(|_| format!("{phrase:?}"))
    }

    /// The HTML page of `document`, split at the point where more articles can be inserted.
    pub fn shell(&self, document: &Document) -> Result<(String, String), Phrase> {
        let mut opening = self.render(document, Format::Html)?;
        let closing = opening.split_off(opening.rfind("</main>").unwrap_or(opening.len()));
        Ok((opening, closing))
    }

    pub fn render(&self, document: &Document, format: Format) -> Result<String, Phrase> {
        view::render(&self.templates, document, format)
    }
}
