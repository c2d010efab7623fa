//! A = LDU by bordering, entry by entry or block by block, or from minors (Faddeev §1.12, §1.13).

use std::ops::Range;

use super::minors::{determinant, submatrix};
use crate::moves::partition;
use crate::moves::reduction::folded_inverse;
use crate::moves::verification;
use crate::prelude::*;

choice!(Scheme "scheme": Bordering "bordering", Minors "minors");

pub const METHOD: Method = Method {
    aliases: &["block-ldu", "lu-bordering"],
    parameters: &[
        Parameter::square(Class::Regular),
        Scheme::OPTION,
        Parameter::blocks(N).optional().of(Class::Any).only(&[When("scheme", &["bordering"])]),
    ],
    identities: &["L D U = A", "L = lower(L)", "U = upper(U)", "det = det(A)"],
    complex: true,
    ..Method::new("ldu", run)
};

struct Factors {
    l: Matrix,
    d: Matrix,
    u: Matrix,
    /// The inverses of those blocks of D that are more than a number.
    inverses: Matrix,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let blocks = partition::ranges(given.counts("blocks").unwrap_or(&vec![1; n]));
    let mut factors = Factors {
        l: Matrix::identity("l", n),
        d: Matrix::zeros("d", n, n),
        u: Matrix::identity("u", n),
        inverses: Matrix::zeros("g", n, n),
    };
    match given.choice() {
        Scheme::Minors => factors.by_minors(sheet, a)?,
        Scheme::Bordering => (0..blocks.len())
            .try_for_each(|k| factors.border(sheet, a, &blocks[..k], &blocks[k]))?,
    }
    let Factors { l, d, u, .. } = &factors;
    sheet.step(phrase!("ldu.det", blocks = blocks.len() < n));
    let mut terms = Vec::new();
    for (k, block) in blocks.iter().enumerate() {
        let block = d.block(block.clone(), block.clone());
        terms.push(match block.rows() {
            1 => block[(0, 0)],
            _ => determinant(sheet, name!(delta[k]), &block)?,
        });
    }
    let det = sheet.write("det", product(terms))?;
    [("L", l), ("D", d), ("U", u)]
        .into_iter()
        .for_each(|(name, factor)| _ = sheet.answer(name, factor));
    sheet.finding("det", det);
    verification::vanishes(sheet, name!(factors), phrase!("ldu.difference"), (n, n), |i, j| {
        factors.product(n, i, j) - a[(i, j)]
    })
}

impl Factors {
    /// What the first `order` rows and columns of D add to the entry (i, j) of LDU.
    fn product(&self, order: usize, i: usize, j: usize) -> Formula {
        sum(0..order, |p| sum(0..order, |q| self.l[(i, p)] * self.d[(p, q)] * self.u[(q, j)]))
    }

    /// Adds the rows and columns `new` to the factors of the blocks `done`.
    fn border(
        &mut self,
        sheet: &mut Sheet,
        a: &Matrix,
        done: &[Range<usize>],
        new: &Range<usize>,
    ) -> Outcome {
        sheet.step(phrase!("ldu.border", order = Count(new.end)));
        for block in done {
            for (i, j) in crossing(block, new) {
                let rest = |row: usize| a[(row, j)] - self.product(block.start, row, j);
                let formula = match block.len() {
                    1 => rest(i) / self.d[(i, i)],
                    _ => sum(block.clone(), |q| self.inverses[(i, q)] * rest(q)),
                };
                let undivided = rest(i);
                let cell = self.u.write(sheet, (i, j), formula)?;
                sheet.foresee(cell, phrase!("ldu.slip-undivided"), || undivided);
            }
        }
        for block in done {
            for (i, j) in crossing(new, block) {
                let rest = |column: usize| a[(i, column)] - self.product(block.start, i, column);
                let formula = match block.len() {
                    1 => rest(j) / self.d[(j, j)],
                    _ => sum(block.clone(), |q| rest(q) * self.inverses[(q, j)]),
                };
                self.l.write(sheet, (i, j), formula)?;
            }
        }
        for (i, j) in crossing(new, new) {
            let formula = a[(i, j)] - self.product(new.start, i, j);
            self.d.write(sheet, (i, j), formula)?;
        }
        for factor in [&self.l, &self.d, &self.u] {
            let corner = factor.block(0..new.end, 0..new.end);
            let border = corner.places().filter(|&(i, j)| i.max(j) >= new.start);
            sheet.show(Table::from(&corner).marked(Mark::Changed, border));
        }
        if new.end < a.rows() { self.prepare_division(sheet, new) } else { Ok(()) }
    }

    fn prepare_division(&mut self, sheet: &mut Sheet, block: &Range<usize>) -> Outcome {
        let (start, d) = (block.start, self.d.block(block.clone(), block.clone()));
        if block.len() == 1 {
            return if sheet.is_zero(d[(0, 0)]) { Err(zero_minor(block.end)) } else { Ok(()) };
        }
        let inverse = folded_inverse(sheet, name!(block[start]), phrase!("ldu.inverse"), &d)?
            .ok_or_else(|| zero_minor(block.end))?;
        for (i, j) in crossing(block, block) {
            self.inverses.write(sheet, (i, j), inverse[(i - start, j - start)])?;
        }
        sheet.show(&self.inverses.block(block.clone(), block.clone()));
        Ok(())
    }

    /// u_ik = β_ik/β_ii, l_ki = γ_ki/β_ii and d_i = β_ii/β_(i−1,i−1).
    fn by_minors(&mut self, sheet: &mut Sheet, a: &Matrix) -> Outcome {
        let n = a.rows();
        let mut beta = Matrix::from_fn("beta", n, n, |_, _| Cell::BLANK);
        let mut gamma = beta.clone();
        for i in 0..n {
            sheet.step(phrase!("ldu.minors", order = Count(i + 1)));
            let ending = |k: usize| (0..i).chain([k]).collect::<Vec<_>>();
            for k in i..n {
                let minor = submatrix(a, &ending(i), &ending(k));
                beta[(i, k)] = determinant(sheet, name!(beta[i, k]), &minor)?;
            }
            gamma[(i, i)] = beta[(i, i)];
            for k in i + 1..n {
                let minor = submatrix(a, &ending(k), &ending(i));
                gamma[(k, i)] = determinant(sheet, name!(gamma[k, i]), &minor)?;
            }
            if i + 1 < n && sheet.is_zero(beta[(i, i)]) {
                return Err(zero_minor(i + 1));
            }
        }
        sheet.step(phrase!("ldu.ratios"));
        sheet.show(Table::from(&beta).labelled(name!(beta)));
        sheet.show(Table::from(&gamma).labelled(name!(gamma)));
        for i in 0..n {
            let before = i.checked_sub(1).map_or(Cell::ONE, |k| beta[(k, k)]);
            self.d.write(sheet, (i, i), beta[(i, i)] / before)?;
            for k in i + 1..n {
                self.u.write(sheet, (i, k), beta[(i, k)] / beta[(i, i)])?;
                self.l.write(sheet, (k, i), gamma[(k, i)] / beta[(i, i)])?;
            }
        }
        [&self.l, &self.d, &self.u].into_iter().for_each(|factor| _ = sheet.show(factor));
        Ok(())
    }
}

fn crossing(rows: &Range<usize>, columns: &Range<usize>) -> Vec<(usize, usize)> {
    rows.clone().flat_map(|i| columns.clone().map(move |j| (i, j))).collect()
}

fn zero_minor(order: usize) -> Halt {
    ZeroPivot.because(phrase!("ldu.zero-minor", order = Count(order)))
}
