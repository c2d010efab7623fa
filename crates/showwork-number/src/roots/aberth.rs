//! Aberth's simultaneous iteration for simple roots, in long floating point.

use dashu_int::ops::EstimatedLog2;

use crate::float::{self, Float};
use crate::number::Number;
use crate::polynomial::Polynomial;
use crate::rational::{Rational, power_of_ten};

/// The search is made at this precision, and only the last few sweeps at the full one.
const SEARCH_DIGITS: usize = 40;
const MAX_SWEEPS: usize = 500;

#[derive(Clone)]
struct Complex(Float, Float);

impl Complex {
    fn new(value: &Number, digits: usize) -> Self {
        let near =
            |real: &Number| float::from_rational(&real.real_approximation(digits as u32), digits);
        Self(near(value), near(&value.im()))
    }

    fn plus(&self, other: &Self) -> Self {
        Self(&self.0 + &other.0, &self.1 + &other.1)
    }

    fn minus(&self, other: &Self) -> Self {
        Self(&self.0 - &other.0, &self.1 - &other.1)
    }

    fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0 - &self.1 * &other.1, &self.0 * &other.1 + &self.1 * &other.0)
    }

    fn inverse(&self) -> Option<Self> {
        let norm = &self.0 * &self.0 + &self.1 * &self.1;
        (norm != Float::ZERO).then(|| Self(&self.0 / &norm, -&self.1 / &norm))
    }

    fn log2_size(&self) -> f32 {
        self.0.log2_est().max(self.1.log2_est())
    }
}

/// Every root of a monic polynomial with simple roots, to about `digits` significant digits.
pub(super) fn approximate_roots(monic: &Polynomial, digits: usize) -> Vec<Number> {
    // The iteration stops on a relative correction, which a root at zero would never give it.
    if let Some((_, rest)) = monic.coefficients().split_last().filter(|(last, _)| last.is_zero()) {
        let mut roots = approximate_roots(&Polynomial::new(rest.to_vec()), digits);
        roots.push(0.into());
        return roots;
    }
    let mut roots = starting_points(monic);
    for (wanted, working) in [(SEARCH_DIGITS / 4, SEARCH_DIGITS), (digits, 2 * digits)] {
        let coefficients: Vec<Complex> =
            monic.coefficients().iter().map(|c| Complex::new(c, working)).collect();
        for root in &mut roots {
            let lengthen = |part: &Float| float::with_digits(part.clone(), working);
            *root = Complex(lengthen(&root.0), lengthen(&root.1));
        }
        for _ in 0..MAX_SWEEPS {
            if sweep(&coefficients, &mut roots) < -(wanted as f32) * std::f32::consts::LOG2_10 {
                break;
            }
        }
    }
    // A part that tends to zero gains a huge exponent, which no fraction should be made to hold.
    let exact = |part: &Float, root: &Complex| match root.log2_size() - part.log2_est() {
        gap if gap > 7.0 * digits as f32 => Rational::default(),
        _ => float::to_rational(part),
    };
    roots.iter().map(|root| Number::complex(exact(&root.0, root), exact(&root.1, root))).collect()
}

/// Points on circles whose radii are the slopes of the Newton polygon: the likely moduli.
fn starting_points(monic: &Polynomial) -> Vec<Complex> {
    let sizes: Vec<Option<i64>> = monic.coefficients().iter().map(Number::magnitude).collect();
    // Its angle is no rational multiple of π, so no start is symmetric to another.
    let turn = Complex::new(
        &(&Number::ratio(-3, 5) + &(&Number::ratio(4, 5) * &Number::i())),
        SEARCH_DIGITS,
    );
    let mut direction = turn.clone();
    let mut points = Vec::new();
    while points.len() < monic.degree() {
        let from = points.len();
        let slope = |to: usize| {
            let rise = sizes[to]? - sizes[from]?;
            Some((Rational::new(rise.into(), (to - from).into()), to))
        };
        let Some((slope, to)) = (from + 1..sizes.len()).filter_map(slope).max() else { break };
        let exponent = i64::try_from(slope.to_integer()).unwrap_or(0);
        let radius = Complex::new(&power_of_ten(exponent).into(), SEARCH_DIGITS);
        for _ in from..to {
            points.push(radius.times(&direction));
            direction = direction.times(&turn);
        }
    }
    points
}

/// Corrects each root once, and gives log₂ of the largest relative correction.
fn sweep(coefficients: &[Complex], roots: &mut [Complex]) -> f32 {
    let zero = Complex(Float::ZERO, Float::ZERO);
    let mut largest = f32::NEG_INFINITY;
    for k in 0..roots.len() {
        let z = &roots[k];
        let (value, slope) =
            coefficients.iter().fold((zero.clone(), zero.clone()), |(value, slope), c| {
                (value.times(z).plus(c), slope.times(z).plus(&value))
            });
        let pull = roots.iter().filter_map(|other| z.minus(other).inverse());
        let pull = pull.fold(zero.clone(), |total, term| total.plus(&term));
        if let Some(inverse) = slope.minus(&value.times(&pull)).inverse() {
            let correction = value.times(&inverse);
            largest = largest.max(correction.log2_size() - z.log2_size());
            roots[k] = z.minus(&correction);
        }
    }
    largest
}
