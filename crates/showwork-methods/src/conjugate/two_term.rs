//! The orthogonal p and the A-orthogonal q, built together by two-term recurrences (Faddeev §67).

use super::nth;
use super::process::{Pair, Process, Setup};
use crate::moves::products::dot;
use crate::prelude::*;

pub fn run<'a>(sheet: &mut Sheet, setup: Setup<'a>) -> Outcome<Process<'a>> {
    let rows = [("rho", 1), ("sigma", 1), ("alpha", 1), ("beta", 1)];
    let mut process = Process::open(sheet, setup, [&[("products", 1)], &rows])?;
    let (wide, mut p) = (process.wide.clone(), process.start(sheet));
    let (mut rho, mut sigma, mut qs) = (Vec::<Cell>::new(), Vec::new(), Vec::<Pair>::new());
    let (mut p_of_t, mut q_of_t, mut e) = (Vec::new(), Vec::new(), Cell::ZERO);
    for i in 0..process.setup.length {
        let Some(member) = process.admit(sheet, i, p)? else { return Ok(process) };
        let column = member.pair.columns[0];
        let q = if process.previous().is_some() {
            if sheet.is_zero(e) {
                return Err(Degenerate.because(phrase!("process.two-term-dead-end", e)));
            }
            sigma.push(wide.write(sheet, "sigma", column, nth("sigma", i), member.d / e)?);
            q_of_t = less_multiple(sheet, name!(b(i)), &p_of_t, sigma[i], &q_of_t)?;
            process.write_pair(sheet, "q", i, |side, j| {
                side(&member.pair)[j] - sigma[i] * side(&qs[i - 1])[j]
            })?
        } else {
            sigma.push(Cell::ZERO);
            (p_of_t, q_of_t) = (vec![Cell::ONE], vec![Cell::ONE]);
            wide.put(sheet, "polynomial", column, &p_of_t);
            let left = process.is_two_sided().then(|| member.pair.left.named(name!(q_tilde(i))));
            process.tabulate(sheet, member.pair.right.named(name!(q(i))), left)
        };
        wide.put(sheet, "polynomial", q.columns[0], &q_of_t);
        let (image, _) = process.multiply(sheet, "q", i, &q)?;
        e = wide.write(
            sheet,
            "products",
            image.columns[0],
            nth("e", i),
            dot(image.right.cells(), q.left.cells()),
        )?;
        rho.push(wide.write(sheet, "rho", column, nth("rho", i), e / member.d)?);
        let alpha = wide.write(sheet, "alpha", column, nth("alpha", i), rho[i] + sigma[i])?;
        let beta = match i {
            0 => Cell::ZERO,
            _ => wide.write(sheet, "beta", column, nth("beta", i), rho[i - 1] * sigma[i])?,
        };
        p = process.write_pair(sheet, "p", i + 1, |side, j| {
            side(&image)[j] - rho[i] * side(&member.pair)[j]
        })?;
        process.control(sheet, i + 1, &p)?;
        p_of_t = less_multiple(
            sheet,
            name!(c(i + 1)),
            &[&q_of_t[..], &[Cell::ZERO]].concat(),
            rho[i],
            &p_of_t,
        )?;
        wide.put(sheet, "polynomial", p.columns[0], &p_of_t);
        process.record(alpha, beta, &p_of_t);
        qs.push(q);
    }
    process.check_trace(sheet, "alpha", p.columns[0], total([&rho[..], &sigma].concat()))?;
    if rho.len() == process.setup.a.rows() {
        a_minimal_coefficients(sheet, &rho, &sigma)?;
    }
    sheet.detail("rho", rho);
    sheet.detail("sigma", sigma[1..].to_vec());
    sheet.detail("Q", &Matrix::from_columns("q", &Vec::from_iter(qs.into_iter().map(|q| q.right))));
    Ok(process)
}

/// The monic `f` less `times` the polynomial `g`, whose degree is one lower.
fn less_multiple(
    sheet: &mut Sheet,
    name: Name,
    f: &[Cell],
    times: Cell,
    g: &[Cell],
) -> Outcome<Vec<Cell>> {
    let lower = sheet.vector(name, g.len(), |k| f[k + 1] - times * g[k])?;
    Ok([&[Cell::ONE], lower.cells()].concat())
}

/// The coefficients of the three-term recurrence for the q.
fn a_minimal_coefficients(sheet: &mut Sheet, rho: &[Cell], sigma: &[Cell]) -> Outcome {
    sheet.step(phrase!("process.by-product"));
    let (mut gamma, mut delta) = (Vec::new(), Vec::new());
    for (i, &rho) in rho.iter().enumerate() {
        gamma.push(
            sheet.write(nth("gamma", i), rho + sigma.get(i + 1).copied().unwrap_or(Cell::ZERO))?,
        );
        delta.push(sheet.write(nth("delta", i), rho * sigma[i])?);
    }
    sheet.detail("gamma", gamma);
    sheet.detail("delta", delta[1..].to_vec());
    Ok(())
}
