//! Why a job stops.

use showwork_trace::Phrase;

#[derive(Clone, Debug)]
pub enum Fault {
    /// The disk or another program failed.
    Io(Phrase),
    /// The input is bad, or a limit is passed.
    Input(Phrase),
}

impl From<Phrase> for Fault {
    fn from(cause: Phrase) -> Self {
        Self::Input(cause)
    }
}
