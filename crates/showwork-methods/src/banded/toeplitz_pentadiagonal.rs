//! The inverse of a symmetric pentadiagonal Toeplitz matrix, from three sequences of minors
//! (Efimov, (6)-(12)).

use showwork_number::Function;

use super::toeplitz::{self, FIVE_DIAGONALS, ORDER, Toeplitz, power, term};
use crate::moves::products::signed;
use crate::prelude::*;

choice!(Scheme "scheme": Recurrence "recurrence", Closed "closed");

pub const METHOD: Method = Method {
    parameters: &[FIVE_DIAGONALS, ORDER, Parameter::sides("b", N).optional(), Scheme::OPTION],
    identities: toeplitz::INVERSE,
    recipe: Recipe::USUAL.sized(4).with(&["band=?dominant-band"]),
    ..Method::new("toeplitz-pentadiagonal", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let matrix = Toeplitz::read(sheet, given)?;
    let (n, [a0, a1, a2]) = (matrix.order, [0, 1, 2].map(|l| matrix.alpha(l)));
    let roots = (given.choice::<Scheme>() == Scheme::Closed)
        .then(|| roots(sheet, [a0, a1, a2]))
        .transpose()?;

    sheet.step(phrase!("toeplitz-pentadiagonal.minors"));
    let scheme = Table::scheme(phrase!("toeplitz-pentadiagonal.minors")).headed([
        name!(A),
        name!(B),
        name!(C),
    ]);
    let table = sheet.show(scheme.growing(Axis::Rows));
    let (mut a, mut b, mut c) = (vec![Cell::ONE], vec![Cell::ZERO], vec![Cell::ONE]);
    sheet[table].add_headed_row(Count(0), &[a[0], b[0], c[0]]);
    for k in 1..=n {
        let back = |sequence: &[Cell], steps: isize| term(sequence, k as isize - steps);
        let [next_a, next_b, next_c] = match &roots {
            Some([own, corner]) => [
                own.bracket(k + 4) + a2 * own.bracket(k + 3),
                a1 * own.bracket(k + 3),
                corner.bracket(k + 3),
            ]
            .map(|formula| formula.call(Function::Re)),
            None => [
                a0 * back(&a, 1) - a1 * back(&b, 1) + a1 * a2 * back(&b, 2)
                    - a0 * a2.squared() * back(&a, 3)
                    + a2.pow(4) * back(&a, 4),
                a1 * back(&a, 1) - a2 * back(&b, 1),
                matrix.next_corner_minor(&c),
            ],
        };
        a.push(sheet.write(name!(A[k - 1]), next_a)?);
        b.push(sheet.write(name!(B[k - 1]), next_b)?);
        c.push(sheet.write(name!(C[k - 1]), next_c)?);
        sheet[table].add_headed_row(Count(k), &[a[k], b[k], c[k]]);
    }
    sheet.detail("B", b.clone());
    sheet.detail("C", c.clone());
    matrix.invert(sheet, given, &a, |_, i, j| {
        let (d, p, q) = ((i - j) as isize, (n - 1 - i) as isize, j as isize);
        let [a, b, c] = [&a, &b, &c].map(|sequence| move |index: isize| term(sequence, index));
        if d == 0 {
            return Ok(a(p) * a(q) - a2.squared() * a(p - 1) * a(q - 1));
        }
        let minor = c(d) * a(p) * a(q) - a2 * c(d - 1) * (a(p) * b(q) + a(q) * b(p))
            + a2.squared() * c(d - 2) * (a2 * a(p) * a(q - 1) + a2 * a(p - 1) * a(q) + b(p) * b(q))
            - a2.pow(4) * c(d - 3) * (a(p - 1) * b(q) + a(q - 1) * b(p))
            + a2.pow(6) * c(d - 4) * a(p - 1) * a(q - 1);
        Ok(signed(i - j, minor))
    })
}

/// The distinct roots of a recurrence, each with the product of its differences from the others.
struct Roots(Vec<(Cell, Cell)>);

impl Roots {
    /// The divided difference of z^k.
    fn bracket(&self, k: usize) -> Formula {
        sum(&self.0, |&(z, differences)| power(z, k as isize) / differences)
    }
}

/// The roots of the recurrence for A and B, and of that for C.
fn roots(sheet: &mut Sheet, [a0, a1, a2]: [Cell; 3]) -> Outcome<[Roots; 2]> {
    let own = [2 * a2 - a0, a1.squared() - 2 * a0 * a2];
    let corner = [-a1, a0 * a2 - Formula::from(2) * a2.squared()];
    Ok([reciprocal_roots(sheet, a2, own, false)?, reciprocal_roots(sheet, a2, corner, true)?])
}

/// The roots of z² − yz + α₂² for both roots of y² + py + q; and α₂ itself, except for the `corner`.
fn reciprocal_roots(
    sheet: &mut Sheet,
    a2: Cell,
    [p, q]: [Formula; 2],
    corner: bool,
) -> Outcome<Roots> {
    let [y_name, z_name, w_name] =
        if corner { ["eta", "zeta", "omega"] } else { ["y", "z", "w"] }.map(Name::new);
    sheet.step(phrase!("toeplitz-pentadiagonal.roots", corner));
    let discriminant = p.clone().pow(2) - Formula::from(4) * q.clone();
    // Roots coincide where the two y do, where y = ±2α₂, and at zero.
    let at = |y: Formula| y.clone().pow(2) + p.clone() * y + q.clone();
    if sheet.peek(a2 * discriminant.clone() * at(2 * a2) * at(-2 * a2))?.number.is_zero() {
        return Err(Degenerate.because(phrase!("toeplitz-pentadiagonal.repeated")));
    }
    let (mut ys, mut z) = (Vec::new(), Vec::new());
    for sign in 0..2 {
        let y = sheet.write(
            y_name.clone().at(sign),
            (-p.clone() + signed(sign, discriminant.clone().sqrt())) / 2,
        )?;
        ys.push(y);
        for sign in 0..2 {
            let root = (y.squared() - Formula::from(4) * a2.squared()).sqrt();
            z.push(sheet.write(z_name.clone().at(z.len()), (y + signed(sign, root)) / 2)?);
        }
    }
    if !corner {
        z.push(sheet.write(z_name.clone().at(4), a2)?);
    }
    let others = |r: usize| product((0..z.len()).filter(|&l| l != r).map(|l| z[r] - z[l]));
    let w = sheet.vector(w_name.clone(), z.len(), others)?;
    let mut table = Table::scheme(phrase!("toeplitz-pentadiagonal.roots", corner))
        .headed([y_name, z_name, w_name]);
    for r in 0..z.len() {
        table.add_headed_row(r, &[ys.get(r / 2).copied().unwrap_or(Cell::BLANK), z[r], w[r]]);
    }
    sheet.show(table);
    sheet
        .finding(if corner { "corner_roots" } else { "roots" }, z.clone())
        .up_to(Equivalence::Order);
    Ok(Roots(z.into_iter().zip(w.cells().iter().copied()).collect()))
}
