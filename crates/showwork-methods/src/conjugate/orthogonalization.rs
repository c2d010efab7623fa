//! A system solved by making its columns, or its rows, orthogonal (Faddeev §69).

use super::combination;
use super::gram_schmidt::{Orthogonal, orthogonalise};
use super::wide::{CONTROLS, Rows, Wide};
use crate::moves::products::dot;
use crate::moves::substitution::Triangle;
use crate::moves::verification;
use crate::prelude::*;

const PARAMETERS: &[Parameter] =
    &[Parameter::square(Class::FullRank), Parameter::vector("b", "b", N)];

pub const COLUMNS: Method = Method {
    parameters: PARAMETERS,
    identities: &["A x = b", "Gamma' x = coefficients"],
    ..Method::new("column-orthogonalization", by_columns)
};

pub const ROWS: Method = Method {
    aliases: &["shreider"],
    parameters: PARAMETERS,
    identities: &["A x = b"],
    ..Method::new("row-orthogonalization", by_rows)
};

fn by_columns(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.array("b"));
    let (wide, columns) = open(sheet, a, [&[], &[("a", 1), ("x", 1)]]);
    wide.add(sheet, b);
    let w = orthogonalise(sheet, &wide, &columns, None, require_independent)?;
    sheet.step(phrase!("wide.coefficients"));
    let coefficients =
        sheet.vector("a", a.rows(), |i| dot(b.cells(), w.vectors[i].cells()) / w.d[i])?;
    sheet.step(phrase!("scheme.back"));
    let x = Triangle::Upper.substitute(sheet, &w.gamma.transposed(), &coefficients, "x")?;
    for (i, &column) in w.columns.iter().enumerate() {
        wide.put(sheet, "a", column, &[coefficients[i]]);
        wide.put(sheet, "x", column, &[x[i]]);
    }
    conclude(sheet, given, &w, &coefficients, &x)
}

fn by_rows(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.array("b"));
    let (wide, rows) = open(sheet, &a.transposed(), [&[("side", 1)], &[("a", 1)]]);
    (0..a.rows()).for_each(|i| wide.put(sheet, "side", i, &[b[i]]));
    let w = orthogonalise(sheet, &wide, &rows, None, require_independent)?;
    sheet.step(phrase!("row-orthogonalization.sides"));
    let f = Triangle::Lower.substitute(sheet, &w.gamma, b, "F")?;
    sheet.step(phrase!("wide.coefficients"));
    let coefficients = sheet.vector("a", a.rows(), |i| f[i] / w.d[i])?;
    for (i, &column) in w.columns.iter().enumerate() {
        sheet
            .foresee(coefficients[i], phrase!("row-orthogonalization.slip-side"), || b[i] / w.d[i]);
        wide.put(sheet, "side", column, &[f[i]]);
        wide.put(sheet, "a", column, &[coefficients[i]]);
    }
    sheet.step(phrase!("wide.solution"));
    let x = combination(sheet, None, a.rows(), coefficients.cells(), &w.vectors)?;
    wide.add_result(sheet, &x);
    conclude(sheet, given, &w, &coefficients, &x)
}

/// The table, with the columns of `a` in it and a method's own bands first and last.
fn open(sheet: &mut Sheet, a: &Matrix, [first, last]: [&[Rows]; 2]) -> (Wide, Vec<Vector>) {
    let n = a.rows();
    let bands =
        [first, &[(CONTROLS, n - 1)], &[("d_hat", 1), ("d", 1)], &[("triangle", n - 1)], last];
    let wide = Wide::open(sheet, phrase!("wide.orthogonalisation"), n, &bands);
    let columns: Vec<Vector> = (0..n).map(|i| a.column(i).named(name!(A[i]))).collect();
    columns.iter().for_each(|column| _ = wide.add(sheet, column));
    (wide, columns)
}

fn require_independent(sheet: &Sheet, vector: &Vector, d: Cell) -> Outcome {
    match sheet.is_zero(d) {
        true => Err(Singular.because(phrase!("wide.dependent", vector = vector.symbol()))),
        false => Ok(()),
    }
}

fn conclude(
    sheet: &mut Sheet,
    given: &Given,
    w: &Orthogonal,
    coefficients: &Vector,
    x: &Vector,
) -> Outcome {
    sheet.detail("Gamma", &w.gamma);
    sheet.detail("coefficients", coefficients);
    sheet.answer("x", x);
    verification::residual(sheet, given.array("A"), x, given.array("b"))
}
