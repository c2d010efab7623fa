//! The four fundamental subspaces of a matrix (Faddeev §4.1, §5.2, §6.5).

use super::bases::{give, pick, reduce};
use crate::moves::products::entry;
use crate::moves::reduction::Reduction;
use crate::moves::terms::written_out;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["null-space", "kernel", "column-space", "image", "linear-independence"],
    parameters: &[Parameter::matrix("A", "a", M, N).of(Class::Any)],
    identities: &[
        "rank = rank(A)",
        "rank + nullity = columns(A)",
        "rank(columnspace) = rank",
        "rank(rowspace) = rank",
        "rank(nullspace) = nullity",
        "A nullspace = 0",
        "A' leftnullspace = 0",
        "rowspace' nullspace = 0",
    ],
    open_questions: &["columnspace", "rowspace", "nullspace", "leftnullspace"],
    complex: true,
    recipe: Recipe::of(Build::Echelon(1)).offsets(&[('n', 1)]),
    ..Method::new("subspaces", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, n) = (given.array("A"), given.array("A").columns());
    sheet.part(phrase!("bases.reduction", matrix = a.symbol()));
    let direct = reduce(sheet, name!(direct), a)?;
    sheet.part(phrase!("bases.reduction", matrix = a.transposed().symbol()));
    let transposed = reduce(sheet, name!(transposed), &a.transposed())?;

    sheet.part(phrase!("bases.bases"));
    let (rank, nullity) = (Count(direct.rank()), Count(n - direct.rank()));
    sheet.note(phrase!("subspaces.rank", rank, nullity));
    sheet.answer("rank", rank);
    sheet.finding("nullity", nullity);
    sheet.step(phrase!("subspaces.columns"));
    give(sheet, "columnspace", &pick(a, &direct.pivots), Equivalence::Span);
    tell_dependences(sheet, &direct);
    sheet.step(phrase!("subspaces.rows"));
    give(sheet, "rowspace", &direct.matrix.block(0..rank.0, 0..n).transposed(), Equivalence::Span);
    sheet.step(phrase!("subspaces.null"));
    let null = direct.null_basis(sheet, "v")?;
    give(sheet, "nullspace", &null, Equivalence::Span);
    sheet.step(phrase!("subspaces.left-null"));
    let left_null = transposed.null_basis(sheet, "w")?;
    give(sheet, "leftnullspace", &left_null, Equivalence::Span);

    for (matrix, basis) in [(a, &null), (&a.transposed(), &left_null)] {
        if basis.columns() > 0 {
            let formula =
                phrase!("subspaces.product", matrix = matrix.symbol(), basis = basis.symbol());
            let size = (matrix.rows(), basis.columns());
            verification::vanishes(sheet, basis.symbol(), formula, size, |i, j| {
                entry(matrix, basis, i, j)
            })?;
        }
    }
    Ok(())
}

/// Row operations keep the relations between columns, and the reduced form shows them.
fn tell_dependences(sheet: &mut Sheet, reduction: &Reduction) {
    for column in reduction.free_columns() {
        let term = |(row, &pivot): (usize, &usize)| {
            (reduction.matrix[(row, column)], Some(name!(A[pivot]).into()))
        };
        let sum = written_out(sheet, reduction.pivots.iter().enumerate().map(term));
        sheet.note(phrase!("subspaces.dependence", column, sum));
    }
}
