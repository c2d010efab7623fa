//! Friendly problems. Each is built backwards by its method's recipe and judged by its own trace;
//! the first candidate without a flaw is taken, or failing that the best.

mod builder;
mod demand;
mod derived;
pub mod dice;
mod inputs;
pub mod integers;
mod judge;
mod order;
mod orthogonal;
mod spectra;

use demand::Demand;
use dice::Dice;
pub use judge::Flaws;
pub use order::{Order, RECIPES};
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

/// A short seed that differs from run to run.
pub fn fresh_seed() -> String {
    use std::hash::{BuildHasher, RandomState};
    (RandomState::new().hash_one(()) % 1_000_000).to_string()
}

pub struct Generator {
    order: Order,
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
    /// It refuses an order that cannot be met.
    pub fn new(order: Order) -> Result<Self, Phrase> {
        let mut generator =
            Self { fixed: order.fixed_settings(), order, usual_work: None, usual_rough: 0 };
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

    pub fn order(&self) -> &Order {
        &self.order
    }

    pub fn variant(&self, seed: &str) -> Result<Variant, Phrase> {
        let mut dice = Dice::seeded(&format!("{RECIPES}\n{}\n{seed}", self.order.method.id));
        let mut best: Option<Variant> = None;
        let mut failure = Failure::default();
        let (mut cells, mut left) = (0, MOST_CANDIDATES);
        while left > 0 && cells < MOST_CELLS {
            left -= 1;
            let (task, trace) = match self.candidate(&mut dice) {
                Ok(candidate) => candidate,
                Err(cause) => {
                    failure.refusal.get_or_insert(cause);
                    cells += MOST_CELLS / 100;
                    continue;
                }
            };
            cells += trace.cells.len();
            if !failure.admits(&self.order.demands, &trace) {
                continue;
            }
            let flaws = Flaws::of(&trace, self.order.difficulty.ceiling(), self.usual_work);
            if best.as_ref().is_none_or(|best: &Variant| flaws < best.flaws) {
                best = Some(Variant { task, flaws, work: judge::work(&trace) });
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
        best.ok_or_else(|| failure.explain(&self.order))
    }

    fn candidate(&self, dice: &mut Dice) -> Result<(Task, Trace), Phrase> {
        let settings = inputs::draw(&self.order, &self.fixed, dice);
        let mut task = Task::from_settings(&settings, &Files::Forbidden)?;
        let usual = std::mem::replace(&mut task.problem.budget, BUDGET);
        let trace = task.problem.solve()?;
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

    fn explain(self, order: &Order) -> Phrase {
        let (method, size) = (order.method.id, order.size);
        match (self.unmet, order.demands.first(), self.refusal) {
            (Some((demand, is_spoken_of)), ..) => demand.refusal(method, size, is_spoken_of),
            (_, Some(demand), _) if self.broke_down => demand.refusal(method, size, true),
            (.., Some(refusal)) => refusal,
            _ => phrase!("generate.breaks-down", method = Text(method), size = Count(size)),
        }
    }
}
