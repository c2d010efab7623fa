//! One Newton step on all the eigenpairs at once (Faddeev §52).

use super::{roots, spectrum};
use crate::moves::eigenvector;
use crate::moves::products::{dot, entry, row_norm};
use crate::moves::properties::is_symmetric;
use crate::moves::reduction::folded_inverse;
use crate::prelude::*;

pub const METHOD: Method = Method {
    parameters: &[
        Parameter::square(Class::Regular),
        Parameter::vector("eigenvalues", "lambda", N).of(Class::Increasing),
        Parameter::matrix("U", "u", N, N).of(Class::FullRank),
        Parameter::matrix("V", "v", N, N).optional(),
    ],
    recipe: Recipe::of(Build::SymmetricSpectrum).with(&[
        "eigenvalues=?near-eigenvalues",
        "U=?near-eigenvectors",
        "places=4",
    ]),
    goals: |_| Wanted::Any.alone(),
    ..Method::new("eigen-refinement", run)
};

/// The approximate eigenvectors of one side, with those of the other that measure their residuals.
struct Side<'a> {
    matrix: &'a Matrix,
    own: &'a Matrix,
    dual: &'a Matrix,
    left: bool,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, lambda, u) = (given.array("A"), given.array("eigenvalues"), given.array("U"));
    let (n, one_sided) = (a.rows(), given.optional("V").is_none() && is_symmetric(sheet, a));
    roots::require_distinct(sheet, lambda.cells(), Degenerate)?;
    sheet.step(phrase!("eigen-refinement.products"));
    let v = match given.optional("V") {
        Some(v) => v.clone(),
        None if one_sided => u.named("v"),
        None => {
            let inverse = folded_inverse(
                sheet,
                name!(dual),
                phrase!("inversion.folded", matrix = u.symbol()),
                u,
            )?;
            let inverse =
                inverse.ok_or_else(|| Degenerate.because(phrase!("eigen-refinement.dependent")))?;
            sheet.matrix("v", (n, n), |i, j| inverse[(j, i)])?
        }
    };
    let g = sheet.vector("g", n, |j| dot(u.column(j).cells(), v.column(j).cells()))?;
    let mut table = Table::scheme(phrase!("eigen-refinement.products"))
        .ruled_after_columns([n])
        .ruled_after_rows([n]);
    for vectors in [u, &v] {
        (0..n)
            .for_each(|j| _ = table.add_column(vectors.symbol().at(j), vectors.column(j).cells()));
    }
    table.add_headed_row(name!(g), g.cells());
    sheet.show(table);
    if let Some(j) = (0..n).find(|&j| sheet.is_zero(g[j])) {
        return Err(Degenerate.because(phrase!("eigen-refinement.orthogonal", j)));
    }
    let (right, values) =
        Side { matrix: a, own: u, dual: &v, left: false }.refine(sheet, lambda, &g)?;
    let left = match one_sided {
        true => right.clone(),
        false => {
            sheet
                .scoped(name!(left), |sheet| {
                    Side { matrix: &a.transposed(), own: &v, dual: u, left: true }
                        .refine(sheet, lambda, &g)
                })?
                .0
        }
    };
    sheet.answer("eigenvalues", values.clone());
    sheet.answer("eigenvectors", &right).up_to(Equivalence::Scale);
    sheet
        .result(
            if one_sided { ResultRole::Detail } else { ResultRole::Finding },
            "left_eigenvectors",
            &left,
        )
        .up_to(Equivalence::Scale);
    eigenvector::verify(sheet, a, &values, &right)
}

impl Side<'_> {
    /// The corrected vectors and, on the right side, the corrected eigenvalues.
    fn refine(
        &self,
        sheet: &mut Sheet,
        lambda: &Vector,
        g: &Vector,
    ) -> Outcome<(Matrix, Vec<Cell>)> {
        let (n, left) = (lambda.rows(), self.left);
        let (symbol, weight) = if left { ("v", "k") } else { ("u", "h") };
        sheet.part(phrase!("eigen-refinement.side", left));
        let (mut refined, mut residuals, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for i in 0..n {
            sheet.step(phrase!("eigen-refinement.pair", i, left));
            let table = sheet.show(Table::scheme(phrase!("eigen-refinement.pair", i, left)));
            let column = |sheet: &mut Sheet,
                          name: Name,
                          blank: Option<usize>,
                          formula: &dyn Fn(usize) -> Formula| {
                let name = name.iterate(i + 1);
                let write = |j: usize| {
                    if blank == Some(j) {
                        Ok(Cell::BLANK)
                    } else {
                        sheet.write(name.clone().at(j), formula(j))
                    }
                };
                let vector = Matrix::vector(
                    name.clone(),
                    (0..n).map(write).collect::<Outcome<Vec<Cell>>>()?,
                );
                sheet[table].add_column(name, vector.cells());
                Ok::<_, Halt>(vector)
            };
            let r = column(sheet, name!(r), None, &|j| {
                entry(self.matrix, self.own, j, i) - lambda[i] * self.own[(j, i)]
            })?;
            let e = column(sheet, name!(e), left.then_some(i), &|j| {
                dot(r.cells(), self.dual.column(j).cells())
            })?;
            let d = column(sheet, name!(d), Some(i), &|j| (lambda[i] - lambda[j]) * g[j])?;
            let h = column(sheet, Name::new(weight), Some(i), &|j| e[j] / d[j])?;
            let change =
                column(sheet, name!(Delta), None, &|k| sum(0..n, |j| h[j] * self.own[(k, j)]))?;
            let corrected = column(sheet, Name::new(symbol).decorated("tilde"), None, &|k| {
                self.own[(k, i)] + change[k]
            })?;
            if !left {
                sheet.scoped(name!(pair[i]), |sheet| spectrum::close(sheet, table, &corrected))?;
                let delta = sheet.write(name!(delta[i]), e[i] / g[i])?;
                values.push(sheet.write(name!(lambda_tilde[i]), lambda[i] + delta)?);
                sheet[table].rule();
                sheet[table].add_headed_row(phrase!("eigen-refinement.foot"), &[delta, values[i]]);
            }
            refined.push(corrected);
            residuals.push(r);
        }
        let norm =
            sheet.control(name!(R_norm), row_norm(&Matrix::from_columns("r", &residuals)))?;
        sheet.event(Event::Residual {
            of_step: false,
            norm,
            text: phrase!("eigen-refinement.before"),
        });
        Ok((Matrix::from_columns(symbol, &refined), values))
    }
}
