//! HTML with MathML.

use minijinja::{Value, context};

use super::{Backend, plain, tidy, with_decimal_sign};
use crate::Language;
use crate::document::{Block, Chain, Grid, Row, Slot, SlotMark, Span, Text};
use crate::math::symbols::is_spaced;
use crate::math::{Math, is_infix};
use crate::view::{View, list};

pub enum Html {
    Page,
    Fragment,
}

impl Backend for Html {
    fn template(&self) -> &'static str {
        match self {
            Self::Page => "page.html",
            Self::Fragment => "articles.html",
        }
    }

    fn text(&self, content: &Text, language: Language) -> String {
        text(content, language, false)
    }

    fn display(&self, content: &Text, language: Language) -> String {
        text(content, language, true)
    }

    fn attribute(&self, content: &Text, language: Language) -> String {
        escape(&plain::text(content, language))
    }

    fn block(&self, view: View, block: &Block) -> Value {
        match block {
            Block::Section { role, title, blocks } => view.section(*role, title, blocks),
            Block::Fold { title, blocks } => view.fold(title, blocks),
            Block::Glossary(chains) => {
                context! { kind => "glossary", chains => linked_chains(view, chains) }
            }
            Block::Chart(chart) => view.chart(chart),
            Block::Code { title, language, code } => view.code(title, language, escape(code)),
            _ => view.default_block(block),
        }
    }

    fn line(&self, view: View, chains: &[Chain]) -> Value {
        context! { text => "", chains => linked_chains(view, chains), is_control => chains[0].is_control }
    }

    fn row(&self, view: View, grid: &Grid, row: &Row) -> Value {
        let mut cells = String::new();
        for (slot, &ruled) in row.slots.iter().zip(&grid.rules) {
            cell(&mut cells, slot, ruled, view.language);
        }
        let (tag, id) = row.tag.clone().unwrap_or_default();
        context! {
            heading => view.text(&row.heading),
            ruled => row.ruled,
            cells,
            tag => escape(&tag),
            id => escape(&id.unwrap_or_default()),
        }
    }

    fn finish(&self, page: &str) -> String {
        match self {
            Self::Page => [page.trim(), "\n"].concat(),
            Self::Fragment => tidy(page),
        }
    }
}

/// Each formula with its cell and its operands, which the page highlights under the pointer.
fn linked_chains(view: View, chains: &[Chain]) -> Value {
    list(chains, |chain: &Chain| {
        let operands: Vec<String> = chain.operands.iter().map(usize::to_string).collect();
        context! { text => view.display(&chain.text), cell => chain.cell, operands => operands.join(" ") }
    })
}

pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            _ if c.is_control() && c != '\n' => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// `display` sets fractions at full size.
fn text(text: &Text, language: Language, display: bool) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => escape(text),
        Span::Code(code) => ["<code>", &escape(code), "</code>"].concat(),
        Span::Math(inner) => math(inner, language, display),
    };
    text.0.iter().map(span).collect()
}

/// An entry of a table. A page has thousands, so they are not left to the template.
fn cell(out: &mut String, slot: &Slot, ruled: bool, language: Language) {
    out.push_str("<td");
    let mut classes =
        slot.marks.iter().copied().map(SlotMark::name).chain(ruled.then_some("ruled"));
    if let Some(first) = classes.next() {
        out.extend([r#" class=""#, first]);
        out.extend(classes.flat_map(|class: &str| [" ", class]));
        out.push('"');
    }
    let remark = escape(&plain::text(&slot.remark, language));
    if slot.has(SlotMark::Blank) || slot.has(SlotMark::Filled) {
        let value = escape(&crate::pages::as_typed(&slot.text));
        out.push_str(&format!(
            r#"><input aria-label="{remark}" value="{value}" autocomplete="off" spellcheck="false"></td>"#
        ));
        return;
    }
    out.extend(slot.cell.map(|cell: usize| format!(r#" data-cell="{cell}""#)));
    out.push('>');
    if !slot.text.is_empty() || !remark.is_empty() {
        let content = text(&slot.text, language, true);
        out.extend(["<span>", &content, "</span>"]);
        if slot.padding > 0 {
            let point = if content.contains(['.', ',']) { "0" } else { "." };
            let zeros = "0".repeat(slot.padding - 1);
            out.extend([
                r#"<math class="pad" aria-hidden="true"><mn>"#,
                point,
                &zeros,
                "</mn></math>",
            ]);
        }
        if !remark.is_empty() {
            out.extend([r#"<span class="spoken"> ("#, &remark, ")</span>"]);
        }
    }
    out.push_str("</td>");
}

/// Browsers do not break a line inside MathML. So a long formula is several, cut before its signs.
fn math(math: &Math, language: Language, display: bool) -> String {
    const SHORTEST_PIECE: usize = 9;
    let open = if display && math.is_tall() { r#"<math displaystyle="true">"# } else { "<math>" };
    let (parts, mut out, mut width) = (math.parts(), open.to_owned(), 0);
    for at in 0..parts.len() {
        let is_sign = matches!(parts[at], Math::Operator(sign) if is_spaced(sign) || sign == '·')
            && is_infix(parts, at);
        let follows_pause = at > 0
            && matches!(parts[at - 1], Math::Gap | Math::Operator(',' | ';'))
            && parts[at] != Math::Gap;
        if (is_sign || follows_pause) && width >= SHORTEST_PIECE {
            out.extend(["</math><wbr>", open]);
            width = 0;
        }
        in_row(&mut out, parts, at, language);
        width += parts[at].width();
    }
    out + "</math>"
}

fn in_row(out: &mut String, parts: &[Math], at: usize, language: Language) {
    let is_word = |part: &Math| match part {
        Math::Scripts { base, .. } => matches!(**base, Math::Word(_)),
        other => matches!(other, Math::Word(_)),
    };
    match &parts[at] {
        // The form is spelled out, since a piece may begin with a sign that is not a prefix.
        Math::Operator(sign @ ('+' | '−' | '±')) => {
            let form = if is_infix(parts, at) { "infix" } else { "prefix" };
            out.push_str(&format!(r#"<mo form="{form}">{sign}</mo>"#));
        }
        part => element(out, part, language),
    }
    if is_word(&parts[at])
        && parts
            .get(at + 1)
            .is_some_and(|next| !matches!(next, Math::Operator(_) | Math::Fenced(..)))
    {
        out.push_str(r#"<mspace width="0.17em"/>"#);
    }
}

fn element(out: &mut String, math: &Math, language: Language) {
    let mut token = |tag: &str, attributes: &str, text: &str| {
        out.extend(["<", tag, attributes, ">", &escape(text), "</", tag, ">"])
    };
    match math {
        Math::Number(digits) => token("mn", "", &with_decimal_sign(digits, language, ",")),
        Math::Letter(letter @ ('Α'..='Ω' | '∞')) => {
            token("mi", r#" mathvariant="normal""#, &letter.to_string())
        }
        Math::Letter(letter) => token("mi", "", &letter.to_string()),
        Math::Word(word) => token(
            "mi",
            if word.chars().count() == 1 { r#" mathvariant="normal""# } else { "" },
            word,
        ),
        Math::Text(text) => token("mtext", "", &text.replace(' ', "\u{a0}")),
        Math::Operator(sign @ ('(' | ')' | '[' | ']' | '{' | '}' | '|' | '‖' | '/')) => {
            token("mo", r#" stretchy="false" lspace="0" rspace="0""#, &sign.to_string())
        }
        Math::Operator(':') => token("mo", r#" lspace="0.25em" rspace="0.25em""#, ":"),
        Math::Operator(sign) => token("mo", "", &sign.to_string()),
        Math::Gap => out.push_str(r#"<mspace width="1.2em"/>"#),
        Math::Row(parts) => {
            out.push_str("<mrow>");
            (0..parts.len()).for_each(|at| in_row(out, parts, at, language));
            out.push_str("</mrow>");
        }
        Math::Fraction(parts) => parent(out, "mfrac", &[&parts[0], &parts[1]], language),
        Math::Root(inner) => parent(out, "msqrt", &[inner], language),
        Math::Scripts { base, below, above } => {
            let tag = if above.is_none() {
                "msub"
            } else if below.is_none() {
                "msup"
            } else {
                "msubsup"
            };
            parent(
                out,
                tag,
                &[Some(&**base), below.as_deref(), above.as_deref()]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>(),
                language,
            );
        }
        Math::Accented(accent, inner) => {
            // In some fonts a combining accent overlaps its letter, so a small sign is used instead.
            let spacing = [
                ('\u{304}', "–"),
                ('\u{303}', "∼"),
                ('\u{302}', "∧"),
                ('\u{306}', "⌣"),
                ('\u{307}', "·"),
            ];
            out.push_str("<mover>");
            element(out, inner, language);
            out.extend([
                match accent {
                    '\u{307}' | '\u{308}' => r#"<mo stretchy="false" class="accent dot">"#,
                    _ => r#"<mo stretchy="false" class="accent">"#,
                },
                spacing.iter().find(|(known, _)| known == accent).map_or("··", |(_, sign)| sign),
                "</mo></mover>",
            ]);
        }
        Math::Fenced(open, inner, close) => {
            let stretchy = inner.is_tall();
            let fence = |sign: &char| {
                format!(r#"<mo stretchy="{stretchy}" lspace="0" rspace="0">{sign}</mo>"#)
            };
            out.extend(["<mrow>", &fence(open)]);
            element(out, inner, language);
            out.extend([&fence(close), "</mrow>"]);
        }
    }
}

fn parent(out: &mut String, tag: &str, children: &[&Math], language: Language) {
    out.extend(["<", tag, ">"]);
    for child in children {
        // Operators in subscripts and superscripts get no spacing.
        let start = out.len();
        element(out, child, language);
        if tag.starts_with("msu") && out[start..].contains("<mo") {
            let tight = out[start..]
                .replace("<mo>", r#"<mo lspace="0" rspace="0">"#)
                .replace(r#"<mo form="infix">"#, r#"<mo lspace="0" rspace="0">"#);
            out.replace_range(start.., &tight);
        }
    }
    out.extend(["</", tag, ">"]);
}
