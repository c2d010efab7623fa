//! Block relaxation: each step solves the equations of a whole group (Faddeev §40).

use super::factors::{self, Factors, OMEGA};
use super::iterates::{DEFINITE, Iterates, SIDE, START, defect};
use super::preparation::{blocks, system_table};
use crate::moves::iteration::{ITERATIONS, TOLERANCE};
use crate::moves::products::dot;
use crate::moves::reduction::folded_inverse;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["block-relaxation", "group-relaxation", "block-sor"],
    parameters: &[
        DEFINITE,
        SIDE,
        START,
        Parameter::blocks(N).optional(),
        Parameter::matrix("groups", "g", M, N).optional().only(&[Without("blocks")]),
        OMEGA,
        ITERATIONS,
        TOLERANCE,
    ],
    identities: &["A x ≈ b"],
    confused_with: &["gauss-seidel"],
    recipe: Recipe::USUAL.sized(4).with(&["iterations=2"]),
    goals: Goal::solution,
    ..Method::new("block-gauss-seidel", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f) = (given.array("A"), given.array("b"));
    let n = a.rows();
    let groups = groups(sheet, given)?;
    let factors = Factors::of_each(given, groups.len())?;
    factors::require_all(&groups.concat(), n, "groups")?;
    factors.announce_for(sheet, a);
    let mut system = system_table(phrase!("iterates.system"), a, f);
    if given.optional("groups").is_none() {
        let ends = || groups.iter().flat_map(|group| group.last()).map(|last| last + 1);
        system = system.ruled_after_columns(ends()).ruled_after_rows(ends().filter(|&end| end < n));
    }
    sheet.show(system);
    let inverses = inverses(sheet, a, &groups)?;
    let iterates = Iterates::from_zero(sheet, given)?;
    let widest = groups.iter().map(Vec::len).max().unwrap_or(0);
    let mut table = Table::scheme(phrase!("block-gauss-seidel.corrections"))
        .ruled_after_columns([widest])
        .growing(Axis::Rows);
    for symbol in [name!(r_G), name!(delta)] {
        table
            .column_headings
            .extend((0..widest).map(|at| (at == 0).then(|| symbol.clone().into())));
    }
    let table = sheet.show(table);
    iterates.sweep(sheet, given, phrase!("relaxation.failure"), |sheet, old, k| {
        let mut x = old.at_step(k);
        for (g, (group, inverse)) in groups.iter().zip(&inverses).enumerate() {
            sheet.note(phrase!("block-gauss-seidel.group", group = group.clone()));
            // Overlapping groups meet an unknown twice in a pass, so its names carry the group.
            let named = |name: Name, i: usize| {
                let comes_again = groups[g + 1..].iter().any(|later| later.contains(&i));
                if comes_again { name.at(i).at(g) } else { name.at(i) }
            };
            let (mut r, mut delta) = (Vec::new(), Vec::new());
            for &i in group {
                r.push(sheet.write(named(name!(r(k)), i), defect(a, f, &x, i))?);
            }
            for (row, &i) in group.iter().enumerate() {
                let cell = sheet.write(named(name!(delta(k)), i), dot(inverse.row(row), &r))?;
                if group.len() > 1 {
                    let slip = phrase!("block-gauss-seidel.slip-one-at-a-time");
                    sheet.foresee(cell, slip, || r[row] / a[(i, i)]);
                }
                delta.push(cell);
            }
            for (&i, &delta) in group.iter().zip(&delta) {
                x[i] = sheet.write(named(name!(x(k)), i), x[i] + factors.at(g) * delta)?;
            }
            r.resize(widest, Cell::BLANK);
            let heading = phrase!("block-gauss-seidel.row", k = Count(k), group = group.clone());
            sheet[table].add_headed_row(heading, &[r, delta].concat());
        }
        Ok(x)
    })
}

fn groups(sheet: &Sheet, given: &Given) -> Outcome<Vec<Vec<usize>>> {
    let Some(marks) = given.optional("groups") else {
        return Ok(blocks(given).into_iter().map(Vec::from_iter).collect());
    };
    let group = |row: usize| {
        let members: Vec<usize> =
            (0..marks.columns()).filter(|&j| !sheet.is_zero(marks[(row, j)])).collect();
        let all_ones = members.iter().all(|&j| sheet.number(marks[(row, j)]).is_one());
        let fault = phrase!("block-gauss-seidel.bad-group", row = Count(row + 1));
        if all_ones && !members.is_empty() { Ok(members) } else { Err(Halt::Refusal(fault)) }
    };
    (0..marks.rows()).map(group).collect()
}

/// The entries of the inverse, row after row: by cofactors up to the second order.
fn inverse(sheet: &mut Sheet, scope: Name, block: &Matrix) -> Outcome<Option<Vec<Formula>>> {
    let (det, cofactors): (Formula, Vec<Formula>) = match *block.cells() {
        [a] => (a.into(), vec![1.into()]),
        [a, b, c, d] => (a * d - b * c, vec![d.into(), -b, -c, a.into()]),
        _ => {
            let title = phrase!("block-gauss-seidel.elimination");
            let inverse = folded_inverse(sheet, scope, title, block)?;
            return Ok(inverse.map(|h| h.cells().iter().map(|&cell| cell.into()).collect()));
        }
    };
    let is_regular = !sheet.peek(det.clone())?.number.is_zero();
    Ok(is_regular.then(|| cofactors.into_iter().map(|cofactor| cofactor / det.clone()).collect()))
}

/// The inverse of each group's own submatrix.
pub fn inverses(sheet: &mut Sheet, a: &Matrix, groups: &[Vec<usize>]) -> Outcome<Vec<Matrix>> {
    let invert = |(g, group): (usize, &Vec<usize>)| {
        let size = group.len();
        sheet.step(phrase!("block-gauss-seidel.invert", group = group.clone()));
        let block = Matrix::from_fn("a", size, size, |i, j| a[(group[i], group[j])]);
        let entries = inverse(sheet, name!(inverse[g]), &block)?.ok_or_else(|| {
            Singular.because(phrase!("block-gauss-seidel.singular", group = group.clone()))
        })?;
        let h =
            sheet.matrix(name!(h(g + 1)), (size, size), |i, j| entries[i * size + j].clone())?;
        sheet.show(&h);
        Ok(h)
    };
    groups.iter().enumerate().map(invert).collect()
}
