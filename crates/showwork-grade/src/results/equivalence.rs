//! Whether a typed result is right, given the ways in which it may differ from the method's own.

use showwork_methods::identity::Quantity;
use showwork_methods::space::{Space, columns, inner};
use showwork_number::{Number, Typed, Value};
use showwork_trace::{Datum, Equivalence, Output, Trace};

use super::{Results, Stated, read};
use crate::tolerance::{unit, within};

pub(super) type Vectors<T> = Vec<Vec<T>>;

pub(super) fn values(typed: &[Typed]) -> Vec<Value> {
    typed.iter().map(|typed| typed.value.clone()).collect()
}

pub(super) fn rows_of(trace: &Trace, output: &Output) -> Vectors<Value> {
    let count = |count: usize| vec![Value::from(count as i64)];
    match &output.datum {
        Datum::Counts(counts) => counts.iter().copied().map(count).collect(),
        Datum::Indices(indices) => indices.iter().map(|index| count(index.0 + 1)).collect(),
        _ => Quantity::of(trace, &output.name).map_or_else(Vec::new, |quantity| quantity.0),
    }
}

impl Results<'_> {
    pub(super) fn agrees_alone(&self, trace: &Trace, output: &Output, stated: &Stated) -> bool {
        let typed = match stated {
            Stated::Word(agrees) => return *agrees,
            Stated::Numbers(rows) => rows,
        };
        let own = rows_of(trace, output);
        if typed.len() != own.len()
            || typed.iter().zip(&own).any(|(typed, own)| typed.len() != own.len())
        {
            return false;
        }
        // A page that counts rows from 0 shows their numbers so.
        let lowered = |own: &Vec<Value>| vec![own[0].minus(&(1 - trace.index_base as i64).into())];
        let as_shown = matches!(output.datum, Datum::Indices(_))
            && self.same(&typed.concat(), &own.iter().flat_map(lowered).collect::<Vec<Value>>());
        let is_free = !matches!(
            output.equivalence,
            Equivalence::SignsOfColumns(_) | Equivalence::SignsOfRows(_)
        );
        if as_shown || (is_free && self.same(&typed.concat(), &own.concat())) {
            return true;
        }
        let width = own.first().map_or(0, Vec::len);
        match &output.equivalence {
            Equivalence::Unique => false,
            Equivalence::Order => self.same_in_any_order(&typed.concat(), own.concat()),
            Equivalence::Scale => self.span_alike(&columns(typed), &columns(&own), &vec![1; width]),
            Equivalence::Span => self.span_alike(&columns(typed), &columns(&own), &[width]),
            Equivalence::Spans(sizes) => self.span_alike(&columns(typed), &columns(&own), sizes),
            Equivalence::Shift(name) => {
                let directions = trace
                    .output(name)
                    .map(|other| columns(&rows_of(trace, other)))
                    .unwrap_or_default();
                let difference: Vec<Value> = values(&typed.concat())
                    .iter()
                    .zip(own.concat())
                    .map(|(typed, own)| typed.minus(&own))
                    .collect();
                Space::of(&directions)
                    .holds(&difference, &self.slack(&typed.concat(), &own.concat()))
            }
            Equivalence::SignsOfColumns(partner) | Equivalence::SignsOfRows(partner) => {
                let Some(signs) = self.signs(trace, output, typed) else { return false };
                let others = self
                    .typed_rows(trace, partner)
                    .and_then(|(partner, typed)| self.signs(trace, partner, &typed));
                signs
                    .iter()
                    .zip(others.unwrap_or_default())
                    .all(|(own, other)| own.zip(other).is_none_or(|(own, other)| own == other))
            }
            Equivalence::Identities => self.satisfies_identities(trace, &output.name),
        }
    }

    pub(super) fn same(&self, typed: &[Typed], own: &[Value]) -> bool {
        let scale = own.iter().filter_map(|value| value.number.magnitude()).max();
        typed.iter().zip(own).all(|(typed, own)| self.tolerance.accepts_among(typed, own, scale))
    }

    pub(super) fn same_in_any_order(&self, typed: &[Typed], mut left: Vec<Value>) -> bool {
        typed.iter().all(|typed| {
            left.iter()
                .position(|own| self.tolerance.accepts(typed, own))
                .map(|at| left.remove(at))
                .is_some()
        })
    }

    /// How far, squared, rounding may have moved `typed` from the direction of `own`.
    pub(super) fn slack(&self, typed: &[Typed], own: &[Value]) -> Number {
        let magnitude =
            typed.iter().filter_map(|typed| typed.value.number.magnitude()).max().unwrap_or(0);
        let relative = &self.tolerance.key_slack(own) * &unit(magnitude + 1);
        typed
            .iter()
            .map(|typed| (&self.tolerance.slack(typed, magnitude) + &relative).modulus_squared())
            .sum()
    }

    /// Whether `typed` has a basis for the span of each group of `own`. `sizes` are the groups'
    /// sizes.
    fn span_alike(&self, typed: &Vectors<Typed>, own: &Vectors<Value>, sizes: &[usize]) -> bool {
        let (mut left, mut rest): (Vec<&Vec<Typed>>, &[Vec<Value>]) = (typed.iter().collect(), own);
        sizes.iter().all(|&size| {
            let (group, after) = rest.split_at(size.min(rest.len()));
            let (space, mut found) = (Space::of(group), Space::default());
            rest = after;
            left.retain(|vector| {
                let slack = self.slack(vector, &group.concat());
                !(found.dimension() < size
                    && space.holds(&values(vector), &slack)
                    && found.add(&values(vector), &slack))
            });
            found.dimension() == size
        })
    }

    pub(super) fn typed_rows<'t>(
        &self,
        trace: &'t Trace,
        name: &str,
    ) -> Option<(&'t Output, Vectors<Typed>)> {
        let output = trace.output(name)?;
        let Stated::Numbers(rows) = read(self.method, output, self.typed.get(name)?).ok()? else {
            return None;
        };
        rows.iter()
            .map(Vec::len)
            .eq(rows_of(trace, output).iter().map(Vec::len))
            .then_some((output, rows))
    }

    /// For each column or row, whether its sign differs from the method's. The inner `None` is for
    /// a zero or arbitrary vector, the outer for one that matches with neither sign.
    fn signs(
        &self,
        trace: &Trace,
        output: &Output,
        typed: &Vectors<Typed>,
    ) -> Option<Vec<Option<bool>>> {
        let is_zero = |vector: &Vec<Value>| vector.iter().all(|value| value.number.is_zero());
        let (typed, own, is_free): (_, _, Vec<bool>) = match &output.equivalence {
            Equivalence::SignsOfColumns(partner) => {
                let partner = trace.output(partner)?;
                let rows = rows_of(trace, partner);
                let met = if matches!(partner.equivalence, Equivalence::SignsOfColumns(_)) {
                    columns(&rows)
                } else {
                    rows
                };
                (
                    columns(typed),
                    columns(&rows_of(trace, output)),
                    met.iter().map(is_zero).collect(),
                )
            }
            _ => (typed.clone(), rows_of(trace, output), Vec::new()),
        };
        let sign = |k: usize| match () {
            _ if is_free.get(k) == Some(&true) => self.is_orthonormal(&typed, k).then_some(None),
            _ if self.same(&typed[k], &own[k]) => Some((!is_zero(&own[k])).then_some(false)),
            _ => self
                .same(&typed[k], &own[k].iter().map(Value::negated).collect::<Vec<Value>>())
                .then_some(Some(true)),
        };
        (0..own.len()).map(sign).collect()
    }

    /// Whether vector `k` has length 1 and is orthogonal to the others.
    fn is_orthonormal(&self, vectors: &Vectors<Typed>, k: usize) -> bool {
        let slack: Number =
            vectors.iter().flatten().map(|typed| self.tolerance.slack(typed, -1)).sum();
        (0..vectors.len()).all(|j| {
            within(
                &inner(&values(&vectors[k]), &values(&vectors[j])).number,
                &i64::from(j == k).into(),
                &(&slack + &slack),
            )
        })
    }
}
