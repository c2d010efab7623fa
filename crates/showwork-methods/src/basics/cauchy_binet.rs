//! The determinant of a product of rectangular matrices, from their minors (Faddeev §1.3).

use super::minors::{determinant, submatrix, subsets};
use crate::moves::products::multiply;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["binet-cauchy"],
    parameters: &[
        Parameter::matrix("A", "a", N, M).of(Class::Any),
        Parameter::matrix("B", "b", M, N).of(Class::Any),
    ],
    identities: &["det = det(A B)"],
    complex: true,
    recipe: Recipe::of(Build::Entries).offsets(&[('m', 1)]).sized(2),
    ..Method::new("cauchy-binet", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("A"), given.array("B"));
    let (n, m) = (a.rows(), a.columns());
    let det = if n > m {
        sheet.note(phrase!("cauchy-binet.no-minors", n = Count(n), m = Count(m)));
        sheet.quote("detAB", 0.into())?
    } else {
        sum_over_minors(sheet, a, b)?
    };
    sheet.answer("det", det);

    sheet.begin_verification();
    sheet.step(phrase!("cauchy-binet.directly"));
    let c = multiply(sheet, "c", a, b)?;
    sheet.show(&c);
    let directly = determinant(sheet, "detC", &c)?;
    sheet.check(directly, det)
}

fn sum_over_minors(sheet: &mut Sheet, a: &Matrix, b: &Matrix) -> Outcome<Cell> {
    let all: Vec<usize> = (0..a.rows()).collect();
    let table = Table::scheme(phrase!("cauchy-binet.table"));
    let table = sheet.show(table.headed([name!(alpha), name!(beta), name!(t)]));
    let mut terms = Vec::new();
    for (k, set) in subsets(a.columns(), a.rows()).enumerate() {
        sheet.step(phrase!("cauchy-binet.set", set = set.clone()));
        let alpha = determinant(sheet, name!(alpha[k]), &submatrix(a, &all, &set))?;
        let beta = determinant(sheet, name!(beta[k]), &submatrix(b, &set, &all))?;
        let term = sheet.write(name!(t[k]), alpha * beta)?;
        sheet[table].add_headed_row(set, &[alpha, beta, term]);
        terms.push(term);
    }
    sheet.step(phrase!("cauchy-binet.total"));
    let det = sheet.write("detAB", total(terms))?;
    sheet[table].rule();
    sheet[table].add_headed_row(name!(Sigma), &[Cell::BLANK, Cell::BLANK, det]);
    Ok(det)
}
