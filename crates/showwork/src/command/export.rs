//! `showwork export`, and the `autograde` that its autograders run.

use std::path::PathBuf;

use clap::Args;
use showwork_course::export::{self, gradescope, prairielearn};
use showwork_course::{Class, JobContext};
use showwork_render::Renderer;
use showwork_trace::Phrase;

use super::class::read_assignment;
use super::options::Options;
use super::{CommandResult, tell};

/// Write an assignment for Moodle, Canvas, Gradescope or PrairieLearn
#[derive(Args)]
#[command(after_help = "Examples:
  showwork export homework.toml --to moodle -o questions.xml
  showwork export homework.toml --to gradescope --class homework -o autograder.zip")]
pub struct Export {
    /// An assignment file, or the name of a built-in one
    assignment: PathBuf,
    /// The learning system; for Canvas, choose qti
    #[arg(long, value_name = "TARGET", value_parser = export::TARGETS)]
    to: String,
    /// How many variants of each problem to write
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u16).range(1..=1000))]
    variants: u16,
    /// For Gradescope: mark against the keys in this folder, which `assign` made
    #[arg(long, value_name = "DIR")]
    class: Option<PathBuf>,
    /// For an autograder: a static showwork for x86-64 Linux [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
}

/// What an exported autograder runs
#[derive(Args)]
#[command(hide = true)]
pub struct Autograde {
    #[arg(value_parser = ["gradescope", "prairielearn"])]
    service: String,
    root: PathBuf,
}

impl Export {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let class = self.class.as_deref().map(Class::open).transpose()?;
        let request = export::Request {
            path: options.destination()?,
            assignment: &read_assignment(&self.assignment, class.as_ref())?,
            target: &self.to,
            variants: self.variants.into(),
            class: class.as_ref(),
            binary: self.binary.as_deref(),
        };
        let remarks =
            options.with_progress(renderer, |job: JobContext| export::export(&request, job))?;
        remarks.iter().for_each(|remark: &Phrase| tell(renderer, remark));
        Ok(())
    }
}

impl Autograde {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let run = if self.service == "gradescope" { gradescope::run } else { prairielearn::run };
        Ok(options.with_progress(renderer, |job: JobContext| run(&self.root, job))?)
    }
}
