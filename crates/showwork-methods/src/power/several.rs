//! Several dominant eigenvalues from one sequence of iterates (Faddeev §56).

use super::small_matrix::Resolvent;
use super::{COMPONENTS, START, ratios, start};
use crate::moves::iteration::ITERATIONS;
use crate::moves::products::signed;
use crate::moves::{polynomial, single_division};
use crate::prelude::*;

choice!(Form "form": Polynomial "polynomial", Determinants "determinants");

pub const METHOD: Method = Method {
    aliases: &["aitken-determinants"],
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        START,
        ITERATIONS,
        Parameter::count("count", 1).optional(),
        Form::OPTION,
        COMPONENTS,
    ],
    goals: |_| Wanted::Dominant.alone(),
    second_recipe: Some(Recipe::USUAL.with(&["digits=8"])),
    ..Method::new("power-several", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let (n, r) = (a.rows(), given.count("count").unwrap_or(2));
    let components = given.indices("components").unwrap_or_else(|| (0..r.min(n)).collect());
    if r > n || ![1, r].contains(&components.len()) {
        return Err(Halt::Refusal(phrase!("power-several.count", n = Count(n))));
    }
    let single = components.len() == 1;
    let last = ratios::steps(given, 5, if single { 2 * r - 1 } else { r })?;
    let y = ratios::iterate(sheet, a, &start(given, name!(y(0)), n), last)?;
    // Sequence j at step k: another component, or the same one j steps earlier.
    let e = |j: usize, k: usize| if single { y[k - j][components[0]] } else { y[k][components[j]] };
    let eigenvalues = match given.choice() {
        Form::Polynomial => by_polynomial(sheet, r, |j, back| e(j, last - back))?,
        Form::Determinants => by_determinants(sheet, r, |j, back| e(j, last - back))?,
    };
    sheet.answer("eigenvalues", eigenvalues).up_to(Equivalence::Order);
    Ok(())
}

/// `e(j, back)` is sequence j, so many steps before the last.
fn by_polynomial(
    sheet: &mut Sheet,
    r: usize,
    e: impl Fn(usize, usize) -> Cell,
) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("power-several.system"));
    let coefficients = sheet.scoped(name!(system), |sheet| {
        let side = sheet.vector("f", r, |j| -e(j, 0))?;
        single_division::solve(
            sheet,
            phrase!("power-several.system"),
            &Matrix::from_fn("a", r, r, |j, l| e(j, l + 1)),
            &side,
            name!(x),
        )
    })?;
    let single_division::Solution::Unique(b) = coefficients else {
        return Err(Degenerate.because(phrase!("power-several.dependent")));
    };
    let polynomial = [&[Cell::ONE], b.cells()].concat();
    sheet.step(phrase!("spectrum.roots"));
    sheet.note(phrase!(
        "power-several.polynomial",
        polynomial = PhraseArg::Polynomial(polynomial.clone())
    ));
    let roots = polynomial::roots(sheet, name!(lambda), &polynomial)?;
    if roots.distinct.len() < r {
        sheet.note(phrase!("power-several.equal-roots"));
    }
    sheet.finding("polynomial", Datum::Polynomial(polynomial));
    Ok(roots.all)
}

fn by_determinants(
    sheet: &mut Sheet,
    r: usize,
    e: impl Fn(usize, usize) -> Cell,
) -> Outcome<Vec<Cell>> {
    let headings = [name!(D), name!(D_prime), name!(pi), name!(lambda)];
    let table = sheet.show(Table::scheme(phrase!("power-several.determinants")).headed(headings));
    let (mut products, mut eigenvalues) = (vec![Cell::ONE], Vec::new());
    for s in 1..=r {
        sheet.step(phrase!("power-several.order", s = Count(s)));
        let mut determinant = |name: Name, back: usize| {
            let minor = Matrix::from_fn("d", s, s, |j, l| e(j, back + l));
            let formula = match *minor.cells() {
                [only] => only.into(),
                [a, b, c, d] => a * d - b * c,
                _ => signed(s, Resolvent::of(sheet, name.clone(), &minor)?.polynomial[s].into()),
            };
            sheet.write(name, formula)
        };
        let (above, below) =
            (determinant(name!(D[s - 1]), 0)?, determinant(name!(D_prime[s - 1]), 1)?);
        if sheet.is_zero(below) || sheet.is_zero(products[s - 1]) {
            return Err(Degenerate.because(phrase!("power-several.dependent")));
        }
        products.push(sheet.write(name!(pi[s - 1]), above / below)?);
        eigenvalues.push(sheet.write(name!(lambda[s - 1]), products[s] / products[s - 1])?);
        sheet[table].add_headed_row(Count(s), &[above, below, products[s], eigenvalues[s - 1]]);
    }
    sheet.note(phrase!("power-several.cancellation"));
    sheet.detail("products", products[1..].to_vec());
    Ok(eigenvalues)
}
