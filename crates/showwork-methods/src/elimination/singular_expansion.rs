//! A system solved along its singular vectors, which shows where x is loose (Faddeev §15).

use super::back_sweep;
use crate::factor::svd;
use crate::moves::products::{dot, entry, multiply, signed};
use crate::moves::properties::is_negative;
use crate::prelude::*;

pub const METHOD: Method = Method {
    parameters: &[Parameter::square(Class::FullRank), Parameter::vector("b", "f", N)],
    identities: &["A x = b", "A' A U = U diag(mu)", "U' U = I", "V' V = I", "V c = b", "U d = x"],
    recipe: Recipe::of(Build::SingularValues),
    shortcuts: &[Shortcut::OrthogonalColumns],
    second_recipe: Some(Recipe::of(Build::SingularVectors).with_roots()),
    ..Method::new("singular-expansion", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f) = (given.array("A"), given.array("b"));
    let n = a.rows();
    sheet.step(phrase!("singular-expansion.gram"));
    let gram = multiply(sheet, "g", &a.transposed(), a)?;
    sheet.show(&gram);
    let exact = sheet.folded(name!(pairs), phrase!("singular-expansion.pairs"), |sheet| {
        svd::decompose(sheet, a, svd::Form::Full)
    })?;
    if exact.rank < n {
        return Err(Singular.because(phrase!("singular-expansion.singular")));
    }
    let components = |symbol: &'static str| {
        (0..n).map(move |j| phrase!("singular-expansion.component", symbol = Name::new(symbol), j))
    };
    let scheme = Table::scheme(phrase!("singular-expansion.table"))
        .headed([name!(mu), name!(sigma)])
        .headed(components("U").chain(components("V")))
        .headed([name!(c), name!(d)]);
    let table = sheet.show(scheme.ruled_after_columns([2, n + 2, 2 * n + 2]));
    let (mut u, mut v) = (Matrix::zeros("u", n, n), Matrix::zeros("v", n, n));
    let [mut mu, mut sigma, mut c, mut d] =
        ["mu", "sigma", "c", "d"].map(|name| Matrix::zero_vector(name, n));
    for i in 0..n {
        sheet.step(phrase!("singular-expansion.direction", i));
        mu.write(sheet, i, exact.eigenvalues[i])?;
        sigma.write(sheet, i, mu[i].sqrt())?;
        let direction = exact.v.column(i);
        let first = direction.cells().iter().find(|&&cell| !sheet.is_zero(cell));
        let flips = first.is_some_and(|&cell| is_negative(sheet, cell));
        for j in 0..n {
            u.write(sheet, (j, i), signed(flips.into(), direction[j].into()))?;
        }
        for j in 0..n {
            v.write(sheet, (j, i), entry(a, &u, j, i) / sigma[i])?;
        }
        c.write(sheet, i, dot(f.cells(), v.column(i).cells()))?;
        sheet.foresee(c[i], phrase!("singular-expansion.slip-basis"), || {
            dot(f.cells(), u.column(i).cells())
        });
        d.write(sheet, i, c[i] / sigma[i])?;
        sheet.foresee(d[i], phrase!("singular-expansion.slip-root"), || c[i] / mu[i]);
        let row =
            [&[mu[i], sigma[i]], u.column(i).cells(), v.column(i).cells(), &[c[i], d[i]]].concat();
        sheet[table].add_headed_row(i, &row);
    }
    sheet.step(phrase!("singular-expansion.sum"));
    let x = multiply(sheet, "x", &u, &d)?;
    sheet.show(&x);
    sheet.note(phrase!("singular-expansion.loose", sigma = sigma[n - 1], i = n - 1));
    sheet.finding("mu", mu.cells().to_vec());
    for (name, result) in [("U", &u), ("V", &v), ("c", &c), ("d", &d)] {
        sheet.detail(name, result);
    }
    back_sweep::conclude(sheet, given, &x)
}
