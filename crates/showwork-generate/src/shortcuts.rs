//! Whether a problem lets the student skip the point of its method.

use showwork_methods::Shortcut;
use showwork_number::{Number, Value};
use showwork_trace::{Cell, Datum, Trace};

type Rows = Vec<Vec<Number>>;

pub fn is_offered(shortcut: Shortcut, trace: &Trace) -> bool {
    let Some(a) = numbers(trace, "A") else { return false };
    let (height, width) = (a.len(), a[0].len());
    let result = |name: &str| Some(&trace.output(name)?.datum);
    match shortcut {
        Shortcut::OrthogonalColumns => (1..width).all(|j: usize| {
            (0..j).all(|k: usize| a.iter().map(|row| &row[j] * &row[k]).sum::<Number>().is_zero())
        }),
        Shortcut::Blocks => matches!(result("blocks"), Some(Datum::Counts(all)) if all.len() > 1),
        Shortcut::ShortSequence => {
            let start = numbers(trace, "x0").map_or(vec![1.into(); width], |x: Rows| x.concat());
            !spans_the_space(&a, start)
        }
        Shortcut::NoDominance => (0..height).any(|i: usize| {
            let moduli = a[i].iter().map(|entry: &Number| Value::from(entry.clone()).abs().number);
            (&a[i][i] * &2.into()).compare_modulus(&moduli.sum()).is_le()
        }),
        Shortcut::ZeroDeterminant => {
            matches!(result("det"), Some(Datum::Scalar(det)) if trace.value(*det).number.is_zero())
        }
        Shortcut::ReadyZero => a.iter().any(|row: &Vec<Number>| row[0].is_zero()),
    }
}

/// The word by which the wording tells it.
pub fn word(shortcut: Shortcut) -> &'static str {
    match shortcut {
        Shortcut::OrthogonalColumns => "orthogonal",
        Shortcut::Blocks => "blocks",
        Shortcut::ShortSequence => "restart",
        Shortcut::NoDominance => "dominance",
        Shortcut::ZeroDeterminant => "determinant",
        Shortcut::ReadyZero => "zero",
    }
}

/// An input by rows. A vector is one row.
fn numbers(trace: &Trace, key: &str) -> Option<Rows> {
    let row = |row: &Vec<Cell>| row.iter().map(|&at| trace.value(at).number.clone()).collect();
    Some(match &trace.input(key)?.datum {
        Datum::Matrix(rows) => rows.iter().map(row).collect(),
        other => vec![row(&other.cells())],
    })
}

/// Whether v, Av, A²v, … do. Each new vector is cleared in the leading places of those before it.
fn spans_the_space(a: &Rows, mut v: Vec<Number>) -> bool {
    let mut basis: Vec<(usize, Vec<Number>)> = Vec::new();
    while basis.len() < a.len() {
        for (lead, unit) in &basis {
            v = v.iter().zip(unit).map(|(entry, u)| entry - &(&v[*lead] * u)).collect();
        }
        let Some((lead, inverse)) = (0..v.len()).find_map(|i: usize| Some((i, v[i].inverse()?)))
        else {
            return false;
        };
        let unit: Vec<Number> = v.iter().map(|entry: &Number| entry * &inverse).collect();
        let image = |row: &Vec<Number>| row.iter().zip(&unit).map(|(a, u)| a * u).sum();
        v = a.iter().map(image).collect();
        basis.push((lead, unit));
    }
    true
}
