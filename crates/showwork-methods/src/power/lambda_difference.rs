//! The next eigenvalue, from differences that wipe out the known ones (Faddeev §58).

use super::endings::{Quadratic, Tail};
use super::sequence::columns;
use super::{COMPONENTS, START, ratios, start};
use crate::moves::iteration::ITERATIONS;
use crate::moves::polynomial;
use crate::prelude::*;

choice!(Case "case": Real "real", Pair "pair");

pub const METHOD: Method = Method {
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        START,
        ITERATIONS,
        Parameter::numbers("factor", Size::Any).optional(),
        Parameter::vector("known", "lambda_bar", Size::Any).only(&[Without("factor")]),
        Case::OPTION,
        COMPONENTS,
    ],
    recipe: Recipe::USUAL.with(&["known=?largest-eigenvalue", "iterations=5", "digits=6"]),
    goals: |_| Wanted::NextDominant.alone(),
    ..Method::new("lambda-difference", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, case) = (given.array("A"), given.choice::<Case>());
    let n = a.rows();
    let components = given.indices("components").unwrap_or_else(|| vec![0, 1]);
    if case == Case::Pair && (components.len() != 2 || n < 2) {
        return Err(Halt::Refusal(phrase!("power.components")));
    }
    let f = factor(sheet, given)?;
    let degree = f.len() - 1;
    let last = ratios::steps(given, 5, degree + if case == Case::Pair { 2 } else { 1 })?;
    let y = ratios::iterate(sheet, a, &start(given, name!(y(0)), n), last)?;
    let table = sheet.show(
        columns(phrase!("lambda-difference.table"), &[])
            .with_row_headings(0..n)
            .growing(Axis::Columns),
    );
    let mut d = Vec::new();
    for k in 0..=last - degree {
        sheet.step(phrase!("lambda-difference.difference", k = Count(k)));
        d.push(sheet.vector(name!(D(k)), n, |i| sum(0..=degree, |l| f[l] * y[k + degree - l][i]))?);
        sheet[table].add_column(d[k].symbol(), d[k].cells());
    }
    sheet.note(phrase!("lambda-difference.cancellation"));
    match (case, d.as_slice()) {
        (Case::Pair, [.., p, q, r]) => {
            sheet.step(phrase!("power.ending-step", case));
            let tail = Tail { p: p.clone(), q: q.clone(), r: r.clone() };
            let [y, z] = [components[0], components[1]].map(|i| tail.component(i));
            Quadratic::through(sheet, tail, y, z)?.conclude_pair(
                sheet,
                a,
                Cell::ZERO,
                components[0],
            )
        }
        _ => ratios::ending(sheet, given, &d[d.len() - 2], &d[d.len() - 1]),
    }
}

/// The monic polynomial whose roots are the known eigenvalues.
fn factor(sheet: &mut Sheet, given: &Given) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("lambda-difference.factor"));
    let mut f = vec![Cell::ONE];
    match given.optional("factor").map(Matrix::cells) {
        Some([first, rest @ ..]) if sheet.number(*first).is_one() && !rest.is_empty() => {
            for (l, &coefficient) in rest.iter().enumerate() {
                f.push(sheet.given(name!(f[l]), sheet.value(coefficient).clone())?);
            }
        }
        Some(_) => return Err(Halt::Refusal(phrase!("lambda-difference.not-monic"))),
        None => {
            let known = given.array("known").cells();
            for (l, &root) in known.iter().enumerate() {
                let linear = [
                    Cell::ONE,
                    sheet.write(if known.len() == 1 { name!(f[0]) } else { name!(g[l]) }, -root)?,
                ];
                f = if l == 0 {
                    linear.to_vec()
                } else {
                    polynomial::multiply(sheet, name!(f(l)), &f, &linear)?
                };
            }
        }
    }
    sheet.note(phrase!("power-several.polynomial", polynomial = PhraseArg::Polynomial(f.clone())));
    Ok(f)
}
