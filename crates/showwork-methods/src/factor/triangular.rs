//! A triangular system, and the two of them that end a factorisation (Adamov §1.1).

use crate::moves::properties::require_shape;
use crate::moves::substitution::Triangle;
use crate::moves::verification;
use crate::prelude::*;

pub const FORWARD: Method = Method {
    aliases: &["lmdl"],
    parameters: &[Parameter::square(Class::Lower), Parameter::sides("b", N)],
    identities: &["A x = b"],
    index_base: 0,
    complex: true,
    ..Method::new("forward-substitution", |sheet, given| run(sheet, given, Triangle::Lower))
};

pub const BACK: Method = Method {
    id: "back-substitution",
    aliases: &["lmdu"],
    parameters: &[Parameter::square(Class::Upper), Parameter::sides("b", N)],
    run: |sheet, given| run(sheet, given, Triangle::Upper),
    ..FORWARD
};

fn run(sheet: &mut Sheet, given: &Given, triangle: Triangle) -> Outcome {
    let (a, b) = (given.array("A"), given.array("b"));
    let fault = phrase!("shape.not-triangular", lower = triangle == Triangle::Lower);
    require_shape(sheet, a, |i, j| triangle.holds(i, j), fault)?;
    let x = triangle.solve(sheet, a, b, "x")?;
    sheet.answer("x", &x);
    verification::residual(sheet, a, &x, b)
}

/// Gives the factors: the answer if there is no system to solve, else findings beside it.
pub fn give_factors(sheet: &mut Sheet, given: &Given, factors: &[(&str, &Matrix)]) {
    sheet.step(phrase!("factors.found"));
    for (name, factor) in factors {
        sheet.show(*factor);
        sheet.result(result_role(given), name, *factor);
    }
}

pub fn result_role(given: &Given) -> ResultRole {
    if given.optional("b").is_some() { ResultRole::Finding } else { ResultRole::Answer }
}

/// With `b`, solves Ly = b and then Ux = y.
pub fn solve(sheet: &mut Sheet, given: &Given, l: &Matrix, u: &Matrix) -> Outcome {
    let Some(b) = given.optional("b") else { return Ok(()) };
    let y = Triangle::Lower.solve(sheet, l, b, "y")?;
    finish(sheet, given, u, &y)
}

/// Solves Ux = y from the top rows, and verifies x against the given system.
pub fn finish(sheet: &mut Sheet, given: &Given, u: &Matrix, y: &Matrix) -> Outcome {
    let n = u.columns();
    let x =
        Triangle::Upper.solve(sheet, &u.block(0..n, 0..n), &y.block(0..n, 0..y.columns()), "x")?;
    sheet.detail("y", y);
    sheet.answer("x", &x);
    verification::residual(sheet, given.array("A"), &x, given.array("b"))
}
