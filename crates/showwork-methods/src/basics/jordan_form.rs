//! The Jordan form and a Jordan basis: AP = PJ (Faddeev §7.4–7.9).

use std::ops::Range;

use super::inverse_gauss_jordan::divide;
use super::spectrum::{self, Eigenvalue};
use super::towers;
use crate::moves::partition;
use crate::moves::products::{entry, multiply};
use crate::moves::reduction::{Pivot, Scheme};
use crate::moves::verification;
use crate::prelude::*;

choice!(Form "form": Upper "upper", Lower "lower");

pub const METHOD: Method = Method {
    aliases: &["jordan", "jordan-chains", "generalised-eigenvectors"],
    parameters: &[
        Parameter::square(Class::SeparatedSpectrum),
        Form::OPTION,
        Parameter::vector("x0", "x", N).of(Class::Any).optional(),
        Parameter::count("exponent", 0).of(Class::Any).optional(),
    ],
    identities: &[
        "A P = P J",
        "rank(P) = columns(A)",
        "form = upper: J = upper(J)",
        "form = lower: J = lower(J)",
        "vanishing(minpoly, A) = 0",
        "A power = power A",
    ],
    complex: true,
    recipe: Recipe::of(Build::JordanBlocks),
    ..Method::new("jordan-form", run)
};

/// The columns of P that each Jordan block takes, and its eigenvalue.
type Blocks = Vec<(Range<usize>, Cell)>;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, form) = (given.array("A"), given.choice::<Form>());
    sheet.part(phrase!("spectrum.part"));
    let charpoly = spectrum::charpoly(sheet, a)?;
    let roots = spectrum::eigenvalues(sheet, &charpoly)?;
    let (mut basis, mut sizes, mut lambdas, mut tallest) = (vec![], vec![], vec![], vec![]);
    for (k, &root) in roots.iter().enumerate() {
        sheet.part(phrase!("jordan-form.root", k));
        let towers = sheet.scoped(name!(root[k]), |sheet| towers::build(sheet, a, root))?;
        tallest.push(Eigenvalue { multiplicity: towers.first().map_or(0, Vec::len), ..root });
        for mut tower in towers {
            if form == Form::Upper {
                tower.reverse();
            }
            sizes.push(tower.len());
            lambdas.push(root.lambda);
            basis.extend(tower);
        }
    }

    sheet.part(phrase!("jordan-form.part"));
    sheet.step(phrase!("jordan-form.assemble", form));
    let blocks: Blocks = partition::ranges(&sizes).into_iter().zip(lambdas).collect();
    let p = Matrix::from_columns("p", &basis);
    let mut j = Matrix::zeros("j", a.rows(), a.rows());
    for (place, distance, lambda) in within_blocks(&blocks, form) {
        j[place] = [lambda, Cell::ONE].get(distance).copied().unwrap_or(Cell::ZERO);
    }
    let cuts = || blocks.iter().skip(1).map(|(columns, _)| columns.start);
    sheet.show(Table::from(&p).ruled_after_columns(cuts()));
    sheet.show(Table::from(&j).ruled_after_columns(cuts()).ruled_after_rows(cuts()));
    sheet.answer("J", &j);
    sheet.answer("P", &p).up_to(Equivalence::Identities);
    sheet.detail("eigenvalues", j.diagonal()).up_to(Equivalence::Order);
    sheet.finding("blocks", Datum::Counts(sizes));
    sheet.step(phrase!("jordan-form.minimal"));
    sheet.note(phrase!("jordan-form.tallest", factors = spectrum::factored(sheet, &tallest)));
    let minpoly = spectrum::from_roots(sheet, "m", &spectrum::repeated(&tallest))?;
    sheet.finding("minpoly", Datum::Polynomial(minpoly));

    let (x, exponent) = (given.optional("x0"), given.count("exponent"));
    if x.is_some() || exponent.is_some() {
        sheet.part(phrase!("inversion.folded", matrix = p.symbol()));
        let identity = Matrix::identity("e", a.rows());
        let inverse = sheet.scoped(name!(inverse), |sheet| {
            divide(sheet, &p, &identity, Pivot::First, Scheme::Jordan)
        })?;
        let inverse = inverse.named("w").fill(sheet, |i, j| inverse[(i, j)])?;
        sheet.show(Table::from(&inverse).labelled(phrase!("jordan-form.inverse")));
        x.map_or(Ok(()), |x| components(sheet, x, [&p, &inverse], &roots))?;
        exponent.map_or(Ok(()), |q| power(sheet, q, [&p, &inverse], &blocks, form))?;
    }
    verification::vanishes(
        sheet,
        name!(similar),
        phrase!("jordan-form.control"),
        (a.rows(), a.rows()),
        |i, k| entry(a, &p, i, k) - entry(&p, &j, i, k),
    )
}

/// Each place of a block on its diagonal or on the side of its ones, with its distance from the diagonal.
fn within_blocks(blocks: &Blocks, form: Form) -> Vec<((usize, usize), usize, Cell)> {
    let mut places = Vec::new();
    for (range, lambda) in blocks {
        for i in range.clone() {
            let place = |j: usize| if form == Form::Upper { (i, j) } else { (j, i) };
            places.extend((i..range.end).map(|j| (place(j), j - i, *lambda)));
        }
    }
    places
}

/// The projections of `x` on the root subspaces.
fn components(
    sheet: &mut Sheet,
    x: &Vector,
    [p, inverse]: [&Matrix; 2],
    roots: &[Eigenvalue],
) -> Outcome {
    sheet.step(phrase!("jordan-form.components"));
    let y = multiply(sheet, "y", inverse, x)?;
    sheet.show(&y);
    let columns =
        partition::ranges(&roots.iter().map(|root| root.multiplicity).collect::<Vec<_>>());
    let parts = sheet.matrix("z", (x.rows(), roots.len()), |i, root| {
        sum(columns[root].clone(), |k| y[k] * p[(i, k)])
    })?;
    sheet.show(&parts);
    sheet.answer("components", &parts);
    Ok(())
}

/// A^q = (P·J^q)·P⁻¹, where J^q has C(q, d)·λ^(q−d) at d places from its diagonal.
fn power(
    sheet: &mut Sheet,
    q: usize,
    [p, inverse]: [&Matrix; 2],
    blocks: &Blocks,
    form: Form,
) -> Outcome {
    sheet.step(phrase!("jordan-form.power", q = Count(q)));
    let mut raised = Matrix::zeros("f", p.rows(), p.rows());
    let exponent = i64::try_from(q).unwrap_or(i64::MAX);
    for (place, distance, lambda) in within_blocks(blocks, form).into_iter().filter(|at| at.1 <= q)
    {
        let d = distance as i64;
        let binomial = product((0..d).map(|k| exponent - k)) / product(1..=d);
        let cell = raised.write(sheet, place, binomial * lambda.pow(exponent - d))?;
        if distance == 1 {
            sheet.foresee(cell, phrase!("jordan-form.slip-entrywise"), || 1.into());
        }
    }
    sheet.show(&raised);
    sheet.step(phrase!("jordan-form.back", q = Count(q)));
    let half = multiply(sheet, "g", p, &raised)?;
    sheet.show(&half);
    let power = multiply(sheet, "h", &half, inverse)?;
    sheet.show(&power);
    sheet.answer("power", &power);
    Ok(())
}
