//! LaTeX that pdflatex, lualatex and xelatex all take.

use super::with_decimal_sign;
use crate::Language;
use crate::document::{Span, Text};
use crate::math::symbols::{FUNCTIONS, is_spaced, name_of};
use crate::math::{Math, is_infix};

/// A longer word or number is given places where a line may break.
const LONGEST_WORD: usize = 30;

pub fn escape(text: &str) -> String {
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

/// What the encodings T1 and T2A have.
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

pub fn text(text: &Text, language: Language) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => escape(text),
        Span::Code(code) => format!("\\texttt{{{}}}", escape(code)),
        Span::Math(inner) => format!("${}$", math(inner, language)),
    };
    text.0.iter().map(span).collect()
}

/// It has no `|`, `*` or `\,`, so that Markdown leaves it alone too.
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

/// With a space wherever a command would run into what follows.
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
