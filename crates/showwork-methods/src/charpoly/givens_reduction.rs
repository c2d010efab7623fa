//! A matrix rotated into lower Hessenberg form, which is tridiagonal if it is symmetric (Faddeev §51).

use std::ops::Range;

use crate::moves::products::column_sums;
use crate::moves::properties::{is_negative, is_symmetric};
use crate::moves::rotation::Rotation;
use crate::prelude::*;

/// Columns i and j become c·i + s·j and −s·i + c·j, and then the rows do.
#[derive(Clone, Copy)]
pub struct Turn {
    pub i: usize,
    pub j: usize,
    pub c: Cell,
    pub s: Cell,
}

impl Turn {
    fn of(self, own: Cell, other: Cell) -> [Formula; 2] {
        [self.c * own + self.s * other, self.c * other - self.s * own]
    }
}

pub struct Reduced {
    pub s: Matrix,
    pub turns: Vec<Turn>,
    /// The squares of the entries above the diagonal, for a symmetric matrix.
    pub squares: Option<Vector>,
}

impl Reduced {
    pub fn of(sheet: &mut Sheet, a: &Matrix) -> Outcome<Self> {
        let (n, symmetric) = (a.rows(), is_symmetric(sheet, a));
        let (mut s, mut turns) = (a.clone(), Vec::new());
        if a.places().any(|(i, j)| j > i + 1 && !sheet.is_zero(a[(i, j)])) {
            sheet.part(phrase!("givens-tridiagonal.rotations"));
            sheet.step(phrase!("wide.column-sums"));
            let mut sums = column_sums(sheet, name!(Sigma), a)?;
            for (i, j) in (1..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))) {
                sheet.step(phrase!("givens-tridiagonal.step", i, j, row = i - 1));
                if sheet.branch(name!(clear[i, j]), sheet.is_zero(s[(i - 1, j)])) {
                    sheet.note(phrase!("givens-tridiagonal.skipped"));
                } else {
                    s = s.at_step(turns.len() + 1);
                    turns.push(rotate(
                        sheet,
                        &mut s,
                        &mut sums,
                        (i, j),
                        turns.len() + 1,
                        symmetric,
                    )?);
                }
            }
        }
        let s = Matrix::from_fn("s", n, n, |i, j| {
            if j > i + 1 || (symmetric && i > j + 1) { Cell::ZERO } else { s[(i, j)] }
        });
        sheet.step(phrase!("givens-tridiagonal.reduced", symmetric));
        sheet.show(&s);
        let squares =
            symmetric.then(|| sheet.vector("e", n - 1, |k| s[(k, k + 1)].squared())).transpose()?;
        Ok(Self { s, turns, squares })
    }

    /// The factor of φ_i in the recurrence for φ_{j+1}, apart from t.
    pub fn coefficient(&self, i: usize, j: usize) -> Formula {
        match &self.squares {
            Some(squares) if i + 1 == j => -squares[i],
            _ => -(self.s[(j, i)] * product((i..j).map(|k| self.s[(k, k + 1)]))),
        }
    }

    /// The diagonal blocks into which the zeros above the diagonal part the matrix.
    pub fn blocks(&self, sheet: &mut Sheet) -> Vec<Range<usize>> {
        let (n, mut blocks, mut start) = (self.s.rows(), Vec::new(), 0);
        for end in 1..=n {
            if end == n || sheet.branch(name!(splits[end]), sheet.is_zero(self.s[(end - 1, end)])) {
                blocks.push(start..end);
                start = end;
            }
        }
        if blocks.len() > 1 {
            sheet.note(phrase!("givens-tridiagonal.split", count = Count(blocks.len())));
        }
        blocks
    }
}

/// Rotation number `k`, which clears the entry (i − 1, j), in a panel of its own.
fn rotate(
    sheet: &mut Sheet,
    a: &mut Matrix,
    sums: &mut Vec<Cell>,
    (i, j): (usize, usize),
    k: usize,
    symmetric: bool,
) -> Outcome<Turn> {
    let (n, old, kept, cleared) = (a.rows(), a.clone(), a[(i - 1, i)], a[(i - 1, j)]);
    let t = sheet.write(name!(t[i, j]), kept.squared() + cleared.squared())?;
    let negative = sheet.branch(name!(sign[i, j]), is_negative(sheet, kept));
    let r = sheet.write(name!(r[i, j]), if negative { -t.sqrt() } else { t.sqrt() })?;
    let turn = Turn {
        i,
        j,
        c: sheet.write(name!(c[i, j]), kept / r)?,
        s: sheet.write(name!(s[i, j]), cleared / r)?,
    };
    Rotation { top: j, row: i, cosine: turn.c, sine: turn.s }.announce(sheet);

    (a[(i - 1, i)], a[(i - 1, j)]) = (r, Cell::ZERO);
    for row in (0..n).filter(|&row| row + 1 != i) {
        let name = if row == i || row == j { name!(b(k)) } else { name!(a(k)) };
        for (column, formula) in [i, j].into_iter().zip(turn.of(old[(row, i)], old[(row, j)])) {
            // The rows that are done have zeros in both columns.
            a[(row, column)] = if row + 1 < i {
                Cell::ZERO
            } else {
                sheet.write(name.clone().at(row).at(column), formula)?
            };
        }
    }
    let b = a.clone();
    for (column, formula) in [i, j].into_iter().zip(turn.of(sums[i], sums[j])) {
        let sum = sheet.control(name!(sigma[column](k)), formula)?;
        sheet.check(sum, total(b.column(column).cells().to_vec()))?;
    }
    for column in 0..n {
        for (row, formula) in [i, j].into_iter().zip(turn.of(b[(i, column)], b[(j, column)])) {
            if symmetric && (column, row) == (i, j) {
                // This entry is worked out with its mirror image, as a check of it.
                continue;
            }
            a[(row, column)] = if symmetric && column != i && column != j {
                b[(column, row)]
            } else {
                a.write(sheet, (row, column), formula)?
            };
        }
    }
    if symmetric {
        let [_, mirrored] = turn.of(b[(i, i)], b[(j, i)]);
        sheet.check(a[(i, j)], mirrored)?;
        a[(j, i)] = a[(i, j)];
    }
    let trace = sheet.control(name!(T(k)), total(a.diagonal()))?;
    sheet.check(trace, total(old.diagonal()))?;
    *sums = column_sums(sheet, name!(Sigma(k)), a)?;

    let mut panel = Table::scheme(phrase!("givens-tridiagonal.panel", i, j));
    panel.add_headed_row(name!(B), &[b[(i, i)], b[(i, j)]]);
    panel.add_row(&[b[(j, i)], b[(j, j)]]);
    panel.rule();
    panel.add_headed_row(a.symbol(), a.row(0));
    (1..n).for_each(|row| _ = panel.add_row(a.row(row)));
    panel.rule();
    panel.add_headed_row(name!(Sigma), sums);
    panel.add_headed_row(name!(Sp), &[trace]);
    panel.rule();
    panel.add_headed_row(phrase!("givens-tridiagonal.lengths"), &[t, r]);
    panel.add_headed_row(phrase!("givens-elimination.turn"), &[turn.c, turn.s]);
    sheet.show(panel);
    Ok(turn)
}
