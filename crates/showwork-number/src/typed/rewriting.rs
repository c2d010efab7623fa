//! Rewrites LaTeX's groups, other programs' constructors and recurring decimals as plain formulas.

use super::is_digits;

/// Deeper groups are left as they are, for the parser to refuse.
const DEEPEST: usize = 50;

/// Calls that only say what type a number has.
const CONVERSIONS: [&str; 9] =
    ["Rational", "Fraction", "Integer", "Float", "float64", "float32", "int64", "float", "S"];

/// `\frac{a}{b}` and `\frac23` become quotients, and any other group a pair of brackets.
pub fn without_latex(text: &str) -> String {
    groups(text, 0)
}

fn groups(text: &str, depth: usize) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        if !['\\', '{', '√'].contains(&next) {
            plain.push(next);
            rest = &rest[next.len_utf8()..];
        } else if let Some(after) = construct(&mut plain, rest, depth) {
            rest = after;
        } else {
            // The parser will stop here, and name it.
            return plain + rest;
        }
    }
    plain
}

/// Adds to `plain` the command, group or root that `text` begins with, and gives what follows it.
fn construct<'a>(plain: &mut String, text: &'a str, depth: usize) -> Option<&'a str> {
    if depth >= DEEPEST {
        return None;
    }
    let inner = |text: &str| groups(text, depth + 1);
    let (written, rest) = if let Some(rest) = text.strip_prefix("\\frac") {
        let (above, rest) = argument(rest)?;
        let (below, rest) = argument(rest)?;
        match whole_part(plain).filter(|_| is_digits(above) && is_digits(below)) {
            // `2\frac{1}{2}` is two and a half. With an improper fraction it may be a product.
            Some(start) if (above.len(), above) < (below.len(), below) => {
                let whole = plain.split_off(start);
                (format!("({whole}+{above}/{below})"), rest)
            }
            Some(_) => return None,
            None => (format!("(({})/({}))", inner(above), inner(below)), rest),
        }
    } else if let Some(rest) = text.strip_prefix("\\overline") {
        let (period, rest) = argument(rest).filter(|(period, _)| is_digits(period))?;
        decimal_start(plain)?;
        (format!("({period})"), rest)
    } else if let Some(rest) = text.strip_prefix('√') {
        // Square brackets are round by now, so `\sqrt[3]{8}` is `√(3){8}`.
        match rest.trim_start().strip_prefix('(').and_then(|rest: &str| rest.split_once(')')) {
            Some((degree, after)) if is_digits(degree) && after.trim_start().starts_with('{') => {
                let (radicand, rest) = argument(after)?;
                (format!("(({})^(1/{degree}))", inner(radicand)), rest)
            }
            _ => ("√".to_owned(), rest),
        }
    } else {
        let (inside, rest) = argument(text).filter(|_| text.starts_with('{'))?;
        match inside.split_once("\\over").filter(|(_, below)| !below.starts_with("line")) {
            Some((above, below)) => (format!("(({})/({}))", inner(above), inner(below)), rest),
            None => (format!("({})", inner(inside)), rest),
        }
    };
    plain.push_str(&written);
    Some(rest)
}

/// The argument of a LaTeX command, and what follows it. Without braces it is one character, or π.
fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    if text.starts_with('{') {
        let end = closing(text, ['{', '}'])?;
        return Some((text[1..end].trim(), &text[end + 1..]));
    }
    let first = text.chars().next().filter(char::is_ascii_alphanumeric)?;
    Some(text.split_at(if text.starts_with("pi") { 2 } else { first.len_utf8() }))
}

/// Where the bracket that opens `text` closes.
fn closing(text: &str, [open, close]: [char; 2]) -> Option<usize> {
    let mut depth = 0isize;
    text.char_indices().find_map(|(at, c): (usize, char)| {
        depth += isize::from(c == open) - isize::from(c == close);
        (depth == 0).then_some(at)
    })
}

fn without_last_digits(text: &str) -> &str {
    text.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// Where the whole number that ends `text` begins, unless it is part of something else.
fn whole_part(text: &str) -> Option<usize> {
    let before = without_last_digits(text.trim_end());
    let is_bound = before.ends_with(|c: char| c.is_alphabetic() || ".,^_/√".contains(c));
    (before.len() < text.trim_end().len() && !is_bound).then_some(before.len())
}

/// Where the decimal that ends `text` begins.
fn decimal_start(text: &str) -> Option<usize> {
    Some(without_last_digits(without_last_digits(text).strip_suffix(['.', ','])?).len())
}

/// `0.1(6)` is 0.1666…, which is 0.1 + 6/90.
pub fn without_recurring(text: &str) -> String {
    let mut pieces = text.split('(');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let period = piece.split_once(')').filter(|(period, _)| is_digits(period));
        if let Some(((period, rest), start)) = period.zip(decimal_start(&plain)) {
            let head = plain.split_off(start);
            let zeros = "0".repeat(head.len() - without_last_digits(&head).len());
            plain += &format!("(0{head}+{period}/{}{zeros})", "9".repeat(period.len()));
            // An exponent after the period multiplies all of it.
            let power =
                rest.strip_prefix(['e', 'E']).filter(|power: &&str| is_signed_digits(power));
            plain += &power.map_or_else(|| rest.to_owned(), |power: &str| format!("*10^{power}"));
        } else {
            plain.extend(["(", piece]);
        }
    }
    plain
}

fn is_signed_digits(text: &str) -> bool {
    is_digits(text.strip_prefix(['+', '-']).unwrap_or(text))
}

/// `Rational(1, 3)` becomes a quotient, and `S(1)` or `Fraction('1/3')` what is inside.
pub fn without_constructors(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(open) = rest.find('(') {
        let name = CONVERSIONS.into_iter().find(|name: &&str| {
            let before = rest[..open].strip_suffix(name);
            before.is_some_and(|before: &str| !before.ends_with(char::is_alphanumeric))
        });
        let Some((name, (inside, after))) = name.and_then(|name: &str| {
            Some((
                name,
                rest[open + 1..].split_once(')').filter(|(inside, _)| !inside.contains('('))?,
            ))
        }) else {
            plain += &rest[..=open];
            rest = &rest[open + 1..];
            continue;
        };
        plain += &rest[..open - name.len()];
        plain += &match inside.split_once(',') {
            Some((above, below)) if CONVERSIONS[..2].contains(&name) && !below.contains(',') => {
                format!("(({above})/({below}))")
            }
            Some(_) => format!("{name}({inside})"),
            None => format!("( {})", inside.trim_matches(['\'', '"'])),
        };
        rest = after;
    }
    plain + rest
}
