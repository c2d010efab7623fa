//! Refining a symmetric eigenpair by perturbation, with Gavurin's false one (Faddeev §62).

use super::sequence::columns;
use super::watch::{Watch, rayleigh, refining};
use crate::moves::eigenvector::{self, lead};
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::moves::products::{dot, entry, multiply, shifted, sum_of_squares};
use crate::moves::properties::{all_zero, require_symmetric};
use crate::moves::single_division;
use crate::prelude::*;

choice!(Form "form": Full "full", Short "short");

pub const METHOD: Method = Method {
    aliases: &["false-perturbation"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::vector("x0", "y", N).of(Class::NonZero),
        Parameter::matrix("A0", "a_bar", N, N).optional(),
        ITERATIONS.only(&[Without("A0")]),
        TOLERANCE.only(&[Without("A0")]),
        Form::OPTION,
    ],
    recipe: Recipe::of(Build::SymmetricSpectrum).with(&[
        "x0=?near-eigenvector",
        "iterations=2",
        "places=6",
    ]),
    goals: |_| Wanted::OfStart.alone(),
    ..Method::new("eigenpair-perturbation", run)
};

/// The operator R of an exact eigenpair (λ₀, X) of A₀.
struct Reduced {
    /// A₀ − λ₀E.
    matrix: Matrix,
    x: Vector,
    /// This equation makes way for (z, X) = 0, and serves as a control.
    dropped: usize,
}

impl Reduced {
    fn new(sheet: &mut Sheet, a0: &Matrix, lambda: Cell, x: &Vector) -> Outcome<Self> {
        Ok(Self {
            matrix: shifted(sheet, "m", a0, lambda)?,
            x: x.clone(),
            dropped: lead(sheet, name!(lead), x),
        })
    }

    /// The z with (A₀ − λ₀E)z = y − (y, X)X and (z, X) = 0.
    fn apply(&self, sheet: &mut Sheet, name: &'static str, y: &Vector) -> Outcome<Vector> {
        let (Self { matrix, x, dropped }, n) = (self, y.rows());
        sheet.scoped(Name::new(name), |sheet| {
            let along = sheet.write("gamma", dot(y.cells(), x.cells()))?;
            let side = sheet
                .vector("f", n, |i| if i == *dropped { 0.into() } else { y[i] - along * x[i] })?;
            let system =
                Matrix::from_fn(
                    "m",
                    n,
                    n,
                    |i, j| if i == *dropped { x[j] } else { matrix[(i, j)] },
                );
            let title = phrase!(
                "eigenpair-perturbation.table",
                result = Name::new(name),
                of = y.symbol(),
                dropped = *dropped
            );
            let z = single_division::solve(sheet, title, &system, &side, Name::new(name))?
                .unique_or(phrase!("eigenpair-perturbation.multiple"))?;
            let control = sheet.control("e", entry(matrix, &z, *dropped, 0))?;
            sheet.check(control, y[*dropped] - along * x[*dropped])?;
            Ok(z)
        })
    }
}

/// λ₀, its correction μ, and the columns of the table, of which the last is X*.
type Refined = (Cell, Cell, Vec<Vector>);

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, start, full) =
        (given.array("A"), given.array("x0"), given.choice::<Form>() == Form::Full);
    [a].into_iter().chain(given.optional("A0")).try_for_each(|matrix| {
        require_symmetric(sheet, matrix, phrase!("eigenpair-perturbation.use-newton"))
    })?;
    if all_zero(sheet, start.cells()) {
        return Err(Degenerate.because(phrase!("spectrum.zero-start")));
    }
    sheet.step(phrase!("eigenpair-perturbation.unit"));
    let (mut x, mut watch, mut found) = (unit(sheet, 0, start)?, Watch::default(), [Cell::ZERO; 3]);
    refining(given).run(
        sheet,
        Watch::convergence(phrase!("newton-eigenpair.failure")),
        |sheet, k| {
            let (lambda, mu, mut vectors) =
                sheet.scoped(name!(step(k)), |sheet| match given.optional("A0") {
                    Some(a0) => from_given(sheet, a, a0, (start, &x), full),
                    None => from_false(sheet, a, &x, full),
                })?;
            x = unit(sheet, k, &vectors[vectors.len() - 1])?;
            vectors.push(x.clone());
            sheet.show(columns(
                phrase!("inverse-iteration.vectors", k = Count(k)),
                &vectors.iter().collect::<Vec<_>>(),
            ));
            found = [lambda, mu, sheet.write(name!(lambda(k)), lambda + mu)?];
            watch.change(sheet, k, found[2])
        },
    )?;
    sheet.step(phrase!("eigenpair-perturbation.better"));
    let quotient = rayleigh(sheet, name!(rho), a, &x)?;
    sheet.answer("eigenvalue", found[2]);
    sheet.answer("eigenvector", &x).up_to(Equivalence::Scale);
    sheet.finding("rayleigh", quotient);
    sheet.detail("lambda0", found[0]);
    sheet.detail("correction", found[1]);
    eigenvector::verify(sheet, a, &[quotient], &x)
}

fn unit(sheet: &mut Sheet, k: usize, v: &Vector) -> Outcome<Vector> {
    let length = sheet.write(name!(l(k)), sum_of_squares(v.cells()).sqrt())?;
    sheet.vector(name!(x(k)), v.rows(), |i| v[i] / length)
}

/// A is taken as a perturbation of the matrix of which X is an exact eigenvector.
fn from_false(sheet: &mut Sheet, a: &Matrix, x: &Vector, full: bool) -> Outcome<Refined> {
    let (n, image) = (a.rows(), multiply(sheet, "F", a, x)?);
    let lambda = sheet.write("lambda_bar", dot(image.cells(), x.cells()))?;
    let r = sheet.vector("r", n, |i| image[i] - lambda * x[i])?;
    let product = sheet.control("e", dot(r.cells(), x.cells()))?;
    sheet.note(phrase!("eigenpair-perturbation.orthogonal", product));
    let a0 = sheet.matrix("a_bar", (n, n), |i, j| a[(i, j)] - x[i] * r[j] - r[i] * x[j])?;
    sheet.show(&a0);
    let reduced = Reduced::new(sheet, &a0, lambda, x)?;
    let z = reduced.apply(sheet, "z", &r)?;
    let mu = sheet.write("mu", -(dot(z.cells(), r.cells()) / (1 + sum_of_squares(z.cells()))))?;
    let w = full.then(|| reduced.apply(sheet, "w", &z)).transpose()?;
    let refined = sheet
        .vector("x_star", n, |i| x[i] - z[i] - mu * w.as_ref().map_or(Cell::ZERO, |w| w[i]))?;
    Ok((lambda, mu, [x.clone(), r, z].into_iter().chain(w).chain([refined]).collect()))
}

fn from_given(
    sheet: &mut Sheet,
    a: &Matrix,
    a0: &Matrix,
    (start, x): (&Vector, &Vector),
    full: bool,
) -> Outcome<Refined> {
    let n = a.rows();
    let is_parallel = |(i, j): (usize, usize)| {
        sheet
            .peek(entry(a0, start, i, 0) * start[j] - entry(a0, start, j, 0) * start[i])
            .is_ok_and(|minor| minor.number.is_zero())
    };
    if !a0.places().all(is_parallel) {
        return Err(NotApplicable.because(phrase!("eigenpair-perturbation.not-exact")));
    }
    let lambda = rayleigh(sheet, name!(lambda_bar), a0, x)?;
    let b = sheet.matrix("b", (n, n), |i, j| a[(i, j)] - a0[(i, j)])?;
    sheet.show(&b);
    let (g, reduced) = (multiply(sheet, "g", &b, x)?, Reduced::new(sheet, a0, lambda, x)?);
    let z = reduced.apply(sheet, "z", &g)?;
    let h = multiply(sheet, "h", &b, &z)?;
    let above = dot(g.cells(), x.cells()) - dot(z.cells(), g.cells()) + dot(h.cells(), z.cells());
    let mu = sheet.write("mu", above / (1 + sum_of_squares(z.cells())))?;
    let more = if full {
        vec![reduced.apply(sheet, "v", &h)?, reduced.apply(sheet, "w", &z)?]
    } else {
        Vec::new()
    };
    let term = |at: usize, i: usize| more.get(at).map_or(Cell::ZERO, |vector| vector[i]);
    let refined = sheet.vector("x_star", n, |i| x[i] - z[i] + term(0, i) - mu * term(1, i))?;
    Ok((lambda, mu, [vec![x.clone(), g, z], more, vec![refined]].concat()))
}
