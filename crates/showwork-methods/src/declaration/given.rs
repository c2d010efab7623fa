//! A valid problem's inputs, as cells on the sheet.

use std::collections::HashMap;

use showwork_trace::{Cell, Count, Datum, Input, Matrix, Name, Outcome, Sheet};

use super::{Choice, Kind, Parameter, Size};
use crate::problem::{Argument, Problem};

pub(crate) struct Given<'a> {
    problem: &'a Problem,
    arrays: HashMap<&'static str, Matrix>,
    scalars: HashMap<&'static str, Cell>,
}

impl<'a> Given<'a> {
    pub fn write(sheet: &mut Sheet, problem: &'a Problem) -> Outcome<Self> {
        let mut given = Self { problem, arrays: HashMap::new(), scalars: HashMap::new() };
        for parameter in problem.method.parameters {
            if let Some(input) = given.write_one(sheet, parameter)? {
                sheet.state(input);
            }
        }
        Ok(given)
    }

    fn write_one(&mut self, sheet: &mut Sheet, parameter: &Parameter) -> Outcome<Option<Input>> {
        let key = parameter.key;
        let declared: Option<Name> = parameter.symbol.and_then(|symbol| symbol.parse().ok());
        let name = declared.clone().unwrap_or_else(|| Name::new(key));
        let (symbol, datum) = match (self.problem.argument(key), self.problem.word(key)) {
            (_, Some(word)) => (None, word.into()),
            // A list of one number, such as a constant factor, needs neither index nor brackets.
            (Some(Argument::Array(rows)), _)
                if rows.len() == 1
                    && parameter.kind == Kind::Vector(Size::Any)
                    && declared.is_none() =>
            {
                let cell = sheet.given(name.clone(), rows[0][0].value.clone())?;
                self.arrays.insert(key, Matrix::vector(name, [cell]));
                (None, vec![cell].into())
            }
            (Some(Argument::Array(rows)), _) => {
                let columns = rows.first().map_or(0, Vec::len);
                let mut array = match parameter.kind {
                    Kind::Vector(_) | Kind::Sides(_) if columns <= 1 => {
                        Matrix::zero_vector(name, rows.len())
                    }
                    _ => Matrix::zeros(name, rows.len(), columns),
                };
                for (i, j) in array.places() {
                    array[(i, j)] = sheet.given(array.name_at((i, j)), rows[i][j].value.clone())?;
                }
                let stated = (declared.map(|_| array.symbol()), Datum::from(&array));
                self.arrays.insert(key, array);
                stated
            }
            (Some(Argument::Scalar(typed)), _) => {
                let cell = sheet.given(name, typed.value.clone())?;
                self.scalars.insert(key, cell);
                (declared, cell.into())
            }
            (Some(Argument::Count(count)), _) => (None, Count(*count).into()),
            (Some(Argument::Counts(_)), _) if matches!(parameter.kind, Kind::Indices(_)) => {
                (None, Datum::indices(self.indices(key).unwrap_or_default()))
            }
            (Some(Argument::Counts(counts)), _) => (None, Datum::Counts(counts.clone())),
            (Some(Argument::Flag(true)), _) => (None, "yes".into()),
            _ => return Ok(None),
        };
        Ok(Some(Input { key: key.into(), symbol, datum }))
    }

    /// A matrix or vector that the declaration requires, so that validation has seen it.
    pub fn array(&self, key: &str) -> &Matrix {
        &self.arrays[key]
    }

    pub fn optional(&self, key: &str) -> Option<&Matrix> {
        self.arrays.get(key)
    }

    pub fn scalar(&self, key: &str) -> Option<Cell> {
        self.scalars.get(key).copied()
    }

    pub fn count(&self, key: &str) -> Option<usize> {
        match self.problem.argument(key)? {
            Argument::Count(count) => Some(*count),
            _ => None,
        }
    }

    pub fn counts(&self, key: &str) -> Option<&[usize]> {
        match self.problem.argument(key)? {
            Argument::Counts(counts) => Some(counts),
            _ => None,
        }
    }

    /// Counted from 0.
    pub fn indices(&self, key: &str) -> Option<Vec<usize>> {
        Some(self.counts(key)?.iter().map(|number| number - 1).collect())
    }

    pub fn flag(&self, key: &str) -> bool {
        self.problem.argument(key) == Some(&Argument::Flag(true))
    }

    /// The word of an option, if the option applies.
    pub fn word(&self, key: &str) -> Option<&str> {
        self.problem.word(key)
    }

    pub fn choice<C: Choice>(&self) -> C {
        let word = self.problem.word(C::KEY);
        C::ALL[C::WORDS.iter().position(|&known| Some(known) == word).unwrap_or(0)]
    }
}
