//! The motion from a given start, as a sum of normal modes.

use showwork_number::Function::{Cos, Sin};

use crate::moves::drawing::{self, label, roughly};
use crate::moves::products::{entry, multiply};
use crate::moves::terms::written_out;
use crate::prelude::*;

const POINTS_OF_A_PERIOD: usize = 100;

pub struct Modes {
    pub omega: Vector,
    /// A mode in each column.
    pub m: Matrix,
    pub inverse: Matrix,
    /// Of the slowest mode.
    pub period: Cell,
}

/// x_i(t) = Σ_j (p_ij·cos ω_j t + q_ij·sin ω_j t).
pub fn follow(sheet: &mut Sheet, given: &Given, modes: &Modes) -> Outcome {
    let (Modes { omega, m, inverse, .. }, n) = (modes, modes.m.rows());
    let start =
        |key: &str| given.optional(key).cloned().unwrap_or_else(|| Matrix::zero_vector("x", n));
    sheet.part(phrase!("oscillation.part"));
    sheet.step(phrase!("oscillation.start"));
    let z = multiply(sheet, name!(z(0)), inverse, &start("x0"))?;
    let rate = multiply(sheet, name!(z_dot(0)), inverse, &start("v0"))?;
    sheet.show(&z);
    sheet.show(&rate);
    sheet.detail("z0", &z).up_to(Equivalence::Identities);
    sheet.detail("dz0", &rate).up_to(Equivalence::Identities);

    sheet.step(phrase!("oscillation.terms"));
    let p = sheet.matrix("p", (n, n), |i, j| m[(i, j)] * z[j])?;
    let q = sheet.matrix("q", (n, n), |i, j| m[(i, j)] * rate[j] / omega[j])?;
    sheet.show(&p);
    sheet.show(&q);
    sheet.answer("cos_terms", &p);
    sheet.answer("sin_terms", &q);
    sheet.step(phrase!("oscillation.law"));
    for i in 0..n {
        let wave = |j: usize, sine: bool| Some(phrase!("oscillation.wave", j, sine).into());
        let terms = (0..n).flat_map(|j| [(p[(i, j)], wave(j, false)), (q[(i, j)], wave(j, true))]);
        sheet.note(phrase!("oscillation.coordinate", i, sum = written_out(sheet, terms)));
    }

    if let Some(at) = given.optional("at") {
        let headings = [name!(t)].into_iter().chain((0..n).map(|i| name!(x[i])));
        let table = Table::scheme(phrase!("oscillation.table")).headed(headings);
        let table = sheet.show(table.ruled_after_columns([1]).growing(Axis::Rows));
        let mut x = Matrix::zeros("x", at.rows(), n);
        for k in 0..at.rows() {
            sheet.step(phrase!("oscillation.time", t = at[k]));
            let phase = |j: usize| omega[j] * at[k];
            for i in 0..n {
                x.write(
                    sheet,
                    (k, i),
                    sum(0..n, |j| p[(i, j)] * phase(j).call(Cos) + q[(i, j)] * phase(j).call(Sin)),
                )?;
            }
            sheet[table].add_row(&[&[at[k]], x.row(k)].concat());
        }
        sheet.answer("x", &x);
    }
    draw(sheet, given, modes, [&z, &rate]);
    Ok(())
}

/// The coordinates over one period, and the length of Aẍ + Cx, where ẍ = −M·diag(ω²)·z.
fn draw(
    sheet: &mut Sheet,
    given: &Given,
    modes: &Modes,
    [start, rate]: [&Vector; 2],
) -> Option<()> {
    let (Modes { omega, m, period, .. }, n) = (modes, modes.m.rows());
    let rough = |formula: Formula| roughly(sheet, formula);
    let each = |entry: &dyn Fn(usize, usize) -> Formula| {
        m.places().map(|(i, j)| rough(entry(i, j))).collect::<Option<Vec<_>>>()
    };
    let shapes = each(&|i, j| m[(i, j)].into())?;
    let defects = each(&|i, j| {
        entry(given.array("C"), m, i, j) - omega[j].squared() * entry(given.array("A"), m, i, j)
    })?;
    let wave = |j: usize| {
        Some([rough(omega[j].into())?, rough(start[j].into())?, rough(rate[j] / omega[j])?])
    };
    let waves: Vec<[Formula; 3]> = (0..n).map(wave).collect::<Option<_>>()?;

    let (mut curves, mut residual) = (vec![Vec::new(); n], Vec::new());
    for t in drawing::grid(sheet, 0.into(), (*period).into(), POINTS_OF_A_PERIOD) {
        let z = waves.iter().cloned().map(|[omega, cosine, sine]| {
            let phase = omega * t.clone();
            rough(cosine * phase.clone().call(Cos) + sine * phase.call(Sin))
        });
        let z: Vec<Formula> = z.collect::<Option<_>>()?;
        let mixed =
            |rows: &[Formula], i: usize| sum(0..n, |j| rows[i * n + j].clone() * z[j].clone());
        (0..n).for_each(|i| curves[i].push([t.clone(), mixed(&shapes, i)]));
        residual.push([t, rough(sum(0..n, |i| mixed(&defects, i).squared()))?.sqrt()]);
    }
    let curve = |(i, points): (usize, Vec<_>)| {
        drawing::series(sheet, label(name!(x[i])), Stroke::Curve, points)
    };
    let curves = curves.into_iter().enumerate().map(curve).collect();
    let residual = drawing::series(sheet, phrase!("oscillation.residual"), Stroke::Curve, residual);
    drawing::plot(sheet, phrase!("oscillation.plot"), [label("t"), label("x")], curves);
    drawing::plot(
        sheet,
        phrase!("oscillation.residual-plot"),
        [label("t"), phrase!("oscillation.residual")],
        vec![residual],
    );
    Some(())
}
