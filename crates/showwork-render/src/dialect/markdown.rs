//! Markdown with TeX mathematics, as Jupyter and GitHub read it.

use super::latex;
use crate::Language;
use crate::document::{Span, Text};
use crate::math::Math;

pub fn escape(text: &str) -> String {
    let escaped = |c: char| match c {
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '&' => "&amp;".into(),
        // Jupyter looks for mathematics before it reads backslashes.
        '$' => "<span>$</span>".into(),
        _ if "\\`*_[]#|~".contains(c) => format!("\\{c}"),
        _ if c.is_control() => " ".into(),
        _ => c.to_string(),
    };
    text.chars().map(escaped).collect()
}

pub fn text(text: &Text, language: Language) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => escape(text),
        Span::Code(code) if code.contains(['`', '|', '\n', '$']) => {
            format!("<code>{}</code>", escape(code))
        }
        Span::Code(code) => format!("`{code}`"),
        Span::Math(inner) => format!("${}$", math(inner, language)),
    };
    text.0.iter().map(span).collect()
}

pub fn math(math: &Math, language: Language) -> String {
    // An underscore after a brace could open emphasis, unless a space follows it.
    let source = latex::math(math, language).replace("\\allowbreak", " ").replace("}_", "} _ ");
    source
        .replace('<', "\\lt ")
        .replace('>', "\\gt ")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}
