//! LaTeX that pdflatex, lualatex and xelatex all take.

use minijinja::{Value, context};

use super::{Backend, page_fit, tidy, with_decimal_sign};
use crate::Language;
use crate::document::{Block, Grid, Span, Text};
use crate::math::symbols::{FUNCTIONS, is_spaced, name_of};
use crate::math::{Math, is_infix};
use crate::view::{View, list};

/// A longer word or number is given places where a line may break.
const LONGEST_WORD: usize = 30;

pub enum Latex {
    Document,
    Fragment,
}

impl Backend for Latex {
    fn template(&self) -> &'static str {
        match self {
            Self::Document => "page.tex",
            Self::Fragment => "fragment.tex",
        }
    }

    fn text(&self, content: &Text, language: Language) -> String {
        text(content, language)
    }

    fn block(&self, view: View, block: &Block) -> Value {
        match block {
            Block::Matrices(grids) => view.matrices(&page_fit::matrices(grids)),
            Block::Scheme { grid, .. } => {
                let (size, panels) = page_fit::panels(grid);
                let panel = |(grid, shrunk): &(Grid, bool)| context! { grid => view.grid(grid), shrunk => *shrunk };
                context! { kind => "scheme", size, panels => list(&panels, panel) }
            }
            Block::Chart(chart) => view.chart(chart),
            _ => view.default_block(block),
        }
    }

    fn grid_text(&self, _grid: &Grid, content: &Text, language: Language) -> String {
        in_math_mode(&text(content, language))
    }

    fn finish(&self, page: &str) -> String {
        tidy(&without_unused_packages(page))
    }
}

/// Keeps a line that ends in `% if X` only where the document has X: the plotting package takes
/// seconds to load, and Cyrillic fonts may not be installed.
fn without_unused_packages(source: &str) -> String {
    let has = |need: &str| match need {
        "plots" => source.contains("\\begin{tikzpicture}"),
        "cyrillic" => source.contains(|c: char| ('Ѐ'..='ӿ').contains(&c)),
        _ => true,
    };
    let kept = source.lines().filter_map(|line| {
        line.rsplit_once(" % if ").map_or(Some(line), |(line, need)| has(need).then_some(line))
    });
    kept.collect::<Vec<_>>().join("\n")
}

/// Rewrites text with `$…$` in it for a place that is in math mode already, such as a matrix.
pub fn in_math_mode(text: &str) -> String {
    // Here a dollar sign may not be a delimiter, so the text cannot be split at them.
    if text.contains("\\$") || text.contains("\\texttt") {
        return format!("\\text{{{text}}}");
    }
    let piece = |(at, piece): (usize, &str)| {
        if at % 2 == 1 { piece.to_owned() } else { format!("\\text{{{piece}}}") }
    };
    text.split('$').enumerate().filter(|(_, piece)| !piece.is_empty()).map(piece).collect()
}

fn escape(text: &str) -> String {
    let (mut escaped, mut word) = (String::with_capacity(text.len()), 0);
    for c in text.chars() {
        word = if c == ' ' { 0 } else { word + 1 };
        if word > LONGEST_WORD && word % 5 == 0 {
            escaped.push_str("\\allowbreak{}");
        }
        match c {
            '&' | '%' | '$' | '#' | '_' | '{' | '}' => escaped.extend(['\\', c]),
            '\\' => escaped.push_str("\\textbackslash{}"),
            '~' => escaped.push_str("\\textasciitilde{}"),
            '^' => escaped.push_str("\\textasciicircum{}"),
            '<' => escaped.push_str("\\textless{}"),
            '>' => escaped.push_str("\\textgreater{}"),
            '|' => escaped.push_str("\\textbar{}"),
            '"' => escaped.push_str("\\textquotedbl{}"),
            '`' => escaped.push_str("\\textasciigrave{}"),
            // A bracket after \\ or \item would be read as an option, and two hyphens as a dash.
            '[' | ']' => escaped.extend(['{', c, '}']),
            '-' | ',' | '\'' if escaped.ends_with(c) => escaped.extend(['{', '}', c]),
            '\u{a0}' => escaped.push('~'),
            '−' => escaped.push_str("$-$"),
            '✗' => escaped.push_str("$\\times$"),
            '…' => escaped.push_str("\\dots{}"),
            _ if c.is_control() || c.is_whitespace() => escaped.push(' '),
            _ if c.is_ascii() || is_in_fonts(c) => escaped.push(c),
            _ => match name_of(c).filter(|_| !('\u{300}'..='\u{36f}').contains(&c)) {
                Some(name) => escaped.push_str(&format!("$\\{name}$")),
                None => escaped.push_str(
                    &script(c).unwrap_or_else(|| format!("\\anychar{{{:04X}}}", u32::from(c))),
                ),
            },
        }
    }
    escaped
}

/// Whether the font encoding T1 or T2A has this character.
fn is_in_fonts(c: char) -> bool {
    let lacking = "ĦħĸĿŀŉŦŧſ";
    matches!(c, '¡'..='ž' | 'А'..='я') && !lacking.contains(c)
        || "ЁёЄєІіЇїЎўҐґЂђЈјЉљЊњЋћЏџ–—‘’“”„№€•".contains(c)
}

fn script(c: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|known| known == c);
    digit("₀₁₂₃₄₅₆₇₈₉")
        .map(|digit| format!("$_{digit}$"))
        .or_else(|| digit("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| format!("$^{digit}$")))
}

fn text(text: &Text, language: Language) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => escape(text),
        Span::Code(code) => format!("\\texttt{{{}}}", escape(code)),
        Span::Math(inner) => format!("${}$", math(inner, language)),
    };
    text.0.iter().map(span).collect()
}

/// The result has no `|`, `*` or `\,`, which Markdown would read as its own markup.
pub fn math(math: &Math, language: Language) -> String {
    let set = |inner: &Math| self::math(inner, language);
    let script = |mark: char, script: &Option<Box<Math>>| {
        script.as_ref().map_or_else(String::new, |script| {
            match set(script).replace(", ", ",").replace(" \\cdot ", "\\cdot ") {
                single if single.len() == 1 => format!("{mark}{single}"),
                longer => format!("{mark}{{{longer}}}"),
            }
        })
    };
    match math {
        Math::Number(digits) if digits.len() > LONGEST_WORD => {
            let groups: Vec<String> = digits
                .as_bytes()
                .chunks(10)
                .map(|group| set(&Math::number(String::from_utf8_lossy(group))))
                .collect();
            groups.join("\\allowbreak ")
        }
        Math::Number(digits) => with_decimal_sign(digits, language, "{,}"),
        Math::Letter(sign) | Math::Operator(sign) => self::sign(*sign),
        Math::Word(word) if FUNCTIONS.contains(&word.as_str()) => format!("\\{word}"),
        Math::Word(word) if word == "T" => "\\mathsf{T}".into(),
        Math::Word(word) if word.is_ascii() => format!("\\operatorname{{{}}}", escape(word)),
        Math::Word(text) | Math::Text(text) => format!("\\text{{{}}}", escape(text)),
        Math::Gap => "\\quad\\allowbreak".into(),
        Math::Row(parts) if parts.is_empty() => "{}".into(),
        Math::Row(parts) => row(parts, language),
        Math::Fraction(parts) => format!("\\frac{{{}}}{{{}}}", set(&parts[0]), set(&parts[1])),
        Math::Root(inner) => format!("\\sqrt{{{}}}", set(inner)),
        Math::Scripts { base, below, above } if above.as_deref() == Some(&Math::Operator('′')) => {
            format!("{}'{}", set(base), script('_', below))
        }
        Math::Scripts { base, below, above } => {
            format!("{}{}{}", set(base), script('_', below), script('^', above))
        }
        Math::Accented(accent, inner) => format!("{}{{{}}}", sign(*accent), set(inner)),
        Math::Fenced(open, inner, close) => {
            let (left, right) = if inner.is_tall() { ("\\left", "\\right") } else { ("", "") };
            let bar = |side: &str, fence: char| match fence {
                '|' => format!("\\{side}vert"),
                '‖' => format!("\\{side}Vert"),
                _ => sign(fence),
            };
            joined([
                format!("{left}{}", bar("l", *open)),
                set(inner),
                format!("{right}{}", bar("r", *close)),
            ])
        }
    }
}

fn row(parts: &[Math], language: Language) -> String {
    let piece = |at: usize| match &parts[at] {
        Math::Operator(sign)
            if (is_spaced(*sign) || "·:".contains(*sign)) && is_infix(parts, at) =>
        {
            format!(" {} ", self::sign(*sign))
        }
        // TeX breaks a formula at signs only, and a list has none.
        Math::Operator(sign @ (',' | ';'))
            if parts.len() > 12 && parts.get(at + 1) != Some(&Math::Gap) =>
        {
            format!("{sign}\\allowbreak ")
        }
        Math::Operator(sign @ (',' | ';')) => format!("{sign} "),
        Math::Operator('/') if parts.iter().map(Math::width).sum::<usize>() > LONGEST_WORD => {
            "/\\allowbreak ".into()
        }
        part => math(part, language),
    };
    joined((0..parts.len()).map(piece))
}

/// Joins the pieces, with a space wherever a command would run into what follows.
fn joined(pieces: impl IntoIterator<Item = String>) -> String {
    pieces.into_iter().fold(String::new(), |text, piece| {
        let ends_in_command =
            text.trim_end_matches(|c: char| c.is_ascii_alphabetic()).ends_with('\\')
                && !text.ends_with('\\');
        let after_script = text.chars().rev().nth(1).is_some_and(|mark| "_^".contains(mark));
        let gap = if (ends_in_command || after_script)
            && piece.starts_with(|c: char| c.is_alphanumeric())
        {
            " "
        } else {
            ""
        };
        text + gap + &piece
    })
}

fn sign(sign: char) -> String {
    match (sign, name_of(sign)) {
        ('−', _) => "-".into(),
        ('|', _) => "\\vert".into(),
        (_, Some(name)) => format!("\\{name}"),
        _ if sign.is_ascii_alphanumeric() || "+=<>()[],;:./!?".contains(sign) => sign.to_string(),
        _ => format!("\\text{{{}}}", escape(&sign.to_string())),
    }
}
