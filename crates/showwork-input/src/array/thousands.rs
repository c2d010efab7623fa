//! `1,200` is 1200 or 1.2. The other numbers of a table may tell which.

use showwork_trace::{Phrase, Text, phrase};

use super::splitting::Separator;
use crate::text::excerpt;

/// What a comma or a point is in one number.
#[derive(Clone, Copy, PartialEq)]
enum MarkRole {
    Thousands,
    Decimal,
    Either,
}

/// Whether `mark` separates the digits of `whole` into threes.
pub fn is_grouped(whole: &str, mark: char) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte: u8| byte.is_ascii_digit());
    whole.trim_start_matches(['-', '+']).split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && is_digits(first)
            && !first.starts_with('0')
            && rest.split(mark).all(|group: &str| group.len() == 3 && is_digits(group))
    })
}

fn role(text: &str, [mark, other]: [char; 2]) -> Option<MarkRole> {
    text.contains(mark).then(|| match text.split_once(other) {
        Some((whole, _)) if is_grouped(whole, mark) => MarkRole::Thousands,
        None if is_grouped(text, mark) && text.matches(mark).count() > 1 => MarkRole::Thousands,
        None if is_grouped(text, mark) => MarkRole::Either,
        _ => MarkRole::Decimal,
    })
}

/// The thousands separator in `numbers`, if there is one. An error means that it is ambiguous.
pub fn mark(numbers: &[&str], separator: Separator) -> Result<Option<char>, Phrase> {
    let first = |marks: [char; 2], wanted: MarkRole| {
        numbers.iter().find(|text: &&&str| role(text, marks) == Some(wanted))
    };
    for marks @ [mark, other] in [[',', '.'], ['.', ',']] {
        let has = |wanted: MarkRole| first(marks, wanted).is_some();
        let other_is = |wanted: MarkRole| first([other, mark], wanted).is_some();
        if has(MarkRole::Thousands) && !has(MarkRole::Decimal) {
            return Ok(Some(mark));
        }
        let Some(open) = first(marks, MarkRole::Either) else { continue };
        if (has(MarkRole::Decimal) || other_is(MarkRole::Thousands)) && !has(MarkRole::Thousands) {
            continue;
        }
        // Decimals are seldom typed with two trailing zeros, or among whole hundreds.
        let is_hint =
            |text: &&str| is_hundreds(text) || (text.ends_with("00") && text.contains(mark));
        let has_other = other_is(MarkRole::Decimal) || other_is(MarkRole::Either);
        let is_doubtful = match (mark, separator) {
            (',', Separator::Cells) if other_is(MarkRole::Decimal) && !has(MarkRole::Decimal) => {
                return Ok(Some(mark));
            }
            (',', Separator::Cells) => true,
            // A spreadsheet separates cells with semicolons only where the decimal mark is a comma.
            (_, Separator::Semicolons | Separator::Cells) => has_other,
            (',', _) => has_other || numbers.iter().any(is_hint),
            _ => false,
        };
        if is_doubtful || has(MarkRole::Thousands) {
            return Err(doubt(open, mark));
        }
    }
    Ok(None)
}

/// Refuses a spreadsheet's column such as `950`, `1.200`: in German, that point separates
/// thousands.
pub fn check_points(column: &[&str], separator: Separator) -> Result<(), Phrase> {
    let has_role = |text: &str, wanted: MarkRole| role(text, ['.', ',']) == Some(wanted);
    let is_open = |text: &&&str| {
        has_role(text, MarkRole::Either)
            && (separator == Separator::Semicolons || text.ends_with('0'))
    };
    let is_possible = [Separator::Semicolons, Separator::Cells].contains(&separator)
        && column.iter().any(|text: &&str| is_hundreds(text))
        && !column.iter().any(|text: &&str| has_role(text, MarkRole::Decimal));
    column
        .iter()
        .find(is_open)
        .filter(|_| is_possible)
        .map_or(Ok(()), |open: &&str| Err(doubt(open, '.')))
}

fn is_hundreds(text: &str) -> bool {
    text.parse::<i16>().is_ok_and(|whole: i16| (1..10).contains(&(whole / 100).abs()))
}

fn doubt(number: &str, mark: char) -> Phrase {
    let decimal = number.replace(mark, ".");
    phrase!(
        "input.thousands",
        text = excerpt(number),
        whole = Text(number.replace(mark, "")),
        decimal = Text(decimal.trim_end_matches('0').trim_end_matches('.'))
    )
}
