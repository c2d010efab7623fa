//! The polynomial and the eigenvectors from Givens's tridiagonal form (Faddeev §51).

use std::ops::Range;

use super::givens_reduction::{Reduced, Turn};
use super::recurrence;
use super::spectrum::{self, CHARPOLY, EIGENVALUE, VECTORS};
use crate::prelude::*;

choice!(Scheme "scheme": System "system", Formula "formula");

pub const METHOD: Method = Method {
    aliases: &["tridiagonalization"],
    parameters: &[Parameter::square(Class::Symmetric), EIGENVALUE, VECTORS, Scheme::OPTION],
    identities: &[CHARPOLY, "charpoly = charpoly(S)"],
    recipe: Recipe::of(Build::TurnedBand),
    ..Method::new("givens-tridiagonal", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let reduced = Reduced::of(sheet, a)?;
    sheet.finding("S", &reduced.s);
    let blocks = reduced.blocks(sheet);
    sheet.part(phrase!("spectrum.part"));
    let phi = recurrence::polynomials(sheet, n, |i, j| reduced.coefficient(i, j))?;
    let mut table = recurrence::table(&phi, Axis::Columns);
    if let Some(squares) = &reduced.squares {
        table.rule();
        table.add_headed_row(
            phrase!("givens-tridiagonal.diagonal"),
            &[vec![Cell::BLANK], reduced.s.diagonal()].concat(),
        );
        table.add_headed_row(name!(e), &[&[Cell::BLANK; 2], squares.cells()].concat());
    }
    sheet.show(table);
    let roots = spectrum::conclude(sheet, a, &phi[n])?;
    spectrum::vectors(sheet, given, &roots, false, |sheet, lambda| {
        if blocks.len() > 1 && reduced.squares.is_none() {
            sheet.caution(phrase!("givens-tridiagonal.no-vector"));
            return Ok(None);
        }
        let block = own_block(sheet, &reduced, &blocks, lambda)?;
        let table = sheet.show(Table::scheme(phrase!("spectrum.vector", lambda)));
        let mut v = vector_of_block(sheet, table, &reduced, block, lambda, given.choice())?;
        sheet[table].add_column(name!(v), v.cells());
        for (done, &Turn { i, j, c, s }) in reduced.turns.iter().rev().enumerate() {
            let (upper, lower) = (v[i], v[j]);
            v = v.named(name!(v(done + 1)));
            v.write(sheet, i, c * upper - s * lower)?;
            v.write(sheet, j, s * upper + c * lower)?;
            sheet[table].add_column(phrase!("givens-tridiagonal.after", i, j), v.cells());
        }
        spectrum::close(sheet, table, &v)?;
        Ok(Some(v))
    })
}

/// The block whose own polynomial is least at λ.
fn own_block(
    sheet: &mut Sheet,
    reduced: &Reduced,
    blocks: &[Range<usize>],
    lambda: Cell,
) -> Outcome<Range<usize>> {
    if let [whole] = blocks {
        return Ok(whole.clone());
    }
    let mut values = Vec::new();
    for block in blocks {
        values.push(
            recurrence::values(sheet, name!(psi), block.clone(), lambda, |i, j| {
                reduced.coefficient(i, j)
            })?[block.len()],
        );
    }
    let least = (0..blocks.len())
        .min_by(|&k, &l| sheet.number(values[k]).compare_modulus(sheet.number(values[l])));
    let block = blocks[sheet.decide(name!(block), blocks.len(), Vec::from_iter(least))].clone();
    sheet.note(phrase!("givens-tridiagonal.block", top = block.start, foot = block.end - 1));
    Ok(block)
}

/// The eigenvector of S that begins with 1 in its block and is zero outside it.
fn vector_of_block(
    sheet: &mut Sheet,
    table: TableId,
    reduced: &Reduced,
    block: Range<usize>,
    lambda: Cell,
    scheme: Scheme,
) -> Outcome<Vector> {
    let (s, first, last) = (&reduced.s, block.start, block.end - 1);
    let mut v = Matrix::zero_vector("v", s.rows());
    v[first] = Cell::ONE;
    let rest = |v: &Vector, k: usize| lambda * v[k] - sum(first..=k, |j| s[(k, j)] * v[j]);
    if scheme == Scheme::Formula {
        let phi = recurrence::values(sheet, name!(phi), first..last, lambda, |i, j| {
            reduced.coefficient(i, j)
        })?;
        sheet[table].add_column(name!(phi), &[&vec![Cell::BLANK; first][..], &phi].concat());
        for k in first + 1..=last {
            v.write(sheet, k, phi[k - first] / product((first..k).map(|l| s[(l, l + 1)])))?;
        }
    } else {
        for k in first..last {
            v.write(sheet, k + 1, rest(&v, k) / s[(k, k + 1)])?;
        }
    }
    sheet.control(name!(rho), rest(&v, last))?;
    Ok(v)
}
