//! The extreme eigenvalue of a symmetric matrix, by the gradient of the Rayleigh quotient (Faddeev §74).

use super::ascent::{self, Ascent, GAMMA, Point, SYMMETRIC, Which, too_short};
use super::descent::give_up;
use crate::conjugate::nth;
use crate::moves::eigenvector;
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, Stopping, TOLERANCE};
use crate::moves::properties::is_above_zero;
use crate::moves::scaling::scaled_to_lead;
use crate::prelude::*;
use crate::relaxation::iterates::START;

choice!(Step "step": Optimal "optimal", Constant "constant", Power "power");

const OMEGA: Parameter =
    Parameter::positive("omega", "omega").optional().only(&[When("step", &["optimal"])]);
const SECOND: Parameter = Parameter::flag("second");

pub const METHOD: Method = Method {
    aliases: &["hestenes-karush"],
    parameters: &[
        SYMMETRIC,
        START,
        Which::OPTION,
        Step::OPTION,
        OMEGA,
        GAMMA,
        SECOND,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A eigenvector ≈ eigenvalue eigenvector"],
    recipe: Recipe { settings: &["x0=?", "step=constant", "iterations=2"], ..ascent::RECIPE },
    goals: ascent::goals,
    ..Method::new("rayleigh-gradient", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    ascent::require_symmetry(sheet, given)?;
    let (step, rising) = (given.choice::<Step>(), given.choice::<Which>() == Which::Largest);
    if step == Step::Power && !rising {
        return Err(NotApplicable.because(phrase!("rayleigh-gradient.power-rises")));
    }
    let constant =
        (step == Step::Constant).then(|| ascent::constant_step(sheet, given)).transpose()?;
    let omega = given.scalar("omega").filter(|&omega| !sheet.number(omega).is_one());
    let optimal = usize::from(step == Step::Optimal);
    let coefficients = [
        ("mu", 1),
        ("s", optimal),
        ("tau", optimal),
        ("D", optimal),
        ("alpha", optimal),
        ("gamma", usize::from(step == Step::Power || omega.is_some())),
    ];
    let (ascent, start) = Ascent::open(sheet, given, &[&[("products", 1)], &coefficients])?;
    let mut x = ascent.at(sheet, start, 0)?.ok_or_else(too_short)?;
    let mut has_warned = false;
    let mut has_gradient = true;
    let convergence = Convergence {
        measure: phrase!("gradient.change"),
        failure: phrase!("rayleigh-gradient.failure"),
    };
    let last = Stopping::read(sheet, given)?.run(sheet, convergence, |sheet, k| {
        has_gradient = false;
        let Some((xi, column)) = ascent.gradient(sheet, &x, k - 1)? else {
            return Ok(Progress::Abandoned);
        };
        let write_gamma = |sheet: &mut Sheet, formula: Formula| {
            ascent.wide.write(sheet, "gamma", column, nth("gamma", k - 1), formula)
        };
        let mut gain = None;
        let gamma: Formula = match constant {
            Some(gamma) if rising => gamma.into(),
            Some(gamma) => -gamma,
            None if step == Step::Power && sheet.is_zero(x.mu) => {
                return Err(Degenerate.because(phrase!("rayleigh-gradient.zero-quotient")));
            }
            None if step == Step::Power => write_gamma(sheet, 1 / x.mu)?.into(),
            None => {
                let Some(along) = ascent.along(sheet, (xi.clone(), column), k - 1)? else {
                    return give_up(sheet);
                };
                let [alpha, tau] = best_step(sheet, &ascent, [&x, &along], k - 1, rising)?;
                gain = omega.is_none().then(|| alpha * tau);
                omega.map_or(Ok(alpha), |omega| write_gamma(sheet, omega * alpha))?.into()
            }
        };
        let next = sheet.vector(name!(x(k)), xi.rows(), |i| x.v[i] + gamma.clone() * xi[i])?;
        let next = ascent.at(sheet, next, k)?.ok_or_else(too_short)?;
        let before = std::mem::replace(&mut x, next).mu;
        if let Some(gain) = gain {
            sheet.check(x.mu, before + gain)?;
        } else if !has_warned
            && is_above_zero(sheet, if rising { before - x.mu } else { x.mu - before })
        {
            has_warned = true;
            sheet.warn(phrase!("rayleigh-gradient.wrong-way"));
        }
        has_gradient = true;
        sheet.write(name!(Delta(k)), (x.mu - before).abs()).map(Progress::Measured)
    })?;
    if given.flag("second") && has_gradient {
        second(sheet, &ascent, &x, last)?;
    }
    sheet.step(phrase!("universal.scaling"));
    let (_, unit) = scaled_to_lead(sheet, name!(u), &x.v)?;
    ascent.wide.add_result(sheet, &unit);
    conclude(sheet, given, x.mu, &x.v, &unit)
}

/// The step α to the extreme quotient on the line through x along ξ, and τ = (ξ, ξ)/(x, x).
fn best_step(
    sheet: &mut Sheet,
    ascent: &Ascent,
    [x, xi]: [&Point; 2],
    k: usize,
    rising: bool,
) -> Outcome<[Cell; 2]> {
    let mut write = |symbol: &'static str, formula: Formula| {
        ascent.wide.write(sheet, symbol, xi.column, nth(symbol, k), formula)
    };
    let s = write("s", x.mu - xi.mu)?;
    let tau = write("tau", xi.square / x.square)?;
    let d = write("D", s.squared() + 4 * tau)?;
    let root = |rising: bool| if rising { 2 / (d.sqrt() + s) } else { -(2 / (d.sqrt() - s)) };
    let alpha = write("alpha", root(rising))?;
    sheet.foresee(alpha, phrase!("rayleigh-gradient.slip-root"), || root(!rising));
    Ok([alpha, tau])
}

/// Near the end the gradient points along the next eigenvector.
fn second(sheet: &mut Sheet, ascent: &Ascent, x: &Point, k: usize) -> Outcome {
    sheet.step(phrase!("rayleigh-gradient.second"));
    let Some(gradient) = ascent.gradient(sheet, x, k)? else { return Ok(()) };
    sheet.note(phrase!("rayleigh-gradient.cancellation"));
    let Some(xi) = ascent.along(sheet, gradient, k)? else { return give_up(sheet).map(drop) };
    let (_, unit) = scaled_to_lead(sheet, name!(v), &xi.v)?;
    ascent.wide.add(sheet, &unit);
    sheet.finding("second_eigenvalue", xi.mu);
    sheet.finding("second_eigenvector", &unit).up_to(Equivalence::Scale);
    Ok(())
}

/// Gives the pair with the last iterate `x` as it stands, and verifies it.
pub fn conclude(sheet: &mut Sheet, given: &Given, mu: Cell, x: &Vector, unit: &Vector) -> Outcome {
    sheet.answer("eigenvalue", mu);
    sheet.answer("eigenvector", unit).up_to(Equivalence::Scale);
    sheet.detail("x", x);
    eigenvector::verify(sheet, given.array("A"), &[mu], unit)
}
