//! What the tests share: problems to run, and students to answer them.

pub mod cases;
pub mod laws;
pub mod reading;
pub mod samples;
pub mod student;

use showwork_grade::{Marker, Report};
use showwork_input::{Answer, Files, Task};
use showwork_number::Number;
use showwork_render::{Arrangement, Format, Language, Renderer, Style};
use showwork_trace::{Phrase, Trace};

pub fn english() -> Renderer {
    Renderer::new(Language::English, None)
}

/// The value, or a panic with the error in words.
#[track_caller]
pub fn sure<T>(outcome: Result<T, Phrase>) -> T {
    match outcome {
        Ok(value) => value,
        Err(error) => panic!("{}", english().say(&error)),
    }
}

/// A problem from `method` and settings such as `A=1 2; 3 4`.
pub fn try_task(method: &str, settings: &[&str]) -> Result<Task, Phrase> {
    let pairs =
        settings.iter().filter_map(|setting| setting.split_once('=')).chain([("method", method)]);
    Task::from_settings(
        &pairs.map(|(key, value)| (key.to_owned(), value.to_owned())).collect::<Vec<_>>(),
        &Files::Forbidden,
    )
}

#[track_caller]
pub fn task(method: &str, settings: &[&str]) -> Task {
    sure(try_task(method, settings))
}

#[track_caller]
pub fn solve(method: &str, settings: &[&str]) -> Trace {
    sure(task(method, settings).problem.solve())
}

#[track_caller]
pub fn exercise(name: &str) -> Task {
    let text =
        showwork_exercises::problem(name).unwrap_or_else(|| panic!("there is no exercise {name}"));
    sure(Task::from_toml(text, &[], &Files::Forbidden))
}

#[track_caller]
pub fn page(renderer: &Renderer, trace: &Trace, style: &Style, format: Format) -> String {
    let document =
        sure(renderer.solutions(std::slice::from_ref(trace), style, Arrangement::Together, None));
    sure(renderer.render(&document, format))
}

#[track_caller]
pub fn mark(task: &Task, answer: impl AsRef<[u8]>) -> Report {
    sure(sure(Marker::new(task)).mark(&sure(Answer::from_bytes(answer.as_ref()))))
}

/// A report in words, for a failed assertion.
pub fn in_words(report: &Report) -> String {
    let renderer = english();
    sure(renderer.render(&sure(renderer.feedback(report, &Style::default())), Format::Text))
}

/// The numbers of a result, row after row.
#[track_caller]
pub fn numbers(trace: &Trace, name: &str) -> Vec<Number> {
    let output = trace
        .output(name)
        .unwrap_or_else(|| panic!("{} gives no {name}: {:?}", trace.method, trace.breakdown));
    output.datum.cells().into_iter().map(|cell| trace.value(cell).number.clone()).collect()
}
