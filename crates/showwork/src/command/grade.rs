//! `showwork grade`.

use std::path::PathBuf;

use clap::Args;
use showwork_course::{Class, JobContext, grade};
use showwork_trace::Phrase;

use super::options::Options;
use super::{CommandResult, tell};

/// Mark a class, and write its gradebook, feedback pages and summary
#[derive(Args)]
#[command(after_help = "Examples:
  showwork grade homework answers -o marks
  showwork grade homework download.zip --gradebook moodle-grades.csv -o marks")]
pub struct Grade {
    /// The folder that `assign` made
    #[arg(value_name = "DIR")]
    class: PathBuf,
    /// A folder, or the zip that Moodle or Canvas gives
    submissions: PathBuf,
    /// Moodle's grading worksheet or Canvas's gradebook, to fill in [default: the roster, if it was one]
    #[arg(long, value_name = "FILE")]
    gradebook: Option<PathBuf>,
    /// The gradebook's column to fill [default: Moodle's grades; in Canvas, the assignment's title]
    #[arg(long, value_name = "HEADING")]
    column: Option<String>,
}

impl Grade {
    pub fn run(self, options: &Options) -> CommandResult {
        let (folder, class) = (options.destination()?, Class::open(&self.class)?);
        let renderer = options.renderer(&class.language);
        let request = grade::Request {
            class: &class,
            submissions: &self.submissions,
            gradebook: self.gradebook.as_deref(),
            column: self.column.as_deref(),
            folder,
        };
        let remarks =
            options.with_progress(&renderer, |job: JobContext| grade::grade(&request, job))?;
        remarks.iter().for_each(|remark: &Phrase| tell(&renderer, remark));
        Ok(())
    }
}
