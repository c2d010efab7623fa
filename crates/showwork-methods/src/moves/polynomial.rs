//! Polynomials, as their coefficients from the highest power down.

use showwork_number::{FALLBACK_DIGITS, Polynomial, Root};

use crate::prelude::*;

/// Roots are in doubt if coefficients of these two precisions would join different ones.
const DOUBTFUL_DIGITS: [u32; 2] = [22, 32];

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

/// The distinct roots of `f`, by falling modulus.
pub fn distinct_roots(sheet: &mut Sheet, f: &[Cell]) -> Vec<Root> {
    let polynomial = Polynomial::new(f.iter().map(|&cell| sheet.number(cell).clone()));
    // At fixed precision the written coefficients are the polynomial.
    let rounded =
        !sheet.is_fixed_precision() && f.iter().any(|&cell| sheet.value(cell).approximate);
    let mut roots = polynomial.roots();
    if sheet.has_safeguards() && (rounded || !polynomial.has_exact_gcds()) {
        roots = join_split_roots(sheet, &polynomial, roots);
    }
    roots.iter_mut().for_each(|root: &mut Root| root.value.approximate |= rounded);
    roots
}

fn join_split_roots(sheet: &mut Sheet, polynomial: &Polynomial, roots: Vec<Root>) -> Vec<Root> {
    let joined = |digits: u32| polynomial.join_clusters(roots.clone(), digits);
    let fewest = joined(DOUBTFUL_DIGITS[0]).len();
    if fewest == roots.len() {
        return roots;
    }
    if joined(DOUBTFUL_DIGITS[1]).len() != fewest {
        sheet.caution(phrase!("caution.close-roots"));
    }
    let joined = joined(FALLBACK_DIGITS);
    if joined.len() < roots.len() {
        sheet.note(phrase!("spectrum.joined-roots"));
    }
    joined
}

/// Quotes all roots of `f`.
pub fn roots(sheet: &mut Sheet, name: Name, f: &[Cell]) -> Outcome<Roots> {
    let mut roots = Roots { all: Vec::new(), distinct: Vec::new() };
    for root in distinct_roots(sheet, f) {
        for repeat in 0..root.multiplicity {
            let cell = sheet.quote(name.clone().at(roots.all.len()), root.value.clone())?;
            roots.all.push(cell);
            roots.distinct.extend((repeat == 0).then_some(cell));
        }
    }
    Ok(roots)
}
