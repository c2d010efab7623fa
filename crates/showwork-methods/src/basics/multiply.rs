//! The product of matrices, row by column or by blocks, with control sums (Faddeev §1.3–1.5).

use super::hermitian::adjoint;
use super::sums;
use crate::moves::partition;
use crate::moves::products::{entry, multiply};
use crate::moves::properties::all_zero;
use crate::prelude::*;

choice!(Transpose "transpose": Neither "none", Left "left", Right "right");

pub const METHOD: Method = Method {
    aliases: &["product", "matrix-product", "block-multiplication", "falk"],
    parameters: &[
        Parameter::matrix("A", "a", Size::Any, Size::Any).of(Class::Any),
        Parameter::matrix("B", "b", Size::Any, Size::Any).of(Class::Any),
        Transpose::OPTION,
        Parameter::blocks(Size::Any).optional(),
    ],
    identities: &[
        "transpose = none: C = A B",
        "transpose = left: C = A^* B",
        "transpose = right: C = A B^*",
    ],
    complex: true,
    ..Method::new("multiply", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (mut a, mut b) = (given.array("A").clone(), given.array("B").clone());
    let turned = match given.choice() {
        Transpose::Neither => None,
        Transpose::Left => Some(&mut a),
        Transpose::Right => Some(&mut b),
    };
    if let Some(factor) = turned {
        sheet.step(phrase!("multiply.adjoint"));
        *factor = adjoint(sheet, factor)?;
        sheet.show(&*factor);
    }
    if a.columns() != b.rows() {
        return Err(NotApplicable.because(phrase!(
            "multiply.shapes",
            left = a.symbol(),
            right = b.symbol(),
            columns = Count(a.columns()),
            rows = Count(b.rows())
        )));
    }
    let c = match given.counts("blocks") {
        Some(sizes) => by_blocks(sheet, &a, &b, sizes)?,
        None => by_rows(sheet, &a, &b)?,
    };
    sheet.step(phrase!("multiply.control"));
    let s = sums::of_rows(sheet, "s", &b)?;
    let sums = sums::carry(sheet, "Sigma", &c, |i| entry(&a, &s, i, 0))?;
    sheet.show(falk_scheme(&a, &b.beside(&s), &c.beside(&sums)));
    sheet.answer("C", &c);
    Ok(())
}

fn by_rows(sheet: &mut Sheet, a: &Matrix, b: &Matrix) -> Outcome<Matrix> {
    let mut c = Matrix::zeros("c", a.rows(), b.columns());
    let both_square = a.rows() == a.columns() && b.rows() == b.columns();
    for i in 0..a.rows() {
        sheet.step(phrase!("multiply.row", i));
        for j in 0..b.columns() {
            let cell = c.write(sheet, (i, j), entry(a, b, i, j))?;
            if both_square {
                sheet.foresee(cell, phrase!("multiply.slip-entrywise"), || a[(i, j)] * b[(i, j)]);
                sheet.foresee(cell, phrase!("multiply.slip-order"), || entry(b, a, i, j));
            }
        }
    }
    Ok(c)
}

/// C_IJ = Σ A_IK·B_KJ.
fn by_blocks(sheet: &mut Sheet, a: &Matrix, b: &Matrix, sizes: &[usize]) -> Outcome<Matrix> {
    let n = sizes.iter().fold(0usize, |total, &size| total.saturating_add(size));
    if [a.rows(), a.columns(), b.columns()] != [n; 3] {
        return Err(NotApplicable.because(phrase!("multiply.misfit", order = Count(n))));
    }
    let blocks = partition::ranges(sizes);
    let cuts = || blocks[1..].iter().map(|block| block.start);
    sheet.step(phrase!("multiply.cut"));
    for factor in [a, b] {
        sheet.show(Table::from(factor).ruled_after_rows(cuts()).ruled_after_columns(cuts()));
    }
    let mut c = Matrix::zeros("c", n, n);
    for (row, column) in Matrix::zeros("c", blocks.len(), blocks.len()).places() {
        sheet.step(phrase!("multiply.block", row, column));
        let (rows, columns) = (&blocks[row], &blocks[column]);
        let mut terms = Vec::new();
        for (k, inner) in blocks.iter().enumerate() {
            let left = a.block(rows.clone(), inner.clone());
            let right = b.block(inner.clone(), columns.clone());
            if all_zero(sheet, left.cells()) || all_zero(sheet, right.cells()) {
                sheet.note(phrase!("multiply.skipped", row, k, column));
                continue;
            }
            let term = sheet.scoped(name!(block[row, column]), |sheet| {
                multiply(sheet, name!(p(k + 1)), &left, &right)
            })?;
            sheet.show(Table::from(&term).labelled(phrase!("multiply.term", row, k, column)));
            terms.push(term);
        }
        for (i, j) in Matrix::zeros("c", rows.len(), columns.len()).places() {
            let place = (rows.start + i, columns.start + j);
            c.write(sheet, place, sum(&terms, |term| term[(i, j)]))?;
        }
        let block = c.block(rows.clone(), columns.clone());
        sheet.show(Table::from(&block).labelled(name!(C[row, column])));
    }
    Ok(c)
}

/// Each entry of the product stands where its row of `left` meets its column of `top`.
fn falk_scheme(left: &Matrix, top: &Matrix, product: &Matrix) -> Table {
    let inner = left.columns();
    let mut table = Table::scheme(phrase!("multiply.falk"))
        .ruled_after_rows([inner])
        .ruled_after_columns([inner, inner + top.columns() - 1]);
    for k in 0..inner {
        table.add_row(&[&vec![Cell::BLANK; inner], top.row(k)].concat());
    }
    for i in 0..left.rows() {
        table.add_row(&[left.row(i), product.row(i)].concat());
    }
    table
}
