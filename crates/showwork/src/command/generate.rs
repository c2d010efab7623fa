//! `showwork generate`.

use clap::Args;
use showwork_generate::{Generator, VariantRequest};
use showwork_input::Settings;
use showwork_render::Renderer;
use showwork_trace::{Phrase, Text, phrase};

use super::CommandResult;
use super::options::Options;
use super::problems::{Rounding, setting};

/// Print a new problem file whose numbers stay simple at every step
#[derive(Args)]
#[command(after_help = "Examples:
  showwork generate cholesky --seed anna --size 4
  showwork generate gauss pivot=partial --seed 7 --demand row-swap -o problem.toml
  showwork generate rref --seed 1 --size 4 --demand rank=2")]
pub struct Generate {
    /// A method, as `showwork methods` lists it
    method: String,
    /// Options of the method, or inputs to use instead of generated ones
    #[arg(value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// Any text. With the same --recipes, a seed gives the same problem in every release
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    seed: String,
    #[command(flatten)]
    variant_flags: VariantFlags,
    #[command(flatten)]
    rounding: Rounding,
}

#[derive(Args)]
pub struct VariantFlags {
    /// The order of the matrix, from 2 to 12 [default: the method's own, mostly 3]
    #[arg(long, value_name = "N")]
    size: Option<String>,
    /// How large the numbers may grow
    #[arg(long, value_parser = ["easy", "normal", "hard"])]
    difficulty: Option<String>,
    /// Require a feature: row-swap, rank=N, free-variable, no-solution, double-eigenvalue or complex-eigenvalues
    #[arg(long, value_name = "FEATURE")]
    demand: Vec<String>,
    /// The version of the rules that generate problems [default: 2]
    #[arg(long, value_name = "N")]
    recipes: Option<String>,
}

impl VariantFlags {
    pub fn generator(self, method: &str, mut settings: Settings) -> Result<Generator, Phrase> {
        let demand = Some(self.demand.join(",")).filter(|demands: &String| !demands.is_empty());
        let flags = [
            ("method", Some(method.to_owned())),
            ("size", self.size),
            ("difficulty", self.difficulty),
            ("demand", demand),
            ("recipes", self.recipes),
        ];
        settings
            .extend(flags.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))));
        Generator::new(VariantRequest::new(settings)?)
    }
}

impl Generate {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let mut settings: Settings =
            self.settings.iter().map(|word: &String| setting(word)).collect::<Result<_, _>>()?;
        settings.extend(self.rounding.settings());
        let generator = self.variant_flags.generator(&self.method, settings)?;
        let variant = generator.variant(&self.seed)?;
        let key = variant.task.problem.solve()?;
        let flaws = generator.review(&key);
        let remedy = generator.remedy(flaws);
        let warning = match renderer.cautions(&key, &options.style()).first() {
            Some(caution) => Some(phrase!("generate.false-key", caution = Text(caution), remedy)),
            None => flaws.describe().map(|flaw: Phrase| phrase!("generate.flawed", flaw, remedy)),
        };
        warning.iter().for_each(|warning: &Phrase| super::tell(renderer, warning));
        let (seed, recipes) = (serde_json::Value::from(self.seed), generator.request().recipes);
        let origin = format!("# seed {seed}, recipes {recipes}\n");
        options.write((origin + &variant.task.to_toml()).as_bytes())
    }
}
