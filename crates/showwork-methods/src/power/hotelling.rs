//! Hotelling's deflation: a known eigenvalue is replaced by zero (Faddeev §59).

use showwork_number::Function;

use super::sequence::columns;
use super::{START, ratios, start};
use crate::moves::iteration::ITERATIONS;
use crate::moves::products::{dot, entry, row_norm};
use crate::moves::self_adjoint::{conjugate, require_self_adjoint};
use crate::prelude::*;

choice!(Form "form": Matrix "matrix", Vector "vector");

pub const METHOD: Method = Method {
    aliases: &["exhaustion", "deflation"],
    parameters: &[
        Parameter::square(Class::Symmetric),
        Parameter::scalar("lambda1", "lambda_bar"),
        Parameter::vector("u", "u", N),
        Parameter::vector("v", "v", N).optional(),
        START,
        ITERATIONS,
        Form::OPTION,
    ],
    complex: true,
    recipe: Recipe::of(Build::SymmetricSpectrum)
        .with(&["lambda1=?largest-eigenvalue", "u=?its-eigenvector"]),
    goals: |_| Wanted::NextDominant.alone(),
    ..Method::new("hotelling-deflation", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, u, lambda) =
        (given.array("A"), given.array("u"), given.scalar("lambda1").unwrap_or(Cell::ZERO));
    let (n, last) = (a.rows(), ratios::steps(given, 5, 1)?);
    if given.optional("v").is_none() {
        require_self_adjoint(sheet, a, phrase!("hotelling-deflation.give-v"))?;
    }
    sheet.step(phrase!("hotelling-deflation.normalising"));
    let v: Vec<Formula> = given
        .optional("v")
        .unwrap_or(u)
        .cells()
        .iter()
        .map(|&cell| conjugate(sheet, cell))
        .collect();
    let product = sheet.write("s", sum(0..n, |i| v[i].clone() * u[i]))?;
    if sheet.is_zero(product) {
        return Err(Degenerate.because(phrase!("hotelling-deflation.orthogonal")));
    }
    let w = sheet.vector("w", n, |i| v[i].clone() / product)?;
    let is_pair = !sheet.number(lambda).is_real()
        && a.cells().iter().all(|&cell| sheet.number(cell).is_real());
    if is_pair {
        sheet.note(phrase!("hotelling-deflation.pair"));
    }
    let removed = |term: Formula| if is_pair { 2 * term.call(Function::Re) } else { term };
    let y0 = start(given, name!(y(0)), n);
    if given.choice::<Form>() == Form::Vector {
        let along = sheet.write("gamma", dot(w.cells(), y0.cells()))?;
        let g = sheet.vector("g", n, |i| along * u[i])?;
        sheet.show(columns(phrase!("hotelling-deflation.vectors"), &[u, &w, &g]));
        let y = ratios::iterate(sheet, a, &y0, last)?;
        sheet.step(phrase!("hotelling-deflation.subtracting"));
        let mut difference = |k: usize| {
            sheet.vector(name!(D(k)), n, |i| y[k][i] - removed(lambda.pow(k as i64) * g[i]))
        };
        let (before, after) = (difference(last - 1)?, difference(last)?);
        sheet.show(columns(phrase!("lambda-difference.table"), &[&before, &after]));
        sheet.note(phrase!("lambda-difference.cancellation"));
        return ratios::ending(sheet, given, &before, &after);
    }
    sheet.show(columns(phrase!("hotelling-deflation.vectors"), &[u, &w]));
    sheet.step(phrase!("hotelling-deflation.deflating"));
    let outer = sheet.matrix("p", (n, n), |i, j| u[i] * w[j])?;
    let deflated = sheet.matrix("b", (n, n), |i, j| a[(i, j)] - removed(lambda * outer[(i, j)]))?;
    sheet.show(&outer);
    sheet.show(&deflated);
    let image = sheet.folded(name!(control), phrase!("hotelling-deflation.image"), |sheet| {
        sheet.vector("e", n, |i| entry(&deflated, u, i, 0))
    })?;
    let norm = sheet.control(name!(e_norm), row_norm(&image))?;
    sheet.event(Event::Residual {
        of_step: false,
        norm,
        text: phrase!("hotelling-deflation.control"),
    });
    sheet.finding("deflated", &deflated);
    let y = ratios::iterate(sheet, &deflated, &y0, last)?;
    ratios::ending(sheet, given, &y[last - 1], &y[last])
}
