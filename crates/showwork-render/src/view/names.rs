//! How templates, style sheets and scripts spell the document's enums. Users' own templates rely on
//! these names, so they must not change.

use crate::document::{Frame, SectionRole, SlotMark, Tone};

impl SectionRole {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Problem => "problem",
            Self::Method => "method",
            Self::Working => "working",
            Self::Answer => "answer",
            Self::Check => "check",
            Self::Errors => "errors",
            Self::Table => "table",
            Self::Results => "results",
            Self::Inputs => "inputs",
            Self::Example => "example",
            Self::Family => "family",
            Self::Part => "part",
        }
    }
}

impl SlotMark {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Pivot => "pivot",
            Self::Changed => "changed",
            Self::Result => "result",
            Self::Stair => "stair",
            Self::Control => "control",
            Self::Blank => "blank",
            Self::Filled => "filled",
            Self::Wide => "wide",
            Self::Repeated => "repeated",
            Self::Gap => "gap",
            Self::Verdict(verdict) => verdict.word(),
        }
    }
}

impl Tone {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Aside => "aside",
            Self::Warning => "warning",
            Self::Breakdown => "breakdown",
            Self::Score => "score",
        }
    }
}

impl Frame {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Rules => "rules",
            Self::Brackets => "brackets",
            Self::Brace => "brace",
        }
    }
}
