//! The minimal polynomial of a matrix or a vector: the first dependence among powers (Faddeev §7.1).

use super::bases::folded_pivots;
use super::division::divide;
use crate::moves::products::multiply;
use crate::moves::properties::all_zero;
use crate::moves::reduction::{Pivot, Reduction, Scheme};
use crate::moves::traces::folded_spectrum;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["minpoly", "annihilator"],
    parameters: &[
        Parameter::square(Class::Any),
        Parameter::vector("x0", "x", N).of(Class::Any).optional(),
    ],
    identities: &["x0 = absent: vanishing(minpoly, A) = 0", "vanishing(minpoly, A) x0 = 0"],
    open_questions: &["minpoly"],
    complex: true,
    recipe: Recipe::of(Build::JordanBlocks),
    ..Method::new("minimal-polynomial", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, start) = (given.array("A"), given.optional("x0"));
    let first = start.cloned().unwrap_or_else(|| Matrix::identity("e", a.rows()));
    let minpoly = if all_zero(sheet, first.cells()) {
        sheet.note(phrase!("minimal-polynomial.zero"));
        vec![Cell::ONE]
    } else {
        let powers = dependent_powers(sheet, a, first)?;
        relation(sheet, &powers)?
    };
    let polynomial = PhraseArg::Polynomial(minpoly.clone());
    let simple = super::spectrum::roots(sheet, &minpoly).iter().all(|root| root.multiplicity == 1);
    sheet.note(phrase!("minimal-polynomial.found", polynomial, vector = start.is_some(), simple));
    sheet.answer("minpoly", Datum::Polynomial(minpoly.clone()));
    sheet.finding("degree", Count(minpoly.len() - 1));

    sheet.begin_verification();
    sheet.step(phrase!("minimal-polynomial.control"));
    let (charpoly, _) = folded_spectrum(sheet, name!(spectrum), a)?;
    let [_, remainder] =
        sheet.folded(name!(division), phrase!("minimal-polynomial.division"), |sheet| {
            divide(sheet, name!(r), &charpoly, &minpoly)
        })?;
    let (polynomial, divides) = (PhraseArg::Polynomial(charpoly), all_zero(sheet, &remainder));
    sheet.note(phrase!("minimal-polynomial.divides", polynomial, divides));
    Ok(())
}

/// K₀ … K_q, each as one column, up to the first that depends on those before it.
fn dependent_powers(sheet: &mut Sheet, a: &Matrix, mut power: Matrix) -> Outcome<Matrix> {
    let stretched = |matrix: &Matrix| Matrix::vector("k", matrix.cells().to_vec());
    let mut powers = stretched(&power);
    let table = sheet.show(Table::scheme(phrase!("minimal-polynomial.table")));
    for q in 1..=a.rows() {
        sheet.step(phrase!("minimal-polynomial.power", q = Count(q), vector = power.is_vector()));
        power = multiply(sheet, name!(k(q)), a, &power)?;
        let rows = if power.is_vector() { power.transposed() } else { power.clone() };
        if q > 1 {
            sheet[table].rule();
        }
        sheet[table].add_headed_row(name!(K(q)), rows.row(0));
        (1..rows.rows()).for_each(|i| _ = sheet[table].add_row(rows.row(i)));
        powers = powers.beside(&stretched(&power));
        // By the Cayley–Hamilton theorem the power n always depends.
        let depends = q == a.rows() || {
            let rank = folded_pivots(sheet, name!(test(q)), &powers)?.len();
            sheet.branch(name!(depends(q)), rank <= q)
        };
        sheet.note(phrase!("minimal-polynomial.test", depends));
        if depends {
            break;
        }
    }
    Ok(powers)
}

/// The coefficients, from the last column's 1 down, with which the columns add up to zero.
fn relation(sheet: &mut Sheet, powers: &Matrix) -> Outcome<Vec<Cell>> {
    let q = powers.columns() - 1;
    sheet.part(phrase!("minimal-polynomial.relation"));
    let reduction =
        Reduction::with_sums(sheet, powers, q)?.run(sheet, Pivot::First, Scheme::Jordan)?;
    sheet.step(phrase!("minimal-polynomial.coefficients"));
    let mut minpoly = vec![Cell::ONE];
    for power in (0..q).rev() {
        let row = reduction.pivots.iter().position(|&column| column == power);
        let weight = row.map_or(Cell::ZERO, |row| reduction.matrix[(row, q)]);
        minpoly.push(sheet.write(name!(c).decorated(&power.to_string()), -weight)?);
    }
    Ok(minpoly)
}
