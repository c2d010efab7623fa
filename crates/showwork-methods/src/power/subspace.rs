//! Subspace iteration with elimination: the staircase power method (Faddeev §57).

use super::COMPONENTS;
use super::small_matrix::Resolvent;
use super::subspace_ending;
use super::watch::Watch;
use crate::moves::iteration::{Convergence, ITERATIONS, Stopping, TOLERANCE};
use crate::moves::products::{multiply, signed};
use crate::moves::reduction::folded_inverse;
use crate::moves::trapezoid;
use crate::prelude::*;

choice!(Form "form": Bauer "bauer", Identity "identity", Unscaled "unscaled");

pub const METHOD: Method = Method {
    aliases: &["staircase-iteration", "simultaneous-iteration"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite),
        Parameter::matrix("x0", "x(0)", N, Size::Any).optional(),
        ITERATIONS,
        TOLERANCE,
        Form::OPTION,
        COMPONENTS,
    ],
    identities: &["A eigenvectors ≈ eigenvectors diag(eigenvalues)"],
    goals: |_| Wanted::Dominant.alone(),
    ..Method::new("subspace-iteration", run)
};

/// One iteration: G = AX, and the new basis, with G = (new basis)·R unless it is cleared upwards too.
struct Step {
    old: Matrix,
    g: Matrix,
    new: Matrix,
    r: Matrix,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, form) = (given.array("A"), given.choice::<Form>());
    let n = a.rows();
    let usual =
        || Matrix::from_fn(name!(x(0)), n, 2, |i, j| if i < j { Cell::ZERO } else { Cell::ONE });
    let x = given.optional("x0").cloned().unwrap_or_else(usual);
    let rows = given.indices("components").unwrap_or_else(|| (0..x.columns()).collect());
    let is_repeated = (1..rows.len()).any(|j| rows[..j].contains(&rows[j]));
    if x.columns() > n || rows.len() != x.columns() || is_repeated {
        return Err(Halt::Refusal(phrase!("subspace-iteration.sizes")));
    }
    sheet.step(phrase!("iteration.start"));
    let headings = (0..n)
        .map(PhraseArg::from)
        .chain([name!(Sigma).into()])
        .chain((form == Form::Unscaled).then(|| name!(eta).into()));
    let table = sheet.show(
        Table::scheme(phrase!("subspace-iteration.table"))
            .with_row_headings(headings)
            .ruled_after_rows([n])
            .growing(Axis::Columns),
    );
    tabulate(sheet, table, &x, "X", 0, 0)?;
    let (stopping, mut watch) = (Stopping::read(sheet, given)?, Watch::default());
    let mut last = Step { old: x.clone(), g: x.clone(), r: x.clone(), new: x };
    let convergence = Convergence {
        measure: phrase!("subspace-iteration.change"),
        failure: phrase!("subspace-iteration.failure"),
    };
    let steps = stopping.run(sheet, convergence, |sheet, k| {
        last = advance(sheet, table, a, &last.new, &rows, form, k)?;
        if stopping.tolerance.is_none() {
            return Ok(None);
        }
        let det =
            sheet.folded(name!(estimate(k)), phrase!("subspace-iteration.estimate"), |sheet| {
                let projection = by_inverse(sheet, &last, &rows)?;
                Ok(Resolvent::of(sheet, name!(polynomial), &projection)?.polynomial[rows.len()])
            })?;
        let det = sheet.write(name!(d(k)), signed(rows.len(), det.into()))?;
        watch.change(sheet, k, det)
    })?;
    sheet.part(phrase!("power.ending"));
    sheet.step(phrase!("subspace-iteration.projection"));
    let projection = match *rows {
        [first, second] if steps > 1 => of_two(sheet, &last, [first, second], form)?,
        _ => by_inverse(sheet, &last, &rows)?,
    };
    subspace_ending::conclude(sheet, a, &last.old, &projection)
}

/// Adds the columns of `vectors` from `first` on, and gives the place of the last.
fn tabulate(
    sheet: &mut Sheet,
    table: TableId,
    vectors: &Matrix,
    symbol: &'static str,
    first: usize,
    k: usize,
) -> Outcome<usize> {
    for j in first..vectors.columns() {
        let (name, column) = (Name::new(symbol).at(j).iterate(k), vectors.column(j));
        let sum = sheet.control(name.decorated("sum"), total(column.cells().to_vec()))?;
        sheet[table].add_column(name, &[column.cells(), &[sum]].concat());
    }
    Ok(sheet[table].width() - 1)
}

fn advance(
    sheet: &mut Sheet,
    table: TableId,
    a: &Matrix,
    old: &Matrix,
    rows: &[usize],
    form: Form,
    k: usize,
) -> Outcome<Step> {
    let (n, width, remedy) = (a.rows(), rows.len(), phrase!("subspace-iteration.other-components"));
    let g = multiply(sheet, name!(g(k)), a, old)?;
    let end = tabulate(sheet, table, &g, "G", 0, k)?;
    sheet[table].mark((rows[0], end + 1 - width), Mark::Pivot);
    let (mut new, mut r) = (g.named(name!(x(k))), Matrix::identity(name!(eta(k)), width));
    if form != Form::Unscaled {
        (new, r) = trapezoid::factor(
            sheet,
            &g,
            rows,
            [if form == Form::Bauer { name!(x(k)) } else { name!(c(k)) }, name!(r(k))],
            remedy.clone(),
        )?;
    }
    for j in 0..width {
        if form == Form::Unscaled && j > 0 {
            for (l, &row) in rows[..j].iter().enumerate() {
                r.write(
                    sheet,
                    (l, j),
                    (g[(row, j)] - sum(0..l, |t| r[(t, j)] * new[(row, t)])) / new[(row, l)],
                )?;
            }
            for i in 0..n {
                new.write(
                    sheet,
                    (i, j),
                    if rows[..j].contains(&i) {
                        0.into()
                    } else {
                        g[(i, j)] - sum(0..j, |l| r[(l, j)] * new[(i, l)])
                    },
                )?;
            }
        }
        let pivot = if form == Form::Unscaled { new[(rows[j], j)] } else { r[(j, j)] };
        if sheet.is_zero(pivot) {
            return Err(ZeroPivot.because(phrase!("pivot.zero", step = j, pivot, remedy)));
        }
    }
    if form == Form::Identity {
        let c = std::mem::replace(&mut new, Matrix::zeros(name!(x(k)), n, width));
        for (j, i) in (0..width).rev().flat_map(|j| (0..n).map(move |i| (j, i))) {
            new[(i, j)] = match rows.iter().position(|&row| row == i) {
                Some(own) => {
                    if own == j {
                        Cell::ONE
                    } else {
                        Cell::ZERO
                    }
                }
                None if j + 1 == width => c[(i, j)],
                None => sheet.write(
                    new.name_at((i, j)),
                    c[(i, j)] - sum(j + 1..width, |l| c[(rows[l], j)] * new[(i, l)]),
                )?,
            };
        }
    }
    let end = tabulate(sheet, table, &new, "X", usize::from(form == Form::Unscaled), k)?;
    if form == Form::Unscaled && width > 1 {
        sheet[table].put((n + 1, end + 2 - width), r[(0, 1)]);
    }
    Ok(Step { old: old.clone(), g, new, r })
}

/// N = X̂⁻¹Ĝ, where the hat keeps the pivot rows.
fn by_inverse(sheet: &mut Sheet, step: &Step, rows: &[usize]) -> Outcome<Matrix> {
    let hat = |matrix: &Matrix| {
        Matrix::from_fn("x_hat", rows.len(), rows.len(), |i, j| matrix[(rows[i], j)])
    };
    let inverse = folded_inverse(
        sheet,
        name!(inverse),
        phrase!("preparation.inverse", matrix = name!(X_hat)),
        &hat(&step.old),
    )?;
    let inverse =
        inverse.ok_or_else(|| Degenerate.because(phrase!("subspace-iteration.dependent")))?;
    multiply(sheet, "n", &inverse, &hat(&step.g))
}

/// For two vectors X̂ is a triangle, and N can be written without an inverse.
fn of_two(
    sheet: &mut Sheet,
    Step { old, g, new, r }: &Step,
    [first, second]: [usize; 2],
    form: Form,
) -> Outcome<Matrix> {
    let entries: [Formula; 4] = match form {
        Form::Identity => {
            [g[(first, 0)], g[(first, 1)], g[(second, 0)], g[(second, 1)]].map(Formula::from)
        }
        Form::Bauer => {
            let change = sheet.write("delta", new[(second, 0)] - old[(second, 0)])?;
            [r[(0, 0)].into(), r[(0, 1)].into(), r[(0, 0)] * change, r[(1, 1)] + r[(0, 1)] * change]
        }
        Form::Unscaled => {
            let (growth, eta) = (new[(first, 0)] / old[(first, 0)], r[(0, 1)]);
            let h = sheet.write(
                "h",
                (new[(second, 0)] - old[(second, 0)] * growth.clone()) / old[(second, 1)],
            )?;
            [growth.clone(), eta * growth, h.into(), new[(second, 1)] / old[(second, 1)] + eta * h]
        }
    };
    sheet.matrix("n", (2, 2), |i, j| entries[2 * i + j].clone())
}
