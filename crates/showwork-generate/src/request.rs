//! What a teacher asks of a generated problem.

use showwork_input::{Settings, excerpt, overridden, read_count};
use showwork_methods::{Kind, Method, Parameter, Recipe};
use showwork_trace::{Count, Phrase, Text, Trace, phrase};

use super::demand::Demand;

/// The latest version of the recipes. With a seed, a version fixes the variant for good.
pub const RECIPES: usize = 2;

const SIZES: std::ops::RangeInclusive<usize> = 2..=12;

/// An iteration is asked for so many steps at so many places, unless its recipe says otherwise.
const ITERATION: [&str; 2] = ["iterations=4", "places=4"];

#[derive(Clone, Debug)]
pub struct VariantRequest {
    pub method: &'static Method,
    /// The version of the recipes.
    pub recipes: usize,
    pub recipe: Recipe,
    pub size: usize,
    pub(crate) difficulty: Difficulty,
    pub(crate) demands: Vec<Demand>,
    /// The teacher's own, as in a problem file.
    settings: Settings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Difficulty {
    Easy,
    Normal,
    Hard,
}

impl Difficulty {
    /// Of the entries of the factors and the solution.
    pub fn bound(self) -> i64 {
        [2, 3, 6][self as usize]
    }

    /// Numerators and denominators stay below it.
    pub fn ceiling(self) -> i64 {
        [40, 100, 1000][self as usize]
    }
}

pub fn read_recipes(text: &str) -> Result<usize, Phrase> {
    let within = |cause: Phrase| phrase!("problem.in-key", key = Text("recipes"), cause);
    match read_count(text).map_err(within)? {
        version @ 1..=RECIPES => Ok(version),
        version => {
            Err(phrase!("generate.recipes", version = Count(version), known = Count(RECIPES)))
        }
    }
}

impl VariantRequest {
    /// Beside the keys of a problem file, `settings` may have `size`, `difficulty`, `demand` and `recipes`.
    pub fn new(mut settings: Settings) -> Result<Self, Phrase> {
        let mut take = |wanted: &str| {
            let at = settings.iter().position(|(key, _)| key == wanted)?;
            Some(settings.remove(at).1)
        };
        let method =
            showwork_methods::find(&take("method").ok_or_else(|| phrase!("input.no-method"))?)?;
        let mut count = |key: &str| {
            let read = take(key).map(|text: String| read_count(&text)).transpose();
            read.map_err(|cause: Phrase| phrase!("problem.in-key", key = Text(key), cause))
        };
        let size = count("size")?.unwrap_or(method.recipe.size);
        if !SIZES.contains(&size) {
            return Err(phrase!(
                "generate.size",
                least = Count(*SIZES.start()),
                most = Count(*SIZES.end())
            ));
        }
        let recipes = take("recipes").map_or(Ok(RECIPES), |text: String| read_recipes(&text))?;
        let recipe = method.second_recipe.filter(|_| recipes > 1).unwrap_or(method.recipe);
        let difficulty = match take("difficulty").as_deref().map(str::trim) {
            Some("easy") => Difficulty::Easy,
            None | Some("normal") => Difficulty::Normal,
            Some("hard") => Difficulty::Hard,
            Some(other) => return Err(phrase!("generate.difficulty", text = excerpt(other))),
        };
        let demands = take("demand").unwrap_or_default();
        let words =
            demands.split([',', ';', '&', '\n']).filter(|word: &&str| !word.trim().is_empty());
        let demands = words.map(Demand::read).collect::<Result<_, _>>()?;
        Ok(Self { method, recipes, recipe, size, difficulty, demands, settings })
    }

    /// What [`Self::new`] reads back as this request, but for the version of the recipes.
    pub fn settings(&self) -> Settings {
        let demands: Vec<String> =
            self.demands.iter().map(|demand: &Demand| demand.word()).collect();
        let own = [
            ("method", self.method.id.to_owned()),
            ("size", self.size.to_string()),
            ("difficulty", format!("{:?}", self.difficulty).to_lowercase()),
            ("demand", demands.join(", ")),
        ];
        let own = own.into_iter().map(|(key, value): (&str, String)| (key.to_owned(), value));
        own.chain(self.settings.iter().cloned()).collect()
    }

    pub(crate) fn iterates(&self) -> bool {
        let steps = self
            .method
            .parameter(Trace::ITERATIONS)
            .filter(|_| !self.recipe.settings.contains(&"iterations="));
        steps.is_some_and(|steps: &Parameter| steps.conditions.is_empty())
    }

    /// Whether the teacher has set the number of steps, or a tolerance in its place.
    pub(crate) fn has_own_stopping(&self) -> bool {
        self.settings.iter().any(|(key, _)| key == Trace::ITERATIONS || key == Trace::TOLERANCE)
    }

    /// Whether the teacher has fixed a number, and so may have left no room for a true key.
    pub(crate) fn has_own_numbers(&self) -> bool {
        self.settings.iter().any(|(key, value)| match self.method.parameter(key) {
            Some(parameter) => {
                !matches!(parameter.kind, Kind::Choice(_) | Kind::Flag)
                    && !value.is_empty()
                    && !value.starts_with('?')
            }
            None => key == "places" || key == "digits",
        })
    }

    /// The recipe's settings under the teacher's.
    pub(crate) fn fixed_settings(&self) -> Settings {
        let split = |settings: &[&str]| -> Settings {
            let pairs = settings.iter().filter_map(|setting: &&str| setting.split_once('='));
            pairs.map(|(key, value): (&str, &str)| (key.to_owned(), value.to_owned())).collect()
        };
        let mut usual = overridden(
            split(if self.iterates() { &ITERATION } else { &[] }),
            &split(self.recipe.settings),
        );
        if self.settings.iter().any(|(key, _)| key == Trace::TOLERANCE) {
            usual.retain(|(key, _)| key != Trace::ITERATIONS && key != "places");
        }
        usual.push(("method".into(), self.method.id.into()));
        overridden(usual, &self.settings)
    }
}
