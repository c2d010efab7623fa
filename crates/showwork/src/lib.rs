//! Numerical linear algebra, step by step: solve a problem, show the work, and mark an answer.
//!
//! ```
//! use showwork::{Format, Language, Problem};
//!
//! let problem = Problem::from_toml(r#"
//!     method = "gauss"
//!     system = "2x + y = 5; 4x + 5y = 13"
//! "#)?;
//!
//! let solution = problem.solve()?;
//! assert_eq!(solution.result("x").unwrap(), ["2", "1"]);
//! assert!(solution.render(Format::Html, Language::English)?.contains("<math>"));
//!
//! let report = problem.check(b"x = 2, y = 1")?;
//! assert_eq!(report.score(), 0.3); // The results alone, without the working.
//! # Ok::<(), showwork::Error>(())
//! ```
//!
//! The default feature `cli` builds the command. With `default-features = false` the library is the
//! same, and clap, tokio and axum are left out.
//!
//! This crate is the stable interface. The `showwork-*` crates under it may change in any release.

#![warn(missing_docs)]

use std::fmt;
use std::path::Path;

use showwork_grade::Marker;
use showwork_input::{Answer, Files, Task};
use showwork_render::{Arrangement, Renderer, Style};
use showwork_trace::{Phrase, Text, Trace, phrase};

/// The language of a page or a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// With a decimal point.
    English,
    /// With a decimal comma.
    Russian,
}

/// What a solution or a report is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned Unicode text.
    Text,
    /// One page that works offline.
    Html,
    /// A whole document.
    Latex,
    /// With TeX mathematics, for Jupyter and GitHub.
    Markdown,
    /// The trace or the report, for programs.
    Json,
}

impl Language {
    fn renderer(self) -> Renderer {
        Renderer::new(
            if self == Self::Russian {
                showwork_render::Language::Russian
            } else {
                showwork_render::Language::English
            },
            None,
        )
    }
}

impl Format {
    fn of_page(self) -> Option<showwork_render::Format> {
        match self {
            Self::Text => Some(showwork_render::Format::Text),
            Self::Html => Some(showwork_render::Format::Html),
            Self::Latex => Some(showwork_render::Format::Latex),
            Self::Markdown => Some(showwork_render::Format::Markdown),
            Self::Json => None,
        }
    }
}

/// Bad input, or a limit passed. It displays in English.
#[derive(Clone, Debug)]
pub struct Error(Phrase);

impl Error {
    /// The place, the cause and the remedy.
    pub fn message(&self, language: Language) -> String {
        language.renderer().say(&self.0)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message(Language::English))
    }
}

impl std::error::Error for Error {}

/// A method with its inputs, and the rules by which it is marked.
#[derive(Clone, Debug)]
pub struct Problem(Task);

impl Problem {
    /// Reads the text of a problem file. A value such as `"@matrix.csv"` is refused, so the text
    /// may come from anyone.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        Task::from_toml(text, &[], &Files::Forbidden).map(Self).map_err(Error)
    }

    /// Reads a problem file, and the files beside it that it names.
    pub fn from_file(path: impl AsRef<Path>) -> Result<Self, Error> {
        Task::from_file(path.as_ref(), &[]).map(Self).map_err(Error)
    }

    /// Runs the method. A breakdown, such as a zero pivot, is a solution too.
    pub fn solve(&self) -> Result<Solution, Error> {
        self.0.problem.solve().map(Solution).map_err(Error)
    }

    /// Marks the bytes of an answer file: a filled worksheet, typed lines or JSON.
    ///
    /// Unless the problem sets `marking.ask`, a worksheet is marked on what it asks for itself.
    pub fn check(&self, answer: &[u8]) -> Result<Report, Error> {
        Marker::new(&self.0)
            .and_then(|marker| marker.trusting_worksheet().mark(&Answer::from_bytes(answer)?))
            .map(Report)
            .map_err(Error)
    }
}

/// Every number of a run, with the formula that made it.
#[derive(Clone, Debug)]
pub struct Solution(Trace);

impl Solution {
    /// The entries of a result, row after row, in the syntax of problem files.
    pub fn result(&self, name: &str) -> Option<Vec<String>> {
        fn entries(json: serde_json::Value) -> Vec<String> {
            match json {
                serde_json::Value::Array(items) => items.into_iter().flat_map(entries).collect(),
                single => vec![single.as_str().unwrap_or_default().to_owned()],
            }
        }
        Some(entries(self.0.result_json(&self.0.output(name)?.datum)))
    }

    /// Why the method stopped short, if it did.
    pub fn breakdown(&self, language: Language) -> Option<String> {
        let renderer = language.renderer();
        renderer.breakdown(&self.0, &Style::default()).map(|reason| renderer.say(&reason))
    }

    /// What a reader of the answer must know, such as that an iteration has missed its goal.
    pub fn cautions(&self, language: Language) -> Vec<String> {
        language.renderer().cautions(&self.0, &Style::default())
    }

    /// The worked solution.
    pub fn render(&self, format: Format, language: Language) -> Result<String, Error> {
        let Some(format) = format.of_page() else {
            return self
                .0
                .to_json(self.cautions(language))
                .map_err(|error| Error(phrase!("command.no-json", error = Text(error))));
        };
        let renderer = language.renderer();
        let document = renderer.solutions(
            std::slice::from_ref(&self.0),
            &Style::default(),
            Arrangement::Together,
            None,
        );
        document.and_then(|document| renderer.render(&document, format)).map_err(Error)
    }
}

/// The marks of one answer.
#[derive(Clone, Debug)]
pub struct Report(showwork_grade::Report);

impl Report {
    /// From 0 to 1, to four places.
    pub fn score(&self) -> f64 {
        self.0.score_text().parse().unwrap_or_default()
    }

    /// The id of the earliest wrong cell.
    pub fn first_error(&self) -> Option<String> {
        self.0.first_error().map(|mark| mark.name.to_string())
    }

    /// The student's own table, marked and explained.
    pub fn render(&self, format: Format, language: Language) -> Result<String, Error> {
        let (renderer, style) = (language.renderer(), Style::default());
        let page = |format: showwork_render::Format| {
            renderer.render(&renderer.feedback(&self.0, &style)?, format)
        };
        format
            .of_page()
            .map_or_else(|| renderer.feedback_json(&self.0, &style), page)
            .map_err(Error)
    }
}
