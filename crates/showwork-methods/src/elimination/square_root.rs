//! The square-root method: A = S′S, where a row of S may be imaginary (Faddeev §20).

use super::back_sweep;
use crate::moves::augmented::{Augmented, Control};
use crate::moves::products::determinant;
use crate::moves::properties::require_symmetric;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["banachiewicz"],
    parameters: &[Parameter::square(Class::Symmetric), Parameter::sides("f", N).optional()],
    identities: &["S' S = A", "A x = b", "det = det(A)"],
    recipe: Recipe::of(Build::Squares),
    ..Method::new("square-root", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (matrix, f) = (given.array("A"), given.optional("b"));
    let n = matrix.rows();
    require_symmetric(sheet, matrix, phrase!("square-root.use-crout"))?;
    sheet.part(phrase!("scheme.forward"));
    sheet.step(phrase!("scheme.control-sums"));
    let a = Augmented::new(sheet, matrix, f, Control::Carried)?;
    let table = sheet.show(a.scheme(phrase!("square-root.table"), "f"));
    (0..n).for_each(|i| _ = sheet[table].add_row(&a.upper_row(i)));
    sheet[table].rule();
    let rows = factor(sheet, table, &a)?;
    let s = rows.coefficients("s");
    sheet.result(if f.is_some() { ResultRole::Detail } else { ResultRole::Answer }, "S", &s);
    determinant(
        sheet,
        phrase!("square-root.det"),
        product(s.diagonal().into_iter().map(Cell::squared)),
    )?;
    if f.is_none() {
        return verification::factors(sheet, &s.transposed(), &s, matrix);
    }
    sheet.detail("k", &rows.right_sides("k"));
    let x = back_sweep::substitute_across(sheet, table, &rows)?;
    back_sweep::conclude(sheet, given, &x)
}

/// The rows [S | k | k̄], one at a time. Nothing is conjugated.
fn factor(sheet: &mut Sheet, table: TableId, a: &Augmented) -> Outcome<Augmented> {
    let n = a.rows();
    let mut s = a.blank([name!(s), name!(k), name!(k_bar)]);
    for i in 0..n {
        sheet.step(phrase!("square-root.row", i));
        let above = s.clone();
        let rest = |j: usize| a[(i, j)] - sum(0..i, |l| above[(l, i)] * above[(l, j)]);
        let root =
            sheet.write(name!(s[i, i]), (a[(i, i)] - sum(0..i, |l| s[(l, i)].squared())).sqrt())?;
        sheet[table].put((n + i, i), root);
        if sheet.is_zero(root) {
            let vanishes = |j: usize| sheet.peek(rest(j)).is_ok_and(|rest| rest.number.is_zero());
            return Err(match (i + 1..n).all(vanishes) {
                true => Singular.because(phrase!("pivot.singular", step = i)),
                false => ZeroPivot.because(phrase!(
                    "pivot.zero",
                    step = i,
                    pivot = root,
                    remedy = phrase!("crout.exchange")
                )),
            });
        }
        if !sheet.number(root).is_real() {
            sheet.note(phrase!("square-root.imaginary", i));
        }
        s[(i, i)] = root;
        s.write_row(sheet, i, i + 1..n, |j| rest(j) / root)?;
        (i + 1..=s.sum_column()).for_each(|j| sheet[table].put((n + i, j), s[(i, j)]));
    }
    Ok(s)
}
