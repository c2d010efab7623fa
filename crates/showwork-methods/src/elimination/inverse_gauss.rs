//! The inverse by single division, with the columns of E as right sides (Faddeev §21).

use super::section::{Pivot, Section};
use super::{back_sweep, inversion};
use crate::moves::augmented::{Augmented, Control};
use crate::moves::products::{determinant, signed};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["influence-numbers"],
    parameters: &[Parameter::square(Class::Regular), Pivot::OPTION, Control::OPTION],
    identities: &["A inverse = I", "det = det(A)"],
    complex: true,
    ..Method::new("inverse-gauss", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    sheet.part(phrase!("scheme.forward"));
    sheet.step(phrase!("scheme.control-sums"));
    let rows = Augmented::new(sheet, a, Some(&Matrix::identity("e", n)), given.choice())?;
    let table = sheet.show(rows.scheme(phrase!("inverse-gauss.table"), "e"));
    let mut triangle = rows.blank(Default::default());
    let mut section = Section { rows, top: 0, columns: (0..n).collect(), symmetric: false, table };
    section.tabulate(sheet);
    let (mut order, mut pivots, mut exchanges) = (Vec::new(), Vec::new(), 0);
    for m in 0..n {
        let is_last = m + 1 == n;
        sheet.step(phrase!("gauss.step", m, is_last));
        let (column, moves) = section.take_pivot(sheet, given.choice())?;
        exchanges += moves;
        order.push(column);
        pivots.push(section.rows[(m, column)]);
        match is_last {
            true => triangle.set_row(m, section.rows.row(m)),
            false => triangle.set_row(m, &section.single_division(sheet, column)?),
        }
    }
    let how = phrase!("gauss.det", scheme = "single-division", odd = exchanges % 2 == 1);
    determinant(sheet, how, signed(exchanges, product(pivots.clone())))?;
    sheet.detail("pivots", pivots);
    sheet[table].rule();
    let inverse = back_sweep::substitute_in(sheet, table, &triangle, &order)?;
    inversion::conclude(sheet, a, &inverse)
}
