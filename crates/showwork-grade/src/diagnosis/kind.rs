//! The kinds of error that a report can name.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DiagnosisKind {
    Sign,
    DroppedTerm,
    NoDivision,
    /// Only one term of a sum was divided.
    PartDivided,
    /// The dividend and the divisor were exchanged.
    Inverted,
    /// Multiplied instead of divided.
    Multiplied,
    NoSquare,
    NoRoot,
    NoModulus,
    WrongRow,
    WrongColumn,
    Transposed,
    /// An operand was taken from before its own division.
    Undivided,
    OldIterate,
    NewIterate,
    SwappedDigits,
    DecimalPoint,
    Truncation,
    /// Correctly rounded, but to too few digits.
    TooCoarse,
    RoundedEarly,
    Miscopied,
    Pivot,
    Stopping,
    /// A wrong choice other than of a pivot or of when to stop.
    Choice,
    InvalidOperation,
    /// A step of a row reduction that skips work.
    Leap,
    /// Right for another method, or for other options.
    OtherScheme,
    /// A slip that the method itself describes.
    Typical,
    /// It follows from a slip that left nothing to compute.
    Trivial,
    Unreadable,
    /// The student's earlier values made the method break down before this cell.
    CannotFollow,
}

impl DiagnosisKind {
    /// Its name in the report's JSON and in the wording's keys, so it must not change.
    pub fn word(self) -> &'static str {
        match self {
            Self::Sign => "sign",
            Self::DroppedTerm => "dropped-term",
            Self::NoDivision => "no-division",
            Self::PartDivided => "part-divided",
            Self::Inverted => "inverted",
            Self::Multiplied => "multiplied",
            Self::NoSquare => "no-square",
            Self::NoRoot => "no-root",
            Self::NoModulus => "no-modulus",
            Self::WrongRow => "wrong-row",
            Self::WrongColumn => "wrong-column",
            Self::Transposed => "transposed",
            Self::Undivided => "undivided",
            Self::OldIterate => "old-iterate",
            Self::NewIterate => "new-iterate",
            Self::SwappedDigits => "swapped-digits",
            Self::DecimalPoint => "decimal-point",
            Self::Truncation => "truncation",
            Self::TooCoarse => "too-coarse",
            Self::RoundedEarly => "rounded-early",
            Self::Miscopied => "miscopied",
            Self::Pivot => "pivot",
            Self::Stopping => "stopping",
            Self::Choice => "choice",
            Self::InvalidOperation => "invalid-operation",
            Self::Leap => "leap",
            Self::OtherScheme => "other-scheme",
            Self::Typical => "typical",
            Self::Trivial => "trivial",
            Self::Unreadable => "unreadable",
            Self::CannotFollow => "cannot-follow",
        }
    }
}
