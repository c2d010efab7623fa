//! Matrices of whole numbers, to build problems from.

use num_integer::Integer;

pub type Integers = Vec<Vec<i64>>;

pub fn matrix(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> i64) -> Integers {
    (0..rows).map(|i: usize| (0..columns).map(|j: usize| entry(i, j)).collect()).collect()
}

pub fn diagonal(entries: &[i64]) -> Integers {
    matrix(entries.len(), entries.len(), |i, j| if i == j { entries[i] } else { 0 })
}

pub fn transposed(a: &Integers) -> Integers {
    matrix(a[0].len(), a.len(), |i, j| a[j][i])
}

/// Overflow may wrap: the entry is then huge, and such a candidate is never chosen.
pub fn inner(u: &[i64], v: &[i64]) -> i64 {
    u.iter().zip(v).fold(0, |sum: i64, (x, y)| sum.wrapping_add(x.wrapping_mul(*y)))
}

pub fn product(a: &Integers, b: &Integers) -> Integers {
    let columns = transposed(b);
    matrix(a.len(), columns.len(), |i, j| inner(&a[i], &columns[j]))
}

/// The shortest whole vector along `v`.
pub fn primitive(v: &[i64]) -> Vec<i64> {
    let common = v.iter().fold(0, |common: i64, entry: &i64| common.gcd(entry)).max(1);
    v.iter().map(|entry: &i64| entry / common).collect()
}

/// As a problem file has it.
pub fn text(a: &Integers) -> String {
    in_units(a, |entry: i64| entry.to_string())
}

pub fn in_tenths(a: &Integers) -> String {
    in_units(a, |tenths: i64| {
        format!("{}{}.{}", if tenths < 0 { "-" } else { "" }, tenths.abs() / 10, tenths.abs() % 10)
    })
}

fn in_units(a: &Integers, entry: impl Fn(i64) -> String) -> String {
    let row =
        |row: &Vec<i64>| row.iter().map(|&at: &i64| entry(at)).collect::<Vec<String>>().join(" ");
    a.iter().map(row).collect::<Vec<String>>().join("; ")
}
