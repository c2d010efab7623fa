//! Gram–Schmidt orthogonalisation, and the factorisation A = QR that it gives (Faddeev §9.1, §11.5).

use super::bases::columns;
use super::inner_product::{METRIC, metric};
use super::orthogonalisation::{Process, Scheme};
use crate::moves::verification;
use crate::prelude::*;

choice!(Normalize "normalize": Length "length", Never "none");

pub const METHOD: Method = Method {
    aliases: &["orthogonalisation", "orthogonalization", "cgs", "thin-qr"],
    parameters: &[
        Parameter::matrix("A", "a", M, N).of(Class::Any),
        METRIC,
        Scheme::OPTION,
        Normalize::OPTION,
    ],
    identities: &[
        "Q R = A",
        "rank = rank(A)",
        "W = absent: Q^* Q = upper(Q^* Q)",
        "normalize = length: Q^* W Q = I",
        "normalize = none: Q^* W Q = diag(squares)",
    ],
    complex: true,
    recipe: Recipe::of(Build::Orthogonal).offsets(&[('m', 1)]),
    ..Method::new("gram-schmidt", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    let mut process = Process::new(given.choice(), metric(sheet, given)?);
    columns(a).iter().try_for_each(|x| process.take(sheet, x))?;
    let Process { kept, coefficients, .. } = &process;
    if kept.is_empty() {
        sheet.answer("rank", Count(0));
    } else {
        let mut q = Matrix::from_columns("q", &process.vectors());
        let mut r =
            Matrix::from_fn("r", kept.len(), a.columns(), |k, m| match coefficients[m].get(k) {
                Some(&gamma) => gamma,
                None if kept[k].source == m => Cell::ONE,
                None => Cell::ZERO,
            });
        if given.choice::<Normalize>() == Normalize::Length {
            let lengths;
            (lengths, q) = process.normalise(sheet)?;
            r = r.clone().fill(sheet, |k, m| r[(k, m)] * lengths[k])?;
        }
        sheet.step(phrase!("gram-schmidt.factors"));
        sheet.show(&q);
        sheet.show(&r);
        sheet.answer("Q", &q);
        sheet.finding("R", &r);
        sheet.finding("squares", kept.iter().map(|kept| kept.square).collect::<Vec<_>>());
        sheet.finding("rank", Count(kept.len()));
        check_orthogonality(sheet, &process)?;
        verification::factors(sheet, &q, &r, a)?;
    }
    if kept.len() < a.columns() {
        let dependent = (0..a.columns()).filter(|&m| kept.iter().all(|kept| kept.source != m));
        sheet.finding("dependent", Datum::indices(dependent));
    }
    Ok(())
}

fn check_orthogonality(sheet: &mut Sheet, process: &Process) -> Outcome {
    sheet.begin_verification();
    for (k, later) in process.kept.iter().enumerate() {
        if k == 1 {
            sheet.step(phrase!("gram-schmidt.control"));
        }
        for earlier in &process.kept[..k] {
            let product = process.inner(sheet, &later.y, &earlier.y);
            sheet.control(name!(g[later.source, earlier.source]), product)?;
        }
    }
    Ok(())
}
