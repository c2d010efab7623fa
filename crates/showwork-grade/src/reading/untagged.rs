//! Reads a table that has no worksheet tags, by matching its rows to those of the key.

use std::collections::BTreeMap;

use showwork_input::{Grid, Written};
use showwork_trace::{Cell, Role, Trace};

use super::{StudentEntry, TablePlace};

/// Matching is not tried if there are more pairs of rows than this.
const MOST_PAIRS: usize = 250_000;

/// One way in which a row of the key may have been written out.
type Spelling = Vec<(TablePlace, Cell)>;

pub fn align(grid: &Grid, key: &Trace) -> BTreeMap<TablePlace, StudentEntry> {
    let has_digits = |cell: &&Written| {
        cell.text.contains(|c: char| c.is_ascii_digit())
            && (cell.number().is_ok() || !cell.text.starts_with(char::is_alphabetic))
    };
    let numbers = |row: &Vec<Written>| {
        row.iter().filter(has_digits).map(|cell| cell.clone().into()).collect::<Vec<StudentEntry>>()
    };
    let written: Vec<Vec<StudentEntry>> =
        grid.0.iter().map(numbers).filter(|row| !row.is_empty()).collect();
    let wanted = if written.is_empty() { Vec::new() } else { rows_of(key) };
    if written.len() * wanted.len() > MOST_PAIRS {
        return BTreeMap::new();
    }
    // The longest common subsequence, weighted by how many numbers of two rows agree.
    let fit = |i: usize, k: usize| {
        wanted[k]
            .iter()
            .rev()
            .filter_map(|spelling| Some((likeness(&written[i], spelling, key)?, spelling)))
            .max_by_key(|(likeness, _)| *likeness)
    };
    let mut best = vec![vec![0usize; wanted.len() + 1]; written.len() + 1];
    for (i, k) in
        (0..written.len()).rev().flat_map(|i| (0..wanted.len()).rev().map(move |k| (i, k)))
    {
        best[i][k] = best[i + 1][k]
            .max(best[i][k + 1])
            .max(fit(i, k).map_or(0, |(likeness, _)| likeness + best[i + 1][k + 1]));
    }
    let (mut places, mut i, mut k) = (BTreeMap::new(), 0, 0);
    while i < written.len() && k < wanted.len() {
        match fit(i, k).filter(|(likeness, _)| likeness + best[i + 1][k + 1] == best[i][k]) {
            Some((_, spelling)) => {
                places.extend(
                    spelling.iter().map(|(place, _)| *place).zip(written[i].iter().cloned()),
                );
                (i, k) = (i + 1, k + 1);
            }
            None if best[i][k + 1] == best[i][k] => k += 1,
            None => i += 1,
        }
    }
    places
}

/// The ways to write each row of the key: as printed, with zeros in its empty places, or without
/// its constant 0s and 1s; each with or without its control sum.
fn rows_of(key: &Trace) -> Vec<Vec<Spelling>> {
    let mut rows = Vec::new();
    for (t, table) in key.working_tables().into_iter().enumerate() {
        for (i, row) in table.rows.iter().enumerate() {
            let whole: Spelling =
                row.iter().enumerate().map(|(j, entry)| ([t, i, j], entry.cell)).collect();
            let keeping = |keeps: &dyn Fn(Cell) -> bool| {
                whole.iter().copied().filter(|&(_, cell)| keeps(cell)).collect::<Spelling>()
            };
            let is_control =
                |cell: Cell| key.record(cell).is_some_and(|record| record.role == Role::Control);
            let kinds: [&dyn Fn(Cell) -> bool; 3] =
                [&|cell| cell != Cell::BLANK, &|_| true, &|cell| cell.position().is_some()];
            let with_control = kinds.iter().map(|keeps| keeping(keeps));
            rows.push(
                with_control
                    .chain(
                        kinds.iter().map(|keeps| keeping(&|cell| keeps(cell) && !is_control(cell))),
                    )
                    .collect(),
            );
        }
    }
    rows
}

/// A score that grows with the number of entries near the key's. `None` if the lengths differ.
fn likeness(row: &[StudentEntry], spelling: &Spelling, key: &Trace) -> Option<usize> {
    let is_near = |(entry, (_, cell)): &(&StudentEntry, &(TablePlace, Cell))| {
        let wanted = &key.value(*cell).number;
        let hundredth = wanted
            .magnitude()
            .map_or_else(|| 0.into(), |magnitude| crate::tolerance::unit(magnitude - 2));
        entry
            .number
            .as_ref()
            .is_ok_and(|typed| crate::tolerance::within(&typed.value.number, wanted, &hundredth))
    };
    (row.len() == spelling.len()).then(|| 1 + 2 * row.iter().zip(spelling).filter(is_near).count())
}
