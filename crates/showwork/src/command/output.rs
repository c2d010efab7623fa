//! Writing what a command has made. A file is written whole or not at all.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use showwork_render::{Document, Format, Renderer};
use showwork_trace::{Text, phrase};

use super::options::{FileFormat, Page};
use super::{Done, Failure, pdf};

impl Page {
    pub fn write_document(&self, renderer: &Renderer, document: &Document) -> Done {
        let format = match self.format() {
            FileFormat::Text => Format::Text,
            FileFormat::Html => Format::Html,
            FileFormat::Markdown => Format::Markdown,
            FileFormat::Latex if self.fragment => Format::LatexFragment,
            FileFormat::Latex => Format::Latex,
            FileFormat::Pdf => {
                return self.write_binary(&pdf::compile(
                    &renderer.render(document, Format::Latex)?,
                    self.engine.as_deref(),
                )?);
            }
            other => {
                return Err(phrase!(
                    "command.wrong-format",
                    format = Text(format!("{other:?}").to_lowercase())
                )
                .into());
            }
        };
        self.write(renderer.render(document, format)?.as_bytes())
    }

    pub fn write_json(&self, json: serde_json::Result<String>) -> Done {
        let json = json.map_err(|error| {
            Failure::Surroundings(phrase!("command.no-json", error = Text(error)))
        })?;
        self.write((json + "\n").as_bytes())
    }

    pub fn write_binary(&self, bytes: &[u8]) -> Done {
        if self.output.is_none() && io::stdout().is_terminal() {
            return Err(phrase!("command.binary-to-terminal").into());
        }
        self.write(bytes)
    }

    pub fn write(&self, bytes: &[u8]) -> Done {
        match self.output.as_deref().filter(|path| *path != Path::new("-")) {
            Some(path) => write_file(path, bytes),
            None => match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
                // The reader, such as `head`, has had enough.
                Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                    Err(cannot_write(Path::new("-"), error))
                }
                _ => Ok(()),
            },
        }
    }
}

pub fn cannot_write(path: &Path, error: io::Error) -> Failure {
    Failure::Surroundings(phrase!(
        "command.cannot-write",
        path = Text(path.display()),
        error = Text(error.kind())
    ))
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Done {
    let write = || {
        // A link is followed, and a device or a pipe is written to, not replaced.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return std::fs::write(path, bytes);
        }
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new()
            .prefix(".showwork")
            .make_in(folder, |path| std::fs::File::create_new(path))?;
        draft.write_all(bytes)?;
        existing
            .into_iter()
            .try_for_each(|existing| draft.as_file().set_permissions(existing.permissions()))?;
        draft.persist(path).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|error| cannot_write(path, error))
}
