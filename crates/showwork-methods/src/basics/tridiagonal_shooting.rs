//! A tridiagonal system by two trial marches and the line between them (Faddeev §2.5).

use crate::moves::properties::require_shape;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["shooting", "marching"],
    parameters: &[
        Parameter::square(Class::Tridiagonal),
        Parameter::vector("b", "b", N).of(Class::Any),
    ],
    identities: &["A x = b"],
    confused_with: &["thomas"],
    complex: true,
    recipe: Recipe::USUAL.sized(4),
    ..Method::new("tridiagonal-shooting", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.array("b"));
    let n = a.rows();
    require_shape(sheet, a, |i, j| i.abs_diff(j) <= 1, phrase!("tridiagonal-shooting.not-band"))?;
    if let Some(i) = (0..n - 1).find(|&i| sheet.is_zero(a[(i, i + 1)])) {
        return Err(ZeroPivot.because(phrase!(
            "tridiagonal-shooting.splits",
            i,
            entry = a[(i, i + 1)]
        )));
    }
    let table =
        sheet.show(Table::scheme(phrase!("tridiagonal-shooting.table")).ruled_after_rows([n]));
    let (x0, r0) = march(sheet, a, b, 0)?;
    sheet[table].add_column(x0.symbol(), x0.cells());
    let (x1, r1) = march(sheet, a, b, 1)?;
    sheet[table].add_column(x1.symbol(), x1.cells());
    sheet[table].add_headed_row(name!(r), &[r0, r1]);
    sheet.finding("residuals", vec![r0, r1]);
    if sheet.peek(r0 - r1)?.number.is_zero() {
        return Err(Singular.because(phrase!("tridiagonal-shooting.singular")));
    }

    sheet.step(phrase!("tridiagonal-shooting.combine"));
    let t = sheet.write("t", r0 / (r0 - r1))?;
    let d = sheet.vector("d", n, |i| x1[i] - x0[i])?;
    let x = sheet.vector("x", n, |i| x0[i] + t * d[i])?;
    sheet[table].add_column(name!(d), d.cells());
    sheet[table].add_column(name!(x), x.cells());
    sheet[table].add_headed_row(name!(t), &[Cell::BLANK, Cell::BLANK, Cell::BLANK, t]);
    sheet.finding("t", t);
    sheet.answer("x", &x);
    verification::residual(sheet, a, &x, b)
}

/// Takes x₁ = `start`, which is 0 or 1, and each next unknown from an equation. The last equation
/// is left with a residual.
fn march(sheet: &mut Sheet, a: &Matrix, b: &Vector, start: usize) -> Outcome<(Vector, Cell)> {
    let n = a.rows();
    sheet.step(phrase!("tridiagonal-shooting.march", start = Count(start)));
    let mut x = Matrix::zero_vector(name!(x(start)), n);
    x.write(sheet, 0, start as i64)?;
    let known = |x: &Vector, i: usize| sum(i.saturating_sub(1)..=i, |j| a[(i, j)] * x[j]);
    for i in 0..n - 1 {
        let cell = x.write(sheet, i + 1, (b[i] - known(&x, i)) / a[(i, i + 1)])?;
        let slip = phrase!("tridiagonal-shooting.slip-homogeneous");
        sheet.foresee(cell, slip, || -known(&x, i) / a[(i, i + 1)]);
    }
    let residual = sheet.write(name!(r(start)), b[n - 1] - known(&x, n - 1))?;
    Ok((x, residual))
}
