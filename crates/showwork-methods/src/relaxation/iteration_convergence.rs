//! The necessary and sufficient test: the spectral radius of the iteration matrix (Faddeev §30–§40).

use std::ops::Range;

use super::factors::{Factors, OMEGA};
use super::iteration_matrix;
use super::preparation::{self, Prepare, Prepared, require_diagonal};
use crate::Kind;
use crate::moves::partition;
use crate::moves::polynomial::roots;
use crate::moves::properties::{is_above_zero, is_positive, is_positive_definite, is_symmetric};
use crate::moves::traces::{folded_charpoly, folded_determinant};
use crate::prelude::*;

choice!(Process "process": FixedPoint "fixed-point", Jacobi "jacobi", Seidel "gauss-seidel", Sor "sor", Blocks "block-gauss-seidel");

const PREPARED: crate::Condition = When("process", &["fixed-point", "gauss-seidel"]);
const BOUNDED: crate::Condition = When("process", &["gauss-seidel", "block-gauss-seidel"]);

pub const METHOD: Method = Method {
    aliases: &["spectral-radius-test", "iteration-matrix"],
    parameters: &[
        Parameter { required: true, ..Process::OPTION },
        preparation::A.of(Class::PositiveDefinite),
        preparation::B.only(&[PREPARED]),
        Parameter {
            kind: Kind::Choice(&[
                "usual",
                "none",
                "diagonal",
                "norm",
                "blocks",
                "matrix",
                "splitting",
            ]),
            ..Prepare::OPTION.only(&[PREPARED, With("A")])
        },
        preparation::UPPER,
        Parameter::blocks(N).optional(),
        preparation::H,
        preparation::R,
        OMEGA.only(&[When("process", &["sor", "block-gauss-seidel"])]),
        Parameter::positive("lower", "m").optional().only(&[BOUNDED, With("A")]),
        Parameter::positive("diagonal_lower", "d").optional().only(&[With("lower")]),
        Parameter::positive("upper_norm", "Lambda").optional().only(&[With("lower")]),
    ],
    identities: &["charpoly(S) = charpoly"],
    recipe: Recipe::USUAL.with(&["process=gauss-seidel"]),
    ..Method::new("iteration-convergence", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let process: Process = given.choice();
    let prepare = match given.word("prepare") {
        Some("usual") if process == Process::FixedPoint => Prepare::None,
        _ => given.choice(),
    };
    if given.counts("blocks").is_some() && process != Process::Blocks && prepare != Prepare::Blocks
    {
        return Err(Halt::Refusal(phrase!("iteration-convergence.needless-blocks")));
    }
    let (s, complete) = iteration_matrix(sheet, given, process, prepare)?;
    sheet.show(&s);
    sheet.answer("S", &s);
    let converges = spectral_test(sheet, &s)?;
    let Some(a) = given.optional("A") else { return Ok(()) };
    let seidel = process == Process::Seidel && prepare == Prepare::Diagonal;
    if is_symmetric(sheet, a) && a.diagonal().iter().all(|&entry| is_positive(sheet, entry)) {
        let half = match (process, prepare) {
            (Process::Jacobi, _) => Some(Matrix::from_fn("d", a.rows(), a.rows(), |i, j| {
                if i == j { a[(i, j)] } else { Cell::ZERO }
            })),
            (Process::FixedPoint, Prepare::Splitting) => {
                given.optional("R").filter(|r| is_positive_definite(sheet, r)).cloned()
            }
            _ => None,
        };
        let mut positive = minors(sheet, a, name!(Delta), "minors")?;
        if let Some(half) = &half {
            sheet.step(phrase!("iteration-convergence.mirror", half = half.symbol()));
            let size = (a.rows(), a.rows());
            let mirror = sheet.matrix("a_tilde", size, |i, j| 2 * half[(i, j)] - a[(i, j)])?;
            sheet.show(&mirror);
            positive &= minors(sheet, &mirror, name!(Delta_tilde), "mirror_minors")?;
        }
        if seidel || half.is_some() {
            sheet.note(phrase!("iteration-convergence.by-minors", positive, converges));
        }
    }
    let Some(lower) = given.scalar("lower") else { return Ok(()) };
    match is_positive_definite(sheet, a) {
        true if seidel => ostrowski(sheet, given, lower, &partition::ranges(&vec![1; a.rows()])),
        true if process == Process::Blocks && complete => {
            ostrowski(sheet, given, lower, &preparation::blocks(given))
        }
        _ => {
            sheet.warn(phrase!("iteration-convergence.no-bound"));
            Ok(())
        }
    }
}

/// S, and whether the relaxation is complete.
fn iteration_matrix(
    sheet: &mut Sheet,
    given: &Given,
    process: Process,
    prepare: Prepare,
) -> Outcome<(Matrix, bool)> {
    match process {
        Process::FixedPoint | Process::Jacobi => {
            Ok((Prepared::matrix(sheet, given, prepare)?.named("s"), true))
        }
        Process::Seidel => {
            let b = Prepared::matrix(sheet, given, prepare)?;
            sheet.show(&b);
            sheet.step(phrase!("iteration-convergence.matrix"));
            Ok((iteration_matrix::of_seidel(sheet, &b)?, true))
        }
        Process::Sor => {
            let a = given.array("A");
            let factors = Factors::of_each(given, a.rows())?;
            require_diagonal(sheet, a)?;
            sheet.step(phrase!("iteration-convergence.matrix"));
            Ok((iteration_matrix::of_relaxation(sheet, a, &factors)?, factors.are_ones(sheet)))
        }
        Process::Blocks => {
            let blocks = preparation::blocks(given);
            let factors = Factors::of_each(given, blocks.len())?;
            let s = iteration_matrix::of_blocks(sheet, given.array("A"), &blocks, &factors)?;
            Ok((s, factors.are_ones(sheet)))
        }
    }
}

fn spectral_test(sheet: &mut Sheet, s: &Matrix) -> Outcome<bool> {
    let n = s.rows();
    sheet.step(phrase!("iteration-convergence.polynomial"));
    let exact = folded_charpoly(sheet, name!(charpoly), s)?;
    let coefficients = sheet.vector("c", n, |k| exact[k + 1])?;
    let charpoly = [&[Cell::ONE], coefficients.cells()].concat();
    sheet.note(phrase!(
        "iteration-convergence.equation",
        p = PhraseArg::Polynomial(charpoly.clone())
    ));
    sheet.step(phrase!("iteration-convergence.roots"));
    let roots = roots(sheet, name!(lambda), &charpoly)?.all;
    let moduli = sheet.vector("m", roots.len(), |k| roots[k].abs())?;
    let radius = sheet.write("rho", max(moduli.cells().iter().map(|&modulus| modulus.into())))?;
    let mut table = Table::scheme(phrase!("iteration-convergence.table")).headed(0..n);
    table.add_headed_row(name!(c), coefficients.cells());
    table.add_headed_row(name!(lambda), &roots);
    table.add_headed_row(name!(m), moduli.cells());
    sheet.show(table.marked(Mark::Result, [(2, 0)]));
    let inside = schur_cohn(sheet, &charpoly)?;
    let converges = sheet.branch(name!(converges), inside);
    sheet.note(phrase!("iteration-convergence.verdict", converges, radius));
    sheet.finding("charpoly", Datum::Polynomial(charpoly));
    sheet.answer("radius", radius);
    sheet.answer("converges", if converges { "yes" } else { "no" });
    Ok(converges)
}

/// Whether all roots of the monic `f` lie inside the unit circle. It needs no root, so it is exact.
fn schur_cohn(sheet: &mut Sheet, f: &[Cell]) -> Outcome<bool> {
    sheet.folded(name!(schur), phrase!("iteration-convergence.schur-cohn"), |sheet| {
        let mut f = f.to_vec();
        for degree in (1..f.len()).rev() {
            let z = f[degree];
            if !is_above_zero(sheet, 1 - z.abs()) {
                return Ok(false);
            }
            let lower = sheet.vector(name!(c(degree - 1)), degree - 1, |k| {
                (f[k + 1] - z * f[degree - 1 - k]) / (1 - z.squared())
            })?;
            f = [&[Cell::ONE], lower.cells()].concat();
        }
        Ok(true)
    })
}

/// Gives the leading principal minors as `result`, and says whether all are positive.
fn minors(sheet: &mut Sheet, a: &Matrix, name: Name, result: &str) -> Outcome<bool> {
    sheet.step(phrase!("iteration-convergence.minors", matrix = a.symbol()));
    let mut minors = vec![sheet.write(name.clone().at(0), a[(0, 0)])?];
    for k in 1..a.rows() {
        let minor = match k {
            1 => a[(0, 0)] * a[(1, 1)] - a[(0, 1)] * a[(1, 0)],
            _ => folded_determinant(sheet, name.clone().at(k), &a.block(0..k + 1, 0..k + 1))?,
        };
        minors.push(sheet.write(name.clone().at(k), minor)?);
    }
    sheet.show(Table::from(&Matrix::vector("m", minors.clone()).transposed()).labelled(name));
    let positive = minors.iter().all(|&minor| is_positive(sheet, minor));
    sheet.finding(result, minors);
    Ok(positive)
}

fn ostrowski(sheet: &mut Sheet, given: &Given, lower: Cell, blocks: &[Range<usize>]) -> Outcome {
    let a = given.array("A");
    sheet.step(phrase!("iteration-convergence.ostrowski"));
    let above = blocks.iter().flat_map(|block| block.clone().flat_map(|i| &a.row(i)[block.end..]));
    let norm = match given.scalar("upper_norm") {
        Some(norm) => norm,
        None => sheet.write("Lambda", sum(above, |entry| entry.squared()).sqrt())?,
    };
    let least = match given.scalar("diagonal_lower") {
        Some(least) => least,
        None if given.choice::<Process>() == Process::Blocks => lower,
        None => sheet.write("d", min(a.diagonal().into_iter().map(Formula::from)))?,
    };
    let bound = sheet.write("rho_bar", norm / (lower * least + norm.squared()).sqrt())?;
    sheet.finding("radius_bound", bound);
    Ok(())
}
