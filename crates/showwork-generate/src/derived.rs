//! Inputs that must suit the matrix, or that no class describes. A recipe names one as `KEY=?NAME`.

use showwork_input::{Files, Task};
use showwork_number::{Number, Rounding};
use showwork_trace::{Cell, Datum};

use super::builder::Builder;
use super::integers::{Integers, in_tenths, matrix, text, transposed};

impl Builder<'_> {
    /// `a` is the first matrix, if there is one yet, and `n` the length that a vector should have.
    /// It gives nothing if the input is to be drawn by its class after all.
    pub(crate) fn derived(&mut self, name: &str, a: Option<&Integers>, n: usize) -> Option<String> {
        let pairs = self.eigenpairs.clone();
        let row = |entries: Vec<i64>| vec![entries];
        let is_double = |at: usize| pairs.iter().filter(|pair| pair.0 == pairs[at].0).count() > 1;
        Some(match name {
            // Only a simple eigenvalue can be refined. Without its input the candidate is refused.
            "near-eigenvalues" | "near-eigenvector" if (0..pairs.len()).any(is_double) => {
                String::new()
            }
            "largest-eigenvalue" => pairs.first()?.0.to_string(),
            "its-eigenvector" => text(&row(pairs.first()?.1.clone())),
            "near-eigenvector" => in_tenths(&row(self.near(&pairs.first()?.1))),
            "near-eigenvectors" => {
                in_tenths(&transposed(&pairs.iter().map(|(_, vector)| self.near(vector)).collect()))
            }
            "near-eigenvalues" => in_tenths(&row(pairs
                .iter()
                .map(|(value, _)| 10 * value + self.random.non_zero(2))
                .collect())),
            "near-least-eigenvalue" => {
                in_tenths(&row(vec![10 * pairs.last()?.0 + self.random.non_zero(3)]))
            }
            "below-the-rest" => discs_of_the_rest(a?).map(|[lower, _]| lower).min()?.to_string(),
            "above-the-rest" => discs_of_the_rest(a?).map(|[_, upper]| upper).max()?.to_string(),
            "degrees" => text(&row(self.degrees())),
            "near-inverse" => near_inverse(a?)?,
            "small-change" => {
                let (rows, columns) = (a?.len(), a?[0].len());
                let at = (self.random.below(rows), self.random.below(columns));
                in_tenths(&matrix(rows, columns, |i, j| {
                    if (i, j) == at { self.random.sign() * 5 } else { 0 }
                }))
            }
            "whole-length" => {
                let lengths = [1, 1, 2, 3].map(|times: i64| times * self.random.sign());
                let times = *self.random.pick(&lengths)?;
                text(&row(self.frame_of_whole_lengths(n)[0]
                    .iter()
                    .map(|entry: &i64| entry * times)
                    .collect()))
            }
            "permutation" => text(&row(self.random.shuffled(1..=n as i64))),
            "polynomial" => {
                let (last, rest) = (
                    -self.random.between(5, 12),
                    (1..n).map(|_| self.random.integer(self.bound)).collect(),
                );
                text(&row([vec![1], rest, vec![last]].concat()))
            }
            "dominant-band" => {
                let sides: Vec<i64> = (1..n).map(|_| self.random.non_zero(2)).collect();
                text(&row([vec![self.random.between(2, 3 + self.bound)], sides].concat()))
            }
            "first-axis" => text(&matrix(1, n, |_, j| i64::from(j == 0))),
            "zeros-and-ones" => text(&matrix(1, n, |_, _| self.random.between(0, 1))),
            "right-angles" => (0..n)
                .filter_map(|_| self.random.pick(&["0 ", "pi/2 ", "-pi/2 "]).copied())
                .collect(),
            alternatives => {
                // A vector of another length is for another size.
                let fits =
                    |value: &&str| !value.is_empty() && [1, n].contains(&value.split(' ').count());
                (*self.random.pick(&alternatives.split('|').filter(fits).collect::<Vec<&str>>())?)
                    .to_owned()
            }
        })
    }

    /// Different degrees, rising. The work goes with their sum, so that is kept within a band.
    fn degrees(&mut self) -> Vec<i64> {
        loop {
            let count = self.random.between(3, 5) as usize;
            let mut degrees = self.random.shuffled(2..=13)[..count].to_vec();
            degrees.sort_unstable();
            if (21..=34).contains(&degrees.iter().sum::<i64>()) {
                return degrees;
            }
        }
    }

    /// In tenths: the vector scaled to a largest entry of 1, with one entry a little off.
    fn near(&mut self, vector: &[i64]) -> Vec<i64> {
        let largest = vector.iter().copied().max_by_key(|entry: &i64| entry.abs()).unwrap_or(1);
        let mut tenths: Vec<i64> = vector.iter().map(|entry: &i64| 10 * entry / largest).collect();
        tenths[self.random.below(vector.len())] += self.random.sign();
        tenths
    }
}

/// The ends of Gershgorin's discs, but for that of the greatest diagonal entry.
fn discs_of_the_rest(a: &Integers) -> impl Iterator<Item = [i64; 2]> {
    let greatest = (0..a.len()).max_by_key(|&i: &usize| a[i][i]);
    (0..a.len()).filter(move |&i: &usize| Some(i) != greatest).map(|i: usize| {
        let radius = a[i].iter().map(|entry: &i64| entry.abs()).sum::<i64>() - a[i][i].abs();
        [a[i][i] - radius, a[i][i] + radius]
    })
}

/// The inverse to two places.
fn near_inverse(a: &Integers) -> Option<String> {
    let settings = [("method".into(), "inverse-gauss-jordan".into()), ("A".into(), text(a))];
    let trace =
        Task::from_settings(&settings, &Files::Forbidden).ok()?.problem.solve_unchecked().ok()?;
    let Datum::Matrix(rows) = &trace.output("inverse")?.datum else { return None };
    let rounded = |number: &Number| Rounding::Places(2).decimal(number).to_string();
    let row = |row: &Vec<Cell>| {
        row.iter().map(|&cell: &Cell| rounded(&trace.value(cell).number) + " ").collect::<String>()
    };
    Some(rows.iter().map(row).collect::<Vec<String>>().join("; "))
}
