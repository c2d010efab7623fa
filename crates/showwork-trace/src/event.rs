//! What happens between the cells.

use serde::{Deserialize, Serialize};
use showwork_number::Value;

use crate::cell::Cell;
use crate::name::Name;
use crate::phrase::{Index, Phrase};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Event {
    /// A part of the method begins, such as the back substitution.
    Part {
        title: Phrase,
    },
    /// A step begins. The walkthrough advances by these.
    Step {
        title: Phrase,
    },
    /// The answer is known, and all that follows only verifies it.
    Verification,
    /// An ingredient that the method does not teach begins. Folds may nest.
    FoldOpened {
        title: Phrase,
    },
    FoldClosed,
    Note {
        text: Phrase,
    },
    Warning {
        text: Phrase,
    },
    /// What a reader of the answer must know. A page shows it beside the answer, at any detail.
    Caution {
        text: Phrase,
    },
    /// The table at this place of the trace's list is shown.
    Table {
        table: usize,
    },
    PivotChosen {
        cell: Cell,
        row: Index,
        column: Index,
        reason: Phrase,
    },
    RowSwap {
        rows: [Index; 2],
    },
    /// A rotation in the plane of two rows, by `angle` radians.
    Rotation {
        rows: [Index; 2],
        cosine: Cell,
        sine: Cell,
        #[serde(with = "crate::json::value")]
        angle: Value,
    },
    /// A reflection in the plane orthogonal to `normal`.
    Reflection {
        normal: Vec<Cell>,
    },
    /// The size of a residual, or of the change that an iteration made.
    Residual {
        norm: Cell,
        text: Phrase,
        /// It is what the loop of an iteration measures at each step.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        of_step: bool,
    },
    /// `control`, as the scheme has it, is set against the same number found another way.
    ControlCheck {
        control: Cell,
        recomputed: Cell,
        agrees: bool,
    },
    /// `cell` is the first that had to be rounded.
    ExactnessEnded {
        cell: Cell,
    },
}

/// An event and its place among the cells.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlacedEvent {
    #[serde(flatten)]
    pub event: Event,
    /// How many cells had been written.
    pub after: usize,
}

/// The decisions that marking and worksheets treat in a way of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecisionKind {
    Pivot,
    /// Whether an iteration ends. Option 1 says that it does.
    Stop,
}

impl DecisionKind {
    /// That of the decision called `name`.
    pub fn of(name: &Name) -> Option<Self> {
        [Self::Pivot, Self::Stop].into_iter().find(|kind: &Self| kind.symbol() == name.symbol())
    }

    /// The decision's name, for its method to add a step or an index to.
    pub fn name(self) -> Name {
        Name::new(self.symbol())
    }

    /// It begins the decision's id, which users have stored.
    fn symbol(self) -> &'static str {
        match self {
            Self::Pivot => "pivot",
            Self::Stop => "stop",
        }
    }
}

/// A choice that the method makes by looking at values. Options are numbered from 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    #[serde(rename = "id")]
    pub name: Name,
    pub options: usize,
    /// The options that the task allows. The method's own rule gives the first.
    pub admissible: Vec<usize>,
    pub chosen: usize,
    /// How many cells had been written.
    pub after: usize,
}
