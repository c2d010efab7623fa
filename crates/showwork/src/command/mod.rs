//! The subcommands, and what they share: options, output and the exit status.

mod assign;
mod check;
mod class;
mod compare;
mod exercises;
mod export;
mod export_templates;
mod generate;
mod grade;
mod manual;
mod methods;
mod options;
mod output;
mod pdf;
mod practice;
mod problems;
mod serve;
mod solve;
mod worksheet;

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use clap::{Arg, CommandFactory, Parser, Subcommand};
use options::Page;
use showwork_course::Fault;
use showwork_render::Renderer;
use showwork_trace::{Phrase, phrase};

/// Numerical linear algebra, step by step: worked solutions, worksheets and marks.
#[derive(Parser)]
#[command(name = "showwork", version, max_term_width = 100)]
#[command(after_help = "Examples:
  showwork solve gauss \"2x + y = 5\" \"4x + 5y = 13\"
  showwork serve
  showwork assign homework.toml --roster class.csv -o homework
  showwork grade homework answers.zip -o marks")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    page: Page,
    /// Multiply the limits on files, arrays, digits, iterations and cells
    #[arg(long, global = true, value_name = "FACTOR", default_value_t = 1, hide_default_value = true, help_heading = "Options", value_parser = clap::value_parser!(u16).range(1..))]
    raise_limits: u16,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Solve),
    Compare(compare::Compare),
    Methods(methods::Methods),
    Exercises(exercises::Exercises),
    Serve(serve::Serve),
    Practice(practice::Practice),
    Worksheet(worksheet::Worksheet),
    Check(check::Check),
    Generate(generate::Generate),
    Assign(assign::Assign),
    Grade(grade::Grade),
    Export(export::Export),
    Autograde(export::Autograde),
    Templates(export_templates::ExportTemplates),
    Completions(manual::Completions),
    Man(manual::Man),
}

/// Why a command ends with a status other than 0.
pub enum Failure {
    Fault(Fault),
    /// The method broke down. Its steps have been written.
    Breakdown(Phrase),
}

impl<F: Into<Fault>> From<F> for Failure {
    fn from(fault: F) -> Self {
        Self::Fault(fault.into())
    }
}

type Done = Result<(), Failure>;

pub fn main() -> ExitCode {
    let Arguments { command, page, raise_limits } = Arguments::parse_from(words());
    showwork_number::raise_limits(raise_limits.into());
    let renderer = page.renderer("en");
    let done = page.validate().and_then(|()| match command {
        Command::Solve(solve) => solve.run(&page, &renderer),
        Command::Compare(compare) => compare.run(&page, &renderer),
        Command::Methods(methods) => methods.run(&page, &renderer),
        Command::Exercises(exercises) => exercises.run(&page, &renderer),
        Command::Serve(serve) => serve.run(&page, &renderer),
        Command::Practice(practice) => practice.run(&page, &renderer),
        Command::Worksheet(worksheet) => worksheet.run(&page, &renderer),
        Command::Check(check) => check.run(&page, &renderer),
        Command::Generate(generate) => generate.run(&page, &renderer),
        Command::Assign(assign) => assign.run(&page, &renderer),
        Command::Grade(grade) => grade.run(&page),
        Command::Export(export) => export.run(&page, &renderer),
        Command::Autograde(autograde) => autograde.run(&page, &renderer),
        Command::Completions(completions) => completions.run(&page),
        Command::Man(man) => man.run(&page),
        Command::Templates(export) => export.run(&renderer),
    });
    let (status, message) = match done {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Fault(Fault::Io(cause))) => (1, phrase!("command.error", cause)),
        Err(Failure::Fault(Fault::Input(cause))) => (2, phrase!("command.error", cause)),
        Err(Failure::Breakdown(cause)) => (3, phrase!("command.breakdown", cause)),
    };
    tell(&renderer, &message);
    ExitCode::from(status)
}

/// The command line, with a space before an equation such as `-x + 4z = 11`, so that it is no flag.
fn words() -> Vec<OsString> {
    let mut words: Vec<OsString> = std::env::args_os().collect();
    for at in 1..words.len() {
        let Some(word) = words[at].to_str().filter(|word: &&str| is_equation(word)) else {
            continue;
        };
        let takes_it = |flag: &Arg| {
            flag.is_allow_hyphen_values_set()
                && flag.get_long().is_some_and(|name: &str| words[at - 1] == *format!("--{name}"))
        };
        if !Arguments::command()
            .get_subcommands()
            .flat_map(clap::Command::get_arguments)
            .any(takes_it)
        {
            words[at] = format!(" {word}").into();
        }
    }
    words
}

/// Whether `word` is an equation whose first term is negative, and not `--flag=…` or `-o=FILE`.
fn is_equation(word: &str) -> bool {
    let names_output =
        word.strip_prefix("-o").is_some_and(|file: &str| !file.starts_with([' ', '+', '-']));
    word.starts_with('-') && word.contains('=') && !word.starts_with("--") && !names_output
}

/// Says something on standard error. If that is closed there is nobody to tell.
fn tell(renderer: &Renderer, message: &Phrase) {
    _ = writeln!(std::io::stderr(), "{}", renderer.say(message));
}
