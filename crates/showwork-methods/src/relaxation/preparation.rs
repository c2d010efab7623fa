//! Turning Ax = b into x = Bx + g, with B = I − HA and g = Hb (Faddeev §31).

use std::ops::Range;

use crate::Kind;
use crate::moves::partition;
use crate::moves::products::{column_sums, entry, multiply, row_norm};
use crate::moves::reduction::folded_inverse;
use crate::prelude::*;

choice!(pub Prepare "prepare": Diagonal "diagonal", None "none", Norm "norm", Blocks "blocks", Matrix "matrix", Splitting "splitting");

pub const A: Parameter = Parameter::square(Class::Dominant).only(&[Without("B")]);
pub const B: Parameter = Parameter::matrix("B", "b", N, N).optional();
pub const SIDE: Parameter = Parameter::vector("b", "f", N).of(Class::Any).only(&[With("A")]);
pub const G: Parameter = Parameter::vector("g", "g", N).only(&[With("B")]);
pub const PREPARE: Parameter = Prepare::OPTION.only(&[With("A")]);
/// The same option, for a method that leaves the system as it is unless told otherwise.
pub const PREPARE_IF_ASKED: Parameter = Parameter {
    kind: Kind::Choice(&["none", "diagonal", "norm", "blocks", "matrix", "splitting"]),
    ..PREPARE
};
pub const UPPER: Parameter =
    Parameter::positive("upper", "mu").optional().only(&[When("prepare", &["norm"])]);
pub const BLOCKS: Parameter = Parameter::blocks(N).optional().only(&[When("prepare", &["blocks"])]);
pub const H: Parameter = Parameter::matrix("H", "h", N, N).only(&[When("prepare", &["matrix"])]);
pub const R: Parameter = Parameter::matrix("R", "r", N, N).only(&[When("prepare", &["splitting"])]);

/// A problem given as x = Bx + g, with a B whose row norm is below 1.
pub const CONTRACTION: Recipe = Recipe::of(Build::Contraction).with(&["A=", "B=?", "iterations=4"]);

/// The system x = Bx + g.
pub struct Prepared {
    pub b: Matrix,
    pub g: Vector,
}

impl Prepared {
    /// B and g as given, or as `prepare` makes them.
    pub fn read(sheet: &mut Sheet, given: &Given, prepare: Prepare) -> Outcome<Self> {
        let prepared = match given.optional("B") {
            Some(b) => Self { b: b.clone(), g: given.array("g").clone() },
            None => Self::make(sheet, given, prepare, given.array("b"))?,
        };
        sheet.detail("B", &prepared.b);
        sheet.detail("g", &prepared.g);
        Ok(prepared)
    }

    /// B alone, for a problem without a right side.
    pub fn matrix(sheet: &mut Sheet, given: &Given, prepare: Prepare) -> Outcome<Matrix> {
        if let Some(b) = given.optional("B") {
            return Ok(b.clone());
        }
        let no_side = Matrix::zero_vector("f", given.array("A").rows());
        Ok(Self::make(sheet, given, prepare, &no_side)?.b)
    }

    fn make(sheet: &mut Sheet, given: &Given, prepare: Prepare, f: &Vector) -> Outcome<Self> {
        sheet.step(phrase!("preparation.step"));
        sheet.note(phrase!("preparation.how", prepare));
        let a = given.array("A");
        let n = a.rows();
        let unit = Matrix::identity("e", n);
        let (b, g) = match prepare {
            Prepare::None => (
                sheet.matrix("b", (n, n), |i, j| unit[(i, j)] - a[(i, j)])?,
                sheet.vector("g", n, |i| f[i])?,
            ),
            Prepare::Diagonal => {
                require_diagonal(sheet, a)?;
                let b = sheet.matrix("b", (n, n), |i, j| {
                    if i == j { 0.into() } else { -a[(i, j)] / a[(i, i)] }
                })?;
                (b, sheet.vector("g", n, |i| f[i] / a[(i, i)])?)
            }
            Prepare::Norm => {
                let mu =
                    given.scalar("upper").map_or_else(|| sheet.write("mu", row_norm(a)), Ok)?;
                let b = sheet.matrix("b", (n, n), |i, j| unit[(i, j)] - 2 * a[(i, j)] / mu)?;
                (b, sheet.vector("g", n, |i| 2 * f[i] / mu)?)
            }
            Prepare::Blocks | Prepare::Matrix | Prepare::Splitting => {
                let h = multiplier(sheet, given, prepare)?;
                sheet.show(&h);
                (
                    sheet.matrix("b", (n, n), |i, j| unit[(i, j)] - entry(&h, a, i, j))?,
                    multiply(sheet, "g", &h, f)?,
                )
            }
        };
        Ok(Self { b, g })
    }

    /// B with g beside it.
    pub fn table(&self) -> Table {
        system_table(phrase!("preparation.table"), &self.b, &self.g)
    }

    /// Shows the table with the control sums of its columns, and gives those.
    pub fn show_with_sums(&self, sheet: &mut Sheet) -> Outcome<Vec<Cell>> {
        let table = sheet.show(self.table());
        let sums = column_sums(sheet, name!(c), &self.b.beside(&self.g))?;
        sheet[table].rule();
        sheet[table].add_headed_row(name!(c), &sums);
        Ok(sums)
    }

    /// Says whether the row norm of B promises convergence, and gives that answer.
    pub fn test_norm(&self, sheet: &mut Sheet) -> Outcome<bool> {
        let norm = sheet.write(name!(B_norm), row_norm(&self.b))?;
        let contracts = sheet.number(norm).compare(sheet.number(Cell::ONE)).is_lt();
        sheet.note(phrase!("preparation.norm", norm, contracts));
        Ok(contracts)
    }
}

pub fn system_table(title: Phrase, matrix: &Matrix, side: &Vector) -> Table {
    let n = matrix.rows();
    let mut table = Table::scheme(title)
        .headed((0..n).map(|j| name!(x[j])).chain([side.symbol()]))
        .ruled_after_columns([n]);
    (0..n).for_each(|i| _ = table.add_row(&[matrix.row(i), &[side[i]]].concat()));
    table
}

pub fn require_diagonal(sheet: &Sheet, a: &Matrix) -> Outcome {
    match a.diagonal().into_iter().find(|&entry| sheet.is_zero(entry)) {
        Some(entry) => Err(ZeroPivot.because(phrase!("preparation.zero-diagonal", entry))),
        None => Ok(()),
    }
}

/// The blocks of A that are given, or else pairs.
pub fn blocks(given: &Given) -> Vec<Range<usize>> {
    let n = given.array("A").rows();
    let pairs: Vec<usize> = (0..n).step_by(2).map(|start| (n - start).min(2)).collect();
    partition::ranges(given.counts("blocks").unwrap_or(&pairs))
}

/// H where it is a whole matrix: given, or the inverse of a part of A.
fn multiplier(sheet: &mut Sheet, given: &Given, prepare: Prepare) -> Outcome<Matrix> {
    let a = given.array("A");
    let n = a.rows();
    let blocks = blocks(given);
    let in_one_block =
        |i: usize, j: usize| blocks.iter().any(|block| block.contains(&i) && block.contains(&j));
    let inverted = match prepare {
        Prepare::Blocks => {
            Matrix::from_fn(
                "d",
                n,
                n,
                |i, j| if in_one_block(i, j) { a[(i, j)] } else { Cell::ZERO },
            )
        }
        Prepare::Splitting => given.array("R").clone(),
        _ => given.array("H").clone(),
    };
    let matrix = inverted.symbol();
    let inverse = folded_inverse(
        sheet,
        name!(inverse),
        phrase!("preparation.inverse", matrix = matrix.clone()),
        &inverted,
    )?;
    let inverse =
        inverse.ok_or_else(|| Singular.because(phrase!("preparation.singular", matrix)))?;
    if prepare == Prepare::Matrix {
        Ok(inverted)
    } else {
        sheet.matrix("h", (n, n), |i, j| inverse[(i, j)])
    }
}
