//! Writing what a command has made.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;

use showwork_course::Fault;
use showwork_course::files::{cannot_write, write_file};
use showwork_render::{Document, Format, Renderer};
use showwork_trace::{Text, phrase};

use super::options::{FileFormat, Options};
use super::{CommandResult, pdf};

impl Options {
    /// The document in the format that is asked for.
    pub fn render(&self, renderer: &Renderer, document: &Document) -> Result<Vec<u8>, Fault> {
        let format = match self.format() {
            FileFormat::Text => Format::Text,
            FileFormat::Html => Format::Html,
            FileFormat::Markdown => Format::Markdown,
            FileFormat::Latex if self.fragment => Format::LatexFragment,
            FileFormat::Latex => Format::Latex,
            FileFormat::Pdf => {
                return pdf::compile(
                    &renderer.render(document, Format::Latex)?,
                    self.engine.as_deref(),
                );
            }
            other => {
                let format = Text(format!("{other:?}").to_lowercase());
                return Err(phrase!("command.wrong-format", format).into());
            }
        };
        Ok(renderer.render(document, format)?.into_bytes())
    }

    pub fn write_document(&self, renderer: &Renderer, document: &Document) -> CommandResult {
        let bytes = self.render(renderer, document)?;
        if self.format() == FileFormat::Pdf {
            self.write_binary(&bytes)
        } else {
            self.write(&bytes)
        }
    }

    pub fn write_json(&self, json: serde_json::Result<String>) -> CommandResult {
        let json =
            json.map_err(|error| Fault::Io(phrase!("command.no-json", error = Text(error))))?;
        self.write((json + "\n").as_bytes())
    }

    pub fn write_binary(&self, bytes: &[u8]) -> CommandResult {
        if self.output.is_none() && io::stdout().is_terminal() {
            return Err(phrase!("command.binary-to-terminal").into());
        }
        self.write(bytes)
    }

    pub fn write(&self, bytes: &[u8]) -> CommandResult {
        match self.output.as_deref().filter(|path| *path != Path::new("-")) {
            Some(path) => Ok(write_file(path, bytes)?),
            None => self.print(bytes),
        }
    }

    pub fn print(&self, bytes: &[u8]) -> CommandResult {
        match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
            // A broken pipe is no error: the reader, such as `head`, has closed it.
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(cannot_write(Path::new("-"), error).into())
            }
            _ => Ok(()),
        }
    }
}
