//! The folder of a class that has been given an assignment, and its register `class.json`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use showwork_input::{Student, Task, excerpt, in_file, read_file};
use showwork_number::Number;
use showwork_trace::{Count, Phrase, Text, phrase};

use crate::assignment::read_points;
use crate::grade::directory::{Directory, only};
use crate::grade::names;

/// The version of the folder.
const FORMAT: usize = 1;

pub const REGISTER: &str = "class.json";

/// The teacher's own export from a learning system, if that was the roster.
pub const LMS_FILE: &str = "roster.csv";

/// A longer name of a folder is cut, and ends in a hash.
const LONGEST_FOLDER: usize = 100;

#[derive(Clone, Debug)]
pub struct Class {
    pub folder: PathBuf,
    pub title: String,
    /// The code of the language of its pages.
    pub language: String,
    /// What each problem is worth.
    pub points: Vec<Number>,
    /// The version of the recipes that it was made with, and that later students get too.
    pub recipes: usize,
    pub students: Vec<Student>,
}

#[derive(Serialize, Deserialize)]
struct Register {
    format: usize,
    title: String,
    language: String,
    points: Vec<String>,
    #[serde(default = "first_recipes")]
    recipes: usize,
    students: Vec<Student>,
}

/// The first release had one version of the recipes, and did not record it.
fn first_recipes() -> usize {
    1
}

impl Class {
    /// The class that `folder` holds already, if any.
    pub fn held_in(folder: &Path) -> Result<Option<Self>, Phrase> {
        folder.join(REGISTER).exists().then(|| Self::open(folder)).transpose()
    }

    pub fn open(folder: &Path) -> Result<Self, Phrase> {
        let path = folder.join(REGISTER);
        if !path.exists() {
            return Err(in_file(folder, phrase!("assign.not-a-class")));
        }
        let bytes = read_file(&path)?;
        let read = || {
            let json = |error: serde_json::Error| phrase!("input.json", error = Text(error));
            let value: serde_json::Value =
                serde_json::from_str(&showwork_input::decode(&bytes)?).map_err(json)?;
            if let Some(format) =
                value["format"].as_u64().filter(|&format: &u64| format != FORMAT as u64)
            {
                return Err(phrase!(
                    "input.newer-format",
                    format = Count(format as usize),
                    known = Count(FORMAT)
                ));
            }
            let Register { title, language, points, recipes, students, .. } =
                serde_json::from_value(value).map_err(json)?;
            let points =
                points.iter().map(|text: &String| read_points(text)).collect::<Result<_, _>>()?;
            Ok(Self { folder: folder.to_owned(), title, language, points, recipes, students })
        };
        read().map_err(|cause: Phrase| in_file(&path, cause))
    }

    pub fn register(&self) -> String {
        let register = Register {
            format: FORMAT,
            title: self.title.clone(),
            language: self.language.clone(),
            points: self.points.iter().map(Number::to_string).collect(),
            recipes: self.recipes,
            students: self.students.clone(),
        };
        format!("{:#}\n", serde_json::json!(register))
    }

    /// Gives the students of a new roster the ids that they have here, and so their variants and
    /// folders. A list may have gained ids since, or Moodle may have numbered them anew.
    pub fn keep_ids(&self, students: &mut [Student]) -> Result<(), Phrase> {
        let directory = Directory::new(&self.students);
        let mut taken: HashSet<String> = HashSet::new();
        for student in students {
            let known = student.identifiers().filter_map(|id: &str| directory.by_identifier(id));
            let is_same = |earlier: &&Student| {
                let id = earlier.id.trim_start_matches('#');
                names::agree(&student.name, &earlier.name)
                    && (earlier.lms_id.is_some()
                        || student.identifiers().any(|own: &str| own == id))
            };
            let earlier = only(known.map(|at: usize| &self.students[at]).filter(is_same));
            if let Some(earlier) = earlier.filter(|earlier: &&Student| earlier.id != student.id) {
                let listed = std::mem::replace(&mut student.id, earlier.id.clone());
                student.aliases.extend(student.lms_id.is_none().then_some(listed));
            }
            if !taken.insert(student.id.to_lowercase()) {
                let (id, path) = (excerpt(&student.id), Text(self.folder.display()));
                return Err(phrase!("roster.id-taken", id, path));
            }
        }
        Ok(())
    }

    pub fn task(&self, student: &Student, at: usize) -> Result<Task, Phrase> {
        Task::from_file(&self.folder.join(file_of("key", student, at, "toml")), &[])
    }

    pub fn total(&self) -> Number {
        self.points.iter().cloned().sum()
    }
}

/// `key/ID/problem-K.toml`, and its like.
pub fn file_of(part: &str, student: &Student, at: usize, ending: &str) -> String {
    format!("{part}/{}/problem-{}.{ending}", folder_name(&student.id), at + 1)
}

/// An id as the name of a folder on any system. Different ids give different names.
pub fn folder_name(id: &str) -> String {
    let stem = id.split('.').next().unwrap_or_default().to_ascii_uppercase();
    let is_device = ["CON", "PRN", "AUX", "NUL", "COM", "LPT"]
        .contains(&stem.trim_end_matches(char::is_numeric));
    let mut name = String::new();
    for (at, c) in id.char_indices() {
        let is_inner = at > 0 && at + 1 < id.len();
        if (c.is_alphanumeric() || "_@+".contains(c) || (is_inner && ".- ".contains(c)))
            && !(is_device && at == 0)
        {
            name.push(c);
        } else {
            name.extend(c.to_string().bytes().map(|byte: u8| format!("%{byte:02X}")));
        }
    }
    if name.len() > LONGEST_FOLDER {
        name.truncate(name.floor_char_boundary(LONGEST_FOLDER - 20));
        name.extend(Sha256::digest(id)[..8].iter().map(|byte: &u8| format!("{byte:02x}")));
    }
    name
}
