//! Coordinate descent on the length of the residual (Faddeev §39).

use super::factors::{self, Factors, OMEGA, ORDER};
use super::iterates::{self, SIDE, START, defect};
use crate::moves::iteration::{Convergence, ITERATIONS, Stopping, TOLERANCE};
use crate::moves::pivot;
use crate::moves::products::{dot, multiply, row_norm, sum_of_squares};
use crate::moves::properties::all_zero;
use crate::prelude::*;

choice!(Rule "rule": Cyclic "cyclic", Greedy "greedy");

pub const METHOD: Method = Method {
    aliases: &["least-squares-coordinate-descent"],
    parameters: &[
        Parameter::square(Class::Dominant),
        SIDE,
        START,
        Rule::OPTION,
        ORDER.only(&[When("rule", &["cyclic"])]),
        OMEGA,
        Parameter::flag("normalize"),
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A x ≈ b"],
    recipe: Recipe::USUAL.with(&["iterations=4"]),
    goals: Goal::solution,
    ..Method::new("residual-relaxation", run)
};

/// The leading index and the correction δ of each step.
type Steps = Vec<(usize, Cell)>;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f) = (given.array("A"), given.array("b"));
    let n = a.rows();
    if let Some(j) = (0..n).find(|&j| all_zero(sheet, a.column(j).cells())) {
        return Err(Singular.because(phrase!("residual-relaxation.zero-column", j)));
    }
    let order = factors::order(given, n)?;
    let factors = Factors::cyclic(given);
    factors.announce(sheet, false);
    let (mut columns, mut lengths) = (a.clone(), Matrix::vector("l", vec![Cell::ONE; n]));
    if given.flag("normalize") {
        sheet.step(phrase!("residual-relaxation.normalizing"));
        lengths = sheet.vector("l", n, |j| sum_of_squares(a.column(j).cells()).sqrt())?;
        columns = sheet.matrix(name!(a_tilde), (n, n), |i, j| a[(i, j)] / lengths[j])?;
        sheet.show(&columns);
    }
    sheet.step(phrase!("residual-relaxation.products", rule = given.choice::<Rule>()));
    let greedy = given.choice::<Rule>() == Rule::Greedy;
    let mut normal = Matrix::identity("n", n);
    for (i, j) in normal.places().filter(|&(i, j)| i == j || (greedy && i < j)) {
        if i != j || !given.flag("normalize") {
            let product = dot(columns.column(i).cells(), columns.column(j).cells());
            normal[(j, i)] = normal.write(sheet, (i, j), product)?;
        }
    }
    match greedy {
        true => sheet.show(&normal),
        false => sheet.show(
            Table::from(&Matrix::vector("n", normal.diagonal()).transposed())
                .labelled(phrase!("residual-relaxation.squares")),
        ),
    };

    let x0 = iterates::start(sheet, given, &Matrix::zero_vector("x", n))?;
    let r = sheet.vector(name!(r(0)), n, |i| defect(a, f, &x0, i))?;
    let descent = Descent { columns, normal, factors, stopping: Stopping::read(sheet, given)? };
    let steps =
        if greedy { descent.greedy(sheet, &r)? } else { descent.cyclic(sheet, r, &order)? };

    sheet.step(phrase!("residual-relaxation.assembling"));
    let x = sheet.vector("x", n, |i| {
        x0[i] + sum(steps.iter().filter(|step| step.0 == i), |step| step.1) / lengths[i]
    })?;
    sheet.show(Table::from(&x).marked(Mark::Result, 0..n));
    sheet.detail("indices", Datum::indices(steps.iter().map(|step| step.0)));
    iterates::conclude(sheet, given, &x)
}

struct Descent {
    columns: Matrix,
    /// AᵀA, or only its diagonal.
    normal: Matrix,
    factors: Factors,
    stopping: Stopping,
}

impl Descent {
    fn cyclic(&self, sheet: &mut Sheet, mut r: Vector, order: &[usize]) -> Outcome<Steps> {
        let n = r.rows();
        let headings = [name!(c), name!(delta)].into_iter().chain((0..n).map(|i| name!(r[i])));
        let table = sheet.show(table(headings.chain([name!(q)]), [2, n + 2]));
        let square = sheet.write(name!(q(0)), sum_of_squares(r.cells()))?;
        sheet[table].add_headed_row(Count(0), &[&[Cell::BLANK; 2], r.cells(), &[square]].concat());
        let first = sheet.write(name!(r_norm(0)), row_norm(&r))?;
        let mut steps = Steps::new();
        self.stopping.run_down(sheet, convergence(Rule::Cyclic), first, |sheet, k| {
            let (p, omega) = (order[(k - 1) % order.len()], self.factors.at(k - 1));
            let complete = sheet.number(omega).is_one();
            sheet.note(phrase!("residual-relaxation.turn", p, complete));
            let column = self.columns.column(p);
            let c = sheet.write(name!(c(k)), dot(r.cells(), column.cells()))?;
            sheet.foresee(c, phrase!("residual-relaxation.slip-row"), || {
                dot(r.cells(), self.columns.row(p))
            });
            let delta = sheet.write(name!(delta(k)), omega * c / self.normal[(p, p)])?;
            sheet.foresee(delta, phrase!("residual-relaxation.slip-diagonal"), || {
                omega * c / column[p]
            });
            steps.push((p, delta));
            r = sheet.vector(name!(r(k)), n, |i| r[i] - delta * column[i])?;
            let square = sheet.write(name!(q(k)), sum_of_squares(r.cells()))?;
            let heading = phrase!("residual-relaxation.row", k = Count(k), p);
            sheet[table].add_headed_row(heading, &[&[c, delta], r.cells(), &[square]].concat());
            sheet.write(name!(r_norm(k)), row_norm(&r))
        })?;
        Ok(steps)
    }

    fn greedy(&self, sheet: &mut Sheet, r: &Vector) -> Outcome<Steps> {
        let n = r.rows();
        let mut rho = multiply(sheet, name!(rho(0)), &self.columns.transposed(), r)?;
        let headings = [name!(delta)].into_iter().chain((0..n).map(|i| name!(rho[i])));
        let table = sheet.show(table(headings, [1]));
        sheet[table].add_headed_row(Count(0), &[&[Cell::BLANK], rho.cells()].concat());
        let first = sheet.write(name!(rho_norm(0)), row_norm(&rho))?;
        let mut steps = Steps::new();
        self.stopping.run_down(sheet, convergence(Rule::Greedy), first, |sheet, k| {
            let gains = sheet.vector(name!(w(k)), n, |i| rho[i].squared() / self.normal[(i, i)])?;
            let p = pivot::Rule::Largest.choose(sheet, name!(p(k)), gains.cells());
            sheet.note(phrase!("residual-relaxation.best", p));
            sheet[table].mark((k - 1, p + 1), Mark::Pivot);
            let correction = self.factors.at(k - 1) * rho[p] / self.normal[(p, p)];
            let delta = sheet.write(name!(delta(k)), correction)?;
            steps.push((p, delta));
            rho = sheet.vector(name!(rho(k)), n, |i| rho[i] - delta * self.normal[(i, p)])?;
            sheet[table].add_headed_row(Count(k), &[&[delta], rho.cells()].concat());
            sheet.write(name!(rho_norm(k)), row_norm(&rho))
        })?;
        Ok(steps)
    }
}

fn table(headings: impl Iterator<Item = Name>, rules: impl IntoIterator<Item = usize>) -> Table {
    let table = Table::scheme(phrase!("residual-relaxation.table")).headed(headings);
    table.ruled_after_columns(rules).growing(Axis::Rows)
}

fn convergence(rule: Rule) -> Convergence {
    Convergence {
        measure: phrase!("residual-relaxation.measure", rule),
        failure: phrase!("residual-relaxation.failure"),
    }
}
