//! Rutishauser's LR algorithm: factor, and multiply back in the other order (Faddeev §79).

use super::run::{
    Limits, SHIFT, Scheme, Shifts, below_diagonal, multiply_back, summarise, summary, with_diagonal,
};
use super::triangles;
use crate::moves::iteration::{Convergence, ITERATIONS, TOLERANCE};
use crate::moves::products::{multiply, shifted};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["lr", "lu-iteration"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite),
        SHIFT,
        Scheme::OPTION,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &[super::SPECTRUM, super::VECTORS, "A C ≈ C T"],
    goals: Goal::all_eigenvalues,
    ..Method::new("lr-algorithm", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (mut a, mut shifts) = (given.array("A").clone(), Shifts::read(given));
    let (limits, table) = (
        Limits::read(sheet, given, given.count(Trace::ITERATIONS))?,
        summary(sheet, "r", a.rows()),
    );
    let (mut lower, mut r) = (Vec::new(), a.clone());
    let convergence = Convergence {
        measure: phrase!("lr-algorithm.measure"),
        failure: phrase!("shifts.failure"),
    };
    limits.stopping(shifts.adaptive).run(sheet, convergence, |sheet, k| {
        shifts.advance(sheet, k)?;
        let (w, l);
        w = shifted(sheet, name!(w(k)), &a, shifts.t)?;
        (l, r) = triangles::factor(sheet, &w, [name!(l(k)), name!(r(k))])?;
        a = multiply_back(sheet, &a, [&r, &l], shifts.t, k)?;
        sheet.show(&l);
        sheet.show(with_diagonal(&r));
        sheet.show(&a);
        let largest =
            sheet.write(name!(Delta(k)), max(below_diagonal(&l).into_iter().map(Cell::abs)))?;
        summarise(sheet, table, k, shifts.t, &r.diagonal(), largest);
        lower.push(l);
        let last = r.rows() - 1;
        if shifts.deflate(sheet, limits, k, &r.diagonal(), r[(last, last)])? {
            (a, r) = (a.block(0..last, 0..last), r.block(0..last, 0..last));
        }
        Ok(shifts.progress(&a, largest))
    })?;
    let eigenvalues = shifts.conclude_from_pivots(sheet, &a, &r)?;
    if shifts.adaptive {
        return Ok(());
    }
    sheet.step(phrase!("lr-algorithm.product"));
    let product = sheet.folded(name!(product), phrase!("lr-algorithm.product"), |sheet| {
        (1..lower.len()).try_fold(lower[0].clone(), |product, k| {
            multiply(sheet, name!(p(k + 1)), &product, &lower[k])
        })
    })?;
    let c = sheet.matrix("c", (a.rows(), a.rows()), |i, j| product[(i, j)])?;
    sheet.show(&c);
    [("L", &lower[lower.len() - 1]), ("R", &r), ("T", &a), ("C", &c)]
        .into_iter()
        .for_each(|(name, matrix)| _ = sheet.detail(name, matrix));
    triangles::conclude_with_vectors(sheet, given.array("A"), &c, &r, &eigenvalues)
}
