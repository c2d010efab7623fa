//! Whether results that had to be rounded to 30 digits still have their defining properties.

use showwork_number::{Number, Value};
use showwork_trace::{Text, Trace, phrase};

use super::arrays::{Scale, share, shortened};
use super::{Discrepancy, Measured};
use crate::Method;
use crate::identity::{Identity, Quantity};

/// Of rounded numbers these say nothing reliable, or take far longer than the run.
const UNFIT_FUNCTIONS: [&str; 5] = ["rank(", "det(", "charpoly(", "inverse(", "vanishing("];

pub(super) fn defects(method: &Method, trace: &Trace) -> Vec<Discrepancy> {
    let rounded = |name: &str| {
        Some(each(Quantity::of(trace, name)?, |entry: &Value| shortened(&entry.number)))
    };
    // With every entry as large as the largest, a side is as large as the terms that make it.
    let bound = |name: &str| {
        let quantity = rounded(name)?;
        let entries = quantity.0.iter().flatten();
        let largest = entries.filter_map(|entry: &Value| entry.number.magnitude()).max();
        let size: Number =
            largest.map_or(0.into(), |e: i64| showwork_number::power_of_ten(e).into());
        Some(each(quantity, |_| size.clone()))
    };
    let measure = |text: &&str| {
        let identity = Identity::read(text)?;
        let is_fit = !UNFIT_FUNCTIONS.iter().any(|function: &&str| text.contains(function));
        if !is_fit || identity.in_the_limit || !identity.applies(trace) {
            return None;
        }
        let ([defect, sides], [_, terms]) =
            (identity.defect(&rounded).ok()?, identity.defect(&bound).ok()?);
        let scale = Scale::of([&sides, &terms]);
        let equation = text.rsplit(':').next().unwrap_or(text).trim();
        Some(Discrepancy {
            kind: Measured::Error,
            size: share(scale.modulus(&defect), scale.largest([&sides, &terms])),
            text: phrase!("caution.broken-identity", equation = Text(equation)),
        })
    };
    method.identities.iter().filter_map(measure).collect()
}

fn each(Quantity(rows): Quantity, entry: impl Fn(&Value) -> Number) -> Quantity {
    let row = |row: &Vec<Value>| row.iter().map(|value: &Value| entry(value).into()).collect();
    Quantity(rows.iter().map(row).collect())
}
