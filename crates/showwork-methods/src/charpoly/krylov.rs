//! Krylov's method: the polynomial is the linear relation between a vector's iterates (Faddeev §42, §43).

use super::krylov_system::{self, Iterates, Pivoting};
use super::spectrum::{self, CHARPOLY, EIGENVALUE, START, VECTORS};
use crate::conjugate::nth;
use crate::moves::polynomial::horner;
use crate::moves::products::signed;
use crate::moves::traces::folded_determinant;
use crate::prelude::*;

choice!(Form "form": Columns "columns", Rows "rows", Determinant "determinant");
choice!(Pivot "pivot": None "none", Complete "complete");

pub const METHOD: Method = Method {
    parameters: &[
        Parameter::square(Class::Any),
        START,
        Form::OPTION,
        Pivot::OPTION,
        Parameter::scalar("cutoff", "epsilon").optional(),
        EIGENVALUE,
        VECTORS,
    ],
    identities: &[CHARPOLY],
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("krylov", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, form, start) =
        (given.array("A"), given.choice::<Form>(), spectrum::start(sheet, given)?);
    let left = form != Form::Columns;
    sheet.part(phrase!("krylov.iterates"));
    let iterates =
        krylov_system::iterate(sheet, &if left { a.transposed() } else { a.clone() }, &start)?;
    sheet.part(phrase!("spectrum.part"));
    let polynomial = if form == Form::Determinant {
        by_minors(sheet, &iterates)?
    } else {
        let pivoting = Pivoting {
            complete: given.choice::<Pivot>() == Pivot::Complete,
            cutoff: given.scalar("cutoff"),
        };
        let p = krylov_system::solve(sheet, &iterates, pivoting)?;
        spectrum::from_p(sheet, &p)?
    };
    let roots = spectrum::conclude_minimal(sheet, a, &polynomial)?;
    spectrum::vectors(sheet, given, &roots, left, |sheet, lambda| {
        let m = polynomial.len() - 1;
        let beta = horner(sheet, name!(beta), &polynomial[..m], lambda)?;
        let mut quotient = Table::scheme(phrase!("spectrum.horner", lambda));
        quotient.add_headed_row(name!(beta), &beta);
        sheet.show(quotient);
        let table = sheet.show(Table::scheme(phrase!("spectrum.vector", lambda)));
        let mut terms = Vec::new();
        for k in 0..m {
            let (factor, column) = (beta[m - 1 - k], iterates.columns.column(k));
            terms.push(if factor == Cell::ONE {
                column
            } else {
                sheet.vector(name!(u(k)), a.rows(), |i| factor * column[i])?
            });
            sheet[table].add_column(
                phrase!("krylov.term", power = Count(m - 1 - k), k = Count(k)),
                terms[k].cells(),
            );
        }
        let x = sheet.vector("x", a.rows(), |i| sum(&terms, |term| term[i]))?;
        spectrum::close_with(sheet, table, x)
    })
}

/// Krylov's own form: the determinant of the rows C₀ … Cₙ beside 1 … tⁿ, expanded along the powers.
fn by_minors(sheet: &mut Sheet, iterates: &Iterates) -> Outcome<Vec<Cell>> {
    let (n, rows) = (iterates.columns.rows(), iterates.columns.transposed());
    sheet.step(phrase!("krylov.minors"));
    let scheme = Table::scheme(phrase!("krylov.determinant")).headed(0..n).headed([name!(D)]);
    let table = sheet.show(scheme.ruled_after_columns([n]));
    (0..=n).for_each(|k| {
        _ = sheet[table].add_headed_row(phrase!("spectrum.power", power = Count(k)), rows.row(k))
    });
    let mut minors = Vec::new();
    for i in 0..=n {
        let without =
            Matrix::from_fn(nth("m", i), n, n, |k, j| rows[(k + usize::from(k >= n - i), j)]);
        let minor = folded_determinant(sheet, nth("minor", i), &without)?;
        minors.push(sheet.write(nth("D", i), minor)?);
        sheet[table].put((n - i, n), minors[i]);
    }
    sheet.detail("minors", minors.clone());
    if sheet.is_zero(minors[0]) {
        return Err(Degenerate.because(phrase!("krylov.zero-minor")));
    }
    sheet.step(phrase!("krylov.divided"));
    Ok([&[Cell::ONE], sheet.vector("q", n, |k| signed(k + 1, minors[k + 1] / minors[0]))?.cells()]
        .concat())
}
