//! Correction of an approximate inverse, which squares its residual at each step (Faddeev §23).

use crate::moves::products::{entry, multiply, row_norm};
use crate::moves::properties::{is_dwarfed, is_symmetric};
use crate::prelude::*;

choice!(Form "form": Residual "residual", Squaring "squaring");

const MOST_ITERATIONS: usize = 500;

pub const METHOD: Method = Method {
    aliases: &["hotelling-inverse"],
    parameters: &[
        Parameter::square(Class::Dominant),
        Parameter::matrix("D0", "d(0)", N, N),
        Parameter::sides("b", N).optional(),
        Parameter::count(Trace::ITERATIONS, 1).optional(),
        Parameter::positive(Trace::TOLERANCE, "epsilon").optional(),
        Form::OPTION,
    ],
    identities: &["A inverse + residual = I"],
    recipe: Recipe::USUAL.with(&["D0=?near-inverse", "iterations=2", "places=8", "b="]),
    goals: |_| vec![Goal::Inverse, Goal::Solution],
    ..Method::new("newton-schulz", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, start, n) = (given.array("A"), given.array("D0"), given.array("A").rows());
    let (tolerance, asked) = (given.scalar(Trace::TOLERANCE), given.count(Trace::ITERATIONS));
    let unit = Matrix::identity("e", n);
    let residual = |sheet: &mut Sheet, d: &Matrix, m: usize| {
        sheet.matrix(name!(r(m)), (n, n), |i, j| unit[(i, j)] - entry(a, d, i, j))
    };
    sheet.step(phrase!("newton-schulz.start"));
    sheet.show(start);
    let (mut d, mut r) = (start.clone(), residual(sheet, start, 0)?);
    sheet.show(&r);
    let by_rows = sheet.write(name!(k[0]), row_norm(&r))?;
    let by_columns = sheet.write(name!(k[1]), row_norm(&r.transposed()))?;
    let rows_serve = sheet.branch(name!(rows), is_dwarfed(sheet, by_rows, 1, Cell::ONE));
    let k = if rows_serve { by_rows } else { by_columns };
    if !is_dwarfed(sheet, k, 1, Cell::ONE) {
        return Err(NotApplicable.because(phrase!("newton-schulz.too-far", by_rows, by_columns)));
    }
    sheet.note(phrase!("newton-schulz.converges", k));
    sheet.begin_iterating();
    let limit = asked.unwrap_or(if tolerance.is_some() { MOST_ITERATIONS } else { 1 });
    let (mut m, mut norm, mut power) = (0, by_rows, k);
    loop {
        let is_met = |tolerance: Cell| {
            let is_small = !is_dwarfed(sheet, tolerance, 1, norm);
            sheet.branch(DecisionKind::Stop.name().iterate(m), is_small)
        };
        if tolerance.is_some_and(is_met) || (m == limit && (asked.is_some() || tolerance.is_none()))
        {
            break;
        }
        if m == limit {
            let fault = phrase!("newton-schulz.stalls", norm, steps = Count(m));
            return Err(NoConvergence.because(fault));
        }
        m += 1;
        sheet.step(phrase!("newton-schulz.step", m = Count(m)));
        let correction = multiply(sheet, name!(c(m)), &d, &r)?;
        d = sheet.matrix(name!(d(m)), (n, n), |i, j| d[(i, j)] + correction[(i, j)])?;
        r = match given.choice() {
            Form::Residual => residual(sheet, &d, m)?,
            Form::Squaring => multiply(sheet, name!(r(m)), &r, &r)?,
        };
        for matrix in [&correction, &d, &r] {
            sheet.show(matrix);
        }
        norm = sheet.write(name!(R_norm(m)), row_norm(&r))?;
        power = sheet.folded(name!(power(m)), phrase!("newton-schulz.power"), |sheet| {
            // Past this the power is far below any tolerance, and would only grow longer.
            let is_spent =
                sheet.peek(power * Formula::from(10).pow(1000) - 1)?.number.sign().is_lt();
            if is_spent { Ok(power) } else { sheet.write(name!(q(m)), power.squared()) }
        })?;
    }
    if is_symmetric(sheet, a) && is_symmetric(sheet, start) {
        sheet.note(phrase!("newton-schulz.symmetric"));
    }
    sheet.step(phrase!("newton-schulz.bound"));
    let size = row_norm(&if rows_serve { start.clone() } else { start.transposed() });
    let bound = sheet.write("beta", size * power / (1 - k))?;
    sheet.answer("inverse", &d);
    sheet.finding("bound", bound);
    sheet.count_iterations(m);
    sheet.detail("residual", &r);
    sheet.detail("norms", vec![by_rows, by_columns]);
    if let Some(b) = given.optional("b") {
        sheet.step(phrase!("newton-schulz.solve"));
        let x = multiply(sheet, "x", &d, b)?;
        sheet.show(&x);
        sheet.answer("x", &x);
    }
    Ok(())
}
