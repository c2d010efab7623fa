//! The characteristic polynomial of a tridiagonal or Hessenberg matrix, from those of its corners
//! (Faddeev §2.5, §2.6).

use super::spectrum::powers_of_t;
use crate::moves::products::signed;
use crate::moves::properties::require_shape;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["continuant", "sturm-sequence", "three-term-recurrence"],
    parameters: &[
        Parameter::square(Class::Tridiagonal),
        Parameter::scalar("point", "tau").optional().of(Class::Any),
    ],
    identities: &["charpoly = charpoly(A)", "det = det(A)"],
    complex: true,
    recipe: Recipe::USUAL.sized(4),
    ..Method::new("charpoly-recurrence", run)
};

/// For each column k, the rows j < k that it reaches, each with a_jk·a_(j+1,j)·…·a_(k,k−1).
type Links = Vec<Vec<(usize, Cell)>>;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    require_shape(sheet, a, |i, j| i <= j + 1, phrase!("charpoly-recurrence.not-hessenberg"))?;
    let table = Table::scheme(phrase!("charpoly-recurrence.table")).headed(powers_of_t(n));
    let table = sheet.show(table.ruled_after_columns([n + 1]));
    let (mut phi, mut links) = (vec![vec![Cell::ONE]], Links::new());
    for k in 0..n {
        sheet.step(phrase!("charpoly-recurrence.order", order = Count(k + 1)));
        let mut reached = Vec::new();
        for j in (0..k).filter(|&j| !sheet.is_zero(a[(j, k)])).collect::<Vec<_>>() {
            let chain = product((j..k).map(|i| a[(i + 1, i)]));
            reached.push((j, sheet.write(name!(w[j, k]), a[(j, k)] * chain)?));
        }
        // The coefficient of t^power in φ_order.
        let at = |order: usize, power: usize| {
            order.checked_sub(power).map_or(Cell::ZERO, |place| phi[order][place])
        };
        let lower = sheet.vector(name!(c(k + 1)), k + 1, |place| {
            let power = k - place;
            let shifted = power.checked_sub(1).map_or(Cell::ZERO, |power| at(k, power));
            shifted - a[(k, k)] * at(k, power) - sum(&reached, |&(j, w)| w * at(j, power))
        })?;
        phi.push([&[Cell::ONE], lower.cells()].concat());
        let polynomial = PhraseArg::Polynomial(phi[k + 1].clone());
        sheet.note(phrase!("charpoly-recurrence.polynomial", order = Count(k + 1), polynomial));
        links.push(reached);
    }
    for (k, coefficients) in phi.iter().enumerate() {
        let row = [&vec![Cell::BLANK; n - k], &coefficients[..]].concat();
        sheet[table].add_headed_row(phrase!("charpoly-recurrence.phi", order = Count(k)), &row);
    }
    sheet.answer("charpoly", Datum::Polynomial(phi[n].clone()));

    sheet.step(phrase!("charpoly-recurrence.minors"));
    let minors = sheet.vector("Delta", n, |k| signed(k + 1, phi[k + 1][k + 1].into()))?;
    sheet[table].add_column(name!(Delta), &[&[Cell::ONE], minors.cells()].concat());
    sheet.finding("minors", minors.cells().to_vec());
    sheet.finding("det", minors[n - 1]);

    let Some(point) = given.scalar("point") else { return Ok(()) };
    sheet.step(phrase!("charpoly-recurrence.values"));
    let mut values = vec![Cell::ONE];
    for (k, reached) in links.iter().enumerate() {
        let value = (point - a[(k, k)]) * values[k] - sum(reached, |&(j, w)| w * values[j]);
        values.push(sheet.write(name!(phi[k]), value)?);
    }
    sheet[table].add_column(phrase!("charpoly-recurrence.at-point"), &values);
    if is_sturm(sheet, a) && sheet.number(point).is_real() {
        let signs = values.iter().map(|&value| sheet.number(value).re().sign());
        let signs: Vec<_> = signs.filter(|sign| sign.is_ne()).collect();
        let count = Count(signs.windows(2).filter(|pair| pair[0] != pair[1]).count());
        sheet.note(phrase!("charpoly-recurrence.sturm", count));
        sheet.answer("count", count);
    }
    Ok(())
}

/// Real and tridiagonal, with facing entries of one sign.
fn is_sturm(sheet: &Sheet, a: &Matrix) -> bool {
    a.places().all(|(i, j)| {
        let (entry, facing) = (sheet.number(a[(i, j)]), sheet.number(a[(j, i)]));
        entry.is_real()
            && match i.abs_diff(j) {
                0 => true,
                1 => (entry * facing).re().sign().is_gt(),
                _ => entry.is_zero(),
            }
    })
}
