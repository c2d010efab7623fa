//! What a change in A or b does to the inverse and the solution (Faddeev §15).

use super::inversion;
use crate::moves::products::{distance, entry, multiply};
use crate::moves::traces::folded_determinant;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["sensitivity"],
    parameters: &[
        Parameter::square(Class::FullRank),
        Parameter::matrix("dA", "h", N, N).optional().of(Class::Any),
        Parameter::vector("b", "b", N).optional().of(Class::Any),
        Parameter::vector("db", "g", N).optional().of(Class::Any).only(&[With("b")]),
    ],
    identities: &[
        "A inverse = I",
        "(A + dA) (inverse + inverse_change) = I",
        "det_perturbed = det(A + dA)",
        "A inverse_change_linear A + dA = 0",
        "(A + dA) x_perturbed = b + db",
        "A x_change_linear + dA x = db",
    ],
    recipe: Recipe::of(Build::Unimodular).with(&["dA=?small-change"]),
    ..Method::new("perturbation", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let h = given.optional("dA").cloned().unwrap_or_else(|| Matrix::zeros("h", n, n));
    sheet.step(phrase!("perturbation.inverses"));
    let changed = sheet.matrix("a_tilde", (n, n), |i, j| a[(i, j)] + h[(i, j)])?;
    sheet.show(&changed);
    let d = inversion::ingredient(sheet, "d", a)?;
    let d_changed = inversion::ingredient(sheet, "d_tilde", &changed)?;
    for (result, name, matrix) in [("det", "det", a), ("det_perturbed", "Delta", &changed)] {
        let formula = folded_determinant(sheet, name.into(), matrix)?;
        let det = sheet.write(name, formula)?;
        sheet.finding(result, det);
    }
    sheet.show(&d);
    sheet.show(&d_changed);
    sheet.detail("inverse", &d);
    sheet.detail("inverse_perturbed", &d_changed);

    sheet.step(phrase!("perturbation.changes"));
    let change = sheet.matrix("c", (n, n), |i, j| d_changed[(i, j)] - d[(i, j)])?;
    let half = multiply(sheet, "t", &d, &h)?;
    let linear = sheet.matrix("l", (n, n), |i, j| -entry(&half, &d, i, j))?;
    sheet.show(&change);
    sheet.show(&linear);
    sheet.answer("inverse_change", &change);
    sheet.finding("inverse_change_linear", &linear);
    compare(sheet, name!(kappa), h.cells(), &change, &linear)?;

    let Some(b) = given.optional("b") else { return Ok(()) };
    let g = given.optional("db").cloned().unwrap_or_else(|| Matrix::zero_vector("g", n));
    sheet.step(phrase!("perturbation.solutions"));
    let x = multiply(sheet, "x", &d, b)?;
    let x_changed =
        sheet.vector("x_tilde", n, |i| sum(0..n, |k| d_changed[(i, k)] * (b[k] + g[k])))?;
    let change = sheet.vector("y", n, |i| x_changed[i] - x[i])?;
    let force = sheet.vector("r", n, |i| g[i] - entry(&h, &x, i, 0))?;
    let linear = multiply(sheet, "z", &d, &force)?;
    let mut table = Table::scheme(phrase!("perturbation.table"));
    for vector in [&x, &x_changed, &change, &linear] {
        table.add_column(vector.symbol(), vector.cells());
    }
    sheet.show(table);
    sheet.finding("x", &x);
    sheet.finding("x_perturbed", &x_changed);
    sheet.answer("x_change", &change);
    sheet.finding("x_change_linear", &linear);
    compare(sheet, name!(kappa_prime), &[h.cells(), g.cells()].concat(), &change, &linear)
}

/// Says how much the `cause` has grown, and how good the linear estimate is.
fn compare(
    sheet: &mut Sheet,
    name: Name,
    cause: &[Cell],
    change: &Matrix,
    linear: &Matrix,
) -> Outcome {
    if cause.iter().all(|&cell| sheet.is_zero(cell)) {
        return Ok(());
    }
    let largest = |cells: &[Cell]| max(cells.iter().map(|cell| cell.abs()));
    let miss = sheet.peek(distance(change.cells(), linear.cells()))?;
    let growth = sheet.control(name, largest(change.cells()) / largest(cause))?;
    sheet.note(phrase!("perturbation.growth", growth, miss));
    Ok(())
}
