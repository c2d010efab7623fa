//! Bordering: the inverse of each leading block from that of the one before (Faddeev §25).

use super::section::{Pivot, Section};
use super::{Form, back_sweep, inversion};
use crate::moves::augmented::{Augmented, Control};
use crate::moves::products::{determinant, dot};
use crate::moves::properties::require_symmetric;
use crate::prelude::*;

choice!(Scheme "scheme": Inverse "inverse", Gauss "gauss");

pub const METHOD: Method = Method {
    parameters: &[
        Parameter::square(Class::Regular),
        Parameter::vector("b", "f", N).of(Class::Any).optional(),
        Scheme::OPTION,
        Form::OPTION,
    ],
    identities: &["A inverse = I", "A x = b", "det = det(A)"],
    complex: true,
    ..Method::new("bordering", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f) = (given.array("A"), given.optional("b"));
    let symmetric = given.choice::<Form>() == Form::Symmetric;
    if given.choice::<Scheme>() == Scheme::Gauss {
        let Some(f) = f.filter(|_| a.rows() > 1 && !symmetric) else {
            return Err(NotApplicable.because(phrase!("bordering.gauss-needs")));
        };
        let x = by_gauss(sheet, a, f)?;
        return back_sweep::conclude(sheet, given, &x);
    }
    if symmetric {
        require_symmetric(sheet, a, phrase!("scheme.use-full-form"))?;
    }
    let (mut d, mut x, mut pivots) =
        (Matrix::zeros("d", 0, 0), Matrix::zero_vector("x", 0), Vec::new());
    for k in 0..a.rows() {
        sheet.step(phrase!("bordering.step", order = Count(k + 1)));
        let (u, v) = (a.block(0..k, k..k + 1), &a.row(k)[..k]);
        let beta = sheet.vector(name!(beta(k + 1)), k, |i| -dot(d.row(i), u.cells()))?;
        let gamma = match symmetric {
            true => beta.clone(),
            false => sheet.vector(name!(gamma(k + 1)), k, |j| -dot(v, d.column(j).cells()))?,
        };
        let s = sheet.write(name!(s[k]), dot(v, beta.cells()))?;
        if !symmetric {
            sheet.check(s, dot(gamma.cells(), u.cells()))?;
        }
        let alpha = sheet.write(name!(alpha[k]), a[(k, k)] + s)?;
        let mut panel = Table::scheme(phrase!("bordering.panel", order = Count(k + 1)));
        (0..k).for_each(|i| _ = panel.add_row(&[d.row(i), &[u[(i, 0)], beta[i]]].concat()));
        panel.add_row(&[&a.row(k)[..=k], &[if k > 0 { s } else { Cell::BLANK }]].concat());
        panel.add_row(&[gamma.cells(), &[Cell::BLANK, alpha]].concat());
        let rules = || [k, k + 1].into_iter().filter(|&rule| rule > 0);
        let panel = panel.ruled_after_rows(rules()).ruled_after_columns(rules());
        let panel = sheet.show(panel.marked(Mark::Pivot, [(k + 1, k + 1)]));
        inversion::require_minor(sheet, alpha, k, a.rows())?;
        pivots.push(alpha);
        d = bordered(sheet, &d, [&beta, &gamma], alpha, symmetric)?;
        if let Some(f) = f {
            x = extended(sheet, &x, &beta, (f[k] - dot(v, x.cells())) / alpha)?;
            sheet[panel].column_rules.push(k + 2);
            (0..=k).for_each(|i| sheet[panel].put((i, k + 2), x[i]));
        }
    }
    determinant(sheet, phrase!("inversion.det"), product(pivots.clone()))?;
    sheet.detail("pivots", pivots);
    inversion::conclude(sheet, a, &d)?;
    f.map_or(Ok(()), |_| back_sweep::conclude(sheet, given, &x.named("x")))
}

/// The next inverse: its border first, and then the corrected interior.
fn bordered(
    sheet: &mut Sheet,
    old: &Matrix,
    [beta, gamma]: [&Vector; 2],
    alpha: Cell,
    symmetric: bool,
) -> Outcome<Matrix> {
    let k = old.rows();
    let mut d = Matrix::zeros(name!(d(k + 1)), k + 1, k + 1);
    for i in 0..k {
        d.write(sheet, (i, k), beta[i] / alpha)?;
    }
    for j in 0..k {
        d[(k, j)] = if symmetric { d[(j, k)] } else { d.write(sheet, (k, j), gamma[j] / alpha)? };
    }
    d.write(sheet, (k, k), 1 / alpha)?;
    for (i, j) in old.places() {
        d[(i, j)] = match symmetric && j < i {
            true => d[(j, i)],
            false => d.write(sheet, (i, j), old[(i, j)] + beta[i] * d[(k, j)])?,
        };
    }
    Ok(d)
}

/// The solution of the next truncated system, whose `last` unknown moves the others along β.
fn extended(sheet: &mut Sheet, old: &Vector, beta: &Vector, last: Formula) -> Outcome<Vector> {
    let k = old.rows();
    let mut x = Matrix::zero_vector(name!(x(k + 1)), k + 1);
    let t = x.write(sheet, k, last)?;
    for i in 0..k {
        x.write(sheet, i, old[i] + t * beta[i])?;
    }
    Ok(x)
}

/// One bordering step, with X and β from elimination on the system of order n − 1.
fn by_gauss(sheet: &mut Sheet, a: &Matrix, f: &Vector) -> Outcome<Vector> {
    let k = a.rows() - 1;
    sheet.part(phrase!("bordering.truncated"));
    sheet.step(phrase!("scheme.control-sums"));
    let sides = f.block(0..k, 0..1).beside(&sheet.vector("h", k, |i| -a[(i, k)])?);
    let rows = Augmented::new(sheet, &a.block(0..k, 0..k), Some(&sides), Control::Carried)?;
    let scheme = rows.scheme(phrase!("gauss.table", scheme = "single-division"), "f");
    let mut section = Section::open(sheet, rows, scheme, false, 0);
    let sweep = section.sweep(sheet, Pivot::None).map_err(|halt| match halt {
        Halt::Breakdown(_) => {
            ZeroPivot.because(phrase!("inversion.zero-minor", order = Count(section.top + 1)))
        }
        refusal => refusal,
    })?;
    let solved = back_sweep::substitute_in(sheet, section.table, &sweep.triangle, &sweep.order)?;
    let (x, beta, v) = (solved.column(0), solved.column(1), &a.row(k)[..k]);

    sheet.part(phrase!("bordering.last"));
    sheet.step(phrase!("bordering.step", order = Count(k + 1)));
    let s = sheet.write(name!(s[k]), dot(v, beta.cells()))?;
    let alpha = sheet.write(name!(alpha[k]), a[(k, k)] + s)?;
    let headings = [name!(X), name!(beta), name!(x)];
    let panel = sheet.show(
        Table::scheme(phrase!("bordering.panel", order = Count(k + 1)))
            .headed(headings)
            .ruled_after_rows([k]),
    );
    (0..k).for_each(|i| _ = sheet[panel].add_row(solved.row(i)));
    sheet[panel].add_headed_row(phrase!("bordering.foot"), &[s, alpha]);
    inversion::require_minor(sheet, alpha, k, k + 1)?;
    let x = extended(sheet, &x, &beta, (f[k] - dot(v, x.cells())) / alpha)?;
    (0..=k).for_each(|i| sheet[panel].put((i, 2), x[i]));
    Ok(x.named("x"))
}
