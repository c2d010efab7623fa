//! The elimination problem: D + CA⁻¹B by a forward sweep alone (Faddeev §22).

use super::section::{Pivot, Section};
use crate::moves::augmented::{Augmented, Control};
use crate::moves::products::multiply;
use crate::moves::verification;
use crate::prelude::*;

choice!(Form "form": Direct "direct", Transposed "transposed");

const P: Size = Size::Letter('p', 0);
const Q: Size = Size::Letter('q', 0);

pub const METHOD: Method = Method {
    aliases: &["elimination-problem"],
    parameters: &[
        Parameter::square(Class::Regular),
        Parameter::vector("b", "f", N).of(Class::Any).optional(),
        Parameter::matrix("B", "u", N, Q).of(Class::Any).optional().only(&[Without("b")]),
        Parameter::matrix("C", "c", P, N).of(Class::Any).optional(),
        Parameter::matrix("D", "d", P, Q).optional(),
        Parameter::matrix("premultiplier", "m", N, N).optional(),
        Form::OPTION,
        Pivot::OPTION,
    ],
    identities: &[
        "A x = b",
        "A inverse = I",
        "D = absent: value = C inverse(A) B",
        "D = absent: value = C inverse(A) b",
    ],
    complex: true,
    ..Method::new("schur-complement", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f) = (given.array("A"), given.optional("b"));
    let (n, unit) = (a.rows(), Matrix::identity("e", a.rows()));
    let (b, c) = (f.or(given.optional("B")).unwrap_or(&unit), given.optional("C").unwrap_or(&unit));
    let zeros = Matrix::zeros("d", c.rows(), b.columns());
    let d = given.optional("D").unwrap_or(&zeros);
    if (d.rows(), d.columns()) != (c.rows(), b.columns()) {
        let (rows, columns) = (Count(c.rows()), Count(b.columns()));
        return Err(Halt::Refusal(phrase!("schur-complement.shape", rows, columns)));
    }
    let (form, premultiplier) = (given.choice::<Form>(), given.optional("premultiplier"));
    sheet.step(phrase!("schur-complement.layout", form, premultiplied = premultiplier.is_some()));
    let (mut upper, forms, corner) = match form {
        Form::Direct => (a.beside(b), c.clone(), d.clone()),
        Form::Transposed => {
            (a.transposed().beside(&c.transposed()), b.transposed(), d.transposed())
        }
    };
    if let Some(premultiplier) = premultiplier {
        upper = multiply(sheet, "a_tilde", premultiplier, &upper)?;
    }
    let lower = forms.named("l").fill(sheet, |i, j| -forms[(i, j)])?.beside(&corner);
    let (height, width) = (n + lower.rows(), upper.columns());
    let whole = Matrix::from_fn("a", height, width, |i, j| {
        i.checked_sub(n).map_or_else(|| upper[(i, j)], |i| lower[(i, j)])
    });

    sheet.step(phrase!("scheme.control-sums"));
    let (left, right) = (whole.block(0..height, 0..n), whole.block(0..height, n..width));
    let rows = Augmented::new(sheet, &left, Some(&right), Control::Carried)?;
    let scheme = rows.scheme(phrase!("schur-complement.table"), "f");
    let mut section = Section::open(sheet, rows, scheme, false, lower.rows());
    section.sweep(sheet, given.choice())?;

    sheet.step(phrase!("schur-complement.read", form));
    let top = sheet[section.table].rows.len() - lower.rows();
    corner.places().for_each(|(i, j)| sheet[section.table].mark((top + i, n + j), Mark::Result));
    let value = Matrix::from_fn("v", d.rows(), d.columns(), |i, j| match form {
        Form::Direct => section.rows[(n + i, n + j)],
        Form::Transposed => section.rows[(n + j, n + i)],
    });
    let is_plain = ["B", "C", "D"].iter().all(|key| given.optional(key).is_none());
    sheet.result(if is_plain { ResultRole::Detail } else { ResultRole::Answer }, "value", &value);
    match f {
        _ if !is_plain => {
            sheet.show(&value);
            Ok(())
        }
        Some(f) => {
            let x = value.column(0).named("x");
            sheet.show(&x);
            sheet.answer("x", &x);
            verification::residual(sheet, a, &x, f)
        }
        None => super::inversion::conclude(sheet, a, &value),
    }
}
