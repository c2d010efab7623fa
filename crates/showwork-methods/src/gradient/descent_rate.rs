//! How fast the descents are sure to converge, from bounds on the spectrum (Faddeev §70–§76).

use showwork_number::{Function, Number};

use super::s_step::S;
use crate::moves::properties::{is_above_zero, is_positive};
use crate::prelude::*;
use crate::universal::interval::{self, Chebyshev, LOWER, UPPER};

choice!(Target "target": System "system", Eigenvalue "eigenvalue");

const SYSTEM: crate::Condition = When("target", &["system"]);

pub const METHOD: Method = Method {
    aliases: &["kantorovich-rate"],
    parameters: &[
        LOWER,
        UPPER,
        S,
        Target::OPTION,
        Parameter::scalar("outlier", "lambda").optional(),
        Parameter::positive("omega", "omega").optional().only(&[SYSTEM]),
        Parameter::count(Trace::ITERATIONS, 0).optional().only(&[SYSTEM]),
        Parameter::positive("f0", "f_0").only(&[With(Trace::ITERATIONS)]),
    ],
    recipe: Recipe::USUAL.with(&[
        "lower=?1|2|3|4|5",
        "upper=?9|10|12|15|16|20|25",
        "s=?2|3",
        "iterations=?2|3",
        "digits=4",
    ]),
    ..Method::new("descent-rate", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (s, outlier) = (given.count("s").unwrap_or(1), given.scalar("outlier"));
    let for_system = given.choice::<Target>() == Target::System;
    if !for_system && outlier.is_none() {
        return Err(Halt::Refusal(phrase!("descent-rate.needs-outlier")));
    }
    if s > 1 && given.scalar("omega").is_some() {
        return Err(Halt::Refusal(phrase!("descent-rate.single-steps-only")));
    }
    let [m, big] = interval::bounds(sheet, given, false)?;
    if let Some(lambda) = outlier.filter(|&lambda| !is_above_zero(sheet, lambda - big)) {
        return Err(NotApplicable.because(phrase!("descent-rate.no-outlier", lambda, big)));
    }
    if for_system && !is_positive(sheet, m) {
        return Err(NotPositiveDefinite.because(phrase!("descent-rate.not-positive", m)));
    }
    sheet.step(phrase!("descent-rate.point"));
    let distance = |lambda: Cell| (2 * lambda - big - m) / (big - m);
    let tau = match outlier {
        Some(lambda) if !for_system => sheet.write("tau", distance(lambda))?,
        _ => {
            let top = outlier.unwrap_or(big);
            let kappa = sheet.write("kappa", top / m)?;
            sheet.note(phrase!("descent-rate.condition", kappa));
            sheet.write("tau", (top + m) / (top - m))?
        }
    };
    let mut summary = Table::scheme(phrase!("descent-rate.summary"));
    summary.add_column(name!(tau), &[tau]);
    let factors = factors(sheet, tau, s)?;
    let mut factor = factors[s - 1];
    if let Some(omega) = given.scalar("omega") {
        sheet.step(phrase!("descent-rate.relaxed"));
        if !is_above_zero(sheet, 2 - omega) {
            return Err(NoConvergence.because(phrase!("descent-rate.large-factor", omega)));
        }
        factor = sheet.write("q", (1 - omega * (2 - omega) * (1 - factor.squared())).sqrt())?;
    }
    if let Some(lambda) = outlier.filter(|_| for_system && s > 1) {
        sheet.step(phrase!("descent-rate.outlier"));
        let a = sheet.write("a", distance(lambda))?;
        summary.add_column(name!(a), &[a]);
        factor = samokish(sheet, [m, big, lambda], a, s)?.unwrap_or(factor);
    }
    summary.add_column(name!(q), &[factor]);
    sheet.finding("factors", factors);
    sheet.answer("factor", factor);
    if let (Some(k), Some(f)) = (given.count(Trace::ITERATIONS), given.scalar("f0")) {
        sheet.step(phrase!("descent-rate.bound"));
        sheet.begin_iterating();
        let k = i64::try_from(k).unwrap_or(i64::MAX);
        let bound = sheet.write("E", (f / m).sqrt() * factor.pow(k))?;
        sheet.foresee(bound, phrase!("descent-rate.slip-square"), || {
            (f / m).sqrt() * factor.pow(k).squared()
        });
        summary.add_column(name!(E), &[bound]);
        sheet.answer("error_bound", bound);
    }
    sheet.show(summary);
    Ok(())
}

/// 1/T_j(τ) for j = 1 … s.
fn factors(sheet: &mut Sheet, tau: Cell, s: usize) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("descent-rate.values"));
    let table = Table::scheme(phrase!("descent-rate.values")).headed([name!(T), name!(L)]);
    let (table, mut t, mut factors) = (sheet.show(table), Chebyshev::at(tau), Vec::new());
    for j in 1..=s {
        let value = t.value(sheet, j)?;
        factors.push(sheet.write(name!(L[j - 1]), 1 / value)?);
        sheet.foresee(factors[j - 1], phrase!("descent-rate.slip-square"), || 1 / value.squared());
        sheet[table].add_headed_row(Count(j), &[value, factors[j - 1]]);
    }
    if s > 1 {
        let singly = sheet.write(name!(L_tilde), factors[0].pow(s as i64))?;
        sheet.note(phrase!("descent-rate.gain", s = Count(s), factor = factors[s - 1], singly));
    }
    Ok(factors)
}

/// The sharper factor that holds if the largest eigenvalue is far enough from the rest.
fn samokish(
    sheet: &mut Sheet,
    [m, big, lambda]: [Cell; 3],
    a: Cell,
    s: usize,
) -> Outcome<Option<Cell>> {
    let cosine = (Formula::constant(Number::pi()) / s as i64).call(Function::Cos);
    let least = sheet.peek((3 - cosine.clone()) / (1 + cosine))?;
    let helps = sheet.branch(name!(far), sheet.number(a).compare(&least.number).is_gt());
    sheet.note(phrase!(
        "descent-rate.far",
        helps,
        least = showwork_number::Rounding::Digits(4).round(&least)
    ));
    if !helps {
        return Ok(None);
    }
    if s == 2 {
        return sheet.write("q", (big - m) / (big + m + 2 * m * big / (lambda - big))).map(Some);
    }
    let inner = sheet.write(name!(tau_prime), (big + m) / (big - m))?;
    let v = sheet.write("v", inner + (inner.squared() - 1).sqrt())?;
    let alpha = sheet.write("alpha", a + (a.squared() - 1).sqrt())?;
    let z = sheet.write("z", v.pow(s as i64) * (v + alpha) / (1 + alpha * v))?;
    sheet.write("q", 2 / (z + 1 / z)).map(Some)
}
