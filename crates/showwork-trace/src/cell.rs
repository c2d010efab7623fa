//! Cells, and the operators that make formulas of them.

use std::ops::{Add, Div, Mul, Neg, Sub};

use serde::{Deserialize, Serialize};
use showwork_number::{Expr, Function, Value};

use crate::name::Name;

pub type Formula = Expr<Cell>;

/// A handle to a number on a sheet, or to a constant that a matrix has by its very shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cell(u32);

impl Cell {
    pub const ZERO: Self = Self(u32::MAX);
    pub const ONE: Self = Self(u32::MAX - 1);
    /// A place that is left empty. In a formula it counts as zero.
    pub const BLANK: Self = Self(u32::MAX - 2);

    /// The cell that was written after `position` others.
    pub fn at(position: usize) -> Self {
        Self(position as u32)
    }

    /// How many cells were written before this one; `None` for a constant.
    pub fn position(self) -> Option<usize> {
        (self < Self::BLANK).then_some(self.0 as usize)
    }

    pub fn sqrt(self) -> Formula {
        Formula::from(self).sqrt()
    }

    pub fn abs(self) -> Formula {
        Formula::from(self).abs()
    }

    pub fn squared(self) -> Formula {
        self.pow(2)
    }

    pub fn pow(self, exponent: i64) -> Formula {
        Formula::from(self).pow(exponent)
    }
}

impl From<Cell> for Formula {
    fn from(cell: Cell) -> Self {
        match cell {
            Cell::ZERO | Cell::BLANK => 0.into(),
            Cell::ONE => 1.into(),
            _ => Self::Variable(cell),
        }
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<R: Into<Formula>> $operator<R> for Cell {
            type Output = Formula;

            fn $method(self, other: R) -> Formula {
                Formula::from(self).$method(other)
            }
        }

        impl $operator<Cell> for i64 {
            type Output = Formula;

            fn $method(self, other: Cell) -> Formula {
                Formula::from(self).$method(other)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Cell {
    type Output = Formula;

    fn neg(self) -> Formula {
        -Formula::from(self)
    }
}

/// Σ `term(k)` over `range`.
pub fn sum<K, F: Into<Formula>>(
    range: impl IntoIterator<Item = K>,
    term: impl FnMut(K) -> F,
) -> Formula {
    total(range.into_iter().map(term))
}

pub fn total<F: Into<Formula>>(terms: impl IntoIterator<Item = F>) -> Formula {
    terms.into_iter().fold(0.into(), |total, term| total + term)
}

pub fn product<F: Into<Formula>>(factors: impl IntoIterator<Item = F>) -> Formula {
    factors.into_iter().fold(1.into(), |product, factor| product * factor)
}

pub fn max(candidates: impl IntoIterator<Item = Formula>) -> Formula {
    extreme(Function::Max, candidates.into_iter().collect())
}

pub fn min(candidates: impl IntoIterator<Item = Formula>) -> Formula {
    extreme(Function::Min, candidates.into_iter().collect())
}

fn extreme(function: Function, mut candidates: Vec<Formula>) -> Formula {
    candidates.dedup();
    if candidates.len() > 1 { Formula::Call(function, candidates) } else { total(candidates) }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// An input or a default.
    Given,
    Computed,
    /// A check sum or a verification.
    Control,
    /// Found by a routine that the method does not teach.
    Quoted,
}

/// What the sheet holds for one cell.
#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub name: Name,
    pub role: Role,
    pub value: Value,
    /// Given and quoted cells have none.
    pub formula: Option<Formula>,
    /// The cell belongs to an ingredient that the method does not teach.
    pub folded: bool,
}

impl Record {
    /// The value of `cell` among `records`.
    pub fn value_of(records: &[Self], cell: Cell) -> &Value {
        static CONSTANTS: std::sync::LazyLock<[Value; 2]> =
            std::sync::LazyLock::new(|| [0.into(), 1.into()]);
        match cell.position() {
            Some(position) => &records[position].value,
            None => &CONSTANTS[usize::from(cell == Cell::ONE)],
        }
    }

    /// The cells that the formula reads, each once.
    pub fn operands(&self) -> Vec<Cell> {
        let read = self.formula.iter().flat_map(Formula::variables).copied();
        read.collect::<indexmap::IndexSet<Cell>>().into_iter().collect()
    }
}
