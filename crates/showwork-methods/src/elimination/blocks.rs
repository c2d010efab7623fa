//! The block factors A = CB, as the compact scheme finds them.

use std::ops::Range;

use crate::moves::reduction::folded_inverse;
use crate::prelude::*;

/// The inverse of a block, exact and then rounded. `is_last` says that A has none if the block has none.
pub fn invert(
    sheet: &mut Sheet,
    name: Name,
    block: &Matrix,
    label: Phrase,
    is_last: bool,
) -> Outcome<Matrix> {
    let title = phrase!("inversion.folded", matrix = label.clone());
    let Some(exact) = folded_inverse(sheet, name.clone(), title, block)? else {
        let kind = if is_last { Singular } else { ZeroPivot };
        return Err(kind.because(phrase!("blocks.no-inverse", block = label, is_last)));
    };
    let inverse = block.named(name).fill(sheet, |i, j| exact[(i, j)])?;
    sheet.show(Table::from(&inverse).labelled(phrase!("blocks.inverse", block = label)));
    Ok(inverse)
}

/// The inverse of the diagonal block `k` of `c`.
pub fn invert_pivot(
    sheet: &mut Sheet,
    c: &Matrix,
    k: usize,
    block: &Range<usize>,
) -> Outcome<Matrix> {
    let pivot = c.block(block.clone(), block.clone());
    invert(sheet, name!(w(k + 1)), &pivot, phrase!("blocks.pivot", k), block.end == c.rows())
}

/// The entry (i, j) of A, less what the block steps before `block` take from it.
pub fn remainder<M: std::ops::Index<(usize, usize), Output = Cell>>(
    a: &M,
    c: &Matrix,
    b: &M,
    block: &Range<usize>,
    (i, j): (usize, usize),
) -> Formula {
    a[(i, j)] - sum(0..block.start, |l| c[(i, l)] * b[(l, j)])
}

/// Writes the block column of C, and puts it in `table` under the given matrix.
pub fn write_column<M: std::ops::Index<(usize, usize), Output = Cell>>(
    sheet: &mut Sheet,
    table: TableId,
    a: &M,
    c: &mut Matrix,
    b: &M,
    block: &Range<usize>,
) -> Outcome {
    let n = c.rows();
    for i in block.start..n {
        for j in block.clone() {
            let cell = c.write(sheet, (i, j), remainder(a, c, b, block, (i, j)))?;
            sheet[table].put((n + i, j), cell);
        }
    }
    Ok(())
}

/// Row `i` of `block` after its division: the pivot block's `inverse` times a `column`.
pub fn divided(
    inverse: &Matrix,
    block: &Range<usize>,
    i: usize,
    column: impl Fn(usize) -> Formula,
) -> Formula {
    sum(block.clone(), |l| inverse[(i - block.start, l - block.start)] * column(l))
}
