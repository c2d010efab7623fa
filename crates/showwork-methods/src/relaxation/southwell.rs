//! Controlled relaxation: each step removes the largest of the scaled residuals (Faddeev §38).

use super::factors::{Factors, OMEGA};
use super::iterates::{self, DEFINITE, SIDE, START, defect};
use super::preparation::require_diagonal;
use crate::moves::iteration::{Convergence, ITERATIONS, Stopping, TOLERANCE};
use crate::moves::pivot;
use crate::moves::products::{distance, row_norm};
use crate::moves::properties::is_negative;
use crate::prelude::*;

choice!(Rule "rule": Southwell "southwell", Gauss "gauss", Seidel "seidel");

pub const METHOD: Method = Method {
    aliases: &["controlled-relaxation", "gauss-southwell", "greedy-coordinate-descent"],
    parameters: &[
        DEFINITE,
        SIDE,
        START,
        Rule::OPTION,
        OMEGA,
        Parameter::count("refresh", 1).optional(),
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A x ≈ b"],
    recipe: Recipe::USUAL.with(&["iterations=5"]),
    goals: Goal::solution,
    ..Method::new("southwell", run)
};

/// The steps since x was last assembled.
struct Round<'a> {
    a: &'a Matrix,
    f: &'a Vector,
    /// What divides each equation, and what divides each unknown's sum of steps.
    row_scales: Vec<Formula>,
    column_scales: Vec<Formula>,
    table: TableId,
    x: Vector,
    /// The leading index, the factor and the leading residual of each step.
    steps: Vec<(usize, Cell, Cell)>,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f) = (given.array("A"), given.array("b"));
    let n = a.rows();
    let (row_scales, column_scales) = scales(sheet, a, given.choice())?;
    let factors = Factors::cyclic(given);
    factors.announce_for(sheet, a);
    let mut t = Matrix::from_fn("t", n, n, |i, j| if i == j { Cell::ONE } else { a[(i, j)] });
    if !a.diagonal().iter().all(|&entry| sheet.number(entry).is_one()) {
        sheet.step(phrase!("southwell.auxiliary"));
        for (i, j) in t.places().filter(|(i, j)| i != j) {
            t.write(sheet, (i, j), a[(i, j)] / (row_scales[i].clone() * column_scales[j].clone()))?;
        }
        sheet.show(&t);
    }

    let x = iterates::start(sheet, given, &Matrix::zero_vector("x", n))?;
    let table = Table::scheme(phrase!("southwell.table")).headed(0..n).growing(Axis::Rows);
    let table = sheet.show(table);
    sheet[table].add_headed_row(x.symbol(), x.cells());
    let mut round = Round { a, f, row_scales, column_scales, table, x, steps: Vec::new() };
    let mut v = round.residual(sheet, name!(v(0)))?;
    let first = sheet.write(name!(v_norm(0)), row_norm(&v))?;
    let mut indices = Vec::new();
    let convergence = Convergence {
        measure: phrase!("southwell.measure"),
        failure: phrase!("relaxation.failure"),
    };
    let last = Stopping::read(sheet, given)?.run_down(sheet, convergence, first, |sheet, k| {
        if given.count("refresh") == Some(round.steps.len()) {
            round.assemble(sheet, k - 1)?;
            let fresh = round.residual(sheet, name!(v_hat(k - 1)))?;
            let drift = sheet.control(name!(d(k - 1)), distance(fresh.cells(), v.cells()))?;
            sheet.note(phrase!("southwell.refreshed", drift, none = sheet.is_zero(drift)));
            v = fresh;
        }
        let p = pivot::Rule::Largest.choose(sheet, name!(p(k)), v.cells());
        let omega = factors.at(k - 1);
        let complete = sheet.number(omega).is_one();
        sheet.note(phrase!("southwell.leading", p, leader = v[p], complete));
        let row = sheet[table].rows.len() - 1;
        sheet[table].mark((row, p), Mark::Pivot);
        round.steps.push((p, omega, v[p]));
        indices.push(p);
        v = sheet.vector(name!(v(k)), n, |i| v[i] - omega * v[p] * t[(i, p)])?;
        sheet[table].add_headed_row(v.symbol(), v.cells());
        sheet.write(name!(v_norm(k)), row_norm(&v))
    })?;
    if last > 0 {
        sheet.step(phrase!("southwell.assembling"));
        let row = round.assemble(sheet, last)?;
        (0..n).for_each(|j| sheet[table].mark((row, j), Mark::Result));
    }
    sheet.detail("indices", Datum::indices(indices));
    iterates::conclude(sheet, given, &round.x)
}

fn scales(sheet: &Sheet, a: &Matrix, rule: Rule) -> Outcome<(Vec<Formula>, Vec<Formula>)> {
    require_diagonal(sheet, a)?;
    let diagonal = a.diagonal();
    if rule == Rule::Seidel
        && let Some(&entry) = diagonal.iter().find(|&&entry| is_negative(sheet, entry))
    {
        return Err(NotPositiveDefinite.because(phrase!("southwell.negative-diagonal", entry)));
    }
    let pair = |entry: Cell| match rule {
        _ if sheet.number(entry).is_one() => (1.into(), 1.into()),
        Rule::Southwell => (1.into(), entry.into()),
        Rule::Gauss => (entry.into(), 1.into()),
        Rule::Seidel => (entry.sqrt(), entry.sqrt()),
    };
    Ok(diagonal.into_iter().map(pair).unzip())
}

impl Round<'_> {
    /// The scaled residual of x, straight from the equations.
    fn residual(&self, sheet: &mut Sheet, name: Name) -> Outcome<Vector> {
        let v = sheet.vector(name, self.x.rows(), |i| {
            defect(self.a, self.f, &self.x, i) / self.row_scales[i].clone()
        })?;
        sheet[self.table].rule();
        sheet[self.table].add_headed_row(v.symbol(), v.cells());
        Ok(v)
    }

    /// Adds the steps to x, and gives its row in the table.
    fn assemble(&mut self, sheet: &mut Sheet, k: usize) -> Outcome<usize> {
        let (n, steps) = (self.x.rows(), std::mem::take(&mut self.steps));
        let s = sheet.vector(name!(s(k)), n, |i| {
            sum(steps.iter().filter(|step| step.0 == i), |&(_, omega, leader)| omega * leader)
        })?;
        let since_the_start = &sheet[self.table].rows;
        let rows = &since_the_start[since_the_start.len() - 1 - steps.len()..][..steps.len()];
        let columns: Vec<Formula> = (0..n).map(|i| sum(rows, |row| row[i].cell)).collect();
        for (&cell, column) in s.cells().iter().zip(columns) {
            sheet.foresee(cell, phrase!("southwell.slip-whole-column"), || column);
        }
        self.x =
            sheet.vector(name!(x(k)), n, |i| self.x[i] + s[i] / self.column_scales[i].clone())?;
        sheet[self.table].rule();
        sheet[self.table].add_headed_row(s.symbol(), s.cells());
        Ok(sheet[self.table].add_headed_row(self.x.symbol(), self.x.cells()))
    }
}
