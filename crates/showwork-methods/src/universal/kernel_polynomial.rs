//! The polynomial that is least on average over points of the complex plane (Faddeev §94).

use super::polynomials::{self, Term, combine};
use super::run::{Plan, Run};
use super::schemes;
use super::system::System;
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::moves::properties::is_positive;
use crate::moves::self_adjoint::conjugate;
use crate::prelude::*;
use crate::relaxation::iterates::{DEFINITE, SIDE, START};

pub const METHOD: Method = Method {
    aliases: &["kernel-polynomial-iteration"],
    complex: true,
    parameters: &[
        DEFINITE,
        SIDE,
        START,
        Parameter::vector("nodes", "zeta", M).of(Class::Positive),
        Parameter::vector("weights", "w", M).of(Class::Positive).optional(),
        Parameter::count("degree", 1),
        ITERATIONS,
        TOLERANCE,
    ],
    recipe: Recipe::of(Build::Between(1, 9)).with(&["nodes=2 5 8", "degree=2"]),
    goals: Goal::solution,
    ..Method::new("kernel-polynomial", run)
};

/// A monic orthogonal polynomial.
struct Orthogonal {
    coefficients: Vec<Cell>,
    at_nodes: Vec<Cell>,
    square: Cell,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (nodes, s) = (given.array("nodes").cells(), given.count("degree").unwrap_or(1));
    let weights =
        given.optional("weights").map_or(vec![Cell::ONE; nodes.len()], |w| w.cells().to_vec());
    if let Some(i) = weights.iter().position(|&weight| !is_positive(sheet, weight)) {
        return Err(Halt::Refusal(phrase!("iteration-error-bound.weight", i = Count(i + 1))));
    }
    let is_new = |&j: &usize| (0..j).all(|k| sheet.number(nodes[k]) != sheet.number(nodes[j]));
    let distinct = (0..nodes.len()).filter(is_new).count();
    if distinct <= s {
        let few = phrase!("kernel-polynomial.few-nodes", distinct = Count(distinct), s = Count(s));
        return Err(Degenerate.because(few));
    }
    let basis = orthogonal(sheet, nodes, &weights, s)?;
    let rows = basis.iter().enumerate().map(|(k, p)| (name!(p(k)), &p.coefficients[..]));
    let mut table = polynomials::table(phrase!("kernel-polynomial.table"), rows);
    table.add_column(name!(N), &Vec::from_iter(basis.iter().map(|p| p.square)));
    sheet.show(table.ruled_after_columns([s + 1]));

    sheet.step(phrase!("kernel-polynomial.kernel"));
    let mut terms = Vec::new();
    for (k, p) in basis.iter().enumerate() {
        let share = sheet.write(name!(kappa(k)), conjugate(sheet, p.coefficients[k]) / p.square)?;
        terms.push(Term(share.into(), 0, &p.coefficients));
    }
    let kernel = combine(sheet, name!(K), &terms)?;
    let g = sheet.vector("G", s + 1, |j| if j == s { 1.into() } else { kernel[j] / kernel[s] })?;
    for j in 0..s {
        sheet.foresee(g[j], phrase!("kernel-polynomial.slip-monic"), || kernel[j] / kernel[0]);
    }
    let h = sheet.vector("h", s, |j| -g[j])?;
    let rows = [(name!(K), &kernel[..]), (name!(G), g.cells()), (name!(h), h.cells())];
    sheet.show(polynomials::table(phrase!("universal.coefficients"), rows));
    sheet.finding("coefficients", Datum::Polynomial(g.cells().to_vec()));
    let plan = Plan {
        iterations: Some(1),
        failure: phrase!("kernel-polynomial.failure"),
        ..Plan::by_residual([])
    };
    Run::solve(sheet, given, System::as_given(given), plan, |sheet, run| {
        schemes::horner(sheet, run, h.cells())
    })
}

/// The polynomials of degrees 0 to `s`: each is t times the last, less its projections on all before.
fn orthogonal(
    sheet: &mut Sheet,
    nodes: &[Cell],
    weights: &[Cell],
    s: usize,
) -> Outcome<Vec<Orthogonal>> {
    let points = || 0..nodes.len();
    sheet.step(phrase!("kernel-polynomial.degree", k = Count(0)));
    let square = sheet.write(name!(N(0)), total(weights.to_vec()))?;
    let at_nodes = vec![Cell::ONE; nodes.len()];
    let mut basis = vec![Orthogonal { coefficients: vec![Cell::ONE], at_nodes, square }];
    for k in 1..=s {
        sheet.step(phrase!("kernel-polynomial.degree", k = Count(k)));
        let last = &basis[k - 1];
        let mut shares = Vec::new();
        for (earlier, p) in basis.iter().enumerate() {
            let raised = |j: usize| weights[j] * nodes[j] * last.at_nodes[j];
            let product = sum(points(), |j| raised(j) * conjugate(sheet, p.at_nodes[j]));
            shares.push(sheet.write(name!(c[earlier](k)), product / p.square)?);
            sheet.foresee(shares[earlier], phrase!("kernel-polynomial.slip-conjugate"), || {
                sum(points(), |j| raised(j) * p.at_nodes[j]) / p.square
            });
        }
        let projections = || shares.iter().zip(&basis);
        let mut terms = vec![Term(1.into(), 1, &last.coefficients)];
        terms.extend(projections().map(|(&share, p)| Term(-share, 0, &p.coefficients)));
        let coefficients = combine(sheet, name!(p(k)), &terms)?;
        let values = sheet.vector(name!(y(k)), nodes.len(), |j| {
            nodes[j] * last.at_nodes[j] - sum(projections(), |(&share, p)| share * p.at_nodes[j])
        })?;
        let squared = |j: usize| match sheet.number(values[j]).is_real() {
            true => values[j].squared(),
            false => values[j] * conjugate(sheet, values[j]),
        };
        let square = sum(points(), |j| weights[j] * squared(j));
        let square = sheet.write(name!(N(k)), square)?;
        basis.push(Orthogonal { coefficients, at_nodes: values.cells().to_vec(), square });
    }
    Ok(basis)
}
