//! Which spaces separate entries, and which stand within one.

use super::brackets;

/// What a sign with a space on both sides does.
#[derive(Clone, Copy, PartialEq)]
pub enum Signs {
    /// It begins an entry if it stands nearer to what follows, as Scilab prints it.
    ByGaps,
    /// It always adds or subtracts, as in MATLAB.
    Join,
    /// A minus also begins a plain number where the spacing does not decide.
    Part,
}

/// Splits at spaces as MATLAB does: `1 -2` is two numbers, and `1 - 2` is one.
pub fn at_spaces(text: &str) -> Vec<String> {
    words(text, Signs::Join)
}

pub fn words(text: &str, signs: Signs) -> Vec<String> {
    const OPERATORS: [char; 9] = ['+', '-', '*', '/', '^', '·', '×', '⋅', '√'];
    let text = text.replace('|', " | ");
    let mut parts: Vec<String> = Vec::new();
    for cell in brackets::split_at(&text, &['\t']) {
        let (words, first) = (with_gaps(cell), parts.len());
        let widest = words.iter().skip(1).map(|&(gap, _): &(usize, &str)| gap).max();
        for (at, &(gap, word)) in words.iter().enumerate() {
            let begins_entry = words.get(at + 1).is_some_and(|&(after, next): &(usize, &str)| {
                let is_plain = next.chars().all(|c: char| c.is_ascii_digit() || ".,/".contains(c));
                let is_open = word == "-" && is_plain && gap == after && Some(gap) == widest;
                (signs != Signs::Join && gap > after) || (signs == Signs::Part && is_open)
            });
            let continues = word.starts_with(['*', '/', '^', '·', '×', '⋅'])
                || (["+", "-"].contains(&word) && !begins_entry);
            match parts[first..].last_mut() {
                Some(last) if last != "|" && (continues || last.ends_with(OPERATORS)) => {
                    last.push_str(word)
                }
                _ => parts.push(word.to_owned()),
            }
        }
    }
    parts
}

/// The words outside brackets, each with the number of spaces before it.
fn with_gaps(text: &str) -> Vec<(usize, &str)> {
    let (mut words, mut gap) = (Vec::new(), 0);
    for word in brackets::split(text, |_, c: char| c.is_whitespace()) {
        gap += 1;
        if !word.is_empty() {
            words.push((std::mem::take(&mut gap), word));
        }
    }
    words
}
