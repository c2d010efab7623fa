//! Seeded random problems for any method, made from its declaration. They are not meant to be kind.

use std::collections::HashMap;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
pub use showwork_generate::integers::{Integers, product, text, transposed};
use showwork_methods::{Argument, Class, Kind, Method, Parameter, Problem, Size};
use showwork_number::{Number, Typed};

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    /// From −`bound` to `bound`.
    pub fn integer(&mut self, bound: i64) -> i64 {
        self.below(2 * bound as usize + 1) as i64 - bound
    }

    pub fn non_zero(&mut self, bound: i64) -> i64 {
        (1 + self.below(bound as usize) as i64) * if self.below(2) == 0 { 1 } else { -1 }
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len().max(1)))
    }

    pub fn matrix(
        &mut self,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(&mut Self, usize, usize) -> i64,
    ) -> Integers {
        (0..rows).map(|i| (0..columns).map(|j| entry(self, i, j)).collect()).collect()
    }

    /// With ones on its diagonal.
    fn unit_lower(&mut self, order: usize, bound: i64) -> Integers {
        self.matrix(
            order,
            order,
            |random, i, j| if j < i { random.integer(bound) } else { (i == j).into() },
        )
    }

    /// A matrix of the class, whose free entries are at most `bound` in size.
    pub fn of_class(&mut self, class: Class, rows: usize, columns: usize, bound: i64) -> Integers {
        let n = rows;
        let triangle = |random: &mut Self| {
            random.matrix(rows, columns, |random, i, j| {
                if i == j {
                    random.non_zero(bound)
                } else {
                    random.integer(bound) * i64::from(j > i)
                }
            })
        };
        let banded = |random: &mut Self, reach: usize| {
            let mut a = random.matrix(n, n, |random, i, j| {
                random.integer(bound) * i64::from(i != j && i.abs_diff(j) <= reach)
            });
            (0..n).for_each(|i| {
                a[i][i] =
                    (2 * a[i].iter().map(|entry| entry.abs()).sum::<i64>() + 1) * random.non_zero(1)
            });
            a
        };
        match class {
            Class::Any if columns > 1 && self.below(3) == 0 => {
                let rank = self.below(rows.min(columns)) + 1;
                product(
                    &self.matrix(rows, rank, |random, _, _| random.integer(2)),
                    &self.matrix(rank, columns, |random, _, _| random.integer(bound)),
                )
            }
            Class::Any => self.matrix(rows, columns, |random, _, _| random.integer(bound)),
            Class::NonZero => self.matrix(rows, columns, |random, _, _| random.non_zero(bound)),
            Class::Positive => {
                self.matrix(rows, columns, |random, _, _| random.non_zero(bound).abs())
            }
            Class::Increasing => {
                self.matrix(rows, columns, |random, i, _| 3 * i as i64 + random.integer(1))
            }
            Class::Upper => triangle(self),
            Class::Lower => transposed(&triangle(self)),
            Class::Regular => product(&self.unit_lower(n, 3), &triangle(self)),
            Class::FullRank => {
                let mut a = product(&self.unit_lower(n, 2), &triangle(self));
                (0..n).for_each(|i| a.swap(i, self.below(n)));
                a
            }
            Class::Symmetric => {
                let a = self.matrix(n, n, |random, _, _| random.integer(bound));
                self.matrix(n, n, |_, i, j| a[i.min(j)][i.max(j)])
            }
            Class::PositiveDefinite => {
                let a = self.matrix(n, n, |random, _, _| random.integer(bound / 3 + 1));
                let gram = product(&a, &transposed(&a));
                self.matrix(n, n, |_, i, j| gram[i][j] + bound * i64::from(i == j))
            }
            Class::Dominant => banded(self, n),
            Class::Tridiagonal => banded(self, 1),
            Class::SeparatedSpectrum => {
                // Each shear is a similarity, and keeps the entries whole.
                let mut a = self.matrix(n, n, |random, i, j| {
                    if i == j { 1 << (n - i) } else { random.integer(2) * i64::from(j > i) }
                });
                for (i, j) in (1..n).flat_map(|i| [(i, i - 1), (i - 1, i)]) {
                    similarity(&mut a, i, j, self.non_zero(1));
                }
                a
            }
        }
    }
}

/// `a` after two shears for each row, which keep its entries whole.
pub fn disguised(
    mut a: Integers,
    random: &mut Random,
    shear: fn(&mut Integers, usize, usize, i64),
) -> Integers {
    for i in 1..a.len() {
        shear(&mut a, i, i - 1, random.non_zero(1));
        shear(&mut a, random.below(i), i, random.non_zero(1));
    }
    a
}

pub fn similarity(a: &mut Integers, i: usize, j: usize, times: i64) {
    (0..a.len()).for_each(|k| a[i][k] += times * a[j][k]);
    a.iter_mut().for_each(|row| row[j] -= times * row[i]);
}

fn typed(number: impl Into<Number>) -> Typed {
    Typed { value: number.into().into(), last_place: None }
}

/// A problem of the given order, with random options. It may well be refused or break down.
pub fn sample(method: &'static Method, order: usize, bound: i64, random: &mut Random) -> Problem {
    let (mut problem, mut sizes) = (Problem::new(method), HashMap::from([('n', order)]));
    for parameter in method.parameters {
        let may_be_chosen =
            parameter.class.is_some() || matches!(parameter.kind, Kind::Choice(_) | Kind::Flag);
        if problem.applies(parameter)
            && (parameter.required || (may_be_chosen && random.below(3) > 0))
        {
            problem.arguments.insert(parameter.key, argument(parameter, &mut sizes, bound, random));
        }
    }
    problem
}

fn argument(
    parameter: &Parameter,
    sizes: &mut HashMap<char, usize>,
    bound: i64,
    random: &mut Random,
) -> Argument {
    let order = sizes[&'n'];
    let mut size = |size: Size, random: &mut Random| match size {
        Size::Any => order,
        Size::Fixed(size) => size,
        Size::Letter(letter, offset) => sizes
            .entry(letter)
            .or_insert_with(|| (order + random.below(4)).saturating_sub(1).max(1))
            .saturating_add_signed(offset),
    };
    let array = |rows: usize, columns: usize, random: &mut Random| {
        let integers = random.of_class(parameter.class.unwrap_or(Class::Any), rows, columns, bound);
        Argument::Array(
            integers.into_iter().map(|row| row.into_iter().map(typed).collect()).collect(),
        )
    };
    match parameter.kind {
        Kind::Matrix(rows, columns) => array(size(rows, random), size(columns, random), random),
        Kind::Vector(length) => array(size(length, random), 1, random),
        Kind::Sides(length) => array(size(length, random), 1 + random.below(4) / 3, random),
        Kind::Scalar => Argument::Scalar(typed(random.non_zero(3))),
        Kind::Expressions(usual) => Argument::Word(usual.to_owned()),
        Kind::Positive => Argument::Scalar(typed(Number::ratio(1 + random.below(6) as i64, 4))),
        Kind::Count(least) => Argument::Count(least + random.below(order + 1)),
        Kind::Partition(total) => {
            let (total, first) = (size(total, random), 1 + random.below(order));
            Argument::Counts(
                [first.min(total), total.saturating_sub(first)]
                    .into_iter()
                    .filter(|&size| size > 0)
                    .collect(),
            )
        }
        Kind::Indices(limit) => {
            let limit = size(limit, random).max(1);
            Argument::Counts(vec![1 + random.below(limit)])
        }
        Kind::Choice(words) => {
            Argument::Word(words[random.below(2) * random.below(words.len())].to_owned())
        }
        Kind::Letters(alphabet) => {
            let letters: Vec<char> = alphabet.chars().collect();
            Argument::Word(
                (0..=order).map(|at| letters[random.below(letters.len().min(at + 1))]).collect(),
            )
        }
        Kind::Flag => Argument::Flag(true),
    }
}

/// The settings that would make `problem` again, for a failed assertion.
pub fn describe(problem: &Problem) -> String {
    let row = |row: &Vec<Typed>| row.iter().map(Typed::to_string).collect::<Vec<_>>().join(" ");
    let setting = |(key, argument): (&&str, &Argument)| match argument {
        Argument::Array(rows) => {
            format!(" {key}=\"{}\"", rows.iter().map(row).collect::<Vec<_>>().join("; "))
        }
        Argument::Scalar(typed) => format!(" {key}={typed}"),
        Argument::Word(word) => format!(" {key}={word}"),
        other => format!(" {key}={other:?}"),
    };
    format!(
        "{}{} {:?}",
        problem.method.id,
        problem.arguments.iter().map(setting).collect::<String>(),
        problem.arithmetic
    )
}
