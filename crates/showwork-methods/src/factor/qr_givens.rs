//! The factorisation A = QR by Givens rotations (Adamov §2.1).

use super::qr::{self, Qr};
use crate::moves::rotation::Rotation;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["givens"],
    parameters: qr::PARAMETERS,
    identities: qr::IDENTITIES,
    index_base: 0,
    recipe: Recipe::of(Build::Orthogonal),
    shortcuts: &[Shortcut::ReadyZero],
    second_recipe: Some(Recipe::of(Build::Orthogonal).with_roots()),
    ..Method::new("qr-givens", |sheet, given| qr::run(sheet, given, factor))
};

/// Each rotation clears one entry below the diagonal, column by column.
pub fn factor(sheet: &mut Sheet, a: &Matrix, b: Option<&Matrix>) -> Outcome<Qr> {
    let (m, n) = (a.rows(), a.columns());
    let (mut r, mut y) = (a.named("r"), b.map(|b| b.named("y")));
    let mut rotations: Vec<Rotation> = Vec::new();
    for (j, i) in (0..n.min(m - 1)).flat_map(|j| (j + 1..m).map(move |i| (j, i))) {
        sheet.step(phrase!("qr-givens.rotation", i, j));
        sheet.note(phrase!("qr-givens.pair", d = r[(j, j)], p = r[(i, j)]));
        let k = rotations.len() + 1;
        r = r.at_step(k);
        let rotation = Rotation::clear(sheet, &mut r, j, i, j)?;
        let g = rotation.matrix(sheet, Name::new("g").iterate(k), m)?;
        sheet.show(Table::from(&g).labelled(name!(G[i, j])));
        rotation.apply(sheet, &mut r, j + 1)?;
        if let Some(y) = &mut y {
            *y = y.at_step(k);
            rotation.apply(sheet, y, 0)?;
        }
        sheet.show(qr::snapshot(&r, j, i..i + 1));
        if let Some(y) = &y {
            sheet.show(y);
        }
        rotations.push(rotation);
    }
    sheet.step(phrase!("qr-givens.product"));
    let v = sheet.folded(name!(product), phrase!("qr-givens.product-entries"), |sheet| {
        let mut v = Matrix::identity("v", m);
        for (done, rotation) in rotations.iter().enumerate() {
            v = v.at_step(done + 1);
            rotation.apply(sheet, &mut v, 0)?;
        }
        Ok(v)
    })?;
    let q = sheet.matrix("q", (m, m), |i, j| v[(j, i)])?;
    Ok(Qr { q, r: r.named("r"), y: y.map(|y| y.named("y")), reflections: 0 })
}
