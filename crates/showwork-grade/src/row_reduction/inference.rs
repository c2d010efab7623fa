//! Which operations lead from one matrix to the next, when the student has not said.
//!
//! In one step each row may be moved, scaled, and given a multiple of one other row.

use showwork_methods::space::Space;
use showwork_number::{Typed, Value};

use super::Combination;
use crate::reading::StudentEntry;
use crate::tolerance::{Tolerance, unit, within};

type Terms = Vec<(usize, Value)>;

/// Multipliers are solved for from at most this many columns.
const COLUMNS_TRIED: usize = 6;

/// The combination that explains the most entries, and whether any new row combines more than two
/// old ones. A single entry that no simple step gives counts as a slip, unless the step
/// `may_be_long`.
pub fn infer(
    old: &[Vec<Value>],
    new: &[Vec<Option<StudentEntry>>],
    may_be_long: bool,
    tolerance: Tolerance,
) -> (Combination, bool) {
    let typed = |i: usize| -> Vec<Option<&Typed>> {
        (0..old[0].len()).map(|j| new.get(i)?.get(j)?.as_ref()?.number.as_ref().ok()).collect()
    };
    let (mut combination, mut is_long) = (Combination::new(), false);
    let mut independent = Space::default();
    let dense = |terms: &Terms| {
        (0..old.len())
            .map(|k| {
                terms
                    .iter()
                    .find(|(row, _)| *row == k)
                    .map_or_else(|| 0.into(), |(_, times)| times.clone())
            })
            .collect::<Vec<Value>>()
    };
    for i in 0..old.len() {
        let row = typed(i);
        // The new rows must be independent combinations of the old, or an equation would be lost.
        let is_new = |terms: &Terms| !independent.holds(&dense(terms), &0.into());
        let scored = candidates(old, &row, i)
            .into_iter()
            .filter(is_new)
            .map(|terms| (misses(old, &row, &terms, tolerance), terms));
        let (missed, mut terms) =
            scored.min_by_key(|(missed, _)| *missed).unwrap_or((0, vec![(i, 1.into())]));
        if missed > usize::from(!may_be_long)
            && let Some(exact) = exact_combinations(old, &row).into_iter().flatten().find(is_new)
        {
            (terms, is_long) = (exact, true);
        }
        independent.add(&dense(&terms), &0.into());
        combination.push(terms);
    }
    (combination, is_long)
}

/// Combinations that might give `row`: the simplest first, and among those the ones that keep row
/// `i` in its place.
fn candidates(old: &[Vec<Value>], row: &[Option<&Typed>], i: usize) -> Vec<Terms> {
    let sources: Vec<usize> = [i].into_iter().chain((0..old.len()).filter(|&k| k != i)).collect();
    let known: Vec<(usize, &Value)> = row
        .iter()
        .enumerate()
        .filter_map(|(j, typed)| Some((j, &(*typed)?.value)))
        .take(COLUMNS_TRIED)
        .collect();
    let pairs = || {
        sources.iter().flat_map(|&k| sources.iter().filter(move |&&p| p != k).map(move |&p| (k, p)))
    };
    let mut candidates: Vec<Terms> = sources.iter().map(|&k| vec![(k, 1.into())]).collect();
    for (k, p) in pairs() {
        candidates.extend(known.iter().filter_map(|&(j, value)| {
            Some(vec![(k, 1.into()), (p, value.minus(&old[k][j]).over(&old[p][j]).ok()?)])
        }));
    }
    for &k in &sources {
        candidates.extend(
            known.iter().filter_map(|&(j, value)| Some(vec![(k, value.over(&old[k][j]).ok()?)])),
        );
    }
    for (k, p) in pairs() {
        for (at, &(j, u)) in known.iter().enumerate() {
            for &(l, v) in &known[at + 1..] {
                // Cramer's rule for the two multipliers, from columns j and l.
                let cross =
                    |a: &Value, b: &Value, c: &Value, d: &Value| a.times(b).minus(&c.times(d));
                let det = cross(&old[k][j], &old[p][l], &old[k][l], &old[p][j]);
                let [alpha, beta] =
                    [cross(u, &old[p][l], v, &old[p][j]), cross(&old[k][j], v, &old[k][l], u)]
                        .map(|above| above.over(&det).ok());
                candidates.extend(alpha.zip(beta).map(|(alpha, beta)| vec![(k, alpha), (p, beta)]));
            }
        }
    }
    candidates
}

/// How many entries the combination does not give. Multipliers found from rounded entries are
/// themselves a little off, so a decimal is given a few units more.
fn misses(
    old: &[Vec<Value>],
    row: &[Option<&Typed>],
    terms: &Terms,
    tolerance: Tolerance,
) -> usize {
    let misses = |(j, typed): (usize, &Option<&Typed>)| {
        let Some(typed) = typed else { return false };
        let value = terms
            .iter()
            .fold(0.into(), |sum: Value, (k, times)| sum.plus(&times.times(&old[*k][j])));
        let is_near =
            |place: i64| place < -1 && within(&typed.value.number, &value.number, &unit(place));
        !tolerance.accepts(typed, &value) && !typed.last_place.is_some_and(is_near)
    };
    row.iter().enumerate().filter(|&entry| misses(entry)).count()
}

/// The row as a combination of all the old ones, if it is exactly one. Dependent rows give several.
fn exact_combinations(old: &[Vec<Value>], row: &[Option<&Typed>]) -> Option<Vec<Terms>> {
    // Each old row is augmented with a unit vector, so that elimination records the multipliers.
    let width = row.len();
    let tagged = |k: usize| {
        old[k]
            .iter()
            .cloned()
            .chain((0..old.len()).map(|at| i64::from(at == k).into()))
            .collect::<Vec<Value>>()
    };
    let mut rest: Vec<Value> = row
        .iter()
        .map(|typed| Some((*typed)?.value.clone()))
        .chain(vec![Some(0.into()); old.len()])
        .collect::<Option<_>>()?;
    let mut rows: Vec<Vec<Value>> = (0..old.len()).map(tagged).collect();
    let mut vanishing: Vec<Vec<Value>> = vec![vec![0.into(); rest.len()]];
    while let Some(pivot_row) = rows.pop() {
        let Some(j) = (0..width).find(|&j| !pivot_row[j].number.is_zero()) else {
            vanishing.push(pivot_row);
            continue;
        };
        for other in rows.iter_mut().chain([&mut rest]) {
            let times = other[j].over(&pivot_row[j]).ok()?;
            other
                .iter_mut()
                .zip(&pivot_row)
                .for_each(|(entry, pivot)| *entry = entry.minus(&times.times(pivot)));
        }
    }
    let terms = |zero: &Vec<Value>| {
        (0..old.len()).map(|k: usize| (k, zero[width + k].minus(&rest[width + k]))).collect()
    };
    rest[..width]
        .iter()
        .all(|value| value.number.is_zero())
        .then(|| vanishing.iter().map(terms).collect())
}
