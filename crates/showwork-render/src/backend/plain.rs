//! Unicode text, for a terminal.

use minijinja::{Value, context};

use super::{Backend, terminal, with_decimal_sign};
use crate::Language;
use crate::document::{Block, Span, Text};
use crate::math::symbols::is_spaced;
use crate::math::{Math, is_infix};
use crate::view::View;

const LOWERED: [&str; 2] =
    ["0123456789+−=()aehijklmnoprstuvx·,∞<>≠≤≥", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ.,∞"];
const RAISED: [&str; 2] = [
    "0123456789+−=()abcdefghijklmnoprstuvwxyzTK′*",
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵀᴷ′*",
];

pub struct Plain;

impl Backend for Plain {
    fn template(&self) -> &'static str {
        "page.txt"
    }

    fn text(&self, content: &Text, language: Language) -> String {
        text(content, language)
    }

    fn wrap(&self, line: String, indent: &str) -> String {
        terminal::wrap(&line, indent)
    }

    fn block(&self, view: View, block: &Block) -> Value {
        let drawing = match block {
            Block::Matrices(grids) => terminal::matrices(grids, view.language),
            Block::Scheme { grid, .. } => terminal::scheme(grid, view.language),
            Block::Definitions(entries) => terminal::definitions(entries, view.language),
            _ => return view.default_block(block),
        };
        context! { kind => "drawing", text => drawing }
    }
}

pub fn text(text: &Text, language: Language) -> String {
    let span = |span: &Span| match span {
        Span::Plain(text) => without_controls(text),
        Span::Code(code) => format!("`{}`", without_controls(code)),
        Span::Math(inner) => math(inner, language),
    };
    text.0.iter().map(span).collect()
}

/// Control characters would be commands to a terminal.
fn without_controls(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub fn math(math: &Math, language: Language) -> String {
    let set = |inner: &Math| self::math(inner, language);
    match math {
        Math::Number(digits) => with_decimal_sign(digits, language, ","),
        Math::Letter(sign) | Math::Operator(sign) => sign.to_string(),
        Math::Word(text) | Math::Text(text) => without_controls(text),
        Math::Gap => "   ".into(),
        Math::Row(parts) => (0..parts.len()).map(|at| in_row(parts, at, language)).collect(),
        Math::Fraction(parts) => {
            let [above, below] = &**parts;
            let above = if above.is_sum() { format!("({})", set(above)) } else { set(above) };
            format!("{above}/{}", operand(below, language))
        }
        Math::Root(inner) if matches!(**inner, Math::Scripts { above: Some(_), .. }) => {
            format!("√({})", set(inner))
        }
        Math::Root(inner) => format!("√{}", operand(inner, language)),
        Math::Scripts { base, below: None, above: Some(sign) } if **sign == Math::Operator('∘') => {
            set(base) + "°"
        }
        Math::Scripts { base, below, above } => {
            let script = |script: &Option<Box<Math>>, table: [&str; 2], mark: char| {
                script
                    .as_ref()
                    .map_or_else(String::new, |script| shifted(&set(script), table, mark))
            };
            format!("{}{}{}", set(base), script(below, LOWERED, '_'), script(above, RAISED, '^'))
        }
        Math::Accented(accent, inner) => format!("{}{accent}", set(inner)),
        Math::Fenced(open, inner, close) => format!("{open}{}{close}", set(inner)),
    }
}

fn in_row(parts: &[Math], at: usize, language: Language) -> String {
    let (part, next, before) =
        (&parts[at], parts.get(at + 1), at.checked_sub(1).map(|before| &parts[before]));
    let binds = |neighbour: Option<&Math>| {
        neighbour.is_some_and(|part| {
            !matches!(part, Math::Gap | Math::Text(_) | Math::Operator(_))
                || matches!(part, Math::Operator('·' | ':' | '/'))
        })
    };
    let is_big = |part: &Math| matches!(part, Math::Word(_) | Math::Operator('∑' | '∏'));
    let text = math(part, language);
    match part {
        Math::Operator(sign) if (is_spaced(*sign) || *sign == ':') && is_infix(parts, at) => {
            format!(" {sign} ")
        }
        Math::Operator(',' | ';') if next != Some(&Math::Gap) => text + " ",
        Math::Fraction(_)
            if binds(next)
                || (binds(before) && before.is_some_and(|before| !before.parts().is_empty())) =>
        {
            format!("({text})")
        }
        Math::Scripts { base, .. } if is_big(base) && next.is_some() => text + " ",
        Math::Root(_) if matches!(next, Some(Math::Letter(_) | Math::Scripts { .. })) => text + "·",
        Math::Number(_) | Math::Letter(_) if matches!(next, Some(Math::Word(_))) => text + " ",
        _ if is_big(part)
            && matches!(
                next,
                Some(Math::Letter(_) | Math::Number(_) | Math::Scripts { .. } | Math::Accented(..))
            ) =>
        {
            text + " "
        }
        _ => text,
    }
}

fn operand(inner: &Math, language: Language) -> String {
    let text = math(inner, language);
    if (inner.parts().len() > 1 || matches!(inner, Math::Fraction(_))) && !is_enclosed(&text) {
        format!("({text})")
    } else {
        text
    }
}

/// Such as `(x, x)` or `|g|`, which need no more brackets.
fn is_enclosed(text: &str) -> bool {
    [['(', ')'], ['|', '|']].into_iter().any(|ends: [char; 2]| {
        let inside = text.strip_prefix(ends[0]).and_then(|rest: &str| rest.strip_suffix(ends[1]));
        inside.is_some_and(|inside: &str| !inside.contains(ends))
    })
}

/// In small characters if Unicode has them all, else after `mark`.
fn shifted(script: &str, [normal, small]: [&str; 2], mark: char) -> String {
    let script = script.replace(' ', "");
    let lookup = |c: char| small.chars().nth(normal.chars().position(|known| known == c)?);
    script.chars().map(lookup).collect::<Option<String>>().unwrap_or_else(|| {
        match script.chars().count() == 1 || is_enclosed(&script) {
            true => format!("{mark}{script}"),
            false => format!("{mark}({script})"),
        }
    })
}
