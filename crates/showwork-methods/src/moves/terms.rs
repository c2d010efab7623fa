//! A linear combination, written out as a person would.

use crate::prelude::*;

/// Σ coefficient·factor, without its zero terms, its unit coefficients or a plus before a minus.
/// A term without a factor is a constant.
pub fn written_out(
    sheet: &Sheet,
    terms: impl IntoIterator<Item = (Cell, Option<PhraseArg>)>,
) -> Phrase {
    let term = |(place, (coefficient, factor)): (usize, (Cell, Option<PhraseArg>))| {
        let value = sheet.value(coefficient);
        let minus = value.number.is_real()
            && value.number.terms().len() == 1
            && value.number.sign().is_lt();
        let size = if minus { value.negated() } else { value.clone() };
        let unit = size.number.is_one() && factor.is_some();
        phrase!(
            "terms.term",
            opens = place == 0,
            minus,
            unit,
            size,
            factor = Vec::from_iter(factor)
        )
    };
    let kept = terms.into_iter().filter(|(coefficient, _)| !sheet.is_zero(*coefficient));
    phrase!("terms.sum", terms = kept.enumerate().map(term).collect::<Vec<_>>())
}
