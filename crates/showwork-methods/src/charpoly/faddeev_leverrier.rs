//! Faddeev's recurrence, which gives the polynomial, the inverse and the eigenvectors (Faddeev §47).

use super::spectrum::{self, CHARPOLY, EIGENVALUE, VECTORS};
use crate::moves::products::{determinant, dot, entry, multiply, shifted, signed};
use crate::moves::properties::all_zero;
use crate::prelude::*;

choice!(Scheme "scheme": Powers "powers", Horner "horner");

pub const METHOD: Method = Method {
    aliases: &["souriau-frame"],
    parameters: &[
        Parameter::square(Class::Any),
        EIGENVALUE,
        VECTORS,
        Parameter::count("column", 1).optional(),
        Scheme::OPTION,
    ],
    identities: &[CHARPOLY, "det = det(A)", "A adjugate = det", "A inverse = I"],
    complex: true,
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("faddeev-leverrier", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let first = given.count("column").unwrap_or(1) - 1;
    if first >= n {
        return Err(Halt::Refusal(phrase!("faddeev-leverrier.column", n = Count(n))));
    }
    let (p, b) = recurrence(sheet, a)?;
    determinant(sheet, phrase!("leverrier.det"), signed(n - 1, p[n - 1].into()))?;
    sheet.step(phrase!("faddeev-leverrier.adjugate"));
    let last = &b[n - 1];
    let adjugate = if n % 2 == 1 {
        last.named("k")
    } else {
        sheet.matrix("k", (n, n), |i, j| -last[(i, j)])?
    };
    sheet.show(&adjugate);
    sheet.detail("adjugate", &adjugate);
    if sheet.branch(name!(singular), sheet.is_zero(p[n - 1])) {
        sheet.note(phrase!("faddeev-leverrier.singular"));
    } else {
        let inverse = sheet.matrix(name!(a_inv), (n, n), |i, j| last[(i, j)] / p[n - 1])?;
        sheet.show(&inverse);
        sheet.finding("inverse", &inverse);
    }
    let charpoly = spectrum::from_p(sheet, &p)?;
    let roots = spectrum::conclude(sheet, a, &charpoly)?;
    spectrum::vectors(sheet, given, &roots, false, |sheet, lambda| {
        for j in (first..n).chain(0..first) {
            let columns: Vec<Vector> = b.iter().map(|b| b.column(j)).collect();
            match sheet.scoped(name!(column[j]), |sheet| {
                eigenvector(sheet, &columns, lambda, given.choice())
            })? {
                Some(x) => return Ok(Some(x)),
                None => sheet.note(phrase!("faddeev-leverrier.zero-column", j)),
            }
        }
        sheet.caution(phrase!("faddeev-leverrier.no-vector", lambda));
        Ok(None)
    })
}

/// p₁ … pₙ and B₀ … Bₙ. The last should be zero.
fn recurrence(sheet: &mut Sheet, a: &Matrix) -> Outcome<(Vec<Cell>, Vec<Matrix>)> {
    let n = a.rows();
    let columns = |symbol: &'static str| {
        (0..n).map(move |j| phrase!("faddeev-leverrier.heading", symbol = Name::new(symbol), j))
    };
    let scheme = Table::scheme(phrase!("faddeev-leverrier.table"))
        .headed(columns("A"))
        .headed([name!(p)])
        .headed(columns("B"));
    let table =
        sheet.show(scheme.headed([name!(Sigma)]).ruled_after_columns([n, n + 1, 2 * n + 1]));
    let (mut p, mut b, mut sums) = (Vec::new(), vec![Matrix::identity("b", n)], vec![Cell::ONE; n]);
    let mut product = a.clone();
    for k in 1..=n {
        sheet.step(phrase!("process.step", i = Count(k)));
        if k > 1 {
            sheet[table].rule();
            let before =
                std::mem::replace(&mut product, multiply(sheet, name!(a(k)), a, &b[k - 1])?);
            for (i, j) in product.places() {
                sheet.foresee(product[(i, j)], phrase!("faddeev-leverrier.slip-factor"), || {
                    entry(a, &before, i, j)
                });
            }
        }
        p.push(sheet.write(name!(p[k - 1]), total(product.diagonal()) / k as i64)?);
        b.push(shifted(sheet, name!(b(k)), &product, p[k - 1])?);
        let before = sums.clone();
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum = sheet.control(name!(Sigma[i](k)), total(b[k].row(i).to_vec()))?;
            sheet.check(*sum, dot(a.row(i), &before) - p[k - 1])?;
            let cells = [
                product.row(i),
                &[if i == 0 { p[k - 1] } else { Cell::BLANK }],
                b[k].row(i),
                &[*sum],
            ]
            .concat();
            let row = if i == 0 {
                sheet[table].add_headed_row(Count(k), &cells)
            } else {
                sheet[table].add_row(&cells)
            };
            sheet[table].mark((row, i), Mark::Pivot);
        }
    }
    let norm = sheet.control(name!(rho), max(b[n].cells().iter().map(|cell| cell.abs())))?;
    sheet.event(Event::Residual {
        of_step: false,
        norm,
        text: phrase!("faddeev-leverrier.last", zero = sheet.is_zero(norm)),
    });
    b.truncate(n);
    Ok((p, b))
}

/// A column of λⁿ⁻¹B₀ + … + Bₙ₋₁, from the same column `b` of each; `None` if it is zero.
fn eigenvector(
    sheet: &mut Sheet,
    b: &[Vector],
    lambda: Cell,
    scheme: Scheme,
) -> Outcome<Option<Vector>> {
    let (n, table) = (b.len(), sheet.show(Table::scheme(phrase!("spectrum.vector", lambda))));
    let mut terms: Vec<Vector> = Vec::new();
    for k in 0..n {
        terms.push(match scheme {
            Scheme::Powers if k == 0 => b[n - 1].clone(),
            Scheme::Powers => {
                sheet.vector(name!(u(k)), n, |i| lambda.pow(k as i64) * b[n - 1 - k][i])?
            }
            Scheme::Horner if k == 0 => b[0].clone(),
            Scheme::Horner => {
                sheet.vector(name!(u(k)), n, |i| lambda * terms[k - 1][i] + b[k][i])?
            }
        });
        sheet[table].add_column(name!(u(k)), terms[k].cells());
    }
    let mut x = terms[n - 1].clone();
    if scheme == Scheme::Powers {
        x = sheet.vector("x", n, |i| sum(&terms, |term| term[i]))?;
        sheet[table].add_column(name!(x), x.cells());
    }
    if sheet.branch(name!(vanishes), all_zero(sheet, x.cells())) {
        return Ok(None);
    }
    spectrum::close(sheet, table, &x)?;
    Ok(Some(x))
}
