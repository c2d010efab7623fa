//! What a run takes and what it gives.

use serde::{Deserialize, Serialize};

use crate::cell::Cell;
use crate::matrix::Matrix;
use crate::name::Name;
use crate::phrase::{Count, Index};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Datum {
    Scalar(Cell),
    Vector(Vec<Cell>),
    Matrix(Vec<Vec<Cell>>),
    /// Several numbers that are no vector, such as eigenvalues.
    List(Vec<Cell>),
    /// Coefficients, highest power first.
    Polynomial(Vec<Cell>),
    Count(usize),
    Counts(Vec<usize>),
    Indices(Vec<Index>),
    Word(String),
}

impl Datum {
    /// The cells, row after row.
    pub fn cells(&self) -> Vec<Cell> {
        match self {
            Self::Scalar(cell) => vec![*cell],
            Self::Vector(cells) | Self::List(cells) | Self::Polynomial(cells) => cells.clone(),
            Self::Matrix(rows) => rows.concat(),
            _ => Vec::new(),
        }
    }

    pub fn indices(indices: impl IntoIterator<Item = usize>) -> Self {
        Self::Indices(indices.into_iter().map(Index).collect())
    }
}

impl From<Cell> for Datum {
    fn from(cell: Cell) -> Self {
        Self::Scalar(cell)
    }
}

impl From<Vec<Cell>> for Datum {
    fn from(cells: Vec<Cell>) -> Self {
        Self::List(cells)
    }
}

impl From<&Matrix> for Datum {
    fn from(matrix: &Matrix) -> Self {
        match matrix.is_vector() {
            true => Self::Vector(matrix.cells().to_vec()),
            false => Self::Matrix((0..matrix.rows()).map(|i| matrix.row(i).to_vec()).collect()),
        }
    }
}

impl From<Count> for Datum {
    fn from(count: Count) -> Self {
        Self::Count(count.0)
    }
}

impl From<&str> for Datum {
    fn from(word: &str) -> Self {
        Self::Word(word.into())
    }
}

/// An input or an option that the problem states.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub key: String,
    /// What the method's formulas call it. Options have no symbol.
    pub symbol: Option<Name>,
    pub datum: Datum,
}

/// How much a result matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ResultRole {
    /// What the task asks for. It earns marks.
    Answer,
    /// Shown beside the answer, and marked only if a student gives it.
    Finding,
    /// For programs; a page shows it among the steps or not at all.
    Detail,
}

/// The ways in which a right result may differ from the method's own.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Equivalence {
    #[default]
    Unique,
    /// A list, in any order.
    Order,
    /// A vector, or each column, times any non-zero number.
    Scale,
    /// Any basis of the space that the columns span.
    Span,
    /// Groups of so many columns, each any basis of its space, in any order.
    Spans(Vec<usize>),
    /// Whatever satisfies the method's identities that name it.
    Identities,
    /// A vector plus any combination of the columns of the result named.
    Shift(String),
    /// Orthonormal columns, each of which may change sign together with its row in the result
    /// named. The columns that meet only zero rows there may be any that complete the basis.
    SignsOfColumns(String),
    /// Rows that may change sign together with their columns in the result named.
    SignsOfRows(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Output {
    pub name: String,
    #[serde(rename = "standing")]
    pub role: ResultRole,
    #[serde(rename = "freedom")]
    pub equivalence: Equivalence,
    pub datum: Datum,
}

impl Output {
    pub fn up_to(&mut self, equivalence: Equivalence) {
        self.equivalence = equivalence;
    }
}
