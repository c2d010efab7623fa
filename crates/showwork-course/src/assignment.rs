//! The assignment file: its problems, and each student's variants of them.

use std::path::Path;

use showwork_generate::{Generator, VariantRequest, read_recipes};
use showwork_input::{
    Files, Sections, Settings, Task, Written, excerpt, in_file, overridden, read_file, unknown_key,
};
use showwork_number::Number;
use showwork_trace::{Count, Phrase, Text, phrase};

/// The version of the assignment file. A file without `format` has version 1.
const FORMAT: &str = "1";

const MOST_PROBLEMS: usize = 100;

pub struct Assignment {
    pub title: String,
    seed: String,
    /// The version of the recipes, for the problems that name none of their own.
    pub recipes: usize,
    pub problems: Vec<AssignedProblem>,
}

pub struct AssignedProblem {
    pub points: Number,
    pub source: Source,
}

pub enum Source {
    /// The same for all.
    Fixed(Task),
    /// Generated for each student. `identity` goes into the seed, and stays the same when problems
    /// with other settings are added or removed.
    Drawn { generator: Generator, identity: String },
}

impl Assignment {
    /// `recipes` is the version to use unless the file names one.
    pub fn from_file(path: &Path, recipes: usize) -> Result<Self, Phrase> {
        let bytes = read_file(path)?;
        let files = Files::Under(path.parent().map(Path::to_owned).unwrap_or_default());
        showwork_input::decode(&bytes)
            .and_then(|text: String| Self::from_toml(&text, &files, recipes))
            .map_err(|cause: Phrase| in_file(path, cause))
    }

    pub fn from_toml(text: &str, files: &Files, mut recipes: usize) -> Result<Self, Phrase> {
        let Sections { head, problems } = Sections::from_toml(text)?;
        let (mut title, mut seed, mut common) = (String::new(), None, Settings::new());
        for (key, value) in head {
            match key.as_str() {
                "title" => title = value,
                "seed" => seed = Some(value),
                "format" if value == FORMAT => {}
                "format" => {
                    return Err(phrase!(
                        "input.newer-format",
                        format = excerpt(&value),
                        known = Text(FORMAT)
                    ));
                }
                "recipes" => recipes = read_recipes(&value)?,
                _ if key.starts_with("marking.") => common.push((key, value)),
                _ => {
                    return Err(unknown_key(
                        &key,
                        "assignment",
                        &["title", "seed", "recipes", "marking", "problem"],
                    ));
                }
            }
        }
        if !(1..=MOST_PROBLEMS).contains(&problems.len()) {
            return Err(phrase!("assign.problem-count", limit = Count(MOST_PROBLEMS)));
        }
        common.push(("recipes".to_owned(), recipes.to_string()));
        let mut assignment = Self {
            seed: seed.unwrap_or_else(|| title.clone()),
            title,
            recipes,
            problems: Vec::new(),
        };
        for (at, settings) in problems.iter().enumerate() {
            let problem = assignment.read_problem(overridden(common.clone(), settings), files);
            assignment.problems.push(problem.map_err(|cause: Phrase| in_problem(at, cause))?);
        }
        Ok(assignment)
    }

    fn read_problem(
        &self,
        mut settings: Settings,
        files: &Files,
    ) -> Result<AssignedProblem, Phrase> {
        let mut take = |wanted: &str| {
            let at = settings.iter().position(|(key, _)| key == wanted)?;
            Some(settings.remove(at).1)
        };
        let points = take("points").map_or(Ok(1.into()), |text: String| read_points(&text))?;
        let (file, exercise) = (take("file"), take("exercise"));
        if file.is_some() || exercise.is_some() {
            take("recipes");
        }
        let source = match (file, exercise, files) {
            (Some(_), Some(_), _) => {
                return Err(phrase!(
                    "problem.not-with",
                    key = Text("file"),
                    other = Text("exercise")
                ));
            }
            (Some(name), _, Files::Under(folder)) => {
                Source::Fixed(Task::from_file(&folder.join(name), &settings)?)
            }
            (Some(_), ..) => return Err(phrase!("input.no-files")),
            (_, Some(name), _) => {
                let text = showwork_exercises::problem(&name);
                let text =
                    text.ok_or_else(|| phrase!("assign.no-exercise", name = excerpt(&name)))?;
                Source::Fixed(Task::from_toml(text, &settings, files)?)
            }
            _ => self.drawn(VariantRequest::new(settings)?)?,
        };
        Ok(AssignedProblem { points, source })
    }

    fn drawn(&self, request: VariantRequest) -> Result<Source, Phrase> {
        let mut settings = request.settings();
        settings.retain(|(key, _)| key != "title" && !key.starts_with("marking."));
        settings.sort();
        let kind = serde_json::json!(settings).to_string();
        let has_same_settings = |problem: &&AssignedProblem| matches!(&problem.source, Source::Drawn { identity, .. } if identity.starts_with(&kind));
        let identity = format!("{kind}{}", self.problems.iter().filter(has_same_settings).count());
        Ok(Source::Drawn { generator: Generator::new(request)?, identity })
    }

    /// Problem `at` for the student `id`. `draw` is 0, unless that variant is someone else's.
    pub fn task(&self, at: usize, id: &str, draw: usize) -> Result<Task, Phrase> {
        match &self.problems[at].source {
            Source::Fixed(task) => Ok(task.clone()),
            Source::Drawn { generator, identity } => {
                let seed = serde_json::json!([self.seed, id, identity, draw]).to_string();
                Ok(generator.variant(&seed).map_err(|cause: Phrase| in_problem(at, cause))?.task)
            }
        }
    }

    /// The assignment as files that need no others: `assignment.toml`, and its fixed problems.
    pub fn files(&self) -> Vec<(String, String)> {
        let line = |(key, value): (String, String)| {
            format!("{key} = {}\n", serde_json::Value::from(value))
        };
        let head = [
            ("title", self.title.clone()),
            ("seed", self.seed.clone()),
            ("recipes", self.recipes.to_string()),
        ];
        let mut text: String =
            head.into_iter().map(|(key, value)| line((key.to_owned(), value))).collect();
        let mut files = Vec::new();
        for (at, problem) in self.problems.iter().enumerate() {
            let mut settings = vec![("points".to_owned(), problem.points.to_string())];
            match &problem.source {
                Source::Drawn { generator, .. } => {
                    let request = generator.request();
                    settings.extend(request.settings());
                    if request.recipes != self.recipes {
                        settings.push(("recipes".to_owned(), request.recipes.to_string()));
                    }
                }
                Source::Fixed(task) => {
                    files.push((format!("problem-{}.toml", at + 1), task.to_toml()));
                    settings.push(("file".to_owned(), format!("problem-{}.toml", at + 1)));
                }
            }
            text.extend(
                ["\n[[problem]]\n".to_owned()].into_iter().chain(settings.into_iter().map(line)),
            );
        }
        files.push(("assignment.toml".to_owned(), text));
        files
    }
}

pub(crate) fn read_points(text: &str) -> Result<Number, Phrase> {
    let points = Written::from(text).number().ok().map(|typed| typed.value.number);
    let is_fit = |points: &Number| {
        points.as_rational().is_some() && points.sign().is_ge() && points.digits() < 10
    };
    points.filter(is_fit).ok_or_else(|| phrase!("assign.points", text = excerpt(text)))
}

pub(crate) fn in_problem(at: usize, cause: Phrase) -> Phrase {
    phrase!("assign.in-problem", number = Count(at + 1), cause)
}
