//! Blackboard. A download holds `TITLE_USERNAME_attempt_2026-10-05-14-22-31_FILE`, and for each
//! attempt a receipt, which has `.txt` in place of `_FILE`.

use std::sync::LazyLock;

use regex_lite::Regex;
use showwork_trace::{Phrase, phrase};

use super::{Candidates, Claim, Enrolment, Sender, System};
use crate::grade::directory::Directory;
use crate::grade::file_names::pattern;

static DOWNLOADED: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(.*?)_attempt_\d{4}(?:-\d\d){5}(?:_(.*)|\.txt)$"));

pub struct Blackboard;

impl System for Blackboard {
    fn name(&self) -> &'static str {
        "Blackboard"
    }

    fn own_name<'a>(&self, name: &'a str) -> Option<&'a str> {
        Some(DOWNLOADED.captures(name)?.get(2)?.as_str())
    }

    fn sender(&self, name: &str, directory: &Directory, _: Option<&Enrolment>) -> Option<Sender> {
        let account = DOWNLOADED.captures(name)?.get(1)?.as_str();
        // The title and the username may both hold `_`, so the longest known username counts.
        let mut usernames = account.match_indices('_').map(|(at, _)| &account[at + 1..]);
        let student = usernames.find_map(|username: &str| directory.by_identifier(username));
        let unknown = || Claim::Unsure(Candidates::Nobody, phrase!("grade.unknown-username"));
        Some(Sender::unnumbered(account, student.map_or_else(unknown, Claim::Student)))
    }

    fn why_unread(&self, path: &str) -> Option<Phrase> {
        let found = DOWNLOADED.captures(path)?;
        found.get(2).is_none().then(|| phrase!("grade.receipt"))
    }
}
