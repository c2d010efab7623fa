//! `showwork assign`, `grade`, `export` and `autograde`.

use std::path::{Path, PathBuf};

use clap::Args;
use indicatif::ProgressBar;
use showwork_course::export::{self, gradescope, prairielearn};
use showwork_course::{Assignment, Class, Fault, Office, assign, grade};
use showwork_input::Files;
use showwork_render::{Document, Renderer};
use showwork_trace::{Phrase, phrase};

use super::options::{FileFormat, Page};
use super::{Done, tell};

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
    /// Replace variants that the folder holds already
    #[arg(long)]
    replace: bool,
}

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
}

/// Write an assignment for Moodle, Canvas, Gradescope or PrairieLearn
#[derive(Args)]
#[command(after_help = "Examples:
  showwork export homework.toml --to moodle -o questions.xml
  showwork export homework.toml --to gradescope --class homework -o autograder.zip")]
pub struct Export {
    /// An assignment file, or the name of a built-in one
    assignment: PathBuf,
    /// The system; Canvas takes qti
    #[arg(long, value_name = "TARGET", value_parser = export::TARGETS)]
    to: String,
    /// The size of each pool of variants
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u16).range(1..=1000))]
    variants: u16,
    /// For Gradescope: the folder that `assign` made, whose keys it is to use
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

fn read_assignment(path: &Path) -> Result<Assignment, Phrase> {
    match path.to_str().and_then(showwork_exercises::assignment).filter(|_| !path.is_file()) {
        Some(text) => Assignment::from_toml(text, &Files::Forbidden),
        None => Assignment::from_file(path),
    }
}

impl Page {
    fn destination(&self) -> Result<&Path, Phrase> {
        self.output.as_deref().ok_or_else(|| phrase!("command.no-output"))
    }

    /// Runs a long job under a bar, which only a terminal is shown.
    fn with_progress<T>(
        &self,
        renderer: &Renderer,
        job: impl FnOnce(Office) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        const INTERRUPTED: i32 = 130;
        // Without the handler an interrupt still ends the job, but leaves its hidden draft behind.
        _ = ctrlc::set_handler(|| {
            if !showwork_course::files::interrupt() {
                std::process::exit(INTERRUPTED);
            }
        });
        let bar = ProgressBar::new(1);
        let progress = |all: usize| {
            bar.set_length(all as u64);
            bar.inc(1);
        };
        let outcome = job(Office { renderer, style: &self.style(), progress: &progress });
        bar.finish_and_clear();
        outcome
    }
}

impl Assign {
    pub fn run(self, page: &Page, renderer: &Renderer) -> Done {
        let ending = match page.chosen_format() {
            Some(FileFormat::Pdf) => Some("pdf"),
            Some(FileFormat::Latex) => Some("tex"),
            _ => None,
        };
        let printer =
            |document: &Document| Ok((ending.unwrap_or_default(), page.set(renderer, document)?));
        let request = assign::Request {
            folder: page.destination()?,
            assignment: &read_assignment(&self.assignment)?,
            roster: &self.roster,
            replace: self.replace,
            printer: ending.map(|_| &printer as &assign::Printer),
        };
        let remarks =
            page.with_progress(renderer, |office: Office| assign::assign(&request, office))?;
        remarks.iter().for_each(|remark: &Phrase| tell(renderer, remark));
        Ok(())
    }
}

impl Grade {
    pub fn run(self, page: &Page) -> Done {
        let (folder, class) = (page.destination()?, Class::open(&self.class)?);
        let renderer = page.renderer(&class.language);
        let request = grade::Request {
            class: &class,
            submissions: &self.submissions,
            gradebook: self.gradebook.as_deref(),
            folder,
        };
        tell(
            &renderer,
            &page.with_progress(&renderer, |office: Office| grade::grade(&request, office))?,
        );
        Ok(())
    }
}

impl Export {
    pub fn run(self, page: &Page, renderer: &Renderer) -> Done {
        let class = self.class.as_deref().map(Class::open).transpose()?;
        let request = export::Request {
            path: page.destination()?,
            assignment: &read_assignment(&self.assignment)?,
            target: &self.to,
            variants: self.variants.into(),
            class: class.as_ref(),
            binary: self.binary.as_deref(),
        };
        tell(
            renderer,
            &page.with_progress(renderer, |office: Office| export::export(&request, office))?,
        );
        Ok(())
    }
}

impl Autograde {
    pub fn run(self, page: &Page, renderer: &Renderer) -> Done {
        let run = if self.service == "gradescope" { gradescope::run } else { prairielearn::run };
        Ok(page.with_progress(renderer, |office: Office| run(&self.root, office))?)
    }
}
