//! Conjugate directions under the metric R = CAB (Faddeev §68, §69).

use super::gram_schmidt::{Orthogonal, orthogonalise};
use super::wide::{CONTROLS, Wide};
use super::{combination, first_residual};
use crate::moves::products::{dot, entry, multiply};
use crate::moves::properties::{all_zero, is_positive, require_symmetric};
use crate::moves::verification;
use crate::prelude::*;

choice!(Task "task": Solve "solve", Inverse "inverse");

const SOLVING: &[crate::Condition] = &[When("task", &["solve"])];

pub const METHOD: Method = Method {
    aliases: &["orthogonal-vectors", "conjugate-gram-schmidt"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite),
        Task::OPTION,
        Parameter::vector("b", "f", N).only(SOLVING),
        Parameter::vector("x0", "x(0)", N).of(Class::Any).optional().only(SOLVING),
        Parameter::matrix("Z", "z", N, N).of(Class::FullRank).optional(),
        Parameter::matrix("B", "b", N, N).optional(),
        Parameter::matrix("C", "c", N, N).optional(),
        Parameter::count("passes", 1).optional(),
        Parameter::count(Trace::ITERATIONS, 1).optional().only(SOLVING),
    ],
    identities: &["iterations = absent: A x = b", "A inverse = I"],
    goals: Goal::if_cut_short,
    ..Method::new("conjugate-directions", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, x0) = (given.array("A"), given.optional("x0"));
    let (n, passes) = (a.rows(), given.count("passes").unwrap_or(1));
    let m = n.min(given.count(Trace::ITERATIONS).unwrap_or(n));
    let metric = metric(sheet, given)?;
    let mut z = given.optional("Z").cloned();
    for number in 1..passes {
        sheet.part(phrase!("conjugate-directions.pass", number = Count(number)));
        let (_, s) =
            sheet.scoped(name!(pass(number)), |sheet| pass(sheet, &metric, z.as_ref(), m, None))?;
        z = Some(Matrix::from_columns("z", &s.vectors));
    }
    if passes > 1 {
        sheet.part(phrase!("conjugate-directions.pass", number = Count(passes)));
    }
    let (wide, s) = pass(sheet, &metric, z.as_ref(), m, given.optional("b"))?;
    sheet.detail("S", &Matrix::from_columns("s", &s.vectors));
    sheet.detail("Gamma", &s.gamma);

    let mut directions = s.vectors.clone();
    if let Some(b) = given.optional("B") {
        sheet.step(phrase!("conjugate-directions.directions"));
        for (i, direction) in directions.iter_mut().enumerate() {
            *direction = multiply(sheet, name!(Bs(i + 1)), b, direction)?;
            wide.add(sheet, direction);
        }
    }
    let Some(f) = given.optional("b") else {
        let mut tests = s.vectors;
        if let Some(c) = given.optional("C") {
            sheet.step(phrase!("conjugate-directions.rows"));
            let rows = multiply(sheet, "t", &Matrix::from_columns("s", &tests).transposed(), c)?;
            sheet.show(&rows);
            tests = (0..n).map(|i| rows.transposed().column(i)).collect();
        }
        return super::inverse(sheet, a, &directions, &s.d, &tests);
    };
    let residual = first_residual(sheet, a, f, x0)?;
    if x0.is_some() {
        wide.add(sheet, &residual);
    }
    sheet.step(phrase!("wide.coefficients"));
    let mut measured = residual.clone();
    if let Some(c) = given.optional("C") {
        measured = multiply(sheet, name!(Cr(0)), c, &residual)?;
        wide.add(sheet, &measured);
    }
    let coefficients =
        sheet.vector("a", m, |i| dot(measured.cells(), s.vectors[i].cells()) / s.d[i])?;
    (0..m).for_each(|i| wide.put(sheet, "a", s.columns[i], &[coefficients[i]]));
    sheet.step(phrase!("wide.solution"));
    let x = combination(sheet, x0, n, coefficients.cells(), &directions)?;
    wide.add_result(sheet, &x);
    sheet.detail("coefficients", &coefficients);
    sheet.answer("x", &x);
    if m == n {
        return verification::residual(sheet, a, &x, f);
    }
    sheet.step(phrase!("conjugate-directions.remainder", m = Count(m)));
    let left = sheet.vector(name!(r(m)), n, |j| {
        residual[j] - sum(0..m, |i| coefficients[i] * entry(a, &directions[i], j, 0))
    })?;
    wide.add(sheet, &left);
    sheet.finding("residual", &left);
    Ok(())
}

/// R = CAB, which is never rounded.
fn metric(sheet: &mut Sheet, given: &Given) -> Outcome<Matrix> {
    let (mut r, b, c) = (given.array("A").clone(), given.optional("B"), given.optional("C"));
    if b.or(c).is_some() {
        r = sheet.folded(name!(metric), phrase!("conjugate-directions.metric"), |sheet| {
            let right = b.map_or(Ok(r), |b| {
                multiply(sheet, if c.is_some() { "m" } else { "r" }, given.array("A"), b)
            })?;
            c.map_or(Ok(right.clone()), |c| multiply(sheet, "r", c, &right))
        })?;
        sheet.show(&r);
    }
    require_symmetric(sheet, &r, phrase!("conjugate-directions.remedy"))?;
    Ok(r)
}

/// Makes the first `m` columns of `z`, or of E, conjugate, in a table of their own.
fn pass(
    sheet: &mut Sheet,
    metric: &Matrix,
    z: Option<&Matrix>,
    m: usize,
    f: Option<&Vector>,
) -> Outcome<(Wide, Orthogonal)> {
    let (n, unit) = (metric.rows(), Matrix::identity("z", metric.rows()));
    let bands = [
        &[(CONTROLS, m - 1)][..],
        &[("d", 1)],
        &[("triangle", m - 1)],
        &[("a", f.is_some().into())],
    ];
    let wide = Wide::open(sheet, phrase!("conjugate-directions.table"), n, &bands);
    let vectors: Vec<Vector> =
        (0..m).map(|i| z.unwrap_or(&unit).column(i).named(name!(z(i + 1)))).collect();
    if z.is_some() {
        sheet.step(phrase!("conjugate-directions.images"));
        vectors.iter().for_each(|vector| _ = wide.add(sheet, vector));
    }
    let mut images = Vec::new();
    for (i, vector) in vectors.iter().enumerate() {
        images.push(match z {
            Some(_) => multiply(sheet, name!(Rz(i + 1)), metric, vector)?,
            None => metric.column(i).named(name!(Rz(i + 1))),
        });
        wide.add(sheet, &images[i]);
    }
    f.into_iter().for_each(|f| _ = wide.add(sheet, f));
    let found = orthogonalise(sheet, &wide, &vectors, Some(&images), |sheet, s, d| {
        if all_zero(sheet, s.cells()) {
            return Err(
                Degenerate.because(phrase!("conjugate-directions.dependent", vector = s.symbol()))
            );
        }
        let reason = phrase!(
            "conjugate-directions.indefinite",
            d,
            remedy = phrase!("conjugate-directions.remedy")
        );
        if is_positive(sheet, d) { Ok(()) } else { Err(NotPositiveDefinite.because(reason)) }
    })?;
    Ok((wide, found))
}
