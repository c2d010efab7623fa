//! Matrices built from their eigenvalues, or from bounds on them.

use super::builder::Builder;
use super::demand::Demand;
use super::dice::Dice;
use super::integers::{Integers, diagonal};

impl Builder<'_> {
    pub(super) fn spectrum(&mut self, n: usize) -> Integers {
        let reach = self.bound.max(n as i64 / 2 + 1) + 1;
        let values = self.dice.shuffled((-reach..=reach).filter(|value: &i64| *value != 0));
        let mut a = diagonal(&values[..n]);
        if n > 1 && self.demands.contains(&Demand::DoubleEigenvalue) {
            // Half the time it has one eigenvector only.
            (a[1][1], a[0][1]) = (a[0][0], self.dice.between(0, 1));
        }
        if n > 1 && self.demands.contains(&Demand::ComplexEigenvalues) {
            let (k, imaginary) = (n - 2, self.dice.between(1, 2));
            (a[k + 1][k + 1], a[k][k + 1], a[k + 1][k]) = (a[k][k], imaginary, -imaginary);
        }
        self.disguised(a)
    }

    pub(super) fn jordan_blocks(&mut self, n: usize) -> Integers {
        let mut a = diagonal(&vec![self.dice.non_zero(self.bound); n]);
        for i in 1..n {
            // The last block goes on, or another of its eigenvalue begins, or one of a fresh draw.
            let turn = if i == 1 { 0 } else { self.dice.below(3) };
            a[i - 1][i] = i64::from(turn == 0);
            a[i][i] = if turn < 2 { a[i - 1][i - 1] } else { self.dice.non_zero(self.bound) };
        }
        self.disguised(a)
    }

    pub(super) fn separated_spectrum(&mut self, n: usize) -> Integers {
        let mut values = vec![1];
        for k in 1..n {
            // Past the fourth they only need to differ, or they would grow out of hand.
            let step = if k + 3 >= n { values[k - 1] } else { 0 };
            values.push(values[k - 1] + step + self.dice.between(1, 3));
        }
        values[0] *= self.dice.sign();
        let values = self.dice.shuffled(values);
        self.disguised(diagonal(&values))
    }

    /// Each shear is a similarity, and keeps the entries whole.
    fn disguised(&mut self, mut a: Integers) -> Integers {
        let n = a.len();
        let (values, mut vectors) =
            ((0..n).map(|i: usize| a[i][i]).collect(), diagonal(&vec![1; n]));
        let order = self.dice.shuffled(0..n);
        let forth = (1..n).map(|k: usize| (order[k], order[k - 1]));
        let back = (1..n).rev().map(|k: usize| {
            (order[k - 1], order[self.dice.between(k as i64, n as i64 - 1) as usize])
        });
        let mut shears: Vec<(usize, usize)> = forth.chain(back).collect();
        shears.push((order[n - 1], order[0]));
        for (i, j) in shears.into_iter().filter(|(i, j)| i != j) {
            let times = self.dice.sign();
            (0..n).for_each(|k: usize| a[i][k] += times * a[j][k]);
            a.iter_mut().for_each(|row: &mut Vec<i64>| row[j] -= times * row[i]);
            vectors.iter_mut().for_each(|vector: &mut Vec<i64>| vector[i] += times * vector[j]);
        }
        self.keep_eigenpairs(values, vectors);
        a
    }

    pub(super) fn graded(&mut self, n: usize) -> Integers {
        let mut a = self.symmetric(n, |dice: &mut Dice, _: bool| dice.non_zero(2));
        let mut entry = self.dice.between(2, 4);
        for i in (0..n).rev() {
            a[i][i] = entry;
            entry += entry.min(12) + self.dice.between(1, 4);
        }
        a
    }

    /// Gershgorin's discs lie between the bounds, where those leave room for them.
    pub(super) fn between(&mut self, n: usize, least: i64, most: i64) -> Integers {
        let reach = ((most - least) / (2 * (n as i64 - 1).max(1))).max(1);
        let mut a = self.symmetric(n, |dice: &mut Dice, _: bool| dice.non_zero(reach));
        for (i, row) in a.iter_mut().enumerate() {
            let radius = row.iter().map(|entry: &i64| entry.abs()).sum::<i64>() - row[i].abs();
            row[i] = self.dice.between(least + radius, most - radius);
        }
        a
    }
}
