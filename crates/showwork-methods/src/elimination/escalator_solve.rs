//! The escalator: each truncated symmetric system is solved from those before it (Faddeev §26).

use super::{back_sweep, inversion};
use crate::moves::products::{determinant, dot};
use crate::moves::properties::require_symmetric;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["morris"],
    parameters: &[Parameter::square(Class::PositiveDefinite), Parameter::vector("b", "f", N)],
    identities: &["A x = b", "Z' A Z = diag(pivots)", "det = det(A)"],
    ..Method::new("escalator-solve", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (matrix, f) = (given.array("A"), given.array("b"));
    let n = matrix.rows();
    require_symmetric(sheet, matrix, phrase!("escalator-solve.use-purcell"))?;
    sheet.step(phrase!("purcell.free-terms"));
    let mut a = matrix.beside(f);
    for i in 0..n {
        a.write(sheet, (i, n), -f[i])?;
    }
    let scheme = Table::scheme(phrase!("escalator-solve.table")).ruled_after_rows([n]);
    let table = sheet.show(scheme.ruled_after_columns([n, n + 1, 2 * n + 1]));
    let mut z = Matrix::identity("z", n + 1).block(0..n, 0..n + 1);
    (0..n).for_each(|i| _ = sheet[table].add_row(&[a.row(i), z.row(i)].concat()));
    let (mut gamma, mut pivots) = (Matrix::zeros("gamma", n + 1, n), Vec::new());
    for k in 0..n {
        sheet.step(phrase!("escalator-solve.step", k, is_last = k + 1 == n));
        let current = z.column(k);
        let with_column = |j: usize| dot(a.column(j).cells(), current.cells());
        let mut row = (0..k)
            .map(|j| sheet.control(name!(epsilon[j, k]), with_column(j)))
            .collect::<Outcome<Vec<Cell>>>()?;
        let pivot = sheet.write(name!(c[k, k]), with_column(k))?;
        row.push(pivot);
        sheet[table].add_row(&row);
        sheet[table].mark((n + k, k), Mark::Stair);
        inversion::require_minor(sheet, pivot, k, n)?;
        pivots.push(pivot);
        for j in k + 1..=n {
            let cell = gamma.write(sheet, (j, k), with_column(j) / pivot)?;
            sheet[table].put((n + k, j), cell);
        }
        for i in 0..=k {
            let cell =
                z.write(sheet, (i, k + 1), -sum(i..=k, |l| gamma[(k + 1, l)] * z[(i, l)]))?;
            sheet[table].put((i, n + k + 2), cell);
        }
    }
    (0..n).for_each(|i| sheet[table].mark((i, 2 * n + 1), Mark::Result));
    determinant(sheet, phrase!("inversion.det"), product(pivots.clone()))?;
    sheet.detail("pivots", pivots);
    sheet.detail("Z", &z.block(0..n, 0..n));
    back_sweep::conclude(sheet, given, &z.column(n).named("x"))
}
