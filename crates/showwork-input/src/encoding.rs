//! Which encoding a file has.

use std::str::Utf8Chunk;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_4, ISO_8859_8, ISO_8859_13, UTF_8, UTF_16BE, UTF_16LE,
    WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1254, WINDOWS_1255, WINDOWS_1257,
    WINDOWS_1258,
};
use showwork_trace::{Phrase, phrase};

use crate::text::excerpt;

/// With fewer bytes above ASCII the detector takes Russian for Greek, Hebrew or Thai.
const ENOUGH_FOR_STATISTICS: usize = 16;

/// How much of the lines with such bytes is passed to the detector, which is slow.
const LARGEST_SAMPLE: usize = 1 << 16;

pub fn guess(bytes: &[u8]) -> Result<&'static Encoding, Phrase> {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return Ok(marked);
    }
    let zeros_from =
        |start: usize| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    let is_wide = |start: usize| {
        zeros_from(start) * 8 > bytes.len() && zeros_from(1 - start) * 8 < zeros_from(start)
    };
    if is_wide(1) {
        return Ok(UTF_16LE);
    }
    if is_wide(0) {
        return Ok(UTF_16BE);
    }
    // One bad byte among valid characters means damage, not another encoding.
    let lead = |chunk: Utf8Chunk| {
        let good = chunk.valid().chars().filter(|character: &char| !character.is_ascii());
        good.count() as isize - chunk.invalid().len() as isize
    };
    if bytes.contains(&0) && !bytes.ends_with(&[0])
        || std::str::from_utf8(bytes).is_ok()
        || bytes.utf8_chunks().map(lead).sum::<isize>() > 1
    {
        return Ok(UTF_8);
    }
    let lines = bytes.split_inclusive(|byte: &u8| b"\r\n".contains(byte));
    let sample: Vec<u8> = lines
        .filter(|line: &&[u8]| !line.is_ascii())
        .flatten()
        .copied()
        .take(LARGEST_SAMPLE)
        .collect();
    let page = known_page(&sample);
    let text = page.decode_without_bom_handling(&sample).0;
    let words = words(&text);
    let odd: Vec<&str> =
        words.iter().copied().filter(|word: &&str| !is_spelled(word, page)).collect();
    if odd.len() * 5 > words.len() || is_foreign(&sample, page, &text) {
        let word = odd.first().or(words.first()).copied().unwrap_or_default();
        return Err(phrase!(
            "file.code-page",
            text = excerpt(&word.replace(char::is_control, "?"))
        ));
    }
    Ok(page)
}

/// A file of numbers is too short for statistics. But an accented letter stands among ASCII
/// letters, and a Cyrillic one does not.
fn known_page(bytes: &[u8]) -> &'static Encoding {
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

/// The words that are not all ASCII, without their punctuation.
fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| (c.is_ascii() && !c.is_alphabetic()) || "\u{a0}–—×·’´".contains(c))
        .map(|word: &str| word.trim_start_matches(|c: char| "«“„‘№•§°".contains(c)))
        .map(|word: &str| word.trim_end_matches(|c: char| "»”“…°".contains(c)))
        .filter(|word: &&str| !word.is_ascii())
        .collect()
}

/// Whether a language of `page` could have `word`. Text in another code page comes out with
/// capitals and signs in the middle of its words.
fn is_spelled(word: &str, page: &'static Encoding) -> bool {
    let letters: Vec<char> = word.chars().collect();
    if !word.contains(char::is_alphabetic) {
        return letters.len() <= 2;
    }
    let is_capital = |c: &char| c.is_uppercase() && !c.is_ascii();
    let rises =
        letters.windows(2).any(|pair: &[char]| pair[0].is_lowercase() && is_capital(&pair[1]));
    let falls_late = letters.get(1).is_some_and(is_capital) && word.contains(char::is_lowercase);
    if rises || falls_late {
        return false;
    }
    if page == WINDOWS_1251 {
        let is_letter =
            |c: &char| c.is_ascii() || ('А'..='я').contains(c) || "ЁёІіЇїЄєҐґЎў".contains(*c);
        return letters.iter().all(is_letter)
            && !(letters.len() > 1 && "ъьЪЬ".contains(letters[0]));
    }
    let word = word.trim_start_matches(|c: char| "¿¡£€±µ".contains(c));
    let word = word.trim_end_matches(|c: char| "²³¹ªº®©™½¼¾".contains(c));
    let longest_run = word.split(|c: char| c.is_ascii()).map(|run: &str| run.chars().count()).max();
    word.chars().all(|c: char| c.is_alphabetic() && !"ƒˆªºµ".contains(c))
        && longest_run < Some(word.chars().count().clamp(2, 3))
}

/// Whether the detector prefers another code page to `page`, which gives `text`.
fn is_foreign(bytes: &[u8], page: &'static Encoding, text: &str) -> bool {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    let other = detector.guess(None, Utf8Detection::Deny);
    let count = |range: std::ops::RangeInclusive<u8>| {
        bytes.iter().filter(|byte| range.contains(byte)).count()
    };
    let latin = [WINDOWS_1250, WINDOWS_1254, WINDOWS_1257, WINDOWS_1258, ISO_8859_2, ISO_8859_13];
    match () {
        // The last two are the detector's answers when it cannot tell.
        _ if [page, WINDOWS_1252, ISO_8859_4].contains(&other) => false,
        // A word of lower-case letters is not Chinese, whose bytes would decode to both cases.
        _ if !other.is_single_byte() => {
            count(0x80..=0xdf) > 1 + text.matches(['«', '»', '№']).count() && count(0x80..=0xff) > 3
        }
        // The detector mistakes Spanish for Polish, so only a letter that is rare in the West
        // counts.
        _ if page == WINDOWS_1252 && latin.contains(&other) => {
            let there = other.decode_without_bom_handling(bytes).0;
            text.chars()
                .zip(there.chars())
                .any(|(c, d): (char, char)| c != d && "ðþýÐÞÝøØìûæ".contains(c))
        }
        // Hebrew has no capitals.
        _ if [WINDOWS_1255, ISO_8859_8].contains(&other) && count(0xc0..=0xdf) > 0 => false,
        _ => count(0x80..=0xff) >= ENOUGH_FOR_STATISTICS,
    }
}
