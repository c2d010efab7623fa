//! `showwork generate`.

use clap::Args;
use showwork_generate::{Generator, VariantRequest};
use showwork_input::Settings;
use showwork_render::Renderer;
use showwork_trace::{Phrase, Text, phrase};

use super::Done;
use super::options::Page;
use super::problems::{Rounding, setting};

/// Print a fresh problem file, whose numbers are friendly all the way through
#[derive(Args)]
#[command(after_help = "Examples:
  showwork generate cholesky --seed anna --size 4
  showwork generate gauss pivot=partial --seed 7 --demand row-swap -o problem.toml
  showwork generate rref --seed 1 --size 4 --demand rank=2")]
pub struct Generate {
    method: String,
    /// Options of the method, or inputs that are to stay as they are
    #[arg(value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// Any text. With the same --recipes, a seed gives the same problem in every release
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    seed: String,
    #[command(flatten)]
    wishes: Wishes,
    #[command(flatten)]
    rounding: Rounding,
}

#[derive(Args)]
pub struct Wishes {
    /// The order of the matrix, from 2 to 12 [default: the method's own, mostly 3]
    #[arg(long, value_name = "N")]
    size: Option<String>,
    /// How large the numbers may grow
    #[arg(long, value_parser = ["easy", "normal", "hard"])]
    difficulty: Option<String>,
    /// row-swap, rank=N, free-variable, no-solution, double-eigenvalue or complex-eigenvalues
    #[arg(long, value_name = "FEATURE")]
    demand: Vec<String>,
    /// The version of the recipes [default: 2]
    #[arg(long, value_name = "N")]
    recipes: Option<String>,
}

impl Wishes {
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
    pub fn run(self, page: &Page, renderer: &Renderer) -> Done {
        let mut settings: Settings =
            self.settings.iter().map(|word: &String| setting(word)).collect::<Result<_, _>>()?;
        settings.extend(self.rounding.settings());
        let generator = self.wishes.generator(&self.method, settings)?;
        let variant = generator.variant(&self.seed)?;
        let key = variant.task.problem.solve()?;
        let flaws = generator.review(&key);
        let remedy = generator.remedy(flaws);
        let warning = match renderer.cautions(&key, &page.style()).first() {
            Some(caution) => Some(phrase!("generate.false-key", caution = Text(caution), remedy)),
            None => flaws.describe().map(|flaw: Phrase| phrase!("generate.flawed", flaw, remedy)),
        };
        warning.iter().for_each(|warning: &Phrase| super::tell(renderer, warning));
        let (seed, recipes) = (serde_json::Value::from(self.seed), generator.request().recipes);
        let origin = format!("# seed {seed}, recipes {recipes}\n");
        page.write((origin + &variant.task.to_toml()).as_bytes())
    }
}
