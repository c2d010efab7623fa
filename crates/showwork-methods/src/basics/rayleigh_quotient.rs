//! The Rayleigh quotient and the error functional at a vector, with their gradients (Faddeev §14).

use crate::moves::products::{dot, multiply, sum_of_squares};
use crate::moves::properties::{all_zero, require_symmetric};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["rayleigh"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::vector("x0", "x", N).of(Class::NonZero),
        Parameter::vector("b", "b", N).of(Class::Any).optional(),
    ],
    identities: &[
        "quotient x0' x0 = x0' A x0",
        "gradient = A x0 - quotient x0",
        "functional = x0' A x0 - 2 b' x0",
        "residual = b - A x0",
    ],
    recipe: Recipe::of(Build::Entries),
    ..Method::new("rayleigh-quotient", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, x) = (given.array("A"), given.array("x0"));
    require_symmetric(sheet, a, phrase!("quadratic-form.symmetrise"))?;
    if all_zero(sheet, x.cells()) {
        return Err(Degenerate.because(phrase!("rayleigh-quotient.zero")));
    }
    sheet.step(phrase!("rayleigh-quotient.quotient"));
    let y = multiply(sheet, "y", a, x)?;
    let square = sheet.write("q", sum_of_squares(x.cells()))?;
    let form = sheet.write("p", dot(y.cells(), x.cells()))?;
    let mu = sheet.write("mu", form / square)?;
    sheet.foresee(mu, phrase!("orthogonalisation.slip-length"), || form / square.sqrt());
    sheet.step(phrase!("rayleigh-quotient.gradient"));
    let xi = sheet.vector("xi", x.rows(), |i| y[i] - mu * x[i])?;
    sheet.note(phrase!("rayleigh-quotient.verdict", stationary = all_zero(sheet, xi.cells())));
    sheet.answer("quotient", mu);
    sheet.answer("gradient", &xi);

    let mut table = Table::scheme(phrase!("rayleigh-quotient.table")).ruled_after_rows([x.rows()]);
    [x, &y, &xi].into_iter().for_each(|v| _ = table.add_column(v.symbol(), v.cells()));
    if let Some(b) = given.optional("b") {
        sheet.step(phrase!("rayleigh-quotient.functional"));
        let functional = sheet.write("f", form - 2 * dot(b.cells(), x.cells()))?;
        let residual = sheet.vector("r", x.rows(), |i| b[i] - y[i])?;
        table.add_column(name!(r), residual.cells());
        sheet.answer("functional", functional);
        sheet.answer("residual", &residual);
    }
    table.add_headed_row(phrase!("rayleigh-quotient.times-x"), &[square, form]);
    sheet.show(table);

    sheet.begin_verification();
    sheet.step(phrase!("rayleigh-quotient.control"));
    sheet.control("g", dot(x.cells(), xi.cells()))?;
    let length = sheet.control("h", sum_of_squares(xi.cells()))?;
    sheet.check(length, dot(xi.cells(), y.cells()))
}
