//! Bauer's triangular power method: (A − tE)C = C′R, again and again (Faddeev §78).

use super::run::{Limits, SHIFT, Scheme, Shifts, summarise, summary, with_diagonal};
use super::triangles;
use crate::moves::iteration::{Convergence, ITERATIONS, TOLERANCE};
use crate::moves::products::{column_sums, distance, dot, entry};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["treppeniteration"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite),
        Parameter::matrix("C0", "c(0)", N, Size::Any).optional(),
        SHIFT,
        Scheme::OPTION,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &[super::SPECTRUM, super::VECTORS],
    // A start with fewer columns than rows asks for fewer eigenvalues.
    goals: |problem| match problem.argument("C0") {
        Some(_) => Wanted::Dominant.alone(),
        None => Wanted::All.alone(),
    },
    ..Method::new("triangular-power", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (mut a, mut shifts) = (given.array("A").clone(), Shifts::read(given));
    let mut c = given.optional("C0").cloned().unwrap_or_else(|| Matrix::identity("c", a.rows()));
    if c.columns() > a.rows() {
        return Err(Halt::Refusal(phrase!("triangular-power.too-wide")));
    }
    if shifts.adaptive && c.columns() < a.rows() {
        return Err(NotApplicable.because(phrase!("triangular-power.needs-all")));
    }
    let (limits, table, mut r) = (
        Limits::read(sheet, given, given.count(Trace::ITERATIONS))?,
        summary(sheet, "r", c.columns()),
        c.clone(),
    );
    let convergence = Convergence {
        measure: phrase!("triangular-power.measure"),
        failure: phrase!("shifts.failure"),
    };
    limits.stopping(shifts.adaptive).run(sheet, convergence, |sheet, k| {
        shifts.advance(sheet, k)?;
        let w = sheet.matrix(name!(w(k)), (c.rows(), c.columns()), |i, j| {
            entry(&a, &c, i, j) - shifts.t * c[(i, j)]
        })?;
        let old = c.clone();
        (c, r) = triangles::factor(sheet, &w, [name!(c(k)), name!(r(k))])?;
        let (w_sums, c_sums) =
            (column_sums(sheet, name!(Sigma(k)), &w)?, column_sums(sheet, name!(sigma(k)), &c)?);
        (0..c.columns())
            .try_for_each(|j| sheet.check(w_sums[j], dot(&c_sums, r.column(j).cells())))?;
        for (matrix, sums) in [(&w, w_sums), (&c, c_sums)] {
            let shown = sheet.show(Table::from(matrix).ruled_after_rows([matrix.rows()]));
            sheet[shown].add_row(&sums);
        }
        sheet.show(with_diagonal(&r));
        let change = sheet.write(name!(Delta(k)), distance(c.cells(), old.cells()))?;
        summarise(sheet, table, k, shifts.t, &r.diagonal(), change);
        let last = r.rows() - 1;
        if shifts.deflate(sheet, limits, k, &r.diagonal(), r[(last, last)])? {
            let (_, similar) =
                sheet.folded(name!(similar(k)), phrase!("triangular-power.similar"), |sheet| {
                    triangles::similar(sheet, &a, &c, [name!(p), name!(b)])
                })?;
            (a, c, r) = (
                sheet.matrix(name!(a(k)), (last, last), |i, j| similar[(i, j)])?,
                Matrix::identity("c", last),
                r.block(0..last, 0..last),
            );
            sheet.show(&a);
        }
        Ok(shifts.progress(&a, change))
    })?;
    let eigenvalues = shifts.conclude_from_pivots(sheet, &a, &r)?;
    if shifts.adaptive {
        return Ok(());
    }
    sheet.detail("C", &c);
    sheet.detail("R", &r);
    triangles::conclude_with_vectors(sheet, &a, &c, &r, &eigenvalues)
}
