//! The Gauss–Seidel method: each new component is used at once (Faddeev §32, §33).

use super::Form;
use super::iterates::{Iterates, START, Values};
use super::preparation::{self, Prepare, Prepared};
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::moves::properties::{is_dominant, is_positive_definite};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["seidel", "nekrasov", "successive-displacements"],
    parameters: &[
        preparation::A,
        preparation::SIDE,
        preparation::B,
        preparation::G,
        preparation::PREPARE,
        preparation::UPPER,
        preparation::BLOCKS,
        preparation::H,
        preparation::R,
        START,
        Form::OPTION,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A x ≈ b"],
    confused_with: &["jacobi"],
    goals: Goal::solution,
    ..Method::new("gauss-seidel", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let prepare: Prepare = given.choice();
    let by_diagonal = given.optional("A").filter(|_| prepare == Prepare::Diagonal);
    if let Some(a) = by_diagonal {
        let dominant = is_dominant(sheet, a);
        sheet.note(phrase!(
            "gauss-seidel.test",
            dominant,
            definite = !dominant && is_positive_definite(sheet, a)
        ));
    }
    let failure = phrase!("gauss-seidel.failure");
    if given.choice::<Form>() == Form::Direct {
        by_diagonal.ok_or_else(|| Halt::Refusal(phrase!("gauss-seidel.direct-needs-diagonal")))?;
        return Iterates::of_given(sheet, given)?.run_direct(sheet, given, Values::Newest, failure);
    }
    let system = Prepared::read(sheet, given, prepare)?;
    let start = match by_diagonal {
        Some(a) => Matrix::zero_vector("x", a.rows()),
        None => {
            system.test_norm(sheet)?;
            system.g.clone()
        }
    };
    Iterates::of_prepared(sheet, given, &system, &start, false)?.run_prepared(
        sheet,
        given,
        &system,
        Values::Newest,
        failure,
    )
}
