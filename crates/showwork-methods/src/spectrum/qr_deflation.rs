//! Reading eigenvalues off a matrix that is nearly triangular but for its complex pairs.

use super::run::Limits;
use crate::prelude::*;

pub struct Spectrum {
    /// What is still in play.
    pub a: Matrix,
    pub limits: Limits,
    /// The eigenvalues of the places that have been dropped.
    pub found: Vec<Cell>,
}

impl Spectrum {
    fn discriminant(&self, i: usize) -> Formula {
        let a = &self.a;
        (a[(i, i)] - a[(i + 1, i + 1)]).squared() / 4 + a[(i, i + 1)] * a[(i + 1, i)]
    }

    /// Whether the block at `i` has complex eigenvalues and has not fallen apart.
    fn is_pair(&self, sheet: &Sheet, i: usize) -> bool {
        i + 1 < self.a.rows()
            && !self.limits.is_small(sheet, self.a[(i + 1, i)])
            && sheet.peek(self.discriminant(i)).is_ok_and(|value| value.number.sign().is_lt())
    }

    /// Where the pairs begin, read down the diagonal.
    fn pairs(&self, sheet: &mut Sheet, decision: Name) -> Vec<usize> {
        let mut pairs: Vec<usize> = Vec::new();
        for i in 0..self.a.rows().saturating_sub(1) {
            if pairs.last().is_none_or(|&last| last + 1 < i)
                && sheet.branch(decision.clone().at(i), self.is_pair(sheet, i))
            {
                pairs.push(i);
            }
        }
        pairs
    }

    /// The largest entry below the diagonal that is in no pair.
    pub fn largest_below(&self, sheet: &mut Sheet, k: usize) -> Outcome<Cell> {
        let pairs = self.pairs(sheet, name!(pair(k)));
        let outside =
            self.a.places().filter(|&(i, j)| j < i && !(j + 1 == i && pairs.contains(&j)));
        let entries = outside.map(|place| self.a[place]).filter(|&entry| entry != Cell::ZERO);
        sheet.write(name!(Delta(k)), max(entries.map(Cell::abs)))
    }

    fn eigenvalues_at(&self, sheet: &mut Sheet, i: usize, is_pair: bool) -> Outcome<Vec<Cell>> {
        if !is_pair {
            return Ok(vec![sheet.write(name!(lambda[i]), self.a[(i, i)])?]);
        }
        sheet.note(phrase!("qr-algorithm.pair", i));
        let (mean, radical) =
            ((self.a[(i, i)] + self.a[(i + 1, i + 1)]) / 2, self.discriminant(i).sqrt());
        Ok(vec![
            sheet.write(name!(lambda[i]), mean.clone() + radical.clone())?,
            sheet.write(name!(lambda[i + 1]), mean - radical)?,
        ])
    }

    /// Drops the last row, or the last pair, as often as it can. Tells whether nothing is left.
    pub fn deflate(&mut self, sheet: &mut Sheet, k: usize) -> Outcome<bool> {
        while let Some(last) = self.a.rows().checked_sub(1) {
            let is_clear = |top: usize| {
                (top..=last).all(|i| {
                    self.a.row(i)[..top].iter().all(|&entry| self.limits.is_small(sheet, entry))
                })
            };
            let size = if is_clear(last) {
                1
            } else {
                2 * usize::from(self.is_pair(sheet, last - 1) && is_clear(last - 1))
            };
            let size =
                if last == 0 { 1 } else { sheet.decide(name!(deflate[last](k)), 3, vec![size]) };
            if size == 0 {
                return Ok(false);
            }
            let top = last + 1 - size;
            sheet.note(phrase!("qr-algorithm.deflation", top, alone = top == 0));
            self.found = [self.eigenvalues_at(sheet, top, size == 2)?, self.found.clone()].concat();
            self.a = self.a.block(0..top, 0..top);
        }
        Ok(true)
    }

    /// All the eigenvalues, in the order of their places.
    pub fn read(&self, sheet: &mut Sheet) -> Outcome<Vec<Cell>> {
        let (pairs, mut eigenvalues) = (self.pairs(sheet, name!(pair)), Vec::new());
        while eigenvalues.len() < self.a.rows() {
            eigenvalues.extend(self.eigenvalues_at(
                sheet,
                eigenvalues.len(),
                pairs.contains(&eigenvalues.len()),
            )?);
        }
        Ok([eigenvalues, self.found.clone()].concat())
    }
}
