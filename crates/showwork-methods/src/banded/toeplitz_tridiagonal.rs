//! The inverse of a symmetric tridiagonal Toeplitz matrix, from its leading minors (Efimov, (1)-(5)).

use super::toeplitz::{self, ORDER, Toeplitz};
use crate::prelude::*;

choice!(Scheme "scheme": Recurrence "recurrence", Closed "closed");

pub const METHOD: Method = Method {
    parameters: &[
        Parameter::numbers("band", Size::Fixed(2)).of(Class::NonZero),
        ORDER,
        Parameter::sides("b", N).optional(),
        Scheme::OPTION,
    ],
    identities: toeplitz::INVERSE,
    recipe: Recipe::USUAL.sized(4).with(&["band=?dominant-band", "b=?"]),
    ..Method::new("toeplitz-tridiagonal", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let matrix = Toeplitz::read(sheet, given)?;
    let (n, side) = (matrix.order, matrix.alpha(1));
    let dets = minors(sheet, matrix.alpha(0), side, n, given.choice())?;
    matrix.invert(sheet, given, &dets, |_, i, j| {
        let power = if i == j { 1.into() } else { (-side).pow((i - j) as i64) };
        Ok(power * dets[j] * dets[n - 1 - i])
    })
}

/// The leading minors of orders 0 to `n`.
fn minors(
    sheet: &mut Sheet,
    alpha: Cell,
    beta: Cell,
    n: usize,
    scheme: Scheme,
) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("toeplitz-tridiagonal.minors"));
    let discriminant = alpha.squared() - 4 * beta * beta;
    let sign = sheet.peek(discriminant.clone())?.number.sign();
    sheet.note(phrase!(
        "toeplitz-tridiagonal.roots",
        double = sign.is_eq(),
        complex = sign.is_lt()
    ));
    let mut roots = None;
    if scheme == Scheme::Closed {
        let z = sheet.write(name!(z[0]), (alpha + discriminant.clone().sqrt()) / 2)?;
        let other = sheet.write(name!(z[1]), (alpha - discriminant.sqrt()) / 2)?;
        sheet.finding("roots", vec![z, other]).up_to(Equivalence::Order);
        roots = Some((z, other, sheet.branch(name!(double), sign.is_eq())));
    }
    let table =
        sheet.show(Table::scheme(phrase!("toeplitz-tridiagonal.minors")).headed([name!(Delta)]));
    let mut dets = vec![Cell::ONE];
    sheet[table].add_headed_row(Count(0), &dets);
    for k in 1..=n {
        let next = k as i64 + 1;
        let formula = match roots {
            Some((z, _, true)) => Formula::from(next) * z.pow(k as i64),
            Some((z, other, false)) => (z.pow(next) - other.pow(next)) / (z - other),
            None if k == 1 => alpha.into(),
            None => alpha * dets[k - 1] - beta.squared() * dets[k - 2],
        };
        dets.push(sheet.write(name!(Delta[k - 1]), formula)?);
        sheet[table].add_headed_row(Count(k), &dets[k..]);
    }
    Ok(dets)
}
