//! The inverse [K L; M N] of a matrix [A B; C D], block by block (Faddeev §24, §21).

use std::ops::Range;

use super::{blocks, inversion};
use crate::moves::partition::ranges;
use crate::moves::products::entry;
use crate::prelude::*;

choice!(Form "form": Leading "leading", Trailing "trailing", FourInverses "four-inverses", Compact "compact");

pub const METHOD: Method = Method {
    aliases: &["partitioning", "frobenius-formulas"],
    parameters: &[Parameter::square(Class::Regular), Parameter::blocks(N), Form::OPTION],
    identities: &["A inverse = I"],
    complex: true,
    ..Method::new("block-inverse", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, blocks) = (given.array("A"), ranges(given.counts("blocks").unwrap_or_default()));
    let form = given.choice();
    if form == Form::Compact {
        let inverse = compact(sheet, a, &blocks)?;
        return inversion::conclude(sheet, a, &inverse);
    }
    let [first, second] = &blocks[..] else {
        return Err(
            NotApplicable.because(phrase!("block-inverse.two-blocks", count = Count(blocks.len())))
        );
    };
    let corner = |leading: bool| Corner {
        a,
        leading,
        blocks: if leading { [first, second] } else { [second, first] },
    };
    let [k, l, m, n] = match form {
        Form::Leading => corner(true).all_blocks(sheet)?,
        Form::Trailing => {
            let [n, m, l, k] = corner(false).all_blocks(sheet)?;
            [k, l, m, n]
        }
        _ => {
            let Half { far: k, near: m, .. } =
                sheet.scoped(name!(trailing), |sheet| corner(false).half(sheet, false))?;
            let Half { far: n, near: l, .. } =
                sheet.scoped(name!(leading), |sheet| corner(true).half(sheet, false))?;
            [k, l, m, n]
        }
    };
    let (upper, lower) = (k.beside(&l), m.beside(&n));
    let inverse = Matrix::from_fn("d", a.rows(), a.rows(), |i, j| {
        i.checked_sub(first.end).map_or_else(|| upper[(i, j)], |i| lower[(i, j)])
    });
    inversion::conclude(sheet, a, &inverse)
}

/// The matrix as seen from the diagonal block that is inverted first. The names below are those of
/// the leading corner; from the trailing one, A and D, B and C, K and N, L and M change places.
struct Corner<'a> {
    a: &'a Matrix,
    leading: bool,
    blocks: [&'a Range<usize>; 2],
}

/// The block column of the inverse that one corner gives by itself, and what it was made from.
struct Half {
    a_inverse: Matrix,
    x: Matrix,
    y: Option<Matrix>,
    schur: Matrix,
    near: Matrix,
    far: Matrix,
}

impl Corner<'_> {
    fn block(&self, i: usize, j: usize) -> Matrix {
        self.a.block(self.blocks[i].clone(), self.blocks[j].clone())
    }

    fn either(&self, leading: &'static str, trailing: &'static str) -> &'static str {
        if self.leading { leading } else { trailing }
    }

    fn step(&self, sheet: &mut Sheet, key: &'static str) {
        sheet.step(phrase!(key, leading = self.leading));
    }

    /// Works out a matrix with the shape of the block at `place`, under its formula.
    fn work(
        &self,
        sheet: &mut Sheet,
        key: &'static str,
        name: &'static str,
        place: (usize, usize),
        entry: impl Fn(usize, usize) -> Formula,
    ) -> Outcome<Matrix> {
        self.step(sheet, key);
        let matrix = self.block(place.0, place.1).named(name).fill(sheet, entry)?;
        sheet.show(&matrix);
        Ok(matrix)
    }

    fn half(&self, sheet: &mut Sheet, controlled: bool) -> Outcome<Half> {
        let (b, c, d) = (self.block(0, 1), self.block(1, 0), self.block(1, 1));
        let label = |symbol: &'static str| phrase!("blocks.named", symbol = Name::new(symbol));
        self.step(sheet, "block-inverse.corner");
        let a_inverse = blocks::invert(
            sheet,
            name!(w),
            &self.block(0, 0),
            label(self.either("A", "D")),
            false,
        )?;
        let x =
            self.work(sheet, "block-inverse.x", "x", (0, 1), |i, j| entry(&a_inverse, &b, i, j))?;
        let y = controlled
            .then(|| {
                self.work(sheet, "block-inverse.y", "y", (1, 0), |i, j| entry(&c, &a_inverse, i, j))
            })
            .transpose()?;
        let z = self.work(sheet, "block-inverse.z", "z", (1, 1), |i, j| entry(&c, &x, i, j))?;
        if let Some(y) = &y {
            sheet.note(phrase!("block-inverse.control", leading = self.leading));
            z.places().try_for_each(|(i, j)| sheet.check(z[(i, j)], entry(y, &b, i, j)))?;
        }
        let schur =
            self.work(sheet, "block-inverse.schur", "s", (1, 1), |i, j| d[(i, j)] - z[(i, j)])?;
        self.step(sheet, "block-inverse.far");
        let far = blocks::invert(sheet, self.either("n", "k").into(), &schur, label("S"), true)?;
        let near =
            self.work(sheet, "block-inverse.near", self.either("l", "m"), (0, 1), |i, j| {
                -entry(&x, &far, i, j)
            })?;
        Ok(Half { a_inverse, x, y, schur, near, far })
    }

    /// K, L, M and N.
    fn all_blocks(&self, sheet: &mut Sheet) -> Outcome<[Matrix; 4]> {
        let Half { a_inverse, x, y, schur, near, far } = self.half(sheet, true)?;
        let y = y.unwrap_or_else(|| self.block(1, 0));
        let m =
            self.work(sheet, "block-inverse.across", self.either("m", "l"), (1, 0), |i, j| {
                -entry(&far, &y, i, j)
            })?;
        let k = self.work(sheet, "block-inverse.own", self.either("k", "n"), (0, 0), |i, j| {
            a_inverse[(i, j)] - entry(&x, &m, i, j)
        })?;
        for place in k.places() {
            sheet.foresee(k[place], phrase!("block-inverse.slip-uncorrected"), || {
                a_inverse[place].into()
            });
        }
        sheet.detail("schur", &schur);
        Ok([k, near, m, far])
    }
}

/// The factors C and B, and then D from the known blocks of DC = B⁻¹ and BD = C⁻¹.
fn compact(sheet: &mut Sheet, a: &Matrix, blocks: &[Range<usize>]) -> Outcome<Matrix> {
    let n = a.rows();
    let rules = || {
        blocks.iter().map(|block| block.end).chain(blocks[1..].iter().map(|block| n + block.start))
    };
    let scheme = Table::scheme(phrase!("inverse-crout.table"));
    let table = sheet.show(scheme.ruled_after_rows(rules()).ruled_after_columns(rules()));
    (0..n).for_each(|i| _ = sheet[table].add_row(a.row(i)));
    let (mut c, mut b, mut inverses) =
        (Matrix::zeros("c", n, n), Matrix::identity("b", n), Vec::new());
    for (k, block) in blocks.iter().enumerate() {
        sheet.step(phrase!("block-gauss.step", k));
        blocks::write_column(sheet, table, a, &mut c, &b, block)?;
        inverses.push(blocks::invert_pivot(sheet, &c, k, block)?);
        for (i, j) in places(block.clone(), block.end..n) {
            let formula = blocks::divided(&inverses[k], block, i, |l| {
                blocks::remainder(a, &c, &b, block, (l, j))
            });
            let cell = b.write(sheet, (i, j), formula)?;
            sheet[table].put((n + i, j), cell);
        }
    }
    let mut d = Matrix::zeros("d", n, n);
    for (m, own) in blocks.iter().enumerate().rev() {
        sheet.step(phrase!("block-inverse.border", m));
        for (block, inverse) in blocks[..=m].iter().zip(&inverses).rev() {
            for (i, j) in places(own.clone(), block.clone()) {
                let rest = |l: usize| {
                    Formula::from(i64::from(i == l)) - sum(block.end..n, |k| d[(i, k)] * c[(k, l)])
                };
                let formula =
                    sum(block.clone(), |l| rest(l) * inverse[(l - block.start, j - block.start)]);
                d.write(sheet, (i, j), formula)?;
            }
        }
        for block in blocks[..m].iter().rev() {
            for (i, j) in places(block.clone(), own.clone()) {
                d.write(sheet, (i, j), -sum(block.end..n, |k| b[(i, k)] * d[(k, j)]))?;
            }
        }
    }
    d.places().for_each(|(i, j)| sheet[table].put((n + i, n + j), d[(i, j)]));
    Ok(d)
}

fn places(rows: Range<usize>, columns: Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    rows.flat_map(move |i| columns.clone().map(move |j| (i, j)))
}
