//! Splits the text of a system into its equations.

use regex_lite::{Captures, Match, Regex};
use showwork_trace::{Phrase, phrase};

use crate::array::{Separator, thousands, without_comments};
use crate::text::excerpt;

/// The equations, and the most decimal places that a number in them has.
pub fn split(text: &str) -> Result<(Vec<String>, Option<i64>), Phrase> {
    let text = without_layout(&without_comments(text));
    let numbers = pattern!(r"\d+([.,]\d+)*");
    let all: Vec<&str> = numbers.find_iter(&text).map(|number: Match| number.as_str()).collect();
    let mark = thousands::mark(&all, Separator::Typed)?;
    let text =
        numbers.replace_all(&text, |found: &Captures| found[0].replace(|c| Some(c) == mark, ""));
    let text = pattern!(r"(\d),(\d|\(\d+\))").replace_all(&text, "$1;;$2");
    let places = pattern!(r"\d[.;]+(\d+)").captures_iter(&text);
    let places = places.map(|found: Captures| found[1].len() as i64).max();
    let mut lines = equations_in(&text);
    without_numbers(&mut lines, pattern!(r"^(?:\((\d+)\)\.?|(\d+)[.):])\s+"))?;
    without_numbers(&mut lines, pattern!(r"\s+[(\[](?:\d+\.)?(\d+)[)\]]$"))?;
    Ok((lines, places))
}

/// Without LaTeX's layout and the brace round the system, and with a line end after each equation.
fn without_layout(text: &str) -> String {
    // Mathematica writes `x + y == 3 && x - y == 1`.
    let text = if text.contains("==") { text.replace("&&", "\n") } else { text.to_owned() };
    let text = pattern!(r"\\\\(\[-?[\d.]+\s*[a-z]{2}\])?").replace_all(&text, "\n");
    let layout = pattern!(concat!(
        r"\\begin\{(array|alignat|alignedat)\*?\}\{([^{}]|\{[^{}]*\})*\}|\\(begin|end)\{[A-Za-z]+\*?\}",
        r"|\\(label|tag)\{[^}]*\}|\\left\\\{|\\right\\?[.}]|\\(nonumber|systeme|q?quad|[,;:\[\]])",
        r"|\{\}|[&$⎧⎨⎩⎪]"
    ));
    let text = layout.replace_all(&text, " ").replace("{,}", ",");
    let text = text.trim().trim_start_matches(['{', '[']);
    let is_closed = text.matches(['}', ']']).count() > text.matches(['{', '[']).count();
    if is_closed { text.trim_end_matches(['}', ']']) } else { text }.to_owned()
}

/// `;;` stands for a comma between digits: decimal, unless it separates two equations.
fn equations_in(text: &str) -> Vec<String> {
    let decimal = text.replace(";;", ".");
    let split = |text: &str| -> Vec<String> {
        let lines = text.split(['\n', ';', ',']).map(str::trim);
        // One point ends a sentence, but three mean that a number is truncated.
        let lines = lines.map(|line: &str| line.strip_suffix('.').unwrap_or(line));
        lines.filter(|line: &&str| !line.is_empty()).map(str::to_owned).collect()
    };
    let run_together =
        split(&decimal).iter().any(|line| line.replace("==", "=").matches('=').count() > 1);
    split(if run_together { text } else { &decimal })
}

/// Takes off the numbers of the equations, which would be read as factors. `number` finds one.
fn without_numbers(lines: &mut [String], number: &Regex) -> Result<(), Phrase> {
    let find = |line: &String| {
        let found = number.captures(line)?;
        let (whole, digits) = (found.get(0)?, found.iter().skip(1).flatten().next()?);
        let before = &line[..whole.start()];
        let ends_in_function =
            before.chars().rev().take_while(char::is_ascii_alphabetic).count() > 2;
        let is_operand = ends_in_function || before.ends_with(['=', '+', '-', '*', '/', '^', '√']);
        Some((whole.range(), digits.as_str().parse::<u64>().ok()?)).filter(|_| !is_operand)
    };
    let found: Vec<Option<(std::ops::Range<usize>, u64)>> = lines.iter().map(find).collect();
    let follows = |pair: &[Option<(_, u64)>]| matches!(pair, [Some((_, first)), Some((_, next))] if next.checked_sub(*first) == Some(1));
    let are_numbered = found.len() > 1 && found.windows(2).all(follows);
    for (line, range) in
        lines.iter_mut().zip(found).filter_map(|(line, found)| Some((line, found?.0)))
    {
        if are_numbered {
            line.replace_range(range, "");
        } else if line[range.clone()].contains(['(', '[']) {
            return Err(phrase!(
                "input.number-or-factor",
                text = excerpt(&line[range]),
                equation = excerpt(line)
            ));
        }
    }
    Ok(())
}
