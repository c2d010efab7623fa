//! A linear system that is solved on the way, in a single-division table of its own.

use super::augmented::{Augmented, Control};
use super::pivot::Rule;
use crate::prelude::*;

pub enum Solution {
    Unique(Vector),
    /// A column had no pivot. This solves the homogeneous system.
    Null(Vector),
}

impl Solution {
    pub fn unique_or(self, reason: Phrase) -> Outcome<Vector> {
        match self {
            Self::Unique(x) => Ok(x),
            Self::Null(_) => Err(Singular.because(reason)),
        }
    }
}

/// Solves `a`·x = `f`, swapping rows only to avoid a zero pivot. Call it in a scope of its own.
pub fn solve(
    sheet: &mut Sheet,
    title: Phrase,
    a: &Matrix,
    f: &Vector,
    unknown: Name,
) -> Outcome<Solution> {
    let n = a.rows();
    let mut section = Augmented::new(sheet, a, Some(f), Control::Carried)?;
    let table = sheet.show(section.scheme(title, "f"));
    let mut divided = section.blank([name!(b), name!(g), name!(sigma)]);
    let mut x = Matrix::zero_vector(unknown, n);
    for m in 0..n {
        let top = sheet[table].rows.len();
        (m..n).for_each(|i| _ = sheet[table].add_row(section.row(i)));
        let candidates: Vec<Cell> = (m..n).map(|i| section[(i, m)]).collect();
        let Some(offset) =
            Rule::FirstNonZero.seek(sheet, DecisionKind::Pivot.name().at(m), &candidates)
        else {
            x[m] = Cell::ONE;
            for i in (0..m).rev() {
                x.write(sheet, i, -sum(i + 1..=m, |j| divided[(i, j)] * x[j]))?;
            }
            return Ok(Solution::Null(x));
        };
        sheet[table].mark((top + offset, m), Mark::Pivot);
        if offset > 0 {
            Rule::FirstNonZero.announce(sheet, candidates[offset], (m + offset, m), m);
        }
        section.swap_rows(m, m + offset);
        divided[(m, m)] = Cell::ONE;
        divided.write_row(sheet, m, m + 1..n, |j| section[(m, j)] / section[(m, m)])?;
        sheet[table].add_row(divided.row(m));
        sheet[table].rule();
        let stage = m + 1;
        let mut next = section.blank([name!(a.stage), name!(f.stage), name!(Sigma.stage)]);
        for i in m + 1..n {
            next.write_row(sheet, i, m + 1..n, |j| {
                section[(i, j)] - section[(i, m)] * divided[(m, j)]
            })?;
        }
        section = next;
    }
    let mut x_bar = x.named(x.symbol().decorated("bar"));
    for m in (0..n).rev() {
        let formula = |known: &Vector, column: usize| {
            divided[(m, column)] - sum(m + 1..n, |j| divided[(m, j)] * known[j])
        };
        x.write(sheet, m, formula(&x, n))?;
        x_bar[m] = divided.write_sum(sheet, x_bar.name_at(m), formula(&x_bar, n + 1), 1 + x[m])?;
        let unit = (0..n).map(|j| if j == m { Cell::ONE } else { Cell::BLANK });
        let row = sheet[table].add_row(&unit.chain([x[m], x_bar[m]]).collect::<Vec<Cell>>());
        sheet[table].mark((row, n), Mark::Result);
    }
    Ok(Solution::Unique(x))
}
