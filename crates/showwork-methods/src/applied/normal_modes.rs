//! The free oscillations of Aẍ + Cx = 0, by normal coordinates (Adamov §3.2).

use showwork_number::Number;

use super::oscillation::{self, Modes};
use crate::factor::{cholesky, standard_basis};
use crate::moves::products::{entry, multiply};
use crate::moves::properties::{is_positive, require_symmetric};
use crate::moves::substitution::Triangle::{Lower, Upper};
use crate::moves::traces::folded_spectrum;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["modal-analysis", "free-oscillations"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite),
        Parameter::matrix("C", "c", N, N).of(Class::PositiveDefinite),
        Parameter::vector("x0", "x(0)", N).of(Class::Any).optional(),
        Parameter::vector("v0", "x_dot(0)", N).of(Class::Any).optional(),
        Parameter::vector("at", "t", Size::Any).optional(),
    ],
    identities: &[
        "L L' = A",
        "L Cy L' = C",
        "M' A M = I",
        "M' C M = diag(eigenvalues)",
        "diag(omega) omega = eigenvalues",
        "Minv M = I",
        "M z0 = x0",
        "M dz0 = v0",
        "sin_terms omega = v0",
    ],
    index_base: 0,
    recipe: Recipe::of(Build::Pencil).sized(2),
    ..Method::new("normal-modes", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, c, n) = (given.array("A"), given.array("C"), given.array("A").rows());
    let moves = given.optional("x0").or(given.optional("v0")).is_some();
    if given.optional("at").is_some() && !moves {
        return Err(Halt::Refusal(phrase!("normal-modes.no-start")));
    }
    for matrix in [a, c] {
        require_symmetric(sheet, matrix, phrase!("normal-modes.energies"))?;
    }
    sheet.part(phrase!("normal-modes.inertia"));
    let l = cholesky::factor(sheet, a).map_err(|halt| match halt {
        Halt::Breakdown(_) => NotPositiveDefinite.because(phrase!("normal-modes.no-inertia")),
        refusal => refusal,
    })?;
    sheet.show(&l);
    sheet.detail("L", &l);
    sheet.part(phrase!("normal-modes.stiffness"));
    let h = Lower.solve(sheet, &l, c, "h")?;
    let cy = Lower.solve(sheet, &l, &h.transposed(), "c_y")?;
    sheet.detail("Cy", &cy);

    let (squares, u) = eigenproblem(sheet, &cy)?;
    sheet.part(phrase!("normal-modes.modes"));
    sheet.step(phrase!("normal-modes.frequencies"));
    let omega = sheet.vector("omega", n, |j| squares[j].sqrt())?;
    (0..n).for_each(|j| {
        sheet.foresee(omega[j], phrase!("normal-modes.slip-root"), || squares[j].into())
    });
    let period = sheet.write("T", 2 * Formula::constant(Number::pi()) / omega[n - 1])?;
    sheet.show(&omega);
    let m = Upper.solve(sheet, &l.transposed(), &u, "m")?;
    for place in m.places() {
        sheet.foresee(m[place], phrase!("normal-modes.slip-modal"), || u[place].into());
    }
    sheet.step(phrase!("normal-modes.inverse"));
    let inverse = multiply(sheet, "w", &u.transposed(), &l.transposed())?;
    sheet.show(&inverse);
    sheet.finding("eigenvalues", squares.cells().to_vec());
    sheet.answer("omega", omega.cells().to_vec());
    sheet.detail("U", &u).up_to(Equivalence::Scale);
    sheet.answer("M", &m).up_to(Equivalence::Identities);
    sheet.detail("Minv", &inverse).up_to(Equivalence::Identities);
    sheet.finding("period", period);

    if moves {
        oscillation::follow(sheet, given, &Modes { omega, m: m.clone(), inverse, period })?;
    }
    let congruent =
        |form: &Matrix, i: usize, j: usize| sum(0..n, |k| m[(k, i)] * entry(form, &m, k, j));
    verification::vanishes(sheet, name!(inertia), phrase!("normal-modes.unit"), (n, n), |i, j| {
        congruent(a, i, j) - i64::from(i == j)
    })?;
    verification::vanishes(
        sheet,
        name!(stiffness),
        phrase!("normal-modes.diagonal"),
        (n, n),
        |i, j| congruent(c, i, j) - squares[j] * i64::from(i == j),
    )
}

/// The eigenvalues ω², falling, and the orthonormal eigenvectors.
fn eigenproblem(sheet: &mut Sheet, cy: &Matrix) -> Outcome<(Vector, Matrix)> {
    sheet.part(phrase!("normal-modes.eigenproblem"));
    sheet.step(phrase!("normal-modes.squares"));
    let (charpoly, roots) = folded_spectrum(sheet, name!(spectrum), cy)?;
    sheet.note(phrase!("normal-modes.polynomial", polynomial = PhraseArg::Polynomial(charpoly)));
    let squares = sheet.vector("lambda", roots.len(), |j| roots[j])?;
    sheet.show(&squares);
    if let Some(&lambda) = squares.cells().iter().find(|&&lambda| !sheet.number(lambda).is_real()) {
        return Err(Degenerate.because(phrase!("normal-modes.blurred", lambda)));
    }
    if let Some(&lambda) = squares.cells().iter().find(|&&lambda| !is_positive(sheet, lambda)) {
        return Err(NotPositiveDefinite.because(phrase!("normal-modes.unstable", lambda)));
    }
    let mut vectors = Vec::new();
    while let Some(&root) = roots.get(vectors.len()) {
        let j = vectors.len();
        let count = roots[j..]
            .iter()
            .take_while(|&&other| sheet.number(other) == sheet.number(root))
            .count();
        sheet.step(phrase!("spectrum.vector", lambda = squares[j]));
        if count > 1 {
            sheet.note(phrase!("normal-modes.equal", count = Count(count)));
        }
        vectors.extend(
            sheet.scoped(name!(mode[j]), |sheet| standard_basis::find(sheet, cy, root, count))?,
        );
    }
    sheet.step(phrase!("eigenspaces.together"));
    let u = sheet.matrix("u", (cy.rows(), vectors.len()), |i, j| vectors[j][i])?;
    sheet.show(&u);
    Ok((squares, u))
}
