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

/// What a method is used for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    System,
    Eigen,
    Inverse,
    Determinant,
    Factors,
    Spaces,
    Fit,
}

impl Purpose {
    pub const ALL: [Self; 7] = [
        Self::System,
        Self::Eigen,
        Self::Inverse,
        Self::Determinant,
        Self::Factors,
        Self::Spaces,
        Self::Fit,
    ];

    pub fn wording_key(self) -> &'static str {
        match self {
            Self::System => "site.task-system",
            Self::Eigen => "site.task-eigen",
            Self::Inverse => "site.task-inverse",
            Self::Determinant => "site.task-determinant",
            Self::Factors => "site.task-factors",
            Self::Spaces => "site.task-spaces",
            Self::Fit => "site.task-fit",
        }
    }

    /// A method with one of these results has this purpose.
    fn results(self) -> &'static [&'static str] {
        match self {
            Self::System => &["x"],
            Self::Eigen => {
                &["eigenvalue", "eigenvalues", "eigenvector", "eigenvectors", "charpoly"]
            }
            Self::Inverse => &["inverse", "pseudoinverse"],
            Self::Determinant => &["det"],
            Self::Factors => &["L", "U", "Q", "S"],
            Self::Spaces => &["rank", "basis", "nullspace"],
            Self::Fit => &["coefficients"],
        }
    }
}

pub struct IndexedMethod {
    pub method: &'static Method,
    pub purposes: Vec<Purpose>,
    /// Its id, aliases and names in every language, in lower case.
    names: String,
    purpose_names: String,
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
        let trace = example(method)
            .and_then(|task: Task| task.problem.solve_unchecked().ok())
            .unwrap_or_default();
        let gives = |names: &[&str]| {
            trace.outputs.iter().any(|output: &Output| {
                output.role != ResultRole::Detail && names.contains(&output.name.as_str())
            })
        };
        let solves = method.identities.iter().any(|identity: &&str| identity.contains("A x"));
        let mut purposes: Vec<Purpose> =
            Purpose::ALL.into_iter().filter(|purpose: &Purpose| gives(purpose.results())).collect();
        // A result named x need not solve a system, and a solver finds det only as a by-product.
        let excluded = if solves { Purpose::Determinant } else { Purpose::System };
        purposes.retain(|&purpose: &Purpose| purpose != excluded);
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
            purpose_names: normalised(
                &purposes
                    .iter()
                    .map(|purpose: &Purpose| {
                        in_all_languages(purpose.wording_key().to_owned()) + " "
                    })
                    .collect::<String>(),
            ),
            method,
            purposes,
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
            .filter(|stem: &&String| fits(&entry.names, stem) || fits(&entry.purpose_names, stem))
            .count();
        let is_purpose = stems.iter().all(|stem: &String| fits(&entry.purpose_names, stem));
        (found, named == stems.len() && !is_purpose)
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
