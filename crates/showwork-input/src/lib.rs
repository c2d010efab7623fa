//! Reads problems, matrices and answers as people type and save them.
//!
//! Every failure is a [`Phrase`](showwork_trace::Phrase) that names the place, the cause and the
//! remedy. What can be read in two ways is refused with both readings.

/// A regular expression that is compiled once.
macro_rules! pattern {
    ($source:expr) => {{
        static PATTERN: std::sync::LazyLock<regex_lite::Regex> =
            std::sync::LazyLock::new(|| regex_lite::Regex::new($source).expect("a valid pattern"));
        &*PATTERN
    }};
}

mod answer;
mod array;
mod encoding;
mod equations;
mod file;
mod grid;
mod marking;
mod problem;
mod roster;
mod text;

pub use answer::{Answer, Named, RowOperation, Step};
pub use array::{Array, Shape, read_array};
pub use file::{in_file, read_bounded, read_file};
pub use grid::{Grid, Written};
pub use marking::{Asked, Marking, unknown_key};
pub use problem::{Files, Sections, Settings, Task, overridden, read_count, settings_of};
pub use roster::{Lms, MoodleGrading, Roster, Student};
pub use text::{decode, excerpt, latin};
