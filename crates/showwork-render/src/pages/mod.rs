//! The documents that there are, and the parts that they share.

mod abridge;
mod answer;
mod chart;
mod comparison;
mod feedback;
mod hints;
mod outline;
mod quiz;
mod reference;
mod scripts;
mod solution;
mod spreadsheet;
mod statement;
mod tables;
mod working;
mod worksheet;

pub(crate) use worksheet::as_typed;

pub use hints::HintWriter;
pub use outline::Item;
pub use quiz::Gap;
pub use solution::{Arrangement, Detail};
pub use spreadsheet::inert_text;

use crate::document::{Block, SectionRole, Text};
use crate::formatter::Formatter;

impl Formatter<'_> {
    fn section(&self, role: SectionRole, title: &str, blocks: Vec<Block>) -> Option<Block> {
        (!blocks.is_empty()).then(|| Block::Section { role, title: self.say_key(title), blocks })
    }

    /// The words of a page's controls.
    fn labels(&self, names: &[&'static str]) -> Vec<(&'static str, Text)> {
        names.iter().map(|&name| (name, self.say_key(&format!("labels.{name}")))).collect()
    }
}
