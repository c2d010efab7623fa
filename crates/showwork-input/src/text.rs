//! From bytes to text, whatever program saved them.

use std::str::Utf8Chunk;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};
use showwork_trace::{Phrase, Text, phrase};

/// Decodes UTF-8, UTF-16, Windows-1251 or Windows-1252, and ends every line with `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, Phrase> {
    let (text, _, mut damaged) = guess_encoding(bytes).decode(bytes);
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
    if damaged { Err(phrase!("file.not-text")) } else { Ok(plain) }
}

/// A byte order mark, if there is one, overrules the guess.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros_from =
        |start: usize| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let is_wide = |start: usize| {
        zeros_from(start) * 8 > bytes.len() && zeros_from(1 - start) * 8 < zeros_from(start)
    };
    if is_wide(1) {
        return UTF_16LE;
    }
    if is_wide(0) {
        return UTF_16BE;
    }
    // A stray byte among good characters is damage, and no sign of another encoding.
    let lead = |chunk: Utf8Chunk| {
        let good = chunk.valid().chars().filter(|character: &char| !character.is_ascii());
        good.count() as isize - chunk.invalid().len() as isize
    };
    if std::str::from_utf8(bytes).is_ok() || bytes.utf8_chunks().map(lead).sum::<isize>() > 1 {
        return UTF_8;
    }
    // A file of numbers is too short for statistics. But an accented letter stands among ASCII
    // letters, and a Cyrillic one does not.
    let is_letter = |at: &usize| bytes[*at] >= 0xc0 && ![0xd7, 0xf7].contains(&bytes[*at]);
    let among_ascii = |&at: &usize| {
        [at.wrapping_sub(1), at + 1]
            .iter()
            .any(|&near| bytes.get(near).is_some_and(u8::is_ascii_alphabetic))
    };
    let (accented, cyrillic): (Vec<usize>, Vec<usize>) =
        (0..bytes.len()).filter(is_letter).partition(among_ascii);
    if cyrillic.len() > accented.len() { WINDOWS_1251 } else { WINDOWS_1252 }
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
