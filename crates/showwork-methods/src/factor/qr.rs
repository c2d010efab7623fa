//! What the factorisations A = QR share: their inputs, and all that follows the last step.

use super::triangular;
use crate::moves::products::{determinant, entry, signed};
use crate::moves::verification;
use crate::prelude::*;

choice!(Form "form": Full "full", Compact "compact");

pub const PARAMETERS: &[Parameter] = &[
    Parameter::matrix("A", "a", M, N).of(Class::FullRank),
    Parameter::sides("b", M).optional(),
    Form::OPTION,
];
pub const IDENTITIES: &[&str] = &["Q R = A", "Q' Q = I", "A' A x = A' b", "det = det(A)"];

pub struct Qr {
    pub q: Matrix,
    pub r: Matrix,
    /// Qᵀb.
    pub y: Option<Matrix>,
    /// Each reflection changes the sign of the determinant.
    pub reflections: usize,
}

impl Qr {
    /// Without the columns of Q that meet only zero rows of R.
    pub fn compact(self) -> Self {
        let (m, n) = (self.r.rows(), self.r.columns());
        let kept = 0..m.min(n);
        let y = self.y.map(|y| y.block(kept.clone(), 0..y.columns()));
        Self { q: self.q.block(0..m, kept.clone()), r: self.r.block(kept, 0..n), y, ..self }
    }
}

pub fn run(
    sheet: &mut Sheet,
    given: &Given,
    factor: fn(&mut Sheet, &Matrix, Option<&Matrix>) -> Outcome<Qr>,
) -> Outcome {
    let (a, b) = (given.array("A"), given.optional("b"));
    if b.is_some() && a.rows() < a.columns() {
        return Err(NotApplicable.because(phrase!("qr.too-few-equations")));
    }
    let full = factor(sheet, a, b)?;
    let Qr { q, r, y, reflections } =
        if given.choice::<Form>() == Form::Compact { full.compact() } else { full };
    sheet.step(phrase!("factors.found"));
    sheet.show(&r);
    sheet.show(&q);
    let role = triangular::result_role(given);
    sheet.result(role, "Q", &q).up_to(Equivalence::SignsOfColumns("R".into()));
    sheet.result(role, "R", &r).up_to(Equivalence::SignsOfRows("Q".into()));
    if a.rows() == a.columns() {
        determinant(
            sheet,
            phrase!("qr.det", reflections = Count(reflections)),
            signed(reflections, product(r.diagonal())),
        )?;
    }
    if let Some(y) = y {
        sheet.step(phrase!("qr.right-side"));
        sheet.show(&y);
        if a.rows() > a.columns() {
            sheet.note(phrase!("qr.least-squares", n = Count(a.columns())));
        }
        triangular::finish(sheet, given, &r, &y)?;
    }
    verification::factors(sheet, &q, &r, a)?;
    let (transposed, unit) = (q.transposed(), Matrix::identity("e", q.columns()));
    verification::vanishes(
        sheet,
        name!(orthogonality),
        phrase!("qr.orthogonality"),
        (q.columns(), q.columns()),
        |i, j| entry(&transposed, &q, i, j) - unit[(i, j)],
    )
}

/// R after a step, with the zeros just made in `column` marked.
pub fn snapshot(r: &Matrix, column: usize, cleared: std::ops::Range<usize>) -> Table {
    Table::from(r)
        .marked(Mark::Changed, cleared.map(|i| (i, column)))
        .marked(Mark::Pivot, [(column, column)])
}
