//! HTML for learning systems, which set `\( \)` with MathJax.

use super::{html, latex};
use crate::Language;
use crate::document::{Span, Text};

/// Braces would open a gap of Moodle's or a tag of PrairieLearn's, and the rest mathematics.
fn escape(text: &str) -> String {
    let special = |c: char| match c {
        '{' | '}' => format!("&#{};", u32::from(c)),
        '$' | '\\' => format!("<span>&#{};</span>", u32::from(c)),
        _ => c.into(),
    };
    html::escape(text).chars().map(special).collect()
}

pub fn text(text: &Text, language: Language) -> String {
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
