//! The basis that is biorthogonal to a given one (Faddeev §9.4).

use super::bases::columns;
use super::hermitian::{adjoint, inner};
use crate::moves::properties::all_zero;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["reciprocal-basis", "biorthogonal-basis"],
    parameters: &[
        Parameter::matrix("A", "u", N, N).of(Class::Regular),
        Parameter::matrix("V", "v(0)", N, N).optional(),
    ],
    identities: &["V^* A = I"],
    complex: true,
    recipe: Recipe::of(Build::Unimodular),
    ..Method::new("dual-basis", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (u, n) = (given.array("A"), given.array("A").rows());
    let mut v = given.optional("V").cloned().unwrap_or_else(|| Matrix::identity("v", n));
    let table =
        Table::scheme(phrase!("dual-basis.table")).headed([name!(p)]).ruled_after_columns([1]);
    let table = sheet.show(table);
    for (k, target) in columns(u).iter().enumerate() {
        sheet.step(phrase!("dual-basis.step", k));
        let products: Vec<Formula> = columns(&v).iter().map(|v| inner(sheet, v, target)).collect();
        let p = sheet.vector(name!(p(k + 1)), n, |i| products[i].clone())?;
        if sheet.is_zero(p[k]) {
            let dependent = all_zero(sheet, &p.cells()[k..]);
            return Err(ZeroPivot.because(phrase!("dual-basis.zero", k, dependent)));
        }
        let old = v.clone();
        v = v.named(name!(v(k + 1)));
        for i in std::iter::once(k).chain((0..n).filter(|&i| i != k)) {
            for row in 0..n {
                let formula =
                    if i == k { old[(row, k)] / p[k] } else { old[(row, i)] - p[i] * v[(row, k)] };
                let cell = v.write(sheet, (row, i), formula)?;
                if i < k {
                    sheet
                        .foresee(cell, phrase!("dual-basis.slip-earlier"), || old[(row, i)].into());
                }
            }
        }
        if k > 0 {
            sheet[table].rule();
        }
        for i in 0..n {
            sheet[table]
                .add_headed_row(name!(V[i](k + 1)), &[&[p[i]], v.column(i).cells()].concat());
        }
        sheet[table].mark((k * n + k, 0), Mark::Pivot);
    }
    let v = v.named("v");
    sheet.note(phrase!("dual-basis.coordinates"));
    sheet.answer("V", &v);
    sheet.begin_verification();
    let star = adjoint(sheet, &v)?;
    verification::factors(sheet, &star, u, &Matrix::identity("e", n))
}
