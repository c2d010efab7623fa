//! `showwork worksheet`.

use clap::Args;
use showwork_grade::Marker;
use showwork_input::Asked;
use showwork_render::Renderer;

use super::CommandResult;
use super::options::{FileFormat, Options};
use super::problems::ProblemFlags;

/// Write the method's table with its cells blank, for a student to fill in
#[derive(Args)]
#[command(after_help = "Examples:
  showwork worksheet problem.toml -o sheet.xlsx
  showwork worksheet problem.toml -o sheet.html --ask no-control
  showwork worksheet problem.toml -o key.pdf --filled")]
pub struct Worksheet {
    /// A problem file, or a method, and then any KEY=VALUE settings
    #[arg(required = true, value_name = "PROBLEM")]
    words: Vec<String>,
    /// Fill in the correct values
    #[arg(long)]
    filled: bool,
    /// What the student must fill in [default: the problem's marking.ask, or else table]
    #[arg(long, value_parser = Asked::WORDS)]
    ask: Option<String>,
    #[command(flatten)]
    problem_flags: ProblemFlags,
}

impl Worksheet {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let marker = Marker::new(&self.problem_flags.one_task(&self.words)?)?;
        let (worksheet, style) =
            (marker.worksheet(self.ask.as_deref().and_then(Asked::named))?, options.style());
        match options.format() {
            FileFormat::Csv => {
                options.write(&renderer.worksheet_csv(&worksheet, self.filled, &style)?)
            }
            FileFormat::Xlsx => {
                options.write_binary(&renderer.worksheet_xlsx(&worksheet, self.filled, &style)?)
            }
            _ => options
                .write_document(renderer, &renderer.worksheet(&worksheet, self.filled, &style)?),
        }
    }
}
