//! The iteration that is best on average, by Jacobi's polynomials (Faddeev §93).

use super::run::{CYCLE, Plan, Run};
use super::system::{OMEGA, System, solver_parameters};
use crate::moves::properties::is_above_zero;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["hypergeometric-relaxation", "jacobi-polynomial-iteration"],
    parameters: solver_parameters![
        OMEGA,
        Parameter::scalar("alpha", "alpha").optional(),
        Parameter::scalar("beta", "beta").optional(),
        CYCLE,
    ],
    identities: &["A x ≈ b"],
    recipe: crate::relaxation::preparation::CONTRACTION,
    goals: Goal::solution,
    ..Method::new("best-on-average", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let exponents = ["alpha", "beta"].map(|key| given.scalar(key).unwrap_or(Cell::ZERO));
    if let Some(&exponent) = exponents.iter().find(|&&exponent| !is_above_zero(sheet, exponent + 1))
    {
        return Err(NotApplicable.because(phrase!("best-on-average.exponent", exponent)));
    }
    let system = System::prepared(sheet, given)?;
    let mut known: Vec<[Cell; 3]> = Vec::new();
    let plan = Plan::new([name!(u), name!(v), name!(w)]);
    Run::solve(sheet, given, system, plan, |sheet, run| {
        if run.place > known.len() {
            known.push(coefficients(sheet, run.place, exponents)?);
        }
        let [u, v, w] = known[run.place - 1];
        let Run { system, x, before, .. } = run;
        let new =
            run.next(sheet, &[u, v, w], |i| u * system.step(x, i) + v * x[i] - w * before[i])?;
        if run.place > 1 && given.count("cycle") == Some(run.place) {
            let size = |x: &Vector| max((0..x.rows()).map(|i| system.residual(x, i).abs()));
            if is_above_zero(sheet, size(&new) - size(x)) {
                sheet.note(phrase!("best-on-average.better-inside", x = x.symbol()));
            }
        }
        Ok(new)
    })
}

/// The three coefficients of step `k` of a cycle.
fn coefficients(sheet: &mut Sheet, k: usize, [alpha, beta]: [Cell; 2]) -> Outcome<[Cell; 3]> {
    let j = k as i64;
    // The polynomial's parameters are α + 1 and β; the whole numbers are added up beforehand.
    let both = |whole: i64| whole + alpha + beta;
    let divisor = both(j + 1) * (j + 1 + alpha);
    let u = sheet.write(name!(u[k - 1]), both(2 * j + 1) * both(2 * j) / (2 * divisor.clone()))?;
    let w = match k {
        1 => Cell::ZERO,
        _ => {
            let dividend = (j - 1) * (j - 1 + beta) * both(2 * j + 1);
            sheet.write(name!(w[k - 1]), dividend / (divisor * both(2 * j - 1)))?
        }
    };
    Ok([u, sheet.write(name!(v[k - 1]), 1 - u + w)?, w])
}
