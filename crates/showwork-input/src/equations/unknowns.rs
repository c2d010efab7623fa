//! Which letters of a system are its unknowns, and in what order.

use std::collections::BTreeSet;

use regex_lite::{Captures, Match, Regex};
use showwork_trace::{Phrase, Text, phrase};

use super::form::{LinearForm, letter, names, plain_names};
use crate::text::excerpt;

/// A numeral with an exponent, or a multiple of an unknown named e and the next term.
fn exponent() -> &'static Regex {
    pattern!(r"([\d.]*\d\.?)([eED])([+-]?\d+)")
}

/// x, y, z, and x with an index.
pub fn is_usual(name: &str) -> bool {
    ["x", "y", "z"].contains(&letter(name))
}

/// Where e is among the `declared` unknowns, `2e-3f` is `2*e-3f`.
pub fn without_false_exponents(line: &str, declared: &[String]) -> String {
    let line = plain_names(line);
    let product =
        |found: &Captures| match declared.iter().any(|name: &String| letter(name) == &found[2]) {
            true => format!("{}*{}{}", &found[1], &found[2], &found[3]),
            false => found[0].to_owned(),
        };
    exponent().replace_all(&line, product).into_owned()
}

/// Unless they are `declared`, a letter that may be something else is refused.
pub fn find(
    lines: &[String],
    equations: &[[LinearForm; 2]],
    declared: &[String],
) -> Result<Vec<String>, Phrase> {
    let all: BTreeSet<&String> = equations.iter().flatten().flat_map(names).collect();
    let mut unknowns: Vec<String> = all.into_iter().cloned().collect();
    let has_x = unknowns.iter().any(|name: &String| name == "x");
    unknowns.sort_by_key(|name: &String| {
        let (letter, index) = name.split_at(letter(name).len());
        // After x, y and z, people usually continue with t or w.
        (has_x && letter < "x", letter.to_owned(), index.len(), index.to_owned())
    });
    let stray: Vec<&String> = unknowns.iter().filter(|name| !declared.contains(name)).collect();
    // Letters that are all new only rename the unknowns.
    let renames = stray.len() == unknowns.len() && declared.len() == unknowns.len();
    if !declared.is_empty() && !renames {
        let twice = (1..declared.len()).find(|&at: &usize| declared[..at].contains(&declared[at]));
        return match (stray.first(), twice) {
            (Some(name), _) => Err(phrase!("input.undeclared", name = Text(name))),
            (_, Some(at)) => Err(phrase!("input.twice", key = Text(&declared[at]))),
            _ => Ok(declared.to_vec()),
        };
    }
    let doubt = doubtful_exponent(lines, &unknowns)
        .or_else(|| doubtful_i(lines, &unknowns))
        .or_else(|| in_both_cases(&unknowns))
        .or_else(|| only_on_the_right(equations, &unknowns));
    doubt.map_or(Ok(unknowns), Err)
}

/// Whether one of the `unknowns` is within `reach` of `wanted` in the alphabet.
fn is_near(unknowns: &[String], wanted: u8, reach: u8) -> bool {
    unknowns.iter().any(|name: &String| name.as_bytes()[0].abs_diff(wanted) <= reach)
}

fn doubtful_exponent(lines: &[String], unknowns: &[String]) -> Option<Phrase> {
    let one_is_missing = unknowns.len() < lines.len();
    let are_usual = unknowns.iter().any(|name: &String| is_usual(name));
    let text = plain_names(&lines.join("\n"));
    let is_doubtful = |found: &Captures| {
        // Among x, y and z only a constant on the left, as in `x + 2e+3 = 8`, is strange.
        let rest = &text[found.get(0).map_or(0, |whole: Match| whole.end())..];
        let is_strange = !are_usual || rest.trim_start_matches(' ').starts_with(['=', '+', '-']);
        (one_is_missing && is_strange) || is_near(unknowns, found[2].as_bytes()[0], 1)
    };
    let found = exponent().captures_iter(&text).find(is_doubtful)?;
    Some(phrase!("input.exponent-or-unknown", text = excerpt(&found[0]), name = Text(&found[2])))
}

fn doubtful_i(lines: &[String], unknowns: &[String]) -> Option<Phrase> {
    let has_i = |line: &String| {
        plain_names(line)
            .split(|c: char| !c.is_alphanumeric())
            .any(|word: &str| word.trim_start_matches(|c: char| c.is_ascii_digit()) == "i")
    };
    (is_near(unknowns, b'i', 2) && lines.iter().any(has_i))
        .then(|| phrase!("input.unit-or-unknown"))
}

/// Phones capitalise the first letter of a line.
fn in_both_cases(unknowns: &[String]) -> Option<Phrase> {
    let is_twin =
        |name: &&String| **name != name.to_lowercase() && unknowns.contains(&name.to_lowercase());
    let capital = unknowns.iter().find(is_twin)?;
    Some(phrase!("input.both-cases", capital = Text(capital), small = Text(capital.to_lowercase())))
}

/// The `a` of `3x + 6y = a` is likelier a parameter than an unknown.
fn only_on_the_right(equations: &[[LinearForm; 2]], unknowns: &[String]) -> Option<Phrase> {
    // `5 = x + y` has its sides the other way round.
    let leading =
        equations.iter().map(|[left, right]| if names(left).count() > 0 { left } else { right });
    let sure: BTreeSet<&String> = leading.flat_map(names).collect();
    let is_series = |name: &str| is_usual(name) || letter(name) != name;
    let is_akin = |name: &str| {
        sure.iter().any(|other: &&String| {
            letter(other) == letter(name) || (is_usual(name) && is_usual(other))
        })
    };
    // `q = 2p + 1` and `q = 10 - p` are solved for one unknown in terms of the other.
    let are_solved = unknowns.len() <= equations.len()
        && equations.iter().all(|[left, _]: &[LinearForm; 2]| names(left).count() < 2)
        && !sure.iter().any(|name: &&String| is_series(name));
    let name = unknowns
        .iter()
        .find(|name: &&String| !sure.contains(name) && !is_akin(name) && !are_solved)?;
    Some(phrase!(
        "input.letter-on-the-right",
        name = Text(name),
        unknowns = excerpt(&unknowns.join(" "))
    ))
}
