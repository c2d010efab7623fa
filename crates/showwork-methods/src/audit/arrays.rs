//! A trace's inputs and results as plain arrays of numbers, and their sizes.

use showwork_number::{Number, Rounding, Value};
use showwork_trace::{Cell, Datum, PhraseArg, Trace};

pub type Rows = Vec<Vec<Number>>;

/// Irrational numbers and long fractions are rounded to so many digits, which keeps a check quick.
const DIGITS: u32 = 50;

/// An error of so many units in the last decimal place comes of writing the answer down.
const ROUNDING_UNITS: i64 = 2;

pub fn input(trace: &Trace, key: &str) -> Option<Rows> {
    rows(trace, &trace.input(key)?.datum)
}

pub fn result(trace: &Trace, name: &str) -> Option<Rows> {
    rows(trace, &trace.output(name)?.datum)
}

pub fn square_input(trace: &Trace, key: &str) -> Option<Rows> {
    input(trace, key).filter(|a: &Rows| a.len() == a[0].len())
}

/// A vector or a list is a column. What holds no number gives nothing.
pub fn rows(trace: &Trace, datum: &Datum) -> Option<Rows> {
    let number = |&cell: &Cell| shortened(&trace.value(cell).number);
    let rows: Rows = match datum {
        Datum::Matrix(rows) => {
            rows.iter().map(|row: &Vec<Cell>| row.iter().map(number).collect()).collect()
        }
        other => other.cells().iter().map(|cell: &Cell| vec![number(cell)]).collect(),
    };
    rows.first().is_some_and(|row: &Vec<Number>| !row.is_empty()).then_some(rows)
}

pub fn shortened(number: &Number) -> Number {
    let is_rational = number.re().as_rational().is_some() && number.im().as_rational().is_some();
    match is_rational && number.digits() <= 2 * DIGITS as usize {
        true => number.clone(),
        false => Rounding::Digits(DIGITS).round(&number.clone().into()).number,
    }
}

pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Number) -> Rows {
    (0..rows).map(|i: usize| (0..columns).map(|j: usize| entry(i, j)).collect()).collect()
}

pub fn identity(n: usize) -> Rows {
    from_fn(n, n, |i, j| i64::from(i == j).into())
}

pub fn transposed(a: &Rows) -> Rows {
    from_fn(a[0].len(), a.len(), |i, j| a[j][i].clone())
}

pub fn product(a: &Rows, b: &Rows) -> Rows {
    from_fn(a.len(), b[0].len(), |i, j| (0..b.len()).map(|k: usize| &a[i][k] * &b[k][j]).sum())
}

pub fn difference(a: &Rows, b: &Rows) -> Rows {
    from_fn(a.len(), a[0].len(), |i, j| &a[i][j] - &b[i][j])
}

/// A − cI.
pub fn shifted(a: &Rows, c: &Number) -> Rows {
    from_fn(a.len(), a.len(), |i, j| if i == j { &a[i][j] - c } else { a[i][j].clone() })
}

/// (u, v), with v conjugated.
pub fn inner(u: &[Number], v: &[Number]) -> Number {
    u.iter().zip(v).map(|(u, v): (&Number, &Number)| u * &v.conj()).sum()
}

/// Whether `error` is no more than the decimal places of the run can tell.
pub fn is_below_last_place(trace: &Trace, error: &Number) -> bool {
    let Some(Rounding::Places(places)) = trace.rounding else { return error.is_zero() };
    let unit = Number::from(showwork_number::power_of_ten(-i64::from(places)));
    error.compare_modulus(&(&unit * &ROUNDING_UNITS.into())).is_le()
}

/// A number for a sentence.
pub fn about(number: &Number, digits: u32) -> PhraseArg {
    let rounded = Rounding::Digits(digits).round(&number.clone().into()).number;
    let is_dwarfed = |part: &Number| {
        part.magnitude() < rounded.magnitude().map(|lead: i64| lead - i64::from(digits))
    };
    PhraseArg::Decimal(if is_dwarfed(&rounded.im()) { rounded.re() } else { rounded }.into())
}

/// The size of an error, for a sentence.
pub fn about_modulus(error: &Number) -> PhraseArg {
    about(&Value::from(error.clone()).abs().number, 2)
}

/// A power of ten by which numbers are divided, so that floating point can hold their sizes.
#[derive(Clone, Copy)]
pub struct Scale(pub i64);

impl Scale {
    pub const UNIT: Self = Self(0);

    /// That of the largest of `numbers`.
    pub fn of<'a>(numbers: impl IntoIterator<Item = &'a Number>) -> Self {
        Self(numbers.into_iter().filter_map(Number::magnitude).max().unwrap_or(0))
    }

    /// The real and the imaginary part.
    pub fn parts(self, number: &Number) -> [f64; 2] {
        [number.re(), number.im()].map(|part: Number| {
            let decimal = Rounding::Digits(f64::DIGITS + 2).decimal(&part);
            let text = format!("{}e{}", decimal.significand, decimal.exponent - self.0);
            text.parse().unwrap_or(f64::INFINITY)
        })
    }

    pub fn modulus(self, number: &Number) -> f64 {
        self.length([number])
    }

    /// The Euclidean length. It uses only operations that every platform rounds alike.
    pub fn length<'a>(self, numbers: impl IntoIterator<Item = &'a Number>) -> f64 {
        let parts = numbers.into_iter().flat_map(|number: &Number| self.parts(number));
        parts.map(|part: f64| part * part).sum::<f64>().sqrt()
    }

    pub fn largest<'a>(self, numbers: impl IntoIterator<Item = &'a Number>) -> f64 {
        numbers.into_iter().map(|number: &Number| self.modulus(number)).fold(0.0, f64::max)
    }
}

/// `part`/`whole`, where nothing is no share even of nothing.
pub fn share(part: f64, whole: f64) -> f64 {
    if part == 0.0 { 0.0 } else { part / whole }
}
