//! Slips in the digits of a number, whatever its formula.

use showwork_number::{Decimal, Rounding, Typed, Value};
use showwork_trace::{Cell, Count, Trace};

use crate::diagnosis::DiagnosisKind;
use crate::report::Diagnosis;
use crate::tolerance::{unit, within};

/// How many significant digits were typed.
pub fn count(typed: &Typed) -> usize {
    typed.to_string().chars().filter(char::is_ascii_digit).skip_while(|&digit| digit == '0').count()
}

/// Looks for a truncation, a misplaced decimal point or two swapped digits. `is` tells whether
/// `typed` would be accepted for a value.
pub fn miswritten(
    typed: &Typed,
    expected: &Value,
    is: &dyn Fn(&Value) -> bool,
) -> Option<Diagnosis> {
    let (got, wanted) = (&typed.value.number, &expected.number);
    let is_cut = |place: i64| {
        place < 0
            && got.sign() == wanted.sign()
            && got.compare_modulus(wanted).is_lt()
            && within(got, wanted, &unit(place))
    };
    if got.is_real() && wanted.is_real() && typed.last_place.is_some_and(is_cut) {
        return Some(Diagnosis::of(DiagnosisKind::Truncation));
    }
    let shift = got.magnitude().zip(wanted.magnitude()).map(|(got, wanted)| got - wanted);
    if shift.is_some_and(|shift| shift != 0 && is(&expected.times(&unit(shift).into()))) {
        return Some(Diagnosis::of(DiagnosisKind::DecimalPoint));
    }
    let text: Vec<char> = typed.to_string().chars().take(40).collect();
    let digits: Vec<usize> = (0..text.len()).filter(|&at| text[at].is_ascii_digit()).collect();
    let unswapped = digits
        .windows(2)
        .filter(|pair| text[pair[0]] != text[pair[1]] && !text[pair[0]..pair[1]].contains(&'/'))
        .filter_map(|pair| {
            let mut text = text.clone();
            text.swap(pair[0], pair[1]);
            Typed::read(&String::from_iter(text)).ok()
        });
    let is_meant = |meant: &Typed| match meant
        .last_place
        .filter(|&place| place < 0 && wanted.is_real())
    {
        Some(place) => meant.value.number == Decimal::nearest(wanted, place).to_rational().into(),
        None => meant.value.number == *wanted,
    };
    { unswapped }.any(|meant| is_meant(&meant)).then(|| Diagnosis::of(DiagnosisKind::SwappedDigits))
}

/// Whether `typed` results from rounding the operands to fewer digits than were written.
pub fn rounded_early(
    trace: &Trace,
    position: usize,
    typed: &Typed,
    is: &dyn Fn(&Value) -> bool,
) -> Option<Diagnosis> {
    let record = &trace.cells[position];
    let (formula, operands) = (record.formula.as_ref()?, record.operands());
    let roundings = (1..=4).rev().flat_map(|kept| {
        [(Rounding::Places(kept), true, kept), (Rounding::Digits(kept), false, kept)]
    });
    roundings.filter(|_| typed.last_place.is_some()).find_map(|(rounding, places, kept)| {
        let rounded: Vec<Value> =
            operands.iter().map(|&cell| rounding.round(trace.value(cell))).collect();
        let value = formula
            .evaluate(&|cell: &Cell| {
                &rounded[operands.iter().position(|known| known == cell).unwrap_or(0)]
            })
            .ok()?;
        is(&value).then(|| {
            Diagnosis::of(DiagnosisKind::RoundedEarly)
                .with("places", places)
                .with("kept", Count(kept as usize))
        })
    })
}
