//! The problems that a command line names.

use std::path::{Path, PathBuf};

use clap::Args;
use showwork_input::{Files, Settings, Task, excerpt, settings_of};
use showwork_trace::{Arithmetic, Phrase, Text, phrase};

#[derive(Args)]
#[command(next_help_heading = "Problem")]
pub struct ProblemFlags {
    /// Use the method's built-in example
    #[arg(long)]
    example: bool,
    #[command(flatten)]
    rounding: Rounding,
    /// Round nothing, and refuse a problem that cannot stay exact
    #[arg(long, conflicts_with_all = ["places", "digits"])]
    exact: bool,
}

#[derive(Args)]
pub struct Rounding {
    /// Fixed precision: round every cell to N decimal places
    #[arg(long, value_name = "N", conflicts_with = "digits", allow_hyphen_values = true)]
    places: Option<String>,
    /// Fixed precision: round every cell to N significant digits
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    digits: Option<String>,
}

impl Rounding {
    pub fn settings(&self) -> Settings {
        let flags = [("places", &self.places), ("digits", &self.digits)];
        flags.into_iter().filter_map(|(key, flag)| Some((key.to_owned(), flag.clone()?))).collect()
    }
}

/// A word that must be `KEY=VALUE`.
pub fn setting(word: &str) -> Result<(String, String), Phrase> {
    let (key, value) =
        word.split_once('=').ok_or_else(|| phrase!("command.stray-word", word = excerpt(word)))?;
    Ok((key.trim().to_owned(), value.to_owned()))
}

impl ProblemFlags {
    /// `words` are problem files, exercises or a method, with `KEY=VALUE` settings and equations.
    pub fn tasks(&self, words: &[String]) -> Result<Vec<Task>, Phrase> {
        let is_source = |word: &&str| !word.contains('=') || Path::new(word).is_file();
        let (sources, settings): (Vec<&str>, Vec<&str>) =
            words.iter().map(String::as_str).partition(is_source);
        if let Some(stray) = sources
            .iter()
            .skip(1)
            .find(|word| !word.contains(char::is_alphabetic) && !Path::new(word).exists())
        {
            return Err(phrase!("command.stray-word", word = excerpt(stray)));
        }
        if sources.is_empty() {
            return Err(phrase!("command.no-problem"));
        }
        let task = |source: &str| {
            let given = settings_of(&settings, showwork_methods::find(source).ok());
            self.task(source, &[given, self.rounding.settings()].concat())
        };
        sources.into_iter().map(task).collect()
    }

    /// Whether `word` is a problem by itself: a file, an exercise, or with `--example` a method.
    pub fn names_a_problem(&self, word: &str) -> bool {
        let is_method = showwork_methods::find(word).is_ok();
        Path::new(word).is_file() || if is_method { self.example } else { !word.contains('=') }
    }

    /// As [`Self::tasks`], where only one will do.
    pub fn one_task(&self, words: &[String]) -> Result<Task, Phrase> {
        <[Task; 1]>::try_from(self.tasks(words)?)
            .map(|[task]| task)
            .map_err(|_| phrase!("command.one-problem"))
    }

    fn task(&self, source: &str, settings: &[(String, String)]) -> Result<Task, Phrase> {
        let (path, here) = (Path::new(source), Files::Under(PathBuf::new()));
        let exercise = |name: &str| {
            showwork_exercises::problem(name).map(|text| Task::from_toml(text, settings, &here))
        };
        let mut task = match showwork_methods::find(source) {
            Ok(method) if self.example => exercise(method.id)
                .unwrap_or_else(|| Err(phrase!("command.no-example", id = Text(method.id)))),
            Ok(method) if !path.is_file() => Task::from_settings(
                &[&[("method".to_owned(), method.id.to_owned())], settings].concat(),
                &here,
            ),
            Err(unknown) if !path.exists() && !source.contains(['.', '/', '\\']) => {
                exercise(source).unwrap_or(Err(unknown))
            }
            _ => Task::from_file(path, &from_here(settings)),
        }?;
        if self.exact {
            task.problem.arithmetic = Arithmetic::Strict;
        }
        Ok(task)
    }
}

/// `@name` on the command line is a file here, not beside the problem file.
fn from_here(settings: &[(String, String)]) -> Vec<(String, String)> {
    let absolute = |value: &str| {
        Some(format!("@{}", std::path::absolute(value.strip_prefix('@')?).ok()?.display()))
    };
    settings
        .iter()
        .map(|(key, value)| {
            (
                key.clone(),
                absolute(value).filter(|_| key != "title").unwrap_or_else(|| value.clone()),
            )
        })
        .collect()
}
