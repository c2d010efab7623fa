//! Lyusternik's acceleration: the rest of the corrections is summed as a progression (Faddeev §84).

use super::run::foresee;
use super::system::{self, OMEGA, System};
use crate::moves::eigenvector::lead;
use crate::moves::iteration::{Convergence, ITERATIONS, Stopping};
use crate::moves::products::row_norm;
use crate::power::quotients;
use crate::prelude::*;
use crate::relaxation::iterates::{self, START};
use crate::relaxation::preparation::{B, CONTRACTION, G, SIDE};

choice!(Scheme "scheme": Simple "simple", Seidel "seidel");

const MU: Parameter = Parameter::scalar("mu", "mu").optional();

pub const METHOD: Method = Method {
    aliases: &["lyusternik-acceleration", "dominant-eigenvalue-extrapolation"],
    parameters: &[system::A, SIDE, B, G, OMEGA, START, MU, Scheme::OPTION, ITERATIONS],
    recipe: CONTRACTION,
    goals: Goal::solution,
    ..Method::new("lyusternik", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    if given.count(Trace::ITERATIONS) == Some(1) && given.scalar("mu").is_none() {
        return Err(Halt::Refusal(phrase!("lyusternik.too-few")));
    }
    let system = System::prepared(sheet, given)?;
    let n = system.order();
    let stopping = Stopping::read_or_count(sheet, given, Some(Stopping::USUAL_COUNT))?;
    let mut x = vec![iterates::start(sheet, given, &Matrix::zero_vector("x", n))?];
    let [differences, table] = [phrase!("lyusternik.differences"), phrase!("iterates.table")]
        .map(|title| sheet.show(Table::scheme(title).headed(0..n).growing(Axis::Rows)));
    sheet[table].add_headed_row(x[0].symbol(), x[0].cells());
    let mut d: Vec<Vector> = Vec::new();
    let convergence =
        Convergence { measure: phrase!("iterates.change"), failure: phrase!("lyusternik.failure") };
    let last = stopping.run(sheet, convergence, |sheet, k| {
        let (old, mut new) = (&x[k - 1], x[k - 1].at_step(k));
        if given.choice::<Scheme>() == Scheme::Seidel {
            for i in 0..n {
                new.write(sheet, i, system.step(&new, i))?;
            }
            d.push(sheet.vector(name!(d(k)), n, |i| new[i] - old[i])?);
        } else {
            d.push(sheet.vector(name!(d(k)), n, |i| {
                d.last().map_or_else(|| system.residual(old, i), |d| system.times(d, i))
            })?);
            new = new.fill(sheet, |i, _| old[i] + d[k - 1][i])?;
        }
        sheet[differences].add_headed_row(d[k - 1].symbol(), d[k - 1].cells());
        sheet[table].add_headed_row(new.symbol(), new.cells());
        x.push(new);
        sheet.write(name!(Delta(k)), row_norm(&d[k - 1])).map(Some)
    })?;

    sheet.part(phrase!("lyusternik.acceleration"));
    let mu = given.scalar("mu").map_or_else(|| estimate(sheet, &d, &x), Ok)?;
    if sheet.number(mu).is_one() {
        return Err(Degenerate.because(phrase!("lyusternik.unit-ratio")));
    }
    sheet.step(phrase!("lyusternik.tail", x = x[last - 1].symbol()));
    let correction = sheet.vector("c", n, |i| d[last - 1][i] / (1 - mu))?;
    let answer = sheet.vector("x", n, |i| x[last - 1][i] + correction[i])?;
    foresee(sheet, &answer, phrase!("lyusternik.slip-last"), |i| x[last][i] + correction[i]);
    sheet[table].rule();
    sheet[table].add_headed_row(correction.symbol(), correction.cells());
    let row = sheet[table].add_headed_row(answer.symbol(), answer.cells());
    (0..n).for_each(|j| sheet[table].mark((row, j), Mark::Result));
    sheet.finding("mu", mu);
    iterates::conclude(sheet, given, &answer)
}

/// The ratio of the last two differences, at the largest component of the earlier.
fn estimate(sheet: &mut Sheet, d: &[Vector], x: &[Vector]) -> Outcome<Cell> {
    let ([.., before, last], [.., x_before, x_last]) = (d, x) else { return Ok(Cell::ZERO) };
    sheet.step(phrase!("lyusternik.ratios"));
    let ratios = quotients(sheet, name!(q), last, before, Cell::ZERO)?;
    let p = lead(sheet, name!(lead), before);
    let settled = ratios[p] == Cell::BLANK;
    sheet.note(phrase!("lyusternik.estimate", p, before = before.symbol(), settled));
    let mu = sheet.write("mu", ratios[p])?;
    sheet.foresee(mu, phrase!("lyusternik.slip-iterates"), || x_last[p] / x_before[p]);
    sheet.show(Table::from(&Matrix::vector("mu", [mu])));
    Ok(mu)
}
