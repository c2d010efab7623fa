//! The "flat iron": each root is removed by a polynomial that enlarges no component (Faddeev §85).

use super::polynomials::plot_damping;
use super::run::{Plan, Run};
use super::schemes::krylov;
use super::system::System;
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::moves::properties::is_above_zero;
use crate::prelude::*;
use crate::relaxation::iterates::{DEFINITE, SIDE, START};

const ROOTS: Size = Size::Letter('p', 0);

pub const METHOD: Method = Method {
    aliases: &["smoothing-by-zones"],
    parameters: &[
        DEFINITE,
        SIDE,
        START,
        Parameter::positive("upper", "M"),
        Parameter::vector("roots", "c", ROOTS).of(Class::Positive),
        Parameter::numbers("degrees", ROOTS).optional(),
        ITERATIONS,
        TOLERANCE,
    ],
    recipe: Recipe::of(Build::Between(1, 9)).with(&["upper=10", "roots=8 5 2"]),
    goals: Goal::solution,
    ..Method::new("flat-iron", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (top, roots) = (given.scalar("upper").unwrap_or(Cell::ONE), given.array("roots").cells());
    let degrees = match given.optional("degrees") {
        Some(degrees) => super::whole(sheet, degrees, |degree| (1..=3).contains(&degree))
            .map_err(|_| Halt::Refusal(phrase!("flat-iron.bad-degree")))?,
        None => {
            let lowest = |&c: &Cell| (1..3).find(|&degree| is_safe(sheet, top, c, degree));
            roots.iter().map(|c| lowest(c).unwrap_or(3)).collect()
        }
    };
    let plan = Plan {
        iterations: Some(roots.len()),
        failure: phrase!("flat-iron.failure"),
        ..Plan::by_residual([name!(c)])
    };
    let (x, _) = Run::iterate(sheet, given, System::as_given(given), plan, |sheet, run| {
        let turn = (run.k - 1) % roots.len();
        let (c, degree) = (roots[turn], degrees[turn]);
        sheet.note(phrase!("flat-iron.zone", c, degree = Count(degree)));
        if sheet.peek(divisor(top, c, degree))?.number.is_zero() {
            return Err(Degenerate.because(phrase!("flat-iron.zero-divisor", c)));
        }
        if run.k <= roots.len() && !is_safe(sheet, top, c, degree) {
            sheet.warn(phrase!("flat-iron.unsafe", c, degree = Count(degree)));
        }
        let powers = krylov(sheet, run, degree)?;
        let x = run.next(sheet, &[c], |i| {
            run.x[i] + dividend(top, degree, |j| powers[j][i].into()) / divisor(top, c, degree)
        })?;
        run.tag(sheet, &x, phrase!("flat-iron.degree", degree = Count(degree)));
        Ok(x)
    })?;
    plot_damping(sheet, [0.into(), top.into()], |t| {
        product(roots.iter().zip(&degrees).map(|(&c, &degree)| {
            1 - dividend(top, degree, |j| t.clone().pow(j as i64 + 1)) / divisor(top, c, degree)
        }))
    });
    crate::relaxation::iterates::conclude(sheet, given, &x)
}

/// Whether the polynomial of this degree with the root `c` stays within ±1 on [0, `top`].
fn is_safe(sheet: &Sheet, top: Cell, c: Cell, degree: usize) -> bool {
    let edge = (2 - Formula::from([0, 2, 3][degree - 1]).sqrt()) * top / 4;
    !is_above_zero(sheet, edge - c)
}

/// `power(j)` is a component of Aʲr.
fn dividend(top: Cell, degree: usize, power: impl Fn(usize) -> Formula) -> Formula {
    match degree {
        1 => power(0),
        2 => top * power(0) - power(1),
        _ => 9 * top.squared() * power(0) - 24 * top * power(1) + 16 * power(2),
    }
}

fn divisor(top: Cell, c: Cell, degree: usize) -> Formula {
    match degree {
        1 => c.into(),
        2 => c * (top - c),
        _ => c * (3 * top - 4 * c).squared(),
    }
}
