//! Elimination by blocks, where a division is a product with an inverse on the left (Faddeev §16-§19).

use std::ops::Range;

use super::{back_sweep, blocks};
use crate::moves::augmented::{Augmented, Control};
use crate::moves::partition::ranges;
use crate::moves::products::determinant;
use crate::moves::{traces, verification};
use crate::prelude::*;

choice!(Scheme "scheme": SingleDivision "single-division", Compact "compact");

pub const METHOD: Method = Method {
    aliases: &["block-lu"],
    parameters: &[
        Parameter::square(Class::Regular),
        Parameter::blocks(N),
        Parameter::sides("f", N).optional(),
        Scheme::OPTION,
    ],
    identities: &["L U = A", "A x = b", "det = det(A)"],
    complex: true,
    ..Method::new("block-gauss", run)
};

struct Elimination {
    /// The system, or its current section.
    a: Augmented,
    c: Matrix,
    b: Augmented,
    table: TableId,
    minors: Vec<Cell>,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (matrix, f) = (given.array("A"), given.optional("b"));
    let (n, blocks) = (matrix.rows(), ranges(given.counts("blocks").unwrap_or_default()));
    sheet.part(phrase!("scheme.forward"));
    sheet.step(phrase!("scheme.control-sums"));
    let a = Augmented::new(sheet, matrix, f, Control::Carried)?;
    let mut scheme = a.scheme(phrase!("block-gauss.table"), "f");
    scheme.column_rules.splice(..1, blocks.iter().map(|block| block.end));
    let b = a.blank([name!(b), name!(g), name!(sigma)]);
    let mut work = Elimination {
        a,
        b,
        c: Matrix::zeros("c", n, n),
        table: sheet.show(scheme),
        minors: Vec::new(),
    };
    work.tabulate(sheet, &blocks);
    for (k, block) in blocks.iter().enumerate() {
        sheet.step(phrase!("block-gauss.step", k));
        match given.choice() {
            Scheme::SingleDivision => work.single_division(sheet, k, &blocks)?,
            Scheme::Compact => work.compact(sheet, k, block)?,
        }
    }
    let (role, u) = (
        if f.is_some() { ResultRole::Detail } else { ResultRole::Answer },
        work.b.coefficients("b"),
    );
    sheet.result(role, "L", &work.c);
    sheet.result(role, "U", &u);
    determinant(sheet, phrase!("block-gauss.det"), product(work.minors))?;
    if f.is_none() {
        return verification::factors(sheet, &work.c, &u, matrix);
    }
    let x = back_sweep::substitute_in(sheet, work.table, &work.b, &Vec::from_iter(0..n))?;
    back_sweep::conclude(sheet, given, &x)
}

impl Elimination {
    fn tabulate(&self, sheet: &mut Sheet, blocks: &[Range<usize>]) {
        for block in blocks {
            if !sheet[self.table].rows.is_empty() {
                sheet[self.table].rule();
            }
            block.clone().for_each(|i| _ = sheet[self.table].add_row(self.a.row(i)));
        }
    }

    fn single_division(&mut self, sheet: &mut Sheet, k: usize, blocks: &[Range<usize>]) -> Outcome {
        let (a, block, stage) = (self.a.clone(), &blocks[k], k + 1);
        for i in block.start..a.rows() {
            block.clone().for_each(|j| self.c[(i, j)] = a[(i, j)]);
        }
        self.divide(sheet, k, block, |place| a[place].into())?;
        sheet[self.table].rule();
        block.clone().for_each(|i| _ = sheet[self.table].add_row(self.b.row(i)));
        self.a = a.blank([name!(a.stage), name!(f.stage), name!(Sigma.stage)]);
        for i in block.end..a.rows() {
            self.a.write_row(sheet, i, block.end..a.rows(), |j| {
                a[(i, j)] - sum(block.clone(), |l| a[(i, l)] * self.b[(l, j)])
            })?;
        }
        self.tabulate(sheet, &blocks[stage..]);
        Ok(())
    }

    fn compact(&mut self, sheet: &mut Sheet, k: usize, block: &Range<usize>) -> Outcome {
        let n = self.a.rows();
        sheet[self.table].row_rules.push(n + block.start);
        blocks::write_column(sheet, self.table, &self.a, &mut self.c, &self.b, block)?;
        let (a, c, b) = (self.a.clone(), self.c.clone(), self.b.clone());
        self.divide(sheet, k, block, |place| blocks::remainder(&a, &c, &b, block, place))?;
        for i in block.clone() {
            (block.end..=a.sum_column())
                .for_each(|j| sheet[self.table].put((n + i, j), self.b[(i, j)]));
        }
        Ok(())
    }

    /// Writes the block row of B from its `undivided` entries, and the pivot block's determinant.
    fn divide(
        &mut self,
        sheet: &mut Sheet,
        k: usize,
        block: &Range<usize>,
        undivided: impl Fn((usize, usize)) -> Formula,
    ) -> Outcome {
        let inverse = blocks::invert_pivot(sheet, &self.c, k, block)?;
        let pivot = self.c.block(block.clone(), block.clone()).named(name!(c[k, k]));
        let minor = traces::folded_determinant(sheet, name!(minor[k]), &pivot)?;
        self.minors.push(sheet.write(name!(Delta[k]), minor)?);
        for i in block.clone() {
            block
                .clone()
                .for_each(|j| self.b[(i, j)] = if i == j { Cell::ONE } else { Cell::ZERO });
            self.b.write_row(sheet, i, block.end..self.c.rows(), |j| {
                blocks::divided(&inverse, block, i, |l| undivided((l, j)))
            })?;
        }
        Ok(())
    }
}
