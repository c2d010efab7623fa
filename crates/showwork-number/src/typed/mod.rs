//! Reads one number as people type it: Unicode, LaTeX, decimal commas, mixed fractions.

mod rewriting;

use crate::error::ReadError;
use crate::parse;
use crate::value::Value;

const VULGAR_FRACTIONS: [(char, &str); 18] = [
    ('½', "1/2"),
    ('⅓', "1/3"),
    ('⅔', "2/3"),
    ('¼', "1/4"),
    ('¾', "3/4"),
    ('⅕', "1/5"),
    ('⅖', "2/5"),
    ('⅗', "3/5"),
    ('⅘', "4/5"),
    ('⅙', "1/6"),
    ('⅚', "5/6"),
    ('⅐', "1/7"),
    ('⅛', "1/8"),
    ('⅜', "3/8"),
    ('⅝', "5/8"),
    ('⅞', "7/8"),
    ('⅑', "1/9"),
    ('⅒', "1/10"),
];
const SUPERSCRIPTS: [char; 12] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻', '⁺'];
const BASELINE: [char; 12] = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '-', '+'];

/// What parts thousands, and the decimal mark that goes with it.
const GROUPINGS: [(char, char); 7] =
    [(' ', ','), (' ', '.'), (',', '.'), ('.', ','), ('\'', '.'), ('’', '.'), ('_', '.')];

/// Spellings of other systems, and what they are in plain syntax. Longer ones come first.
const SPELLINGS: [(&str, &str); 50] = [
    ("{,}", ","),
    ("\\left", ""),
    ("\\right", ""),
    ("\\cdot", "*"),
    ("\\times", "*"),
    ("\\div", "/"),
    ("\\approx", "≈"),
    ("\\sqrt", "√"),
    ("\\pi", " pi "),
    ("\\mathrm{i}", " i"),
    ("\\cos", " cos"),
    ("\\sin", " sin"),
    ("\\tan", " tan"),
    ("\\exp", " exp"),
    ("\\ln", " ln"),
    ("\\,", " "),
    ("\\;", " "),
    ("\\!", ""),
    ("\\quad", " "),
    ("\\displaystyle", " "),
    ("\\phantom{-}", " "),
    ("\\phantom{+}", " "),
    ("\\phantom{0}", " "),
    ("\\mathbf{", "{"),
    ("\\cfrac", "\\frac"),
    ("\\sfrac", "\\frac"),
    ("\\nicefrac", "\\frac"),
    ("\\dfrac", "\\frac"),
    ("\\tfrac", "\\frac"),
    ("\\bar{", "\\overline{"),
    ("$", " "),
    ("**", "^"),
    ("*^", "e"),
    ("Sqrt", "sqrt"),
    ("SQRT", "sqrt"),
    ("Cos(", "cos("),
    ("Sin(", "sin("),
    ("Tan(", "tan("),
    ("Exp(", "exp("),
    ("Abs(", "abs("),
    ("np.", " "),
    ("numpy.", " "),
    ("sp.", " "),
    ("sympy.", " "),
    ("cmath.", " "),
    ("math.", " "),
    ("%i", "i"),
    ("%pi", "pi"),
    ("π", " pi "),
    ("КОРЕНЬ", "sqrt"),
];

/// A number together with how precisely it was written.
#[derive(Clone, Debug, PartialEq)]
pub struct Typed {
    pub value: Value,
    /// The exponent of the last digit, if the number was written as a decimal or an integer.
    pub last_place: Option<i64>,
}

impl Typed {
    pub fn read(text: &str) -> Result<Self, ReadError> {
        // Nearly all that is typed is of these two kinds.
        if let Ok(whole) = text.parse::<i64>() {
            return Ok(Self { value: whole.into(), last_place: Some(0) });
        }
        if let Some((Ok(above), Ok(below @ 1..))) =
            text.split_once('/').map(|(above, below)| (above.parse::<i64>(), below.parse::<i64>()))
        {
            return Ok(Self { value: crate::Number::ratio(above, below).into(), last_place: None });
        }
        if let Some(digits) = digits_after_superscript(text) {
            return Err(ReadError::Unexpected(digits.chars().take(12).collect()));
        }
        let plain = rewriting::without_constructors(&normalize(text));
        // In LaTeX and in word processors two hyphens are one dash.
        if plain.starts_with("--") {
            return Err(ReadError::Unexpected("--".into()));
        }
        let plain = mixed_fraction(&plain).unwrap_or_else(|| ungrouped(&plain));
        let has_arguments = ["min(", "max("].iter().any(|call: &&str| plain.contains(call));
        let plain = powers_of_ten(&if has_arguments { plain } else { plain.replace(',', ".") });
        let (formula, numerals) = parse::parse(&plain, &|_| None)?;
        let is_decimal = plain.chars().all(|c| "0123456789.+-*() eEDiIj".contains(c));
        let places = numerals.iter().map(|numeral| numeral.exponent);
        // The parts of a complex number may be rounded at different places. The coarser counts.
        let last_place = places.clone().filter(|&place| place < 0).max().or(places.min());
        Ok(Self {
            value: parse::constant(&formula)?,
            last_place: last_place.filter(|_| is_decimal),
        })
    }
}

impl std::fmt::Display for Typed {
    /// In plain syntax, with the digits that it was written with.
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let number = &self.value.number;
        let decimals = self.last_place.and_then(|place| {
            number.to_decimals(|part| {
                Some(crate::Decimal::nearest(
                    part,
                    place.min(crate::Decimal::exact(part)?.exponent),
                ))
            })
        });
        out.write_str(&decimals.unwrap_or_else(|| number.to_string()))
    }
}

/// Rewrites typographic and LaTeX notation in plain syntax. Commas and spaces stay as they are.
pub fn normalize(text: &str) -> String {
    let mut plain = plain_characters(text);
    for (spelling, meaning) in SPELLINGS {
        if plain.contains(spelling) {
            plain = plain.replace(spelling, meaning);
        }
    }
    let plain = rewriting::without_recurring(&rewriting::without_latex(&plain));
    plain.trim().trim_start_matches('≈').trim_start().to_owned()
}

fn plain_characters(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut raised = false;
    for c in text.chars() {
        let superscript = SUPERSCRIPTS.iter().position(|&known| known == c);
        if let Some(at) = superscript {
            plain.extend((!raised).then_some('^').into_iter().chain([BASELINE[at]]));
        } else if let Some((_, fraction)) = VULGAR_FRACTIONS.iter().find(|(known, _)| *known == c) {
            plain.extend(["\\frac{", &fraction.replace('/', "}{"), "}"]);
        } else {
            plain.extend(match c {
                '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => Some('-'),
                '·' | '⋅' | '×' | '∙' | '∗' => Some('*'),
                '⁄' | '∕' | '÷' => Some('/'),
                // Cyrillic and Ukrainian look-alikes, as in 1,5Е-3.
                'Е' | 'е' if plain.ends_with(|c: char| c.is_ascii_digit()) => Some('e'),
                'і' => Some('i'),
                // An East Asian keyboard types these at full width.
                '（'..='９' => char::from_u32(u32::from(c) - 0xfee0),
                '[' => Some('('),
                ']' => Some(')'),
                '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' => None,
                space if space.is_whitespace() => Some(' '),
                other => Some(other),
            });
        }
        raised = superscript.is_some();
    }
    plain
}

/// The `3` of `2²3`, which would otherwise join the power.
fn digits_after_superscript(text: &str) -> Option<&str> {
    text.split(SUPERSCRIPTS)
        .skip(1)
        .find(|rest: &&str| rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn split_sign(text: &str) -> (&str, &str) {
    text.strip_prefix('-').map_or(("", text), |size| ("-", size.trim_start()))
}

/// `1 3/4` is one and three quarters.
fn mixed_fraction(text: &str) -> Option<String> {
    let (sign, size) = split_sign(text);
    let (whole, fraction) = size.split_once(' ')?;
    let (above, below) = fraction.trim_start().split_once('/')?;
    [whole, above, below]
        .into_iter()
        .all(is_digits)
        .then(|| format!("{sign}({whole}+{above}/{below})"))
}

/// Takes the separators out of `1 234,5`, `1,234.5`, `1.234,5`, `1'234.5` and `1_234.5`.
fn ungrouped(text: &str) -> String {
    let (sign, size) = split_sign(text);
    for (separator, point) in GROUPINGS {
        let (whole, fraction) = match size.split_once(point) {
            Some(parts) => parts,
            None if !['.', ','].contains(&separator) => (size, ""),
            None => continue,
        };
        let groups: Vec<&str> = whole.split(separator).collect();
        let grouped = groups.len() > 1
            && groups[0].len() <= 3
            && !groups[0].starts_with('0')
            && groups.iter().all(|group| is_digits(group))
            && groups[1..].iter().all(|group| group.len() == 3);
        if grouped {
            return format!("{sign}{}.{fraction}", groups.concat());
        }
    }
    text.to_owned()
}

/// `7.5*10^-1` becomes `7.5e-1`, which keeps count of its digits.
fn powers_of_ten(text: &str) -> String {
    let mut pieces = text.split("10^");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let mantissa = plain.trim_end().strip_suffix('*').map(str::trim_end);
        let mantissa = mantissa.filter(|before| before.ends_with(|c: char| c.is_ascii_digit()));
        let bracketed = piece.strip_prefix('(').and_then(|inside| inside.split_once(')'));
        let size = split_sign(piece).1.trim_start_matches(|c: char| c.is_ascii_digit());
        let (power, after) = bracketed.unwrap_or(piece.split_at(piece.len() - size.len()));
        let is_whole = is_digits(power.strip_prefix('-').unwrap_or(power))
            && !after.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '^');
        // After `/`, `^` or a function, the mantissa belongs to that and not to the power of ten.
        let binds_first = |c: char| "/^√".contains(c) || (c.is_alphabetic() && c != 'i');
        plain = match mantissa {
            Some(before) if is_whole && !text.contains('/') && !before.contains(binds_first) => {
                format!("{before}e{power}{after}")
            }
            _ => format!("{plain}10^{piece}"),
        };
    }
    plain
}
