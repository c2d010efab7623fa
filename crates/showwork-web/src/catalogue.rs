//! Finding a method, by what it is for or by its name.

use std::sync::LazyLock;

use showwork_input::{Files, Task};
use showwork_methods::{FAMILIES, Family, Method};
use showwork_render::Language;
use showwork_trace::{Output, Phrase, ResultRole};

use crate::context::renderer;

/// What a first course needs, in the order that it is met.
const FIRST_COURSE: [&str; 12] = [
    "gauss-jordan",
    "rref",
    "multiply",
    "determinant-cofactor",
    "inverse-gauss-jordan",
    "cramer",
    "gauss",
    "lu",
    "subspaces",
    "gram-schmidt",
    "eigen",
    "least-squares",
];

/// Each task, with the names of results that show that a method does it.
const TASKS: [(&str, &[&str]); 7] = [
    ("system", &["x"]),
    ("eigen", &["eigenvalue", "eigenvalues", "eigenvector", "eigenvectors", "charpoly"]),
    ("inverse", &["inverse", "pseudoinverse"]),
    ("determinant", &["det"]),
    ("factors", &["L", "U", "Q", "S"]),
    ("spaces", &["rank", "basis", "nullspace"]),
    ("fit", &["coefficients"]),
];

pub struct IndexedMethod {
    pub method: &'static Method,
    pub tasks: Vec<&'static str>,
    /// Its id, aliases and names in every language, in lower case.
    names: String,
    purposes: String,
}

/// What a method does is read from its example, so that it cannot go stale.
pub static CATALOGUE: LazyLock<Vec<IndexedMethod>> = LazyLock::new(|| {
    let mut entries: Vec<IndexedMethod> = FAMILIES
        .iter()
        .flat_map(|family: &Family| family.methods)
        .map(IndexedMethod::new)
        .collect();
    entries.sort_by_key(|entry: &IndexedMethod| {
        FIRST_COURSE.iter().position(|id: &&str| *id == entry.method.id).unwrap_or(usize::MAX)
    });
    entries
});

pub fn tasks() -> impl Iterator<Item = &'static str> {
    TASKS.iter().map(|(task, _)| *task)
}

pub fn first_course() -> impl Iterator<Item = &'static Method> {
    FIRST_COURSE.iter().filter_map(|id: &&str| showwork_methods::find(id).ok())
}

pub fn example(method: &Method) -> Option<Task> {
    Task::from_toml(showwork_exercises::problem(method.id)?, &[], &Files::Forbidden).ok()
}

fn normalised(text: &str) -> String {
    text.to_lowercase().replace('ё', "е")
}

impl IndexedMethod {
    fn new(method: &'static Method) -> Self {
        let trace =
            example(method).and_then(|task: Task| task.problem.solve().ok()).unwrap_or_default();
        let gives = |names: &&[&str]| {
            trace.outputs.iter().any(|output: &Output| {
                output.role != ResultRole::Detail && names.contains(&output.name.as_str())
            })
        };
        let solves = method.identities.iter().any(|identity: &&str| identity.contains("A x"));
        let mut tasks: Vec<&str> =
            TASKS.iter().filter(|(_, results)| gives(results)).map(|(task, _)| *task).collect();
        // A result named x need not solve a system, and a solver finds det only as a by-product.
        tasks.retain(|&task: &&str| task != "system" || solves);
        tasks.retain(|&task: &&str| task != "determinant" || !solves);
        let in_all_languages = |key: String| {
            Language::ALL
                .map(|language| renderer(language).say(&Phrase::new(key.clone())))
                .join(" ")
        };
        Self {
            names: normalised(
                &[
                    method.id,
                    &method.aliases.join(" "),
                    &in_all_languages(format!("{}.name", method.id)),
                ]
                .join(" "),
            ),
            purposes: normalised(
                &tasks
                    .iter()
                    .map(|task: &&str| in_all_languages(format!("site.task-{task}")) + " ")
                    .collect::<String>(),
            ),
            method,
            tasks,
        }
    }
}

/// The methods that fit the most words of `query`; a fit by name comes before one by purpose.
pub fn search(query: &str) -> Vec<&'static Method> {
    const MOST_WORDS: usize = 12;
    let query = normalised(query);
    // Dropping the ending lets a word match its plural and its Russian case forms.
    let stem = |word: &str| {
        word.chars().take(word.chars().count().saturating_sub(2).clamp(4, 8)).collect::<String>()
    };
    let words =
        query.split(|c: char| !c.is_alphanumeric()).filter(|word: &&str| word.chars().count() > 1);
    let stems: Vec<String> = words.take(MOST_WORDS).map(stem).collect();
    let fits = |text: &str, stem: &String| {
        text.split(|c: char| !c.is_alphanumeric()).any(|word: &str| word.starts_with(stem))
    };
    let score = |entry: &IndexedMethod| {
        let named = stems.iter().filter(|stem: &&String| fits(&entry.names, stem)).count();
        let found = stems
            .iter()
            .filter(|stem: &&String| fits(&entry.names, stem) || fits(&entry.purposes, stem))
            .count();
        let is_task = stems.iter().all(|stem: &String| fits(&entry.purposes, stem));
        (found, named == stems.len() && !is_task)
    };
    let best = CATALOGUE.iter().map(|entry: &IndexedMethod| score(entry).0).max().unwrap_or(0);
    let mut found: Vec<&IndexedMethod> = CATALOGUE
        .iter()
        .filter(|entry: &&IndexedMethod| best > 0 && score(entry).0 == best)
        .collect();
    found.sort_by_key(|entry: &&IndexedMethod| !score(entry).1);
    let misspelt = || {
        showwork_methods::nearest(
            &query,
            CATALOGUE.iter().map(|entry: &IndexedMethod| entry.method.id),
        )
    };
    match found.is_empty() {
        true => Vec::from_iter(misspelt().and_then(|id: &str| showwork_methods::find(id).ok())),
        false => found.into_iter().map(|entry: &IndexedMethod| entry.method).collect(),
    }
}
