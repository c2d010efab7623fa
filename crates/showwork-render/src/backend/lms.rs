//! HTML for learning systems, which set `\( \)` with MathJax.

use super::{Backend, html, latex};
use crate::Language;
use crate::document::{Span, Text};

pub struct Lms;

impl Backend for Lms {
    fn template(&self) -> &'static str {
        "lms.html"
    }

    fn text(&self, content: &Text, language: Language) -> String {
        text(content, language)
    }
}

/// A brace would open a Moodle gap or a PrairieLearn tag; `$` or `\` would open mathematics.
fn escape(text: &str) -> String {
    let special = |c: char| match c {
        '{' | '}' => format!("&#{};", u32::from(c)),
        '$' | '\\' => format!("<span>&#{};</span>", u32::from(c)),
        _ => c.into(),
    };
    html::escape(text).chars().map(special).collect()
}

fn text(text: &Text, language: Language) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => escape(text),
        Span::Code(code) => format!("<code>{}</code>", escape(code)),
        Span::Math(math) => {
            let source = latex::math(math, language).replace("\\allowbreak", " ");
            format!("\\({}\\)", html::escape(&source.replace("{{", "{ {").replace("}}", "} }")))
        }
    };
    text.0.iter().map(span).collect()
}
