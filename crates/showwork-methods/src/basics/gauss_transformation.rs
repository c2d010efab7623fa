//! Gauss's two ways to make a system symmetric and positive definite (Faddeev §1.16).

use super::hermitian::adjoint;
use super::ldlt::Factors;
use super::sums;
use crate::moves::products::{entry, multiply};
use crate::moves::self_adjoint::conjugate;
use crate::moves::verification;
use crate::prelude::*;

choice!(Side "side": Left "left", Right "right");

pub const METHOD: Method = Method {
    aliases: &["symmetrisation", "normal-equations"],
    parameters: &[
        Parameter::matrix("A", "a", M, N).of(Class::FullRank),
        Parameter::vector("b", "b", M).of(Class::Any),
        Side::OPTION,
    ],
    identities: &[
        "side = left: N = A^* A",
        "side = left: A^* A x = A^* b",
        "side = right: N = A A^*",
        "side = right: A x = b",
        "x = A^* y",
    ],
    complex: true,
    recipe: Recipe::of(Build::Unimodular),
    ..Method::new("gauss-transformation", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b, side) = (given.array("A"), given.array("b"), given.choice::<Side>());
    sheet.step(phrase!("gauss-transformation.system", side));
    let star = adjoint(sheet, a)?;
    let (normal, c) = match side {
        Side::Left => (self_adjoint_product(sheet, &star, a)?, multiply(sheet, "c", &star, b)?),
        Side::Right => (self_adjoint_product(sheet, a, &star)?, b.clone()),
    };
    let (system, order) = (normal.beside(&c), normal.rows());
    let sums = sums::of_rows(sheet, "Sigma", &system)?;
    sheet.show(
        Table::from(&system.beside(&sums)).unlabelled().ruled_after_columns([order, order + 1]),
    );
    sheet.note(phrase!("gauss-transformation.definite"));
    sheet.finding("N", &normal);
    sheet.finding("c", &c);

    // N is semidefinite at least, so any zero pivot of it means that it is singular.
    let unknown = if side == Side::Left { "x" } else { "y" };
    let solution = Factors::of(sheet, &normal)
        .and_then(|factors| factors.solve(sheet, &c, ["z", "w", unknown]))
        .map_err(|halt| match halt {
            Halt::Breakdown(_) => Singular.because(phrase!("gauss-transformation.singular", side)),
            refusal => refusal,
        })?;
    if side == Side::Left {
        sheet.answer("x", &solution);
        return match a.rows() == a.columns() {
            true => verification::residual(sheet, a, &solution, b),
            false => verification::residual(sheet, &normal, &solution, &c),
        };
    }
    sheet.step(phrase!("gauss-transformation.back"));
    let x = multiply(sheet, "x", &star, &solution)?;
    sheet.show(&x);
    sheet.finding("y", &solution);
    sheet.answer("x", &x);
    verification::residual(sheet, a, &x, b)
}

/// The product N of a matrix and its adjoint, whose lower triangle mirrors the upper.
fn self_adjoint_product(sheet: &mut Sheet, left: &Matrix, right: &Matrix) -> Outcome<Matrix> {
    let mut normal = Matrix::zeros("n", left.rows(), left.rows());
    for (i, j) in normal.places() {
        normal[(i, j)] = match i <= j {
            true => sheet.write(name!(n[i, j]), entry(left, right, i, j))?,
            false if super::hermitian::is_real(sheet, left) => normal[(j, i)],
            false => sheet.write(name!(n[i, j]), conjugate(sheet, normal[(j, i)]))?,
        };
    }
    Ok(normal)
}
