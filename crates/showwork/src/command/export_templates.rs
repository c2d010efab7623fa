//! `showwork templates`.

use std::path::PathBuf;

use clap::Args;
use showwork_render::Renderer;
use showwork_trace::{Count, Text, phrase};

use super::{CommandResult, tell};
use showwork_course::files::{cannot_write, write_file};

/// Write out the built-in templates and wording, to change and use with --templates
#[derive(Args)]
pub struct ExportTemplates {
    /// The folder to write; files already in it are kept
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl ExportTemplates {
    pub fn run(self, renderer: &Renderer) -> CommandResult {
        let files =
            showwork_templates::files().map(|(path, bytes)| (self.folder.join(path), bytes));
        let (kept, new): (Vec<_>, Vec<_>) = files.partition(|(path, _)| path.exists());
        for (path, bytes) in &new {
            path.parent().into_iter().try_for_each(|folder| {
                std::fs::create_dir_all(folder).map_err(|error| cannot_write(folder, error))
            })?;
            write_file(path, bytes)?;
        }
        tell(
            renderer,
            &phrase!(
                "command.templates-written",
                new = Count(new.len()),
                kept = Count(kept.len()),
                path = Text(self.folder.display())
            ),
        );
        Ok(())
    }
}
