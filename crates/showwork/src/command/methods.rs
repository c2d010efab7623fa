//! `showwork methods`.

use clap::Args;
use serde_json::{Value, json};
use showwork_input::{Files, Task};
use showwork_methods::{FAMILIES, Kind, Method, Parameter};
use showwork_render::Renderer;
use showwork_trace::{Phrase, Text, phrase};

use super::CommandResult;
use super::options::{FileFormat, Options};

/// List the methods, or explain one with its inputs and an example
#[derive(Args)]
pub struct Methods {
    /// The method to explain
    method: Option<String>,
}

impl Methods {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let wanted = self.method.as_deref().map(showwork_methods::find).transpose()?;
        if options.format() == FileFormat::Json {
            let all = FAMILIES
                .iter()
                .flat_map(|family| family.methods.iter().map(|method| (family.id, method)));
            let listed =
                all.filter(|(_, method)| wanted.is_none_or(|wanted| wanted.id == method.id));
            let list: Vec<Value> =
                listed.map(|(family, method)| describe(renderer, family, method)).collect();
            return options.write_json(serde_json::to_string_pretty(&list));
        }
        let Some(method) = wanted else {
            return options.write_document(renderer, &renderer.list_of_methods()?);
        };
        let example = showwork_exercises::problem(method.id)
            .ok_or_else(|| phrase!("command.no-example", id = Text(method.id)))?;
        let trace = Task::from_toml(example, &[], &Files::Forbidden)?.problem.solve()?;
        options.write_document(
            renderer,
            &renderer.reference(method, example, &trace, &options.style())?,
        )
    }
}

fn describe(renderer: &Renderer, family: &str, method: &Method) -> Value {
    let input = |parameter: &Parameter| match parameter.kind {
        Kind::Choice(words) => json!({"key": parameter.key, "required": false, "words": words}),
        _ => {
            json!({"key": parameter.key, "required": parameter.required && parameter.conditions.is_empty()})
        }
    };
    json!({
        "id": method.id,
        "family": family,
        "aliases": method.aliases,
        "name": renderer.say(&Phrase::new(format!("{}.name", method.id))),
        "inputs": method.parameters.iter().map(input).collect::<Vec<Value>>(),
    })
}
