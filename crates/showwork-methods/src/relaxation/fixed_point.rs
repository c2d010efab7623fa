//! Successive approximations x ← Bx + g, and the same as a sum of the terms Bˡg (Faddeev §30).

use super::iterates::{self, Iterates, START, Values};
use super::preparation::{self, Prepared};
use crate::moves::iteration::{Convergence, ITERATIONS, Stopping, TOLERANCE};
use crate::moves::products::{dot, multiply, row_norm};
use crate::prelude::*;

choice!(Form "form": Iterate "iterate", Series "series");

pub const METHOD: Method = Method {
    aliases: &["successive-approximations", "fixed-point-iteration"],
    parameters: &[
        preparation::A.of(Class::PositiveDefinite),
        preparation::SIDE,
        preparation::B,
        preparation::G,
        preparation::PREPARE_IF_ASKED,
        preparation::UPPER,
        preparation::BLOCKS,
        preparation::H,
        preparation::R,
        Form::OPTION,
        START.only(&[When("form", &["iterate"])]),
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A x ≈ b"],
    confused_with: &["gauss-seidel"],
    recipe: preparation::CONTRACTION,
    goals: Goal::solution,
    ..Method::new("fixed-point", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let system = Prepared::read(sheet, given, given.choice())?;
    system.test_norm(sheet)?;
    let failure = phrase!("fixed-point.failure");
    match given.choice() {
        Form::Iterate => Iterates::of_prepared(sheet, given, &system, &system.g, true)?
            .run_prepared(sheet, given, &system, Values::Old, failure),
        Form::Series => series(sheet, given, &system, failure),
    }
}

fn series(sheet: &mut Sheet, given: &Given, system: &Prepared, failure: Phrase) -> Outcome {
    let n = system.g.rows();
    let sums = system.show_with_sums(sheet)?;
    sheet.part(phrase!("iteration.part"));
    sheet.step(phrase!("iteration.start"));
    let mut terms = vec![sheet.vector(name!(t(0)), n, |i| system.g[i])?];
    let mut table = Table::scheme(phrase!("fixed-point.terms"))
        .headed((0..n).map(|j| name!(t[j])).chain([name!(sigma)]))
        .ruled_after_columns([n])
        .growing(Axis::Rows);
    let sigma = sheet.control(name!(sigma(0)), sums[n])?;
    table.add_headed_row(name!(g), &[terms[0].cells(), &[sigma]].concat());
    let table = sheet.show(table);
    let partial_sums = sheet.show(iterates::table(phrase!("fixed-point.sums"), n));
    let mut x = system.g.clone();
    let convergence = Convergence { measure: phrase!("iterates.change"), failure };
    let last = Stopping::read(sheet, given)?.run(sheet, convergence, |sheet, k| {
        let term = multiply(sheet, name!(t(k)), &system.b, &terms[k - 1])?;
        let sigma = sheet.control(name!(sigma(k)), dot(&sums, terms[k - 1].cells()))?;
        sheet.check(sigma, total(term.cells().to_vec()))?;
        let heading = phrase!("fixed-point.term", k = Count(k));
        sheet[table].add_headed_row(heading, &[term.cells(), &[sigma]].concat());
        terms.push(term);
        x = sheet.vector(name!(x(k)), n, |i| sum(&terms, |term| term[i]))?;
        sheet[partial_sums].add_headed_row(x.symbol(), x.cells());
        sheet.write(name!(Delta(k)), row_norm(&terms[k])).map(Some)
    })?;
    (0..n).for_each(|j| sheet[partial_sums].mark((last - 1, j), Mark::Result));
    iterates::conclude(sheet, given, &x)
}
