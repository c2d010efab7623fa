//! `showwork assign`.

use std::path::PathBuf;

use clap::Args;
use showwork_course::{Class, JobContext, assign};
use showwork_render::{Document, Renderer};
use showwork_trace::Phrase;

use super::class::read_assignment;
use super::options::{FileFormat, Options};
use super::{CommandResult, tell};

/// Give every student a variant, with worksheets and keys
#[derive(Args)]
#[command(after_help = "Examples:
  showwork assign homework.toml --roster class.csv -o homework
  showwork assign homework.toml --roster moodle-grades.csv -o homework --lang ru --format pdf")]
pub struct Assign {
    /// An assignment file, or the name of a built-in one
    assignment: PathBuf,
    /// CSV or xlsx with the columns id and name, or Moodle's or Canvas's own export
    #[arg(long, value_name = "FILE")]
    roster: PathBuf,
    /// Replace the variants that are already in the folder
    #[arg(long)]
    replace: bool,
}

impl Assign {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let ending = match options.chosen_format() {
            Some(FileFormat::Pdf) => Some("pdf"),
            Some(FileFormat::Latex) => Some("tex"),
            _ => None,
        };
        let printer = |document: &Document| {
            Ok((ending.unwrap_or_default(), options.render(renderer, document)?))
        };
        let folder = options.destination()?;
        let earlier = Class::held_in(folder)?;
        let request = assign::Request {
            folder,
            earlier: earlier.as_ref(),
            assignment: &read_assignment(&self.assignment, earlier.as_ref())?,
            roster: &self.roster,
            replace: self.replace,
            printer: ending.map(|_| &printer as &assign::Printer),
        };
        let remarks =
            options.with_progress(renderer, |job: JobContext| assign::assign(&request, job))?;
        remarks.iter().for_each(|remark: &Phrase| tell(renderer, remark));
        Ok(())
    }
}
