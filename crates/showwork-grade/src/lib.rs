//! Marking is a replay: the method runs again, and goes on from each value that the student wrote.
//!
//! ```text
//! answer ─► reading ─► entries ─► replay down the best road ─► diagnosis, results, score ─► report
//! ```

mod compare;
mod diagnosis;
mod free_road;
mod guess;
mod marker;
mod reading;
mod replay;
mod report;
mod results;
mod roads;
mod score;
pub mod worksheet;

pub use marker::Marker;
pub use report::{CellMark, Diagnosis, Report, ResultMark, Verdict};
