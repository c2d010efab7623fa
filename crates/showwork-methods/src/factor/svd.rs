//! The singular value decomposition A = USVᵀ, by the eigenvectors of AᵀA (Adamov §3.1).

use super::{standard_basis, triangular};
use crate::moves::products::{entry, multiply, shifted};
use crate::moves::properties::is_positive;
use crate::moves::{traces, verification};
use crate::prelude::*;

choice!(pub Form "form": Full "full", Compact "compact");

pub const METHOD: Method = Method {
    aliases: &["singular-values"],
    parameters: &[
        Parameter::matrix("A", "a", M, N).of(Class::Any),
        Parameter::sides("b", M).optional(),
        Form::OPTION,
    ],
    identities: &[
        "U S V' = A",
        "U' U = I",
        "V' V = I",
        "charpoly = charpoly(A' A)",
        "rank = rank(A)",
        "A x = b",
    ],
    index_base: 0,
    recipe: Recipe::of(Build::SingularValues).sized(2).offsets(&[('m', 1)]).with(&["b="]),
    shortcuts: &[Shortcut::OrthogonalColumns],
    second_recipe: Some(
        Recipe::of(Build::SingularVectors).sized(2).offsets(&[('m', 1)]).with(&["b="]).with_roots(),
    ),
    ..Method::new("svd", run)
};

pub struct Svd {
    pub u: Matrix,
    pub s: Matrix,
    pub v: Matrix,
    /// min(m, n) of them, falling.
    pub singular_values: Vec<Cell>,
    pub rank: usize,
    /// Of AᵀA.
    pub charpoly: Vec<Cell>,
    pub eigenvalues: Vec<Cell>,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.optional("b"));
    if b.is_some() && a.rows() != a.columns() {
        return Err(NotApplicable.because(phrase!("svd.not-square")));
    }
    let Svd { u, s, v, singular_values, rank, charpoly, eigenvalues } =
        decompose(sheet, a, given.choice())?;
    let role = triangular::result_role(given);
    sheet.result(role, "U", &u).up_to(Equivalence::Identities);
    sheet.result(role, "S", &s);
    sheet.result(role, "V", &v).up_to(Equivalence::Identities);
    sheet.finding("singular_values", singular_values.clone());
    sheet.finding("rank", Count(rank));
    sheet.finding("norm", singular_values[0]);
    sheet.detail("charpoly", Datum::Polynomial(charpoly));
    sheet.detail("eigenvalues", eigenvalues);
    if let Some(b) = b {
        if rank < a.columns() {
            return Err(Singular.because(phrase!("svd.singular")));
        }
        sheet.step(phrase!("svd.solve"));
        let y = multiply(sheet, "y", &u.transposed(), b)?;
        let z = y.named("z").fill(sheet, |i, j| y[(i, j)] / singular_values[i])?;
        let x = multiply(sheet, "x", &v, &z)?;
        for vector in [&y, &z, &x] {
            sheet.show(vector);
        }
        sheet.detail("y", &y);
        sheet.detail("z", &z);
        sheet.answer("x", &x);
        verification::residual(sheet, a, &x, b)?;
    }
    let size = (a.rows(), a.columns());
    verification::vanishes(sheet, name!(factors), phrase!("svd.product"), size, |i, j| {
        sum(0..rank, |k| u[(i, k)] * singular_values[k] * v[(j, k)]) - a[(i, j)]
    })
}

/// Works out and shows the three factors.
pub fn decompose(sheet: &mut Sheet, a: &Matrix, form: Form) -> Outcome<Svd> {
    let (m, n) = (a.rows(), a.columns());
    let p = m.min(n);
    let (height, width) = if form == Form::Full { (m, n) } else { (p, p) };
    sheet.step(phrase!("svd.gram"));
    let g = multiply(sheet, "g", &a.transposed(), a)?;
    sheet.show(&g);

    sheet.step(phrase!("svd.values"));
    let (coefficients, roots) = traces::folded_spectrum(sheet, name!(spectrum), &g)?;
    let charpoly = sheet.vector("c", n + 1, |k| coefficients[k])?.cells().to_vec();
    sheet.note(phrase!("svd.polynomial", polynomial = PhraseArg::Polynomial(charpoly.clone())));
    let lambda = sheet.vector("lambda", n, |j| roots[j])?;
    let positive = roots[..p].iter().take_while(|&&root| is_positive(sheet, root)).count();
    let rank = sheet.decide(name!(rank), p + 1, vec![positive]);
    let sigma = sheet.vector("sigma", p, |j| if j < rank { lambda[j].sqrt() } else { 0.into() })?;
    let mut values = Table::scheme(phrase!("svd.table"));
    values.add_headed_row(name!(lambda), lambda.cells());
    values.add_headed_row(name!(sigma), sigma.cells());
    sheet.show(values);
    sheet.note(phrase!("svd.rank", rank = Count(rank)));

    let mut right: Vec<Vector> = Vec::new();
    while right.len() < width {
        let j = right.len();
        let equal = roots[j..].iter().take_while(|&&r| sheet.number(r) == sheet.number(roots[j]));
        let count = 1 + sheet.decide(name!(repeats[j]), n - j, vec![equal.count() - 1]);
        sheet.step(phrase!("svd.right", lambda = lambda[j], j, count = Count(count)));
        if count > 1 {
            sheet.note(phrase!("svd.repeated", count = Count(count)));
        }
        right.extend(sheet.scoped(name!(root[j]), |sheet| {
            let shifted = shifted(sheet, "g_tilde", &g, lambda[j])?;
            sheet.show(Table::from(&shifted).labelled(phrase!("svd.shifted", j)));
            standard_basis::find(sheet, &g, roots[j], count)
        })?);
    }
    let v = Matrix::from_columns("v", &right[..width]);

    let mut left = Vec::new();
    for j in 0..rank {
        sheet.step(phrase!("svd.left", j));
        let image = Matrix::vector(
            "f",
            (0..m)
                .map(|i| sheet.write(name!(f[i, j]), entry(a, &v, i, j)))
                .collect::<Outcome<Vec<_>>>()?,
        );
        let unit = |i: usize| sheet.write(name!(u[i, j]), image[i] / sigma[j]);
        left.push(Matrix::vector("u", (0..m).map(unit).collect::<Outcome<Vec<_>>>()?));
        sheet.show(Table::from(&image).labelled(phrase!("svd.image", j)));
        sheet.show(Table::from(&left[j]).labelled(name!(u[j])));
    }
    if rank < height {
        sheet.step(phrase!("svd.complete"));
        left.extend(sheet.scoped(name!(rest), |sheet| {
            standard_basis::find(sheet, &a.transposed(), Cell::ZERO, m - rank)
        })?);
    }
    let u = Matrix::from_columns("u", &left[..height]);
    let s = Matrix::from_fn("s", height, width, |i, j| if i == j { sigma[i] } else { Cell::ZERO });
    sheet.step(phrase!("factors.found"));
    for factor in [&u, &s, &v] {
        sheet.show(factor);
    }
    let (singular_values, eigenvalues) = (sigma.cells().to_vec(), lambda.cells().to_vec());
    Ok(Svd { u, s, v, singular_values, rank, charpoly, eigenvalues })
}
