//! Marking is a replay: the method runs again, and continues from each value the student wrote.
//!
//! ```text
//! answer ─► reading ─► replay with the best choices ─► diagnosis, results, score ─► report
//! ```

mod cell_verdict;
mod choice_search;
mod diagnosis;
mod guess;
mod marker;
mod reading;
mod replay;
mod report;
mod results;
mod row_reduction;
mod score;
mod tolerance;
pub mod worksheet;

pub use diagnosis::DiagnosisKind;
pub use marker::Marker;
pub use report::{CellMark, Diagnosis, Report, ResultMark, Verdict};
