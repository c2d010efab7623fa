//! Danilevsky's method: the polynomial is read from the Frobenius form (Faddeev §46).

use super::frobenius::{Mirror, Reduction};
use super::frobenius_vectors::Vectors;
use super::spectrum::{self, EIGENVALUE, VECTORS};
use crate::moves::pivot::Rule;
use crate::moves::polynomial;
use crate::prelude::*;

choice!(Form "form": Columns "columns", Rows "rows");
choice!(Pivot "pivot": None "none", Partial "partial");

pub const METHOD: Method = Method {
    aliases: &["frobenius", "companion-form"],
    parameters: &[
        Parameter::square(Class::Any),
        Form::OPTION,
        Pivot::OPTION,
        spectrum::START,
        EIGENVALUE,
        VECTORS,
        Parameter::count("multiplicity", 1).optional().only(&[With("eigenvalue")]),
    ],
    identities: &["charpoly = charpoly(A)", "charpoly = charpoly(P)"],
    recipe: Recipe::of(Build::Spectrum),
    shortcuts: &[Shortcut::Blocks],
    ..Method::new("danilevsky", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let (n, multiplicity) = (a.rows(), given.count("multiplicity").unwrap_or(1));
    if multiplicity > n {
        return Err(Halt::Refusal(phrase!("danilevsky.multiplicity", n = Count(n))));
    }
    let mirror = Mirror { order: n, on: given.choice::<Form>() == Form::Rows };
    let rule =
        if given.choice::<Pivot>() == Pivot::Partial { Rule::Largest } else { Rule::FirstNonZero };
    let mut reduction = Reduction { mirror, rule, matrix: mirror.matrix(a), steps: Vec::new() };
    sheet.part(phrase!("danilevsky.reduction"));
    let (mut first, mut factors) = (0, Vec::new());
    let mut start = given.optional("x0").map(|x0| mirror.cells(x0.cells()));
    while first < n {
        let end = reduction.block(sheet, first, start.take())?;
        let name = if end - first == n { name!(f) } else { name!(f[factors.len()]) };
        let coefficient =
            |i: usize| sheet.write(name.clone().at(end - 1 - i), -reduction.matrix[(i, end - 1)]);
        let factor: Vec<Cell> = [Ok(Cell::ONE)]
            .into_iter()
            .chain((first..end).rev().map(coefficient))
            .collect::<Outcome<_>>()?;
        if end - first < n {
            sheet.note(phrase!(
                "danilevsky.factor",
                split = end < n,
                factor = PhraseArg::Polynomial(factor.clone())
            ));
        }
        factors.push(factor);
        first = end;
    }

    sheet.part(phrase!("spectrum.part"));
    sheet.step(phrase!("danilevsky.polynomial", split = factors.len() > 1));
    let mut charpoly = factors[0].clone();
    for (k, factor) in factors.iter().enumerate().skip(1) {
        charpoly = polynomial::multiply(sheet, name!(g(k)), &charpoly, factor)?;
    }
    let rows = if factors.len() > 1 {
        [factors.as_slice(), &[charpoly.clone()]].concat()
    } else {
        factors.clone()
    };
    let mut table =
        Table::scheme(phrase!("danilevsky.coefficients")).ruled_after_rows([factors.len()]);
    rows.iter().for_each(|row| {
        _ = table.add_row(&[&vec![Cell::BLANK; n + 1 - row.len()], row.as_slice()].concat())
    });
    sheet.show(table.headed(spectrum::powers(n)));
    if factors.len() == 1 {
        let p = mirror.matrix(&reduction.matrix).named("p");
        sheet.show(&p);
        sheet.finding("P", &p);
    }
    let roots = spectrum::conclude(sheet, a, &charpoly)?;
    sheet.detail("blocks", Datum::Counts(factors.iter().map(|factor| factor.len() - 1).collect()));

    let known = given.scalar("eigenvalue");
    if known.is_none() && !given.flag("vectors") {
        return Ok(());
    }
    if factors.len() > 1 {
        sheet.caution(phrase!("danilevsky.no-vectors"));
        return Ok(());
    }
    if known.is_some() {
        sheet.part(phrase!("spectrum.vectors"));
    }
    let mut vectors = Vectors::new(sheet, reduction, charpoly, mirror.on || known.is_some())?;
    match known {
        Some(lambda) => vectors.of_known(sheet, a, lambda, multiplicity),
        None => spectrum::vectors(sheet, given, &roots, false, |sheet, lambda| {
            vectors.tower(sheet, lambda, 1, false).map(|tower| tower.into_iter().next())
        }),
    }
}
