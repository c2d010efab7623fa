//! A system brought to a triangle by plane rotations of its equations (Faddeev §16, §17).

use super::orthogonal;
use crate::moves::augmented::{Augmented, Control};
use crate::moves::rotation::Rotation;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["rotations"],
    parameters: orthogonal::PARAMETERS,
    identities: orthogonal::IDENTITIES,
    recipe: Recipe::of(Build::Orthogonal),
    shortcuts: &[Shortcut::ReadyZero],
    second_recipe: Some(Recipe::of(Build::Orthogonal).with_roots()),
    ..Method::new("givens-elimination", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    sheet.part(phrase!("scheme.forward"));
    sheet.step(phrase!("scheme.control-sums"));
    let mut a = Augmented::new(sheet, given.array("A"), given.optional("b"), Control::Carried)?;
    let n = a.rows();
    let mut scheme = a.scheme(phrase!("givens-elimination.table"), "f");
    if n > 1 {
        scheme.column_rules.push(a.sum_column() + 1);
        scheme = scheme.headed([phrase!("givens-elimination.turn")]);
    }
    let table = sheet.show(scheme);
    let heading =
        |row: usize, turns: usize| phrase!("givens-elimination.row", row, turns = Count(turns));
    for k in 0..n {
        for i in k + 1..n {
            sheet.step(phrase!("givens-elimination.step", k, i));
            let (rotation, length) = rotation(sheet, &a, k, i)?;
            let Rotation { cosine: c, sine: s, .. } = rotation;
            // Row k has met every row before row i, and row i the rows before row k.
            sheet[table].add_headed_row(heading(k, i - 1), &[a.row(k), &[c]].concat());
            sheet[table].add_headed_row(heading(i, k), &[a.row(i), &[s]].concat());
            sheet[table].add_row(&[&vec![Cell::BLANK; k], &length[..]].concat());
            sheet[table].rule();
            let after =
                |turns: usize| a.blank([name!(a.turns), name!(f.turns), name!(Sigma.turns)]);
            let (mut upper, mut lower) = (after(i), after(k + 1));
            upper.write_row(sheet, k, k..n, |j| c * a[(k, j)] - s * a[(i, j)])?;
            lower.write_row(sheet, i, k + 1..n, |j| s * a[(k, j)] + c * a[(i, j)])?;
            for j in k + 1..n {
                sheet.foresee(lower[(i, j)], phrase!("givens-elimination.slip-new-row"), || {
                    s * upper[(k, j)] + c * a[(i, j)]
                });
            }
            a.set_row(k, upper.row(k));
            a.set_row(i, lower.row(i));
        }
        let row = sheet[table].add_headed_row(heading(k, n - 1), a.row(k));
        (k..=a.sum_column()).for_each(|j| sheet[table].mark((row, j), Mark::Pivot));
        if k + 2 < n {
            sheet[table].rule();
        }
    }
    orthogonal::conclude(sheet, given, table, &a, 0)
}

/// The rotation that clears a_ik, with t = p² + q² and its root h.
fn rotation(
    sheet: &mut Sheet,
    a: &Augmented,
    k: usize,
    i: usize,
) -> Outcome<(Rotation, [Cell; 2])> {
    let (p, q) = (a[(k, k)], a[(i, k)]);
    let t = sheet.write(name!(t[k, i]), p.squared() + q.squared())?;
    let h = sheet.write(name!(h[k, i]), t.sqrt())?;
    let mut rotation = Rotation { top: k, row: i, cosine: Cell::ONE, sine: Cell::ZERO };
    if sheet.branch(name!(empty[k, i]), sheet.is_zero(h)) {
        sheet.note(phrase!("givens-elimination.both-zero"));
        return Ok((rotation, [t, h]));
    }
    rotation.cosine = sheet.write(name!(c[k, i]), p / h)?;
    rotation.sine = sheet.write(name!(s[k, i]), -q / h)?;
    sheet.control(name!(e[k, i]), rotation.cosine.squared() + rotation.sine.squared())?;
    rotation.announce(sheet);
    Ok((rotation, [t, h]))
}
