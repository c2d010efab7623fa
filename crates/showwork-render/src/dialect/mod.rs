//! Text and mathematics in each format. Whatever passes through here comes out escaped.

pub mod html;
pub mod latex;
pub mod lms;
pub mod markdown;
pub mod plain;

use crate::Language;

fn with_decimal_sign(digits: &str, language: Language, comma: &str) -> String {
    if language == Language::Russian { digits.replace('.', comma) } else { digits.to_owned() }
}
