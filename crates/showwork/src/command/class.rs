//! What the commands for a whole class share.

use std::path::Path;

use indicatif::ProgressBar;
use showwork_course::{Assignment, Class, Fault, JobContext};
use showwork_generate::RECIPES;
use showwork_input::Files;
use showwork_render::Renderer;
use showwork_trace::{Phrase, phrase};

use super::options::Options;

/// An existing class keeps its version of the recipes, so that its variants do not change.
pub fn read_assignment(path: &Path, class: Option<&Class>) -> Result<Assignment, Phrase> {
    let recipes = class.map_or(RECIPES, |class: &Class| class.recipes);
    match path.to_str().and_then(showwork_exercises::assignment).filter(|_| !path.is_file()) {
        Some(text) => Assignment::from_toml(text, &Files::Forbidden, recipes),
        None => Assignment::from_file(path, recipes),
    }
}

impl Options {
    pub fn destination(&self) -> Result<&Path, Phrase> {
        self.output.as_deref().ok_or_else(|| phrase!("command.no-output"))
    }

    /// Runs a long job, with a progress bar if there is a terminal.
    pub fn with_progress<T>(
        &self,
        renderer: &Renderer,
        job: impl FnOnce(JobContext) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        const INTERRUPTED: i32 = 130;
        // Without the handler an interrupt still ends the job, but leaves its temporary folder behind.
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
        let outcome = job(JobContext { renderer, style: &self.style(), progress: &progress });
        bar.finish_and_clear();
        outcome
    }
}
