//! The chains of root vectors of one eigenvalue, which Faddeev draws as towers (§7.8).

use super::bases::{columns, folded_pivots};
use super::eigenspaces::{null_basis, shift};
use super::spectrum::Eigenvalue;
use crate::moves::products::multiply;
use crate::prelude::*;

/// From its top down to its eigenvector. N = A − λE takes each vector to the next.
pub type Tower = Vec<Vector>;

/// The towers of `root`, the tallest first.
pub fn build(sheet: &mut Sheet, a: &Matrix, root: Eigenvalue) -> Outcome<Vec<Tower>> {
    let n = shift(sheet, a, root.lambda)?;
    let kernels = kernels(sheet, &n, root.multiplicity)?;
    let mut towers: Vec<Tower> = Vec::new();
    for floor in (0..kernels.len()).rev() {
        sheet.step(phrase!("towers.floor", floor));
        for (k, tower) in towers.iter_mut().enumerate() {
            sheet.note(phrase!("towers.descend", k));
            let below = multiply(sheet, name!(u[k](floor + 1)), &n, &tower[tower.len() - 1])?;
            sheet.show(&below);
            tower.push(below);
        }
        let mut known = floor.checked_sub(1).map_or(Vec::new(), |lower| columns(&kernels[lower]));
        known.extend(towers.iter().filter_map(|tower| tower.last().cloned()));
        let candidates = columns(&kernels[floor]);
        let wanted = candidates.len().saturating_sub(known.len());
        if wanted == 0 {
            continue;
        }
        let all = Matrix::from_columns("m", &[&known[..], &candidates].concat());
        let pivots = folded_pivots(sheet, name!(choice[floor]), &all)?;
        for column in pivots.iter().filter_map(|j| j.checked_sub(known.len())).take(wanted) {
            let k = towers.len();
            sheet.note(phrase!("towers.begin", k, column, floor, alone = known.is_empty()));
            let top = candidates[column].named(name!(u[k](floor + 1)));
            sheet.show(&top);
            towers.push(vec![top]);
        }
    }
    if towers.iter().map(Vec::len).sum::<usize>() != root.multiplicity {
        return Err(Degenerate.because(phrase!("eigenspaces.spoilt")));
    }
    sheet.show(diagram(&towers, kernels.len(), a.rows()));
    Ok(towers)
}

/// The null bases of N, N², …, up to the first that has `multiplicity` vectors.
fn kernels(sheet: &mut Sheet, n: &Matrix, multiplicity: usize) -> Outcome<Vec<Matrix>> {
    let (mut power, mut kernels) = (n.clone(), Vec::<Matrix>::new());
    loop {
        let (j, found) = (kernels.len() + 1, kernels.last().map_or(0, Matrix::columns));
        if found >= multiplicity {
            return Ok(kernels);
        }
        if j > 1 {
            let (found, multiplicity) = (Count(found), Count(multiplicity));
            sheet.note(phrase!("towers.short", found, multiplicity));
            sheet.step(phrase!("towers.power", j = Count(j)));
            power = multiply(sheet, name!(n(j)), &power, n)?;
        }
        kernels.push(sheet.scoped(name!(power(j)), |sheet| null_basis(sheet, &power, found + 1))?);
    }
}

/// A column for each tower and a band of rows for each floor, the eigenvectors at the bottom.
fn diagram(towers: &[Tower], height: usize, order: usize) -> Table {
    let mut table = Table::scheme(phrase!("towers.diagram"))
        .headed((0..towers.len()).map(|k| name!(u[k])))
        .ruled_after_rows((1..height).map(|floor| floor * order));
    for floor in (0..height).rev() {
        let standing = towers.iter().filter(|tower| tower.len() > floor);
        let row = |i: usize| {
            standing.clone().map(|tower| tower[tower.len() - 1 - floor][i]).collect::<Vec<_>>()
        };
        table.add_headed_row(phrase!("towers.floor", floor), &row(0));
        (1..order).for_each(|i| _ = table.add_row(&row(i)));
    }
    table
}
