//! Groups in brackets, and what stands between them.

/// The brackets that a LaTeX environment or a drawn matrix is given, with one row on each line.
pub const ROWS: [char; 2] = ['⟦', '⟧'];

pub const OPENING: [char; 4] = ['(', '[', '{', ROWS[0]];
const CLOSING: [char; 4] = [')', ']', '}', ROWS[1]];

/// What is inside the bracket that opens `text`, and what follows its closing one.
pub fn group(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix(OPENING)?;
    let mut depth = 1isize;
    text.char_indices().find_map(|(at, c): (usize, char)| {
        depth += isize::from(OPENING.contains(&c)) - isize::from(CLOSING.contains(&c));
        (depth == 0).then(|| (&text[..at], &text[at + c.len_utf8()..]))
    })
}

/// Splits `text` at the characters outside all brackets for which `parts_here` holds.
pub fn split(text: &str, parts_here: impl Fn(usize, char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, c) in text.char_indices() {
        if OPENING.contains(&c) {
            depth += 1;
        } else if CLOSING.contains(&c) {
            depth = depth.saturating_sub(1);
        } else if depth == 0 && parts_here(at, c) {
            pieces.push(&text[start..at]);
            start = at + c.len_utf8();
        }
    }
    pieces.push(&text[start..]);
    pieces
}

pub fn split_at<'a>(text: &'a str, marks: &[char]) -> Vec<&'a str> {
    split(text, |_, c: char| marks.contains(&c))
}

/// Whether `text` has a list such as `[1,2]` or `[1 -2]` in it, which would be read as one number.
/// Only brackets among `opening` count, and not those of a function.
pub fn has_list(text: &str, opening: &[char]) -> bool {
    text.match_indices(opening).any(|(at, _): (usize, &str)| {
        let inside = text[at + 1..].split([OPENING, CLOSING].concat().as_slice()).next();
        !text[..at].ends_with(char::is_alphabetic)
            && inside.is_some_and(|inside: &str| {
                inside.contains(',') || super::spaces::at_spaces(inside).len() > 1
            })
    })
}
