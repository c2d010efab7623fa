//! How far each eigenvalue and eigenvector moves when the matrix does (Faddeev §41).

use super::spectrum;
use crate::moves::products::{multiply, shifted, sum_of_squares};
use crate::moves::properties::is_dwarfed;
use crate::moves::self_adjoint::conjugate;
use crate::moves::traces::{folded_adjugate, folded_spectrum};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["skewness"],
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        Parameter::matrix("dA", "e", N, N).of(Class::Any).optional(),
    ],
    identities: &[
        spectrum::CHARPOLY,
        "A eigenvectors = eigenvectors diag(eigenvalues)",
        "perturbed_charpoly = charpoly(A + dA)",
    ],
    recipe: Recipe::of(Build::Spectrum),
    ..Method::new("eigenvalue-condition", run)
};

/// A component so many times smaller than the largest is left over from a 30-digit root.
const NOISE: i64 = 1_000_000_000_000_000_000;
/// Eigenvalues that differ by less than this part of the larger are close.
const CLOSE: i64 = 100;

struct Eigensystem {
    /// Not yet rounded.
    exact_charpoly: Vec<Cell>,
    lambda: Vector,
    x: Matrix,
    v: Matrix,
    /// (X_i, V_i).
    g: Vector,
    c: Vector,
    table: TableId,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    sheet.step(phrase!("spectrum.part"));
    let (exact_charpoly, roots) = folded_spectrum(sheet, name!(spectrum), a)?;
    if let Some(pair) = roots.windows(2).find(|pair| sheet.number(pair[0]) == sheet.number(pair[1]))
    {
        return Err(Degenerate.because(phrase!(
            "eigenvalue-condition.multiple",
            lambda = sheet.value(pair[0]).clone()
        )));
    }
    let charpoly = sheet.vector("p", n, |k| exact_charpoly[k + 1])?;
    let lambda = sheet.vector("lambda", n, |i| roots[i])?;
    let (mut x, mut v) = (Matrix::zeros("x", n, n), Matrix::zeros("v", n, n));
    let [mut g, mut c] = ["g", "c"].map(|name| Matrix::zero_vector(name, n));
    let components = |symbol: &'static str| (0..n).map(move |j| Name::new(symbol).at(j));
    let headings = [name!(lambda)]
        .into_iter()
        .chain(components("x"))
        .chain(components("v"))
        .chain([name!(g), name!(c)]);
    let scheme = Table::scheme(phrase!("eigenvalue-condition.table")).with_row_headings(headings);
    let table = sheet.show(scheme.ruled_after_rows([1, n + 1, 2 * n + 1]));
    for i in 0..n {
        sheet.step(phrase!("eigenvalue-condition.step", lambda = lambda[i]));
        let [right, left] = vectors(sheet, name!(vectors[i]), a, roots[i])?;
        for (matrix, exact) in [(&mut x, right), (&mut v, left)] {
            (0..n).try_for_each(|j| matrix.write(sheet, (j, i), exact[j]).map(drop))?;
        }
        let (right, left) = (x.column(i), v.column(i));
        g.write(sheet, i, inner(sheet, &right, &left))?;
        c.write(sheet, i, (square(sheet, &right) * square(sheet, &left)).sqrt() / g[i].abs())?;
        sheet[table]
            .add_column(i, &[&[lambda[i]], right.cells(), left.cells(), &[g[i], c[i]]].concat());
    }
    let worst = (0..n)
        .rev()
        .max_by(|&i, &j| sheet.number(c[i]).compare_modulus(sheet.number(c[j])))
        .unwrap_or(0);
    sheet.note(phrase!("eigenvalue-condition.worst", c = c[worst], i = worst));
    let is_close = |&(i, j): &(usize, usize)| {
        sheet
            .peek(Formula::from(CLOSE) * (lambda[i] - lambda[j]))
            .is_ok_and(|gap| gap.number.compare_modulus(sheet.number(lambda[i])).is_lt())
    };
    if let Some((i, j)) = a.places().filter(|&(i, j)| i < j).find(is_close) {
        sheet.warn(phrase!("eigenvalue-condition.close", i, j));
    }
    sheet.answer("conditions", c.cells().to_vec());
    sheet.finding("eigenvalues", lambda.cells().to_vec());
    sheet.detail("eigenvectors", &x);
    sheet.detail("charpoly", Datum::Polynomial([&[Cell::ONE], charpoly.cells()].concat()));
    let system = Eigensystem { exact_charpoly, lambda, x, v, g, c, table };
    given.optional("dA").map_or(Ok(()), |change| system.perturb(sheet, a, change))
}

fn inner(sheet: &Sheet, x: &Vector, y: &Vector) -> Formula {
    sum(0..x.rows(), |k| x[k] * conjugate(sheet, y[k]))
}

fn square(sheet: &Sheet, x: &Vector) -> Formula {
    sum(
        x.cells(),
        |&cell| if sheet.number(cell).is_real() { cell.squared() } else { cell.abs().pow(2) },
    )
}

/// X and V, each beginning with 1, from a column and a row of the adjugate of A − λI.
fn vectors(sheet: &mut Sheet, scope: Name, a: &Matrix, lambda: Cell) -> Outcome<[Vector; 2]> {
    sheet.folded(scope, phrase!("eigenvalue-condition.vectors"), |sheet| {
        let (n, matrix) = (a.rows(), shifted(sheet, "m", a, lambda)?);
        let entries = folded_adjugate(sheet, name!(adjugate), &matrix)?;
        let q = sheet.matrix("q", (n, n), entries)?;
        let (row, column) = q
            .places()
            .max_by(|&p, &r| sheet.number(q[p]).compare_modulus(sheet.number(q[r])))
            .unwrap_or((0, 0));
        let scaled = |sheet: &mut Sheet, name: &'static str, line: &[Cell], conjugated: bool| {
            let is_noise = |cell: Cell| {
                sheet.is_zero(cell)
                    || (sheet.value(lambda).approximate
                        && is_dwarfed(sheet, cell, NOISE, q[(row, column)]))
            };
            let unit = line.iter().position(|&cell| !is_noise(cell)).unwrap_or(0);
            let taken = |cell: Cell| if conjugated { conjugate(sheet, cell) } else { cell.into() };
            let ratio = |j: usize| {
                if j == unit || is_noise(line[j]) {
                    i64::from(j == unit).into()
                } else {
                    taken(line[j]) / taken(line[unit])
                }
            };
            let ratios: Vec<Formula> = (0..n).map(ratio).collect();
            sheet.vector(name, n, |j| ratios[j].clone())
        };
        Ok([
            scaled(sheet, "x", q.column(column).cells(), false)?,
            scaled(sheet, "v", q.row(row), true)?,
        ])
    })
}

impl Eigensystem {
    /// The changes to first order and their bounds, beside the true changes.
    fn perturb(&self, sheet: &mut Sheet, a: &Matrix, change: &Matrix) -> Outcome {
        let (n, Self { lambda, x, v, g, c, table, .. }) = (a.rows(), self);
        sheet.part(phrase!("eigenvalue-condition.perturbation"));
        sheet.step(phrase!("eigenvalue-condition.shifts"));
        let size = sheet.write("nu", sum_of_squares(change.cells()).sqrt())?;
        let moved = multiply(sheet, "y", change, x)?;
        sheet.show(&moved);
        let along =
            Vec::from_iter(a.places().map(|(i, j)| inner(sheet, &moved.column(i), &v.column(j))));
        let shifts = sheet.vector("delta", n, |i| along[i * n + i].clone() / g[i])?;
        let bounds = sheet.vector("beta", n, |i| c[i] * size)?;
        let actual = self.compare(sheet, a, change)?;
        sheet[*table].rule();
        for row in [&shifts, &bounds, &actual] {
            sheet[*table].add_headed_row(row.symbol(), row.cells());
        }

        sheet.step(phrase!("eigenvalue-condition.vector-shifts"));
        let alpha = sheet.matrix("alpha", (n, n), |i, j| {
            if i == j {
                0.into()
            } else {
                along[i * n + j].clone() / (g[j] * (lambda[i] - lambda[j]))
            }
        })?;
        sheet.show(Table::from(&alpha).labelled(name!(alpha)));
        let turns = sheet.matrix("z", (n, n), |k, i| sum(0..n, |j| alpha[(i, j)] * x[(k, j)]))?;
        sheet.show(&turns);
        let lengths = Vec::from_iter((0..n).map(|i| square(sheet, &x.column(i)).sqrt()));
        let limits = sheet.vector("gamma", n, |i| {
            size * lengths[i].clone()
                * sum((0..n).filter(|&j| j != i), |j| c[j] / (lambda[i] - lambda[j]).abs())
        })?;
        sheet.show(&limits);
        sheet.answer("shifts", shifts.cells().to_vec());
        sheet.finding("shift_bounds", bounds.cells().to_vec());
        sheet.finding("vector_shifts", &turns);
        sheet.detail("vector_bounds", limits.cells().to_vec());
        Ok(())
    }

    /// The spectrum of A + dA. Gives the way from each eigenvalue to the nearest of it.
    fn compare(&self, sheet: &mut Sheet, a: &Matrix, change: &Matrix) -> Outcome<Vector> {
        let n = a.rows();
        sheet.step(phrase!("eigenvalue-condition.true"));
        let (exact, roots) =
            sheet.folded(name!(perturbed), phrase!("eigenvalue-condition.true"), |sheet| {
                let sum = sheet.matrix("b", (n, n), |i, j| a[(i, j)] + change[(i, j)])?;
                folded_spectrum(sheet, name!(spectrum), &sum)
            })?;
        let (charpoly, mu) =
            (sheet.vector("q", n, |k| exact[k + 1])?, sheet.vector("mu", n, |i| roots[i])?);
        let mut actual = Matrix::zero_vector("Delta", n);
        for i in 0..n {
            let gap = |j: usize| sheet.number(roots[j]) - sheet.number(self.lambda[i]);
            let nearest = (0..n).min_by(|&j, &k| gap(j).compare_modulus(&gap(k)));
            let nearest = sheet.decide(name!(nearest[i]), n, Vec::from_iter(nearest));
            actual.write(sheet, i, mu[nearest] - self.lambda[i])?;
        }
        let coefficients =
            sheet.peek(max((1..=n).map(|k| (exact[k] - self.exact_charpoly[k]).abs())))?;
        let roots = sheet.peek(max(actual.cells().iter().map(|cell| cell.abs())))?;
        sheet.note(phrase!("eigenvalue-condition.moves", coefficients, roots));
        sheet.detail(
            "perturbed_charpoly",
            Datum::Polynomial([&[Cell::ONE], charpoly.cells()].concat()),
        );
        sheet.finding("perturbed_eigenvalues", mu.cells().to_vec()).up_to(Equivalence::Order);
        Ok(actual)
    }
}
