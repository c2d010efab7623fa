//! Why a method stops short.

use serde::{Deserialize, Serialize};

use crate::phrase::Phrase;

pub type Outcome<T = ()> = Result<T, Halt>;

#[derive(Clone, Debug, PartialEq)]
pub enum Halt {
    /// The mathematics fails. The steps before it are still worth showing.
    Breakdown(Breakdown),
    /// The input is bad or a limit is passed, and there is nothing to show.
    Refusal(Phrase),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Breakdown {
    pub kind: BreakdownKind,
    /// What failed, where, and what to try.
    pub reason: Phrase,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum BreakdownKind {
    ZeroPivot,
    Singular,
    NotSymmetric,
    NotPositiveDefinite,
    NoConvergence,
    Degenerate,
    Inconsistent,
    NotApplicable,
}

impl BreakdownKind {
    pub fn because(self, reason: Phrase) -> Halt {
        Halt::Breakdown(Breakdown { kind: self, reason })
    }
}
