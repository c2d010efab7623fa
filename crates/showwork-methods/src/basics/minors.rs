//! Determinants that are only ingredients, a cell to each.

use crate::moves::pivot::Rule;
use crate::moves::products::signed;
use crate::prelude::*;

/// The entries of `a` where `rows` and `columns` cross.
pub fn submatrix(a: &Matrix, rows: &[usize], columns: &[usize]) -> Matrix {
    Matrix::from_fn("m", rows.len(), columns.len(), |i, j| a[(rows[i], columns[j])])
}

/// The numbers below `n`, but for `struck`.
pub fn all_but(n: usize, struck: usize) -> Vec<usize> {
    (0..n).filter(|&k| k != struck).collect()
}

/// What is left of `a` without row `i` and column `j`.
pub fn without(a: &Matrix, i: usize, j: usize) -> Matrix {
    submatrix(a, &all_but(a.rows(), i), &all_but(a.columns(), j))
}

/// The sets of `size` numbers below `n`, in lexicographic order.
pub fn subsets(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= n).then(|| (0..size).collect()), move |set: &Vec<usize>| {
        let moving = (0..size).rfind(|&place| set[place] < n - size + place)?;
        Some(set[..moving].iter().copied().chain(set[moving] + 1..).take(size).collect())
    })
}

/// The expansion along the first row, as one formula.
pub fn expansion(a: &Matrix) -> Formula {
    match a.rows() {
        0 => 1.into(),
        n => sum(0..n, |j| signed(j, a[(0, j)] * expansion(&without(a, 0, j)))),
    }
}

/// Writes det `a`: by its formula up to order 3, and beyond that by a folded elimination.
pub fn determinant(sheet: &mut Sheet, name: impl Into<Name>, a: &Matrix) -> Outcome<Cell> {
    let name = name.into();
    if a.rows() <= 3 {
        return sheet.write(name, expansion(a));
    }
    let title = phrase!("minors.folded", name = name.clone());
    let formula = sheet.folded(name.clone(), title, |sheet| by_elimination(sheet, a))?;
    sheet.write(name, formula)
}

/// The signed product of the pivots, as far as the first that is zero.
fn by_elimination(sheet: &mut Sheet, a: &Matrix) -> Outcome<Formula> {
    let (mut rest, mut pivots, mut exchanges) = (a.clone(), Vec::new(), 0);
    for step in 1..=a.rows() {
        let row = Rule::Largest.choose(sheet, DecisionKind::Pivot.name(), rest.column(0).cells());
        rest.swap_rows(0, row);
        exchanges += usize::from(row > 0);
        let pivot = sheet.write(name!(p[step - 1]), rest[(0, 0)])?;
        pivots.push(pivot);
        if sheet.is_zero(pivot) {
            break;
        }
        let order = rest.rows() - 1;
        rest = sheet.matrix(name!(a(step)), (order, order), |i, j| {
            rest[(i + 1, j + 1)] - rest[(i + 1, 0)] * rest[(0, j + 1)] / pivot
        })?;
    }
    Ok(signed(exchanges, product(pivots)))
}

/// Writes the leading minors Δ₁ … Δₙ.
pub fn leading(sheet: &mut Sheet, a: &Matrix) -> Outcome<Vec<Cell>> {
    (0..a.rows())
        .map(|k| determinant(sheet, name!(Delta[k]), &a.block(0..k + 1, 0..k + 1)))
        .collect()
}
