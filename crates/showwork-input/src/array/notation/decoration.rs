//! Removes text that cannot affect the numbers: comments, prompts, a name, closing punctuation.

use regex_lite::Captures;

use crate::array::thousands::is_grouped;
use crate::text::without_fences;

/// With plain spaces and minus signs, and without comments.
pub fn without_comments(text: &str) -> String {
    let text: String = without_thin_spaces(text).chars().filter_map(plain_character).collect();
    let text = without_fences(text);
    if !text.contains(['%', '#', '/']) {
        return text;
    }
    // Mathematica and LaTeX have braces, and no comments that begin with `//`.
    let slashes_comment = !text.contains('{');
    let line = |line: &str| {
        // A heading may have `% error` or `# of cases` in it.
        if line.starts_with(char::is_alphabetic) && !line.contains(['=', '[', '(', '&']) {
            return line.to_owned();
        }
        let marks = line.match_indices(['%', '#', '/']).map(|(at, _): (usize, &str)| at);
        let mut starts = marks.filter(|&at: &usize| is_comment(line, at, slashes_comment));
        line[..starts.next().unwrap_or(line.len())].to_owned()
    };
    let text = text.split('\n').map(line).collect::<Vec<String>>().join("\n");
    // Julia's exact quotient.
    let is_julia = text.contains("//") && !text.contains('&');
    if is_julia { pattern!(r"(\d)//(\d)").replace_all(&text, "$1/$2").into_owned() } else { text }
}

fn is_comment(line: &str, at: usize, slashes_comment: bool) -> bool {
    let (before, after) = (&line[..at], &line[at + 1..]);
    let follows_space = at == 0 || before.ends_with([' ', '\t', ';', '\\']);
    let first_word = || after.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let has_words = || {
        let words = after.split(['%', '\t', ';']).next().unwrap_or_default();
        words.split(|c: char| !c.is_alphabetic()).any(|word: &str| word.chars().count() > 1)
    };
    match line.as_bytes()[at] {
        // Not `50 %`, nor Scilab's `%i`.
        b'%' if follows_space && !["i", "pi", "e", "inf", "nan"].contains(&first_word()) => {
            !before.trim_end().ends_with(|c: char| c.is_ascii_digit()) || has_words()
        }
        // Not `#N/A`, nor the heading of a column of row numbers.
        b'#' => follows_space && after.starts_with(' '),
        b'/' if slashes_comment && after.starts_with('/') => {
            let words = after[1..].trim();
            let is_postfix = before.trim_end().ends_with(']')
                && words.starts_with(char::is_uppercase)
                && !words.contains(' ');
            before.trim().is_empty() || (words.starts_with(char::is_alphabetic) && !is_postfix)
        }
        _ => false,
    }
}

/// Where ordinary spaces separate the entries, a thin or hard one before three digits separates thousands.
fn without_thin_spaces(text: &str) -> String {
    const THIN: [char; 3] = ['\u{a0}', '\u{202f}', '\u{2009}'];
    if !text.contains(THIN) || !pattern!(r"\d[ \t;]+-?\d").is_match(text) {
        return text.to_owned();
    }
    let number = pattern!("[0-9]+([\u{a0}\u{202f}\u{2009}][0-9]+)+");
    let joined = |found: &Captures| {
        let is_grouped = is_grouped(&found[0].replace(THIN, " "), ' ');
        if is_grouped { found[0].replace(THIN, "") } else { found[0].to_owned() }
    };
    number.replace_all(text, joined).into_owned()
}

fn plain_character(c: char) -> Option<char> {
    match c {
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\r' => None,
        '\n' | '\t' => Some(c),
        '−' | '–' | '—' | '‑' | '‐' | '‒' => Some('-'),
        '│' | '¦' | '┃' => Some('|'),
        '⟨' => Some('<'),
        '⟩' => Some('>'),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    }
}

/// Without a prompt, the marks of a formula, quotes, or a closing semicolon.
pub fn without_ends(text: &str) -> String {
    // A command that is pasted with its output: the output is the matrix.
    let text = pattern!(r"^\s*(>>|-->).*\n\s*\w+\s*=[ \t]*\n").replace(text, "");
    let opening =
        pattern!(r"^\s*(\$+|\\[\[(]|>+ |>>|-->|julia>|sage:|(In|Out) ?\[\d+\](//\w+)?(:=|:|=))");
    let text = opening.replace(&text, "");
    let text = pattern!(r"(\$+|\\[\])])[\s;.,]*$|[ \n;]+$").replace(&text, "");
    let quoted = text.trim().strip_prefix(['\'', '"', '`']);
    let inside = quoted.and_then(|rest: &str| rest.strip_suffix(['\'', '"', '`']));
    inside.filter(|inside: &&str| !inside.contains('"')).unwrap_or(&text).to_owned()
}

/// Without the `A =`, `A :=` or `A <-` that it may begin with. `2A =` and `A^T =` are no names.
pub fn without_name(text: &str) -> &str {
    let start = text.trim_start();
    let rest = start.trim_start_matches(|c: char| c.is_alphanumeric() || "_.\\{}".contains(c));
    let is_name = start.starts_with(|c: char| c.is_alphabetic() || c == '\\');
    let sign = rest.trim_start_matches([' ', '\t']);
    let value = ["=", ":=", "&=", "<-"].into_iter().find_map(|mark: &str| sign.strip_prefix(mark));
    value.filter(|_| is_name).map_or(text, |value: &str| value.trim_start_matches([' ', '\t']))
}
