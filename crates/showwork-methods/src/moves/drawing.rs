//! The points of plots. They are worked out from a sheet's cells, and are no cells themselves.

use showwork_number::{Number, Rounding};

use crate::prelude::*;

/// Enough for any page, and short enough to be quick.
const DIGITS: Rounding = Rounding::Digits(12);

/// The value of `formula` in a few digits, if it has a real one. Marking replays a run many times
/// and shows none of its plots, so there it has none.
pub fn roughly(sheet: &Sheet, formula: impl Into<Formula>) -> Option<Formula> {
    if sheet.is_followed() {
        return None;
    }
    let value = DIGITS.round(&sheet.peek(formula).ok()?);
    value.number.is_real().then_some(Formula::constant(value.number))
}

/// So many evenly spaced points, the ends included.
pub fn grid(sheet: &Sheet, from: Formula, to: Formula, count: usize) -> Vec<Formula> {
    let ends = roughly(sheet, from).zip(roughly(sheet, to));
    let point = |k: usize| {
        let (from, to) = ends.clone()?;
        let share = Formula::constant(Number::ratio(k as i64, count as i64 - 1));
        roughly(sheet, from.clone() + share * (to - from))
    };
    (0..count).filter_map(point).collect()
}

/// Points where a coordinate has no real value are left out.
pub fn series(
    sheet: &Sheet,
    label: Phrase,
    stroke: Stroke,
    points: impl IntoIterator<Item = [Formula; 2]>,
) -> Series {
    let mut series = Series::new(label, stroke);
    for point in points {
        if let [Some(Formula::Constant(x)), Some(Formula::Constant(y))] =
            point.map(|at| roughly(sheet, at))
        {
            series.add(&x, &y);
        }
    }
    series
}

/// The points (x_i, y_i).
pub fn pairs<'a>(x: &'a [Cell], y: &'a [Cell]) -> impl Iterator<Item = [Formula; 2]> + 'a {
    x.iter().zip(y).map(|(&x, &y)| [x.into(), y.into()])
}

/// A name as the label of an axis or of a curve.
pub fn label(name: impl Into<Name>) -> Phrase {
    phrase!("drawing.name-of", name = name.into())
}

pub fn plot(
    sheet: &mut Sheet,
    title: Phrase,
    [x_label, y_label]: [Phrase; 2],
    series: Vec<Series>,
) {
    sheet.plot(Plot { title, x_label, y_label, logarithmic: false, series });
}
