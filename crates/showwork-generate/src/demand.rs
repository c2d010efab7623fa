//! A feature that a teacher wants to see in the solution.

use showwork_input::excerpt;
use showwork_trace::{
    BreakdownKind, Cell, Count, Datum, Event, Phrase, PlacedEvent, Text, Trace, phrase,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    RowSwap,
    Rank(usize),
    FreeVariable,
    NoSolution,
    DoubleEigenvalue,
    ComplexEigenvalues,
}

const WORDS: [(&str, Demand); 5] = [
    ("row-swap", Demand::RowSwap),
    ("free-variable", Demand::FreeVariable),
    ("no-solution", Demand::NoSolution),
    ("double-eigenvalue", Demand::DoubleEigenvalue),
    ("complex-eigenvalues", Demand::ComplexEigenvalues),
];

impl Demand {
    pub fn read(text: &str) -> Result<Self, Phrase> {
        let word = text.trim().to_lowercase().replace(['_', ' '], "-");
        let rank = word
            .strip_prefix("rank")
            .and_then(|rest: &str| rest.trim_matches(['-', '=', ':']).parse().ok());
        let known = WORDS.iter().find(|(known, _)| *known == word).map(|(_, demand)| *demand);
        known.or(rank.map(Self::Rank)).ok_or_else(|| {
            let known: Vec<Text<&str>> = WORDS.iter().map(|(word, _)| Text(*word)).collect();
            phrase!("generate.unknown-demand", text = excerpt(text), known)
        })
    }

    pub fn word(self) -> String {
        match (self, WORDS.iter().find(|(_, demand)| *demand == self)) {
            (Self::Rank(rank), _) => format!("rank={rank}"),
            (_, entry) => entry.map_or("", |(word, _)| word).to_owned(),
        }
    }

    pub fn is_of_spectrum(self) -> bool {
        matches!(self, Self::DoubleEigenvalue | Self::ComplexEigenvalues)
    }

    /// The rank that `demands` call for in a matrix of this size, as far as it can have it.
    pub fn rank(demands: &[Self], rows: usize, columns: usize) -> Option<usize> {
        let limit = |demand: &Self| match demand {
            Self::Rank(rank) => Some(*rank),
            Self::FreeVariable => Some(columns - 1),
            Self::NoSolution => Some(rows - 1),
            _ => None,
        };
        demands.iter().filter_map(limit).min().map(|rank: usize| rank.min(rows).min(columns))
    }

    /// Whether the run shows it; `None` if the run says nothing of such things.
    pub fn is_shown(self, trace: &Trace) -> Option<bool> {
        let datum = |name: &str| Some(&trace.output(name)?.datum);
        let rank = || match datum("rank")? {
            Datum::Count(rank) => Some(*rank),
            _ => None,
        };
        let is_inconsistent = || {
            trace
                .breakdown
                .as_ref()
                .is_some_and(|breakdown| breakdown.kind == BreakdownKind::Inconsistent)
                || datum("kind") == Some(&"inconsistent".into())
        };
        let eigenvalues = || Some(datum("eigenvalues")?.cells());
        match self {
            Self::RowSwap => Some(
                trace
                    .events
                    .iter()
                    .any(|placed: &PlacedEvent| matches!(placed.event, Event::RowSwap { .. })),
            ),
            Self::Rank(wanted) => Some(rank()? == wanted),
            Self::FreeVariable => match &trace.input("A")?.datum {
                Datum::Matrix(rows) => Some(rank()? < rows[0].len() && !is_inconsistent()),
                _ => None,
            },
            Self::NoSolution => trace.input("b").map(|_| is_inconsistent()),
            Self::DoubleEigenvalue => {
                let cells = eigenvalues()?;
                let repeats = |(at, &cell): (usize, &Cell)| {
                    cells[..at].iter().any(|&other: &Cell| trace.value(other) == trace.value(cell))
                };
                Some(cells.iter().enumerate().any(repeats))
            }
            Self::ComplexEigenvalues => {
                Some(eigenvalues()?.iter().any(|&cell: &Cell| !trace.value(cell).number.is_real()))
            }
        }
    }

    /// Why no problem of this size has it, given whether any run spoke of it at all.
    pub fn refusal(self, method: &'static str, size: usize, is_spoken_of: bool) -> Phrase {
        let why = match self {
            _ if !is_spoken_of => "silent",
            Self::RowSwap => "swap",
            Self::Rank(_) => "rank",
            _ => "none",
        };
        phrase!(
            "generate.unmet",
            demand = Text(self.word()),
            method = Text(method),
            size = Count(size),
            why
        )
    }
}
