//! Friendly problems. Each is built backwards by its method's recipe and judged by its own trace;
//! the first candidate without a flaw is taken, or failing that the best. From version 2 of the
//! recipes on, its key must also be true of its task, and it must not skip the point of its method.

mod builder;
mod demand;
mod derived;
mod flaws;
mod inputs;
pub mod integers;
mod orthogonal;
pub mod random;
mod request;
mod shortcuts;
mod spectra;

use demand::Demand;
pub use flaws::Flaws;
use random::Random;
pub use request::{RECIPES, VariantRequest, read_recipes};
use showwork_input::{Files, Settings, Task};
use showwork_trace::{Budget, Count, Phrase, Text, Trace, phrase};

/// The search ends after so many candidates, or once their traces have had so many cells.
const MOST_CANDIDATES: usize = 1500;
const MOST_CELLS: usize = 150_000;

/// Once the working is smooth, only so many more are tried to mend the lesser flaws.
const PATIENCE: usize = 40;

/// A candidate that needs more is of no use as homework.
const BUDGET: Budget = Budget { cells: 30_000, digits_in_a_cell: 300, digits_in_all: 1_000_000 };

/// So many variants of a fixed seed set the usual amount of work.
const REFERENCES: usize = 5;

/// An iteration is given more steps until so many of so many candidates have a true key.
const TRUE_KEYS: usize = 3;
const TRIALS: usize = 30;
const MOST_STEPS: usize = 100;

/// A search goes on so many times as long while it has no true key.
const PERSISTENCE: usize = 4;

/// A short seed that differs from run to run.
pub fn fresh_seed() -> String {
    use std::hash::{BuildHasher, RandomState};
    (RandomState::new().hash_one(()) % 1_000_000).to_string()
}

pub struct Generator {
    request: VariantRequest,
    fixed: Settings,
    usual_work: Option<usize>,
    /// Some methods take a root that no small problem makes rational. Their search ends at so many.
    usual_rough: usize,
}

pub struct Variant {
    pub task: Task,
    pub flaws: Flaws,
    pub work: usize,
}

impl Generator {
    /// It refuses a request that cannot be met.
    pub fn new(request: VariantRequest) -> Result<Self, Phrase> {
        let mut generator =
            Self { fixed: request.fixed_settings(), request, usual_work: None, usual_rough: 0 };
        if generator.checks_keys() && !generator.request.has_own_stopping() {
            generator.allow_enough_steps();
        }
        let mut works: Vec<usize> = Vec::new();
        for k in 0..REFERENCES {
            let Variant { work, flaws, .. } = generator.variant(&format!("\0{k}"))?;
            generator.usual_rough = generator.usual_rough.max(flaws.rough);
            works.push(work);
        }
        works.sort_unstable();
        generator.usual_work = Some(works[REFERENCES / 2]);
        Ok(generator)
    }

    pub fn request(&self) -> &VariantRequest {
        &self.request
    }

    pub fn variant(&self, seed: &str) -> Result<Variant, Phrase> {
        let variant = self.search(seed)?;
        if variant.flaws.false_key && self.refuses_false_keys() {
            let (method, size) = (Text(self.request.method.id), Count(self.request.size));
            return Err(phrase!("generate.no-true-key", method, size));
        }
        Ok(variant)
    }

    /// All the flaws of a variant, under any version of the recipes. `key` has its cautions.
    pub fn review(&self, key: &Trace) -> Flaws {
        Flaws::of(&self.request, key, self.usual_work).with_faults(&self.request, key)
    }

    /// What a teacher can do about a variant's flaws.
    pub fn remedy(&self, flaws: Flaws) -> Phrase {
        let old = !self.checks_keys() && (flaws.false_key || flaws.shortcut.is_some());
        let own = self.request.has_own_numbers();
        phrase!("generate.remedy", old = old && !own, own, latest = Count(RECIPES))
    }

    pub fn refuses_false_keys(&self) -> bool {
        self.checks_keys() && !self.request.has_own_numbers()
    }

    fn checks_keys(&self) -> bool {
        self.request.recipes > 1
    }

    /// Every version draws the same candidates, so a variant that was sound stays the same.
    fn random(&self, seed: &str) -> Random {
        Random::seeded(&format!("1\n{}\n{seed}", self.request.method.id))
    }

    /// A recipe's few steps suit the usual order, and may be too few for a larger one. The whole
    /// class gets the same number, so that their work is equal.
    fn allow_enough_steps(&mut self) {
        let Some(at) = self.fixed.iter().position(|(key, _)| key == Trace::ITERATIONS) else {
            return;
        };
        let Ok(usual) = self.fixed[at].1.parse::<usize>() else { return };
        let counts = std::iter::successors(Some(usual), |steps| Some(steps + steps.div_ceil(2)));
        for steps in counts.take_while(|steps: &usize| *steps <= MOST_STEPS) {
            self.fixed[at].1 = steps.to_string();
            let mut random = self.random("\0steps");
            let is_true = |_: &usize| {
                self.candidate(&mut random).is_ok_and(|(task, mut trace): (Task, Trace)| {
                    task.problem.add_cautions(&mut trace);
                    trace.breakdown.is_none() && trace.cautions().next().is_none()
                })
            };
            if (0..TRIALS).filter(is_true).take(TRUE_KEYS).count() == TRUE_KEYS {
                return;
            }
        }
        self.fixed[at].1 = usual.to_string();
    }

    fn search(&self, seed: &str) -> Result<Variant, Phrase> {
        let mut random = self.random(seed);
        let mut best: Option<Variant> = None;
        let mut failure = Failure::default();
        let (mut cells, mut left, mut rounds) = (0, MOST_CANDIDATES, 1);
        loop {
            if left == 0 || cells >= MOST_CELLS {
                let has_false_key = best.as_ref().is_some_and(|best| best.flaws.false_key);
                if !has_false_key || rounds == PERSISTENCE || !self.refuses_false_keys() {
                    break;
                }
                (cells, left, rounds) = (0, MOST_CANDIDATES, rounds + 1);
            }
            left -= 1;
            let (task, mut trace) = match self.candidate(&mut random) {
                Ok(candidate) => candidate,
                Err(cause) => {
                    failure.refusal.get_or_insert(cause);
                    cells += MOST_CELLS / 100;
                    continue;
                }
            };
            cells += trace.cells.len();
            if !failure.admits(&self.request.demands, &trace) {
                continue;
            }
            let is_best = |flaws: Flaws| best.as_ref().is_none_or(|best| flaws < best.flaws);
            let mut flaws = Flaws::of(&self.request, &trace, self.usual_work);
            if self.checks_keys() {
                // The check takes longer than the run, so only a candidate that could win gets it.
                if !is_best(flaws) {
                    continue;
                }
                task.problem.add_cautions(&mut trace);
                flaws = flaws.with_faults(&self.request, &trace);
            }
            if is_best(flaws) {
                best = Some(Variant { task, flaws, work: flaws::work(&trace) });
            }
            match flaws {
                _ if flaws == Flaws::default() => break,
                _ if flaws
                    < (Flaws { rough: self.usual_rough, unequal: 1, ..Flaws::default() }) =>
                {
                    left = left.min(PATIENCE)
                }
                _ => {}
            }
        }
        best.ok_or_else(|| failure.explain(&self.request))
    }

    fn candidate(&self, random: &mut Random) -> Result<(Task, Trace), Phrase> {
        let settings = inputs::draw(&self.request, &self.fixed, random);
        let mut task = Task::from_settings(&settings, &Files::Forbidden)?;
        let usual = std::mem::replace(&mut task.problem.budget, BUDGET);
        let trace = match self.checks_keys() {
            true => task.problem.solve_unchecked()?,
            false => task.problem.solve_without_safeguards()?,
        };
        task.problem.budget = usual;
        Ok((task, trace))
    }
}

/// What went wrong with the candidates that were turned down.
#[derive(Default)]
struct Failure {
    refusal: Option<Phrase>,
    broke_down: bool,
    /// A demand that a run did not meet, and whether it spoke of it.
    unmet: Option<(Demand, bool)>,
}

impl Failure {
    fn admits(&mut self, demands: &[Demand], trace: &Trace) -> bool {
        let may_break = demands.contains(&Demand::NoSolution)
            && Demand::NoSolution.is_shown(trace) == Some(true);
        if trace.breakdown.is_some() && !may_break {
            self.broke_down = true;
            return false;
        }
        let unmet = demands.iter().find(|demand: &&Demand| demand.is_shown(trace) != Some(true));
        if let Some(&demand) = unmet {
            self.unmet = Some((demand, demand.is_shown(trace).is_some()));
        }
        unmet.is_none()
    }

    fn explain(self, request: &VariantRequest) -> Phrase {
        let (method, size) = (request.method.id, request.size);
        match (self.unmet, request.demands.first(), self.refusal) {
            (Some((demand, is_spoken_of)), ..) => demand.refusal(method, size, is_spoken_of),
            (_, Some(demand), _) if self.broke_down => demand.refusal(method, size, true),
            (.., Some(refusal)) => refusal,
            _ => phrase!("generate.breaks-down", method = Text(method), size = Count(size)),
        }
    }
}
