//! The eigenpairs of a matrix, from those of its projection N on a subspace.

use super::sequence::columns;
use super::small_matrix::Resolvent;
use crate::moves::eigenvector::{self, scaled};
use crate::moves::polynomial;
use crate::moves::products::{multiply, shifted};
use crate::moves::properties::all_zero;
use crate::prelude::*;

/// The columns of `basis` span the subspace.
pub fn conclude(sheet: &mut Sheet, a: &Matrix, basis: &Matrix, projection: &Matrix) -> Outcome {
    let r = projection.rows();
    sheet.show(projection);
    let resolvent = Resolvent::of(sheet, name!(polynomial), projection)?;
    let coefficients = sheet.vector("f", r, |k| resolvent.polynomial[k + 1])?;
    let polynomial = [&[Cell::ONE], coefficients.cells()].concat();
    sheet.note(phrase!(
        "power-several.polynomial",
        polynomial = PhraseArg::Polynomial(polynomial.clone())
    ));
    let roots = polynomial::roots(sheet, name!(lambda), &polynomial)?;
    sheet.detail("projection", projection);
    sheet.finding("polynomial", Datum::Polynomial(polynomial));

    sheet.step(phrase!("spectrum.vectors"));
    let is_double = r == 2 && sheet.branch(name!(double), roots.distinct.len() == 1);
    let coordinates = match is_double {
        true => of_double_root(sheet, projection, roots.all[0])?,
        false => (0..r)
            .map(|j| of_simple_root(sheet, projection, &resolvent, j, roots.all[j]))
            .collect::<Outcome<_>>()?,
    };
    let (mut shown, mut unit) = (Vec::new(), Vec::new());
    for (j, s) in coordinates.iter().enumerate() {
        shown.push(multiply(sheet, name!(u(j + 1)), basis, s)?);
        unit.push(scaled(sheet, name!(u_tilde(j + 1)), &shown[j])?);
    }
    sheet.show(columns(phrase!("power.vectors"), &shown.iter().chain(&unit).collect::<Vec<_>>()));
    let vectors = Matrix::from_columns("x", &unit);
    sheet.answer("eigenvalues", roots.all.clone()).up_to(Equivalence::Order);
    sheet.answer("eigenvectors", &vectors).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, a, &roots.all, &if is_double { unit.remove(0) } else { vectors })
}

fn of_simple_root(
    sheet: &mut Sheet,
    n: &Matrix,
    resolvent: &Resolvent,
    j: usize,
    root: Cell,
) -> Outcome<Vector> {
    let name = name!(s(j + 1));
    if n.rows() == 2 && sheet.branch(name.clone(), !sheet.is_zero(n[(0, 1)])) {
        return sheet
            .vector(name, 2, |i| if i == 0 { 1.into() } else { (root - n[(0, 0)]) / n[(0, 1)] });
    }
    let vector = resolvent.eigenvector(sheet, name!(vector[j]), root)?;
    scaled(
        sheet,
        name,
        &vector.ok_or_else(|| Degenerate.because(phrase!("subspace-iteration.multiple", root)))?,
    )
}

/// An eigenvector and a root vector, or two eigenvectors if N = λE.
fn of_double_root(sheet: &mut Sheet, n: &Matrix, root: Cell) -> Outcome<Vec<Vector>> {
    let (b, unit) = (shifted(sheet, "b", n, root)?, Matrix::identity("e", 2));
    let first = (0..2).find(|&j| !all_zero(sheet, b.column(j).cells())).unwrap_or(2);
    let j = sheet.decide(name!(root_vector), 3, vec![first]);
    sheet.note(phrase!("subspace-iteration.double", defective = j < 2));
    if j < 2 {
        sheet.caution(phrase!("subspace-iteration.root-vector"));
    }
    Ok(if j < 2 { vec![b.column(j), unit.column(j)] } else { vec![unit.column(0), unit.column(1)] })
}
