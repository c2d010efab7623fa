//! The inverse as the basis that is biorthogonal to the columns of A (Faddeev §22).

use super::inversion;
use crate::moves::products::dot;
use crate::prelude::*;

choice!(Start "start": Columns "columns", Identity "identity");

pub const METHOD: Method = Method {
    aliases: &["hestenes-inverse"],
    parameters: &[
        Parameter::square(Class::Regular),
        Start::OPTION,
        Parameter::matrix("D0", "d", N, N).optional(),
        Parameter::count(Trace::ITERATIONS, 1).optional(),
    ],
    identities: &["A inverse = I"],
    recipe: Recipe::USUAL.with(&["iterations="]),
    ..Method::new("inverse-biorthogonal", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (columns, n) = (given.array("A").transposed(), given.array("A").rows());
    let (mut v, from_columns) = match (given.optional("D0"), given.choice()) {
        (Some(d), _) => (d.clone(), false),
        (None, Start::Columns) => (columns.clone(), true),
        (None, Start::Identity) => (Matrix::identity("v", n), false),
    };
    let headings = (0..n)
        .map(PhraseArg::from)
        .chain([name!(epsilon), name!(c), name!(r)].map(PhraseArg::from));
    let scheme = Table::scheme(phrase!("inverse-biorthogonal.table")).headed(headings);
    let table = sheet.show(scheme.ruled_after_columns([n, n + 1]));
    (0..n).for_each(|k| _ = sheet[table].add_headed_row(name!(A[k]), columns.row(k)));
    let steps = (0..given.count(Trace::ITERATIONS).unwrap_or(1)).flat_map(|_| 0..n);
    for (step, k) in (1..).zip(steps) {
        sheet.step(phrase!("inverse-biorthogonal.step", k));
        let c = sheet.vector(name!(c(step)), n, |i| dot(columns.row(k), v.row(i)))?;
        if sheet.is_zero(c[k]) {
            return Err(match from_columns {
                true => Singular.because(phrase!("inverse-biorthogonal.dependent", k)),
                false => ZeroPivot.because(phrase!("inverse-biorthogonal.orthogonal", k)),
            });
        }
        let reciprocal = sheet.write(name!(r(step)), 1 / c[k])?;
        v = v.named(name!(v(step)));
        for j in 0..n {
            v.write(sheet, (k, j), reciprocal * v[(k, j)])?;
        }
        for (i, j) in v.places().filter(|&(i, _)| i != k) {
            v.write(sheet, (i, j), v[(i, j)] - c[i] * v[(k, j)])?;
        }
        sheet[table].rule();
        for i in 0..n {
            let control = sheet.control(name!(epsilon[i](step)), dot(columns.row(k), v.row(i)))?;
            let aside = [control, c[i], if i == k { reciprocal } else { Cell::BLANK }];
            sheet[table].add_headed_row(name!(V[i](step)), &[v.row(i), &aside].concat());
        }
    }
    inversion::conclude(sheet, given.array("A"), &v)
}
