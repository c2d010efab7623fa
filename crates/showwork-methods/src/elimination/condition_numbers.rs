//! The condition numbers of Turing and Todd, and the spectral one (Faddeev §15).

use super::inversion;
use crate::moves::products::{multiply, signed, sum_of_squares};
use crate::moves::traces::folded_spectrum;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["cond", "hadamard"],
    parameters: &[Parameter::square(Class::FullRank)],
    identities: &[
        "A inverse = I",
        "det = det(A)",
        "columns(A) columns(A) turing_n turing_n = trace(A' A) trace(inverse' inverse)",
    ],
    recipe: Recipe::of(Build::SymmetricSpectrum).sized(2),
    second_recipe: Some(
        Recipe::of(Build::SymmetricPastOrderTwo).sized(2).with_roots().with_room(20),
    ),
    ..Method::new("condition-numbers", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    sheet.step(phrase!("condition-numbers.squares"));
    let (squares, whole) = row_squares(sheet, a, "r", "S")?;
    let inverse = inversion::ingredient(sheet, "d", a)?;
    let (_, inverse_whole) = row_squares(sheet, &inverse, "r_prime", "S_prime")?;

    sheet.step(phrase!("condition-numbers.spectra"));
    let (charpoly, lambda) = folded_spectrum(sheet, name!(spectrum), a)?;
    let gram = sheet.folded(name!(gram), phrase!("svd.gram"), |sheet| {
        multiply(sheet, "g", &a.transposed(), a)
    })?;
    let (_, roots) = folded_spectrum(sheet, name!(singular), &gram)?;
    let moduli = sheet.vector("rho", n, |i| lambda[i].abs())?;
    let mu = sheet.vector("mu", n, |i| roots[i])?;
    let mut spectra = Table::scheme(phrase!("condition-numbers.table"));
    spectra.add_headed_row(name!(rho), moduli.cells());
    spectra.add_headed_row(name!(mu), mu.cells());
    sheet.show(spectra);

    sheet.step(phrase!("condition-numbers.hadamard"));
    let det = sheet.write("det", signed(n, charpoly[n].into()))?;
    let volume = sheet.write("Pi", product(squares.cells().to_vec()))?;
    let hadamard = sheet.write("Delta", volume.sqrt())?;
    sheet.note(phrase!("condition-numbers.volume", det, hadamard));
    sheet.finding("det", det);
    sheet.finding("hadamard", hadamard);
    sheet.detail("inverse", &inverse);

    sheet.step(phrase!("condition-numbers.numbers"));
    let largest = |matrix: &Matrix| max(matrix.cells().iter().map(|cell| cell.abs()));
    let numbers = [
        ("turing_n", "N", (whole * inverse_whole).sqrt() / n as i64),
        ("turing_m", "M", Formula::from(n as i64) * largest(a) * largest(&inverse)),
        ("todd_p", "P", moduli[0] / moduli[n - 1]),
        ("spectral_h", "H", (mu[0] / mu[n - 1]).sqrt()),
    ];
    let table = sheet.show(Table::scheme(phrase!("condition-numbers.numbers")));
    for (result, symbol, formula) in numbers {
        let cell = sheet.write(symbol, formula)?;
        sheet[table].add_column(Name::new(symbol), &[cell]);
        sheet.answer(result, cell);
    }
    sheet.note(phrase!("condition-numbers.order"));
    Ok(())
}

/// Shows `a` beside the sums of squares of its rows, and gives those sums and their total.
fn row_squares(
    sheet: &mut Sheet,
    a: &Matrix,
    each: &'static str,
    all: &'static str,
) -> Outcome<(Vector, Cell)> {
    let squares = sheet.vector(each, a.rows(), |i| sum_of_squares(a.row(i)))?;
    sheet.show(Table::from(&a.beside(&squares)).unlabelled().ruled_after_columns([a.columns()]));
    let whole = sheet.write(all, total(squares.cells().to_vec()))?;
    Ok((squares, whole))
}
