//! The relaxation factors, and the order in which the unknowns are relaxed.

use crate::moves::properties::{is_above_zero, is_positive_definite};
use crate::prelude::*;

pub const OMEGA: Parameter = Parameter::numbers("omega", Size::Any).optional();
pub const ORDER: Parameter = Parameter::indices("order", N).optional();

pub struct Factors(Vec<Cell>);

impl Factors {
    /// As many as are given, to be used round and round.
    pub fn cyclic(given: &Given) -> Self {
        Self(given.optional("omega").map_or(vec![Cell::ONE], |omega| omega.cells().to_vec()))
    }

    /// One for all, or one for each of `places`.
    pub fn of_each(given: &Given, places: usize) -> Outcome<Self> {
        let factors = Self::cyclic(given);
        match factors.0.len() {
            found if found == 1 || found == places => Ok(factors),
            found => Err(Halt::Refusal(phrase!(
                "relaxation.factor-count",
                found = Count(found),
                places = Count(places)
            ))),
        }
    }

    pub fn at(&self, place: usize) -> Cell {
        self.0[place % self.0.len()]
    }

    pub fn are_ones(&self, sheet: &Sheet) -> bool {
        self.0.iter().all(|&omega| sheet.number(omega).is_one())
    }

    /// Says what kind of relaxation this is. `sure` is whether the matrix is of a kind for which
    /// every factor between 0 and 2 converges.
    pub fn announce(&self, sheet: &mut Sheet, sure: bool) {
        let safe = self.0.iter().all(|&omega| is_above_zero(sheet, omega * (2 - omega)));
        let kind = match self.0[..] {
            _ if self.are_ones(sheet) => "complete",
            [omega] if is_above_zero(sheet, omega - 1) => "over",
            [_] => "under",
            _ => "varying",
        };
        sheet.note(phrase!("relaxation.kind", kind, sure = sure && safe));
        if !safe {
            sheet.warn(phrase!("relaxation.unsafe-factor", constant = self.0.len() == 1));
        }
    }

    /// The same, for the methods that lower the error function of a positive definite matrix.
    pub fn announce_for(&self, sheet: &mut Sheet, a: &Matrix) {
        let definite = is_positive_definite(sheet, a);
        sheet.note(phrase!("relaxation.definite", definite));
        self.announce(sheet, definite);
    }
}

/// The indices of one sweep.
pub fn order(given: &Given, n: usize) -> Outcome<Vec<usize>> {
    let order = given.indices("order").unwrap_or_else(|| (0..n).collect());
    require_all(&order, n, "order")?;
    Ok(order)
}

pub fn require_all(visited: &[usize], n: usize, key: &'static str) -> Outcome {
    match (0..n).find(|i| !visited.contains(i)) {
        Some(i) => Err(NotApplicable.because(phrase!("relaxation.never-visited", i, key))),
        None => Ok(()),
    }
}
