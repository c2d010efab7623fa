//! What an iteration's answer is meant to approach, so that it can be checked against the problem.

use showwork_trace::Trace;

use crate::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// `x`, of Ax = b or of x = Bx + g.
    Solution,
    /// `inverse`, of A.
    Inverse,
    /// `sum`, of the series I + A + A² + ….
    GeometricSeries,
    /// `eigenvalue` or `eigenvalues`, of A.
    Eigenvalues(Wanted),
    /// `root`, any one of the polynomial's.
    Root,
}

/// Which eigenvalues a task asks for. Their number is that of the answer, except for `All`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    All,
    Any,
    /// Furthest from `shift`, or from zero.
    Dominant,
    /// Dominant, but for `known`, `lambda1` or the roots of `factor`.
    NextDominant,
    /// Nearest to `shift`, or to zero.
    NearestToShift,
    Greatest,
    Least,
    /// The one whose vector makes the least angle with `x0`.
    OfStart,
    /// The only one that is not between `lower` and `upper`.
    OutsideBounds,
}

impl Goal {
    pub(crate) fn solution(_: &Problem) -> Vec<Self> {
        vec![Self::Solution]
    }

    pub(crate) fn all_eigenvalues(_: &Problem) -> Vec<Self> {
        Wanted::All.alone()
    }

    /// For a process that reaches its answer in n steps, unless a stopping rule ends it sooner.
    pub(crate) fn if_cut_short(problem: &Problem) -> Vec<Self> {
        match problem.argument(Trace::ITERATIONS).or(problem.argument(Trace::TOLERANCE)) {
            Some(_) => vec![Self::Solution, Self::Inverse, Self::Eigenvalues(Wanted::All)],
            None => Vec::new(),
        }
    }
}

impl Wanted {
    pub(crate) fn alone(self) -> Vec<Goal> {
        vec![Goal::Eigenvalues(self)]
    }
}
