//! True solutions and eigenvalues, found without any of the methods.
//!
//! They are exact at the orders of a classroom, where zero and repeated eigenvalues are common.
//! Beyond those, exact roots would take far longer than the run that is checked, so floating point
//! serves.

use nalgebra::{Complex, DMatrix, DVector};
use showwork_number::{Number, Polynomial, Root, Value, power_of_ten};

use super::arrays::{Rows, Scale, from_fn, identity, product, shifted};

pub const LARGEST_EXACT_ORDER: usize = 12;

/// Up to this order, exact roots stand in where floating point fails.
const LARGEST_ORDER_OF_LAST_RESORT: usize = 30;

/// In floating point, a repeated eigenvalue may be off by this share of the largest.
pub const FLOATING_ERROR: f64 = 1e-5;

const QR_STEPS_FOR_EACH_ROW: usize = 100;

/// X with AX = B, unless A is singular.
pub fn solve(a: &Rows, b: &Rows) -> Option<Rows> {
    if a.len() <= LARGEST_EXACT_ORDER {
        return eliminate(a, b);
    }
    let ((left, left_scale), (right, right_scale)) = (floating(a), floating(b));
    let (x, scale) = (left.lu().solve(&right)?, Scale(right_scale.0 - left_scale.0));
    let row = |i: usize| x.row(i).iter().map(|&z: &Complex<f64>| exact(z, scale)).collect();
    (0..a.len()).map(row).collect()
}

/// Each as often as it is repeated. There are none if they cannot be found reliably in good time.
pub fn eigenvalues(a: &Rows) -> Option<Vec<Number>> {
    let exactly = || roots(characteristic_polynomial(a));
    if a.len() <= LARGEST_EXACT_ORDER {
        return Some(exactly());
    }
    floating_eigenvalues(a).or_else(|| (a.len() <= LARGEST_ORDER_OF_LAST_RESORT).then(exactly))
}

/// They are found twice, from two similar matrices, since a long Jordan block ruins them silently.
fn floating_eigenvalues(a: &Rows) -> Option<Vec<Number>> {
    let (n, (matrix, scale)) = (a.len(), floating(a));
    // The QR iteration can also stall on a matrix as regular as a cyclic shift, unless it is reflected.
    let of_reflected = |offset: usize| {
        let normal = DVector::from_fn(n, |i, _| Complex::from(((i + offset) as f64).sqrt()));
        let normal = normal.normalize();
        let reflection = DMatrix::identity(n, n) - &normal * normal.adjoint() * Complex::from(2.0);
        let similar = &reflection * &matrix * &reflection;
        similar.try_schur(4.0 * f64::EPSILON, QR_STEPS_FOR_EACH_ROW * n)?.eigenvalues()
    };
    let (values, again) = (of_reflected(2)?, of_reflected(n)?);
    let radius = values.iter().map(|z: &Complex<f64>| z.norm()).fold(0.0, f64::max);
    let is_confirmed = |z: &Complex<f64>| {
        again.iter().any(|w: &Complex<f64>| (z - w).norm() <= FLOATING_ERROR / 10.0 * radius)
    };
    values.iter().map(|z: &Complex<f64>| exact(*z, scale).filter(|_| is_confirmed(z))).collect()
}

/// Each as often as it is repeated.
pub fn roots(coefficients: Vec<Number>) -> Vec<Number> {
    let repeated =
        |root: Root| vec![super::arrays::shortened(&root.value.number); root.multiplicity];
    Polynomial::new(coefficients).roots().into_iter().flat_map(repeated).collect()
}

/// By the traces, as Faddeev finds it.
fn characteristic_polynomial(a: &Rows) -> Vec<Number> {
    let n = a.len();
    let (mut coefficients, mut b) = (vec![Number::from(1)], identity(n));
    for k in 1..=n {
        let ab = product(a, &b);
        let trace: Number = (0..n).map(|i: usize| ab[i][i].clone()).sum();
        let p = &trace * &Number::ratio(1, k as i64);
        b = shifted(&ab, &p);
        coefficients.push(-&p);
    }
    coefficients
}

fn eliminate(a: &Rows, b: &Rows) -> Option<Rows> {
    let n = a.len();
    let mut rows: Rows = (0..n).map(|i: usize| [&a[i][..], &b[i]].concat()).collect();
    for k in 0..n {
        let pivot = (k..n).find(|&i: &usize| !rows[i][k].is_zero())?;
        rows.swap(k, pivot);
        let inverse = rows[k][k].inverse()?;
        let unit: Vec<Number> = rows[k].iter().map(|entry: &Number| entry * &inverse).collect();
        rows = from_fn(n, unit.len(), |i, j| match i == k {
            true => unit[j].clone(),
            false => &rows[i][j] - &(&rows[i][k] * &unit[j]),
        });
    }
    Some(rows.into_iter().map(|mut row: Vec<Number>| row.split_off(n)).collect())
}

fn floating(a: &Rows) -> (DMatrix<Complex<f64>>, Scale) {
    let scale = Scale::of(a.iter().flatten());
    let entry = |i: usize, j: usize| {
        let [re, im] = scale.parts(&a[i][j]);
        Complex::new(re, im)
    };
    (DMatrix::from_fn(a.len(), a[0].len(), entry), scale)
}

/// Nothing, if `z` is not finite.
fn exact(z: Complex<f64>, scale: Scale) -> Option<Number> {
    let part = |part: f64| Some(format!("{part:e}").parse::<Value>().ok()?.number);
    let unscaled = &part(z.re)? + &(&part(z.im)? * &Number::i());
    Some(&unscaled * &power_of_ten(scale.0).into())
}
