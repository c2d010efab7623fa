//! Jacobi's method of rotations for a symmetric or Hermitian matrix (Faddeev §81).

use super::jacobi_pairs::{Pairs, Pivot};
use super::jacobi_rotation::{Form, Turn};
use super::run::{Limits, with_diagonal};
use crate::moves::eigenvector::{self, scaled};
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, Stopping, TOLERANCE};
use crate::moves::properties::all_zero;
use crate::moves::self_adjoint::require_self_adjoint;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["jacobi-rotations", "threshold-jacobi"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::matrix("pairs", "p", Size::Any, Size::Fixed(2)).optional(),
        Pivot::OPTION.only(&[Without("pairs")]),
        Parameter::vector("barriers", "beta", Size::Any)
            .optional()
            .only(&[When("pivot", &["rows", "columns"])]),
        Form::OPTION,
        Parameter::positive("omega", "omega").optional().only(&[When("form", &["full"])]),
        Parameter::indices("vector", N).optional(),
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &[super::SPECTRUM, super::VECTORS, "eigenvectors^* A eigenvectors = T"],
    complex: true,
    goals: Goal::all_eigenvalues,
    ..Method::new("jacobi-eigen", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let original = given.array("A");
    let omega = given.scalar("omega").filter(|&omega| !sheet.number(omega).is_one());
    if omega.is_some_and(|omega| sheet.number(omega).compare(&2.into()).is_ge()) {
        return Err(Halt::Refusal(phrase!("jacobi-eigen.omega")));
    }
    let mut pairs = Pairs::read(sheet, given)?;
    require_self_adjoint(sheet, original, phrase!("jacobi-eigen.use-qr"))?;
    let iterations =
        given.count(Trace::ITERATIONS).into_iter().chain(pairs.listed.as_ref().map(Vec::len)).min();
    let limits = Limits::read(sheet, given, iterations)?;
    let Stopping { tolerance, .. } = limits.stopping;
    let headings = [name!(i), name!(j), name!(a), name!(c), name!(s), name!(T)];
    let table = sheet.show(
        Table::scheme(phrase!("shifts.summary"))
            .headed(headings)
            .ruled_after_columns([2, 3, 5])
            .growing(Axis::Rows),
    );
    let (mut a, mut turns, mut numbers) = (original.clone(), Vec::new(), Vec::new());
    let upper = pairs.all.clone();
    let off_diagonal = |a: &Matrix| upper.iter().map(|&pair| a[pair]).collect::<Vec<Cell>>();
    let squares = |sheet: &mut Sheet, a: &Matrix, k: usize| {
        sheet.control(name!(T(k)), 2 * sum(off_diagonal(a), |entry| entry.abs().squared()))
    };

    sheet.step(phrase!("iteration.start"));
    let (mut size, mut shown) = (squares(sheet, &a, 0)?, sheet.show(&a));
    let is_settled = off_diagonal(&a).into_iter().all(|entry| {
        if tolerance.is_some() { limits.is_small(sheet, entry) } else { sheet.is_zero(entry) }
    });
    let step = |sheet: &mut Sheet, k: usize| {
        let pair @ (i, j) = pairs.choose(sheet, &a, k);
        sheet[shown].mark(pair, Mark::Pivot);
        numbers.push(vec![
            sheet.write(name!(i(k)), i as i64 + 1)?,
            sheet.write(name!(j(k)), j as i64 + 1)?,
        ]);
        let turn = Turn::new(sheet, &a, pair, given.choice(), omega, k)?;
        let (pivot, before) = (a[pair], size);
        a = turn.apply(sheet, &a, k)?;
        shown = sheet.show(with_diagonal(&a));
        size = squares(sheet, &a, k)?;
        turn.root
            .into_iter()
            .try_for_each(|_| sheet.check(size, before - 2 * pivot.abs().squared()))?;
        sheet[table].add_headed_row(
            Count(k),
            &[numbers[k - 1].clone(), vec![pivot, turn.c, turn.s, size]].concat(),
        );
        turns.push(turn);
        let largest =
            sheet.write(name!(Delta(k)), max(off_diagonal(&a).into_iter().map(Cell::abs)))?;
        let is_diagonal = tolerance.is_none()
            && sheet.branch(name!(diagonal(k)), all_zero(sheet, &off_diagonal(&a)));
        Ok(if is_diagonal { Progress::Finished } else { Progress::Measured(largest) })
    };
    if is_settled {
        sheet.count_iterations(0);
    } else {
        limits.stopping.run(
            sheet,
            Convergence {
                measure: phrase!("jacobi-eigen.measure"),
                failure: phrase!("jacobi-eigen.failure"),
            },
            step,
        )?;
        sheet.detail("pairs", Datum::Matrix(numbers));
    }
    sheet.answer("eigenvalues", a.diagonal()).up_to(Equivalence::Order);
    sheet.detail("T", &a);
    refine(sheet, &a, &turns, given.indices("vector").map(|numbers| numbers[0]))?;
    let vectors = product_of(sheet, &turns, a.rows())?;
    sheet.finding("eigenvectors", &vectors).up_to(Equivalence::Scale);
    eigenvector::verify(sheet, original, &a.diagonal(), &vectors)
}

fn product_of(sheet: &mut Sheet, turns: &[Turn], n: usize) -> Outcome<Matrix> {
    sheet.step(phrase!("jacobi-eigen.product"));
    let product = sheet.folded(name!(product), phrase!("qr-givens.product-entries"), |sheet| {
        let mut v = Matrix::identity("v", n);
        for (k, turn @ &Turn { pair: (i, j), .. }) in turns.iter().enumerate() {
            v = v.at_step(k + 1);
            for row in 0..n {
                let [in_i, in_j] = turn.of_row(sheet, v[(row, i)], v[(row, j)]);
                v.write(sheet, (row, i), in_i)?;
                v.write(sheet, (row, j), in_j)?;
            }
        }
        Ok(v)
    })?;
    sheet.matrix("x", (n, n), |i, j| product[(i, j)])
}

/// What is left off the diagonal of `t` corrects the eigenvalues, and the vector that is `wanted`.
fn refine(sheet: &mut Sheet, t: &Matrix, turns: &[Turn], wanted: Option<usize>) -> Outcome {
    let n = t.rows();
    if sheet.branch(
        name!(equal),
        t.places().any(|(i, j)| i < j && sheet.number(t[(i, i)]) == sheet.number(t[(j, j)])),
    ) {
        sheet.note(phrase!("jacobi-eigen.no-corrections"));
        return Ok(());
    }
    sheet.step(phrase!("jacobi-eigen.corrections"));
    let gap = |i: usize, j: usize| t[(i, i)] - t[(j, j)];
    let corrected = sheet.vector("lambda", n, |i| {
        t[(i, i)] + sum((0..n).filter(|&j| j != i), |j| t[(i, j)].abs().squared() / gap(i, j))
    })?;
    sheet.finding("corrected", corrected.cells().to_vec()).up_to(Equivalence::Order);
    let Some(own) = wanted else { return Ok(()) };
    sheet.step(phrase!("jacobi-eigen.one-vector", own));
    let mut v =
        sheet.vector("v", n, |k| if k == own { 1.into() } else { t[(k, own)] / gap(own, k) })?;
    let headings = (0..n).map(|k| name!(v[k])).chain([name!(c), name!(s)]);
    let table = sheet.show(
        Table::scheme(phrase!("jacobi-eigen.vector-table"))
            .headed(headings)
            .ruled_after_columns([n])
            .growing(Axis::Rows),
    );
    sheet[table].add_headed_row(name!(v), v.cells());
    for (k, turn @ &Turn { pair: (i, j), c, s, .. }) in turns.iter().enumerate().rev() {
        v = v.at_step(k + 1);
        let [in_i, in_j] = turn.of_column(sheet, v[i], v[j]);
        v.write(sheet, i, in_i)?;
        v.write(sheet, j, in_j)?;
        sheet[table].add_headed_row(Count(k + 1), &[v.cells(), &[c, s]].concat());
    }
    let unit = scaled(sheet, name!(v_tilde), &v)?;
    sheet[table].rule();
    sheet[table].add_headed_row(unit.symbol(), unit.cells());
    sheet.answer("eigenvector", &v).up_to(Equivalence::Scale);
    Ok(())
}
