//! s-step steepest ascent: the extreme Rayleigh quotient over x, Ax, …, Aˢx (Faddeev §76).

use super::ascent::{self, SYMMETRIC, Which, too_short};
use super::descent::give_up;
use super::moments::{self, Moments};
use super::rayleigh_gradient::conclude;
use super::s_step::S;
use crate::conjugate::nth;
use crate::conjugate::process::{Process, RIGHT, Setup};
use crate::conjugate::wide::{Multiplier, Wide};
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, Stopping, TOLERANCE};
use crate::moves::polynomial::roots;
use crate::moves::products::{dot, multiply, sum_of_squares};
use crate::moves::scaling::{first_vector, scaled_to_lead};
use crate::prelude::*;
use crate::relaxation::iterates::START;
use crate::universal::polynomials;

choice!(Basis "basis": Lanczos "lanczos", Krylov "krylov");
choice!(Scaling "scaling": Karush "karush", Plain "plain");

pub const METHOD: Method = Method {
    aliases: &["karush", "s-step-ascent"],
    parameters: &[
        SYMMETRIC,
        START,
        S,
        Which::OPTION,
        Basis::OPTION,
        Scaling::OPTION,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A eigenvector ≈ eigenvalue eigenvector"],
    recipe: Recipe { settings: &["x0=?", "s=1", "iterations=1"], ..ascent::RECIPE },
    goals: ascent::goals,
    ..Method::new("restarted-lanczos", run)
};

/// The best vector of a subspace, as a combination of its basis.
struct Best {
    wide: Wide,
    basis: Vec<Vector>,
    weights: Vec<Cell>,
    /// The Rayleigh quotients of the old iterate and of the best vector.
    old: Formula,
    mu: Cell,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    ascent::require_symmetry(sheet, given)?;
    let a = given.array("A");
    let n = a.rows();
    let size = given.count("s").unwrap_or(2).min(n - 1) + 1;
    let by = super::multiplier(sheet, given)?;
    let mut x = first_vector(sheet, given)?;
    let mut reached: Option<(Cell, Vector)> = None;
    let convergence = Convergence {
        measure: phrase!("gradient.change"),
        failure: phrase!("restarted-lanczos.failure"),
    };
    Stopping::read(sheet, given)?.run(sheet, convergence, |sheet, k| {
        let best = sheet.scoped(name!(step(k)), |sheet| match given.choice() {
            Basis::Lanczos => in_lanczos_basis(sheet, given, &by, &x, size, k),
            Basis::Krylov => in_krylov_basis(sheet, given, &by, &x, size, k),
        })?;
        let Some(Best { wide, basis, weights, old, mu }) = best else { return give_up(sheet) };
        x = sheet
            .vector(name!(x(k)), n, |i| sum(weights.iter().zip(&basis), |(&w, v)| w * v[i]))?;
        let (_, unit) = scaled_to_lead(sheet, name!(u(k)), &x)?;
        wide.add(sheet, &x);
        wide.add_result(sheet, &unit);
        let image = sheet.folded(name!(image(k)), phrase!("restarted-lanczos.image"), |sheet| {
            multiply(sheet, name!(Ax(k)), a, &x)
        })?;
        if !sheet.peek(sum_of_squares(x.cells()))?.number.is_zero() {
            let quotient = dot(image.cells(), x.cells()) / sum_of_squares(x.cells());
            sheet.scoped(name!(step(k)), |sheet| sheet.check(mu, quotient))?;
        }
        let before = match reached.replace((mu, unit)) {
            Some((before, _)) => before,
            None => sheet.write(nth("mu", 0), old)?,
        };
        if basis.len() < size || size == n {
            sheet.note(phrase!("restarted-lanczos.invariant", whole = basis.len() == n));
            return Ok(Progress::Finished);
        }
        sheet.write(name!(Delta(k)), (mu - before).abs()).map(Progress::Measured)
    })?;
    let (mu, unit) = reached.ok_or_else(too_short)?;
    conclude(sheet, given, mu, &x, &unit)
}

fn in_lanczos_basis(
    sheet: &mut Sheet,
    given: &Given,
    by: &Multiplier,
    x: &Vector,
    size: usize,
    k: usize,
) -> Outcome<Option<Best>> {
    let setup = Setup {
        start: x.clone(),
        length: size,
        ends_at_zero: true,
        extra_rows: &[("P", 1), ("w", 1)],
        ..Setup::lanczos(given, false)
    };
    let process = match Process::basis_only(sheet, setup, by) {
        Err(Halt::Breakdown(_)) => return Ok(None),
        outcome => outcome?,
    };
    let Some(block) = process.blocks.first() else { return Ok(None) };

    let Some(mu) = extreme_root(sheet, given, &block.polynomial, k)? else { return Ok(None) };
    let Process { wide, alpha, beta, .. } = &process;
    let (d, mut values, mut weights) = (process.divisors(), Vec::<Cell>::new(), Vec::new());
    let scale = if given.choice::<Scaling>() == Scaling::Karush { d[0] } else { Cell::ONE };
    for (i, member) in process.basis.iter().enumerate() {
        let value = match i {
            0 => 1.into(),
            1 => mu - alpha[0],
            _ => (mu - alpha[i - 1]) * values[i - 1] - beta[i - 1] * values[i - 2],
        };
        let column = member.pair.columns[0];
        values.push(wide.write(sheet, "P", column, nth("P", i), value)?);
        let weight = if scale == d[i] { 1.into() } else { scale * values[i] / d[i] };
        weights.push(wide.write(sheet, "w", column, nth("w", i), weight)?);
    }
    let (wide, basis) = (wide.clone(), process.vectors(RIGHT));
    Ok(Some(Best { wide, basis, weights, old: alpha[0].into(), mu }))
}

fn in_krylov_basis(
    sheet: &mut Sheet,
    given: &Given,
    by: &Multiplier,
    x: &Vector,
    size: usize,
    k: usize,
) -> Outcome<Option<Best>> {
    let moments = Moments::of(sheet, by, &[], x, size)?;
    let (size, _) = moments.positive_minors(sheet, 0)?;
    if size == 0 {
        return Ok(None);
    }
    let (c, d, m) = (moments.hankel("c", size, 0), moments.hankel("d", size, 1), &moments.m);
    sheet.show(&c);
    sheet.show(&d);
    // The monic det(D − tC) is the polynomial of its degree that is orthogonal to all lower powers.
    let lower = moments::solve(sheet, name!(p), &c, |i| -m[size + i])?;
    let polynomial: Vec<Cell> =
        [Cell::ONE].into_iter().chain(lower.cells().iter().rev().copied()).collect();
    let Some(mu) = extreme_root(sheet, given, &polynomial, k)? else { return Ok(None) };
    let s = size - 1;
    let mut shares = Vec::new();
    if s > 0 {
        let pencil = sheet.folded(name!(pencil), phrase!("restarted-lanczos.pencil"), |sheet| {
            sheet.matrix("g", (s, size), |i, j| d[(i, j)] - mu * c[(i, j)])
        })?;
        let solved =
            match moments::solve(sheet, name!(z), &pencil.block(0..s, 0..s), |i| -pencil[(i, s)]) {
                Err(Halt::Breakdown(_)) => return Ok(None),
                outcome => outcome?,
            };
        shares.extend(solved.cells());
    }
    shares.push(Cell::ONE);
    let overlap = sheet.write("h", dot(&shares, m))?;
    if sheet.is_zero(overlap) {
        return Ok(None);
    }
    let scale = if given.choice::<Scaling>() == Scaling::Karush { m[0] } else { Cell::ONE };
    let weights = sheet.vector("w", size, |i| scale * shares[i] / overlap)?;
    sheet.show(Table::from(&weights.transposed()).labelled(name!(w)));
    let (basis, weights) = (moments.vectors[..size].to_vec(), weights.cells().to_vec());
    Ok(Some(Best { old: m[1] / m[0], wide: moments.wide, basis, weights, mu }))
}

/// The largest or smallest real root, if rounding has left one.
fn extreme_root(
    sheet: &mut Sheet,
    given: &Given,
    polynomial: &[Cell],
    k: usize,
) -> Outcome<Option<Cell>> {
    let all = sheet.folded(name!(roots), phrase!("restarted-lanczos.roots"), |sheet| {
        Ok(roots(sheet, name!(t), polynomial)?.all)
    })?;
    let real: Vec<Formula> =
        all.into_iter().filter(|&root| sheet.number(root).is_real()).map(Formula::from).collect();
    if real.is_empty() {
        return Ok(None);
    }
    let which: Which = given.choice();
    let polynomial_arg = PhraseArg::Polynomial(polynomial.to_vec());
    sheet.note(phrase!("restarted-lanczos.root", which, polynomial = polynomial_arg));
    let mu =
        sheet.write(nth("mu", k), if which == Which::Largest { max(real) } else { min(real) })?;
    let mut table =
        polynomials::table(phrase!("restarted-lanczos.polynomial"), [(name!(P), polynomial)]);
    table.add_column(name!(mu), &[mu]);
    sheet.show(table.ruled_after_columns([polynomial.len()]));
    Ok(Some(mu))
}
