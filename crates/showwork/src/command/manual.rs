//! `showwork completions` and `showwork man`.

use clap::Args;
use clap_complete::Shell;
use showwork_course::files::cannot_write;

use super::options::Options;
use super::{CommandResult, help};

/// Print the completions for a shell
#[derive(Args)]
#[command(after_help = "Example:
  showwork completions bash -o ~/.local/share/bash-completion/completions/showwork")]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self, options: &Options) -> CommandResult {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut help::command(), "showwork", &mut script);
        options.write(&script)
    }
}

/// Print the manual page
#[derive(Args)]
#[command(after_help = "Examples:
  showwork man | man -l -
  showwork man solve -o ~/.local/share/man/man1/showwork-solve.1")]
pub struct Man {
    /// Print this command's page instead of the main one
    command: Option<String>,
}

impl Man {
    pub fn run(self, options: &Options) -> CommandResult {
        let (mut whole, mut roff) = (help::command(), Vec::new());
        whole.build();
        let command = self
            .command
            .and_then(|name: String| whole.find_subcommand(name).cloned())
            .unwrap_or(whole);
        clap_mangen::Man::new(command)
            .render(&mut roff)
            .map_err(|error| cannot_write("-".as_ref(), error))?;
        options.write(&roff)
    }
}
