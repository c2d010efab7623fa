//! Whether a typed number is close enough to a value. All comparisons use exact arithmetic.

use std::collections::BTreeMap;

use showwork_input::Marking;
use showwork_number::{Number, Rounding, Typed, Value, power_of_ten};

/// A calculator or a spreadsheet is trusted to this many digits, however many it prints.
const MACHINE_DIGITS: i64 = 12;

/// Two values that were each computed to 30 digits must agree to this many.
const FALLBACK_AGREEMENT: i64 = 22;

#[derive(Clone, Copy, Debug)]
pub struct Tolerance {
    pub rounding: Option<Rounding>,
    significant_digits: i64,
    last_place_units: i64,
    /// The decimal place to which this student rounds throughout, if there is one. A small number
    /// rounded there has few significant digits, but is still accepted.
    usual_place: Option<i64>,
}

impl Tolerance {
    pub fn new<'a>(
        marking: &Marking,
        rounding: Option<Rounding>,
        typed: impl Iterator<Item = &'a Typed>,
    ) -> Self {
        let significant_digits = marking.significant_digits as i64;
        let mut uses = BTreeMap::<i64, usize>::new();
        for typed in typed {
            let place = typed.last_place.filter(|&place| place <= -significant_digits);
            place.into_iter().for_each(|place| *uses.entry(place).or_default() += 1);
        }
        // Three uses of one place show a consistent precision. Of equally common places, the finer
        // wins.
        let usual_place = uses
            .into_iter()
            .filter(|&(_, uses)| uses >= 3)
            .max_by_key(|&(place, uses)| (uses, -place))
            .map(|(place, _)| place);
        Self {
            rounding,
            significant_digits,
            last_place_units: marking.last_place_units as i64,
            usual_place,
        }
    }

    /// Whether `typed` is `target`, or `target` properly rounded.
    pub fn accepts(&self, typed: &Typed, target: &Value) -> bool {
        self.accepts_among(typed, target, None)
    }

    /// `scale` is the magnitude of the operands that gave `target`. After cancellation, a machine's
    /// rounding error is relative to them, not to the result.
    pub fn accepts_among(&self, typed: &Typed, target: &Value, scale: Option<i64>) -> bool {
        let (got, wanted) = (&typed.value.number, &target.number);
        if got == wanted {
            return true;
        }
        let scale = wanted.magnitude().max(scale).unwrap_or(0);
        // First allow for the noise in the last digits of a 30-digit value or of a machine's
        // output.
        let is_approximate =
            typed.value.approximate || (target.approximate && self.rounding.is_none());
        let is_long = typed.last_place.is_some_and(|place| place <= scale - MACHINE_DIGITS);
        let noise = (is_approximate || is_long)
            .then_some(scale - if is_long { MACHINE_DIGITS - 1 } else { FALLBACK_AGREEMENT });
        if noise.is_some_and(|place| within(got, wanted, &unit(place))) {
            return true;
        }
        if let Some(rounding) = self.rounding {
            let place = unit(rounding.last_place(wanted));
            let forgiven = &place * &self.last_place_units.into();
            // Zero has no significant digits, so it has no last place in which to forgive a unit.
            let has_no_last_place = wanted.is_zero() && matches!(rounding, Rounding::Digits(_));
            if !has_no_last_place
                && (within(got, &rounding.round(target).number, &forgiven)
                    || within(got, wanted, &half(&place)))
            {
                return true;
            }
        }
        // Otherwise a decimal must be correctly rounded, to half a unit of its own last place, and
        // as accurate as the required significant digits or the student's usual place.
        let Some(place) = typed.last_place else { return false };
        let needed =
            wanted.magnitude().map_or(place, |magnitude| magnitude + 1 - self.significant_digits);
        [Some(needed), self.usual_place]
            .into_iter()
            .flatten()
            .any(|fine_enough| within(got, wanted, &half(&unit(place.min(fine_enough)))))
    }

    /// Whether `typed` is `target` correctly rounded at its own last place. For a number that was
    /// not accepted, this means that it has too few digits.
    pub fn is_too_coarse(&self, typed: &Typed, target: &Value) -> bool {
        typed.last_place.is_some_and(|place| {
            place < 0 && within(&typed.value.number, &target.number, &half(&unit(place)))
        })
    }

    /// How far rounding may have moved `typed`, an entry of a vector whose largest has `magnitude`.
    pub fn slack(&self, typed: &Typed, magnitude: i64) -> Number {
        let written = typed
            .last_place
            .filter(|&place| place < 0)
            .map(|place| place.min(magnitude + 1 - self.significant_digits));
        let own = written
            .map(|place| half(&unit(place.max(magnitude - MACHINE_DIGITS))))
            .unwrap_or_else(|| 0.into());
        &own + &if typed.value.approximate {
            unit(magnitude - FALLBACK_AGREEMENT)
        } else {
            0.into()
        }
    }

    /// The error that a vector of the key may have, relative to its largest entry.
    pub fn key_slack(&self, entries: &[Value]) -> Number {
        let Some(magnitude) = entries.iter().filter_map(|entry| entry.number.magnitude()).max()
        else {
            return 0.into();
        };
        match self.rounding {
            Some(rounding) => {
                &unit(rounding.last_place(&unit(magnitude)) - magnitude)
                    * &(self.last_place_units + 1).into()
            }
            None if entries.iter().any(|entry| entry.approximate) => unit(-FALLBACK_AGREEMENT),
            None => 0.into(),
        }
    }
}

/// 10 to the power `place`.
pub fn unit(place: i64) -> Number {
    power_of_ten(place).into()
}

fn half(unit: &Number) -> Number {
    unit * &Number::ratio(1, 2)
}

/// Whether the real parts, and the imaginary parts, differ by at most `distance`.
pub fn within(got: &Number, wanted: &Number, distance: &Number) -> bool {
    let difference = got - wanted;
    let is_near = |part: Number| part.without_sign().compare(distance).is_le();
    if difference.is_real() {
        is_near(difference)
    } else {
        is_near(difference.re()) && is_near(difference.im())
    }
}
