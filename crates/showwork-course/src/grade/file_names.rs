//! Reads the student and the problem from a path that a person, not a learning system, has named.

use std::ops::Range;
use std::sync::LazyLock;

use regex_lite::Regex;

use super::directory::{Directory, only};
use super::{lms, names};

/// A shorter id is not looked for within a name: `hw 3` does not belong to the student with id 3.
const SHORTEST_ID: usize = 3;

/// The most consecutive words that an id or a name may span.
const MOST_WORDS: usize = 8;

pub fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a valid pattern")
}

static PROBLEM: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?:problem|task|question|задача|задание|(?:^|[^a-z])[pq])[-_ №]*(\d+)|^(\d\d?)\.[a-z]+$",
    )
});

/// Dates and times, in a text in lower case whose underscores have become spaces.
static DATE_OR_TIME: LazyLock<Regex> = LazyLock::new(|| {
    let (year, month, day) = (r"(?:19|20)\d\d", r"(?:0[1-9]|1[0-2])", r"(?:[0-2]\d|3[01])");
    let time = r"(?:[01]\d|2[0-3])[-.: ]?[0-5]\d(?:[-.: ]?[0-5]\d)?\b";
    let season = concat!(
        r"(?:\b(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?",
        r"|sep(?:t|tember)?|o[ck]t(?:ober)?|nov(?:ember)?|de[cz](?:ember)?",
        r"|spring|summer|autumn|fall|winter)",
        r"|(?:январ|феврал|апрел|июн|июл|сентябр|октябр|ноябр|декабр)[ья]|марта?|ма[йя]|августа?",
        r"|весна|осень)"
    );
    let dates = [
        format!(r"{year}[-. ]{month}[-. ]{day}"),
        format!(r"\b{year}{month}{day}"),
        format!(r"\b(?:\d\d?[-.]\d\d?[-.]|{day} {day} ){year}"),
        format!(r"{season}[-., ]*(?:\d\d?(?:st|nd|rd|th)?[-., ]+)?{year}"),
    ];
    let (date, clock) = (dates.join("|"), r"\b\d{1,2}[.: ]?[0-5]\d ?[ap]m\b");
    pattern(&format!(r"(?:{date})(?:[-t, ]+(?:at )?(?:{clock}|{time})|\b)|{clock}"))
});

/// Whom a path names.
pub enum PathOwner {
    Nobody,
    Student(usize),
    Namesakes(Vec<usize>),
    /// Its parts name different students.
    Several,
}

/// An id or a name within one part of a path.
struct Mention {
    place: Range<usize>,
    students: Vec<usize>,
    /// Whether it identifies the student by itself. A name among other words may be part of a
    /// longer name, so it only rules other students out.
    is_enough: bool,
}

pub fn student_named(path: &str, directory: &Directory) -> PathOwner {
    let path = names::composed(path).to_lowercase();
    let (folders, file) = path.rsplit_once('/').unwrap_or(("", &path));
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    let mut all: Vec<Mention> =
        folders.split('/').flat_map(|folder: &str| mentions(folder, directory)).collect();
    let whole = |student: usize| Mention { place: 0..0, students: vec![student], is_enough: true };
    if let Some(student) = folder_owner(folders, directory) {
        // In a student's own folder, the file's name is ignored.
        all.push(whole(student));
    } else {
        all.extend(mentions(stem, directory));
        let before_problem = PROBLEM.find(stem).map_or(stem, |found| &stem[..found.start()]);
        let alone = directory.by_id(before_problem.trim_matches([' ', '_', '-']));
        all.extend(alone.filter(|_| folders.is_empty() && all.is_empty()).map(whole));
    }
    let Some(first) = all.iter().find(|mention: &&Mention| mention.is_enough) else {
        return PathOwner::Nobody;
    };
    let mut students = first.students.clone();
    students.retain(|at: &usize| all.iter().all(|mention: &Mention| mention.students.contains(at)));
    match *students {
        [] => PathOwner::Several,
        [student] => PathOwner::Student(student),
        _ => PathOwner::Namesakes(students),
    }
}

/// The student whose id is the whole name of one of these folders, the outermost first.
pub fn folder_owner(folders: &str, directory: &Directory) -> Option<usize> {
    folders.split('/').find_map(|folder: &str| directory.by_id(folder))
}

fn words(text: &str) -> Vec<Range<usize>> {
    let mut words: Vec<Range<usize>> = Vec::new();
    for (at, c) in text.char_indices().filter(|(_, c)| c.is_alphanumeric()) {
        match words.last_mut() {
            Some(word) if word.end == at => word.end += c.len_utf8(),
            _ => words.push(at..at + c.len_utf8()),
        }
    }
    words
}

fn is_within(inner: &Range<usize>, outer: &Range<usize>) -> bool {
    inner != outer && outer.start <= inner.start && inner.end <= outer.end
}

fn mentions(part: &str, directory: &Directory) -> Vec<Mention> {
    let dates: Vec<Range<usize>> =
        DATE_OR_TIME.find_iter(&part.replace('_', " ")).map(|date| date.range()).collect();
    let words = words(part);
    let mut found: Vec<Mention> = Vec::new();
    for (at, first) in words.iter().enumerate() {
        for last in words[at..].iter().take(MOST_WORDS) {
            let place = first.start..last.end;
            let text = &part[place.clone()];
            let is_id = text.chars().count() >= SHORTEST_ID
                && !dates.iter().any(|date: &Range<usize>| is_within(&place, date));
            if let Some(student) = directory.by_id(text).filter(|_| is_id) {
                found.push(Mention { place, students: vec![student], is_enough: true });
            } else if let students @ [_, ..] = directory.by_name(text) {
                let rest = format!("{} {}", &part[..place.start], &part[place.end..]);
                let is_enough = !PROBLEM.replace_all(&rest, " ").contains(char::is_alphabetic);
                // A name of one word may be any word.
                if is_enough || first != last {
                    found.push(Mention { place, students: students.to_vec(), is_enough });
                }
            }
        }
    }
    // `alder` within `a_alder` is not a mention, unless both refer to the same student.
    let is_hidden = |inner: &Mention| {
        found.iter().any(|outer: &Mention| {
            is_within(&inner.place, &outer.place)
                && only(&inner.students).is_none_or(|at: &usize| !outer.students.contains(at))
        })
    };
    let mut hidden = found.iter().map(is_hidden).collect::<Vec<bool>>().into_iter();
    found.retain(|_| hidden.next() == Some(false));
    found
}

/// The problem that a file is named for, from 0.
pub fn problem_named(path: &str) -> Option<usize> {
    let file = names::composed(lms::own_name(path.rsplit('/').next()?)).to_lowercase();
    let found = PROBLEM.captures(&file)?;
    found.get(1).or(found.get(2))?.as_str().parse::<usize>().ok()?.checked_sub(1)
}
