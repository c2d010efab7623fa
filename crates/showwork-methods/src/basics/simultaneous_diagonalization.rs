//! Two quadratic forms, one of them definite, as sums of squares at once (Faddeev §12.5).

use super::eigenspaces::{Eigenspaces, Normalize};
use super::hermitian::{adjoint, is_above_zero};
use super::ldlt::Factors;
use crate::moves::products::{entry, multiply};
use crate::moves::self_adjoint::require_self_adjoint;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["simultaneous-diagonalisation", "generalised-eigenproblem", "pair-of-forms"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::matrix("B", "b", N, N).of(Class::PositiveDefinite),
    ],
    identities: &[
        "eigenvectors^* B eigenvectors = I",
        "eigenvectors^* A eigenvectors = diag(eigenvalues)",
        "charpoly = charpoly(inverse(B) A)",
    ],
    complex: true,
    recipe: Recipe::of(Build::Pencil).sized(2),
    ..Method::new("simultaneous-diagonalization", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.array("B"));
    for form in [a, b] {
        require_self_adjoint(sheet, form, phrase!("quadratic-form.symmetrise"))?;
    }
    sheet.part(phrase!("simultaneous-diagonalization.squares"));
    let s = to_unit_form(sheet, b)?;
    sheet.step(phrase!("simultaneous-diagonalization.carry"));
    let half = multiply(sheet, "h", a, &s)?;
    sheet.show(&half);
    let star = adjoint(sheet, &s)?;
    let m = multiply(sheet, "m", &star, &half)?;
    sheet.show(&m);

    let spaces =
        sheet.scoped(name!(axes), |sheet| Eigenspaces::of(sheet, &m, Normalize::Length))?;
    sheet.part(phrase!("simultaneous-diagonalization.both"));
    let (q, lambda) = (spaces.whole_basis(sheet, "q")?, spaces.values());
    sheet.show(&q);
    sheet.step(phrase!("simultaneous-diagonalization.compose"));
    let c = multiply(sheet, "c", &s, &q)?;
    sheet.show(&c);
    sheet.finding("charpoly", Datum::Polynomial(spaces.charpoly.clone()));
    sheet.answer("eigenvalues", lambda.clone()).up_to(Equivalence::Order);
    sheet.answer("eigenvectors", &c).up_to(Equivalence::Identities);
    let formula = phrase!("simultaneous-diagonalization.control");
    verification::vanishes(sheet, name!(pencil), formula, (c.rows(), c.rows()), |i, k| {
        entry(a, &c, i, k) - lambda[k] * entry(b, &c, i, k)
    })
}

/// S = (L*)⁻¹D^(−1/2), for which S*BS = E.
fn to_unit_form(sheet: &mut Sheet, b: &Matrix) -> Outcome<Matrix> {
    let n = b.rows();
    let indefinite =
        || NotPositiveDefinite.because(phrase!("simultaneous-diagonalization.indefinite"));
    let Factors { d, upper, .. } = match sheet.scoped(name!(factors), |sheet| Factors::of(sheet, b))
    {
        Err(Halt::Breakdown(_)) => return Err(indefinite()),
        outcome => outcome?,
    };
    if !d.iter().all(|&d| is_above_zero(sheet, d)) {
        return Err(indefinite());
    }
    sheet.step(phrase!("simultaneous-diagonalization.scale"));
    let mut s = Matrix::zeros("s", n, n);
    for (j, d) in d.iter().enumerate() {
        s.write(sheet, (j, j), 1 / d.sqrt())?;
        for i in (0..j).rev() {
            let known = sum(i + 1..=j, |k| upper[(i, k)] * s[(k, j)]);
            s.write(sheet, (i, j), -known)?;
        }
    }
    sheet.show(&s);
    Ok(s)
}
