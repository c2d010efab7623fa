//! What a method says of itself. Help, validation and random problems are all made from this.

#[macro_use]
mod choice;
mod given;
mod goal;
mod parameter;
mod recipe;

use showwork_trace::{Outcome, Sheet};

pub(crate) use choice::Choice;
pub(crate) use given::Given;
pub use goal::{Goal, Wanted};
pub use parameter::{Class, Condition, Kind, Parameter, Size};
pub(crate) use parameter::{M, N};
pub use recipe::{Build, Recipe, Shortcut};

use crate::Problem;

#[derive(Debug)]
pub struct Method {
    /// Also the name of its wording file.
    pub id: &'static str,
    pub aliases: &'static [&'static str],
    /// Whether its manual counts rows from 0 or from 1.
    pub index_base: usize,
    /// Whether its inputs may be complex.
    pub complex: bool,
    pub working: Working,
    /// Results that a worksheet always asks for, each on one line, because whether they exist or
    /// what shape they have is part of the answer.
    pub open_questions: &'static [&'static str],
    /// Methods whose tables a student may write by mistake for this one's.
    pub confused_with: &'static [&'static str],
    /// A parameter stands after those that fix its size or decide whether it applies.
    pub parameters: &'static [Parameter],
    /// What defines its results, such as `P A = L U`, in the names of inputs and results.
    /// `≈` holds once an iteration has converged. The conformance test checks each.
    pub identities: &'static [&'static str],
    /// What its answer only approaches, if it iterates. Each run is checked against that.
    pub(crate) goals: fn(&Problem) -> Vec<Goal>,
    pub recipe: Recipe,
    /// From version 2 of the recipes on, where the first cannot give enough sound variants.
    pub second_recipe: Option<Recipe>,
    /// What would let a student skip the point of the method. Version 2 of the recipes avoids it.
    pub shortcuts: &'static [Shortcut],
    pub(crate) run: fn(&mut Sheet, &Given) -> Outcome,
}

/// How much of the working is the student's own to choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Working {
    /// The method's table, with at most some decisions left open.
    Prescribed,
    /// Any row operations that bring the first table to its reduced form.
    RowOperations,
}

impl Method {
    /// The usual declaration, for a method's own to amend.
    pub(crate) const fn new(id: &'static str, run: fn(&mut Sheet, &Given) -> Outcome) -> Self {
        Self {
            id,
            aliases: &[],
            index_base: 1,
            complex: false,
            working: Working::Prescribed,
            open_questions: &[],
            confused_with: &[],
            parameters: &[],
            identities: &[],
            goals: |_| Vec::new(),
            recipe: Recipe::USUAL,
            second_recipe: None,
            shortcuts: &[],
            run,
        }
    }

    pub fn parameter(&self, key: &str) -> Option<&'static Parameter> {
        self.parameters.iter().find(|parameter| parameter.key == key)
    }
}
