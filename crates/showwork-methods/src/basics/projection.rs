//! The orthogonal complement of a subspace, and the projection on it (Faddeev §9.3).

use super::bases::{columns, give};
use super::hermitian::inner;
use super::orthogonalisation::{Kept, Process, Scheme};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["orthogonal-complement", "orthogonal-projection"],
    parameters: &[
        Parameter::matrix("A", "a", M, N).of(Class::Any),
        Parameter::vector("v", "v", M).of(Class::Any).optional(),
    ],
    identities: &[
        "basis^* basis = upper(basis^* basis)",
        "columns(basis) = rank(A)",
        "basis inverse(basis^* basis) basis^* A = A",
        "complement^* complement = upper(complement^* complement)",
        "rank(complement) + rank(A) = columns(A')",
        "columns(complement) = rank(complement)",
        "A^* complement = 0",
        "projection + remainder = v",
        "A^* remainder = 0",
        "distance distance = remainder^* remainder",
    ],
    open_questions: &["basis", "complement"],
    complex: true,
    recipe: Recipe::of(Build::Columns).offsets(&[('n', -1)]).with(&["v=?"]),
    ..Method::new("projection", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, m) = (given.array("A"), given.array("A").rows());
    let mut process = Process::new(Scheme::Classical, None);
    sheet.part(phrase!("projection.subspace"));
    columns(a).iter().try_for_each(|x| process.take(sheet, x))?;
    let rank = process.kept.len();
    sheet.part(phrase!("projection.complement"));
    sheet.note(phrase!("projection.wanted", count = Count(m - rank)));
    for unit in columns(&Matrix::identity("e", m)) {
        if process.kept.len() < m {
            process.take(sheet, &unit)?;
        }
    }
    let vectors = process.vectors();
    sheet.step(phrase!("projection.of-subspace"));
    give(sheet, "basis", &Matrix::from_columns("y", &vectors[..rank]), Equivalence::Identities);
    sheet.step(phrase!("projection.of-complement"));
    give(
        sheet,
        "complement",
        &Matrix::from_columns("y", &vectors[rank..]),
        Equivalence::Identities,
    );

    let Some(v) = given.optional("v") else { return Ok(()) };
    let remainder = project(sheet, v, &process.kept[..rank])?;
    sheet.begin_verification();
    sheet.step(phrase!("projection.control"));
    for (j, column) in columns(a).iter().enumerate() {
        sheet.control(name!(g[j]), inner(sheet, &remainder, column))?;
    }
    Ok(())
}

/// Splits `v` into its part along the orthogonal `basis` and the remainder, which it returns.
fn project(sheet: &mut Sheet, v: &Vector, basis: &[Kept]) -> Outcome<Vector> {
    sheet.part(phrase!("projection.part"));
    sheet.step(phrase!("projection.coefficients"));
    let mut numbers = Table::scheme(phrase!("projection.numbers")).headed([name!(s), name!(c)]);
    let mut weights = Vec::new();
    for &Kept { source: j, ref y, square } in basis {
        let along = sheet.write(name!(s[j]), inner(sheet, v, y))?;
        let weight = sheet.write(name!(c[j]), along / square)?;
        numbers.add_headed_row(name!(Y[j]), &[along, weight]);
        weights.push(weight);
    }
    sheet.show(numbers);
    sheet.step(phrase!("projection.split"));
    let projection =
        sheet.vector("u", v.rows(), |i| sum(0..basis.len(), |k| weights[k] * basis[k].y[i]))?;
    let remainder = sheet.vector("h", v.rows(), |i| v[i] - projection[i])?;
    let distance = sheet.write("rho", inner(sheet, &remainder, &remainder).sqrt())?;
    let mut table = Table::scheme(phrase!("projection.table"));
    [v, &projection, &remainder]
        .into_iter()
        .for_each(|x| _ = table.add_column(x.symbol(), x.cells()));
    sheet.show(table);
    sheet.answer("projection", &projection);
    sheet.answer("remainder", &remainder);
    sheet.answer("distance", distance);
    Ok(remainder)
}
