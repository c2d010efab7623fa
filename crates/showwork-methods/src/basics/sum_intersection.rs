//! Bases of the sum and of the intersection of two subspaces (Faddeev §4.2, §5).

use super::bases::{give, pick, reduce};
use crate::moves::products::multiply;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["intersection", "extend-basis"],
    parameters: &[
        Parameter::matrix("A", "a", M, N).of(Class::Any),
        Parameter::matrix("B", "b", M, Size::Any).of(Class::Any).optional(),
    ],
    identities: &[
        "sum inverse(sum^* sum) sum^* A = A",
        "sum inverse(sum^* sum) sum^* B = B",
        "rank(relative) + rank(A) = columns(sum)",
        "rank(A A^* + relative relative^*) = columns(sum)",
        "rank(A A^* + B B^* + relative relative^*) = columns(sum)",
        "columns(relative) = rank(relative)",
        "rank(intersection) + columns(sum) = rank(A) + rank(B)",
    ],
    open_questions: &["sum", "relative", "intersection"],
    complex: true,
    recipe: Recipe::of(Build::Entries).offsets(&[('m', 1)]).sized(2).with(&["B=?"]),
    ..Method::new("sum-intersection", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let p = independent(sheet, a)?;
    let q = match given.optional("B") {
        Some(b) => independent(sheet, b)?,
        None => Matrix::identity("b", a.rows()),
    };
    let both = p.beside(&q);
    if both.columns() == 0 {
        sheet.note(phrase!("bases.empty"));
        sheet.answer("dimensions", Datum::Counts(vec![0; 4]));
        return Ok(());
    }
    sheet.part(phrase!("sum-intersection.together"));
    let reduction = reduce(sheet, name!(both), &both)?;

    sheet.part(phrase!("bases.bases"));
    sheet.step(phrase!("sum-intersection.sum"));
    give(sheet, "sum", &pick(&both, &reduction.pivots), Equivalence::Span);
    sheet.step(phrase!("sum-intersection.relative"));
    let added: Vec<usize> =
        reduction.pivots.iter().copied().filter(|&j| j >= p.columns()).collect();
    give(sheet, "relative", &pick(&both, &added), Equivalence::Identities);
    sheet.step(phrase!("sum-intersection.intersection"));
    let null = reduction.null_basis(sheet, "v")?;
    if null.columns() > 0 {
        sheet.note(phrase!("sum-intersection.relations"));
        sheet.show(Table::from(&null).ruled_after_rows([p.columns()]));
    }
    let intersection =
        multiply(sheet, "z", &q, &null.block(p.columns()..null.rows(), 0..null.columns()))?;
    give(sheet, "intersection", &intersection, Equivalence::Span);

    let dimensions = [p.columns(), q.columns(), reduction.rank(), null.columns()];
    sheet.note(phrase!("sum-intersection.dimensions", of = dimensions.map(Count).to_vec()));
    sheet.answer("dimensions", Datum::Counts(dimensions.to_vec()));
    Ok(())
}

/// A basis of the space that the columns of `a` span, from among them.
fn independent(sheet: &mut Sheet, a: &Matrix) -> Outcome<Matrix> {
    sheet.part(phrase!("bases.reduction", matrix = a.symbol()));
    let pivots = reduce(sheet, a.symbol(), a)?.pivots;
    sheet.note(phrase!("sum-intersection.kept", matrix = a.symbol(), pivots = pivots.clone()));
    Ok(pick(a, &pivots))
}
