//! How well a family of polynomials damps the error, and over what range (Faddeev §91–§93).

use showwork_number::Function;

use super::polynomials::{self, Term, by_recurrence, combine, plot_damping, value_at};
use crate::moves::polynomial::{horner, roots};
use crate::prelude::*;

choice!(Family "family": SecondKind "second-kind", Fejer "fejer", Legendre "legendre");

pub const METHOD: Method = Method {
    aliases: &["damping-level"],
    parameters: &[Family::OPTION, Parameter::numbers("degrees", Size::Any).of(Class::Positive)],
    recipe: Recipe::USUAL.with(&[
        "family=?second-kind|fejer|legendre",
        "degrees=?2 3 4|2 3 5|2 4 5|3 4 5|2 3 6|2 4 6|3 4 6|3 5 6|2 5 6|4 5 6",
        "places=4",
    ]),
    second_recipe: Some(
        Recipe::USUAL
            .with(&["family=?second-kind|fejer|legendre", "degrees=?degrees", "places=4"])
            .with_room(1000),
    ),
    ..Method::new("damping-polynomial", run)
};

/// Beyond this the coefficients are too large for their roots to mean anything in 30 digits.
const HIGHEST_DEGREE: usize = 24;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let family: Family = given.choice();
    let allowed = |degree: usize| (2..=HIGHEST_DEGREE).contains(&degree);
    let degrees = super::whole(sheet, given.array("degrees"), allowed).map_err(|_| {
        Halt::Refusal(phrase!("damping-polynomial.bad-degree", most = Count(HIGHEST_DEGREE)))
    })?;
    let (mut all, mut levels, mut ranges) = (Vec::new(), Vec::new(), Vec::new());
    for (at, &s) in degrees.iter().enumerate() {
        sheet.step(phrase!("damping-polynomial.degree", s = Count(s)));
        sheet.scoped(name!(degree[at]), |sheet| {
            let e = polynomial(sheet, family, s)?;
            let sigma = level(sheet, family, &e)?;
            ranges.push(range(sheet, &e, sigma)?);
            levels.push(sigma);
            all.push((Count(s), e));
            Ok(())
        })?;
    }
    let rows = all.iter().map(|(s, e)| (phrase!("damping-polynomial.row", s = *s), &e[..]));
    sheet.show(polynomials::table(phrase!("universal.coefficients"), rows));
    let mut table = Table::scheme(phrase!("damping-polynomial.table"))
        .with_row_headings(all.iter().map(|(s, _)| phrase!("damping-polynomial.row", s = *s)));
    table.add_column(name!(sigma), &levels);
    table.add_column(name!(gamma), &ranges);
    sheet.show(table);
    sheet.answer("sigma", levels);
    sheet.answer("gamma", ranges);
    if let Some((_, e)) = all.pop() {
        plot_damping(sheet, [(-1).into(), 1.into()], |t| value_at(&e, t));
        sheet.finding("coefficients", Datum::Polynomial(e));
    }
    Ok(())
}

/// e_s, with e_s(1) = 1.
fn polynomial(sheet: &mut Sheet, family: Family, s: usize) -> Outcome<Vec<Cell>> {
    let title = phrase!("damping-polynomial.classical", family);
    let unscaled = sheet.folded(name!(classical), title, |sheet| {
        let (higher, lower) = match family {
            Family::SecondKind => {
                return Ok(by_recurrence(sheet, "p", s, |_| [2.into(), 1.into()])?.swap_remove(s));
            }
            Family::Fejer => (
                polynomials::chebyshev(sheet, Cell::ONE, s + 1)?.swap_remove(s + 1),
                vec![Cell::ONE],
            ),
            Family::Legendre => {
                let factors = |k: i64| [2 * k - 1, k - 1].map(|whole| Formula::from(whole) / k);
                let mut all = by_recurrence(sheet, "p", s + 1, factors)?;
                (all.swap_remove(s + 1), all.swap_remove(s))
            }
        };
        let terms = [Term(1.into(), 0, &higher), Term(-Cell::ONE, 0, &lower)];
        let difference = combine(sheet, name!(d), &terms)?;
        let quotient = horner(sheet, name!(h), &difference, Cell::ONE)?;
        Ok(sheet.vector("q", s + 1, |j| quotient[j])?.cells().to_vec())
    })?;
    let divisor = (s as i64 + 1).pow(if family == Family::Fejer { 2 } else { 1 });
    let e = sheet.vector("c", s + 1, |j| unscaled[j] / divisor)?.cells().to_vec();
    sheet.note(phrase!(
        "damping-polynomial.is",
        s = Count(s),
        e = PhraseArg::Polynomial(e.clone())
    ));
    Ok(e)
}

/// σ: the largest modulus at the turning points, and at −1 unless that is 1.
fn level(sheet: &mut Sheet, family: Family, e: &[Cell]) -> Outcome<Cell> {
    let s = e.len() - 1;
    let turning = sheet.folded(name!(turning), phrase!("damping-polynomial.turning"), |sheet| {
        let derivative = sheet.vector("d", s, |j| (s - j) as i64 * e[j])?;
        Ok(roots(sheet, name!(t), derivative.cells())?.all)
    })?;
    let mut values = Vec::new();
    for (j, &point) in turning.iter().enumerate() {
        let is_real = sheet.number(point).is_real();
        let point = Formula::from(point);
        let t = sheet.write(name!(t[j]), if is_real { point } else { point.call(Function::Re) })?;
        values.push(sheet.write(name!(y[j]), value_at(e, t))?);
    }
    if family != Family::SecondKind {
        let at_minus_one = sum(0..=s, |j| crate::moves::products::signed(s - j, e[j].into()));
        values.push(sheet.write(name!(y_0), at_minus_one)?);
    }
    sheet.write(name!(sigma[s - 1]), max(values.iter().map(|value| value.abs())))
}

/// γ: the last point before 1 at which e equals σ.
fn range(sheet: &mut Sheet, e: &[Cell], sigma: Cell) -> Outcome<Cell> {
    let s = e.len() - 1;
    let crossings =
        sheet.folded(name!(level), phrase!("damping-polynomial.crossing"), |sheet| {
            let constant = sheet.write("d", e[s] - sigma)?;
            Ok(roots(sheet, name!(z), &[&e[..s], &[constant]].concat())?.all)
        })?;
    let real = crossings.into_iter().filter(|&root| sheet.number(root).is_real());
    let last = real.max_by(|&one, &other| sheet.number(one).compare(sheet.number(other)));
    let last = last.ok_or_else(|| Degenerate.because(phrase!("damping-polynomial.no-crossing")))?;
    sheet.write(name!(gamma[s - 1]), last)
}
