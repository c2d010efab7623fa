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
mod help;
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

use clap::{Arg, CommandFactory, FromArgMatches, Parser, Subcommand};
use options::Options;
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
    options: Options,
    /// Allow FACTOR times larger files and arrays, and more digits, iterations and cells
    #[arg(long, global = true, value_name = "FACTOR", default_value_t = 1, hide_default_value = true, help_heading = "Limits", value_parser = clap::value_parser!(u16).range(1..))]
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

type CommandResult = Result<(), Failure>;

pub fn main() -> ExitCode {
    let matches = help::command().get_matches_from(words());
    let Arguments { command, options, raise_limits } =
        Arguments::from_arg_matches(&matches).unwrap_or_else(|error: clap::Error| error.exit());
    showwork_number::raise_limits(raise_limits.into());
    let renderer = options.renderer("en");
    let done = options.validate().and_then(|()| match command {
        Command::Solve(solve) => solve.run(&options, &renderer),
        Command::Compare(compare) => compare.run(&options, &renderer),
        Command::Methods(methods) => methods.run(&options, &renderer),
        Command::Exercises(exercises) => exercises.run(&options, &renderer),
        Command::Serve(serve) => serve.run(&options, &renderer),
        Command::Practice(practice) => practice.run(&options, &renderer),
        Command::Worksheet(worksheet) => worksheet.run(&options, &renderer),
        Command::Check(check) => check.run(&options, &renderer),
        Command::Generate(generate) => generate.run(&options, &renderer),
        Command::Assign(assign) => assign.run(&options, &renderer),
        Command::Grade(grade) => grade.run(&options),
        Command::Export(export) => export.run(&options, &renderer),
        Command::Autograde(autograde) => autograde.run(&options, &renderer),
        Command::Completions(completions) => completions.run(&options),
        Command::Man(man) => man.run(&options),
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

/// The command line. An equation such as `-x + 4z = 11` gets a leading space, or clap would read it
/// as a flag.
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

/// Prints to standard error. A failure is ignored, since there is nowhere left to report it.
fn tell(renderer: &Renderer, message: &Phrase) {
    _ = writeln!(std::io::stderr(), "{}", renderer.say(message));
}
