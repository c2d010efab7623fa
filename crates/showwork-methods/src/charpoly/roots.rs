//! What the two root finders share: a polynomial under its own letters, and a fine tolerance.

use showwork_number::Number;

use crate::conjugate::nth;
use crate::moves::iteration::Stopping;
use crate::moves::products::shifted;
use crate::moves::traces::folded_determinant;
use crate::prelude::*;

/// These methods double their digits so fast that twelve cost little.
pub fn stopping(sheet: &mut Sheet, given: &Given) -> Outcome<Stopping> {
    Stopping::read_or(sheet, given, Number::ratio(1, 1_000_000_000_000))
}

/// The given coefficients as a₀ … aₙ.
pub fn coefficients(sheet: &mut Sheet, given: &Vector) -> Outcome<Vec<Cell>> {
    if given.rows() < 2 {
        return Err(Halt::Refusal(phrase!("newton-horner.constant")));
    }
    (0..given.rows()).map(|k| sheet.given(nth("a", k), sheet.value(given[k]).clone())).collect()
}

/// det(A − tI), for the caller to write. Its working is folded away under `scope`.
pub fn determinant_at(sheet: &mut Sheet, scope: Name, a: &Matrix, t: Cell) -> Outcome<Formula> {
    sheet.folded(scope, phrase!("spectrum.determinant-at"), |sheet| {
        let matrix = shifted(sheet, "m", a, t)?;
        folded_determinant(sheet, name!(det), &matrix)
    })
}

/// Stops unless the `nodes` all differ.
pub fn require_distinct(sheet: &Sheet, nodes: &[Cell], kind: BreakdownKind) -> Outcome {
    let repeats =
        |k: &usize| nodes[..*k].iter().any(|&other| sheet.number(other) == sheet.number(nodes[*k]));
    (0..nodes.len()).find(repeats).map_or(Ok(()), |k| {
        Err(kind.because(phrase!("spectrum.repeated", number = sheet.value(nodes[k]).clone())))
    })
}
