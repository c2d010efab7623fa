//! What follows once a polynomial is found: its roots, the vectors wanted, and the trace check.

use crate::moves::eigenvector;
use crate::moves::polynomial::{self, Roots};
use crate::moves::properties::all_zero;
use crate::prelude::*;

pub const START: Parameter = Parameter::vector("x0", "x(0)", N).of(Class::Any).optional();
pub const EIGENVALUE: Parameter = Parameter::scalar("eigenvalue", "lambda").optional();
pub const VECTORS: Parameter = Parameter::flag("vectors").only(&[Without("eigenvalue")]);
pub const CHARPOLY: &str = "charpoly = charpoly(A)";

/// The given start vector, or e₁.
pub fn start(sheet: &Sheet, given: &Given) -> Outcome<Vector> {
    match given.optional("x0") {
        Some(x0) if all_zero(sheet, x0.cells()) => {
            Err(Degenerate.because(phrase!("spectrum.zero-start")))
        }
        Some(x0) => Ok(x0.clone()),
        None => Ok(first_unit_vector(given.array("A").rows())),
    }
}

pub fn first_unit_vector(order: usize) -> Vector {
    Matrix::vector("x", (0..order).map(|i| if i == 0 { Cell::ONE } else { Cell::ZERO }))
}

/// Headings for the coefficients of a polynomial.
pub fn powers(degree: usize) -> impl Iterator<Item = Phrase> {
    (0..=degree).rev().map(|power| phrase!("spectrum.power", power = Count(power)))
}

/// tᵐ − p₁tᵐ⁻¹ − … − pₘ.
pub fn from_p(sheet: &mut Sheet, p: &[Cell]) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("spectrum.signs"));
    Ok([&[Cell::ONE], sheet.vector("q", p.len(), |k| -p[k])?.cells()].concat())
}

/// Gives the characteristic polynomial and its roots, after checking p₁ = Sp A.
pub fn conclude(sheet: &mut Sheet, a: &Matrix, charpoly: &[Cell]) -> Outcome<Roots> {
    sheet.note(phrase!(
        "spectrum.polynomial",
        polynomial = PhraseArg::Polynomial(charpoly.to_vec())
    ));
    sheet.step(phrase!("spectrum.trace"));
    let trace = sheet.control("Sp", total(a.diagonal()))?;
    sheet.check(trace, -charpoly[1])?;
    give(sheet, "charpoly", charpoly)
}

/// The same for the minimal polynomial of a start vector, which may be only a divisor.
pub fn conclude_minimal(sheet: &mut Sheet, a: &Matrix, polynomial: &[Cell]) -> Outcome<Roots> {
    let degree = polynomial.len() - 1;
    sheet.detail("degree", Count(degree));
    if degree == a.rows() {
        return conclude(sheet, a, polynomial);
    }
    sheet
        .warn(phrase!("spectrum.divisor", polynomial = PhraseArg::Polynomial(polynomial.to_vec())));
    give(sheet, "minpoly", polynomial)
}

/// Gives a polynomial as the answer called `name`, and its roots.
pub fn give(sheet: &mut Sheet, name: &str, polynomial: &[Cell]) -> Outcome<Roots> {
    sheet.step(phrase!("spectrum.roots"));
    let roots = polynomial::roots(sheet, name!(lambda), polynomial)?;
    sheet.answer(name, Datum::Polynomial(polynomial.to_vec()));
    sheet.finding("eigenvalues", roots.all.clone()).up_to(Equivalence::Order);
    Ok(roots)
}

/// Finds by `vector` whichever eigenvectors are asked for, of A or, if `left`, of A′, and verifies
/// them. Where `vector` gives none, it has said why.
pub fn vectors(
    sheet: &mut Sheet,
    given: &Given,
    roots: &Roots,
    left: bool,
    mut vector: impl FnMut(&mut Sheet, Cell) -> Outcome<Option<Vector>>,
) -> Outcome {
    let known = given.scalar("eigenvalue");
    let values = match known {
        Some(lambda) => vec![lambda],
        None if given.flag("vectors") => roots.distinct.clone(),
        None => return Ok(()),
    };
    sheet.part(phrase!("spectrum.vectors"));
    let mut found = Vec::new();
    for (k, &lambda) in values.iter().enumerate() {
        sheet.step(phrase!("spectrum.vector", lambda));
        found.extend(sheet.scoped(name!(root[k]), |sheet| vector(sheet, lambda))?);
    }
    if found.len() < values.len() {
        return Ok(());
    }
    let (names, vectors) = match known {
        Some(_) => (["eigenvector", "left_eigenvector"], found[0].named("x")),
        None => (["eigenvectors", "left_eigenvectors"], Matrix::from_columns("x", &found)),
    };
    sheet.answer(names[usize::from(left)], &vectors).up_to(Equivalence::Scale);
    let a = given.array("A");
    eigenvector::verify(sheet, &if left { a.transposed() } else { a.clone() }, &values, &vectors)
}

/// Closes an eigenvector's table with X̃, the vector over its first non-zero component.
pub fn close(sheet: &mut Sheet, table: TableId, x: &Vector) -> Outcome {
    let scaled = eigenvector::scaled(sheet, name!(x_tilde), x)?;
    sheet[table].add_column(name!(x_tilde), scaled.cells());
    Ok(())
}

/// The same after a column for X itself.
pub fn close_with(sheet: &mut Sheet, table: TableId, x: Vector) -> Outcome<Option<Vector>> {
    let before = sheet[table].add_column(name!(x), x.cells());
    sheet[table].column_rules.push(before);
    close(sheet, table, &x)?;
    Ok(Some(x))
}
