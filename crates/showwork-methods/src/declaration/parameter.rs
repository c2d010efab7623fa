//! One input or option of a method.

use super::Choice;

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// Its name in a problem file.
    pub key: &'static str,
    /// The id of its cells before their indices, such as `f` or `x(0)`. Without one the cells take
    /// the key, and a page introduces the input in words.
    pub symbol: Option<&'static str>,
    pub kind: Kind,
    pub required: bool,
    /// It applies only where all of these hold. Elsewhere it is neither needed nor allowed.
    pub conditions: &'static [Condition],
    /// What a random problem has here. An optional number without a class is left out.
    pub class: Option<Class>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Matrix(Size, Size),
    Vector(Size),
    /// A vector, or a matrix with one in each column.
    Sides(Size),
    Scalar,
    /// Functions of x, parted by semicolons; these by default.
    Expressions(&'static str),
    /// A real number above zero.
    Positive,
    /// A whole number, no less than this.
    Count(usize),
    /// Orders of blocks, which add up to the size.
    Partition(Size),
    /// Row or column numbers, from 1 up to the size.
    Indices(Size),
    /// One of these words; the first by default.
    Choice(&'static [&'static str]),
    /// Any word that is spelled with these capitals.
    Letters(&'static str),
    Flag,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Any,
    Fixed(usize),
    /// A letter plus a number. The first input that uses a letter fixes it for the others.
    Letter(char, isize),
}

pub(crate) const M: Size = Size::Letter('m', 0);
pub(crate) const N: Size = Size::Letter('n', 0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    With(&'static str),
    Without(&'static str),
    /// The option has one of these words.
    When(&'static str, &'static [&'static str]),
}

/// The inputs that a method is meant for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Any numbers; a matrix of any rank.
    Any,
    /// No entry is zero.
    NonZero,
    /// Every entry is above zero.
    Positive,
    /// A vector whose entries rise.
    Increasing,
    /// All leading minors differ from zero.
    Regular,
    /// Of full rank.
    FullRank,
    Lower,
    Upper,
    Symmetric,
    PositiveDefinite,
    /// Strictly diagonally dominant.
    Dominant,
    /// Tridiagonal and strictly diagonally dominant.
    Tridiagonal,
    /// Real eigenvalues of different moduli.
    SeparatedSpectrum,
}

impl Parameter {
    const fn new(key: &'static str, symbol: Option<&'static str>, kind: Kind) -> Self {
        Self { key, symbol, kind, required: true, conditions: &[], class: None }
    }

    /// The square matrix A.
    pub(crate) const fn square(class: Class) -> Self {
        Self::matrix("A", "a", N, N).of(class)
    }

    pub(crate) const fn matrix(
        key: &'static str,
        symbol: &'static str,
        rows: Size,
        columns: Size,
    ) -> Self {
        Self::new(key, Some(symbol), Kind::Matrix(rows, columns))
    }

    pub(crate) const fn vector(key: &'static str, symbol: &'static str, length: Size) -> Self {
        Self::new(key, Some(symbol), Kind::Vector(length))
    }

    /// A row of numbers that the method's formulas know by other names.
    pub(crate) const fn numbers(key: &'static str, length: Size) -> Self {
        Self::new(key, None, Kind::Vector(length))
    }

    /// The right side `b`, or several.
    pub(crate) const fn sides(symbol: &'static str, length: Size) -> Self {
        Self::new("b", Some(symbol), Kind::Sides(length)).of(Class::Any)
    }

    pub(crate) const fn scalar(key: &'static str, symbol: &'static str) -> Self {
        Self::new(key, Some(symbol), Kind::Scalar)
    }

    pub(crate) const fn expressions(key: &'static str, default: &'static str) -> Self {
        Self::new(key, None, Kind::Expressions(default)).optional()
    }

    pub(crate) const fn positive(key: &'static str, symbol: &'static str) -> Self {
        Self::new(key, Some(symbol), Kind::Positive)
    }

    pub(crate) const fn count(key: &'static str, least: usize) -> Self {
        Self::new(key, None, Kind::Count(least))
    }

    pub(crate) const fn blocks(order: Size) -> Self {
        Self::new("blocks", None, Kind::Partition(order))
    }

    pub(crate) const fn indices(key: &'static str, bound: Size) -> Self {
        Self::new(key, None, Kind::Indices(bound))
    }

    pub(crate) const fn letters(key: &'static str, alphabet: &'static str) -> Self {
        Self::new(key, None, Kind::Letters(alphabet))
    }

    pub(crate) const fn flag(key: &'static str) -> Self {
        Self::new(key, None, Kind::Flag).optional()
    }

    pub(crate) const fn choice<C: Choice>() -> Self {
        Self::new(C::KEY, None, Kind::Choice(C::WORDS)).optional()
    }

    pub(crate) const fn optional(self) -> Self {
        Self { required: false, ..self }
    }

    pub(crate) const fn only(self, conditions: &'static [Condition]) -> Self {
        Self { conditions, ..self }
    }

    pub(crate) const fn of(self, class: Class) -> Self {
        Self { class: Some(class), ..self }
    }
}
