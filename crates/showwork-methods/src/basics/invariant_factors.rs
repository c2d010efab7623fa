//! Invariant factors and elementary divisors, from the minors of tE − A (Faddeev §7.9).

use super::division::{common_divisor, divide};
use super::minors::{determinant, submatrix, subsets};
use super::spectrum::{self, Eigenvalue, powers_of_t};
use crate::moves::products::signed;
use crate::moves::properties::all_zero;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["elementary-divisors", "smith-form", "determinantal-divisors"],
    parameters: &[Parameter::square(Class::Any)],
    identities: &["charpoly = charpoly(A)", "vanishing(minpoly, A) = 0"],
    complex: true,
    recipe: Recipe::of(Build::JordanBlocks),
    ..Method::new("invariant-factors", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").rows());
    let mut divisors = vec![vec![Cell::ONE]; n + 1];
    for k in (1..=n).rev() {
        divisors[k] = sheet.scoped(name!(order[k - 1]), |sheet| divisor_of_minors(sheet, a, k))?;
        if divisors[k].len() == 1 {
            break;
        }
    }

    sheet.step(phrase!("invariant-factors.factors"));
    let padded = |f: &[Cell], blank: Cell| [&vec![blank; n + 1 - f.len()], f].concat();
    let table = Table::scheme(phrase!("invariant-factors.table")).ruled_after_columns([n + 1]);
    let table = sheet.show(table.headed(powers_of_t(n).chain(powers_of_t(n))));
    let mut factors = Vec::new();
    for k in 1..=n {
        let [factor, _] = divide(sheet, name!(e(k)), &divisors[k], &divisors[k - 1])?;
        let row = [padded(&divisors[k], Cell::ZERO), padded(&factor, Cell::ZERO)].concat();
        sheet[table].add_headed_row(phrase!("principal-minors.heading", k = Count(k)), &row);
        factors.push(factor);
    }
    let rows = factors.iter().map(|factor| padded(factor, Cell::ZERO)).collect();
    sheet.answer("factors", Datum::Matrix(rows));
    sheet.finding("charpoly", Datum::Polynomial(divisors[n].clone()));
    sheet.finding("minpoly", Datum::Polynomial(factors[n - 1].clone()));
    elementary_divisors(sheet, &factors)?;

    sheet.begin_verification();
    let divides = sheet.folded(name!(chain), phrase!("minimal-polynomial.division"), |sheet| {
        (1..n).try_fold(true, |so_far: bool, k| {
            let [_, remainder] = divide(sheet, name!(r(k)), &factors[k], &factors[k - 1])?;
            Ok(so_far && all_zero(sheet, &remainder))
        })
    })?;
    sheet.note(phrase!("invariant-factors.chain", divides));
    Ok(())
}

/// Writes the coefficients of a monic polynomial that was worked out in a fold.
fn written(sheet: &mut Sheet, name: Name, monic: &[Cell]) -> Outcome<Vec<Cell>> {
    let lower = sheet.vector(name, monic.len().saturating_sub(1), |i| monic[i + 1])?;
    Ok([&[Cell::ONE], lower.cells()].concat())
}

/// D_k. The minors are examined only until their common divisor is 1.
fn divisor_of_minors(sheet: &mut Sheet, a: &Matrix, k: usize) -> Outcome<Vec<Cell>> {
    let n = a.rows();
    sheet.step(phrase!("invariant-factors.order", k = Count(k)));
    let table = Table::scheme(phrase!("invariant-factors.minors", k = Count(k)));
    let table = sheet.show(table.headed(powers_of_t(k)));
    let pairs =
        subsets(n, k).flat_map(|rows| subsets(n, k).map(move |columns| (rows.clone(), columns)));
    let mut divisor = Vec::new();
    for (number, (rows, columns)) in pairs.enumerate() {
        let place =
            phrase!("invariant-factors.place", rows = rows.clone(), columns = columns.clone());
        let title = phrase!("invariant-factors.minor", place = place.clone());
        let exact = sheet.folded(name!(minor[number]), title, |sheet| {
            let minor = minor(sheet, a, &rows, &columns)?;
            divisor = common_divisor(sheet, &divisor, &minor)?;
            Ok(minor)
        })?;
        let minor = sheet.vector(name!(m(number + 1)), k + 1, |i| exact[i])?;
        sheet[table].add_headed_row(place, minor.cells());
        if divisor.len() == 1 {
            break;
        }
    }
    let divisor = written(sheet, name!(d(k)), &divisor)?;
    let (polynomial, unit) = (PhraseArg::Polynomial(divisor.clone()), divisor.len() == 1);
    sheet.note(phrase!(
        "invariant-factors.divisor",
        k = Count(k),
        polynomial,
        unit,
        whole = k == n
    ));
    Ok(divisor)
}

/// A minor of tE − A. Its term in t^p takes p of the t's, and the minor of −A that they leave.
fn minor(sheet: &mut Sheet, a: &Matrix, rows: &[usize], columns: &[usize]) -> Outcome<Vec<Cell>> {
    let k = rows.len();
    let crossings =
        rows.iter().enumerate().filter_map(|(i, row)| Some((i, columns.binary_search(row).ok()?)));
    let crossings: Vec<(usize, usize)> = crossings.collect();
    let mut coefficients = Vec::new();
    for power in (0..=k).rev() {
        let mut terms = Vec::new();
        for (term, taken) in subsets(crossings.len(), power).enumerate() {
            let left = |lines: &[usize]| -> Vec<usize> {
                let is_taken = |line: usize| taken.iter().any(|&t| rows[crossings[t].0] == line);
                lines.iter().copied().filter(|&line| !is_taken(line)).collect()
            };
            let rest = determinant(
                sheet,
                name!(M[term](power)),
                &submatrix(a, &left(rows), &left(columns)),
            )?;
            let exchanges: usize = taken.iter().map(|&t| crossings[t].0 + crossings[t].1).sum();
            terms.push(signed(exchanges + k - power, rest.into()));
        }
        coefficients.push(sheet.write(name!(c(power)), total(terms))?);
    }
    Ok(coefficients)
}

/// Splits each factor into powers of t − λ, and gives the orders of the Jordan blocks.
fn elementary_divisors(sheet: &mut Sheet, factors: &[Vec<Cell>]) -> Outcome {
    sheet.step(phrase!("invariant-factors.elementary"));
    let mut lambdas = Vec::new();
    for (k, root) in spectrum::roots(sheet, &factors[factors.len() - 1]).into_iter().enumerate() {
        lambdas.push(sheet.quote(name!(lambda[k]), root.value)?);
    }
    let mut blocks = vec![Vec::new(); lambdas.len()];
    for (k, factor) in factors.iter().enumerate().rev().filter(|(_, factor)| factor.len() > 1) {
        let mut powers = Vec::new();
        for root in spectrum::roots(sheet, factor) {
            let gap = |&i: &usize| sheet.number(lambdas[i]) - &root.value.number;
            if let Some(i) = (0..lambdas.len()).min_by(|i, j| gap(i).compare_modulus(&gap(j))) {
                blocks[i].push(root.multiplicity);
                powers.push(Eigenvalue { lambda: lambdas[i], multiplicity: root.multiplicity });
            }
        }
        sheet.note(phrase!(
            "invariant-factors.split",
            k,
            factors = spectrum::factored(sheet, &powers)
        ));
    }
    sheet.note(phrase!("invariant-factors.blocks"));
    sheet.finding("blocks", Datum::Counts(blocks.concat()));
    Ok(())
}
