//! Cyclic reduction of NK + fW = 0, by entries or by blocks (Ladeishchikova).

use std::ops::Range;

use super::band::{self, Band};
use crate::moves::properties::all_zero;
use crate::moves::reduction::folded_inverse;
use crate::moves::verification;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["ladeishchikova", "parallel-cyclic-reduction"],
    parameters: &[
        band::MATRIX,
        band::DIAGONAL,
        band::UPPER,
        band::LOWER,
        Parameter::vector("W", "w", N).of(Class::Any).optional(),
        Parameter::vector("b", "b", N).of(Class::Any).optional().only(&[Without("W")]),
        Parameter::scalar("factor", "f").optional(),
        Parameter::blocks(N).optional(),
    ],
    identities: &[
        "factor = absent: A x = b",
        "factor = absent: A x + W = 0",
        "A x + factor W = 0",
        "A inverse = I",
    ],
    complex: true,
    recipe: Recipe::USUAL.sized(5),
    ..Method::new("cyclic-reduction", run)
};

type Blocks = [Range<usize>];

/// How to divide by a block of the diagonal.
enum Divisor {
    Number(Cell),
    Inverse(Matrix),
}

impl Divisor {
    /// `None` if the block is singular.
    fn of(
        sheet: &mut Sheet,
        matrix: &Band,
        rows: &Range<usize>,
        scope: Name,
    ) -> Outcome<Option<Self>> {
        let block = matrix.block("a", rows.clone(), rows.clone());
        if let [number] = *block.cells() {
            return Ok((!sheet.is_zero(number)).then_some(Self::Number(number)));
        }
        let title =
            phrase!("cyclic-reduction.block-inverse", top = rows.start, bottom = rows.end - 1);
        Ok(folded_inverse(sheet, scope, title, &block)?.map(Self::Inverse))
    }
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let n = Band::order_of(given);
    let factor = given.scalar("factor").unwrap_or(Cell::ONE);
    if sheet.is_zero(factor) {
        return Err(Halt::Refusal(phrase!("cyclic-reduction.zero-factor")));
    }
    let blocks = crate::moves::partition::ranges(given.counts("blocks").unwrap_or(&vec![1; n]));
    let reach = |i: usize| {
        let own = blocks.partition_point(|block| block.end <= i);
        blocks[own.saturating_sub(1)].start..blocks[(own + 1).min(blocks.len() - 1)].end
    };
    let fault = phrase!("band.not-tridiagonal", blocks = blocks.len() < n);
    let original = Band::read(sheet, given, reach, fault)?.renamed(sheet, |i, j| name!(a[i, j]))?;

    let steps = blocks.len().next_power_of_two().ilog2() as usize;
    sheet.step(phrase!("cyclic-reduction.count"));
    sheet.note(phrase!(
        "cyclic-reduction.steps",
        n = Count(blocks.len()),
        d = Count(steps),
        reach = Count(1 + (1 << steps))
    ));
    let free_terms = match (given.optional("W"), given.optional("b")) {
        (Some(w), _) => w.clone(),
        (_, Some(b)) => sheet.vector("w", n, |i| -b[i])?,
        _ => Matrix::identity("w", n),
    };
    let (mut matrix, mut w) = (original.clone(), free_terms.clone());
    for s in 1..=steps {
        sheet.step(phrase!("cyclic-reduction.step", s = Count(s), h = Count(1 << (s - 1))));
        (matrix, w) = reduce(sheet, &matrix, &w, &blocks, s)?;
    }

    sheet.step(phrase!("cyclic-reduction.unknowns"));
    let diagonal: Vec<Cell> = (0..n).map(|i| matrix.at(i, i)).collect();
    let scaled = if factor == Cell::ONE {
        w
    } else {
        w.named("w_bar").fill(sheet, |i, j| factor * w[(i, j)])?
    };
    sheet.show(
        Table::from(&Matrix::vector("a", diagonal.clone()).beside(&scaled))
            .labelled(phrase!("cyclic-reduction.last"))
            .ruled_after_columns([1]),
    );
    let k = unknowns(sheet, &matrix, &scaled, &blocks)?;
    sheet.show(&k);
    sheet.detail(Trace::ITERATIONS, Count(steps));
    sheet.detail("diagonal", diagonal);
    if k.is_vector() {
        sheet.answer("x", &k);
    } else {
        sheet.note(phrase!("cyclic-reduction.forms"));
        let inverse = sheet.matrix("z", (n, n), |i, j| -k[(i, j)] / factor)?;
        sheet.answer("forms", &k);
        sheet.finding("inverse", &inverse);
    }
    let formula = phrase!("cyclic-reduction.residual");
    verification::residual_by(sheet, formula, &k, |i, j| {
        original.times(&k, i, j) + factor * free_terms[(i, j)]
    })
}

/// Step s: every row at once sheds its neighbours at the distance h = 2^(s−1). N′ = qN, W′ = qW.
fn reduce(
    sheet: &mut Sheet,
    a: &Band,
    w: &Matrix,
    blocks: &Blocks,
    s: usize,
) -> Outcome<(Band, Matrix)> {
    let h = 1 << (s - 1);
    let around = |i: usize, distance: usize| {
        [i.wrapping_sub(distance), i + distance].into_iter().filter(|&j| j < blocks.len())
    };
    let divisor = |j: usize| Divisor::of(sheet, a, &blocks[j], name!(inverse[j](s)));
    let divisors: Vec<Option<Divisor>> = (0..blocks.len()).map(divisor).collect::<Outcome<_>>()?;
    let mut q = Band::new(a.order);
    for (i, rows) in blocks.iter().enumerate() {
        rows.clone().for_each(|row| q.set(row, row, Cell::ONE));
        for j in around(i, h) {
            let removed = a.block("a", rows.clone(), blocks[j].clone());
            for (r, c) in removed.places() {
                let formula = match &divisors[j] {
                    Some(Divisor::Number(pivot)) => removed[(r, c)] / *pivot,
                    Some(Divisor::Inverse(inverse)) => {
                        crate::moves::products::entry(&removed, inverse, r, c)
                    }
                    None if all_zero(sheet, removed.cells()) => 0.into(),
                    None => {
                        return Err(ZeroPivot.because(phrase!(
                            "cyclic-reduction.zero-pivot",
                            j,
                            s = Count(s)
                        )));
                    }
                };
                let (row, column) = (rows.start + r, blocks[j].start + c);
                q.set(row, column, sheet.write(name!(q[row, column](s)), -formula)?);
            }
        }
    }
    sheet.show(q.table(name!(q(s))));

    let (mut next, mut next_w) = (Band::new(a.order), w.at_step(s));
    for (i, rows) in blocks.iter().enumerate() {
        let neighbours: Vec<usize> = around(i, h).flat_map(|j| blocks[j].clone()).collect();
        for row in rows.clone() {
            for column in rows.clone().chain(around(i, 2 * h).flat_map(|j| blocks[j].clone())) {
                let formula =
                    a.at(row, column) + sum(&neighbours, |&t| q.at(row, t) * a.at(t, column));
                next.set(row, column, sheet.write(name!(a[row, column](s)), formula)?);
            }
            for side in 0..w.columns() {
                next_w.write(
                    sheet,
                    (row, side),
                    w[(row, side)] + sum(&neighbours, |&t| q.at(row, t) * w[(t, side)]),
                )?;
            }
        }
    }
    sheet.show(next.table(name!(N(s))));
    sheet.show(&next_w);
    Ok((next, next_w))
}

/// k_i = −a_ii⁻¹·fW_i. There is no back substitution.
fn unknowns(sheet: &mut Sheet, a: &Band, w: &Matrix, blocks: &Blocks) -> Outcome<Matrix> {
    let mut k = w.zeros_like("k", a.order);
    for (i, rows) in blocks.iter().enumerate() {
        let Some(divisor) = Divisor::of(sheet, a, rows, name!(inverse[i]))? else {
            return Err(Singular.because(phrase!("cyclic-reduction.singular", i)));
        };
        let sides = w.block(rows.clone(), 0..w.columns());
        for (r, side) in sides.places() {
            let formula = match &divisor {
                Divisor::Number(pivot) => sides[(r, side)] / *pivot,
                Divisor::Inverse(inverse) => {
                    crate::moves::products::entry(inverse, &sides, r, side)
                }
            };
            k.write(sheet, (rows.start + r, side), -formula)?;
        }
    }
    Ok(k)
}
