//! A problem as text again: the settings that make it, and its file.

use showwork_methods::{Argument, Comparison, Kind, Method, Parameter};
use showwork_number::{Rounding, Typed};
use showwork_trace::{Phrase, Text, phrase};

use super::{Files, Settings, Task};

impl Task {
    /// What [`Self::from_settings`] reads back as this task. No value names a file.
    pub fn settings(&self) -> Settings {
        let problem = &self.problem;
        let mut settings: Settings = vec![("method".into(), problem.method.id.into())];
        let mut add = |key: &str, value: String| settings.push((key.to_owned(), value));
        problem.title.iter().for_each(|title: &String| add("title", title.clone()));
        for parameter in problem.method.parameters {
            if let Some(argument) = problem.argument(parameter.key) {
                add(parameter.key, as_text(parameter, argument));
            }
        }
        if !problem.unknowns.is_empty() {
            add("unknowns", problem.unknowns.join(" "));
        }
        match problem.rounding() {
            Some(Rounding::Places(places)) => add("places", places.to_string()),
            Some(Rounding::Digits(digits)) => add("digits", digits.to_string()),
            None => {}
        }
        for (key, value) in self.marking.changes() {
            add(&format!("marking.{key}"), value);
        }
        settings
    }

    /// A problem file that stands by itself.
    pub fn to_toml(&self) -> String {
        let line = |(key, value): (String, String)| {
            let is_bare = value.parse::<u32>().is_ok_and(|number: u32| number.to_string() == value)
                || ["true", "false"].contains(&value.as_str());
            match () {
                _ if key == "title" => format!("{key} = {}\n", serde_json::Value::from(value)),
                _ if is_bare => format!("{key} = {value}\n"),
                _ if value.contains('\n') => format!("{key} = \"\"\"\n{value}\n\"\"\"\n"),
                _ => format!("{key} = {}\n", serde_json::Value::from(value)),
            }
        };
        self.settings().into_iter().map(line).collect()
    }

    /// Each spec is a method with any options of its own, such as `gauss:pivot=partial`.
    pub fn compare<'a>(&self, specs: impl Iterator<Item = &'a str>) -> Result<Comparison, Phrase> {
        let problem_of = |spec: &str| Ok((spec.to_owned(), self.for_method(spec)?.problem));
        Comparison::new(specs.map(problem_of).collect::<Result<_, Phrase>>()?)
    }

    pub fn for_method(&self, spec: &str) -> Result<Self, Phrase> {
        let mut pieces = spec.split(':');
        let method: &Method = showwork_methods::find(pieces.next().unwrap_or_default())?;
        let option = |piece: &str| {
            let (key, value) = piece
                .split_once('=')
                .ok_or_else(|| phrase!("input.not-an-option", text = crate::excerpt(piece)))?;
            Ok((key.to_owned(), value.to_owned()))
        };
        let mut own: Settings = pieces.map(option).collect::<Result<_, Phrase>>()?;
        own.push(("method".into(), method.id.into()));
        let carries_over = |(key, _): &(String, String)| match self.problem.method.parameter(key) {
            // The same word may mean something else to another method.
            Some(Parameter { kind: Kind::Choice(_), .. }) => method.id == self.problem.method.id,
            Some(_) => method.parameter(key).is_some(),
            None => true,
        };
        let shared: Settings = self.settings().into_iter().filter(carries_over).collect();
        let mut task = Self::from_settings(&super::overridden(shared, &own), &Files::Forbidden)
            .map_err(|cause: Phrase| phrase!("problem.in-key", key = Text(spec), cause))?;
        task.problem.budget = self.problem.budget;
        Ok(task)
    }
}

fn as_text(parameter: &Parameter, argument: &Argument) -> String {
    match argument {
        Argument::Array(rows) => {
            let entry = |typed: &Typed| typed.to_string().replace(' ', "");
            let texts: Vec<Vec<String>> =
                rows.iter().map(|row: &Vec<Typed>| row.iter().map(entry).collect()).collect();
            let is_matrix = matches!(parameter.kind, Kind::Matrix(..));
            match texts.iter().all(|row: &Vec<String>| row.len() == 1) {
                true => texts.concat().join(if is_matrix { "; " } else { " " }),
                false => aligned(&texts),
            }
        }
        Argument::Scalar(typed) => typed.to_string(),
        Argument::Count(count) => count.to_string(),
        Argument::Counts(counts) => {
            counts.iter().map(usize::to_string).collect::<Vec<String>>().join(" ")
        }
        Argument::Word(word) => word.clone(),
        Argument::Flag(flag) => flag.to_string(),
    }
}

fn aligned(rows: &[Vec<String>]) -> String {
    let width = |j: usize| rows.iter().map(|row: &Vec<String>| row[j].len()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let padded = |(entry, width): (&String, &usize)| format!("{entry:>width$}");
        row.iter().zip(&widths).map(padded).collect::<Vec<String>>().join("  ")
    };
    rows.iter().map(line).collect::<Vec<String>>().join("\n")
}
