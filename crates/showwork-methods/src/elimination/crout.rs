//! The compact scheme: A = CB, with no section written down (Faddeev §18, §19).

use super::{Form, back_sweep};
use crate::moves::augmented::{Augmented, Control};
use crate::moves::pivot::{self, Rule};
use crate::moves::products::determinant;
use crate::moves::properties::require_symmetric;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["compact-scheme", "dwyer"],
    parameters: &[
        Parameter::square(Class::Regular),
        Parameter::sides("f", N).optional(),
        Form::OPTION,
    ],
    identities: &["L U = A", "A x = b", "det = det(A)"],
    confused_with: &["lu"],
    complex: true,
    ..Method::new("crout", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (matrix, f) = (given.array("A"), given.optional("b"));
    let symmetric = given.choice::<Form>() == Form::Symmetric;
    if symmetric {
        require_symmetric(sheet, matrix, phrase!("scheme.use-full-form"))?;
    }
    sheet.part(phrase!("scheme.forward"));
    sheet.step(phrase!("scheme.control-sums"));
    let a = Augmented::new(sheet, matrix, f, Control::Carried)?;
    let table = sheet.show(a.scheme(phrase!("crout.table"), "f"));
    (0..a.rows()).for_each(|i| _ = sheet[table].add_row(a.row(i)));
    let (c, b) = factor(sheet, table, &a, symmetric)?;
    let role = if f.is_some() { ResultRole::Detail } else { ResultRole::Answer };
    sheet.result(role, "L", &c);
    sheet.result(role, "U", &b.coefficients("b"));
    determinant(sheet, phrase!("crout.det"), product(c.diagonal()))?;
    if f.is_none() {
        return verification::factors(sheet, &c, &b.coefficients("b"), matrix);
    }
    let x = back_sweep::substitute_in(sheet, table, &b, &Vec::from_iter(0..a.rows()))?;
    back_sweep::conclude(sheet, given, &x)
}

/// A column of C and then a row of B at each step, both in one new block of `table`.
pub fn factor(
    sheet: &mut Sheet,
    table: TableId,
    a: &Augmented,
    symmetric: bool,
) -> Outcome<(Matrix, Augmented)> {
    let (n, top) = (a.rows(), sheet[table].rows.len());
    sheet[table].rule();
    let mut c = Matrix::zeros("c", n, n);
    let mut b = a.blank([name!(b), name!(g), name!(sigma)]);
    for k in 0..n {
        sheet.step(phrase!("crout.step", k));
        for i in k..n {
            let cell = c.write(sheet, (i, k), a[(i, k)] - sum(0..k, |l| c[(i, l)] * b[(l, k)]))?;
            sheet[table].put((top + i, k), cell);
        }
        sheet[table].mark((top + k, k), Mark::Stair);
        pivot::require_usable(
            sheet,
            k,
            c[(k, k)],
            &c.column(k).cells()[k..],
            phrase!("crout.exchange"),
        )?;
        Rule::First.announce(sheet, c[(k, k)], (k, k), k);
        let above = b.clone();
        b[(k, k)] = Cell::ONE;
        b.write_row(sheet, k, k + 1..n, |j| match symmetric && j < n {
            true => c[(j, k)] / c[(k, k)],
            false => (a[(k, j)] - sum(0..k, |l| c[(k, l)] * above[(l, j)])) / c[(k, k)],
        })?;
        (k + 1..=b.sum_column()).for_each(|j| sheet[table].put((top + k, j), b[(k, j)]));
    }
    Ok((c, b))
}
