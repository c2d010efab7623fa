//! Whose a file is, and for which problem, by its name.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex_lite::Regex;
use showwork_input::Student;

use crate::class::folder_name;

fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a valid pattern")
}

static MOODLE: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"([^/]*)_(\d+)_assignsubmission_[a-z]+[_/]*(.*)$"));
static CANVAS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?:^|/)([^/_]*)_(?:(?i:late)_)?(\d+)_\d+_(.*)$"));
static PROBLEM: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?:problem|task|question|задача|задание|(?:^|[^a-z])[pq])[-_ №]*(\d+)|^(\d\d?)\.[a-z]+$",
    )
});

/// The students of a class, by everything that they go by.
#[derive(Default)]
pub struct Directory {
    ids: HashMap<String, Vec<usize>>,
    aliases: HashMap<String, Vec<usize>>,
    lms_ids: HashMap<String, Vec<usize>>,
    names: HashMap<String, Vec<usize>>,
}

/// The letters of a name in order, so that "Doe, Jane", "Jane Doe" and "doejane" are alike.
fn letters(name: &str) -> String {
    // A Mac parts these letters from their marks, which are then dropped.
    let name = name.to_lowercase().replace('ё', "е").replace('й', "и");
    let mut letters: Vec<char> = name.chars().filter(|c: &char| c.is_alphabetic()).collect();
    letters.sort_unstable();
    letters.into_iter().collect()
}

fn only(index: &HashMap<String, Vec<usize>>, key: &str) -> Option<usize> {
    match index.get(&key.to_lowercase())?.as_slice() {
        [only] => Some(*only),
        _ => None,
    }
}

impl Directory {
    pub fn new(students: &[Student]) -> Self {
        let mut directory = Self::default();
        for (at, student) in students.iter().enumerate() {
            let add = |index: &mut HashMap<String, Vec<usize>>, key: &str| {
                let holders = index.entry(key.to_lowercase()).or_default();
                holders.extend((!key.is_empty() && holders.last() != Some(&at)).then_some(at));
            };
            add(&mut directory.ids, &student.id);
            add(&mut directory.ids, &folder_name(&student.id));
            add(&mut directory.names, &letters(&student.name));
            student.aliases.iter().for_each(|alias: &String| add(&mut directory.aliases, alias));
            student.lms_id.iter().for_each(|id: &String| add(&mut directory.lms_ids, id));
        }
        directory
    }

    /// By an id, a login or an email address.
    pub fn by_id(&self, id: &str) -> Option<usize> {
        only(&self.ids, id).or_else(|| only(&self.aliases, id))
    }

    /// The student whom a learning system knows by this number and name.
    fn by_lms(&self, number: &str, name: &str) -> Option<usize> {
        let namesakes = self.names.get(&letters(name));
        // The number may be a roster's own id by chance, so a name that is known must agree.
        let numbered = only(&self.lms_ids, number).or_else(|| self.by_id(number));
        let agrees =
            |at: &usize| namesakes.is_none_or(|namesakes: &Vec<usize>| namesakes.contains(at));
        numbered.filter(agrees).or_else(|| only(&self.names, &letters(name)))
    }

    /// The student whom a row of a learning system's gradebook stands for.
    pub fn of_row(&self, row: &Student) -> Option<usize> {
        let by_alias = row.aliases.iter().find_map(|alias: &String| self.by_id(alias));
        by_alias.or_else(|| self.by_lms(&row.id, &row.name))
    }

    pub fn learn_lms_id(&mut self, number: &str, student: usize) {
        self.lms_ids.insert(number.to_owned(), vec![student]);
    }

    pub fn owner(&self, path: &str) -> Option<usize> {
        let (folders, file) = path.rsplit_once('/').unwrap_or(("", path));
        let by_system = |pattern: &Regex| {
            pattern.captures(path).and_then(|found| self.by_lms(&found[2], &found[1]))
        };
        if MOODLE.is_match(path) {
            return by_system(&MOODLE);
        }
        let file = file.to_lowercase();
        let stem = file.rsplit_once('.').map_or(file.as_str(), |(stem, _)| stem);
        let rest = PROBLEM.replace_all(stem, " ");
        let parts = || folders.split('/').chain([stem, rest.trim_matches([' ', '_', '-'])]);
        let words = || {
            parts()
                .filter(|part: &&str| *part != stem)
                .flat_map(|part: &str| part.split([' ', '_', '-', '(', ')']))
        };
        // "hw 3" is nobody's, though a roster may count its students from 1.
        let is_telling = |word: &&str| word.len() > 2;
        folders
            .split('/')
            .find_map(|folder: &str| self.by_id(folder))
            .or_else(|| by_system(&CANVAS))
            .or_else(|| parts().find_map(|part: &str| self.by_id(part)))
            .or_else(|| words().filter(is_telling).find_map(|word: &str| self.by_id(word)))
            .or_else(|| parts().find_map(|part: &str| only(&self.names, &letters(part))))
    }
}

/// The problem that a file is named for, from 0.
pub fn problem_named(path: &str) -> Option<usize> {
    let own = [&MOODLE, &CANVAS]
        .into_iter()
        .find_map(|system| Some(system.captures(path)?.get(3)?.as_str()));
    let file = own.unwrap_or(path).rsplit('/').next()?.to_lowercase();
    let found = PROBLEM.captures(&file)?;
    found.get(1).or(found.get(2))?.as_str().parse::<usize>().ok()?.checked_sub(1)
}
