//! The norm tests of convergence and the a-priori bound on the error (Faddeev §30–§32).

use showwork_number::{Rounding, Value};

use super::iterates::START;
use super::preparation::{self, Prepare, Prepared};
use crate::moves::iteration::TOLERANCE;
use crate::moves::products::sum_of_squares;
use crate::moves::properties::{is_above_zero, is_positive};
use crate::prelude::*;

choice!(Norm "norm": Rows "inf", Columns "1", Frobenius "frobenius");

pub const METHOD: Method = Method {
    aliases: &["norm-tests", "a-priori-bound"],
    parameters: &[
        preparation::A,
        preparation::SIDE,
        preparation::B,
        preparation::G,
        preparation::PREPARE_IF_ASKED,
        preparation::UPPER,
        preparation::BLOCKS,
        preparation::H,
        preparation::R,
        START,
        Parameter::vector("weights", "p", N).of(Class::Positive).optional(),
        Norm::OPTION,
        Parameter::count(Trace::ITERATIONS, 0).optional(),
        TOLERANCE,
    ],
    open_questions: &["seidel_factor", "error_bound", "iterations_needed"],
    recipe: Recipe::USUAL.with(&["prepare=diagonal", "iterations=5"]),
    ..Method::new("iteration-error-bound", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let system = Prepared::read(sheet, given, given.choice())?;
    let n = system.g.rows();
    let p = given.optional("weights").cloned().unwrap_or(Matrix::vector("p", vec![Cell::ONE; n]));
    if let Some(i) = (0..n).find(|&i| !is_positive(sheet, p[i])) {
        return Err(Halt::Refusal(phrase!("iteration-error-bound.weight", i = Count(i + 1))));
    }
    sheet.show(system.table());
    let [rows, columns, squares] = tests(sheet, &system.b, &p)?;
    let norm: Norm = given.choice();
    sheet.step(phrase!("iteration-error-bound.bound", norm));
    let q = match norm {
        Norm::Rows => sheet.write("q", rows)?,
        Norm::Columns => sheet.write("q", columns)?,
        Norm::Frobenius => sheet.write("q", squares.sqrt())?,
    };
    if !sheet.branch(name!(bounded), is_above_zero(sheet, 1 - q)) {
        sheet.note(phrase!("iteration-error-bound.no-bound"));
        return Ok(());
    }
    let size = |v: &Vector| match norm {
        Norm::Rows => max((0..n).map(|i| v[i].abs() / p[i])),
        Norm::Columns => sum(0..n, |i| v[i].abs() / p[i]),
        Norm::Frobenius => sum(0..n, |i| (v[i] / p[i]).squared()).sqrt(),
    };
    let g_norm = sheet.write(name!(G), size(&system.g))?;
    let from_zero = given.optional("A").is_some() && given.choice::<Prepare>() == Prepare::Diagonal;
    let x_norm = match given.optional("x0") {
        Some(x0) => sheet.write(name!(X), size(x0))?,
        None if from_zero => Cell::ZERO,
        None => sheet.write(name!(X), g_norm)?,
    };
    sheet.note(phrase!("iterates.start", given = given.optional("x0").is_some(), zero = from_zero));
    let constant = sheet.write("K", x_norm + g_norm / (1 - q))?;
    let mut table = Table::scheme(phrase!("iteration-error-bound.constants"));
    table.add_column(name!(q), &[q]);
    table.add_column(name!(X), &[x_norm]);
    table.add_column(name!(G), &[g_norm]);
    table.add_column(name!(K), &[constant]);
    if let Some(k) = given.count(Trace::ITERATIONS) {
        sheet.begin_iterating();
        let bound = sheet.write("E", constant * q.pow(k.try_into().unwrap_or(i64::MAX)))?;
        table.add_column(name!(E), &[bound]);
        sheet.answer("error_bound", bound);
    }
    sheet.show(table);
    if let Some(epsilon) = given.scalar(Trace::TOLERANCE) {
        let k = steps_needed(sheet.value(constant), sheet.value(q), sheet.value(epsilon))
            .ok_or_else(|| NoConvergence.because(phrase!("iteration-error-bound.out-of-reach")))?;
        sheet.note(phrase!("iteration-error-bound.needed", k = Count(k)));
        sheet.answer("iterations_needed", Count(k));
    }
    Ok(())
}

/// The two norms of the weighted B, and the sum of its squares.
fn tests(sheet: &mut Sheet, b: &Matrix, p: &Vector) -> Outcome<[Cell; 3]> {
    let n = b.rows();
    sheet.step(phrase!("iteration-error-bound.tests"));
    let c = sheet.matrix("c", (n, n), |i, j| match i == j {
        true => b[(i, j)].abs(),
        false => b[(i, j)].abs() * p[j] / p[i],
    })?;
    let by_rows = sheet.vector("s", n, |i| total(c.row(i).to_vec()))?;
    let by_columns = sheet.vector("t", n, |j| total(c.column(j).cells().to_vec()))?;
    let mut table = Table::scheme(phrase!("iteration-error-bound.table"))
        .headed(0..n)
        .headed([name!(s), name!(beta), name!(gamma), name!(kappa)])
        .ruled_after_columns([n, n + 1]);
    (0..n).for_each(|i| _ = table.add_headed_row(i, &[c.row(i), &[by_rows[i]]].concat()));
    table.rule();
    table.add_headed_row(name!(t), by_columns.cells());
    let table = sheet.show(table);
    let greatest =
        |sheet: &mut Sheet, name: Name, v: &Vector, place: &dyn Fn(usize) -> (usize, usize)| {
            let top = sheet.write(name, max(v.cells().iter().map(|&cell| cell.into())))?;
            if let Some(at) = (0..n).find(|&i| sheet.number(v[i]) == sheet.number(top)) {
                sheet[table].mark(place(at), Mark::Result);
            }
            Ok(top)
        };
    let rows = greatest(sheet, name!(nu[0]), &by_rows, &|i| (i, n))?;
    let columns = greatest(sheet, name!(nu[1]), &by_columns, &|j| (n, j))?;
    let squares = sheet.write(name!(tau), sum_of_squares(c.cells()))?;
    let tests = [("row_norm", rows), ("column_norm", columns), ("square_sum", squares)];
    let mut passed = [false; 3];
    for (at, (result, norm)) in tests.into_iter().enumerate() {
        passed[at] = sheet.branch(name!(passes[at]), is_above_zero(sheet, 1 - norm));
        sheet.note(phrase!("iteration-error-bound.verdict", result, norm, passes = passed[at]));
        sheet.answer(result, norm);
    }
    let sufficient = passed.contains(&true);
    sheet.note(phrase!("iteration-error-bound.conclusion", sufficient));
    sheet.answer("sufficient", if sufficient { "yes" } else { "no" });
    if passed[0] {
        sheet.step(phrase!("iteration-error-bound.seidel"));
        let beta = sheet.vector("beta", n, |i| total(c.row(i)[..i].to_vec()))?;
        let gamma = sheet.vector("gamma", n, |i| total(c.row(i)[i..].to_vec()))?;
        let kappa = sheet.vector("kappa", n, |i| gamma[i] / (1 - beta[i]))?;
        for (column, cells) in [&beta, &gamma, &kappa].into_iter().enumerate() {
            (0..n).for_each(|i| sheet[table].put((i, n + 1 + column), cells[i]));
        }
        let factor = greatest(sheet, name!(kappa), &kappa, &|i| (i, n + 3))?;
        sheet.note(phrase!("iteration-error-bound.seidel-factor"));
        sheet.finding("seidel_factor", factor);
    }
    Ok([rows, columns, squares])
}

/// The least k with K qᵏ ≤ ε, found bit by bit from the powers q, q², q⁴, …
fn steps_needed(constant: &Value, q: &Value, epsilon: &Value) -> Option<usize> {
    const MOST_BITS: usize = 40;
    const EXACT_DIGITS: u32 = 400;
    let times = |x: &Value, y: &Value| match x.times(y) {
        long if long.number.digits() > EXACT_DIGITS as usize => {
            Rounding::Digits(EXACT_DIGITS / 4).round(&long)
        }
        short => short,
    };
    let is_above = |bound: &Value| bound.number.compare(&epsilon.number).is_gt();
    if !is_above(constant) {
        return Some(0);
    }
    let mut powers = vec![q.clone()];
    while let Some(last) = powers.last().filter(|power| is_above(&times(constant, power))) {
        if powers.len() == MOST_BITS || q.number.compare_modulus(&1.into()).is_ge() {
            return None;
        }
        powers.push(times(last, last));
    }
    let (mut k, mut bound) = (0, constant.clone());
    for (bit, power) in powers.iter().enumerate().rev() {
        let smaller = times(&bound, power);
        if is_above(&smaller) {
            (k, bound) = (k + (1 << bit), smaller);
        }
    }
    Some(k + 1)
}
