//! A quadratic form as a sum of squares, and its kind (Faddeev §12).

use std::cmp::Ordering;

use super::eigenspaces::{Eigenspaces, Normalize};
use super::hermitian::{adjoint, diagonal_matrix};
use super::lagrange::Reduction;
use super::minors;
use crate::moves::products::entry;
use crate::moves::self_adjoint::require_self_adjoint;
use crate::moves::verification;
use crate::prelude::*;

choice!(Scheme "scheme": Lagrange "lagrange", Sylvester "sylvester", Orthogonal "orthogonal");

pub const METHOD: Method = Method {
    aliases: &[
        "lagrange-reduction",
        "sylvester-criterion",
        "principal-axes",
        "signature",
        "inertia",
    ],
    parameters: &[Parameter::square(Class::Symmetric), Scheme::OPTION],
    identities: &[
        "P^* A P = diag(coefficients)",
        "rank(P) = columns(A)",
        "scheme = orthogonal: P^* P = I",
        "rank = rank(A)",
    ],
    complex: true,
    recipe: Recipe::of(Build::Entries),
    ..Method::new("quadratic-form", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, scheme) = (given.array("A"), given.choice::<Scheme>());
    require_self_adjoint(sheet, a, phrase!("quadratic-form.symmetrise"))?;
    let (d, p) = match scheme {
        Scheme::Sylvester => return by_minors(sheet, a),
        Scheme::Lagrange => {
            let Reduction { coefficients, p, .. } = Reduction::of(sheet, a)?;
            (coefficients, p)
        }
        Scheme::Orthogonal => {
            let spaces = Eigenspaces::of(sheet, a, Normalize::Length)?;
            sheet.part(phrase!("quadratic-form.axes"));
            (spaces.values(), spaces.whole_basis(sheet, "p")?)
        }
    };
    sheet.step(phrase!("quadratic-form.canonical"));
    let diagonal = diagonal_matrix("d", &d);
    sheet.show(&p);
    sheet.show(&diagonal);
    sheet.answer("coefficients", d.clone()).up_to(Equivalence::Identities);
    sheet.answer("P", &p).up_to(Equivalence::Identities);
    classify(sheet, &d);

    sheet.begin_verification();
    criterion(sheet, a, ResultRole::Finding)?;
    let (star, n) = (sheet.scoped(name!(adjoint), |sheet| adjoint(sheet, &p))?, a.rows());
    verification::vanishes(
        sheet,
        name!(congruent),
        phrase!("quadratic-form.control"),
        (n, n),
        |i, j| sum(0..n, |k| star[(i, k)] * entry(a, &p, k, j)) - diagonal[(i, j)],
    )
}

fn sign(sheet: &Sheet, cell: Cell) -> Ordering {
    sheet.number(cell).re().sign()
}

/// Sylvester's criterion. Gives the leading minors.
fn criterion(sheet: &mut Sheet, a: &Matrix, role: ResultRole) -> Outcome<Vec<Cell>> {
    sheet.step(phrase!("quadratic-form.minors"));
    let minors = minors::leading(sheet, a)?;
    let signs = || minors.iter().map(|&minor| sign(sheet, minor));
    let definite = if signs().all(Ordering::is_gt) {
        "positive"
    } else if signs().zip([Ordering::Less, Ordering::Greater].iter().cycle()).all(|(a, b)| a == *b)
    {
        "negative"
    } else {
        "no"
    };
    sheet.note(phrase!("quadratic-form.criterion", definite));
    sheet.result(role, "minors", minors.clone());
    sheet.result(role, "definite", definite);
    Ok(minors)
}

/// Jacobi's rule: d_k = Δ_k/Δ_(k−1).
fn by_minors(sheet: &mut Sheet, a: &Matrix) -> Outcome {
    let headings = (0..a.rows()).map(|k| phrase!("principal-minors.heading", k = Count(k + 1)));
    let table =
        sheet.show(Table::scheme(phrase!("quadratic-form.table")).with_row_headings(headings));
    let minors = criterion(sheet, a, ResultRole::Answer)?;
    sheet[table].add_column(name!(Delta), &minors);
    if sheet.branch(name!(vanishing), minors.iter().any(|&minor| sheet.is_zero(minor))) {
        sheet.note(phrase!("quadratic-form.zero-minor"));
        return Ok(());
    }
    sheet.step(phrase!("quadratic-form.jacobi"));
    let before = |k: usize| k.checked_sub(1).map_or(Cell::ONE, |k| minors[k]);
    let d = sheet.vector("d", minors.len(), |k| minors[k] / before(k))?;
    sheet[table].add_column(name!(d), d.cells());
    sheet.answer("coefficients", d.cells().to_vec());
    classify(sheet, d.cells());
    Ok(())
}

fn classify(sheet: &mut Sheet, d: &[Cell]) {
    let inertia = [Ordering::Greater, Ordering::Less, Ordering::Equal]
        .map(|wanted| d.iter().filter(|&&cell| sign(sheet, cell) == wanted).count());
    let kind = match inertia {
        [0, 0, _] => "zero",
        [_, 0, 0] => "positive-definite",
        [_, 0, _] => "positive-semidefinite",
        [0, _, 0] => "negative-definite",
        [0, _, _] => "negative-semidefinite",
        _ => "indefinite",
    };
    let [positive, negative, zero] = inertia.map(Count);
    sheet.note(phrase!("quadratic-form.inertia", positive, negative, zero));
    sheet.answer("kind", kind);
    sheet.finding("inertia", Datum::Counts(inertia.to_vec()));
    sheet.finding("rank", Count(positive.0 + negative.0));
}
