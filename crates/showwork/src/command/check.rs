//! `showwork check`.

use std::path::Path;

use clap::Args;
use showwork_grade::Marker;
use showwork_input::Answer;
use showwork_render::Renderer;
use showwork_trace::phrase;

use super::options::{FileFormat, Page};
use super::problems::Amendments;
use super::{Done, tell};

/// Mark one answer, following its slips through
#[derive(Args)]
#[command(
    after_help = "An answer is a filled worksheet (xlsx, ods, CSV), typed lines such as `x = 1/2 3`, or JSON.

Examples:
  showwork check problem.toml answer.xlsx
  showwork check problem.toml answer.csv -o feedback.html --lang ru"
)]
pub struct Check {
    /// The problem, as for `solve`, and last the answer's file
    #[arg(required = true, value_name = "PROBLEM ANSWER")]
    words: Vec<String>,
    /// Do not show the values that the student should have had
    #[arg(long)]
    hide_key: bool,
    #[command(flatten)]
    amendments: Amendments,
}

impl Check {
    pub fn run(mut self, page: &Page, renderer: &Renderer) -> Done {
        let path = self.words.pop().filter(|_| !self.words.is_empty());
        let path = path.ok_or_else(|| phrase!("command.no-answer"))?;
        let mut task = self.amendments.one_task(&self.words)?;
        task.marking.show_key &= !self.hide_key;
        let report =
            Marker::new(&task)?.trusting_worksheet().mark(&Answer::from_file(Path::new(&path))?)?;
        if report.other_problem {
            tell(renderer, &phrase!("report.other-problem"));
        }
        match page.format() {
            FileFormat::Json => {
                page.write_json(Ok(renderer.feedback_json(&report, &page.style())?))
            }
            _ => page.write_document(renderer, &renderer.feedback(&report, &page.style())?),
        }
    }
}
