//! The inverse of a symmetric tridiagonal Toeplitz matrix, from its leading minors (Efimov, (1)-(5)).

use crate::moves::products::multiply;
use crate::moves::verification;
use crate::prelude::*;

choice!(Scheme "scheme": Recurrence "recurrence", Closed "closed");

pub const METHOD: Method = Method {
    parameters: &[
        Parameter::numbers("band", Size::Fixed(2)).of(Class::NonZero),
        Parameter::count("n", 1),
        Parameter::sides("b", N).optional(),
        Scheme::OPTION,
    ],
    identities: &["det inverse = cofactors", "det det(inverse) = 1", "x = inverse b"],
    ..Method::new("toeplitz-tridiagonal", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (band, b, n) = (given.array("band"), given.optional("b"), given.count("n").unwrap_or(1));
    if let Some(b) = b.filter(|b| b.rows() != n) {
        let fault = phrase!("toeplitz-tridiagonal.length", found = Count(b.rows()), n = Count(n));
        return Err(Halt::Refusal(fault));
    }
    let (diagonal, side) = (sheet.write("alpha", band[0])?, sheet.write("beta", band[1])?);
    let dets = minors(sheet, diagonal, side, n, given.choice())?;
    sheet.detail("dets", dets.clone());
    sheet.finding("det", dets[n]);

    sheet.step(phrase!("toeplitz-tridiagonal.cofactors"));
    // Row by row, so that an order beyond the budget is refused before the square is allocated.
    let mut lower: Vec<Vec<Cell>> = Vec::new();
    for i in 0..n {
        let power = |j: usize| if i == j { 1.into() } else { (-side).pow((i - j) as i64) };
        let cofactor = |j: usize| sheet.write(name!(c[i, j]), power(j) * dets[j] * dets[n - 1 - i]);
        lower.push((0..=i).map(cofactor).collect::<Outcome<_>>()?);
    }
    let cofactors = Matrix::from_fn("c", n, n, |i, j| lower[i.max(j)][i.min(j)]);
    sheet.show(&cofactors);
    sheet.detail("cofactors", &cofactors);
    if sheet.is_zero(dets[n]) {
        return Err(Singular.because(phrase!("toeplitz-tridiagonal.singular")));
    }
    sheet.step(phrase!("toeplitz-tridiagonal.inverse"));
    let inverse = sheet.matrix("d", (n, n), |i, j| cofactors[(i, j)] / dets[n])?;
    sheet.show(&inverse);
    sheet.answer("inverse", &inverse);
    if let Some(b) = b {
        sheet.step(phrase!("newton-schulz.solve"));
        let x = multiply(sheet, "x", &inverse, b)?;
        sheet.show(&x);
        sheet.answer("x", &x);
    }
    let formula = phrase!("toeplitz-tridiagonal.product");
    verification::vanishes(sheet, name!(product), formula, (n, n), |i, j| {
        let term = |k: usize| (if k == i { diagonal } else { side }) * inverse[(k, j)];
        sum(i.saturating_sub(1)..n.min(i + 2), term) - i64::from(i == j)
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
        sheet.finding("roots", vec![z, other]).up_to(Freedom::Order);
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
