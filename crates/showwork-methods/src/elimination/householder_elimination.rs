//! A system brought to a triangle by the reflections E − 2WW′ (Faddeev §16).

use super::orthogonal;
use crate::moves::augmented::{Augmented, Control};
use crate::moves::products::sum_of_squares;
use crate::moves::properties::{all_zero, is_negative};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["reflections"],
    parameters: orthogonal::PARAMETERS,
    identities: orthogonal::IDENTITIES,
    recipe: Recipe::of(Build::Orthogonal).with(&["places=4"]),
    ..Method::new("householder-elimination", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    sheet.part(phrase!("scheme.forward"));
    sheet.step(phrase!("scheme.control-sums"));
    let mut a = Augmented::new(sheet, given.array("A"), given.optional("b"), Control::Carried)?;
    let n = a.rows();
    let table = sheet.show(a.scheme(phrase!("householder-elimination.table"), "f"));
    (0..n).for_each(|i| _ = sheet[table].add_row(a.row(i)));
    let mut reflections = 0;
    for k in 0..n - 1 {
        sheet.step(phrase!("householder-elimination.step", k));
        let column: Vec<Cell> = (k..n).map(|i| a[(i, k)]).collect();
        if sheet.branch(name!(empty[k]), all_zero(sheet, &column)) {
            sheet.note(phrase!("householder-elimination.zero-column"));
        } else {
            sheet[table].rule();
            let w = normal(sheet, table, &column, k)?;
            reflect(sheet, table, &mut a, &w, k)?;
            reflections += 1;
        }
        (k + 1..n).for_each(|i| a[(i, k)] = Cell::BLANK);
    }
    orthogonal::conclude(sheet, given, table, &a, reflections)
}

/// The unit vector whose reflection takes `column`, which begins in row `k`, to (α, 0, …, 0).
fn normal(sheet: &mut Sheet, table: TableId, column: &[Cell], k: usize) -> Outcome<Vector> {
    let (top, length) = (column[0], sum_of_squares(column).sqrt());
    let negative = sheet.branch(name!(sign[k]), is_negative(sheet, top));
    sheet.note(phrase!("householder-elimination.sign", top, negative));
    let alpha = sheet.write(name!(alpha[k]), if negative { length } else { -length })?;
    let rho = sheet
        .write(name!(rho[k]), (Formula::from(2) * alpha.squared() - 2 * alpha * top).sqrt())?;
    let mut w = Matrix::vector(name!(w(k + 1)), vec![Cell::BLANK; k + column.len()]);
    w.write(sheet, k, (top - alpha) / rho)?;
    for (offset, &entry) in column.iter().enumerate().skip(1) {
        w.write(sheet, k + offset, entry / rho)?;
    }
    sheet.control(name!(e[k]), sum_of_squares(w.cells()))?;
    sheet.event(Event::Reflection { normal: w.cells()[k..].to_vec() });
    let lengths = [&vec![Cell::BLANK; k][..], &[alpha, rho]].concat();
    sheet[table].add_headed_row(phrase!("householder-elimination.lengths"), &lengths);
    sheet[table].add_headed_row(name!(W), w.cells());
    Ok(w)
}

/// Takes p_j·W from every column, where p_j = 2(W, column j).
fn reflect(sheet: &mut Sheet, table: TableId, a: &mut Augmented, w: &Vector, k: usize) -> Outcome {
    let (n, stage) = (a.rows(), k + 1);
    let mut p = a.blank([name!(p), name!(q), name!(pi)]);
    p.write_row(sheet, k, k..n, |j| Formula::from(2) * sum(k..n, |i| w[i] * a[(i, j)]))?;
    sheet[table].add_headed_row(name!(p), p.row(k));
    sheet[table].rule();
    let mut next = a.blank([name!(a.stage), name!(f.stage), name!(Sigma.stage)]);
    for i in k..n {
        next.write_row(sheet, i, k..n, |j| a[(i, j)] - p[(k, j)] * w[i])?;
        a.set_row(i, next.row(i));
        let row = sheet[table].add_row(a.row(i));
        if i == k {
            (k..=a.sum_column()).for_each(|j| sheet[table].mark((row, j), Mark::Pivot));
        }
    }
    Ok(())
}
