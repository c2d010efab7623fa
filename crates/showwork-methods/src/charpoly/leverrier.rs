//! Leverrier's method: the coefficients from the traces of the powers (Faddeev §47).

use super::spectrum::{self, CHARPOLY};
use crate::moves::products::{determinant, dot, entry, multiply, signed};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["power-sums"],
    parameters: &[Parameter::square(Class::Any)],
    identities: &[CHARPOLY, "det = det(A)"],
    complex: true,
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("leverrier", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let scheme = Table::scheme(phrase!("leverrier.powers")).headed(0..n).headed([name!(Sigma)]);
    let table = sheet.show(scheme.ruled_after_columns([n]));
    let (mut power, mut sums, mut s) = (a.clone(), vec![Cell::ONE; n], Matrix::zero_vector("s", n));
    for k in 1..=n {
        sheet.step(phrase!("leverrier.power", k = Count(k), is_last = k == n && k > 1));
        if k > 1 {
            sheet[table].rule();
            power = match k < n {
                true => multiply(sheet, name!(a(k)), a, &power)?,
                false => diagonal_of_product(sheet, name!(a(k)), a, &power)?,
            };
        }
        let before = sums.clone();
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum = if k < n {
                sheet.control(name!(Sigma[i](k)), total(power.row(i).to_vec()))?
            } else {
                Cell::BLANK
            };
            if k > 1 {
                sheet.check(*sum, dot(a.row(i), &before))?;
            }
            let cells = [power.row(i), &[*sum]].concat();
            let row = if i == 0 {
                sheet[table].add_headed_row(phrase!("leverrier.heading", k = Count(k)), &cells)
            } else {
                sheet[table].add_row(&cells)
            };
            sheet[table].mark((row, i), Mark::Pivot);
        }
        s.write(sheet, k - 1, total(power.diagonal()))?;
        if k > 1 {
            sheet.foresee(s[k - 1], phrase!("leverrier.slip-power"), || s[0].pow(k as i64));
        }
    }
    sheet.step(phrase!("leverrier.identities"));
    let table =
        sheet.show(Table::scheme(phrase!("leverrier.identities")).headed([name!(s), name!(p)]));
    let mut p = Matrix::zero_vector("p", n);
    for k in 0..n {
        p.write(sheet, k, (s[k] - sum(0..k, |i| p[i] * s[k - 1 - i])) / (k as i64 + 1))?;
        sheet[table].add_headed_row(k, &[s[k], p[k]]);
    }
    sheet.detail("traces", s.cells().to_vec());
    determinant(sheet, phrase!("leverrier.det"), signed(n - 1, p[n - 1].into()))?;
    let charpoly = spectrum::from_p(sheet, p.cells())?;
    spectrum::conclude(sheet, a, &charpoly).map(drop)
}

fn diagonal_of_product(sheet: &mut Sheet, name: Name, a: &Matrix, b: &Matrix) -> Outcome<Matrix> {
    let mut product = Matrix::from_fn(name, a.rows(), a.rows(), |_, _| Cell::BLANK);
    for i in 0..a.rows() {
        product.write(sheet, (i, i), entry(a, b, i, i))?;
    }
    Ok(product)
}
