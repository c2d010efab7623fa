//! Evaluates the identities that a method declares, such as `P A = L U`.
//!
//! Factors stand side by side; `'` transposes and `^*` conjugates as well; `+`, `-`, brackets, whole
//! numbers and `I` are as usual. The functions are `det`, `trace`, `rank`, `charpoly`, `inverse`,
//! `diag`, `upper`, `lower`, `columns`, and `vanishing(p, M)`, the polynomial p at the matrix M.

use showwork_number::{Number, Value};
use showwork_trace::{Datum, Trace};

use crate::space::{Space, columns};

type Rows = Vec<Vec<Value>>;

/// Gives the input or the result of a name.
type Lookup<'a> = &'a dyn Fn(&str) -> Option<Quantity>;

/// A matrix. One of a single entry also serves as that multiple of I.
#[derive(Clone, Debug)]
pub struct Quantity(pub Rows);

pub struct Identity<'a> {
    /// `form = rows: …` holds only where that option has that word, and `shift = absent: …` only
    /// without that input.
    pub only_if: Option<(&'a str, &'a str)>,
    /// It holds only in the limit of an iteration.
    pub in_the_limit: bool,
    sides: [&'a str; 2],
}

#[derive(Debug, PartialEq, Eq)]
pub enum Unevaluated {
    /// The problem has no input or result of this name.
    Absent(String),
    Malformed,
}

impl<'a> Identity<'a> {
    pub fn read(text: &'a str) -> Option<Self> {
        let (condition, equation) = text
            .split_once(':')
            .map_or((None, text), |(condition, equation)| (condition.split_once('='), equation));
        let (left, right) = equation.split_once(['=', '≈'])?;
        Some(Self {
            only_if: condition.map(|(key, word)| (key.trim(), word.trim())),
            in_the_limit: equation.contains('≈'),
            sides: [left, right],
        })
    }

    pub fn applies(&self, trace: &Trace) -> bool {
        self.only_if.is_none_or(|(key, word)| {
            trace.input(key).map_or(word == "absent", |input| input.datum == Datum::from(word))
        })
    }

    pub fn names(&self, name: &str) -> bool {
        self.sides
            .iter()
            .flat_map(|side| side.split(|c: char| !c.is_alphanumeric() && c != '_'))
            .any(|word| word == name)
    }

    fn evaluate(&self, lookup: Lookup) -> Result<[Quantity; 2], Unevaluated> {
        let side = |text: &str| {
            let mut parser = Parser { rest: text, lookup };
            parser.sum().and_then(|side| {
                if parser.rest.trim().is_empty() { Ok(side) } else { Err(Unevaluated::Malformed) }
            })
        };
        Ok([side(self.sides[0])?, side(self.sides[1])?])
    }

    /// The entries of the left side less the right one.
    pub fn difference(&self, lookup: Lookup) -> Result<Vec<Number>, Unevaluated> {
        let [left, right] = self.evaluate(lookup)?;
        Ok(left.minus(&right)?.into_iter().map(|entry: Value| entry.number).collect())
    }

    /// The largest entry of the difference of the sides, and the largest of either side or 1.
    pub fn defect(&self, lookup: Lookup) -> Result<[Number; 2], Unevaluated> {
        let [left, right] = self.evaluate(lookup)?;
        let largest = |entries: Vec<Value>| {
            entries
                .into_iter()
                .map(|entry| entry.abs().number)
                .max_by(Number::compare)
                .unwrap_or_else(|| 0.into())
        };
        Ok([
            largest(left.minus(&right)?),
            largest([left.0.concat(), right.0.concat(), vec![1.into()]].concat()),
        ])
    }
}

impl Quantity {
    /// The result called `name`, or else the input. `input_A` is the input whatever the results.
    pub fn of(trace: &Trace, name: &str) -> Option<Self> {
        let input =
            || trace.input(name.strip_prefix("input_").unwrap_or(name)).map(|input| &input.datum);
        let values = |cells: &Vec<showwork_trace::Cell>| {
            cells.iter().map(|&cell| trace.value(cell).clone()).collect()
        };
        Some(match trace.output(name).map(|output| &output.datum).or_else(input)? {
            Datum::Matrix(rows) => Self(rows.iter().map(values).collect()),
            Datum::Count(count) => Self::count(*count),
            Datum::Counts(_) | Datum::Indices(_) | Datum::Word(_) => return None,
            other => Self(columns(&[values(&other.cells())])),
        })
    }

    fn count(count: usize) -> Self {
        Self(vec![vec![(count as i64).into()]])
    }

    fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Value) -> Self {
        Self((0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect())
    }

    fn size(&self) -> (usize, usize) {
        (self.0.len(), self.0.first().map_or(0, Vec::len))
    }

    fn scalar(&self) -> Option<&Value> {
        (self.size() == (1, 1)).then(|| &self.0[0][0])
    }

    fn keeping(&self, keeps: impl Fn(usize, usize) -> bool) -> Self {
        Self::from_fn(self.size().0, self.size().1, |i, j| {
            if keeps(i, j) { self.0[i][j].clone() } else { 0.into() }
        })
    }

    fn scaled(&self, by: &Value) -> Self {
        Self::from_fn(self.size().0, self.size().1, |i, j| self.0[i][j].times(by))
    }

    fn plus(&self, other: &Self) -> Option<Self> {
        let (rows, columns) = self.size();
        match other.scalar() {
            _ if self.size() == other.size() => {
                Some(Self::from_fn(rows, columns, |i, j| self.0[i][j].plus(&other.0[i][j])))
            }
            Some(shift) => Some(Self::from_fn(rows, columns, |i, j| {
                if i == j { self.0[i][j].plus(shift) } else { self.0[i][j].clone() }
            })),
            None => self.scalar().and_then(|_| other.plus(self)),
        }
    }

    fn minus(&self, other: &Self) -> Result<Vec<Value>, Unevaluated> {
        Ok(self.plus(&other.scaled(&(-1).into())).ok_or(Unevaluated::Malformed)?.0.concat())
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let entry = |i: usize, j: usize| {
            (0..other.0.len())
                .fold(0.into(), |sum: Value, k| sum.plus(&self.0[i][k].times(&other.0[k][j])))
        };
        match (self.scalar(), other.scalar()) {
            (Some(by), _) => Some(other.scaled(by)),
            (_, Some(by)) => Some(self.scaled(by)),
            _ => (self.size().1 == other.size().0)
                .then(|| Self::from_fn(self.size().0, other.size().1, entry)),
        }
    }

    fn trace(&self) -> Value {
        (0..self.size().0.min(self.size().1))
            .fold(0.into(), |sum: Value, i| sum.plus(&self.0[i][i]))
    }

    /// The characteristic polynomial by the traces, and the matrix that A takes to −cₙI.
    fn by_traces(&self) -> Option<(Vec<Value>, Self)> {
        let n = self.size().0;
        let (mut coefficients, mut adjugate) =
            (vec![Value::from(1)], Self::from_fn(n, n, |i, j| i64::from(i == j).into()));
        for k in 1..=n {
            let product = self.times(&adjugate).filter(|_| self.size().1 == n)?;
            coefficients.push(product.trace().over(&(-(k as i64)).into()).ok()?);
            adjugate = if k < n {
                product.plus(&Self(vec![vec![coefficients[k].clone()]]))?
            } else {
                adjugate
            };
        }
        Some((coefficients, adjugate))
    }

    fn call(function: &str, arguments: &[Self]) -> Option<Self> {
        let (m, n) = (arguments.last()?, arguments.last()?.size().0);
        let scalar = |value: Value| Self(vec![vec![value]]);
        Some(match function {
            "charpoly" => Self(columns(&[m.by_traces()?.0])),
            "det" => scalar(m.by_traces()?.0[n].times(&(if n % 2 == 0 { 1 } else { -1 }).into())),
            "inverse" => m.by_traces().and_then(|(coefficients, adjugate)| {
                Some(adjugate.scaled(&Value::from(-1).over(&coefficients[n]).ok()?))
            })?,
            "trace" => scalar(m.trace()),
            "rank" => Self::count(Space::of(&m.0).dimension()),
            "columns" => Self::count(m.size().1),
            "diag" => Self::from_fn(n, n, |i, j| if i == j { m.0[i][0].clone() } else { 0.into() }),
            "upper" => m.keeping(|i, j| i <= j),
            "lower" => m.keeping(|i, j| i >= j),
            "vanishing" => arguments[0]
                .0
                .concat()
                .into_iter()
                .try_fold(scalar(0.into()), |sum, coefficient| {
                    sum.times(m)?.plus(&scalar(coefficient))
                })?,
            _ => return None,
        })
    }
}

struct Parser<'a> {
    rest: &'a str,
    lookup: Lookup<'a>,
}

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Result<Quantity, Unevaluated> {
        let mut sum = self.product()?;
        while let Some(sign) = [("+", 1), ("-", -1)].into_iter().find(|(token, _)| self.eat(token))
        {
            sum =
                sum.plus(&self.product()?.scaled(&sign.1.into())).ok_or(Unevaluated::Malformed)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Quantity, Unevaluated> {
        let mut product = self.factor()?;
        while self.rest.trim_start().starts_with(|c: char| c.is_alphanumeric() || c == '(') {
            product = product.times(&self.factor()?).ok_or(Unevaluated::Malformed)?;
        }
        Ok(product)
    }

    fn factor(&mut self) -> Result<Quantity, Unevaluated> {
        let text = self.rest.trim_start();
        let (word, rest) = text
            .split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
        self.rest = rest;
        let factor = if rest.starts_with('(') && self.eat("(") {
            let mut arguments = vec![self.sum()?];
            while self.eat(",") {
                arguments.push(self.sum()?);
            }
            self.eat(")");
            // A determinant of a matrix that is not square is not wrong: there is none.
            if word.is_empty() { arguments.pop() } else { Quantity::call(word, &arguments) }
                .ok_or_else(|| Unevaluated::Absent(word.into()))?
        } else {
            let constant = if word == "I" { Some(1) } else { word.parse().ok() };
            constant
                .map(Quantity::count)
                .or_else(|| (self.lookup)(word))
                .ok_or_else(|| Unevaluated::Absent(word.into()))?
        };
        let conjugate = |row: &Vec<Value>| {
            row.iter().map(|value| Value { number: value.number.conj(), ..*value }).collect()
        };
        Ok(match () {
            _ if self.eat("'") => Quantity(columns(&factor.0)),
            _ if self.eat("^*") => Quantity(columns(&factor.0).iter().map(conjugate).collect()),
            _ => factor,
        })
    }
}
