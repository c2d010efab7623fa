//! The power method with polynomials that are small on the unwanted eigenvalues (Faddeev §98, §99).

use super::exterior_map::{ExteriorMap, FROM, MAP, TO};
use super::interval::{self, LOWER, UPPER};
use crate::moves::eigenvector;
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, Stopping};
use crate::moves::products::{dot, multiply};
use crate::moves::properties::is_above_zero;
use crate::moves::scaling::{first_vector, scaled_to_lead};
use crate::power::quotients;
use crate::prelude::*;
use crate::relaxation::iterates::START;

choice!(Estimate "estimate": Quotient "quotient", Map "map");

const A: Parameter = Parameter::square(Class::Symmetric);
const RECIPE: Recipe =
    Recipe::of(Build::Between(1, 6)).with(&["lower=1", "upper=3", "iterations=4"]);
const SECOND_RECIPE: Recipe = Recipe::of(Build::Outlier).with(&[
    "lower=?below-the-rest",
    "upper=?above-the-rest",
    "iterations=3",
]);

pub const CHEBYSHEV: Method = Method {
    aliases: &["chebyshev-filtering"],
    parameters: &[A, START, LOWER, UPPER, ITERATIONS],
    recipe: RECIPE,
    goals: |_| Wanted::OutsideBounds.alone(),
    second_recipe: Some(SECOND_RECIPE),
    ..Method::new("chebyshev-power", chebyshev)
};

pub const CONFORMAL: Method = Method {
    parameters: &[A, START, MAP, FROM, TO, Estimate::OPTION, ITERATIONS],
    recipe: RECIPE,
    goals: |_| Wanted::OutsideBounds.alone(),
    second_recipe: Some(SECOND_RECIPE),
    ..Method::new("conformal-power", conformal)
};

fn chebyshev(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, [m, big]) = (given.array("A"), interval::bounds(sheet, given, false)?);
    let n = a.rows();
    sheet.step(phrase!("chebyshev-power.scaling"));
    let c = sheet
        .matrix("c", (n, n), |i, j| (2 * a[(i, j)] - i64::from(i == j) * (big + m)) / (big - m))?;
    sheet.show(&c);
    let start = first_vector(sheet, given)?.named(name!(y(0)));
    let (y, table) = sequence(sheet, given, start, |sheet, y| {
        let (k, image) = (y.len(), |i: usize| dot(c.row(i), y[y.len() - 1].cells()));
        sheet.vector(name!(y(k)), n, |i| if k == 1 { image(i) } else { 2 * image(i) - y[k - 2][i] })
    })?;
    let (p, vector) = scale(sheet, &y)?;
    let lambda = quotient(sheet, a, &y, p, table)?;
    conclude(sheet, given, lambda, &vector)
}

fn conformal(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, map) = (given.array("A"), ExteriorMap::read(sheet, given, false)?);
    let x = first_vector(sheet, given)?;
    let next = |sheet: &mut Sheet, d: &[Vector]| {
        sheet.vector(name!(d(d.len())), x.rows(), |i| map.next(a, &x, d, i))
    };
    let start = next(sheet, &[])?;
    let (d, table) = sequence(sheet, given, start, next)?;
    let (p, vector) = scale(sheet, &d)?;
    sheet.step(phrase!("conformal-power.ratios", p));
    let mut ratios = vec![Cell::BLANK];
    for (k, pair) in (1..).zip(d.windows(2)) {
        let name = if k + 1 == d.len() { name!(theta) } else { name!(theta(k)) };
        ratios.push(match k + 1 < d.len() && sheet.is_zero(pair[1][p]) {
            true => Cell::BLANK,
            false => sheet.write(name, pair[0][p] / pair[1][p])?,
        });
    }
    sheet[table].add_column(name!(theta), &ratios);
    let theta = ratios[d.len() - 1];
    sheet.finding("theta", theta);
    let lambda = match given.choice() {
        Estimate::Quotient => quotient(sheet, a, &d, p, table)?,
        Estimate::Map if sheet.is_zero(theta) => {
            return Err(Degenerate.because(phrase!("conformal-power.zero-ratio")));
        }
        Estimate::Map => {
            sheet.step(phrase!("conformal-power.by-map"));
            sheet.write("lambda", map.at(theta))?
        }
    };
    sheet.foresee(lambda, phrase!("conformal-power.slip-ratio"), || theta.into());
    conclude(sheet, given, lambda, &vector)
}

/// The vectors from `start` on, each made by `next` from those before, and their table.
fn sequence(
    sheet: &mut Sheet,
    given: &Given,
    start: Vector,
    next: impl Fn(&mut Sheet, &[Vector]) -> Outcome<Vector>,
) -> Outcome<(Vec<Vector>, TableId)> {
    let n = start.rows();
    let mut table = Table::scheme(phrase!("universal.vectors")).headed(0..n).growing(Axis::Rows);
    table.add_headed_row(start.symbol(), start.cells());
    let (table, mut vectors) = (sheet.show(table.ruled_after_columns([n])), vec![start]);
    let stopping = Stopping::read_or_count(sheet, given, Some(Stopping::USUAL_COUNT))?;
    let convergence =
        Convergence { measure: phrase!("iterates.change"), failure: phrase!("universal.failure") };
    stopping.run(sheet, convergence, |sheet, _| {
        let vector = next(sheet, &vectors)?;
        sheet[table].add_headed_row(vector.symbol(), vector.cells());
        vectors.push(vector);
        Ok(Progress::Unmeasured)
    })?;
    Ok((vectors, table))
}

fn scale(sheet: &mut Sheet, vectors: &[Vector]) -> Outcome<(usize, Vector)> {
    sheet.part(phrase!("universal.eigenpair"));
    sheet.step(phrase!("universal.scaling"));
    let (p, vector) = scaled_to_lead(sheet, name!(x), &vectors[vectors.len() - 1])?;
    sheet.show(&vector);
    Ok((p, vector))
}

/// (Ay)_p/y_p for the last vector y. The other components check it.
fn quotient(
    sheet: &mut Sheet,
    a: &Matrix,
    vectors: &[Vector],
    p: usize,
    table: TableId,
) -> Outcome<Cell> {
    let (before, y) = (&vectors[vectors.len() - 2], &vectors[vectors.len() - 1]);
    sheet.step(phrase!("universal.quotient", y = y.symbol()));
    let image = multiply(sheet, name!(z), a, y)?;
    let ratios = quotients(sheet, name!(q), &image, y, Cell::ZERO)?;
    sheet.foresee(ratios[p], phrase!("universal.slip-growth"), || y[p] / before[p]);
    sheet[table].rule();
    sheet[table].add_headed_row(image.symbol(), image.cells());
    let row = sheet[table].add_headed_row(ratios.symbol(), ratios.cells());
    sheet[table].mark((row, p), Mark::Result);
    sheet.note(phrase!("universal.agreement", p));
    sheet.write("lambda", ratios[p])
}

fn conclude(sheet: &mut Sheet, given: &Given, lambda: Cell, vector: &Vector) -> Outcome {
    if let (Some(m), Some(big)) = (given.scalar("lower"), given.scalar("upper"))
        && !is_above_zero(sheet, (lambda - m) * (lambda - big))
    {
        sheet.warn(phrase!("universal.inside"));
    }
    sheet.answer("eigenvalue", lambda);
    sheet.answer("eigenvector", vector).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, given.array("A"), &[lambda], vector)
}
