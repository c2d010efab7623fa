//! The positive definite square root of a positive definite matrix (Faddeev §11.5).

use super::eigenspaces::{Eigenspaces, Normalize};
use super::hermitian::{adjoint, is_above_zero};
use super::spectrum;
use crate::moves::self_adjoint::require_self_adjoint;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["sqrtm"],
    parameters: &[Parameter::square(Class::PositiveDefinite)],
    identities: &["B B = A", "B = B^*"],
    complex: true,
    recipe: Recipe::of(Build::SquareSpectrum),
    second_recipe: Some(Recipe::of(Build::Square).with_roots().with_room(100)),
    ..Method::new("matrix-sqrt", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    require_self_adjoint(sheet, a, phrase!("matrix-sqrt.only-symmetric"))?;
    sheet.part(phrase!("spectrum.part"));
    let charpoly = spectrum::charpoly(sheet, a)?;
    let roots = spectrum::eigenvalues(sheet, &charpoly)?;
    if let Some(root) = roots.iter().find(|root| !is_above_zero(sheet, root.lambda)) {
        return Err(
            NotPositiveDefinite.because(phrase!("matrix-sqrt.not-positive", lambda = root.lambda))
        );
    }
    let spaces = Eigenspaces::with_roots(sheet, a, charpoly, roots, Normalize::Length)?;
    sheet.part(phrase!("matrix-sqrt.part"));
    let (p, lambda) = (spaces.whole_basis(sheet, "p")?, spaces.values());
    sheet.show(&p);
    sheet.step(phrase!("matrix-sqrt.roots"));
    let mu = sheet.vector("mu", n, |k| lambda[k].sqrt())?;
    sheet.show(&mu);
    sheet.step(phrase!("matrix-sqrt.assemble"));
    let star = adjoint(sheet, &p)?;
    let b = sheet.matrix("b", (n, n), |i, j| sum(0..n, |k| mu[k] * p[(i, k)] * star[(k, j)]))?;
    for place in b.places() {
        sheet.foresee(b[place], phrase!("matrix-sqrt.slip-entrywise"), || a[place].sqrt());
    }
    sheet.show(&b);
    sheet.answer("B", &b);
    sheet.finding("eigenvalues", lambda).up_to(Equivalence::Order);
    verification::factors(sheet, &b, &b, a)
}
