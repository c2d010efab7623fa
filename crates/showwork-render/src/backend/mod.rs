//! The output formats. Each is a [`Backend`] in a file of its own, with a template in
//! `templates/layout`.

mod html;
mod latex;
mod lms;
mod markdown;
mod page_fit;
pub mod plain;
mod terminal;

use minijinja::Value;

use crate::Language;
use crate::document::{Block, Chain, Grid, Row, Text};
use crate::view::View;

macro_rules! formats {
    ($($(#[$doc:meta])* $name:ident => $backend:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Format {
            $($(#[$doc])* $name,)*
        }

        impl Format {
            pub(crate) fn backend(self) -> &'static dyn Backend {
                match self {
                    $(Self::$name => &$backend,)*
                }
            }
        }
    };
}

formats! {
    Text => plain::Plain,
    Html => html::Html::Page,
    /// The articles alone, to put into a page that has the styles.
    HtmlFragment => html::Html::Fragment,
    /// HTML with TeX mathematics and no style sheet, for a learning system.
    Lms => lms::Lms,
    Latex => latex::Latex::Document,
    /// For `\input`: no preamble.
    LatexFragment => latex::Latex::Fragment,
    Markdown => markdown::Markdown,
}

/// What differs between formats. Only [`Self::template`] and [`Self::text`] are required.
///
/// Templates escape nothing, so a back end must escape all the text that it gives them.
pub trait Backend {
    /// The name of a file in `templates/layout`.
    fn template(&self) -> &'static str;

    /// Text and its mathematics, in the format's markup.
    fn text(&self, text: &Text, language: Language) -> String;

    /// As [`Self::text`], with fractions at full size.
    fn display(&self, text: &Text, language: Language) -> String {
        self.text(text, language)
    }

    /// As [`Self::text`], for a place that takes no markup.
    fn attribute(&self, text: &Text, language: Language) -> String {
        self.text(text, language)
    }

    /// Breaks a long line, for a format whose viewer does not.
    fn wrap(&self, line: String, _indent: &str) -> String {
        line
    }

    /// What the template sees of a block. Override it for the blocks that the format shows in its
    /// own way, and pass the rest to [`View::default_block`].
    fn block(&self, view: View, block: &Block) -> Value {
        view.default_block(block)
    }

    /// What the template sees of the formulas that share a line.
    fn line(&self, view: View, chains: &[Chain]) -> Value {
        view.default_line(chains)
    }

    /// What the template sees of a row of `grid`.
    fn row(&self, view: View, grid: &Grid, row: &Row) -> Value {
        view.default_row(grid, row)
    }

    /// An entry or a heading of `grid`.
    fn grid_text(&self, _grid: &Grid, text: &Text, language: Language) -> String {
        self.text(text, language)
    }

    /// The last pass over what the template wrote.
    fn finish(&self, page: &str) -> String {
        tidy(page)
    }
}

/// At most one blank line in a row, and no space at the end of a line.
fn tidy(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len());
    for line in text.trim().lines().map(str::trim_end) {
        if !line.is_empty() || !tidy.ends_with("\n\n") {
            tidy.extend([line, "\n"]);
        }
    }
    tidy
}

fn with_decimal_sign(digits: &str, language: Language, comma: &str) -> String {
    if language == Language::Russian { digits.replace('.', comma) } else { digits.to_owned() }
}
