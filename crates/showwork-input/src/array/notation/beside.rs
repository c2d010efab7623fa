//! Factors, signs and transpositions before and after a matrix.

use showwork_number::{Typed, Value, normalize};
use showwork_trace::{Phrase, phrase};

use super::Operation::{self, Conjugate, Times, Transpose};
use super::decoration::without_name;
use crate::array::brackets;
use crate::text::excerpt;

/// Each operation touches every entry, so their number is limited.
const MOST_OPERATIONS: usize = 8;

/// What may follow a matrix, and what it does. Longer ones come first.
const POSTFIXES: [(&str, &[Operation]); 18] = [
    (".'", &[Transpose]),
    (".transpose()", &[Transpose]),
    (".T", &[Transpose]),
    ("ᵀ", &[Transpose]),
    ("'", &[Conjugate, Transpose]),
    ("’", &[Conjugate, Transpose]),
    ("ᴴ", &[Conjugate, Transpose]),
    ("†", &[Conjugate, Transpose]),
    (".H", &[Conjugate, Transpose]),
    (".conj()", &[Conjugate]),
    (".conjugate()", &[Conjugate]),
    ("//Transpose", &[Transpose]),
    ("//ConjugateTranspose", &[Conjugate, Transpose]),
    (".astype(float)", &[]),
    ("//N", &[]),
    ("//MatrixForm", &[]),
    ("//TableForm", &[]),
    ("//TraditionalForm", &[]),
];

/// What the text `before` and `after` a matrix does to it.
pub fn operations(before: &str, after: &str) -> Result<Vec<Operation>, Phrase> {
    let before = without_name(without_title(before)).trim_start();
    let after = after.trim_end_matches(|c: char| c.is_whitespace() || ";,:".contains(c));
    let after = after.strip_suffix('.').unwrap_or(after).trim_end();
    let refusal = |text: &str, before: bool| phrase!("input.beside", text = excerpt(text), before);
    // A factor before a determinant does not multiply its matrix.
    if let Some((before, after)) =
        before.trim_end().strip_suffix('|').zip(after.trim_start().strip_prefix('|'))
    {
        return match [before, after].into_iter().find(|text: &&str| !text.trim().is_empty()) {
            Some(text) => Err(phrase!("input.beside-determinant", text = excerpt(text))),
            None => Ok(Vec::new()),
        };
    }
    let mut operations = Vec::new();
    let tight = after.replace("// ", "//");
    let mut rest = tight.trim_start();
    while !rest.is_empty() {
        let (done, left) = postfix(rest)
            .filter(|_| operations.len() < MOST_OPERATIONS)
            .ok_or_else(|| refusal(rest, false))?;
        operations.extend(done);
        rest = left.trim_start();
    }
    if !before.is_empty() {
        operations.push(Times(leading_factor(before).ok_or_else(|| refusal(before, true))?));
    }
    Ok(operations)
}

/// Without lines of words above the matrix, or words and a colon before it.
fn without_title(mut text: &str) -> &str {
    let is_title = |line: &str| {
        let first_word = line.trim_start().chars().take_while(|c: &char| c.is_alphabetic()).count();
        let is_words = line.chars().all(|c: char| c.is_alphanumeric() || " \t.,№".contains(c));
        line.trim().is_empty() || (is_words && first_word > 2 && Typed::read(line).is_err())
    };
    while let Some((line, rest)) = text.split_once([':', '\n']) {
        let is_name = line.trim().chars().count() == 1 && line.contains(char::is_alphabetic);
        let has_colon = text[line.len()..].starts_with(':');
        if rest.starts_with('=') || !(is_title(line) || (is_name && has_colon)) {
            break;
        }
        text = rest;
    }
    text
}

/// The first thing that `text` does to the matrix before it, and the rest of the text.
fn postfix(text: &str) -> Option<(Vec<Operation>, &str)> {
    for (spelling, operations) in POSTFIXES {
        if let Some(rest) = text.strip_prefix(spelling) {
            return Some((operations.to_vec(), rest));
        }
    }
    if let Some(raised) = text.strip_prefix('^').map(str::trim_start) {
        let single = pattern!(r"^(\\\w+(\{\w\})?|%?[^\s])").find(raised)?;
        let (mark, rest) = brackets::group(raised).unwrap_or(raised.split_at(single.end()));
        let fonts = pattern!(r"\\(math(sf|rm|bf|it)|text(sf|rm)?|operatorname|rm|sf|!)|[{}\s%]");
        return match &*fonts.replace_all(mark, "") {
            "T" | "t" | "Т" | "т" | "⊤" | "\\top" | "\\intercal" => {
                Some((vec![Transpose], rest))
            }
            "H" | "*" | "\\ast" | "\\dagger" | "\\prime" => {
                Some((vec![Conjugate, Transpose], rest))
            }
            _ => None,
        };
    }
    let (scaling, rest) = text.split_at(text.find("//").unwrap_or(text.len()));
    let scaling = scaling.strip_prefix('.').unwrap_or(scaling);
    normalize(scaling).starts_with(['*', '/']).then_some(())?;
    Some((vec![Times(factor(&format!("1{scaling}"))?)], rest))
}

/// `-`, `1/3`, `2*` or `\frac{1}{\sqrt2}\cdot`.
pub fn leading_factor(text: &str) -> Option<Value> {
    // `2. ` and `(2) ` may be the number of a problem rather than a factor.
    if pattern!(r"^(\d+\.|\(\d+\))\s+$").is_match(text) {
        return None;
    }
    let signs = [".*", "*", "·", "⋅", "×", "∙", "\\cdot", "\\times"];
    let text = text.trim();
    let number = signs.into_iter().find_map(|sign: &str| text.strip_suffix(sign)).unwrap_or(text);
    match &*normalize(text) {
        "" | "+" => Some(1.into()),
        "-" => Some((-1).into()),
        _ => factor(number),
    }
}

/// A product of numbers. Of `1 + 2` only the 2 would multiply the matrix.
fn factor(text: &str) -> Option<Value> {
    let plain = normalize(text);
    let is_addition = |at: usize, c: char| {
        "+-".contains(c)
            && at > 0
            && !plain[..at].trim_end().ends_with(['e', 'E', 'D', '^', '*', '/'])
    };
    let is_one = brackets::split(&plain, is_addition).len() == 1;
    let number =
        Typed::read(text).ok().filter(|_| is_one && !brackets::has_list(text, &['(', '[']));
    number.map(|number: Typed| number.value)
}
