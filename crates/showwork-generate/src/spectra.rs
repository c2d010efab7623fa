//! Matrices built from their eigenvalues, or from bounds on them.

use super::builder::Builder;
use super::demand::Demand;
use super::integers::{Integers, diagonal};
use super::random::Random;

impl Builder<'_> {
    pub(crate) fn spectrum(&mut self, n: usize) -> Integers {
        let reach = self.bound.max(n as i64 / 2 + 1) + 1;
        let values = self.random.shuffled((-reach..=reach).filter(|value: &i64| *value != 0));
        let mut a = diagonal(&values[..n]);
        if n > 1 && self.demands.contains(&Demand::DoubleEigenvalue) {
            // Half the time it has one eigenvector only.
            (a[1][1], a[0][1]) = (a[0][0], self.random.between(0, 1));
        }
        if n > 1 && self.demands.contains(&Demand::ComplexEigenvalues) {
            let (k, imaginary) = (n - 2, self.random.between(1, 2));
            (a[k + 1][k + 1], a[k][k + 1], a[k + 1][k]) = (a[k][k], imaginary, -imaginary);
        }
        self.disguised(a)
    }

    pub(crate) fn jordan_blocks(&mut self, n: usize) -> Integers {
        let mut a = diagonal(&vec![self.random.non_zero(self.bound); n]);
        for i in 1..n {
            // The last block goes on, or another of its eigenvalue begins, or one of a fresh draw.
            let turn = if i == 1 { 0 } else { self.random.below(3) };
            a[i - 1][i] = i64::from(turn == 0);
            a[i][i] = if turn < 2 { a[i - 1][i - 1] } else { self.random.non_zero(self.bound) };
        }
        self.disguised(a)
    }

    pub(crate) fn separated_spectrum(&mut self, n: usize) -> Integers {
        let values = self.separated_values(n);
        let values = self.random.shuffled(values);
        self.disguised(diagonal(&values))
    }

    pub(crate) fn spectrum_of_case(&mut self, n: usize) -> Integers {
        let case = self.case.trim().to_lowercase();
        if n < 2 || !["opposite", "pair", "jordan"].contains(&case.as_str()) {
            return self.separated_spectrum(n);
        }
        let mut values = self.separated_values(n);
        let top = values[n - 1];
        values[n - 2] = if case == "opposite" { -top } else { top };
        let mut a = diagonal(&values);
        match case.as_str() {
            "jordan" => a[n - 2][n - 1] = self.random.between(1, 2),
            "pair" => {
                let imaginary = self.random.between(1, 3);
                (a[n - 2][n - 1], a[n - 1][n - 2]) = (imaginary, -imaginary);
            }
            _ => {}
        }
        self.disguised(a)
    }

    /// By rising modulus.
    fn separated_values(&mut self, n: usize) -> Vec<i64> {
        let mut values = vec![1];
        for k in 1..n {
            // Past the fourth they only need to differ, or they would grow out of hand.
            let step = if k + 3 >= n { values[k - 1] } else { 0 };
            values.push(values[k - 1] + step + self.random.between(1, 3));
        }
        values[0] *= self.random.sign();
        values
    }

    /// Each shear is a similarity, and keeps the entries whole.
    fn disguised(&mut self, mut a: Integers) -> Integers {
        let n = a.len();
        let (values, mut vectors) =
            ((0..n).map(|i: usize| a[i][i]).collect(), diagonal(&vec![1; n]));
        let order = self.random.shuffled(0..n);
        let forth = (1..n).map(|k: usize| (order[k], order[k - 1]));
        let back = (1..n).rev().map(|k: usize| {
            (order[k - 1], order[self.random.between(k as i64, n as i64 - 1) as usize])
        });
        let mut shears: Vec<(usize, usize)> = forth.chain(back).collect();
        shears.push((order[n - 1], order[0]));
        for (i, j) in shears.into_iter().filter(|(i, j)| i != j) {
            let times = self.random.sign();
            (0..n).for_each(|k: usize| a[i][k] += times * a[j][k]);
            a.iter_mut().for_each(|row: &mut Vec<i64>| row[j] -= times * row[i]);
            vectors.iter_mut().for_each(|vector: &mut Vec<i64>| vector[i] += times * vector[j]);
        }
        self.keep_eigenpairs(values, vectors);
        a
    }

    /// The bounds are those of an entry off the diagonal, of the last diagonal entry, and of the
    /// random part of each step up the diagonal.
    pub(crate) fn graded(&mut self, n: usize, [beside, last, step]: [i64; 3]) -> Integers {
        let mut a = self.symmetric(n, |random: &mut Random, _: bool| random.non_zero(beside));
        let mut entry = self.random.between(2, last);
        for i in (0..n).rev() {
            a[i][i] = entry;
            entry += entry.min(12) + self.random.between(1, step);
        }
        a
    }

    /// Ones off the diagonal, and one entry on it whose Gershgorin disc lies clear of the others.
    pub(crate) fn outlier(&mut self, n: usize) -> Integers {
        let radius = n as i64 - 1;
        let mut a = self.symmetric(n, |random: &mut Random, on_diagonal: bool| {
            if on_diagonal { radius + random.between(1, 4) } else { random.sign() }
        });
        let at = self.random.below(n);
        a[at][at] = 3 * radius + self.random.between(5, 10);
        a
    }

    pub(crate) fn spread(&mut self, n: usize, least: i64, most: i64) -> Integers {
        let mut a = self.symmetric(n, |random: &mut Random, _: bool| random.sign());
        let step = |k: usize| least + 1 + (most - least - 2) * k as i64 / (n as i64 - 1).max(1);
        for (i, entry) in self.random.shuffled((0..n).map(step)).into_iter().enumerate() {
            a[i][i] = entry + self.random.integer(1);
        }
        a
    }

    /// Gershgorin's discs lie between the bounds. Where those leave no room, the matrix is a band.
    pub(crate) fn between(&mut self, n: usize, least: i64, most: i64) -> Integers {
        let reach = ((most - least) / (2 * (n as i64 - 1).max(1))).max(1);
        let mut a = self.symmetric(n, |random: &mut Random, _: bool| random.non_zero(reach));
        let has_room = 2 * (n as i64 - 1) <= most - least;
        let width = if self.keeps_bounds && !has_room { (most - least) as usize / 4 } else { n };
        for (i, row) in a.iter_mut().enumerate() {
            (0..n).filter(|j: &usize| i.abs_diff(*j) > width).for_each(|j: usize| row[j] = 0);
            let radius = row.iter().map(|entry: &i64| entry.abs()).sum::<i64>() - row[i].abs();
            row[i] = self.random.between(least + radius, most - radius);
        }
        a
    }
}
