//! The leading minors of tI + H, where H is a Hessenberg matrix with −1 beside its diagonal.

use std::ops::Range;

use super::spectrum;
use crate::conjugate::nth;
use crate::moves::products::multiply;
use crate::moves::verification;
use crate::prelude::*;

/// φ₀ … φ_order, where φ_{j+1} = (t + h(j, j))φ_j + Σ_{i<j} h(i, j)φ_i. The sum of each one's
/// coefficients is checked by the same recurrence at t = 1.
pub fn polynomials(
    sheet: &mut Sheet,
    order: usize,
    h: impl Fn(usize, usize) -> Formula,
) -> Outcome<Vec<Vec<Cell>>> {
    let (mut phi, mut at_one) = (vec![vec![Cell::ONE]], vec![Cell::ONE]);
    for j in 0..order {
        sheet.step(phrase!("recurrence.polynomial", degree = Count(j + 1)));
        let of_power =
            |i: usize, power: usize| i.checked_sub(power).map_or(Cell::ZERO, |k| phi[i][k]);
        let lower = sheet.vector(name!(c(j + 1)), j + 1, |k| {
            phi[j].get(k + 1).copied().unwrap_or(Cell::ZERO)
                + sum((0..=j).rev(), |i| h(i, j) * of_power(i, j - k))
        })?;
        phi.push([&[Cell::ONE], lower.cells()].concat());
        at_one.push(sheet.control(
            name!(c_sum(j + 1)),
            at_one[j] + sum((0..=j).rev(), |i| h(i, j) * at_one[i]),
        )?);
        sheet.check(at_one[j + 1], total(phi[j + 1].clone()))?;
    }
    Ok(phi)
}

/// The values at `t` of the same polynomials for the diagonal block in the rows `block`.
pub fn values(
    sheet: &mut Sheet,
    name: Name,
    block: Range<usize>,
    t: Cell,
    h: impl Fn(usize, usize) -> Formula,
) -> Outcome<Vec<Cell>> {
    let (mut phi, first) = (vec![Cell::ONE], block.start);
    for j in block {
        let formula = (t + h(j, j)) * phi[j - first] + sum(first..j, |i| h(i, j) * phi[i - first]);
        phi.push(sheet.write(name.clone().at(j), formula)?);
    }
    Ok(phi)
}

/// The polynomials side by side or one under another, with like powers in line.
pub fn table(phi: &[Vec<Cell>], axis: Axis) -> Table {
    let (degree, scheme) = (phi.len() - 1, Table::scheme(phrase!("recurrence.table")));
    let padded = phi
        .iter()
        .enumerate()
        .map(|(j, f)| (nth("phi", j), [&vec![Cell::BLANK; degree - j][..], f].concat()));
    let mut table = match axis {
        Axis::Rows => scheme.headed(spectrum::powers(degree)),
        Axis::Columns => scheme.with_row_headings(spectrum::powers(degree)),
    };
    for (name, cells) in padded {
        match axis {
            Axis::Rows => table.add_headed_row(name, &cells),
            Axis::Columns => table.add_column(name, &cells),
        };
    }
    table
}

/// The first `order` rows and columns of `h`, with −1 under the diagonal.
pub fn completed(sheet: &mut Sheet, h: &Matrix, order: usize) -> Outcome<Matrix> {
    let mut h = h.block(0..order, 0..order);
    for j in 1..order {
        h[(j, j - 1)] = sheet.given(h.name_at((j, j - 1)), -1)?;
    }
    Ok(h)
}

/// What Hessenberg's and Arnoldi's methods do once AZ + ZH = 0 and its polynomial are known.
pub fn conclude(
    sheet: &mut Sheet,
    given: &Given,
    z: &Matrix,
    h: &Matrix,
    polynomial: &[Cell],
) -> Outcome {
    let a = given.array("A");
    let roots = spectrum::conclude_minimal(sheet, a, polynomial)?;
    spectrum::vectors(sheet, given, &roots, false, |sheet, lambda| {
        eigenvector(sheet, z, h, lambda)
    })?;
    let formula = phrase!("recurrence.relation", z = z.symbol(), h = h.symbol());
    verification::vanishes(sheet, name!(relation), formula, (z.rows(), z.columns()), |i, j| {
        crate::moves::products::entry(a, z, i, j) + crate::moves::products::entry(z, h, i, j)
    })
}

/// Solves (H + λI)Y = 0 from the last equation upwards; the first is then a control.
fn eigenvector(sheet: &mut Sheet, z: &Matrix, h: &Matrix, lambda: Cell) -> Outcome<Option<Vector>> {
    let (m, mut shifted) = (h.rows(), h.named("m"));
    for i in 0..m {
        shifted.write(sheet, (i, i), h[(i, i)] + lambda)?;
    }
    let mut y = Matrix::zero_vector("y", m);
    y[m - 1] = Cell::ONE;
    let equation = |y: &Vector, i: usize| sum(i..m, |k| shifted[(i, k)] * y[k]);
    for i in (1..m).rev() {
        y.write(sheet, i - 1, equation(&y, i))?;
    }
    sheet.control(name!(rho), equation(&y, 0))?;
    let table =
        sheet.show(Table::scheme(phrase!("spectrum.vector", lambda)).ruled_after_columns([m]));
    (0..m).for_each(|j| _ = sheet[table].add_column(j, shifted.column(j).cells()));
    sheet[table].add_column(name!(y), y.cells());
    let x = multiply(sheet, "x", z, &y)?;
    spectrum::close_with(sheet, table, x)
}
