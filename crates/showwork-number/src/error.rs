//! What can go wrong with a number. The wording is the renderer's business.

/// A formula has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArithmeticError {
    DivisionByZero,
    /// A function was applied outside its domain, as in `ln(0)`.
    Undefined,
    /// The value would have more than [`crate::max_digits`] digits.
    TooLarge,
}

/// A text is not a number or a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReadError {
    Empty,
    /// Reading stopped at this piece of the text.
    Unexpected(String),
    /// The text ends where an operand or a closing bracket should follow.
    Unfinished,
    UnknownName(String),
    TooDeep,
    /// A root or π directly after a quotient, as in `1/2√3`, may belong above or below the line.
    /// Likewise `sin pi/6` does not say where its argument ends.
    NeedsBrackets,
    Arithmetic(ArithmeticError),
}

impl From<ArithmeticError> for ReadError {
    fn from(error: ArithmeticError) -> Self {
        Self::Arithmetic(error)
    }
}
