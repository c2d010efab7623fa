//! A = QR by elementary rotations, real or complex (Faddeev §2.2, §2.4).

use super::hermitian::{adjoint, inner, modulus_squared};
use crate::moves::products::determinant;
use crate::moves::properties::is_negative;
use crate::moves::self_adjoint::conjugate;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["complex-givens"],
    parameters: &[Parameter::square(Class::FullRank)],
    identities: &["Q R = A", "Q^* Q = I", "det(Q) = 1", "R = upper(R)", "det = det(A)"],
    complex: true,
    recipe: Recipe::of(Build::Orthogonal),
    ..Method::new("unitary-rotations", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let (mut r, mut t, mut step) = (a.named("r"), Matrix::identity("t", n), 0);
    for (j, i) in a.places().filter(|(j, i)| j < i) {
        sheet.step(phrase!("unitary-rotations.plane", j, i));
        let (top, below) = (r[(j, j)], r[(i, j)]);
        let is_done =
            sheet.is_zero(below) && sheet.number(top).is_real() && !is_negative(sheet, top);
        if sheet.branch(name!(skip[i, j]), is_done) {
            sheet.note(phrase!("unitary-rotations.skipped"));
            r[(i, j)] = Cell::ZERO;
            continue;
        }
        step += 1;
        let squares = modulus_squared(sheet, top) + modulus_squared(sheet, below);
        let rho = sheet.write(name!(rho(step)), squares.sqrt())?;
        let c = sheet.write(name!(c(step)), top / rho)?;
        let s = sheet.write(name!(s(step)), below / rho)?;
        let headings = [name!(rho), name!(c), name!(s)];
        let table =
            sheet.show(Table::scheme(phrase!("unitary-rotations.numbers")).headed(headings));
        sheet[table].add_row(&[rho, c, s]);
        let rotation = Rotation { rows: [j, i], c, s };
        r = rotation.apply(sheet, &r.at_step(step), j + 1)?;
        (r[(j, j)], r[(i, j)]) = (rho, Cell::ZERO);
        t = rotation.apply(sheet, &t.at_step(step), 0)?;
        for matrix in [&r, &t] {
            let changed = (0..n).flat_map(|k| [(j, k), (i, k)]);
            sheet.show(Table::from(matrix).marked(Mark::Changed, changed));
        }
    }
    if let Some(k) = (0..n).find(|&k| sheet.is_zero(r[(k, k)])) {
        return Err(Singular.because(phrase!("unitary-rotations.singular", k)));
    }
    sheet.step(phrase!("unitary-rotations.factors"));
    if step == 0 {
        r = r.clone().fill(sheet, |i, j| r[(i, j)])?;
    }
    let (q, r) = (adjoint(sheet, &t)?.named("q"), r.named("r"));
    sheet.show(&q);
    sheet.show(&r);
    sheet.answer("Q", &q);
    sheet.answer("R", &r);
    determinant(sheet, phrase!("unitary-rotations.det"), product(r.diagonal()))?;

    sheet.begin_verification();
    sheet.step(phrase!("unitary-rotations.lengths"));
    for j in 0..n {
        let square = sheet.control(name!(N[j]), inner(sheet, &a.column(j), &a.column(j)))?;
        sheet.check(square, inner(sheet, &r.column(j), &r.column(j)))?;
    }
    verification::factors(sheet, &q, &r, a)
}

#[derive(Clone, Copy)]
struct Rotation {
    rows: [usize; 2],
    c: Cell,
    s: Cell,
}

impl Rotation {
    /// Both new rows are made of the `old` ones, from column `first` on.
    fn apply(&self, sheet: &mut Sheet, old: &Matrix, first: usize) -> Outcome<Matrix> {
        let (Self { rows: [j, i], c, s }, mut new) = (*self, old.clone());
        for k in first..old.columns() {
            let upper = conjugate(sheet, c) * old[(j, k)] + conjugate(sheet, s) * old[(i, k)];
            let upper = new.write(sheet, (j, k), upper)?;
            let lower = new.write(sheet, (i, k), c * old[(i, k)] - s * old[(j, k)])?;
            let slip = phrase!("unitary-rotations.slip-new-row");
            sheet.foresee(lower, slip, || c * old[(i, k)] - s * upper);
        }
        Ok(new)
    }
}
