//! The inverse after a change of rank one (Faddeev §28).

use super::inversion;
use crate::moves::products::{dot, multiply};
use crate::moves::properties::is_dwarfed;
use crate::prelude::*;

/// A determinant that shrinks so many times earns a warning.
const SHRINKS: i64 = 100;

pub const METHOD: Method = Method {
    aliases: &["rank-one-update"],
    parameters: &[
        Parameter::square(Class::FullRank),
        Parameter::matrix("D0", "d", N, N).optional(),
        Parameter::indices("row", N).optional().of(Class::Any),
        Parameter::vector("u", "u", N).only(&[Without("row")]),
        Parameter::vector("v", "v", N),
    ],
    identities: &["(A + u v') inverse = I", "gamma det(A) = det(A + u v')"],
    complex: true,
    ..Method::new("sherman-morrison", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, v, n) = (given.array("A"), given.array("v"), given.array("A").rows());
    let u = match given.indices("row").as_deref() {
        None => given.array("u").clone(),
        Some(&[k]) => Matrix::identity("u", n).column(k),
        Some(_) => return Err(Halt::Refusal(phrase!("sherman-morrison.one-row"))),
    };
    let d = match given.optional("D0") {
        Some(d) => d.clone(),
        None => {
            sheet.step(phrase!("sherman-morrison.old"));
            inversion::ingredient(sheet, "d", a)?
        }
    };
    sheet.step(phrase!("sherman-morrison.products"));
    let scheme = Table::scheme(phrase!("sherman-morrison.table")).ruled_after_rows([n]);
    let table = sheet.show(scheme.ruled_after_columns([1, n + 1]));
    let p = multiply(sheet, "p", &d, &u)?;
    let q = sheet.vector("q", n, |j| dot(v.cells(), d.column(j).cells()))?;
    let gamma = sheet.write("gamma", Cell::ONE + dot(v.cells(), p.cells()))?;
    (0..n).for_each(|i| _ = sheet[table].add_row(&[&[Cell::BLANK], d.row(i), &[p[i]]].concat()));
    sheet[table].add_row(&[&[gamma], q.cells()].concat());
    if sheet.is_zero(gamma) {
        return Err(Singular.because(phrase!("sherman-morrison.singular")));
    }
    if is_dwarfed(sheet, gamma, SHRINKS, Cell::ONE) {
        sheet.warn(phrase!("sherman-morrison.nearly-singular", gamma));
    }
    sheet.finding("gamma", gamma);
    sheet.step(phrase!("sherman-morrison.update"));
    let w = sheet.vector("w", n, |j| q[j] / gamma)?;
    sheet[table].add_row(&[&[Cell::BLANK], w.cells()].concat());
    let inverse = sheet.matrix("d_tilde", (n, n), |i, j| d[(i, j)] - p[i] * w[j])?;
    let changed = sheet.folded(name!(changed), phrase!("sherman-morrison.changed"), |sheet| {
        sheet.matrix("b", (n, n), |i, j| a[(i, j)] + u[i] * v[j])
    })?;
    inversion::conclude(sheet, &changed, &inverse)
}
