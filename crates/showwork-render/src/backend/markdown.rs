//! Markdown with TeX mathematics, as Jupyter and GitHub read it.

use super::{Backend, latex};
use crate::Language;
use crate::document::{Frame, Grid, Span, Text};
use crate::math::Math;

pub struct Markdown;

impl Backend for Markdown {
    fn template(&self) -> &'static str {
        "page.md"
    }

    fn text(&self, content: &Text, language: Language) -> String {
        text(content, language)
    }

    /// A ruled table is a Markdown table, but a matrix or a system is TeX mathematics.
    fn grid_text(&self, grid: &Grid, content: &Text, language: Language) -> String {
        let text = text(content, language);
        if grid.frame == Frame::Rules { text } else { latex::in_math_mode(&text) }
    }
}

fn escape(text: &str) -> String {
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

fn text(text: &Text, language: Language) -> String {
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

fn math(math: &Math, language: Language) -> String {
    // An underscore after a brace could open emphasis, unless a space follows it.
    let source = latex::math(math, language).replace("\\allowbreak", " ").replace("}_", "} _ ");
    source
        .replace('<', "\\lt ")
        .replace('>', "\\gt ")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}
