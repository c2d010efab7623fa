//! Gaussian elimination with a control column (Faddeev §16).

use super::section::{Pivot, Section};
use super::{Form, back_sweep};
use crate::moves::augmented::{Augmented, Control};
use crate::moves::products::{determinant, signed};
use crate::moves::properties::require_symmetric;
use crate::prelude::*;

choice!(Scheme "scheme": SingleDivision "single-division", DivideSubtract "divide-subtract", MultiplySubtract "multiply-subtract");

pub const METHOD: Method = Method {
    aliases: &["gaussian-elimination", "single-division"],
    parameters: &[
        Parameter::square(Class::Regular),
        Parameter::sides("f", N).optional(),
        Pivot::OPTION,
        Scheme::OPTION,
        Form::OPTION,
        Control::OPTION,
    ],
    identities: &["A x = b", "det = det(A)"],
    complex: true,
    ..Method::new("gauss", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f) = (given.array("A"), given.optional("b"));
    let (n, pivoting, scheme) = (a.rows(), given.choice::<Pivot>(), given.choice::<Scheme>());
    let symmetric = given.choice::<Form>() == Form::Symmetric;
    if symmetric {
        if (pivoting, scheme) != (Pivot::None, Scheme::SingleDivision) {
            return Err(NotApplicable.because(phrase!("gauss.symmetric-needs-plain")));
        }
        require_symmetric(sheet, a, phrase!("scheme.use-full-form"))?;
    }
    sheet.part(phrase!("scheme.forward"));
    sheet.step(phrase!("scheme.control-sums"));
    let rows = Augmented::new(sheet, a, f, given.choice())?;
    let table = rows.scheme(phrase!("gauss.table", scheme), "f");
    let mut triangle = rows.blank(Default::default());
    let mut section = Section::open(sheet, rows, table, symmetric, 0);

    let (mut order, mut pivots, mut divisors, mut exchanges) =
        (Vec::new(), Vec::new(), Vec::new(), 0);
    for m in 0..n {
        sheet.step(phrase!("gauss.step", m, is_last = m + 1 == n));
        let (column, moves) = section.take_pivot(sheet, pivoting)?;
        order.push(column);
        pivots.push(section.rows[(m, column)]);
        exchanges += moves;
        let row = match scheme {
            // Dividing the last row already gives an unknown, so it opens the back substitution.
            _ if m + 1 == n && f.is_some() => section.rows.row(m).to_vec(),
            Scheme::SingleDivision => section.single_division(sheet, column)?,
            Scheme::DivideSubtract => section.divide_and_subtract(sheet, column, &mut divisors)?,
            Scheme::MultiplySubtract => section.multiply_and_subtract(sheet, column)?,
        };
        triangle.set_row(m, &row);
    }
    let det = match scheme {
        // Step m multiplied each of the rows below it by its pivot.
        Scheme::MultiplySubtract => {
            pivots[n - 1] / product((0..n - 1).map(|m| pivots[m].pow((n - m - 2) as i64)))
        }
        _ => product(pivots.iter().chain(&divisors).copied()),
    };
    determinant(
        sheet,
        phrase!("gauss.det", scheme, odd = exchanges % 2 == 1),
        signed(exchanges, det),
    )?;
    sheet.result(
        if f.is_some() { ResultRole::Detail } else { ResultRole::Answer },
        "pivots",
        pivots,
    );
    if f.is_none() {
        return Ok(());
    }
    let x = back_sweep::substitute_in(sheet, section.table, &triangle, &order)?;
    back_sweep::conclude(sheet, given, &x)
}
