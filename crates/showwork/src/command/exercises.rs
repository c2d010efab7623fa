//! `showwork exercises`.

use clap::Args;
use serde_json::json;
use showwork_exercises::{Named, assignment, assignments, problem, problems};
use showwork_input::{Sections, excerpt};
use showwork_render::{Item, Renderer, Tone};
use showwork_trace::{Phrase, PhraseArg, Text, phrase};

use super::CommandResult;
use super::options::{FileFormat, Options};

/// List the built-in problems and assignments, or print the file of one
#[derive(Args)]
#[command(after_help = "Examples:
  showwork exercises
  showwork solve faddeev-table-ii-1
  showwork exercises faddeev-exact-methods -o homework.toml")]
pub struct Exercises {
    /// The exercise to print
    name: Option<String>,
}

/// Those that have a title. The rest are the methods' examples, which `methods` lists.
fn titled(files: impl Iterator<Item = Named>) -> Vec<(PhraseArg, PhraseArg)> {
    let entry = |(name, text): Named| {
        let (_, title) =
            Sections::from_toml(text).ok()?.head.into_iter().find(|(key, _)| key == "title")?;
        Some((phrase!("page.code", text = Text(name)).into(), Text(title).into()))
    };
    files.filter_map(entry).collect()
}

impl Exercises {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        if let Some(name) = self.name {
            let text = problem(&name).or_else(|| assignment(&name));
            return options.write(
                text.ok_or_else(|| phrase!("assign.no-exercise", name = excerpt(&name)))?
                    .as_bytes(),
            );
        }
        if options.format() == FileFormat::Json {
            let names = |files: &mut dyn Iterator<Item = Named>| {
                files.map(|(name, _)| name).collect::<Vec<&str>>()
            };
            let list = json!({"problems": names(&mut problems()), "assignments": names(&mut assignments())});
            return options.write_json(serde_json::to_string_pretty(&list));
        }
        let section = |title: Phrase, entries: Vec<(PhraseArg, PhraseArg)>| {
            Item::Section(title, vec![Item::Definitions(entries)])
        };
        let items = [
            section(phrase!("reference.problems"), titled(problems())),
            section(phrase!("reference.assignments"), titled(assignments())),
            Item::Paragraph(Tone::Aside, phrase!("reference.using-exercises")),
        ];
        options.write_document(
            renderer,
            &renderer.outline(&phrase!("reference.exercises").into(), &items, 1)?,
        )
    }
}
