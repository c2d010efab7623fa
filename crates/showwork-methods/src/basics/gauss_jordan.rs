//! Gauss–Jordan elimination: whether a system has solutions, and all of them.

use crate::moves::reduction::{Pivot, Reduction, Scheme};
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["general-solution", "kronecker-capelli", "rouche-capelli"],
    parameters: &[
        Parameter::matrix("A", "a", M, N).of(Class::Any),
        Parameter::vector("b", "b", M).of(Class::Any),
        Pivot::OPTION,
        Scheme::OPTION,
    ],
    identities: &["A x = b", "A nullspace = 0", "rank = rank(A)"],
    working: Working::RowOperations,
    open_questions: &["kind", "x", "nullspace"],
    complex: true,
    recipe: Recipe::of(Build::Echelon(0)).offsets(&[('n', 1)]),
    ..Method::new("gauss-jordan", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.array("b"));
    let n = a.columns();
    let reduction =
        Reduction::with_sums(sheet, &a.beside(b), n)?.run(sheet, given.choice(), given.choice())?;
    let (r, rank, free) = (&reduction.matrix, reduction.rank(), reduction.free_columns());
    sheet.step(phrase!("gauss-jordan.reading"));
    sheet.detail("R", r);
    sheet.finding("rank", Count(rank));
    if let Some(row) = (rank..a.rows()).find(|&i| !sheet.is_zero(r[(i, n)])) {
        sheet.note(phrase!(
            "gauss-jordan.contradiction",
            row,
            side = r[(row, n)],
            rank = Count(rank)
        ));
        sheet.answer("kind", "inconsistent");
        return Ok(());
    }
    sheet.note(phrase!(
        "gauss-jordan.consistent",
        rank = Count(rank),
        n = Count(n),
        free = free.iter().map(|&j| name!(x[j])).collect::<Vec<_>>()
    ));
    sheet.finding("kind", if free.is_empty() { "unique" } else { "infinite" });
    let side = |j: usize| {
        reduction
            .pivots
            .iter()
            .position(|&column| column == j)
            .map_or(Cell::ZERO, |row| r[(row, n)])
    };
    let x = sheet.vector("x", n, side)?;
    if free.is_empty() {
        sheet.show(&x);
        sheet.answer("x", &x);
    } else {
        let basis = reduction.null_basis(sheet, "v")?;
        sheet.show(Table::from(&x).labelled(phrase!("gauss-jordan.particular")));
        (0..free.len()).for_each(|k| {
            _ = sheet
                .show(Table::from(&basis.column(k)).labelled(phrase!("gauss-jordan.direction", k)))
        });
        sheet.answer("x", &x).up_to(Equivalence::Shift("nullspace".into()));
        sheet.answer("nullspace", &basis).up_to(Equivalence::Span);
        sheet.finding("free", Datum::indices(free));
    }
    verification::residual(sheet, a, &x, b)
}
