//! The factorisation A = QR by Householder reflections (Adamov §2.2).

use super::qr::{self, Qr};
use crate::moves::reflection::Reflection;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["householder", "qr"],
    parameters: qr::PARAMETERS,
    identities: qr::IDENTITIES,
    index_base: 0,
    recipe: Recipe::of(Build::Orthogonal),
    ..Method::new("qr-householder", |sheet, given| qr::run(sheet, given, factor))
};

/// Each reflection clears a whole column below the diagonal. V gathers them, and ends as Qᵀ.
pub fn factor(sheet: &mut Sheet, a: &Matrix, b: Option<&Matrix>) -> Outcome<Qr> {
    let (m, n) = (a.rows(), a.columns());
    let (mut r, mut v, mut y) = (a.named("r"), Matrix::identity("v", m), b.map(|b| b.named("y")));
    let reflections = n.min(m - 1);
    for j in 0..reflections {
        let k = j + 1;
        sheet.step(phrase!("qr-householder.column", j));
        let below: Vec<usize> = (j + 1..m).collect();
        let h = Reflection::clearing(sheet, &r.column(j), j, &below, |name| name.iterate(k))?;
        (r, v) = (r.at_step(k), v.at_step(k));
        r.write(sheet, (j, j), -h.length)?;
        below.iter().for_each(|&i| r[(i, j)] = Cell::ZERO);
        h.apply(sheet, &mut r, j + 1, name!(lambda(k)))?;
        h.apply(sheet, &mut v, 0, name!(lambda_prime(k)))?;
        if let Some(y) = &mut y {
            *y = y.at_step(k);
            h.apply(sheet, y, 0, name!(lambda_bar(k)))?;
        }
        sheet.show(qr::snapshot(&r, j, j + 1..m));
        sheet.show(&v);
        if let Some(y) = &y {
            sheet.show(y);
        }
        if j == 0 {
            sheet.note(phrase!("qr-householder.symmetric"));
        }
    }
    Ok(Qr {
        q: v.transposed().named("q"),
        r: r.named("r"),
        y: y.map(|y| y.named("y")),
        reflections,
    })
}
