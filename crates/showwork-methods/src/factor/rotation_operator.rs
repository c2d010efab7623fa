//! The rotation about an axis, by Rodrigues' formula (Adamov §2.2).

use showwork_number::Function::{Cos, Sin};

use crate::moves::products::{entry, multiply, sum_of_squares};
use crate::moves::properties::all_zero;
use crate::moves::verification;
use crate::prelude::*;

choice!(Form "form": Tensor "tensor", Adjoint "adjoint");

const SPACE: Size = Size::Fixed(3);

pub const METHOD: Method = Method {
    aliases: &["rodrigues", "axis-angle"],
    parameters: &[
        Parameter::vector("axis", "a", SPACE).of(Class::NonZero),
        Parameter::scalar("angle", "phi"),
        Form::OPTION,
        Parameter::sides("b", SPACE).optional(),
    ],
    identities: &["Q' Q = I", "det(Q) = 1", "Q axis = axis", "e' e = 1", "x = Q b"],
    index_base: 0,
    recipe: Recipe::USUAL.with(&["axis=?whole-length", "angle=?pi/2|-pi/2|pi", "b=?"]),
    ..Method::new("rotation-operator", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (axis, form) = (given.array("axis"), given.choice::<Form>());
    let angle = given.scalar("angle").unwrap_or(Cell::ZERO);
    if !sheet.number(angle).is_real() {
        return Err(Halt::Refusal(phrase!("rotation-operator.complex-angle")));
    }
    if all_zero(sheet, axis.cells()) {
        return Err(Degenerate.because(phrase!("rotation-operator.zero-axis")));
    }
    sheet.step(phrase!("rotation-operator.unit"));
    let length = sheet.write(name!(ell), sum_of_squares(axis.cells()).sqrt())?;
    let e = sheet.vector("e", 3, |i| axis[i] / length)?;
    sheet.show(&e);

    sheet.step(phrase!("rotation-operator.cross"));
    let cross = sheet.matrix("k", (3, 3), |i, j| match (3 + j - i) % 3 {
        0 => 0.into(),
        1 => -e[3 - i - j],
        _ => e[3 - i - j].into(),
    })?;
    sheet.show(&cross);
    sheet.step(phrase!("rotation-operator.square", form));
    let square = match form {
        Form::Tensor => sheet.matrix("t", (3, 3), |i, j| e[i] * e[j])?,
        Form::Adjoint => multiply(sheet, "t", &cross, &cross)?,
    };
    sheet.show(&square);

    sheet.step(phrase!("rotation-operator.matrix", form));
    let cosine = sheet.write("c", Formula::from(angle).call(Cos))?;
    let sine = sheet.write("s", Formula::from(angle).call(Sin))?;
    let (unit, weight) =
        (Matrix::identity("i", 3), if form == Form::Tensor { cosine } else { Cell::ONE });
    let q = sheet.matrix("q", (3, 3), |i, j| {
        weight * unit[(i, j)] + (1 - cosine) * square[(i, j)] + sine * cross[(i, j)]
    })?;
    sheet.show(&q);
    if axis.cells().iter().filter(|&&cell| sheet.is_zero(cell)).count() == 2 {
        sheet.note(phrase!("rotation-operator.givens"));
    }
    if sheet.peek(cosine + 1)?.number.is_zero() {
        sheet.note(phrase!("rotation-operator.half-turn"));
    }
    sheet.answer("Q", &q);
    sheet.finding("e", &e);
    if let Some(b) = given.optional("b") {
        sheet.step(phrase!("rotation-operator.turn", b = b.symbol()));
        let x = multiply(sheet, "x", &q, b)?;
        sheet.show(&x);
        sheet.answer("x", &x);
    }
    verify(sheet, &q, &e)
}

fn verify(sheet: &mut Sheet, q: &Matrix, e: &Vector) -> Outcome {
    let (transposed, unit) = (q.transposed(), Matrix::identity("i", 3));
    verification::vanishes(
        sheet,
        name!(orthogonality),
        phrase!("qr.orthogonality"),
        (3, 3),
        |i, j| entry(&transposed, q, i, j) - unit[(i, j)],
    )?;
    let cofactor = |j: usize| {
        q[(1, (j + 1) % 3)] * q[(2, (j + 2) % 3)] - q[(1, (j + 2) % 3)] * q[(2, (j + 1) % 3)]
    };
    verification::vanishes(
        sheet,
        name!(proper),
        phrase!("rotation-operator.proper"),
        (1, 1),
        |_, _| sum(0..3, |j| q[(0, j)] * cofactor(j)) - 1,
    )?;
    verification::vanishes(
        sheet,
        name!(fixed),
        phrase!("rotation-operator.fixed"),
        (3, 1),
        |i, _| entry(q, e, i, 0) - e[i],
    )
}
