//! The [`Sheet`] that a method writes on, and the [`Trace`] that it leaves.
//!
//! A method writes every number as a named [`Cell`] with the [`Formula`] that made it. Solutions,
//! worksheets and marks are all read from that record.

mod cell;
mod event;
mod halt;
mod json;
mod matrix;
mod name;
mod operations;
mod output;
mod phrase;
mod plot;
mod sheet;
mod table;
mod trace;

pub use cell::{Cell, Formula, Record, Role, max, min, product, sum, total};
pub use event::{Decision, DecisionKind, Event, PlacedEvent};
pub use halt::{Breakdown, BreakdownKind, Halt, Outcome};
pub use json::FORMAT;
pub use matrix::{Matrix, MatrixIndex, Vector};
pub use name::{Name, Stage};
pub use operations::Operations;
pub use output::{Datum, Equivalence, Input, Output, ResultRole};
pub use phrase::{Count, Index, Phrase, PhraseArg, Text};
pub use plot::{Plot, Series, Stroke};
pub use sheet::{Arithmetic, Budget, Follower, PlotId, Sheet, TableId};
pub use table::{Axis, Entry, Layout, Mark, Table};
pub use trace::Trace;
