//! How pleasant a problem is, by its own trace.

use showwork_methods::{Class, Shortcut};
use showwork_number::{Number, Rounding, Value};
use showwork_trace::{Count, Datum, Input, Phrase, Record, Role, Trace, phrase};

use super::{VariantRequest, shortcuts};

/// Over the steps asked, what an iteration measures falls at least so many times.
const VISIBLE_FALL: i64 = 5;

/// A decimal may have so many more digits before its point than a fraction's numerator.
const DECIMAL_ROOM: i64 = 1000;

/// The lesser is the better, field by field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flaws {
    /// The key has a caution: it is not true of the task.
    pub false_key: bool,
    /// The student can skip the point of the method.
    pub shortcut: Option<Shortcut>,
    /// So many entries of the matrix are zero that there is little to do.
    pub mostly_zeros: bool,
    /// An iteration does not visibly converge.
    pub stalls: bool,
    /// Numbers of the working that are irrational or pass the ceiling.
    pub rough: usize,
    /// How far the work is outside the band about the usual, in cells.
    pub unequal: usize,
    /// Rough numbers that are folded away or only check, and givens that are larger than they need be.
    pub rough_in_checks: usize,
}

impl Flaws {
    /// The working is friendly all the way through.
    fn is_smooth(self) -> bool {
        !self.mostly_zeros && !self.stalls && self.rough == 0
    }

    /// With the flaws that version 1 of the recipes does not look for. `trace` has its cautions.
    pub(crate) fn with_faults(self, request: &VariantRequest, trace: &Trace) -> Self {
        let mut possible = request.method.shortcuts.iter().copied();
        Self {
            false_key: trace.cautions().next().is_some(),
            shortcut: possible.find(|&shortcut: &Shortcut| shortcuts::is_offered(shortcut, trace)),
            ..self
        }
    }

    /// The worst thing that a teacher should hear of, other than a false key.
    pub fn describe(self) -> Option<Phrase> {
        match self.shortcut {
            Some(shortcut) => Some(phrase!("generate.shortcut", kind = shortcuts::word(shortcut))),
            None if self.is_smooth() => None,
            None => {
                Some(phrase!("generate.rough", rough = Count(self.rough), stalls = self.stalls))
            }
        }
    }

    /// Those of the working alone. `usual` is the [`work`] of a typical variant, once that is known.
    pub(crate) fn of(request: &VariantRequest, trace: &Trace, usual: Option<usize>) -> Self {
        let ceiling = request.difficulty.ceiling() * request.recipe.room;
        let is_rough = |record: &Record| match trace.rounding {
            Some(Rounding::Digits(_)) => false,
            Some(Rounding::Places(_)) => is_above(&record.value.number, ceiling * DECIMAL_ROOM),
            // An angle is given with its π.
            None if record.role == Role::Given => is_above(&record.value.number, ceiling),
            None if request.recipe.has_roots && is_short_root(&record.value, ceiling) => false,
            None => is_rough(&record.value, ceiling),
        };
        let mut flaws =
            Self { mostly_zeros: is_mostly_zeros(trace), stalls: stalls(trace), ..Self::default() };
        for (record, essential) in trace.cells.iter().zip(trace.essential_cells()) {
            let count = if essential && !record.folded {
                &mut flaws.rough
            } else {
                &mut flaws.rough_in_checks
            };
            *count += usize::from(is_rough(record));
            flaws.rough_in_checks += usize::from(
                record.role == Role::Given && is_above(&record.value.number, ceiling / 4),
            );
        }
        flaws.unequal =
            usual.map_or(0, |usual: usize| work(trace).abs_diff(usual).saturating_sub(usual / 8));
        flaws
    }
}

/// How many numbers a student has to work out that do not come to zero.
pub fn work(trace: &Trace) -> usize {
    let is_work = |(record, essential): &(&Record, bool)| {
        *essential
            && record.role != Role::Control
            && !record.folded
            && !record.value.number.is_zero()
    };
    trace.cells.iter().zip(trace.essential_cells()).filter(is_work).count()
}

/// A third of the first matrix is zeros, or a row or column of it stands apart from the rest, though
/// its class does not call for that.
fn is_mostly_zeros(trace: &Trace) -> bool {
    let method = showwork_methods::find(&trace.method).ok();
    let matrix = trace.inputs.iter().find_map(|input: &Input| match &input.datum {
        Datum::Matrix(rows) => Some((method?.parameter(&input.key)?.class, rows)),
        _ => None,
    });
    let Some((class, rows)) = matrix else { return false };
    let (height, width) = (rows.len(), rows[0].len());
    let is_zero = |i: usize, j: usize| trace.value(rows[i][j]).number.is_zero();
    let in_row = |i: usize| (0..width).filter(|&j: &usize| is_zero(i, j)).count();
    let in_column = |j: usize| (0..height).filter(|&i: &usize| is_zero(i, j)).count();
    let stands_apart = height.min(width) > 2
        && ((0..height).any(|i: usize| in_row(i) + 1 >= width)
            || (0..width).any(|j: usize| in_column(j) + 1 >= height));
    !matches!(class, Some(Class::Lower | Class::Upper | Class::Tridiagonal))
        && (stands_apart || (0..height).map(in_row).sum::<usize>() * 3 > height * width)
}

fn is_above(number: &Number, ceiling: i64) -> bool {
    number.compare_modulus(&ceiling.into()).is_ge()
}

fn is_rough(value: &Value, ceiling: i64) -> bool {
    let is_short = |part: Number| {
        part.as_rational().is_some_and(|ratio| {
            [ratio.numer(), ratio.denom()].into_iter().all(|whole| {
                i64::try_from(whole).is_ok_and(|whole: i64| whole.unsigned_abs() < ceiling as u64)
            })
        })
    };
    let is_angle =
        || value.over(&Number::pi().into()).is_ok_and(|turns: Value| is_short(turns.number));
    let is_plain = is_short(value.number.re()) && is_short(value.number.im());
    let has_pi = value.number.as_rational().is_none() && value.number.terms()[0].pi == 1;
    value.approximate || !(is_plain || (has_pi && is_angle()))
}

/// A short fraction times the root of a small whole number.
fn is_short_root(value: &Value, ceiling: i64) -> bool {
    let terms = value.number.terms();
    let [term] = &terms[..] else { return false };
    let is_small = i64::try_from(&term.radicand).is_ok_and(|radicand: i64| radicand < ceiling);
    let factor = Value::from(term.coefficient.clone());
    !value.approximate && term.pi == 0 && is_small && !is_rough(&factor, ceiling)
}

fn stalls(trace: &Trace) -> bool {
    let measures: Vec<&Number> =
        showwork_methods::measures(trace).map(|(_, measure)| &measure.number).collect();
    match measures.as_slice() {
        [first, .., last] if trace.iterations().is_some() => {
            let fall = Number::from(if measures.len() > 2 { VISIBLE_FALL } else { 1 });
            (&fall * last).compare_modulus(first).is_ge()
        }
        _ => false,
    }
}
