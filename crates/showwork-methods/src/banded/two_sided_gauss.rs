//! Elimination from both ends of a symmetric pentadiagonal Toeplitz system (Efimov, (13)-(17)).

use super::toeplitz::{self, FIVE_DIAGONALS, ORDER, Toeplitz, power, term};
use crate::moves::products::{determinant, signed};
use crate::prelude::*;

pub const METHOD: Method = Method {
    parameters: &[FIVE_DIAGONALS, ORDER, Parameter::vector("b", "b", N).of(Class::Any).optional()],
    identities: toeplitz::INVERSE,
    recipe: Recipe::USUAL.sized(4).with(&["band=?dominant-band"]),
    ..Method::new("two-sided-gauss", run)
};

/// An equation in four neighbouring unknowns, with its right side for each of the two sweeps.
#[derive(Clone, Copy)]
struct Equation {
    coefficients: [Cell; 4],
    from_top: Cell,
    from_bottom: Cell,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let matrix = Toeplitz::read(sheet, given)?;
    if sheet.is_zero(matrix.alpha(2)) {
        return Err(Degenerate.because(phrase!("two-sided-gauss.narrow")));
    }
    match given.optional("b").filter(|_| matrix.order >= 4) {
        Some(b) => {
            let stages = sweep(sheet, &matrix, b)?;
            let x = meet(sheet, &matrix, &stages)?;
            matrix.conclude(sheet, &x, b)
        }
        None => invert(sheet, given, &matrix),
    }
}

/// The two equations of each stage. Nothing is divided.
fn sweep(sheet: &mut Sheet, matrix: &Toeplitz, b: &Vector) -> Outcome<Vec<[Equation; 2]>> {
    let (n, [a0, a1, a2]) = (matrix.order, [0, 1, 2].map(|l| matrix.alpha(l)));
    sheet.part(phrase!("two-sided-gauss.sweeps"));
    let headings = (0..4).map(|j| phrase!("two-sided-gauss.coefficient", j));
    let scheme = Table::scheme(phrase!("two-sided-gauss.sweeps"))
        .headed(headings)
        .headed([name!(L), name!(M)]);
    let table = sheet.show(scheme.ruled_after_columns([4]).growing(Axis::Rows));
    let given = |i: usize, coefficients: [Cell; 4]| Equation {
        coefficients,
        from_top: b[i],
        from_bottom: b[n - 1 - i],
    };
    let mut stage = [given(0, [a0, a1, a2, Cell::ZERO]), given(1, [a1, a0, a1, a2])];
    let mut stages = Vec::new();
    for k in 1..=n - 3 {
        if k > 1 {
            sheet.step(phrase!(
                "two-sided-gauss.stage",
                k = Count(k),
                equation = k,
                unknown = k - 2
            ));
            sheet[table].rule();
            for (i, equation) in stage.iter_mut().enumerate() {
                let old = equation.coefficients;
                let combined = |next: Cell, own: Cell| old[0] * next - a2 * own;
                for (j, next) in [a1, a0, a1, a2].into_iter().enumerate() {
                    equation.coefficients[j] = sheet
                        .write(name!(A[i, j](k)), combined(next, term(&old, j as isize + 1)))?;
                }
                equation.from_top =
                    sheet.write(name!(L[i](k)), combined(b[k], equation.from_top))?;
                equation.from_bottom =
                    sheet.write(name!(M[i](k)), combined(b[n - 1 - k], equation.from_bottom))?;
            }
        }
        for Equation { coefficients, from_top, from_bottom } in stage {
            sheet[table]
                .add_headed_row(Count(k), &[&coefficients[..], &[from_top, from_bottom]].concat());
        }
        stages.push(stage);
    }
    Ok(stages)
}

/// Where the sweeps meet, four equations hold four unknowns, and Cramer's rule gives the first.
fn meet(sheet: &mut Sheet, matrix: &Toeplitz, stages: &[[Equation; 2]]) -> Outcome<Vector> {
    let n = matrix.order;
    sheet.part(phrase!("two-sided-gauss.meeting"));
    let (mut x, mut common) = (Matrix::zero_vector("x", n), None);
    for (k, (top, bottom)) in stages.iter().zip(stages.iter().rev()).enumerate() {
        sheet.step(phrase!("two-sided-gauss.system", k, end = k + 3));
        let system = Matrix::from_fn("a", 4, 5, |i, j| match (i, j) {
            (0 | 1, 4) => top[i].from_top,
            (0 | 1, _) => top[i].coefficients[j],
            (_, 4) => bottom[i - 2].from_bottom,
            _ => bottom[i - 2].coefficients[3 - j],
        });
        sheet.show(Table::from(&system).unlabelled().ruled_after_columns([4]));
        let denominator = sheet.write(name!(Delta(k + 1)), laplace(&system, [0, 1, 2, 3]))?;
        let table = sheet.show(Table::scheme(phrase!("two-sided-gauss.cramer", k)));
        sheet[table].add_column(name!(Delta), &[denominator]);
        match common {
            Some(first) => sheet.check(denominator, first)?,
            None => common = Some(denominator),
        }
        if sheet.is_zero(denominator) {
            return Err(Singular.because(phrase!("two-sided-gauss.singular")));
        }
        for unknown in 0..if k + 4 == n { 4 } else { 1 } {
            let columns = [0, 1, 2, 3].map(|j| if j == unknown { 4 } else { j });
            let numerator = sheet.write(name!(N[k + unknown]), laplace(&system, columns))?;
            let value = x.write(sheet, k + unknown, numerator / denominator)?;
            sheet[table].add_column(name!(N[k + unknown]), &[numerator]);
            let column = sheet[table].add_column(x.name_at(k + unknown), &[value]);
            sheet[table].mark((0, column), Mark::Result);
        }
    }
    let denominator = common.unwrap_or(Cell::ZERO);
    sheet.detail("denominator", denominator);
    determinant(
        sheet,
        phrase!("two-sided-gauss.det"),
        -denominator / power(matrix.alpha(2), n as isize - 4),
    )?;
    Ok(x)
}

/// The determinant of four `columns`, expanded along the two upper rows.
fn laplace(system: &Matrix, columns: [usize; 4]) -> Formula {
    // Each is an even permutation, so that every term takes a plus.
    const SPLITS: [[usize; 4]; 6] =
        [[0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2], [1, 2, 0, 3], [1, 3, 2, 0], [2, 3, 0, 1]];
    let minor = |i: usize, p: usize, q: usize| {
        system[(i, p)] * system[(i + 1, q)] - system[(i, q)] * system[(i + 1, p)]
    };
    sum(SPLITS.map(|split| split.map(|j| columns[j])), |[p, q, r, s]| {
        minor(0, p, q) * minor(2, r, s)
    })
}

fn invert(sheet: &mut Sheet, given: &Given, matrix: &Toeplitz) -> Outcome {
    let (n, [a0, a1, a2]) = (matrix.order, [0, 1, 2].map(|l| matrix.alpha(l)));
    sheet.step(phrase!("two-sided-gauss.minors"));
    let scheme = Table::scheme(phrase!("two-sided-gauss.minors")).headed([name!(Delta), name!(D)]);
    let table = sheet.show(scheme.growing(Axis::Rows));
    let (mut dets, mut corners) = (vec![Cell::ONE], vec![Cell::ONE]);
    sheet[table].add_headed_row(Count(0), &[Cell::ONE; 2]);
    for k in 1..=n as isize {
        let back = |steps: isize| term(&dets, k - steps);
        let tail = sum(0..k - 2, |l| power(-a2, l) * back(l + 3));
        let det = a0 * back(1) - a1.squared() * back(2) - a0 * a2.squared() * back(3)
            + a2.pow(4) * back(4)
            + Formula::from(2) * a1.squared() * a2 * tail;
        let k = k as usize;
        dets.push(sheet.write(name!(Delta[k - 1]), det)?);
        corners.push(sheet.write(name!(D[k - 1]), matrix.next_corner_minor(&corners))?);
        sheet[table].add_headed_row(Count(k), &[dets[k], corners[k]]);
    }
    sheet.detail("D", corners.clone());
    let (d, delta) = (|k: isize| term(&corners, k), |k: isize| term(&dets, k));
    let mut t = [Cell::ZERO; 2];
    matrix.invert(sheet, given, &dets, |sheet, i, j| {
        let (p, row, column) = ((n - 1 - i) as isize, i as isize + 1, j as isize + 1);
        if j == 0 {
            let e = sheet
                .write(name!(E[i]), power(a2, 1 - p) * (d(p) * d(p - 1) - d(p + 1) * d(p - 2)))?;
            let at = |r: isize| {
                d(r - 1) * delta(p) - a2 * d(r - 2) * e + a2.pow(3) * d(r - 3) * delta(p - 1)
            };
            t = [
                sheet.write(name!(T[i, i]), at(row))?,
                sheet.write(name!(T[i, i + 1]), at(row + 1))?,
            ];
        }
        Ok(signed(i - j, power(a2, 1 - column) * (d(column - 1) * t[0] - d(column - 2) * t[1])))
    })
}
