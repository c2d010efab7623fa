//! Several leading eigenpairs, from the Lanczos vectors of a late iterate (Faddeev §75).

use super::ascent::{self, Ascent, GAMMA, SYMMETRIC, too_short};
use crate::conjugate::process::{Process, RIGHT, Setup};
use crate::conjugate::wide::Multiplier;
use crate::moves::eigenvector;
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, Stopping};
use crate::moves::properties::all_zero;
use crate::moves::scaling::scaled_to_lead;
use crate::prelude::*;
use crate::relaxation::iterates::START;

choice!(Step "step": Constant "constant", Power "power");

const COUNT: Parameter = Parameter::count("count", 1).optional();
const USUAL_STEPS: usize = 10;

pub const METHOD: Method = Method {
    parameters: &[SYMMETRIC, START, COUNT, Step::OPTION, GAMMA, ITERATIONS],
    recipe: Recipe { settings: &["x0=?", "step=power", "iterations=2"], ..ascent::RECIPE },
    goals: |problem| match problem.word("step") {
        Some("power") => Wanted::Dominant.alone(),
        _ => Wanted::Greatest.alone(),
    },
    ..Method::new("lanczos-leading", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    ascent::require_symmetry(sheet, given)?;
    let (start, by) = late_iterate(sheet, given)?;
    if all_zero(sheet, start.cells()) {
        return Err(Degenerate.because(phrase!("eigenvector.zero", vector = start.symbol())));
    }
    sheet.part(phrase!("lanczos-leading.second-stage"));
    if sheet.is_fixed_precision() {
        sheet.warn(phrase!("lanczos-leading.cancellation"));
    }
    let length = given.count("count").unwrap_or(2).min(start.rows());
    let setup = Setup {
        length,
        start,
        ends_at_zero: true,
        polynomials: false,
        ..Setup::lanczos(given, false)
    };
    sheet.step(phrase!("process.part"));
    let process = sheet.scoped(name!(lanczos), |sheet| Process::basis_only(sheet, setup, &by))?;
    sheet.step(phrase!("lanczos-leading.reading"));
    if process.basis.len() > 1 {
        sheet.note(phrase!("lanczos-leading.couplings", betas = process.beta[1..].to_vec()));
    }
    if process.alpha.len() < length {
        let found = Count(process.alpha.len());
        sheet.caution(phrase!("caution.some-eigenvalues", found, n = Count(length)));
    }
    let mut units = Vec::new();
    for (i, p) in process.vectors(RIGHT).iter().enumerate() {
        units.push(scaled_to_lead(sheet, name!(u(i)), p)?.1);
    }
    let vectors = Matrix::from_columns("u", &units);
    sheet.show(&vectors);
    sheet.answer("eigenvalues", process.alpha.clone()).up_to(Equivalence::Order);
    sheet.answer("eigenvectors", &vectors).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, given.array("A"), &process.alpha, &vectors)
}

fn late_iterate(sheet: &mut Sheet, given: &Given) -> Outcome<(Vector, Multiplier)> {
    let is_constant = given.choice::<Step>() == Step::Constant;
    let gamma = is_constant.then(|| ascent::constant_step(sheet, given)).transpose()?;
    let height = usize::from(is_constant);
    let (ascent, mut x) =
        Ascent::open(sheet, given, &[&[("products", height)], &[("mu", height)]])?;
    let mut is_listed = false;
    let convergence = Convergence {
        measure: phrase!("gradient.change"),
        failure: phrase!("rayleigh-gradient.failure"),
    };
    Stopping::read_or_count(sheet, given, Some(USUAL_STEPS))?.run(
        sheet,
        convergence,
        |sheet, k| {
            let Some(gamma) = gamma else {
                if !std::mem::replace(&mut is_listed, true) {
                    ascent.wide.add(sheet, &x);
                }
                x = ascent.wide.multiply(sheet, name!(x(k)), &ascent.by, &x)?.0;
                return Ok(Progress::Unmeasured);
            };
            let point = ascent.at(sheet, x.clone(), k - 1)?.ok_or_else(too_short)?;
            let Some((xi, _)) = ascent.gradient(sheet, &point, k - 1)? else {
                is_listed = true;
                return Ok(Progress::Abandoned);
            };
            x = sheet.vector(name!(x(k)), xi.rows(), |i| x[i] + gamma * xi[i])?;
            Ok(Progress::Unmeasured)
        },
    )?;
    if !is_listed {
        ascent.wide.add(sheet, &x);
    }
    Ok((x, ascent.by))
}
