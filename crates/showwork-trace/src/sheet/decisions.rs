//! Decisions, and the hook by which a replay follows a student.

use showwork_number::Value;

use super::Sheet;
use crate::cell::{Cell, Formula, Record};
use crate::event::Decision;
use crate::name::Name;
use crate::phrase::Phrase;

/// Steers a run by someone else's values and choices.
pub trait Follower {
    /// The option to take instead of the method's own.
    fn choose(&mut self, decision: &Name) -> Option<usize>;

    /// Sees every cell as it is written, and may give the value to go on with.
    fn revise(&mut self, record: &Record, earlier: &[Record]) -> Option<Value>;

    /// Is told of a slip that students are known to make in `cell`.
    fn foresee(&mut self, _cell: Cell, _explanation: Phrase, _formula: Formula) {}
}

impl<'a> Sheet<'a> {
    pub fn followed_by(self, follower: &'a mut dyn Follower) -> Self {
        Self { follower: Some(follower), ..self }
    }

    pub fn is_followed(&self) -> bool {
        self.follower.is_some()
    }

    /// Picks one of `options`: the first of `admissible`, unless a replay follows another.
    /// Whatever a method chooses by looking at values must go through here.
    pub fn decide(&mut self, name: Name, options: usize, admissible: Vec<usize>) -> usize {
        let own = admissible.first().copied().unwrap_or(0);
        if self.context.folded || self.context.checking || options < 2 {
            return own;
        }
        let name = name.within(&self.context.scope);
        let followed = self.follower.as_mut().and_then(|follower| follower.choose(&name));
        let chosen = followed.filter(|&option| option < options).unwrap_or(own);
        let after = self.trace.cells.len();
        self.trace.decisions.push(Decision { name, options, admissible, chosen, after });
        chosen
    }

    /// Names a slip in `cell` that no small change of its formula would explain.
    pub fn foresee(&mut self, cell: Cell, explanation: Phrase, formula: impl FnOnce() -> Formula) {
        if let Some(follower) = &mut self.follower {
            follower.foresee(cell, explanation, formula());
        }
    }

    /// A yes or no that the method prescribes.
    pub fn branch(&mut self, name: Name, condition: bool) -> bool {
        self.decide(name, 2, vec![condition.into()]) == 1
    }

    /// A yes or no where the method prefers one answer, and the other is as valid.
    pub fn prefer(&mut self, name: Name, condition: bool) -> bool {
        self.decide(name, 2, vec![condition.into(), (!condition).into()]) == 1
    }
}
