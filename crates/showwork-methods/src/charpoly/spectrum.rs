//! What follows once a polynomial is found: its roots, the vectors wanted, and the trace check.

use crate::moves::eigenvector;
use crate::moves::polynomial::{self, Roots};
use crate::prelude::*;

pub const EIGENVALUE: Parameter = Parameter::scalar("eigenvalue", "lambda").optional();
pub const VECTORS: Parameter = Parameter::flag("vectors").only(&[Without("eigenvalue")]);

/// Gives the characteristic polynomial and its roots, after checking p₁ = Sp A.
pub fn conclude(sheet: &mut Sheet, a: &Matrix, charpoly: &[Cell]) -> Outcome<Roots> {
    sheet.note(phrase!("spectrum.polynomial", polynomial = Fact::Polynomial(charpoly.to_vec())));
    sheet.step(phrase!("spectrum.trace"));
    let trace = sheet.control("Sp", total(a.diagonal()))?;
    sheet.check(trace, -charpoly[1])?;
    sheet.step(phrase!("spectrum.roots"));
    let roots = polynomial::roots(sheet, name!(lambda), charpoly)?;
    sheet.answer("charpoly", Datum::Polynomial(charpoly.to_vec()));
    sheet.finding("eigenvalues", roots.all.clone()).up_to(Freedom::Order);
    Ok(roots)
}

/// With `vectors`, finds an eigenvector of each distinct root by `vector`, and verifies them all.
pub fn all_vectors(
    sheet: &mut Sheet,
    given: &Given,
    roots: &Roots,
    mut vector: impl FnMut(&mut Sheet, Cell) -> Outcome<Vector>,
) -> Outcome {
    if !given.flag("vectors") {
        return Ok(());
    }
    let mut vectors = Vec::new();
    for (k, &lambda) in roots.distinct.iter().enumerate() {
        sheet.step(phrase!("spectrum.vector", lambda));
        vectors.push(sheet.scoped(name!(root[k]), |sheet| vector(sheet, lambda))?);
    }
    let vectors = Matrix::from_columns("x", &vectors);
    sheet.answer("eigenvectors", &vectors).up_to(Freedom::Scale);
    eigenvector::verify(sheet, given.array("A"), &roots.distinct, &vectors)
}
