//! From bytes to text, whatever program saved them.

use showwork_trace::{Phrase, Text, phrase};

use crate::encoding;

/// Decodes UTF-8, UTF-16, Windows-1251 or Windows-1252, ends every line with `\n`, and
/// leaves out the fences that a copy from Markdown brings with it.
pub fn decode(bytes: &[u8]) -> Result<String, Phrase> {
    let (text, _, mut damaged) = encoding::guess(bytes)?.decode(bytes);
    let mut plain = String::with_capacity(text.len());
    // DOS editors end a file with Ctrl-Z, and joined files keep their byte order marks.
    let mut characters = text.trim_end_matches(['\u{1a}', '\0']).chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' if characters.peek() == Some(&'\n') => {}
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' | '\u{c}' => plain.push('\n'),
            '\u{feff}' => {}
            _ if character.is_control() && !character.is_whitespace() => damaged = true,
            _ => plain.push(character),
        }
    }
    if damaged { Err(phrase!("file.not-text")) } else { Ok(without_fences(plain)) }
}

/// With an empty line for each fence of Markdown, so that the other lines keep their numbers.
pub(crate) fn without_fences(text: String) -> String {
    if !text.contains("```") && !text.contains("~~~") {
        return text;
    }
    let fence = pattern!(r"(?m)^[ \t]*(```+|~~~+)[ \t]*[A-Za-z]*[ \t\r,;]*$");
    let pieces: Vec<&str> = fence.split(&text).collect();
    // Prose around a single fenced block only introduces the data.
    let sentence = pattern!(r"(?m)^([^\s=@\d,;]+[,;]? )[^\n=@]*[.!?:][ \t\r]*$");
    match pieces[..] {
        [above, data, below] if pattern!(r"(?i)[`~] *(csv|tsv|toml|json)\b").is_match(&text) => {
            [&sentence.replace_all(above, ""), data, &sentence.replace_all(below, "")].concat()
        }
        _ => pieces.concat(),
    }
}

/// A name with its Cyrillic look-alikes and its subscripts in ASCII.
pub fn latin(name: &str) -> String {
    const TYPED: &str = "АВСЕНКМОРТХУасеорхук₀₁₂₃₄₅₆₇₈₉";
    const MEANT: &[u8] = b"ABCEHKMOPTXYaceopxyk0123456789";
    name.chars()
        .map(|c| TYPED.chars().position(|typed| typed == c).map_or(c, |at| MEANT[at].into()))
        .collect()
}

/// A user's text, short enough to quote in a message.
pub fn excerpt(text: &str) -> Text<String> {
    const LONGEST: usize = 40;
    let text = text.trim();
    let cut = text.char_indices().nth(LONGEST);
    Text(cut.map_or_else(|| text.to_owned(), |(at, _)| format!("{}…", &text[..at])))
}
