//! Jacobi's method, which Faddeev calls simple iteration (§31).

use super::Form;
use super::iterates::{Iterates, SIDE, START, Values};
use super::preparation::{Prepare, Prepared};
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::moves::properties::is_dominant;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["simple-iteration", "simultaneous-displacements"],
    parameters: &[
        Parameter::square(Class::Dominant),
        SIDE,
        START,
        Form::OPTION,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A x ≈ b"],
    confused_with: &["gauss-seidel"],
    goals: Goal::solution,
    ..Method::new("jacobi", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    sheet.note(phrase!(
        "jacobi.dominance",
        rows = is_dominant(sheet, a),
        columns = is_dominant(sheet, &a.transposed())
    ));
    let failure = phrase!("jacobi.failure");
    match given.choice() {
        Form::Direct => {
            Iterates::of_given(sheet, given)?.run_direct(sheet, given, Values::Old, failure)
        }
        Form::Prepared => {
            let system = Prepared::read(sheet, given, Prepare::Diagonal)?;
            let zero = Matrix::zero_vector("x", a.rows());
            Iterates::of_prepared(sheet, given, &system, &zero, true)?.run_prepared(
                sheet,
                given,
                &system,
                Values::Old,
                failure,
            )
        }
    }
}
