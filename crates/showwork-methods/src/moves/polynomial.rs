//! Polynomials, as their coefficients from the highest power down.

use showwork_number::{Polynomial, Value};

use crate::prelude::*;

/// Horner's row at `point`. Its last number is the value, and the others are the quotient.
pub fn horner(sheet: &mut Sheet, name: Name, f: &[Cell], point: Cell) -> Outcome<Vec<Cell>> {
    let mut row = f[..1].to_vec();
    for (i, &coefficient) in f[1..].iter().enumerate() {
        row.push(sheet.write(name.clone().at(i), point * row[i] + coefficient)?);
    }
    Ok(row)
}

/// The product of two monic polynomials.
pub fn multiply(sheet: &mut Sheet, name: Name, f: &[Cell], g: &[Cell]) -> Outcome<Vec<Cell>> {
    let mut product = vec![Cell::ONE];
    for k in 1..f.len() + g.len() - 1 {
        let within_both = (0..f.len()).filter(|&i| i <= k && k - i < g.len());
        product.push(sheet.write(name.clone().at(k - 1), sum(within_both, |i| f[i] * g[k - i]))?);
    }
    Ok(product)
}

pub struct Roots {
    /// Repeated by multiplicity, by falling modulus.
    pub all: Vec<Cell>,
    pub distinct: Vec<Cell>,
}

/// Quotes all roots of `f`.
pub fn roots(sheet: &mut Sheet, name: Name, f: &[Cell]) -> Outcome<Roots> {
    // In desk arithmetic the written coefficients are the polynomial.
    let rounded = !sheet.is_desk() && f.iter().any(|&cell| sheet.value(cell).approximate);
    let mut roots = Roots { all: Vec::new(), distinct: Vec::new() };
    for root in Polynomial::new(f.iter().map(|&cell| sheet.number(cell).clone())).roots() {
        let value = Value { approximate: root.value.approximate || rounded, ..root.value };
        for repeat in 0..root.multiplicity {
            let cell = sheet.quote(name.clone().at(roots.all.len()), value.clone())?;
            roots.all.push(cell);
            roots.distinct.extend((repeat == 0).then_some(cell));
        }
    }
    Ok(roots)
}
