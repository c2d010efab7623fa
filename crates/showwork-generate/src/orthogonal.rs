//! Matrices built from whole vectors at right angles.

use showwork_methods::Class;

use super::builder::Builder;
use super::demand::Demand;
use super::integers::{Integers, diagonal, inner, matrix, primitive, product, transposed};
use super::random::Random;

impl Builder<'_> {
    /// Rows at right angles, each of a whole length: the axes after a reflection or two.
    pub(crate) fn frame_of_whole_lengths(&mut self, n: usize) -> Integers {
        const NORMALS: [&[i64]; 6] =
            [&[1, 2], &[1, 3], &[1, 1, 1], &[1, 1, 2], &[1, 1, 1, 1], &[1, 2]];
        let fitting: Vec<&[i64]> =
            NORMALS.into_iter().filter(|normal: &&[i64]| normal.len() <= n).collect();
        let mut frame = diagonal(&(0..n).map(|_| self.random.sign()).collect::<Vec<i64>>());
        for _ in 0..self.random.between(1, if n > 2 { 2 } else { 1 }) {
            let pattern = self.random.pick(&fitting).copied().unwrap_or(&[1]);
            let padded = (0..n).map(|at: usize| pattern.get(at).copied().unwrap_or(0));
            let normal: Vec<i64> = self
                .random
                .shuffled(padded)
                .into_iter()
                .map(|at: i64| at * self.random.sign())
                .collect();
            frame = frame.iter().map(|row: &Vec<i64>| less_along(row, &normal, 2)).collect();
        }
        let is_axis = |row: &Vec<i64>| inner(row, row) == 1;
        if n > 1 && frame.iter().all(is_axis) {
            // The second reflection has undone the first.
            return self.frame_of_whole_lengths(n);
        }
        let mut frame = self.random.shuffled(frame);
        let turned = frame.iter().position(|row: &Vec<i64>| !is_axis(row));
        frame.swap(0, turned.unwrap_or(0));
        frame
    }

    /// Short rows at right angles, by Gram–Schmidt.
    fn frame(&mut self, n: usize) -> Integers {
        const LONGEST: i64 = 1000;
        let mut frame: Integers = Vec::new();
        while frame.len() < n {
            let start: Vec<i64> =
                (0..n).map(|_| self.random.integer(2) / self.random.between(1, 2)).collect();
            let rest = frame.iter().fold(start, |v: Vec<i64>, u: &Vec<i64>| less_along(&v, u, 1));
            match inner(&rest, &rest) {
                0 => {}
                1..=LONGEST => frame.push(rest),
                // The rest of this frame would be too long to work with.
                _ => return self.frame_of_whole_lengths(n),
            }
        }
        frame
    }

    pub(crate) fn orthogonal_times_triangle(
        &mut self,
        whole_lengths: bool,
        rows: usize,
        columns: usize,
    ) -> Integers {
        let order = rows.min(columns);
        let frame =
            if whole_lengths { self.frame_of_whole_lengths(rows) } else { self.frame(rows) };
        let largest = if order == 2 { self.bound + 1 } else { 2 };
        let pivots: Vec<i64> = (0..order).map(|_| self.random.between(1, largest)).collect();
        let r = transposed(&self.lower(columns, order, |j: usize| pivots[j]));
        product(&transposed(&frame[..order].to_vec()), &r)
    }

    pub(crate) fn singular_values(&mut self, rows: usize, columns: usize) -> Integers {
        let order = rows.min(columns);
        let u = self.frame_of_whole_lengths(rows);
        // One of the two frames is often the axes, or the singular values are far too large.
        let v = match self.random.below(2) {
            0 => self.frame_of_whole_lengths(columns),
            _ => self.random.shuffled(diagonal(&vec![1; columns])),
        };
        let weights: Vec<i64> =
            self.random.shuffled(1..=self.bound.max(order as i64))[..order].to_vec();
        weighted(&u[..order].to_vec(), &weights, &v[..order].to_vec())
    }

    pub(crate) fn singular_vectors(&mut self, rows: usize, columns: usize) -> Integers {
        let order = rows.min(columns);
        let (u, v) = (self.frame(rows), self.frame(columns));
        let weights: Vec<i64> = (0..order).map(|_| self.random.non_zero(2)).collect();
        let a = weighted(&u[..order].to_vec(), &weights, &v[..order].to_vec());
        let has_zero_row = a.iter().any(|row: &Vec<i64>| inner(row, row) == 0);
        if has_zero_row { self.singular_vectors(rows, columns) } else { a }
    }

    /// σI + Σ cₖ vₖ vₖᵀ is whole, and has the eigenvalues σ + cₖ‖vₖ‖².
    pub(crate) fn symmetric_spectrum(&mut self, n: usize, class: Class) -> Integers {
        let frame =
            if self.random.below(2) == 0 { self.frame(n) } else { self.frame_of_whole_lengths(n) };
        let zeros = if self.demands.contains(&Demand::DoubleEigenvalue) { 2 } else { 1 };
        let weights: Vec<i64> = (0..n)
            .map(|k: usize| if k + zeros >= n { 0 } else { self.random.non_zero(2) })
            .collect();
        let lowest =
            frame.iter().zip(&weights).map(|(v, c): (&Vec<i64>, &i64)| c * inner(v, v)).min();
        let shift = match class {
            Class::PositiveDefinite => self.random.between(1, self.bound) - lowest.unwrap_or(0),
            _ => self.random.integer(self.bound + 2),
        };
        self.shifted(frame, &weights, shift)
    }

    /// The same, with each eigenvalue a square where a small one can be had.
    pub(crate) fn square_spectrum(&mut self, n: usize) -> Integers {
        let (frame, shift) = (self.frame(n), self.random.between(1, 5).pow(2));
        let weight = |v: &Vec<i64>| {
            let gaps = (1..=7).map(|root: i64| root * root - shift);
            let whole: Vec<i64> = gaps.filter(|gap: &i64| gap % inner(v, v) == 0).collect();
            self.random.pick(&whole).map_or(0, |gap: &i64| gap / inner(v, v))
        };
        let weights: Vec<i64> = frame.iter().map(weight).collect();
        self.shifted(frame, &weights, shift)
    }

    fn shifted(&mut self, frame: Integers, weights: &[i64], shift: i64) -> Integers {
        let sum = weighted(&frame, weights, &frame);
        let values = frame
            .iter()
            .zip(weights)
            .map(|(v, c): (&Vec<i64>, &i64)| shift + c * inner(v, v))
            .collect();
        self.keep_eigenpairs(values, frame);
        matrix(sum.len(), sum.len(), |i, j| sum[i][j] + shift * i64::from(i == j))
    }

    /// Qᵀ T Q, where Q turns all the axes but the first. A Krylov process from e₁ gives T back.
    pub(crate) fn turned_band(&mut self, n: usize, class: Class) -> Integers {
        let mut frame = vec![(0..n).map(|j: usize| i64::from(j == 0)).collect::<Vec<i64>>()];
        if n > 1 {
            let rest = if self.random.below(2) == 0 {
                self.frame(n - 1)
            } else {
                self.frame_of_whole_lengths(n - 1)
            };
            frame.extend(rest.into_iter().map(|row: Vec<i64>| [vec![0], row].concat()));
        }
        let band = self.symmetric(
            n,
            |random: &mut Random, on_diagonal: bool| {
                if on_diagonal { random.integer(1) } else { random.sign() }
            },
        );
        let band = matrix(n, n, |i, j| band[i][j] * i64::from(i.abs_diff(j) <= 1));
        let a = product(&transposed(&frame), &product(&band, &frame));
        let lift = if class == Class::PositiveDefinite { 2 * self.bound } else { 0 };
        let shift = lift + self.random.integer(self.bound);
        matrix(n, n, |i, j| a[i][j] + shift * i64::from(i == j))
    }
}

/// `v` less so many times its part along `u`: its projection for 1, and its reflection for 2.
fn less_along(v: &[i64], u: &[i64], times: i64) -> Vec<i64> {
    let (along, length) = (times * inner(v, u), inner(u, u));
    primitive(
        &v.iter().zip(u).map(|(v, u): (&i64, &i64)| length * v - along * u).collect::<Vec<i64>>(),
    )
}

/// Σ cₖ uₖ vₖᵀ.
fn weighted(u: &Integers, weights: &[i64], v: &Integers) -> Integers {
    product(&transposed(u), &product(&diagonal(weights), v))
}
