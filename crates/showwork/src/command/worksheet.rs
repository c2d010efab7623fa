//! `showwork worksheet`.

use clap::Args;
use showwork_grade::Marker;
use showwork_input::Asked;
use showwork_render::Renderer;

use super::Done;
use super::options::{FileFormat, Page};
use super::problems::Amendments;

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
    /// Write the key into it
    #[arg(long)]
    filled: bool,
    /// What is asked [default: as the problem's [marking] says, else table]
    #[arg(long, value_parser = Asked::WORDS)]
    ask: Option<String>,
    #[command(flatten)]
    amendments: Amendments,
}

impl Worksheet {
    pub fn run(self, page: &Page, renderer: &Renderer) -> Done {
        let marker = Marker::new(&self.amendments.one_task(&self.words)?)?;
        let (worksheet, style) =
            (marker.worksheet(self.ask.as_deref().and_then(Asked::named))?, page.style());
        match page.format() {
            FileFormat::Csv => {
                page.write(&renderer.worksheet_csv(&worksheet, self.filled, &style)?)
            }
            FileFormat::Xlsx => {
                page.write_binary(&renderer.worksheet_xlsx(&worksheet, self.filled, &style)?)
            }
            _ => {
                page.write_document(renderer, &renderer.worksheet(&worksheet, self.filled, &style)?)
            }
        }
    }
}
