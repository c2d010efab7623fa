//! The inverse from the compact scheme, with neither triangle inverted (Faddeev §21).

use super::{Form, inversion};
use crate::moves::pivot::require_usable;
use crate::moves::products::determinant;
use crate::moves::properties::require_symmetric;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["waugh-dwyer"],
    parameters: &[Parameter::square(Class::Regular), Form::OPTION],
    identities: &["A inverse = I", "L U = A", "det = det(A)"],
    complex: true,
    ..Method::new("inverse-crout", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let symmetric = given.choice::<Form>() == Form::Symmetric;
    if symmetric {
        require_symmetric(sheet, a, phrase!("scheme.use-full-form"))?;
    }
    let scheme = Table::scheme(phrase!("inverse-crout.table"));
    let table = sheet.show(scheme.ruled_after_rows([n]).ruled_after_columns([n]));
    (0..n).for_each(|i| _ = sheet[table].add_row(a.row(i)));
    let (mut c, mut b) = (Matrix::zeros("c", n, n), Matrix::identity("b", n));
    for k in 0..n {
        sheet.step(phrase!("crout.step", k));
        let rest = |c: &Matrix, b: &Matrix, i: usize, j: usize| {
            a[(i, j)] - sum(0..k, |l| c[(i, l)] * b[(l, j)])
        };
        for i in k..n {
            let cell = c.write(sheet, (i, k), rest(&c, &b, i, k))?;
            sheet[table].put((n + i, k), cell);
        }
        sheet[table].mark((n + k, k), Mark::Stair);
        require_usable(
            sheet,
            k,
            c[(k, k)],
            &c.column(k).cells()[k..],
            phrase!("inverse-crout.exchange"),
        )?;
        for j in k + 1..n {
            let numerator = if symmetric { c[(j, k)].into() } else { rest(&c, &b, k, j) };
            let cell = b.write(sheet, (k, j), numerator / c[(k, k)])?;
            sheet[table].put((n + k, j), cell);
        }
    }
    sheet.detail("L", &c);
    sheet.detail("U", &b);
    determinant(sheet, phrase!("crout.det"), product(c.diagonal()))?;
    let mut d = Matrix::zeros("d", n, n);
    for m in (0..n).rev() {
        sheet.step(phrase!("inverse-crout.step", m));
        for j in (0..=m).rev() {
            let known = sum(j + 1..n, |k| d[(m, k)] * c[(k, j)]);
            d.write(sheet, (m, j), (Formula::from(i64::from(j == m)) - known) / c[(j, j)])?;
        }
        for i in (0..m).rev() {
            d.write(sheet, (i, m), -sum(i + 1..n, |k| b[(i, k)] * d[(k, m)]))?;
        }
    }
    d.places().for_each(|(i, j)| sheet[table].put((n + i, n + j), d[(i, j)]));
    inversion::conclude(sheet, a, &d)
}
