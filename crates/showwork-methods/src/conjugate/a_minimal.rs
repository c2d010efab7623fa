//! Bases that are orthogonal, or biorthogonal, under the matrix itself, so that a system falls
//! apart into divisions (Faddeev §65, §66).

use super::expansion::Spectrum;
use super::lanczos::RESTART;
use super::process::{LEFT, Metric, Process, RIGHT, Setup};
use super::{combination, first_residual, nth};
use crate::moves::products::{dot, multiply};
use crate::moves::properties::require_symmetric;
use crate::moves::verification;
use crate::prelude::*;

choice!(Task "task": Solve "solve", Inverse "inverse", Eigen "eigen");
choice!(Form "form": Plain "plain", Ata "ata", Aat "aat");

const SOLVING: &[crate::Condition] = &[When("task", &["solve"])];
const RIGHT_SIDE: Parameter = Parameter::vector("b", "b", N).only(SOLVING);
const APPROXIMATION: Parameter =
    Parameter::vector("x0", "x(0)", N).of(Class::Any).optional().only(SOLVING);
const START: Parameter = Parameter::vector("q0", "q(0)", N).of(Class::Any).optional();
const IDENTITIES: &[&str] = &["A x = b", "A inverse = I", "charpoly = charpoly(A)"];

pub const SYMMETRIC: Method = Method {
    aliases: &["orthodir"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite),
        Task::OPTION,
        Form::OPTION,
        RIGHT_SIDE,
        APPROXIMATION,
        START,
        RESTART,
    ],
    identities: IDENTITIES,
    recipe: Recipe::of(Build::Entries).with(&["q0=?first-axis"]),
    ..Method::new("a-minimal-iterations", symmetric)
};

pub const TWO_SIDED: Method = Method {
    aliases: &["biodir", "biconjugate-directions"],
    parameters: &[
        Parameter::square(Class::Regular),
        Task::OPTION,
        RIGHT_SIDE,
        APPROXIMATION,
        START,
        Parameter::vector("y0", "q_tilde(0)", N).of(Class::Any).optional(),
        RESTART,
    ],
    identities: IDENTITIES,
    recipe: Recipe::of(Build::Unimodular).with(&["q0=?first-axis"]),
    ..Method::new("a-biorthogonal", |sheet, given| run(sheet, given, Metric::A, true))
};

fn symmetric(sheet: &mut Sheet, given: &Given) -> Outcome {
    let metric = match given.choice() {
        Form::Plain => Metric::A,
        Form::Ata => Metric::AtA,
        Form::Aat => Metric::AAt,
    };
    if metric == Metric::A {
        require_symmetric(sheet, given.array("A"), phrase!("a-minimal-iterations.other-forms"))?;
    } else if given.choice::<Task>() == Task::Eigen {
        return Err(NotApplicable.because(phrase!("wide.eigen-needs-plain")));
    }
    run(sheet, given, metric, false)
}

fn run(sheet: &mut Sheet, given: &Given, metric: Metric, two_sided: bool) -> Outcome {
    let (a, task, x0) = (given.array("A"), given.choice::<Task>(), given.optional("x0"));
    sheet.part(phrase!("process.part"));
    let residual = given.optional("b").map(|b| first_residual(sheet, a, b, x0)).transpose()?;
    let start = match (given.optional("q0"), &residual) {
        (Some(start), _) => start.clone(),
        (None, Some(residual)) if metric == Metric::AtA => {
            sheet.step(phrase!("a-minimal-iterations.start"));
            multiply(sheet, name!(q(0)), &a.transposed(), residual)?
        }
        (None, Some(residual)) => residual.clone(),
        (None, None) => Matrix::vector("q", vec![Cell::ONE; a.rows()]),
    };
    let setup = Setup {
        a,
        metric,
        left_start: two_sided.then(|| given.optional("y0").unwrap_or(&start).clone()),
        start,
        restart: given.optional("restart"),
        length: a.rows(),
        ends_at_zero: residual.is_some() && given.optional("q0").is_none(),
        polynomials: task == Task::Eigen,
        extra_rows: if residual.is_some() { &[("f", 1), ("a", 1)] } else { &[] },
    };
    let process = Process::three_term(sheet, setup)?;
    sheet.detail("gamma", process.alpha.clone());
    sheet.detail("delta", process.beta.iter().skip(1).copied().collect::<Vec<Cell>>());
    sheet.detail("Q", &Matrix::from_columns("q", &process.vectors(RIGHT)));
    if task == Task::Eigen {
        return Spectrum::of(sheet, &process)?.verify(sheet, a);
    }

    // x is a sum of the directions, and the tests measure the residual.
    let halves = || process.basis.iter().filter_map(|member| member.half.clone()).collect();
    let directions: Vec<Vector> =
        if metric == Metric::AAt { halves() } else { process.vectors(RIGHT) };
    let tests: Vec<Vector> = if metric == Metric::AtA { halves() } else { process.vectors(LEFT) };
    let Some(residual) = residual else {
        sheet.part(phrase!("inversion.found"));
        return super::inverse(sheet, a, &directions, &process.divisors(), &tests);
    };
    sheet.part(phrase!("lanczos.system"));
    sheet.step(phrase!("wide.coefficients"));
    let mut coefficients = Vec::new();
    for (i, member) in process.basis.iter().enumerate() {
        let column = member.pair.columns[0];
        let f = process.wide.write(
            sheet,
            "f",
            column,
            nth("f", i),
            dot(residual.cells(), tests[i].cells()),
        )?;
        if two_sided {
            sheet.foresee(f, phrase!("process.slip-same-side"), || {
                dot(residual.cells(), directions[i].cells())
            });
        }
        coefficients.push(process.wide.write(sheet, "a", column, nth("a", i), f / member.d)?);
    }
    sheet.step(phrase!("wide.solution"));
    let x = combination(sheet, x0, a.rows(), &coefficients, &directions)?;
    process.wide.add_result(sheet, &x);
    sheet.detail("coefficients", coefficients);
    sheet.answer("x", &x);
    verification::residual(sheet, a, &x, given.array("b"))
}
