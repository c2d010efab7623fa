//! The inverse by completion: the rows of E give way to those of A, one by one (Faddeev §28).

use super::inversion;
use crate::moves::products::{determinant, dot};
use crate::prelude::*;

choice!(Form "form": Plain "plain", Glued "glued");

pub const METHOD: Method = Method {
    aliases: &["reinforcement", "ershov"],
    parameters: &[Parameter::square(Class::Regular), Form::OPTION],
    identities: &["A inverse = I", "det = det(A)"],
    complex: true,
    ..Method::new("inverse-completion", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let glued = given.choice::<Form>() == Form::Glued;
    sheet.step(phrase!("inverse-completion.changes"));
    let (mut v, unit) = (a.named("v"), Matrix::identity("s", n));
    for i in 0..n {
        v.write(sheet, (i, i), a[(i, i)] - 1)?;
    }
    let scheme = Table::scheme(phrase!("inverse-completion.table", glued));
    let table = sheet.show(scheme.ruled_after_columns([1, n + 1]));
    let add_row = |sheet: &mut Sheet, left: Cell, cells: &[Cell], right: Cell| {
        sheet[table].add_row(&[&[left], cells, &[right]].concat())
    };
    let mut s = if glued { v.named("s") } else { unit.clone() };
    // What each row's sum must be by the row operation, once there has been one.
    let mut carried: Vec<Option<Formula>> = vec![None; n];
    let mut pivots = Vec::new();
    for k in 0..n {
        sheet.step(phrase!("inverse-completion.step", k));
        let rho = if glued {
            let row = Matrix::vector("rho", s.row(k).to_vec());
            (0..n).for_each(|j| s[(k, j)] = unit[(k, j)]);
            carried[k] = None;
            row
        } else {
            sheet.vector(name!(rho(k + 1)), n, |j| dot(v.row(k), s.column(j).cells()))?
        };
        let side = if glued { row_sums(sheet, &s, k, &carried)? } else { v.row(k).to_vec() };
        for (i, &cell) in side.iter().enumerate() {
            let row = add_row(sheet, Cell::BLANK, s.row(i), cell);
            sheet[table].mark((row, k + 1), Mark::Changed);
        }
        let pivot = sheet.write(name!(alpha[k]), 1 + rho[k])?;
        let row = add_row(sheet, pivot, rho.cells(), Cell::BLANK);
        sheet[table].mark((row, k + 1), Mark::Pivot);
        inversion::require_minor(sheet, pivot, k, n)?;
        pivots.push(pivot);
        let w = sheet.vector(name!(w(k + 1)), n, |j| rho[j] / pivot)?;
        let mut w_sum = Cell::BLANK;
        if glued {
            w_sum = sheet.control(name!(sigma[k]), total(w.cells().to_vec()))?;
            carried = (0..n).map(|i| Some(side[i] - s[(i, k)] * w_sum)).collect();
        }
        let row = add_row(sheet, Cell::BLANK, w.cells(), w_sum);
        sheet[table].mark((row, k + 1), Mark::Pivot);
        sheet[table].rule();
        let old = s.clone();
        s = s.at_step(k + 1);
        for (i, j) in old.places().filter(|&(i, _)| old[(i, k)] != Cell::ZERO) {
            s.write(sheet, (i, j), old[(i, j)] - w[j] * old[(i, k)])?;
        }
    }
    let sums = if glued { row_sums(sheet, &s, n, &carried)? } else { vec![Cell::BLANK; n] };
    (0..n).for_each(|i| _ = add_row(sheet, Cell::BLANK, s.row(i), sums[i]));
    determinant(sheet, phrase!("inversion.det"), product(pivots.clone()))?;
    sheet.detail("pivots", pivots);
    inversion::conclude(sheet, a, &s)
}

fn row_sums(
    sheet: &mut Sheet,
    s: &Matrix,
    step: usize,
    carried: &[Option<Formula>],
) -> Outcome<Vec<Cell>> {
    let mut sums = Vec::new();
    for (i, carried) in carried.iter().enumerate() {
        sums.push(sheet.control(name!(Sigma[i](step)), total(s.row(i).to_vec()))?);
        if let Some(carried) = carried {
            sheet.check(sums[i], carried.clone())?;
        }
    }
    Ok(sums)
}
