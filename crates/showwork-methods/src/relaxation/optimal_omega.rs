//! The choice of the relaxation factor, by Young's formula or to the first order (Faddeev §35, §36).

use showwork_number::Function;

use super::factors::Factors;
use super::iteration_matrix;
use super::preparation::{Prepare, Prepared, require_diagonal};
use crate::moves::properties::{is_above_zero, is_negative, is_positive, require_symmetric};
use crate::moves::self_adjoint::conjugate;
use crate::moves::traces::{folded_adjugate, folded_spectrum};
use crate::prelude::*;

choice!(Rule "rule": Young "young", FirstOrder "first-order");

const YOUNG: &[crate::Condition] = &[When("rule", &["young"])];

pub const METHOD: Method = Method {
    aliases: &["young", "youngs-formula", "property-a", "red-black-ordering"],
    parameters: &[
        Parameter::square(Class::Tridiagonal),
        Rule::OPTION,
        Parameter::positive("mu", "mu").optional().only(YOUNG),
        Parameter::vector("omegas", "omega", Size::Any).optional().only(YOUNG),
        Parameter::scalar("root", "lambda").optional().only(&[When("rule", &["first-order"])]),
    ],
    recipe: Recipe::of(Build::Between(1, 20)).sized(2).with(&["places=4"]),
    ..Method::new("optimal-omega", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    require_diagonal(sheet, given.array("A"))?;
    match given.choice() {
        Rule::Young => young(sheet, given),
        Rule::FirstOrder => first_order(sheet, given),
    }
}

fn young(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let n = a.rows();
    if n > 2 {
        require_symmetric(sheet, a, phrase!("optimal-omega.remedy"))?;
        if let Some(entry) = a.diagonal().into_iter().find(|&entry| is_negative(sheet, entry)) {
            return Err(NotPositiveDefinite.because(phrase!("optimal-omega.negative", entry)));
        }
    }
    sheet.step(phrase!("optimal-omega.property-a"));
    let [p, q] = split(sheet, a)?;
    sheet.note(phrase!("optimal-omega.split", p = p.clone(), q = q.clone()));
    let order = [&p[..], &q].concat();
    let mut sorted = Table::scheme(phrase!("optimal-omega.sorted")).headed(order.clone());
    for &i in &order {
        sorted.add_headed_row(i, &Vec::from_iter(order.iter().map(|&j| a[(i, j)])));
    }
    sheet.show(sorted.ruled_after_rows([p.len()]).ruled_after_columns([p.len()]));
    sheet.finding("order", Datum::indices(order));

    let b = Prepared::matrix(sheet, given, Prepare::Diagonal)?;
    sheet.show(&b);
    sheet.step(phrase!("optimal-omega.radius-of-seidel"));
    let mu = match given.scalar("mu") {
        None if n > 3 => {
            let (_, roots) = folded_spectrum(sheet, name!(spectrum), &b)?;
            Some(sheet.write("mu", max(roots.first().map(|root| root.abs())))?)
        }
        known => known,
    };
    let pairs = || sum(b.places().filter(|(i, j)| i < j), |(i, j)| b[(i, j)] * b[(j, i)]);
    let u = sheet.write("u", mu.map_or_else(pairs, Cell::squared))?;
    if sheet.branch(name!(diverges), !is_above_zero(sheet, 1 - u)) {
        return Err(NoConvergence.because(phrase!("optimal-omega.diverges", u)));
    }
    let negative = is_negative(sheet, u);
    sheet.note(phrase!("optimal-omega.twice", negative, strongly = is_above_zero(sheet, -u - 1)));
    let seidel = sheet.write(name!(rho_S), u.abs())?;
    sheet.step(phrase!("optimal-omega.best"));
    let root = sheet.write("s", (1 - u).sqrt())?;
    sheet.foresee(root, phrase!("optimal-omega.slip-square"), || (1 - u.sqrt()).sqrt());
    let omega = sheet.write("omega", 2 / (1 + root))?;
    let radius = sheet.write("rho", (omega - 1).abs())?;
    let mut table = Table::scheme(phrase!("optimal-omega.best")).headed([
        name!(u),
        name!(s),
        name!(omega),
        name!(rho),
    ]);
    table.add_row(&[u, root, omega, radius]);
    sheet.show(table.marked(Mark::Result, [(0, 2)]));
    if !negative {
        sheet.note(phrase!("optimal-omega.overshoot"));
    }
    sheet.finding("seidel_radius", seidel);
    sheet.answer("omega", omega);
    sheet.answer("radius", radius);
    given.optional("omegas").map_or(Ok(()), |omegas| compare(sheet, omegas.cells(), u))
}

/// The sets P and Q of property A: every entry off the diagonal joins one to the other.
fn split(sheet: &Sheet, a: &Matrix) -> Outcome<[Vec<usize>; 2]> {
    let n = a.rows();
    let mut in_q: Vec<Option<bool>> = vec![None; n];
    while let Some(lowest) = in_q.iter().position(Option::is_none) {
        in_q[lowest] = Some(false);
        let mut waiting = vec![lowest];
        while let Some(i) = waiting.pop() {
            let joined =
                |&j: &usize| j != i && !(sheet.is_zero(a[(i, j)]) && sheet.is_zero(a[(j, i)]));
            for j in (0..n).filter(joined) {
                if in_q[j] == in_q[i] {
                    let entry = a[(i, j)];
                    return Err(NotApplicable.because(phrase!("optimal-omega.no-split", entry)));
                }
                if in_q[j].is_none() {
                    in_q[j] = in_q[i].map(|side| !side);
                    waiting.push(j);
                }
            }
        }
    }
    Ok([false, true].map(|side| (0..n).filter(|&i| in_q[i] == Some(side)).collect()))
}

/// The larger modulus of the roots of (t + ω − 1)² = ω²ut, for each ω.
fn compare(sheet: &mut Sheet, omegas: &[Cell], u: Cell) -> Outcome {
    sheet.step(phrase!("optimal-omega.others"));
    let table = Table::scheme(phrase!("optimal-omega.others"));
    let table = sheet.show(table.headed([name!(omega), name!(h), name!(rho)]));
    let mut radii = Vec::new();
    let mut points = Series::new(phrase!("optimal-omega.result-radius"), Stroke::Points);
    for (k, &omega) in omegas.iter().enumerate() {
        let h = sheet.write(name!(h[k]), omega.squared() * u / 2 - omega + 1)?;
        let discriminant = h.squared() - (omega - 1).squared();
        let real = sheet.branch(name!(real[k]), is_above_zero(sheet, discriminant.clone()));
        let radius = if real { h.abs() + discriminant.sqrt() } else { (omega - 1).abs() };
        radii.push(sheet.write(name!(rho[k]), radius)?);
        sheet[table].add_row(&[omega, h, radii[k]]);
        points.add(sheet.number(omega), sheet.number(radii[k]));
    }
    if radii.len() > 2 {
        sheet.plot(Plot {
            title: phrase!("optimal-omega.others"),
            x_label: phrase!("optimal-omega.result-omega"),
            y_label: phrase!("optimal-omega.result-radius"),
            logarithmic: false,
            series: vec![points],
        });
    }
    sheet.answer("radii", radii);
    Ok(())
}

fn first_order(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let n = a.rows();
    let lambda = match given.scalar("root") {
        Some(root) => root,
        None => {
            sheet.step(phrase!("optimal-omega.dominant-root"));
            let s =
                sheet.folded(name!(seidel), phrase!("iteration-convergence.matrix"), |sheet| {
                    iteration_matrix::of_relaxation(sheet, a, &Factors::cyclic(given))
                })?;
            let (_, roots) = folded_spectrum(sheet, name!(spectrum), &s)?;
            sheet.write("lambda", total(roots.first().copied()))?
        }
    };
    sheet.step(phrase!("optimal-omega.adjugate"));
    let t =
        sheet.matrix("t", (n, n), |i, j| a[(i, j)] * if j <= i { lambda } else { Cell::ONE })?;
    sheet.show(&t);
    let cofactors = folded_adjugate(sheet, name!(adjugate), &t)?;
    let adjugate = sheet.matrix("t_tilde", (n, n), cofactors)?;
    sheet.show(&adjugate);
    sheet.step(phrase!("optimal-omega.traces"));
    let term = |(i, j): (usize, usize)| a[(i, j)] * adjugate[(j, i)];
    let diagonal = sheet.write(name!(tau_D), sum(a.places().filter(|(i, j)| i == j), term))?;
    let lower = sheet.write(name!(tau_L), sum(a.places().filter(|(i, j)| i > j), term))?;
    if sheet.peek(diagonal + lower)?.number.is_zero() {
        return Err(Degenerate.because(phrase!("optimal-omega.multiple-root", lambda)));
    }
    let k = sheet.write("k", (1 - lambda) * diagonal / (diagonal + lower))?;
    let product = k * conjugate(sheet, lambda);
    let real = sheet.number(lambda).is_real();
    let slope = sheet.write("sigma", if real { product } else { product.call(Function::Re) })?;
    let mut table = Table::scheme(phrase!("optimal-omega.traces")).headed([
        name!(lambda),
        name!(tau_D),
        name!(tau_L),
        name!(k),
        name!(sigma),
    ]);
    table.add_row(&[lambda, diagonal, lower, k, slope]);
    sheet.show(table);
    let signs = [is_positive(sheet, slope), is_negative(sheet, slope), true];
    let side = sheet.decide(name!(side), 3, Vec::from_iter(signs.iter().position(|&sign| sign)));
    let advice = ["over", "under", "none"][side];
    sheet.note(phrase!("optimal-omega.advice", advice));
    sheet.finding("root", lambda);
    sheet.answer("k", k);
    sheet.finding("slope", slope);
    sheet.answer("advice", advice);
    Ok(())
}
