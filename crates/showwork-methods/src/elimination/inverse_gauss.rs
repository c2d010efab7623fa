//! The inverse by single division, with the columns of E as right sides (Faddeev §21).

use super::section::{Pivot, Section};
use super::{back_sweep, inversion};
use crate::moves::augmented::{Augmented, Control};
use crate::moves::products::determinant;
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
    let table = rows.scheme(phrase!("inverse-gauss.table"), "e");
    let mut section = Section::open(sheet, rows, table, false, 0);
    let sweep = section.sweep(sheet, given.choice())?;
    let how = phrase!("gauss.det", scheme = "single-division", odd = sweep.exchanges % 2 == 1);
    determinant(sheet, how, sweep.det())?;
    sheet.detail("pivots", sweep.pivots);
    let inverse = back_sweep::substitute_in(sheet, section.table, &sweep.triangle, &sweep.order)?;
    inversion::conclude(sheet, a, &inverse)
}
