//! A banded Toeplitz system marched from both ends, as a recursive filter (Efimov, (18)-(26)).

use super::toeplitz::{ORDER, Toeplitz, power, term};
use crate::factor::lu_pivot::{self, Factors};
use crate::moves::properties::{all_zero, is_dwarfed};
use crate::moves::substitution::Triangle;
use crate::prelude::*;

choice!(Form "form": Plain "plain", Scaled "scaled");
choice!(Scheme "scheme": Passes "passes", Equations "equations");

pub const METHOD: Method = Method {
    aliases: &["two-sided-marching"],
    parameters: &[
        Parameter::numbers("band", M).of(Class::NonZero),
        Parameter::numbers("lower", Size::Letter('m', -1)).of(Class::NonZero).optional(),
        ORDER,
        Parameter::sides("b", N).optional(),
        Form::OPTION,
        Scheme::OPTION,
    ],
    recipe: Recipe::USUAL.sized(4).offsets(&[('m', -2)]).with(&["band=?dominant-band"]),
    ..Method::new("recursive-filter", run)
};

/// A response that has grown so many times earns a warning.
const GROWTH: i64 = 100;

/// The system as read from one of its ends. Its unknown k is `free`[k] − Σ_ν `phi`[k][ν]·x_ν.
struct Pass {
    matrix: Toeplitz,
    b: Matrix,
    phi: Vec<Vec<Cell>>,
    free: Vec<Vec<Cell>>,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let mut matrix = Toeplitz::read(sheet, given)?;
    let n = matrix.order;
    let b = given.optional("b").cloned().unwrap_or_else(|| Matrix::identity("e", n));
    let outermost = |matrix: &Toeplitz| {
        [matrix.upper[matrix.upper.len() - 1], matrix.lower[matrix.lower.len() - 1]]
    };
    while matrix.upper.len() > 1 && all_zero(sheet, &outermost(&matrix)) {
        matrix.upper.pop();
        matrix.lower.pop();
    }
    let mut x = b.zeros_like(if given.optional("b").is_some() { "x" } else { "d" }, n);
    if matrix.upper.len() == 1 {
        sheet.step(phrase!("recursive-filter.diagonal"));
        if sheet.is_zero(matrix.alpha(0)) {
            return Err(Singular.because(phrase!("recursive-filter.singular")));
        }
        x = x.fill(sheet, |i, j| b[(i, j)] / matrix.alpha(0))?;
    } else if let Some(&entry) = outermost(&matrix).iter().find(|&&entry| sheet.is_zero(entry)) {
        return Err(Degenerate.because(phrase!("recursive-filter.lopsided", entry)));
    } else {
        march(sheet, given, &matrix, &b, &mut x)?;
    }
    sheet.show(&x);
    if given.optional("b").is_some() {
        return matrix.conclude(sheet, &x, &b);
    }
    sheet.answer("inverse", &x);
    matrix.verify_inverse(sheet, &x)
}

fn march(
    sheet: &mut Sheet,
    given: &Given,
    matrix: &Toeplitz,
    b: &Matrix,
    x: &mut Matrix,
) -> Outcome {
    let (n, m, middle) = (matrix.order, matrix.upper.len() - 1, matrix.order.div_ceil(2));
    sheet.part(phrase!("recursive-filter.pass", back = false));
    let mut h = response(sheet, matrix, given.choice(), false)?;
    let forward = Pass::make(sheet, matrix.clone(), b.clone(), &h, None, false)?;

    sheet.part(phrase!("recursive-filter.pass", back = true));
    let mirrored = Toeplitz { order: n, upper: matrix.lower.clone(), lower: matrix.upper.clone() };
    let mut reversed = b.clone();
    (0..n / 2).for_each(|i| reversed.swap_rows(i, n - 1 - i));
    let symmetric = matrix.upper == matrix.lower;
    if !symmetric {
        h = response(sheet, &mirrored, given.choice(), true)?;
    }
    let backward = Pass::make(sheet, mirrored, reversed, &h, symmetric.then_some(&forward), true)?;

    sheet.part(phrase!("recursive-filter.matching"));
    let ends = match_passes(sheet, &forward, &backward)?;
    sheet.part(phrase!("recursive-filter.unknowns"));
    let by_equations = given.choice::<Scheme>() == Scheme::Equations;
    for (back, pass, count) in [(false, &forward, middle), (true, &backward, n - middle)] {
        sheet.step(phrase!("recursive-filter.half", back, by_equations));
        let place = |k: usize| if back { n - 1 - k } else { k };
        let outer = |nu: usize, side: usize| ends[(if back { m + nu } else { nu }, side)];
        for (k, side) in (0..count).flat_map(|k| (0..b.columns()).map(move |side| (k, side))) {
            let formula = if k < m {
                outer(k, side).into()
            } else if by_equations {
                let alpha = |j: usize| pass.matrix.alpha(j as isize - (k - m) as isize);
                let known = sum(k.saturating_sub(2 * m)..k, |j| alpha(j) * x[(place(j), side)]);
                (pass.b[(k - m, side)] - known) / alpha(k)
            } else {
                pass.free[k][side] - sum(0..m, |nu| pass.phi[k][nu] * outer(nu, side))
            };
            x.write(sheet, (place(k), side), formula)?;
        }
    }
    Ok(())
}

fn hatted(name: Name, back: bool) -> Name {
    if back { name.decorated("hat") } else { name }
}

/// What the filter makes of a single 1 followed by zeros, as far as the middle of the system.
fn response(sheet: &mut Sheet, matrix: &Toeplitz, form: Form, back: bool) -> Outcome<Vec<Cell>> {
    let m = matrix.upper.len() as isize - 1;
    let (outer, scaled) = (matrix.alpha(m), form == Form::Scaled);
    sheet.step(phrase!("recursive-filter.response"));
    let (h_name, g_name) = (hatted(name!(h), back), hatted(name!(g), back));
    let headings = scaled.then(|| g_name.clone()).into_iter().chain([h_name.clone()]);
    let table = sheet.show(
        Table::scheme(phrase!("recursive-filter.response")).headed(headings).growing(Axis::Rows),
    );
    let (mut h, mut g) = (vec![Cell::ONE], vec![Cell::ONE]);
    for t in 0..matrix.order.div_ceil(2) {
        let earlier =
            |sequence: &[Cell], s: isize| matrix.alpha(m - s) * term(sequence, t as isize - s);
        if t > 0 && scaled {
            g.push(sheet.write(
                g_name.clone().at(t - 1),
                sum(1..=2 * m, |s| power(-outer, s - 1) * earlier(&g, s)),
            )?);
            h.push(sheet.write(h_name.clone().at(t - 1), g[t] / power(-outer, t as isize))?);
        } else if t > 0 {
            h.push(
                sheet
                    .write(h_name.clone().at(t - 1), -sum(1..=2 * m, |s| earlier(&h, s)) / outer)?,
            );
        }
        sheet[table].add_headed_row(Count(t), &if scaled { vec![g[t], h[t]] } else { vec![h[t]] });
    }
    if let Some(&large) = h.iter().find(|&&entry| is_dwarfed(sheet, Cell::ONE, GROWTH, entry)) {
        sheet.warn(phrase!("recursive-filter.growth", large));
    }
    if !back {
        sheet.detail("response", if scaled { g } else { h.clone() });
    }
    Ok(h)
}

impl Pass {
    /// `twin` is the other pass of a symmetric band, whose φ are the same.
    fn make(
        sheet: &mut Sheet,
        matrix: Toeplitz,
        b: Matrix,
        h: &[Cell],
        twin: Option<&Self>,
        back: bool,
    ) -> Outcome<Self> {
        let (m, sides) = (matrix.upper.len() - 1, b.columns());
        let (phi_name, free_name, outer) =
            (hatted(name!(phi), back), hatted(name!(C), back), matrix.upper[m]);
        let of_side = |name: Name, side: usize| if b.is_vector() { name } else { name.at(side) };
        let headings = (0..m)
            .map(|nu| phi_name.clone().at(nu))
            .chain((0..sides).map(|side| of_side(free_name.clone(), side)));
        let scheme = Table::scheme(phrase!("recursive-filter.pass", back)).headed(headings);
        let table = sheet.show(scheme.ruled_after_columns([m]).growing(Axis::Rows));
        // The first m unknowns stand for themselves: φ is −1 there.
        let minus_one = twin.map_or_else(
            || sheet.given(hatted(name!(phi_0), back), -1),
            |twin| Ok(twin.phi[0][0]),
        )?;
        let unit =
            |k: usize| (0..m).map(|nu| if nu == k { minus_one } else { Cell::ZERO }).collect();
        let (mut phi, mut free): (Vec<Vec<Cell>>, _) =
            ((0..m).map(unit).collect(), vec![vec![Cell::ZERO; sides]; m]);
        for k in m..m + h.len() {
            sheet.step(phrase!("recursive-filter.unknown", k, back));
            let filtered = |reach: usize, signal: &dyn Fn(usize) -> Cell| {
                sum(0..=reach.min(k - m), |r| signal(r) * h[k - m - r]) / outer
            };
            let weight = |nu: usize| {
                let column = |r: usize| matrix.alpha(nu as isize - r as isize);
                sheet.write(phi_name.clone().at(nu).iterate(k + 1), filtered(nu + m, &column))
            };
            phi.push(match twin {
                Some(twin) => twin.phi[k].clone(),
                None => (0..m).map(weight).collect::<Outcome<_>>()?,
            });
            let constant = |side: usize| {
                sheet.write(of_side(free_name.clone().at(k), side), filtered(k, &|r| b[(r, side)]))
            };
            free.push((0..sides).map(constant).collect::<Outcome<_>>()?);
            sheet[table].add_headed_row(k, &[&phi[k][..], &free[k]].concat());
        }
        Ok(Self { matrix, b, phi, free })
    }

    /// φ and the free terms of unknown `k`, counted from 1. Beyond the end it is zero.
    fn at(&self, k: isize, column: usize, free: bool) -> Cell {
        let rows = if free { &self.free } else { &self.phi };
        usize::try_from(k - 1).ok().and_then(|k| rows.get(k)).map_or(Cell::ZERO, |row| row[column])
    }
}

/// The m outermost unknowns at each end, from the 2m unknowns that both passes reach.
fn match_passes(sheet: &mut Sheet, forward: &Pass, backward: &Pass) -> Outcome<Matrix> {
    let (n, m) = (forward.matrix.order as isize, forward.matrix.upper.len() - 1);
    let (middle, reach) = ((n + 1) / 2, m as isize);
    let common: Vec<isize> = match (n % 2 == 0, sheet.is_zero(forward.matrix.alpha(0))) {
        (true, _) => (middle - reach + 1..=middle + reach).collect(),
        (false, false) => (middle - reach..=middle + reach).filter(|&k| k != middle).collect(),
        (false, true) => (middle - reach..middle + reach).collect(),
    };
    sheet.step(phrase!("recursive-filter.system"));
    let mut system = Matrix::zeros("m", 2 * m, 2 * m);
    for (i, nu) in (0..2 * m).flat_map(|i| (0..m).map(move |nu| (i, nu))) {
        system[(i, nu)] = forward.at(common[i], nu, false);
        system.write(sheet, (i, m + nu), -backward.at(n + 1 - common[i], nu, false))?;
    }
    let mut right = forward.b.zeros_like("s", 2 * m).fill(sheet, |i, side| {
        forward.at(common[i], side, true) - backward.at(n + 1 - common[i], side, true)
    })?;
    sheet.show(Table::from(&system.beside(&right)).unlabelled().ruled_after_columns([2 * m]));
    let solved = sheet.scoped(name!(matching), |sheet| {
        let Factors { l, u, swaps } = lu_pivot::in_one_array(sheet, &system)?;
        swaps.iter().enumerate().for_each(|(j, &t)| right.swap_rows(j, t));
        let y = Triangle::Lower.solve(sheet, &l, &right, "y")?;
        Triangle::Upper.solve(sheet, &u, &y, "z")
    });
    solved.map_err(|halt| match halt {
        Halt::Breakdown(_) => Singular.because(phrase!("recursive-filter.singular")),
        refusal => refusal,
    })
}
