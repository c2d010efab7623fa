//! A problem, from a TOML file or from `KEY=VALUE` arguments.

mod settings;
mod value;
mod words;
mod writing;

use std::path::{Path, PathBuf};

use showwork_methods::{Argument, Kind, Problem};
use showwork_number::Rounding;
use showwork_trace::{Arithmetic, Count, Phrase, Text, phrase};

use crate::array::Array;
use crate::equations;
use crate::file::{in_file, read_file};
use crate::marking::{Marking, unknown_key};
use crate::text::{decode, latin};
pub use settings::Sections;
pub use value::count as read_count;
pub use words::settings_of;

/// The version of the problem file. A file without `format` has version 1.
const FORMAT: usize = 1;

/// The most `places` or `digits`.
const FINEST: usize = 1000;

/// Keys with their values as text. Those of the marking begin with `marking.`.
pub type Settings = Vec<(String, String)>;

/// A problem and the rules by which it is marked.
#[derive(Clone, Debug)]
pub struct Task {
    pub problem: Problem,
    pub marking: Marking,
}

/// Where `@name` finds its file.
#[derive(Clone, Debug)]
pub enum Files {
    Under(PathBuf),
    Forbidden,
}

impl Task {
    /// Reads a problem file, and then `overrides`.
    pub fn from_file(path: &Path, overrides: &[(String, String)]) -> Result<Self, Phrase> {
        let bytes = read_file(path)?;
        let files = Files::Under(path.parent().map(Path::to_owned).unwrap_or_default());
        decode(&bytes)
            .and_then(|text| Self::from_toml(&text, overrides, &files))
            .map_err(|cause| in_file(path, cause))
    }

    pub fn from_toml(
        text: &str,
        overrides: &[(String, String)],
        files: &Files,
    ) -> Result<Self, Phrase> {
        let Sections { head, problems } = Sections::from_toml(text)?;
        if !problems.is_empty() {
            return Err(phrase!("input.an-assignment"));
        }
        Self::from_settings(&overridden(head, overrides), files)
    }
    pub fn from_settings(settings: &[(String, String)], files: &Files) -> Result<Self, Phrase> {
        let mut left: Vec<(String, &str)> =
            settings.iter().map(|(key, text)| (latin(key.trim()), text.as_str())).collect();
        if let Some(at) =
            (1..left.len()).find(|&at| left[..at].iter().any(|(key, _)| *key == left[at].0))
        {
            return Err(phrase!("input.twice", key = Text(&left[at].0)));
        }
        let mut take = |wanted: &str| {
            left.iter().position(|(key, _)| key == wanted).map(|at| left.remove(at).1)
        };
        let in_key = |key: &str, cause: Phrase| phrase!("problem.in-key", key = Text(key), cause);
        let mut count = |key: &str| {
            take(key).map(|text| value::count(text).map_err(|cause| in_key(key, cause))).transpose()
        };
        if let Some(format) = count("format")?.filter(|&format| format != FORMAT) {
            return Err(phrase!(
                "input.newer-format",
                format = Count(format),
                known = Count(FORMAT)
            ));
        }
        let arithmetic = arithmetic(count("places")?, count("digits")?)?;
        let method =
            showwork_methods::find(take("method").ok_or_else(|| phrase!("input.no-method"))?)?;
        let title = take("title").filter(|title| !title.trim().is_empty()).map(str::to_owned);
        let mut problem = Problem { title, arithmetic, ..Problem::new(method) };
        let system = take("system");
        if system.is_some() && (take("A").is_some() || method.parameter("A").is_none()) {
            return Err(phrase!("problem.not-with", key = Text("system"), other = Text("A")));
        }
        let letters = take("unknowns").unwrap_or_default().replace(',', " ");
        problem.unknowns = letters.split_whitespace().map(str::to_owned).collect();
        for parameter in method.parameters {
            let Some(text) = take(parameter.key).or(system.filter(|_| parameter.key == "A")) else {
                continue;
            };
            let read = match parameter.kind {
                Kind::Matrix(..) => {
                    read_matrix(&mut problem, parameter, text, files, system.is_some())
                }
                _ if problem.argument(parameter.key).is_some() => Err(phrase!("input.side-twice")),
                _ => value::read(&problem, parameter, text, files),
            };
            let key =
                if system.is_some() && parameter.key == "A" { "system" } else { parameter.key };
            problem.arguments.insert(parameter.key, read.map_err(|cause| in_key(key, cause))?);
        }
        let mut marking = Marking::default();
        for (key, text) in left {
            let known = || {
                method
                    .parameters
                    .iter()
                    .map(|parameter| parameter.key)
                    .chain(["title", "places", "digits"])
                    .collect::<Vec<_>>()
            };
            marking.set(
                key.strip_prefix("marking.")
                    .ok_or_else(|| unknown_key(&key, method.id, &known()))?,
                text,
            )?;
        }
        problem.validate()?;
        Ok(Self { problem, marking })
    }
}

/// `settings`, with `overrides` in the place of those that say the same thing.
pub fn overridden(mut settings: Settings, overrides: &[(String, String)]) -> Settings {
    let rounds = |key: &str| ["places", "digits"].contains(&key);
    settings.retain(|(key, _)| {
        !overrides.iter().any(|(other, _)| key == other || (rounds(key) && rounds(other)))
    });
    [&settings, overrides].concat()
}

fn arithmetic(places: Option<usize>, digits: Option<usize>) -> Result<Arithmetic, Phrase> {
    let finest = showwork_number::raised(FINEST);
    match (places, digits) {
        (None, None) => Ok(Arithmetic::Exact),
        (Some(places), None) if places <= finest => {
            Ok(Arithmetic::FixedPrecision(Rounding::Places(places as u32)))
        }
        (None, Some(digits @ 1..)) if digits <= finest => {
            Ok(Arithmetic::FixedPrecision(Rounding::Digits(digits as u32)))
        }
        (Some(_), Some(_)) => {
            Err(phrase!("problem.not-with", key = Text("places"), other = Text("digits")))
        }
        _ => Err(phrase!("input.precision", places = places.is_some(), limit = Count(finest))),
    }
}

/// A matrix may include the right side, after a bar or in equations.
fn read_matrix(
    problem: &mut Problem,
    parameter: &showwork_methods::Parameter,
    text: &str,
    files: &Files,
    is_system: bool,
) -> Result<Argument, Phrase> {
    let mut unknowns = Vec::new();
    let Array { mut rows, bar } = value::array(problem, parameter, text, files, |text| {
        let system = equations::is_system(text, is_system)
            .then(|| equations::read(text, &problem.unknowns))
            .transpose()?;
        Ok(system.map(|system| {
            unknowns = system.unknowns;
            system.array
        }))
    })?;
    if problem.unknowns.is_empty()
        && unknowns
            .iter()
            .enumerate()
            .any(|(j, name)| *name != format!("x{}", j + problem.method.index_base))
    {
        problem.unknowns = unknowns;
    }
    let is_rectangular = rows.iter().all(|row| row.len() == rows[0].len());
    if let Some(bar) = bar.filter(|_| {
        is_rectangular && parameter.key == "A" && problem.method.parameter("b").is_some()
    }) {
        problem
            .arguments
            .insert("b", Argument::Array(rows.iter_mut().map(|row| row.split_off(bar)).collect()));
    }
    Ok(Argument::Array(rows))
}
