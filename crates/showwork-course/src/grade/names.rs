//! People's names, as lists, learning systems and file systems spell them.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Of a longer name only the order as written is tried.
const MOST_WORDS: usize = 8;

/// In lower case and without accents, which macOS stores as separate characters and some systems
/// drop.
fn words(name: &str) -> Vec<String> {
    let bare: String = name.nfd().filter(|&c: &char| !is_combining_mark(c)).collect();
    let words = bare.split(|c: char| !c.is_alphanumeric()).filter(|word: &&str| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// Its letters and digits: `doejane` for "Doe, Jane".
pub fn joined(name: &str) -> String {
    words(name).concat()
}

/// The name joined in each order that its words are written in.
pub fn spellings(name: &str) -> Vec<String> {
    let mut words = words(name);
    let mut spellings = vec![words.concat()];
    if words.len() <= MOST_WORDS {
        for _ in 0..2 {
            for _ in 0..words.len() {
                words.rotate_left(1);
                spellings.push(words.concat());
            }
            words.reverse();
        }
    }
    spellings
}

/// Whether they are one name, or one has all of the other and more, such as a middle name.
pub fn agree(written: &str, listed: &str) -> bool {
    let (mut rest, mut words) = (joined(written), words(listed));
    if spellings(listed).contains(&rest) {
        return !rest.is_empty();
    }
    // The longest first, since `ivan` is also the start of `ivanov`.
    words.sort_by_key(|word: &String| std::cmp::Reverse(word.len()));
    let mut found = 0;
    for word in &words {
        if let Some(at) = rest.find(word) {
            rest.replace_range(at..at + word.len(), " ");
            found += 1;
        }
    }
    found > 1 && (found == words.len() || rest.trim().is_empty())
}

/// In Unicode NFC and with single spaces, for comparisons in which accents and punctuation matter.
pub fn composed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<&str>>().join(" ").nfc().collect()
}
