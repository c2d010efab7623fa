//! Fitting tables to a printed page. Widths are counted in digits.

use std::ops::Range;

use crate::document::{Frame, Grid, Row, SlotMark};

/// Font sizes from the largest down, and how many digits of each a line holds.
const SIZES: [(&str, usize); 3] = [("normalsize", 82), ("small", 89), ("footnotesize", 97)];

/// Between two columns.
const GUTTER: usize = 2;

/// A blank of a worksheet must hold handwriting.
const BLANK: usize = 9;

/// A matrix is shrunk to fit, unless it is wider than this.
const WIDEST_MATRIX: usize = 110;

fn column_width(grid: &Grid, j: usize) -> usize {
    let slots = grid.rows.iter().map(|row| &row.slots[j]);
    let widths = slots.map(|slot| {
        if slot.has(SlotMark::Blank) {
            BLANK
        } else {
            slot.text.width()
                + slot.padding
                + 2 * usize::from(slot.has(SlotMark::Pivot) || slot.has(SlotMark::Stair))
        }
    });
    widths.chain(grid.headings.get(j).map(|heading| heading.width() + 1)).max().unwrap_or(0)
        + GUTTER
}

fn margin(grid: &Grid) -> usize {
    grid.rows
        .iter()
        .map(|row| row.heading.width() + GUTTER + 1)
        .max()
        .filter(|_| grid.has_row_headings())
        .unwrap_or(0)
}

fn width(grid: &Grid, columns: Range<usize>) -> usize {
    margin(grid) + columns.map(|j| column_width(grid, j)).sum::<usize>()
}

/// Runs of columns, each no wider than `room` unless it is a single one.
fn runs(grid: &Grid, room: usize) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    for j in 0..grid.width() {
        match runs.last_mut().filter(|run| width(grid, run.start..j + 1) <= room) {
            Some(run) => run.end = j + 1,
            None => runs.push(j..j + 1),
        }
    }
    runs
}

fn part(grid: &Grid, columns: Range<usize>) -> Grid {
    let row = |row: &Row| Row {
        slots: row.slots[columns.clone()].to_vec(),
        heading: row.heading.clone(),
        ruled: row.ruled,
        tag: None,
    };
    let mut rules = grid.rules[columns.clone()].to_vec();
    rules[0] = false;
    Grid {
        frame: grid.frame,
        title: if columns.start == 0 { grid.title.clone() } else { "…".into() },
        headings: grid.headings.get(columns.clone()).unwrap_or_default().to_vec(),
        rows: grid.rows.iter().map(row).collect(),
        rules,
    }
}

/// The font size, and the panels that the scheme is cut into, each with whether it must be shrunk.
pub fn panels(grid: &Grid) -> (&'static str, Vec<(Grid, bool)>) {
    let whole = width(grid, 0..grid.width());
    let (size, room) = SIZES.into_iter().find(|&(_, room)| whole <= room).unwrap_or(SIZES[1]);
    (
        size,
        runs(grid, room)
            .into_iter()
            .map(|run| (part(grid, run.clone()), width(grid, run) > room))
            .collect(),
    )
}

/// Splits a very wide matrix into several, by columns.
pub fn matrices(grids: &[Grid]) -> Vec<Grid> {
    let parts = |grid: &Grid| match grid.frame == Frame::Brackets
        && width(grid, 0..grid.width()) > WIDEST_MATRIX
    {
        true => runs(grid, SIZES[0].1).into_iter().map(|run| part(grid, run)).collect(),
        false => vec![grid.clone()],
    };
    grids.iter().flat_map(parts).collect()
}
