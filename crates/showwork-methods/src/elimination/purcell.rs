//! Purcell's method: vectors made orthogonal to one equation after another (Faddeev §27).

use super::back_sweep;
use crate::moves::pivot::require_usable;
use crate::moves::products::{determinant, dot};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["vector-method"],
    parameters: &[Parameter::square(Class::Regular), Parameter::vector("b", "f", N)],
    identities: &["A x = b", "upper(A Z) = diag(pivots)", "det = det(A)"],
    complex: true,
    ..Method::new("purcell", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (f, n) = (given.array("b"), given.array("A").rows());
    sheet.step(phrase!("purcell.free-terms"));
    let free_terms = sheet.vector("g", n, |i| -f[i])?;
    let a = given.array("A").beside(&free_terms);
    let (controls, products, ratios) = (n + 1, n + 2, n + 3);
    let scheme = Table::scheme(phrase!("purcell.table")).ruled_after_rows([controls, products]);
    let rest = [phrase!("purcell.control").into(), PhraseArg::from(name!(p)), name!(c).into()];
    let table = sheet.show(scheme.with_row_headings((0..=n).map(PhraseArg::from).chain(rest)));
    let mut v = Matrix::identity("v", n + 1);
    let (mut left, mut pivots) = (0, Vec::new());
    for i in 0..=n {
        sheet[table].add_column(name!(V[i](0)), v.column(i).cells());
    }
    for k in 0..n {
        sheet.step(phrase!("purcell.step", k));
        let mut p = Matrix::zero_vector(name!(p(k + 1)), n + 1);
        for i in k..=n {
            let cell = p.write(sheet, i, dot(a.row(k), v.column(i).cells()))?;
            sheet[table].put((products, left + i - k), cell);
        }
        sheet[table].mark((products, left), Mark::Pivot);
        require_usable(sheet, k, p[k], &p.cells()[k..n], phrase!("purcell.exchange"))?;
        pivots.push(p[k]);
        let next = left + n + 1 - k;
        sheet[table].column_rules.push(next);
        v = v.at_step(k + 1);
        for i in k + 1..=n {
            let c = sheet.write(name!(c[i](k + 1)), p[i] / p[k])?;
            sheet.foresee(c, phrase!("purcell.slip-inverted"), || p[k] / p[i]);
            sheet[table].put((ratios, left + i - k), c);
            for row in 0..=k {
                v.write(sheet, (row, i), v[(row, i)] - c * v[(row, k)])?;
            }
            let column = sheet[table].add_column(name!(V[i](k + 1)), v.column(i).cells());
            let control =
                sheet.control(name!(epsilon[i](k + 1)), dot(a.row(k), v.column(i).cells()))?;
            sheet[table].put((controls, column), control);
        }
        left = next;
    }
    (0..n).for_each(|i| sheet[table].mark((i, left), Mark::Result));
    determinant(sheet, phrase!("inversion.det"), product(pivots.clone()))?;
    sheet.detail("pivots", pivots);
    sheet.detail("Z", &v.block(0..n, 0..n));
    back_sweep::conclude(sheet, given, &Matrix::vector("x", (0..n).map(|i| v[(i, n)])))
}
