//! A trace's numbers in floating point, where nalgebra can say what is true of them.

use nalgebra::{Complex, DMatrix, DVector};
use showwork_number::{Number, Rounding};
use showwork_trace::{Cell, Datum, Trace};

fn real(number: &Number) -> f64 {
    let decimal = Rounding::Digits(17).decimal(number);
    format!("{}e{}", decimal.significand, decimal.exponent).parse().unwrap()
}

fn complex(trace: &Trace, cell: Cell) -> Complex<f64> {
    let number = &trace.value(cell).number;
    Complex::new(real(&number.re()), real(&number.im()))
}

/// A real input. A vector is a column.
pub fn input(trace: &Trace, key: &str) -> DMatrix<f64> {
    let datum = &trace.input(key).unwrap().datum;
    let entries: Vec<f64> = datum.cells().into_iter().map(|at| complex(trace, at).re).collect();
    let rows = if let Datum::Matrix(rows) = datum { rows.len() } else { entries.len() };
    DMatrix::from_row_slice(rows, entries.len() / rows, &entries)
}

pub fn result(trace: &Trace, name: &str) -> Option<Vec<Complex<f64>>> {
    Some(trace.output(name)?.datum.cells().into_iter().map(|at| complex(trace, at)).collect())
}

/// The eigenvalues of A, by falling modulus.
pub fn spectrum(trace: &Trace) -> Vec<Complex<f64>> {
    let a = input(trace, "A");
    // Its QR iteration can stall on small whole numbers, so it gets a similar matrix.
    let scale = DVector::from_fn(a.nrows(), |i, _| (i as f64 + 1.5).sqrt());
    let mut shear = DMatrix::from_diagonal(&scale);
    shear.row_mut(0).fill(0.7);
    let similar = &shear * a * shear.clone().try_inverse().unwrap();
    let values = similar.try_schur(1e-15, 10_000).unwrap().complex_eigenvalues();
    let mut values: Vec<Complex<f64>> = values.iter().copied().collect();
    values.sort_by(|a, b| b.norm().total_cmp(&a.norm()));
    values
}

/// The distance of `x` from the solution of Ax = b, as a share of its length, if A is regular.
pub fn error_of_x(trace: &Trace) -> Option<f64> {
    let a = input(trace, "A");
    let singular_values = a.singular_values();
    let truth = a.lu().solve(&input(trace, "b"))?;
    let x = result(trace, "x")?;
    let squares: f64 = x.iter().zip(&truth).map(|(x, truth)| (x - truth).norm_sqr()).sum();
    (singular_values.min() > 1e-9 * singular_values.max()).then(|| squares.sqrt() / truth.norm())
}

pub fn distance_to_nearest(value: Complex<f64>, among: &[Complex<f64>]) -> f64 {
    among.iter().map(|other| (value - other).norm()).fold(f64::INFINITY, f64::min)
}
