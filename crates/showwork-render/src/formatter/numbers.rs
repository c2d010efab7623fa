//! How a number is shown: a reader wants 4/7, but not a fraction of thirty digits.

use std::cell::Cell as Flag;

use foldhash::HashMap;
use showwork_number::{Decimal, Number, Rounding, Term, Value};
use showwork_trace::{Cell, Formula, Role, Stage, Trace};

use crate::Style;
use crate::math::Math;

const USUAL_DIGITS: u32 = 6;

/// An exact number with more digits than this, counting all of them, is shown as a decimal.
const LONGEST_FRACTION: usize = 12;
const LONGEST_DECIMAL: usize = 9;
const LONGEST_INTEGER: usize = 15;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Notation {
    /// Decimals if the problem was typed in them, or where a fraction would be long.
    #[default]
    Auto,
    Fractions,
    Decimals,
}

pub struct Shown {
    pub math: Math,
    /// The shown value is rounded, or the stored value is itself inexact.
    pub rounded: bool,
}

impl Shown {
    pub fn relation(&self) -> Math {
        Math::Operator(if self.rounded { '≈' } else { '=' })
    }
}

pub struct Numbers<'a> {
    trace: &'a Trace,
    notation: Notation,
    pub digits: u32,
    /// The entries of one input have the same number of places.
    given_places: HashMap<Cell, i64>,
    /// The fractions of an iteration grow long, so all its numbers are decimals.
    decimal_iterates: bool,
    /// Some number has been shortened for display.
    pub shortened: Flag<bool>,
}

impl<'a> Numbers<'a> {
    pub fn new(trace: &'a Trace, style: &Style) -> Self {
        let tolerance =
            trace.tolerance().and_then(|epsilon: Cell| trace.value(epsilon).number.magnitude());
        let telling = tolerance.map_or(0, |magnitude| (2 - magnitude).clamp(0, 28) as u32);
        let mut given_places = HashMap::default();
        for cells in
            trace.inputs.iter().map(|input| input.datum.cells()).filter(|_| trace.input_places > 0)
        {
            let places: Vec<i64> = cells
                .iter()
                .filter_map(|&cell| Some(-Decimal::exact(&trace.value(cell).number)?.exponent))
                .collect();
            let most = places.iter().copied().max().unwrap_or(0);
            // 1.00 beside 0.17 looks right, and 1.0000 beside 0.0001 does not.
            let alike =
                places.iter().filter(|&&places| places + 1 >= most).count() * 2 > places.len();
            given_places.extend(cells.into_iter().map(|cell| (cell, if alike { most } else { 0 })));
        }
        let mut iterates = trace
            .tables
            .iter()
            .filter(|table| table.grows.is_some())
            .flat_map(|table| table.cells());
        let is_long = |cell: Cell| {
            trace.value(cell).approximate
                || trace.value(cell).number.digits() > LONGEST_FRACTION * 2 / 3
        };
        Self {
            trace,
            notation: style.notation,
            digits: style.shown_digits.unwrap_or(USUAL_DIGITS.max(telling)),
            given_places,
            decimal_iterates: trace.has_stopping_rule() && iterates.any(is_long),
            shortened: Flag::new(false),
        }
    }

    pub fn show(&self, cell: Cell) -> Shown {
        let value = self.trace.value(cell);
        let Some(record) = self.trace.record(cell) else { return exactly(&value.number) };
        if record.role == Role::Given {
            let wants_decimals = self.trace.input_places > 0
                || self.notation == Notation::Decimals
                || record.name.symbol() == "epsilon";
            let places = self.given_places.get(&cell).copied().unwrap_or(0);
            let decimal = (wants_decimals && self.notation != Notation::Fractions)
                .then(|| decimals(&value.number, |part| padded(part, |own| own.max(places))));
            return decimal
                .flatten()
                .map_or_else(|| exactly(&value.number), |math| Shown { math, rounded: false });
        }
        // An index or a count has no places.
        if matches!(&record.formula, Some(Formula::Constant(whole))
            if **whole == value.number && whole.as_rational().is_some_and(|whole| whole.is_integer()))
        {
            return exactly(&value.number);
        }
        match (
            self.trace.rounding.filter(|_| !record.folded),
            record.formula.as_ref().and_then(|formula| self.copied_given(formula)),
        ) {
            (_, Some(given)) if self.trace.value(given) == value => self.show(given),
            (Some(rounding), _) => {
                Shown { math: self.at_fixed_precision(value, rounding), rounded: false }
            }
            _ => self.loose_as(
                value,
                self.decimal_iterates && matches!(record.name.stage(), Stage::Iterate(_)),
            ),
        }
    }

    /// The given cell that `formula` merely repeats, perhaps divided by 1.
    fn copied_given(&self, formula: &Formula) -> Option<Cell> {
        match formula {
            Formula::Variable(cell) if self.trace.record(*cell)?.role == Role::Given => Some(*cell),
            Formula::Quotient(parts) => self.copied_given(&parts[0]),
            _ => None,
        }
    }

    /// A rounded number has all its places. An exact one has as many as a person would write: products
    /// of two-place inputs have four.
    fn at_fixed_precision(&self, value: &Value, rounding: Rounding) -> Math {
        let unit = i64::from(self.trace.input_places);
        let decimal = |part: &Number| match rounding {
            _ if part.is_zero()
                && !(value.approximate && matches!(rounding, Rounding::Places(_))) =>
            {
                Decimal::exact(part)
            }
            // A student may have written more places than were asked.
            _ if value.approximate => Decimal::exact(part)
                .filter(|own| own.exponent < rounding.last_place(part))
                .or(Some(rounding.decimal(part))),
            Rounding::Digits(_) => Decimal::exact(part),
            Rounding::Places(places) if unit == 0 => {
                padded(part, |own| if own == 0 { 0 } else { own.max(places.into()) })
            }
            Rounding::Places(places) => padded(part, |own| {
                ((own.max(1) + unit - 1) / unit * unit).min(places.into()).max(own)
            }),
        };
        decimals(&value.number, decimal).unwrap_or_else(|| exactly(&value.number).math)
    }

    /// A value that is in no cell.
    pub fn loose(&self, value: &Value) -> Shown {
        self.in_a_sentence(value, false)
    }

    pub fn in_a_sentence(&self, value: &Value, as_decimal: bool) -> Shown {
        // The sentence itself says that the value is rounded, so the page needs no note.
        let shortened = self.shortened.get();
        let shown = self.loose_as(value, as_decimal);
        self.shortened.set(shortened);
        shown
    }

    /// A value as a cell would show it.
    pub fn outcome(&self, value: &Value) -> Math {
        self.trace.rounding.map_or_else(
            || self.loose(value).math,
            |rounding| self.at_fixed_precision(value, rounding),
        )
    }

    pub fn decimal(&self, value: &Value) -> Math {
        self.loose_as(value, true).math
    }

    fn loose_as(&self, value: &Value, as_decimal: bool) -> Shown {
        let number = &value.number;
        let typed_in_decimals = self.trace.input_places > 0 || self.trace.rounding.is_some();
        let is_integer = number.as_rational().is_some_and(|rational| rational.is_integer());
        let exact = match self.notation {
            _ if value.approximate => false,
            Notation::Fractions => true,
            _ if is_integer => {
                number.magnitude().is_none_or(|magnitude| magnitude < LONGEST_INTEGER as i64)
            }
            Notation::Decimals => false,
            Notation::Auto => !typed_in_decimals && !as_decimal && is_short(number),
        };
        if exact || number.is_zero() {
            return exactly(number);
        }
        let longest = LONGEST_DECIMAL.max(self.digits as usize);
        let short = |part: &Number| {
            Decimal::exact(part).filter(|decimal| decimal.significant_digits() <= longest)
        };
        if let Some(math) = decimals(number, short) {
            return Shown { math, rounded: value.approximate };
        }
        self.shortened.set(true);
        let rounded = decimals(number, |part| Some(Rounding::Digits(self.digits).decimal(part)));
        Shown { math: rounded.unwrap_or_else(|| exactly(number).math), rounded: true }
    }
}

fn is_short(number: &Number) -> bool {
    let terms = number.terms();
    let length = |term: &Term| {
        format!("{}{}{}", term.coefficient.numer(), term.coefficient.denom(), term.radicand)
            .trim_start_matches('-')
            .len()
    };
    number.digits() <= 4 * LONGEST_FRACTION
        && terms.len() <= 3
        && terms.iter().all(|term| length(term) <= LONGEST_FRACTION + 1)
}

/// A terminating decimal, with as many places as `places` makes of its own number.
fn padded(real: &Number, places: impl Fn(i64) -> i64) -> Option<Decimal> {
    let own = -Decimal::exact(real)?.exponent;
    Some(Decimal::nearest(real, -if real.is_zero() { 0 } else { places(own) }))
}

fn decimals(number: &Number, decimal: impl Fn(&Number) -> Option<Decimal>) -> Option<Math> {
    let mut terms = Vec::new();
    for (part, imaginary) in [(number.re(), false), (number.im(), true)] {
        if part.is_zero() && (imaginary || !number.is_zero()) {
            continue;
        }
        let decimal = decimal(&part)?;
        let (digits, power) = decimal.notation();
        let exponent = |power: i64| {
            if power < 0 { Math::number(-power).negated() } else { Math::number(power) }
        };
        let size = match power.map(|power| Math::number(10).sup(exponent(power))) {
            Some(scale) if digits == "1" => vec![scale],
            Some(scale) => vec![Math::Number(digits), Math::Operator('·'), scale],
            None => vec![Math::Number(digits)],
        };
        terms.push((
            decimal.is_negative(),
            Math::row(size.into_iter().chain(imaginary.then_some(Math::Letter('i')))),
        ));
    }
    Some(signed_sum(terms))
}

/// Terms without their signs, each with whether it is subtracted.
pub fn signed_sum(terms: impl IntoIterator<Item = (bool, Math)>) -> Math {
    let mut parts = Vec::new();
    for (negative, term) in terms {
        if negative || !parts.is_empty() {
            parts.push(Math::Operator(if negative { '−' } else { '+' }));
        }
        parts.push(term);
    }
    if parts.is_empty() { Math::number(0) } else { Math::row(parts) }
}

pub fn exactly(number: &Number) -> Shown {
    let term = |term: &Term| {
        let numerator = term.coefficient.numer().to_string();
        let size = numerator.trim_start_matches('-');
        let root = Some(term.radicand.to_string())
            .filter(|radicand| radicand != "1")
            .map(|radicand| Math::Root(Box::new(Math::Number(radicand))));
        let pi = |power: i64| {
            (power > 0).then(|| {
                if power == 1 {
                    Math::Letter('π')
                } else {
                    Math::Letter('π').sup(Math::number(power))
                }
            })
        };
        let signs: Vec<Math> = root
            .into_iter()
            .chain(pi(term.pi.into()))
            .chain(term.imaginary.then_some(Math::Letter('i')))
            .collect();
        let above = Math::row(
            (size != "1" || signs.is_empty()).then(|| Math::number(size)).into_iter().chain(signs),
        );
        let denominator =
            (!term.coefficient.is_integer()).then(|| Math::number(term.coefficient.denom()));
        let below: Vec<Math> = denominator.into_iter().chain(pi(-i64::from(term.pi))).collect();
        (size != numerator, if below.is_empty() { above } else { above.over(Math::row(below)) })
    };
    let terms = number.terms();
    Shown { math: signed_sum(terms.iter().filter(|_| !number.is_zero()).map(term)), rounded: false }
}
