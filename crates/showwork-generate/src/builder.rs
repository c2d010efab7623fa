//! Matrices built backwards from their factors.

use num_integer::Integer;
use showwork_methods::{Build, Class};

use super::demand::Demand;
use super::integers::{Integers, diagonal, matrix, product, transposed};
use super::random::Random;

pub struct Builder<'a> {
    pub random: &'a mut Random,
    /// No factor's entry is larger.
    pub bound: i64,
    pub demands: &'a [Demand],
    /// Of the last matrix that was built from its spectrum, from the largest in modulus.
    pub eigenpairs: Vec<(i64, Vec<i64>)>,
    /// The second matrix of a pair that was built together.
    pub partner: Option<Integers>,
    /// The word of the option `case`, or nothing.
    pub case: &'a str,
    /// Version 1 of the recipes lets a large matrix pass the bounds that its problem states.
    pub keeps_bounds: bool,
}

impl<'a> Builder<'a> {
    pub fn new(random: &'a mut Random, bound: i64, demands: &'a [Demand]) -> Self {
        Self {
            random,
            bound,
            demands,
            eigenpairs: Vec::new(),
            partner: None,
            case: "",
            keeps_bounds: false,
        }
    }

    pub(crate) fn keep_eigenpairs(&mut self, values: Vec<i64>, vectors: Integers) {
        self.eigenpairs = values.into_iter().zip(vectors).collect();
        self.eigenpairs.sort_by_key(|(value, _)| -value.abs());
    }

    pub fn build(&mut self, build: Build, class: Class, rows: usize, columns: usize) -> Integers {
        let n = rows;
        let rank = Demand::rank(self.demands, rows, columns);
        match (build, rank) {
            (_, Some(rank)) if class == Class::Any => self.of_rank(rank, rows, columns),
            (Build::Echelon(short), _) => {
                self.of_rank(rows.min(columns).saturating_sub(short).max(1), rows, columns)
            }
            (Build::OfClass, _) => self.build(usual_build(class), class, rows, columns),
            (Build::Entries, _) => self.entries(class, rows, columns),
            (Build::Factors, _) => self.factors(self.bound, rows, columns),
            (Build::Unimodular, _) => self.factors(1, rows, columns),
            (Build::Orthogonal, _) => self.orthogonal_times_triangle(true, rows, columns),
            (Build::Columns, _) => self.orthogonal_times_triangle(false, rows, columns),
            (Build::SingularValues, _) => self.singular_values(rows, columns),
            (Build::SingularVectors, _) => self.singular_vectors(rows, columns),
            _ if rows != columns => self.entries(class, rows, columns),
            (Build::Squares | Build::Pivots, _) => {
                let root = |pivot: i64| if build == Build::Squares { pivot } else { 1 };
                let pivots: Vec<i64> = (0..n).map(|_| self.random.between(1, self.bound)).collect();
                let l = self.lower(n, n, |j: usize| root(pivots[j]));
                let d: Vec<i64> = pivots.iter().map(|&pivot: &i64| pivot / root(pivot)).collect();
                product(&product(&l, &diagonal(&d)), &transposed(&l))
            }
            (Build::Spectrum, _) => self.spectrum(n),
            (Build::SeparatedSpectrum, _) => self.separated_spectrum(n),
            (Build::SpectrumOfCase, _) => self.spectrum_of_case(n),
            (Build::DominantBand, _) => self.dominant_band(n),
            (Build::JordanBlocks, _) => self.jordan_blocks(n),
            (Build::SymmetricPastOrderTwo, _) if n == 2 => {
                matrix(n, n, |_, _| self.random.non_zero(self.bound + 3))
            }
            (Build::SymmetricSpectrum | Build::SymmetricPastOrderTwo, _) => {
                self.symmetric_spectrum(n, class)
            }
            (Build::SquareSpectrum, _) => self.square_spectrum(n),
            (Build::Square, _) => {
                let root = self.symmetric_spectrum(n, Class::PositiveDefinite);
                product(&root, &root)
            }
            (Build::Pencil, _) => self.pencil(n, class),
            (Build::Graded, _) => self.graded(n, [2, 4, 4]),
            (Build::WidelyGraded, _) => self.graded(n, [5, 9, 12]),
            (Build::Outlier, _) => self.outlier(n),
            (Build::Spread(least, most), _) => self.spread(n, least, most),
            (Build::Between(least, most), _) => {
                let a = self.between(n, least, most);
                matrix(n, n, |i, j| {
                    a[i][j] * i64::from(class != Class::Tridiagonal || i.abs_diff(j) <= 1)
                })
            }
            (Build::TurnedBand, _) => self.turned_band(n, class),
            (Build::Contraction, _) => {
                let reach = (9 / n as i64).max(1);
                self.symmetric(n, |random: &mut Random, _: bool| random.non_zero(reach))
            }
        }
    }

    fn pencil(&mut self, n: usize, class: Class) -> Integers {
        let pivots: Vec<i64> = (0..n).map(|_| self.random.between(1, 2)).collect();
        let l = Builder::new(self.random, 2, self.demands).lower(n, n, |j: usize| pivots[j]);
        let metric = product(&l, &transposed(&l));
        let form = product(&product(&l, &self.coupled(n)), &transposed(&l));
        let (first, second) =
            if class == Class::PositiveDefinite { (metric, form) } else { (form, metric) };
        self.partner = Some(second);
        first
    }

    /// Its eigenvalues are squares, and every row has an entry off the diagonal. That is ensured
    /// here, because the zeros would not show in the pencil that is made from it.
    fn coupled(&mut self, n: usize) -> Integers {
        const TRIES: usize = 200;
        let is_tied = |row: &Vec<i64>| row.iter().filter(|entry: &&i64| **entry != 0).count() > 1;
        let found =
            (0..TRIES).map(|_| self.square_spectrum(n)).find(|m: &Integers| m.iter().all(is_tied));
        found.unwrap_or_else(|| self.symmetric_spectrum(n, Class::PositiveDefinite))
    }

    /// A matrix or a vector of the class, with no thought of its factors.
    pub fn entries(&mut self, class: Class, rows: usize, columns: usize) -> Integers {
        let bound = self.bound;
        let mut within = |is_free: fn(usize, usize) -> bool| {
            matrix(
                rows,
                columns,
                |i, j| if is_free(i, j) { self.random.non_zero(bound) } else { 0 },
            )
        };
        match class {
            Class::Lower => within(|i, j| j <= i),
            Class::Upper => within(|i, j| j >= i),
            Class::Dominant => {
                let a = within(|i, j| i != j);
                self.dominant(a)
            }
            Class::Tridiagonal => self.tridiagonal(rows),
            Class::Positive => matrix(rows, columns, |_, _| self.random.between(1, bound + 1)),
            Class::Increasing => {
                let mut last = self.random.between(-bound - 1, 0);
                matrix(rows, columns, |_, _| {
                    last += 1 + self.random.between(0, 2) / 2;
                    last
                })
            }
            Class::Symmetric => {
                self.symmetric(rows, |random: &mut Random, _: bool| random.non_zero(bound))
            }
            Class::PositiveDefinite => {
                self.symmetric(rows, |random: &mut Random, on_diagonal: bool| {
                    if on_diagonal {
                        rows as i64 + random.between(-1, bound)
                    } else {
                        random.sign()
                    }
                })
            }
            _ => within(|_, _| true),
        }
    }

    /// `entry` is told whether it is on the diagonal.
    pub(crate) fn symmetric(
        &mut self,
        n: usize,
        entry: impl Fn(&mut Random, bool) -> i64,
    ) -> Integers {
        let a = matrix(n, n, |i, j| entry(self.random, i == j));
        matrix(n, n, |i, j| a[i.min(j)][i.max(j)])
    }

    /// A lower trapezoid with no zero under its diagonal.
    pub(crate) fn lower(
        &mut self,
        rows: usize,
        columns: usize,
        pivot: impl Fn(usize) -> i64,
    ) -> Integers {
        let bound = (self.bound - (rows as i64 - 2) / 2).max(1);
        matrix(rows, columns, |i, j| match j.cmp(&i) {
            std::cmp::Ordering::Less => self.random.non_zero(bound),
            std::cmp::Ordering::Equal => pivot(j),
            std::cmp::Ordering::Greater => 0,
        })
    }

    fn factors(&mut self, largest_pivot: i64, rows: usize, columns: usize) -> Integers {
        let order = rows.min(columns);
        let pivots: Vec<i64> = (0..order).map(|_| self.random.non_zero(largest_pivot)).collect();
        let u = transposed(&self.lower(columns, order, |j: usize| pivots[j]));
        self.times_lower(&u, rows)
    }

    /// Rows that elimination brings back to those of `u`, and to zeros.
    fn times_lower(&mut self, u: &Integers, rows: usize) -> Integers {
        let mut l = self.lower(rows, u.len(), |_| 1);
        if self.demands.contains(&Demand::RowSwap) && rows > 1 {
            // The row that comes up has a zero where the pivot should be.
            let k = self.random.below(u.len().min(rows - 1));
            l[k + 1][k] = 0;
            l.swap(k, k + 1);
        }
        product(&l, u)
    }

    fn of_rank(&mut self, rank: usize, rows: usize, columns: usize) -> Integers {
        if rank == 0 {
            return matrix(rows, columns, |_, _| 0);
        }
        let mut leading = self.random.shuffled(1..columns.min(rank + 1))[..rank - 1].to_vec();
        leading.push(0);
        leading.sort_unstable();
        let reduced = matrix(rank, columns, |i, j| match leading.binary_search(&j) {
            Ok(row) => i64::from(row == i),
            Err(_) if j > leading[i] => self.random.non_zero(self.bound),
            Err(_) => 0,
        });
        let pivots: Vec<i64> = (0..rank).map(|_| self.random.non_zero(2)).collect();
        let gentle = &mut Builder::new(self.random, self.bound.min(2), self.demands);
        let u = transposed(&gentle.lower(rank, rank, |j: usize| pivots[j]));
        gentle.times_lower(&product(&u, &reduced), rows)
    }

    fn dominant(&mut self, mut a: Integers) -> Integers {
        for (i, row) in a.iter_mut().enumerate() {
            let others: i64 = row.iter().map(|entry: &i64| entry.abs()).sum();
            // Dividing by these leaves a short decimal.
            let round = [4, 5, 8, 10, 20, 25, 40, 50, 100, 200, 250, 500];
            let large = round.into_iter().filter(|pivot: &i64| 2 * pivot >= 3 * others);
            row[i] =
                *self.random.pick(&large.take(2).collect::<Vec<i64>>()).unwrap_or(&(2 * others));
        }
        a
    }

    /// The product of two bidiagonal factors, so that the sweep's coefficients are short.
    fn tridiagonal(&mut self, n: usize) -> Integers {
        let mut a = matrix(n, n, |_, _| 0);
        let mut subtracted = 0;
        for i in 0..n {
            let pivot = self.random.between(2, self.bound + 1);
            a[i][i] = pivot + subtracted;
            if i + 1 < n {
                let (multiplier, upper) = (self.random.sign(), self.random.between(1, pivot - 1));
                (a[i + 1][i], a[i][i + 1]) = (multiplier * pivot, multiplier * upper);
                subtracted = upper;
            }
        }
        a
    }

    fn dominant_band(&mut self, n: usize) -> Integers {
        // A pivot and the entry to its right, whose ratio is a short fraction.
        const RATIOS: [[i64; 2]; 10] =
            [[2, 1], [3, 1], [3, 2], [4, 1], [4, 2], [4, 3], [6, 2], [6, 3], [6, 4], [8, 2]];
        let mut a = matrix(n, n, |_, _| 0);
        let (mut lower, mut taken) = (0, 0);
        for i in 0..n {
            let is_dominant = |&[pivot, upper]: &[i64; 2]| pivot + taken > lower + upper;
            let fitting: Vec<[i64; 2]> = RATIOS.into_iter().filter(is_dominant).collect();
            let [pivot, upper] = self.random.pick(&fitting).copied().unwrap_or([8, 2]);
            a[i][i] = pivot + taken;
            // The least entry below the pivot by which the sweep takes a whole number from the next.
            (lower, taken) = (pivot / pivot.gcd(&upper), upper / pivot.gcd(&upper));
            if i + 1 < n {
                let sign = self.random.sign();
                (a[i + 1][i], a[i][i + 1]) = (sign * lower, sign * upper);
            }
        }
        a
    }
}

fn usual_build(class: Class) -> Build {
    match class {
        Class::Regular | Class::FullRank => Build::Factors,
        Class::PositiveDefinite => Build::Pivots,
        Class::Symmetric => Build::SymmetricSpectrum,
        Class::SeparatedSpectrum => Build::SeparatedSpectrum,
        _ => Build::Entries,
    }
}
