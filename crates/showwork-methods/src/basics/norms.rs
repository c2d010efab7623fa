//! The usual norms of a vector or a matrix (Faddeev §13.2, §13.3).

use super::hermitian::{adjoint, modulus_squared};
use super::spectrum;
use crate::moves::products::multiply;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["norm", "frobenius-norm", "spectral-norm"],
    parameters: &[
        Parameter::matrix("A", "a", M, N).of(Class::Any).only(&[Without("v")]),
        Parameter::vector("v", "v", Size::Any).only(&[Without("A")]),
    ],
    identities: &["norm_frobenius norm_frobenius = trace(A^* A)"],
    complex: true,
    recipe: Recipe::of(Build::SingularValues).sized(2).offsets(&[('m', 1)]),
    ..Method::new("norms", run)
};

pub fn frobenius(sheet: &Sheet, a: &Matrix) -> Formula {
    sum(a.cells(), |&cell| modulus_squared(sheet, cell)).sqrt()
}

fn largest(cells: &[Cell]) -> Formula {
    max(cells.iter().map(|&cell| cell.into()))
}

/// Writes a norm and gives it as an answer.
fn give(sheet: &mut Sheet, result: &str, symbol: &'static str, formula: Formula) -> Outcome<Cell> {
    let norm = sheet.write(symbol, formula)?;
    sheet.answer(result, norm);
    Ok(norm)
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let x = given.optional("v").unwrap_or_else(|| given.array("A"));
    sheet.step(phrase!("norms.moduli"));
    let moduli = x.named("m").fill(sheet, |i, j| x[(i, j)].abs())?;
    if !x.is_vector() {
        return of_matrix(sheet, x, &moduli);
    }
    sheet.show(&moduli);
    sheet.step(phrase!("norms.of-vector"));
    give(sheet, "norm_inf", "nu_infty", largest(moduli.cells()))?;
    give(sheet, "norm_1", "nu_1", total(moduli.cells().to_vec()))?;
    give(sheet, "norm_2", "nu_2", frobenius(sheet, &moduli)).map(drop)
}

fn of_matrix(sheet: &mut Sheet, a: &Matrix, moduli: &Matrix) -> Outcome {
    let (m, n) = (a.rows(), a.columns());
    sheet.step(phrase!("norms.sums"));
    let rows = sheet.vector("r", m, |i| total(moduli.row(i).to_vec()))?;
    let columns = sheet.vector("s", n, |j| total(moduli.column(j).cells().to_vec()))?;
    let by_rows = give(sheet, "norm_inf", "nu_infty", largest(rows.cells()))?;
    let by_columns = give(sheet, "norm_1", "nu_1", largest(columns.cells()))?;
    sheet.foresee(by_rows, phrase!("norms.slip-lines"), || largest(columns.cells()));
    sheet.foresee(by_columns, phrase!("norms.slip-lines"), || largest(rows.cells()));
    let mut table =
        Table::scheme(phrase!("norms.table")).ruled_after_rows([m]).ruled_after_columns([n]);
    (0..m).for_each(|i| _ = table.add_row(&[moduli.row(i), &[rows[i]]].concat()));
    table.add_row(columns.cells());
    let equal = |cell: Cell, norm: Cell| sheet.number(cell) == sheet.number(norm);
    let in_rows = (0..m).filter(|&i| equal(rows[i], by_rows)).map(|i| (i, n));
    let in_columns = (0..n).filter(|&j| equal(columns[j], by_columns)).map(|j| (m, j));
    sheet.show(table.marked(Mark::Pivot, in_rows.chain(in_columns)));

    sheet.step(phrase!("norms.entrywise"));
    let euclidean = give(sheet, "norm_frobenius", "N", frobenius(sheet, moduli))?;
    let square = m == n;
    let crude = square
        .then(|| give(sheet, "norm_m", "M", n as i64 * largest(moduli.cells())))
        .transpose()?;

    sheet.part(phrase!("norms.spectral"));
    sheet.step(phrase!("norms.gram"));
    let star = adjoint(sheet, a)?;
    let gram = multiply(sheet, "g", &star, a)?;
    sheet.show(&gram);
    let charpoly = spectrum::charpoly(sheet, &gram)?;
    let lambda: Vec<Cell> =
        spectrum::eigenvalues(sheet, &charpoly)?.iter().map(|root| root.lambda).collect();
    sheet.step(phrase!("norms.roots"));
    let spectral = give(sheet, "norm_2", "nu_2", largest(&lambda).sqrt())?;
    let Some(crude) = crude else { return Ok(()) };
    let least = sheet.write("sigma_min", min(lambda.iter().map(|&cell| cell.into())).sqrt())?;
    sheet.finding("sigma_min", least);
    sheet.note(phrase!("norms.bound"));

    sheet.begin_verification();
    let root = Formula::from(n as i64).sqrt();
    let low = sheet.control(
        "alpha",
        max([euclidean, by_rows, by_columns].map(Formula::from)) / root.clone(),
    )?;
    let high = sheet
        .control("beta", min([euclidean.into(), root.clone() * by_rows, root * by_columns]))?;
    sheet.note(phrase!("norms.control", low, spectral, high, euclidean, crude));
    Ok(())
}
