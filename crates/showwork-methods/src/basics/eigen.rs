//! Eigenvalues, eigenvectors and the diagonal form, from the definition (Faddeev §6.7–6.10).

use super::eigenspaces::{Eigenspaces, Normalize, orthonormal};
use super::hermitian::diagonal_matrix;
use super::spectrum::{Eigenvalue, from_roots, repeated};
use crate::moves::products::{entry, signed};
use crate::moves::reduction::folded_inverse;
use crate::moves::substitution::Triangle;
use crate::moves::verification;
use crate::prelude::*;

choice!(Scheme "scheme": General "general", Triangular "triangular");

pub const METHOD: Method = Method {
    aliases: &["eig", "eigenvalues", "eigenvectors", "diagonalisation", "diagonalization"],
    parameters: &[Parameter::square(Class::SeparatedSpectrum), Scheme::OPTION, Normalize::OPTION],
    identities: &[
        "charpoly = charpoly(A)",
        "A eigenvectors = eigenvectors D",
        "left eigenvectors = I",
        "charpoly(D) = charpoly(A)",
        "D = upper(lower(D))",
    ],
    open_questions: &["eigenvectors", "diagonalizable"],
    complex: true,
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("eigen", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let spaces = match given.choice() {
        Scheme::General => Eigenspaces::of(sheet, a, given.choice())?,
        Scheme::Triangular => of_triangle(sheet, a, given.choice())?,
    };
    let (x, values, dimensions) = (spaces.vectors("x"), spaces.values(), spaces.dimensions());
    sheet.part(phrase!("eigen.summary"));
    for (root, &geometric) in spaces.roots.iter().zip(&dimensions) {
        let (algebraic, geometric) = (Count(root.multiplicity), Count(geometric));
        sheet.note(phrase!("eigen.multiplicities", lambda = root.lambda, algebraic, geometric));
    }
    let mut table = Table::scheme(phrase!("eigen.table")).ruled_after_rows([1]);
    table.add_headed_row(name!(lambda), &values);
    (0..n).for_each(|i| _ = table.add_headed_row(name!(x[i]), x.row(i)));
    sheet.show(table);

    let eigenvalues = repeated(&spaces.roots);
    let algebraic = spaces.roots.iter().map(|root| root.multiplicity).collect();
    sheet.finding("charpoly", Datum::Polynomial(spaces.charpoly.clone()));
    sheet.answer("eigenvalues", eigenvalues.clone()).up_to(Equivalence::Order);
    sheet.detail("algebraic", Datum::Counts(algebraic));
    sheet.detail("geometric", Datum::Counts(dimensions.clone()));
    sheet.answer("eigenvectors", &x).up_to(Equivalence::Spans(dimensions));
    let complete = x.columns() == n;
    sheet.note(phrase!("eigen.verdict", complete, count = Count(x.columns()), n = Count(n)));
    sheet.answer("diagonalizable", if complete { "yes" } else { "no" });

    sheet.begin_verification();
    if complete {
        diagonalise(sheet, &x, &values)?;
    }
    sheet.step(phrase!("eigen.control"));
    let trace = sheet.control("Sp", total(a.diagonal()))?;
    sheet.check(trace, total(eigenvalues.clone()))?;
    let det = sheet.control("det", signed(n, spaces.charpoly[n].into()))?;
    sheet.check(det, product(eigenvalues))?;
    let formula = phrase!("eigenvector.residual", several = true);
    verification::vanishes(sheet, name!(images), formula, (n, x.columns()), |i, k| {
        entry(a, &x, i, k) - values[k] * x[(i, k)]
    })
}

/// A = XDY with Y = X⁻¹, whose rows are left eigenvectors.
fn diagonalise(sheet: &mut Sheet, x: &Matrix, values: &[Cell]) -> Outcome {
    sheet.step(phrase!("eigen.diagonal"));
    let d = diagonal_matrix("d", values);
    sheet.finding("D", &d).up_to(Equivalence::Identities);
    let title = phrase!("inversion.folded", matrix = x.symbol());
    match folded_inverse(sheet, name!(inverse), title, x)? {
        Some(exact) => {
            let left = exact.named("y").fill(sheet, |i, j| exact[(i, j)])?;
            [x, &d, &left].into_iter().for_each(|factor| _ = sheet.show(factor));
            sheet.detail("left", &left).up_to(Equivalence::Identities);
        }
        None => sheet.caution(phrase!("eigenspaces.spoilt")),
    }
    Ok(())
}

/// The eigenvalues stand on the diagonal, and each vector comes by substitution.
fn of_triangle(sheet: &mut Sheet, a: &Matrix, normalize: Normalize) -> Outcome<Eigenspaces> {
    let (n, diagonal) = (a.rows(), a.diagonal());
    let fits = |triangle: &Triangle| {
        a.places().all(|(i, j)| triangle.holds(i, j) || sheet.is_zero(a[(i, j)]))
    };
    let Some(triangle) = [Triangle::Upper, Triangle::Lower].into_iter().find(fits) else {
        return Err(NotApplicable.because(phrase!("eigen.not-triangular")));
    };
    if let Some((i, j)) =
        a.places().find(|&(i, j)| i < j && sheet.number(diagonal[i]) == sheet.number(diagonal[j]))
    {
        return Err(Degenerate.because(phrase!(
            "eigen.equal-diagonal",
            one = diagonal[i],
            other = diagonal[j]
        )));
    }
    sheet.step(phrase!("eigen.from-diagonal"));
    let lambda = sheet.vector("lambda", n, |i| diagonal[i])?;
    let charpoly = from_roots(sheet, "c", lambda.cells())?;
    let polynomial = PhraseArg::Polynomial(charpoly.clone());
    sheet.note(phrase!("principal-minors.polynomial", matrix = a.symbol(), polynomial));
    let mut bases = Vec::new();
    for i in 0..n {
        sheet.step(phrase!("spectrum.vector", lambda = lambda[i]));
        let mut x = Matrix::identity(name!(x(i + 1)), n).column(i);
        let order: Vec<usize> = match triangle {
            Triangle::Upper => (0..i).rev().collect(),
            Triangle::Lower => (i + 1..n).collect(),
        };
        for k in order {
            let known = sum(0..n, |j| a[(k, j)] * x[j]);
            x.write(sheet, k, known / (diagonal[i] - diagonal[k]))?;
        }
        sheet.show(&x);
        bases.push(match normalize {
            Normalize::Length => sheet.scoped(name!(root[i]), |sheet| orthonormal(sheet, &x))?,
            Normalize::Never => x,
        });
    }
    let roots =
        lambda.cells().iter().map(|&lambda| Eigenvalue { lambda, multiplicity: 1 }).collect();
    Ok(Eigenspaces { charpoly, roots, bases })
}
