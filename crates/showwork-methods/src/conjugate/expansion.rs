//! Eigenvectors expanded in a basis that obeys a three-term recurrence: the weights are the values
//! of the basis's own polynomials at the root.

use std::ops::Range;

use super::nth;
use super::process::{LEFT, Process, RIGHT};
use crate::moves::{eigenvector, polynomial};
use crate::prelude::*;

/// A run of the basis that spans an invariant subspace, and the polynomial that it ends in.
#[derive(Clone)]
pub struct Block {
    pub members: Range<usize>,
    pub polynomial: Vec<Cell>,
}

/// (t − α)·`last` − β·`before`, for monic polynomials.
pub fn next_polynomial(
    sheet: &mut Sheet,
    name: Name,
    [before, last]: &[Vec<Cell>; 2],
    alpha: Cell,
    beta: Cell,
) -> Outcome<Vec<Cell>> {
    let at = |f: &[Cell], k: Option<usize>| k.and_then(|k| f.get(k)).copied().unwrap_or(Cell::ZERO);
    let lower = sheet.vector(name, last.len(), |k| {
        at(last, Some(k + 1)) - alpha * last[k] - beta * at(before, k.checked_sub(1))
    })?;
    Ok([&[Cell::ONE], lower.cells()].concat())
}

/// The roots of every block, and a vector for each.
#[derive(Default)]
pub struct Spectrum {
    /// By multiplicity, with the columns of the canonical bases of A and of A′.
    pub eigenvalues: Vec<Cell>,
    right: Vec<Vector>,
    left: Vec<Vector>,
    /// The places of the true eigenvectors among them.
    heads: Vec<usize>,
}

impl Spectrum {
    /// Finds and gives the polynomial, the roots and the vectors of a process.
    pub fn of(sheet: &mut Sheet, process: &Process) -> Outcome<Self> {
        let whole = process.basis.len() == process.setup.a.rows();
        sheet.part(phrase!("expansion.part", whole));
        let mut spectrum = Self::default();
        let mut charpoly = vec![Cell::ONE];
        for (number, block) in process.blocks.iter().enumerate() {
            sheet.step(phrase!(
                "expansion.roots",
                polynomial = PhraseArg::Polynomial(block.polynomial.clone())
            ));
            charpoly = match number {
                0 => block.polynomial.clone(),
                _ => polynomial::multiply(sheet, name!(f(number)), &charpoly, &block.polynomial)?,
            };
            match process.blocks.len() {
                1 => spectrum.add_block(sheet, process, block)?,
                _ => sheet.scoped(name!(block[number]), |sheet| {
                    spectrum.add_block(sheet, process, block)
                })?,
            }
        }
        if whole {
            sheet.answer("charpoly", Datum::Polynomial(charpoly));
        }
        let role = if whole { ResultRole::Finding } else { ResultRole::Answer };
        sheet.result(role, "eigenvalues", spectrum.eigenvalues.clone()).up_to(Equivalence::Order);
        sheet.step(phrase!("expansion.vectors", two_sided = process.is_two_sided()));
        let right = Matrix::from_columns("u", &spectrum.right);
        sheet.show(&right);
        sheet.finding("eigenvectors", &spectrum.eigenvectors()).up_to(Equivalence::Scale);
        if process.is_two_sided() {
            let left = Matrix::from_columns("v", &spectrum.left);
            sheet.show(&left);
            sheet.detail("U", &right);
            sheet.detail("V", &left);
        } else {
            show_scaled(sheet, &spectrum.eigenvectors())?;
        }
        Ok(spectrum)
    }

    fn eigenvectors(&self) -> Matrix {
        Matrix::from_columns(
            "x",
            &Vec::from_iter(self.heads.iter().map(|&k| self.right[k].clone())),
        )
    }

    pub fn verify(&self, sheet: &mut Sheet, a: &Matrix) -> Outcome {
        let values = Vec::from_iter(self.heads.iter().map(|&k| self.eigenvalues[k]));
        eigenvector::verify(sheet, a, &values, &self.eigenvectors())
    }

    fn add_block(&mut self, sheet: &mut Sheet, process: &Process, block: &Block) -> Outcome {
        let roots = polynomial::roots(sheet, name!(lambda), &block.polynomial)?;
        let (symbol, members, order) =
            (process.symbol(), block.members.clone(), block.members.len());
        let heading = |row: &'static str, i: usize| {
            phrase!("expansion.row", row, symbol, i = Count(i), at = Count(members.start + i))
        };
        let values = (0..order).flat_map(|i| [heading("shifted", i), heading("value", i + 1)]);
        let weights = (0..order).map(|i| heading("weight", i));
        let headings = [heading("root", 0), heading("value", 0)]
            .into_iter()
            .chain(values)
            .chain([heading("slope", order)])
            .chain(weights);
        let scheme = Table::scheme(phrase!("expansion.table")).with_row_headings(headings);
        let table = sheet.show(scheme.ruled_after_rows([1, 2 * order + 3]));
        let (mut lower, mut depth) = (Vec::new(), 0);
        for (k, &lambda) in roots.all.iter().enumerate() {
            let repeats =
                k > 0 && sheet.branch(name!(repeats[k]), !roots.distinct.contains(&lambda));
            depth = if repeats { depth + 1 } else { 0 };
            if !repeats {
                lower = vec![Cell::ZERO; order];
                self.heads.push(self.right.len());
            }
            sheet.step(phrase!("expansion.root", lambda, depth = Count(depth)));
            let place = self.right.len();
            let column = sheet.scoped(name!(root[k]), |sheet| {
                let (mut column, values) = values_at(sheet, process, block, lambda, &lower, depth)?;
                let weight = |i: usize| {
                    sheet.write(nth("w", i), values[i] / process.basis[members.start + i].d)
                };
                let weights: Vec<Cell> = (0..order).map(weight).collect::<Outcome<_>>()?;
                let sides = [("u", RIGHT, &mut self.right), ("v", LEFT, &mut self.left)];
                for (name, side, found) in
                    sides.into_iter().take(1 + usize::from(process.is_two_sided()))
                {
                    let basis = &process.vectors(side)[members.clone()];
                    let component = |j: usize| {
                        sheet.write(
                            Name::new(name).at(j).at(place),
                            sum(0..order, |i| weights[i] * basis[i][j]),
                        )
                    };
                    found.push(Matrix::vector(
                        name,
                        (0..basis[0].rows()).map(component).collect::<Outcome<Vec<_>>>()?,
                    ));
                }
                column.extend(weights);
                lower = values;
                Ok(column)
            })?;
            sheet[table].add_column(name!(u[place]), &column);
            self.eigenvalues.push(lambda);
        }
        Ok(())
    }
}

/// The Taylor coefficients of order `depth` at λ of a block's polynomials, from those of the order
/// `lower`. Gives the top of the root's column in the table, and the coefficients by themselves.
fn values_at(
    sheet: &mut Sheet,
    process: &Process,
    block: &Block,
    lambda: Cell,
    lower: &[Cell],
    depth: usize,
) -> Outcome<(Vec<Cell>, Vec<Cell>)> {
    let (mut values, order) =
        (vec![if depth == 0 { Cell::ONE } else { Cell::ZERO }], block.members.len());
    let mut column = vec![lambda, values[0]];
    let named = |i: usize| {
        if depth == 0 { nth(process.symbol(), i) } else { nth(process.symbol(), i).iterate(depth) }
    };
    for (i, member) in block.members.clone().enumerate() {
        let shifted = sheet.write(nth("tau", i), lambda - process.alpha[member])?;
        let before = i.checked_sub(1).map_or(Cell::ZERO, |i| values[i]);
        let formula = shifted * values[i] + lower[i] - process.beta[member] * before;
        values.push(if i + 1 < order {
            sheet.write(named(i + 1), formula)?
        } else {
            sheet.control(named(order), formula)?
        });
        column.extend([shifted, values[i + 1]]);
    }
    let term = |k: usize| {
        let power = product(std::iter::repeat_n(lambda, (order - k - 1).min(1)))
            .pow((order - k - 1).max(1) as i64);
        Formula::from((order - k) as i64) * block.polynomial[k] * power
    };
    column.push(if depth == 0 {
        sheet.control(named(order).decorated("prime"), sum(0..order, term))?
    } else {
        Cell::BLANK
    });
    Ok((column, values))
}

/// Each vector over its largest component.
fn show_scaled(sheet: &mut Sheet, vectors: &Matrix) -> Outcome {
    sheet.step(phrase!("expansion.scaled"));
    let lead =
        |k: usize| vectors[(eigenvector::lead(sheet, name!(lead[k]), &vectors.column(k)), k)];
    let leads: Vec<Cell> = (0..vectors.columns()).map(lead).collect();
    let scaled = vectors.named("x").fill(sheet, |j, k| {
        if vectors[(j, k)] == leads[k] { 1.into() } else { vectors[(j, k)] / leads[k] }
    })?;
    sheet.show(&scaled);
    Ok(())
}
