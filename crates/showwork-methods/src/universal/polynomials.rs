//! Polynomials that are built from each other, as coefficients from the highest power down.

use showwork_number::Number;

use crate::prelude::*;

/// A factor, times a power of t, times a polynomial.
pub struct Term<'a>(pub Formula, pub usize, pub &'a [Cell]);

/// Writes the sum of `terms`.
pub fn combine(sheet: &mut Sheet, name: Name, terms: &[Term]) -> Outcome<Vec<Cell>> {
    let length = |Term(_, power, f): &Term| if f.is_empty() { 0 } else { power + f.len() };
    let longest = terms.iter().map(length).max().unwrap_or(0);
    let coefficient = |k: usize| {
        sum(terms, |term| {
            let own = (k + length(term)).checked_sub(longest).and_then(|at| term.2.get(at));
            term.0.clone() * own.copied().unwrap_or(Cell::ZERO)
        })
    };
    Ok(sheet.vector(name, longest, coefficient)?.cells().to_vec())
}

/// Polynomials p₋₁ = 0, p₀ = 1, …, up to `degree`, by p_k = a_k·t·p_{k−1} − b_k·p_{k−2}.
pub fn by_recurrence(
    sheet: &mut Sheet,
    symbol: &'static str,
    degree: usize,
    factors: impl Fn(i64) -> [Formula; 2],
) -> Outcome<Vec<Vec<Cell>>> {
    let mut all = vec![vec![Cell::ONE]];
    for k in 1..=degree {
        let [a, b] = factors(k as i64);
        let older = k.checked_sub(2).map_or(&[][..], |k| &all[k]);
        let terms = [Term(a, 1, &all[k - 1]), Term(-b, 0, older)];
        all.push(combine(sheet, Name::new(symbol).iterate(k), &terms)?);
    }
    Ok(all)
}

/// T₀(γt), …, T_degree(γt).
pub fn chebyshev(sheet: &mut Sheet, gamma: Cell, degree: usize) -> Outcome<Vec<Vec<Cell>>> {
    by_recurrence(sheet, "p", degree, |k| [k.min(2) * gamma, 1.into()])
}

pub fn value_at(f: &[Cell], t: impl Into<Formula>) -> Formula {
    let t = t.into();
    sum(f.iter().enumerate(), |(k, &c)| c * t.clone().pow((f.len() - 1 - k) as i64))
}

/// A row for each polynomial, with equal powers in one column.
pub fn table<'a, H: Into<PhraseArg>>(
    title: Phrase,
    rows: impl IntoIterator<Item = (H, &'a [Cell])>,
) -> Table {
    let rows: Vec<_> = rows.into_iter().collect();
    let width = rows.iter().map(|row| row.1.len()).max().unwrap_or(0);
    let powers = (0..width).rev().map(|k| phrase!("universal.power", k = Count(k)));
    let mut table = Table::scheme(title).headed(powers);
    for (heading, f) in rows {
        table.add_headed_row(heading, &[&vec![Cell::BLANK; width - f.len()], f].concat());
    }
    table
}

/// Shows the one polynomial that a method applies.
pub fn show(sheet: &mut Sheet, name: Name, f: &[Cell]) {
    sheet.show(table(phrase!("universal.coefficients"), [(name, f)]));
}

/// Draws the factor by which the error's component is multiplied, against its eigenvalue.
pub fn plot_damping(sheet: &mut Sheet, ends: [Formula; 2], factor: impl Fn(Formula) -> Formula) {
    const POINTS: i64 = 60;
    let mut curve = Series::new(phrase!("universal.damping"), Stroke::Curve);
    for at in 0..=POINTS {
        let share = Formula::constant(Number::ratio(at, POINTS));
        let t = ends[0].clone() * (1 - share.clone()) + ends[1].clone() * share;
        let Ok(t) = sheet.peek(t) else { return };
        let Ok(y) = sheet.peek(factor(Formula::constant(t.number.clone()))) else { return };
        curve.add(&t.number, &y.number);
    }
    sheet.plot(Plot {
        title: phrase!("universal.damping-plot"),
        x_label: phrase!("universal.eigenvalue"),
        y_label: phrase!("universal.damping"),
        logarithmic: false,
        series: vec![curve],
    });
}
