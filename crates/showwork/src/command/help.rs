//! Which of the shared flags each command's help lists. Every command accepts them all.

use clap::{Arg, Command, CommandFactory};

use super::Arguments;

/// Flags by their long names.
type Flags = &'static [&'static str];

const OUTPUT: Flags = &["output"];
const FORMAT: Flags = &["format", "fragment", "engine"];
const LANGUAGE: Flags = &["lang"];
const TEMPLATES: Flags = &["templates"];
const NUMBERS: Flags = &["numbers", "shown-digits"];
const INDICES: Flags = &["index-base"];
const SOLUTION: Flags = &["detail", "symbols", "unabridged"];
const LIMITS: Flags = &["raise-limits"];

fn is_listed(command: &str, flag: &str) -> bool {
    let groups: &[Flags] = match command {
        "methods" => &[OUTPUT, FORMAT, LANGUAGE, TEMPLATES, NUMBERS, INDICES, SOLUTION],
        "compare" | "worksheet" | "check" => {
            &[OUTPUT, FORMAT, LANGUAGE, TEMPLATES, NUMBERS, INDICES, LIMITS]
        }
        "exercises" => &[OUTPUT, FORMAT, LANGUAGE, TEMPLATES],
        "serve" => &[LANGUAGE, LIMITS],
        "practice" => &[LANGUAGE, TEMPLATES, NUMBERS, INDICES, LIMITS],
        "generate" => &[OUTPUT, LANGUAGE, LIMITS],
        "grade" => &[OUTPUT, LANGUAGE, TEMPLATES, NUMBERS, LIMITS],
        "export" => &[OUTPUT, LANGUAGE, TEMPLATES, NUMBERS, INDICES, SOLUTION, LIMITS],
        "templates" => &[LANGUAGE],
        "completions" | "man" => &[OUTPUT],
        _ => return true,
    };
    groups.concat().contains(&flag)
}

/// A shared flag as the help of `command` shows it.
fn adapted(flag: &Arg, command: &str) -> Arg {
    let name = flag.get_long().unwrap_or_default();
    let flag = flag.clone().hide(!is_listed(command, name));
    match (command, name) {
        ("assign" | "grade", "output") => flag.value_name("DIR").help("The folder to write"),
        ("export", "output") => flag.value_name("PATH").help("The file or folder to write"),
        ("assign", "format") => {
            flag.hide_possible_values(true).help("Also write pages to print, as pdf or latex")
        }
        ("grade", "lang") => flag.help("The language [default: the one that `assign` used]"),
        _ => flag,
    }
}

/// The definition of the command line, for parsing, help, completions and manual pages.
pub fn command() -> Command {
    let root = Arguments::command();
    let shared: Vec<Arg> =
        root.get_arguments().filter(|flag: &&Arg| flag.is_global_set()).cloned().collect();
    // clap copies a global flag only into a subcommand that has no flag with the same id.
    root.mut_subcommands(|command: Command| {
        let name = command.get_name().to_owned();
        command.args(shared.iter().map(|flag: &Arg| adapted(flag, &name)))
    })
}
