//! Brightspace. A download holds `5001-777 - Ann Alder - Oct 5, 2026 222 PM/FILE`, or
//! `… 222 PM - FILE`. The numbers are in no gradebook, so only the name tells whose it is.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::{Claim, Enrolment, Sender, System};
use crate::grade::directory::Directory;
use crate::grade::file_names::pattern;

/// The date is in the teacher's language, so only its year is looked for.
static DOWNLOADED: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(\d+-\d+) - (.+?) ?- [^-]*?\b20\d\d\b.*?(?: - (.*))?$"));

pub struct Brightspace;

impl System for Brightspace {
    fn name(&self) -> &'static str {
        "Brightspace"
    }

    fn own_name<'a>(&self, name: &'a str) -> Option<&'a str> {
        Some(DOWNLOADED.captures(name)?.get(3)?.as_str())
    }

    fn sender(&self, name: &str, directory: &Directory, _: Option<&Enrolment>) -> Option<Sender> {
        let found = DOWNLOADED.captures(name)?;
        let account = format!("{} - {}", &found[1], &found[2]);
        Some(Sender::unnumbered(&account, Claim::by_name(&found[2], directory)))
    }
}
