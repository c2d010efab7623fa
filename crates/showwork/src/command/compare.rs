//! `showwork compare`.

use clap::Args;
use serde_json::{Value as Json, json};
use showwork_methods::{Comparison, Entrant};
use showwork_number::{Rounding, Value};
use showwork_render::Renderer;
use showwork_trace::{Breakdown, FORMAT, Output, Trace, phrase};

use super::CommandResult;
use super::options::{FileFormat, Options};
use super::problems::ProblemFlags;

/// Run several methods on one problem, and compare their answers, work and errors
#[derive(Args)]
#[command(after_help = "A method may carry options of its own, each after a colon.

Examples:
  showwork compare problem.toml gauss jacobi gauss-seidel
  showwork compare A=\"0.0001 1; 1 1\" b=\"1 2\" gauss gauss:pivot=partial --digits 3")]
pub struct Compare {
    /// A problem file or KEY=VALUE settings, and then the methods
    #[arg(required = true, value_name = "PROBLEM METHOD")]
    words: Vec<String>,
    #[command(flatten)]
    problem_flags: ProblemFlags,
}

impl Compare {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let is_setting =
            |word: &&String| word.split(':').next().is_some_and(|head: &str| head.contains('='));
        let has_file = self.problem_flags.names_a_problem(&self.words[0]);
        let (settings, entrants): (Vec<&String>, Vec<&String>) =
            self.words[usize::from(has_file)..].iter().partition(is_setting);
        let first = entrants.first().ok_or_else(|| phrase!("command.no-methods"))?;
        let source =
            if has_file { &self.words[0] } else { first.split(':').next().unwrap_or(first) };
        let words = [source].into_iter().chain(settings.into_iter().map(String::as_str));
        let task =
            self.problem_flags.one_task(&words.map(str::to_owned).collect::<Vec<String>>())?;
        let comparison = task.compare(entrants.into_iter().map(String::as_str))?;
        match options.format() {
            FileFormat::Json => options.write_json(serde_json::to_string_pretty(&as_json(
                &comparison,
                options,
                renderer,
            ))),
            _ => options
                .write_document(renderer, &renderer.comparison(&comparison, &options.style())?),
        }
    }
}

fn as_json(comparison: &Comparison, options: &Options, renderer: &Renderer) -> Json {
    let size = |value: &Option<Value>| {
        value.as_ref().map(|value: &Value| Rounding::Digits(6).decimal(&value.number).to_string())
    };
    let entrant = |Entrant { label, trace, operations, residual, error }: &Entrant| {
        let result =
            |name: &str| trace.output(name).map(|output: &Output| trace.result_json(&output.datum));
        json!({
            "method": label,
            "answer": result(&comparison.result),
            "residual": size(residual),
            "error": size(error),
            "iterations": result(Trace::ITERATIONS),
            "operations": operations.total(),
            "breakdown": trace.breakdown.as_ref().map(|breakdown: &Breakdown| json!({"kind": breakdown.kind})),
            "cautions": renderer.cautions(trace, &options.style()),
        })
    };
    let methods: Vec<Json> = comparison.entrants.iter().map(entrant).collect();
    json!({"format": FORMAT, "result": comparison.result, "methods": methods})
}
