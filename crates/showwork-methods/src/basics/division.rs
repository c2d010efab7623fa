//! Long division of polynomials, whose coefficients go from the highest power down.

use crate::prelude::*;

/// The quotient and the remainder of `f` by a monic `g`, written as one row under `name`.
pub fn divide(sheet: &mut Sheet, name: Name, f: &[Cell], g: &[Cell]) -> Outcome<[Vec<Cell>; 2]> {
    let length = (f.len() + 1).saturating_sub(g.len());
    let mut row: Vec<Cell> = Vec::new();
    for (i, &coefficient) in f.iter().enumerate() {
        let known = (0..i.min(length)).filter(|&k| i - k < g.len());
        let rest = coefficient - sum(known, |k| row[k] * g[i - k]);
        row.push(if i == 0 { coefficient } else { sheet.write(name.clone().at(i - 1), rest)? });
    }
    let remainder = row.split_off(length);
    Ok([row, remainder])
}

/// The monic greatest common divisor, by Euclid's algorithm. `f` is monic, or empty for zero.
pub fn common_divisor(sheet: &mut Sheet, f: &[Cell], g: &[Cell]) -> Outcome<Vec<Cell>> {
    let (mut larger, mut rest) = (f.to_vec(), g.to_vec());
    let mut step = 0;
    while let Some(lead) = rest.iter().position(|&cell| !sheet.is_zero(cell)) {
        step += 1;
        let lower = sheet
            .vector(name!(g(step)), rest.len() - lead - 1, |i| rest[lead + 1 + i] / rest[lead])?;
        let monic = [&[Cell::ONE], lower.cells()].concat();
        [_, rest] = divide(sheet, name!(r(step)), &larger, &monic)?;
        larger = monic;
    }
    Ok(larger)
}
