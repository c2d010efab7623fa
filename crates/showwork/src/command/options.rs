//! The flags that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use showwork_render::{Detail, Language, Notation, Renderer, Style};
use showwork_trace::{Text, phrase};

use super::CommandResult;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Options {
    /// Write to this file instead of the terminal
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The output format [default: from the output file's extension, or else text]
    #[arg(long, global = true)]
    format: Option<FileFormat>,
    /// The language [default: en]
    #[arg(long, global = true, value_parser = Language::ALL.map(Language::code))]
    lang: Option<String>,
    /// Write LaTeX without a preamble, for \input
    #[arg(long, global = true)]
    pub fragment: bool,
    /// The TeX engine that makes a PDF [default: the first one installed]
    #[arg(long, global = true, value_parser = super::pdf::ENGINES)]
    pub engine: Option<String>,
    /// A folder of templates and wording that replace the built-in ones
    #[arg(long, global = true, value_name = "DIR")]
    pub templates: Option<PathBuf>,
    /// How much of a solution to show
    #[arg(long, global = true, default_value = "full")]
    detail: DetailFlag,
    /// Show fractions or decimals; the arithmetic stays the same
    #[arg(long, global = true, default_value = "auto")]
    numbers: Numbers,
    /// Show long numbers to N significant digits [default: 6]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u32).range(3..=30))]
    shown_digits: Option<u32>,
    /// Count rows from 0 or from 1 [default: as the method's source book does]
    #[arg(long, global = true, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    index_base: Option<u8>,
    /// After each table of numbers, show the same table in symbols
    #[arg(long, global = true)]
    symbols: bool,
    /// Show every step and row of a long solution
    #[arg(long, global = true)]
    unabridged: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum FileFormat {
    #[value(alias = "txt")]
    Text,
    #[value(alias = "htm")]
    Html,
    #[value(alias = "tex")]
    Latex,
    Pdf,
    #[value(alias = "md")]
    Markdown,
    Json,
    Csv,
    Xlsx,
}

#[derive(Clone, Copy, ValueEnum)]
enum DetailFlag {
    Full,
    Table,
    Answer,
}

#[derive(Clone, Copy, ValueEnum)]
enum Numbers {
    Auto,
    Fractions,
    Decimals,
}

impl Options {
    pub fn validate(&self) -> CommandResult {
        match &self.templates {
            Some(folder) if !folder.is_dir() => {
                Err(phrase!("command.no-templates", path = Text(folder.display())).into())
            }
            _ => Ok(()),
        }
    }

    /// In the language asked for, or else in the one whose code is `default_code`.
    pub fn renderer(&self, default_code: &str) -> Renderer {
        Renderer::new(
            Language::of_code(self.lang.as_deref().unwrap_or(default_code)),
            self.templates.as_deref(),
        )
    }

    pub fn chosen_format(&self) -> Option<FileFormat> {
        self.format
    }

    pub fn format(&self) -> FileFormat {
        let by_ending =
            || FileFormat::from_str(self.output.as_ref()?.extension()?.to_str()?, true).ok();
        self.format.or_else(by_ending).unwrap_or(FileFormat::Text)
    }

    pub fn style(&self) -> Style {
        Style {
            detail: match self.detail {
                DetailFlag::Full => Detail::Full,
                DetailFlag::Table => Detail::Table,
                DetailFlag::Answer => Detail::Answer,
            },
            notation: match self.numbers {
                Numbers::Auto => Notation::Auto,
                Numbers::Fractions => Notation::Fractions,
                Numbers::Decimals => Notation::Decimals,
            },
            shown_digits: self.shown_digits,
            index_base: self.index_base.map(usize::from),
            symbols: self.symbols,
            unabridged: self.unabridged,
        }
    }
}
