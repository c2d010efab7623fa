//! Whether typed results satisfy the identities that define them.

use foldhash::HashMap;
use showwork_methods::identity::{Identity, Quantity};
use showwork_methods::space::columns;
use showwork_number::{Number, Typed, Value};
use showwork_trace::{Output, Trace};

use super::Results;
use super::equivalence::{Vectors, rows_of, values};
use crate::tolerance::{unit, within};

/// Intermediate rounding may move an entry this many times as far as its final rounding does.
const ROUNDINGS: i64 = 2;

impl Results<'_> {
    /// The identities that name a result. One that needs an input which this problem lacks is left out.
    pub(super) fn identities_of(&self, name: &str) -> Vec<Identity<'static>> {
        let is_of_problem = |identity: &Identity| {
            identity.names(name)
                && identity.applies(self.key)
                && identity.difference(&|name: &str| Quantity::of(self.key, name)).is_ok()
        };
        let identities = self.method.identities.iter().copied().filter_map(Identity::read);
        identities.filter(is_of_problem).collect()
    }

    /// Uses the results that the student typed, and those of `trace` for the rest.
    pub(super) fn satisfies_identities(&self, trace: &Trace, name: &str) -> bool {
        let identities = self.identities_of(name);
        !identities.is_empty()
            && identities.iter().all(|identity: &Identity| self.satisfies(trace, identity))
    }

    /// Each entry of the two sides may differ by as much as the rounding of the results can change
    /// it. That shrinks with the results, so scaling a wrong one down does not help it.
    fn satisfies(&self, trace: &Trace, identity: &Identity) -> bool {
        let named = trace.outputs.iter().filter(|output: &&Output| identity.names(&output.name));
        let results: HashMap<&str, Vectors<Typed>> = named
            .map(|output: &Output| (output.name.as_str(), self.typed_or_own(trace, output)))
            .collect();
        let quantity = |name: &str| match results.get(name) {
            Some(rows) => Some(Quantity(rows.iter().map(|row: &Vec<Typed>| values(row)).collect())),
            None => Quantity::of(trace, name),
        };
        let Ok(difference) = identity.difference(&quantity) else { return false };
        let mut allowed: Vec<Number> = vec![0.into(); difference.len()];
        let is_met = |allowed: &[Number]| {
            let mut pairs = difference.iter().zip(allowed);
            pairs.all(|(entry, most): (&Number, &Number)| within(entry, &0.into(), most))
        };
        // An arbitrarily small change can raise a rank, so no allowance for rounding is made.
        if is_met(&allowed) || identity.names("rank") {
            return is_met(&allowed);
        }
        // Move each entry by its possible rounding error, and add up the effects: a first-order
        // bound.
        for (&name, rows) in &results {
            for (i, j, error) in self.rounding_errors(rows) {
                let moved = |wanted: &str| {
                    let mut moved = quantity(wanted)?;
                    if wanted == name {
                        moved.0[i][j] = moved.0[i][j].plus(&error.clone().into());
                    }
                    Some(moved)
                };
                let changed = identity.difference(&moved).unwrap_or_default();
                for ((most, after), before) in allowed.iter_mut().zip(&changed).zip(&difference) {
                    let change = after - before;
                    *most = &*most + &(&change.re().without_sign() + &change.im().without_sign());
                }
            }
        }
        is_met(&allowed)
    }

    fn typed_or_own(&self, trace: &Trace, output: &Output) -> Vectors<Typed> {
        let typed = |value: Value| Typed { value, last_place: None };
        let own = || {
            let rows = rows_of(trace, output).into_iter();
            rows.map(|row: Vec<Value>| row.into_iter().map(typed).collect()).collect()
        };
        self.typed_rows(trace, &output.name).map_or_else(own, |(_, rows)| rows)
    }

    /// The row and column of each entry that may be rounded, and how far off it may be.
    fn rounding_errors(&self, rows: &Vectors<Typed>) -> Vec<(usize, usize, Number)> {
        let mut errors = Vec::new();
        for (j, column) in columns(rows).iter().enumerate() {
            let magnitudes =
                column.iter().filter_map(|typed: &Typed| typed.value.number.magnitude());
            let Some(magnitude) = magnitudes.max() else { continue };
            // Fixed precision rounds every intermediate value, however many digits are typed at the
            // end.
            let on_the_way: Number = match self.tolerance.rounding {
                Some(_) => unit(magnitude + 1 - self.marking.significant_digits as i64),
                None => 0.into(),
            };
            for (i, typed) in column.iter().enumerate() {
                let error = &self.tolerance.slack(typed, magnitude) + &on_the_way;
                errors.extend((!error.is_zero()).then(|| (i, j, &error * &ROUNDINGS.into())));
            }
        }
        errors
    }
}
