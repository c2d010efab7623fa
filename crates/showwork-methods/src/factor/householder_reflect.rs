//! One Householder reflection, built to clear entries or given by its vector (Adamov §2.2).

use crate::moves::products::sum_of_squares;
use crate::moves::properties::all_zero;
use crate::moves::reflection::Reflection;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["reflection"],
    parameters: &[
        Parameter::vector("a", "a", N).of(Class::Any),
        Parameter::vector("u", "u", N).optional().of(Class::NonZero),
        Parameter::indices("position", N).optional().only(&[Without("u")]).of(Class::Any),
        Parameter::indices("zero", N).optional().only(&[Without("u")]),
        Parameter::sides("b", N).optional(),
    ],
    identities: &["H a = Ha", "H b = Hb", "H H = I", "H = P2 - P1", "P1 u = u", "u' u = 2 K"],
    index_base: 0,
    recipe: Recipe::USUAL.with(&["a=?whole-length", "b=?"]),
    ..Method::new("householder-reflect", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("a");
    let (h, image) = match given.optional("u") {
        Some(u) => {
            let h = from_vector(sheet, u)?;
            let image = reflect(sheet, &h, a, "a_prime", name!(lambda))?;
            (h, image)
        }
        None => clear(sheet, given)?,
    };
    sheet.answer("Ha", &image);
    if let Some(b) = given.optional("b") {
        let image = reflect(sheet, &h, b, "b_prime", name!(lambda_bar))?;
        sheet.answer("Hb", &image);
    }
    sheet.step(phrase!("householder-reflect.matrices"));
    let (u, n) = (&h.u, a.rows());
    let unit = Matrix::identity("i", n);
    let along = sheet.matrix("p", (n, n), |i, j| u[i] * u[j] / (2 * h.half_square))?;
    let across = sheet.matrix("p_bar", (n, n), |i, j| unit[(i, j)] - along[(i, j)])?;
    let whole = sheet.matrix("h", (n, n), |i, j| across[(i, j)] - along[(i, j)])?;
    for matrix in [&along, &across, &whole] {
        sheet.show(matrix);
    }
    sheet.finding("u", u);
    sheet.finding("H", &whole);
    sheet.detail("K", h.half_square);
    sheet.detail("P1", &along);
    sheet.detail("P2", &across);

    sheet.begin_verification();
    sheet.step(phrase!("householder-reflect.length"));
    let square = sheet.control(name!(ell), sum_of_squares(a.cells()))?;
    sheet.check(square, sum_of_squares(image.cells()))
}

fn from_vector(sheet: &mut Sheet, u: &Vector) -> Outcome<Reflection> {
    if all_zero(sheet, u.cells()) {
        return Err(Degenerate.because(phrase!("householder-reflect.zero-vector")));
    }
    sheet.step(phrase!("householder-reflect.half-square"));
    let half_square = sheet.write("K", sum_of_squares(u.cells()) / 2)?;
    sheet.event(Event::Reflection { normal: u.cells().to_vec() });
    Ok(Reflection { u: u.clone(), half_square, length: Cell::BLANK })
}

/// The reflection that clears the entries asked for, and the image of `a`, which needs no products.
fn clear(sheet: &mut Sheet, given: &Given) -> Outcome<(Reflection, Vector)> {
    let a = given.array("a");
    let [j] = given.indices("position").unwrap_or(vec![0])[..] else {
        return Err(Halt::Refusal(phrase!("householder-reflect.one-position")));
    };
    let asked = given.indices("zero").unwrap_or_else(|| (j + 1..a.rows()).collect());
    if asked.contains(&j) {
        return Err(Halt::Refusal(phrase!(
            "householder-reflect.clears-position",
            j = Count(j + 1)
        )));
    }
    let cleared: Vec<usize> = (0..a.rows()).filter(|k| asked.contains(k)).collect();
    sheet.step(phrase!("householder-reflect.vector", j));
    let h = Reflection::clearing(sheet, a, j, &cleared, |name| name)?;
    sheet.detail("S", h.length);
    sheet.step(phrase!("householder-reflect.cleared", j));
    let mut image = a.named("a_prime");
    image.write(sheet, j, -h.length)?;
    cleared.iter().for_each(|&k| image[k] = Cell::ZERO);
    sheet.show(Table::from(&image).marked(Mark::Changed, cleared).marked(Mark::Pivot, [j]));
    Ok((h, image))
}

fn reflect(
    sheet: &mut Sheet,
    h: &Reflection,
    columns: &Matrix,
    name: &'static str,
    lambda: Name,
) -> Outcome<Matrix> {
    let mut image = columns.named(name);
    sheet.step(phrase!("householder-reflect.apply", image = image.symbol(), of = columns.symbol()));
    h.apply(sheet, &mut image, 0, lambda)?;
    sheet.show(&image);
    Ok(image)
}
