//! The reduced row echelon form R = TA.

use crate::moves::reduction::{Pivot, Reduction, Scheme};
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["row-reduction", "rank", "echelon"],
    parameters: &[Parameter::matrix("A", "a", M, N).of(Class::Any), Pivot::OPTION, Scheme::OPTION],
    identities: &["T A = R", "rank = rank(A)"],
    working: Working::RowOperations,
    complex: true,
    recipe: Recipe::of(Build::Echelon(1)).offsets(&[('n', 1)]),
    ..Method::new("rref", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let reduction =
        Reduction::with_sums(sheet, a, a.columns())?.run(sheet, given.choice(), given.choice())?;
    let r = reduction.matrix.named("r");
    sheet.answer("R", &r);
    sheet.finding("rank", Count(reduction.rank()));
    if reduction.rank() > 0 {
        sheet.finding("pivots", Datum::indices(reduction.pivots.clone()));
    }
    sheet.begin_verification();
    let exact = sheet.folded(name!(transformation), phrase!("rref.on-identity"), |sheet| {
        reduction.transformation(sheet)
    })?;
    let t = exact.named("t").fill(sheet, |i, j| exact[(i, j)])?;
    sheet.note(phrase!("rref.transformation"));
    sheet.show(&t);
    sheet.detail("T", &t);
    verification::factors(sheet, &t, a, &r)
}
