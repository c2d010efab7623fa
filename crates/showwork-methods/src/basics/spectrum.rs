//! The characteristic polynomial from principal minors, and its roots by falling real part.

use showwork_number::{Root, Rounding, Value};

use super::minors::{determinant, submatrix, subsets};
use crate::moves::polynomial::distinct_roots;
use crate::moves::products::signed;
use crate::prelude::*;

/// Rounded roots whose real parts agree to so many digits are ordered by their imaginary parts.
const ORDERING_DIGITS: u32 = 24;

#[derive(Clone, Copy)]
pub struct Eigenvalue {
    pub lambda: Cell,
    pub multiplicity: usize,
}

/// Headings for the coefficients of a polynomial.
pub fn powers_of_t(degree: usize) -> impl Iterator<Item = Phrase> {
    (0..=degree).rev().map(|power| phrase!("spectrum.power", power = Count(power)))
}

/// The coefficient of t^(n−k) in det(tE − A) is (−1)^k times the sum of the principal minors of order k.
pub fn charpoly(sheet: &mut Sheet, a: &Matrix) -> Outcome<Vec<Cell>> {
    let (n, mut coefficients) = (a.rows(), vec![Cell::ONE]);
    let table = Table::scheme(phrase!("principal-minors.table")).ruled_after_columns([2]);
    let table = sheet.show(table.headed([name!(c), name!(S), name!(M)]));
    for k in 1..=n {
        sheet.step(phrase!("principal-minors.order", k = Count(k)));
        let mut minors = Vec::new();
        for set in subsets(n, k) {
            let name = set.iter().fold(name!(M), |name, i| name.decorated(&(i + 1).to_string()));
            minors.push(match set[..] {
                [i] => a[(i, i)],
                _ => determinant(sheet, name, &submatrix(a, &set, &set))?,
            });
        }
        let sum = sheet.write(name!(S[k - 1]), total(minors.clone()))?;
        let coefficient = sheet.write(name!(c[k - 1]), signed(k, sum.into()))?;
        let heading = phrase!("principal-minors.heading", k = Count(k));
        sheet[table].add_headed_row(heading, &[vec![coefficient, sum], minors].concat());
        coefficients.push(coefficient);
    }
    let polynomial = PhraseArg::Polynomial(coefficients.clone());
    sheet.note(phrase!("principal-minors.polynomial", matrix = a.symbol(), polynomial));
    Ok(coefficients)
}

/// The distinct roots of `f`, by falling real part and then falling imaginary part.
pub fn roots(sheet: &mut Sheet, f: &[Cell]) -> Vec<Root> {
    let mut roots = distinct_roots(sheet, f);
    let real_part = |root: &Root| match root.value.approximate {
        true => Rounding::Digits(ORDERING_DIGITS).round(&root.value.number.re().into()).number,
        false => root.value.number.re(),
    };
    roots.sort_by(|a, b| {
        real_part(b)
            .compare(&real_part(a))
            .then_with(|| b.value.number.im().compare(&a.value.number.im()))
    });
    roots
}

/// Quotes the roots of `charpoly`, a cell for each distinct one. A student may take another order.
pub fn eigenvalues(sheet: &mut Sheet, charpoly: &[Cell]) -> Outcome<Vec<Eigenvalue>> {
    sheet.step(phrase!("spectrum.roots"));
    let (mut left, mut found) = (roots(sheet, charpoly), Vec::new());
    while !left.is_empty() {
        let k = found.len();
        let next = sheet.decide(name!(order[k]), left.len(), (0..left.len()).collect());
        let Root { value, multiplicity } = left.remove(next);
        found.push(Eigenvalue { lambda: sheet.quote(name!(lambda[k]), value)?, multiplicity });
    }
    sheet.note(phrase!("principal-minors.factored", factors = factored(sheet, &found)));
    let mut table = Table::scheme(phrase!("principal-minors.roots"));
    found
        .iter()
        .enumerate()
        .for_each(|(k, root)| _ = table.add_column(name!(lambda[k]), &[root.lambda]));
    sheet.show(table);
    Ok(found)
}

/// Π (t − λ)^m, with a rational λ written out and any other by its name.
pub fn factored(sheet: &Sheet, roots: &[Eigenvalue]) -> Phrase {
    let factor = |&Eigenvalue { lambda, multiplicity }: &Eigenvalue| {
        let value: &Value = sheet.value(lambda);
        let plain = !value.approximate && value.number.as_rational().is_some();
        let (zero, negative) = (value.number.is_zero(), plain && value.number.sign().is_lt());
        let power = Count(multiplicity);
        phrase!("principal-minors.factor", lambda, plain, zero, negative, size = value.abs(), power)
    };
    phrase!("principal-minors.product", factors = roots.iter().map(factor).collect::<Vec<_>>())
}

/// Each eigenvalue as many times as its multiplicity.
pub fn repeated(roots: &[Eigenvalue]) -> Vec<Cell> {
    roots.iter().flat_map(|root| vec![root.lambda; root.multiplicity]).collect()
}

/// Writes the coefficients of Π (t − λ) over `roots`.
pub fn from_roots(sheet: &mut Sheet, symbol: &'static str, roots: &[Cell]) -> Outcome<Vec<Cell>> {
    let partial = sheet.folded(name!(product), phrase!("principal-minors.expanding"), |sheet| {
        roots.iter().enumerate().try_fold(vec![Cell::ONE], |f: Vec<Cell>, (k, &root)| {
            let above = |i: usize| f.get(i + 1).copied().unwrap_or(Cell::ZERO);
            let lower = sheet.vector(name!(f(k + 1)), k + 1, |i| above(i) - root * f[i])?;
            Ok([&[Cell::ONE], lower.cells()].concat())
        })
    })?;
    let lower = sheet.vector(symbol, roots.len(), |i| partial[i + 1])?;
    Ok([&[Cell::ONE], lower.cells()].concat())
}
