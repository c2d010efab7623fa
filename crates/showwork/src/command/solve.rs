//! `showwork solve`.

use clap::Args;
use showwork_render::{Arrangement, Detail, Renderer};
use showwork_trace::Trace;

use super::options::{FileFormat, Options};
use super::problems::ProblemFlags;
use super::{CommandResult, Failure};

/// Work a problem out, step by step
#[derive(Args)]
#[command(after_help = "Examples:
  showwork solve gauss A=\"2 1; 4 5\" b=\"5 13\"
  showwork solve gauss \"2x + y = 5\" \"4x + 5y = 13\" -o solution.html
  showwork solve lu-pivot A=@matrix.csv --places 3 --lang ru
  showwork solve one.toml two.toml --problems-first -o handout.pdf")]
pub struct Solve {
    /// Problem files, or a method, and then any KEY=VALUE settings
    #[arg(required = true, value_name = "PROBLEM")]
    words: Vec<String>,
    /// The title of a handout of several problems
    #[arg(long)]
    title: Option<String>,
    /// Print all the problems, and then their solutions
    #[arg(long)]
    problems_first: bool,
    /// Print the problems alone
    #[arg(long, conflicts_with = "problems_first")]
    problems_only: bool,
    #[command(flatten)]
    problem_flags: ProblemFlags,
}

impl Solve {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let tasks = self.problem_flags.tasks(&self.words)?;
        let traces: Vec<Trace> =
            tasks.iter().map(|task| task.problem.solve()).collect::<Result<_, _>>()?;
        let style = options.style();
        if options.format() == FileFormat::Json {
            let json = |trace: &Trace| {
                let cautions = renderer.cautions(trace, &style);
                if style.detail == Detail::Answer {
                    trace.answer_to_json(cautions)
                } else {
                    trace.to_json(cautions)
                }
            };
            let all = traces.iter().map(json).collect::<Result<Vec<String>, _>>();
            options.write_json(all.map(|mut all| {
                if all.len() == 1 { all.remove(0) } else { format!("[\n{}\n]", all.join(",\n")) }
            }))?;
        } else {
            let arrangement = match (self.problems_first, self.problems_only) {
                (true, _) => Arrangement::ProblemsFirst,
                (_, true) => Arrangement::ProblemsOnly,
                _ => Arrangement::Together,
            };
            options.write_document(
                renderer,
                &renderer.solutions(&traces, &style, arrangement, self.title.as_deref())?,
            )?;
        }
        let broken = traces
            .iter()
            .find_map(|trace| renderer.breakdown(trace, &style))
            .filter(|_| !self.problems_only);
        // The process is about to end, and freeing a large trace cell by cell takes time.
        std::mem::forget(traces);
        broken.map_or(Ok(()), |reason| Err(Failure::Breakdown(reason)))
    }
}
