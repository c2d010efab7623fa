//! The cubic on each step that has the given values and slopes at its ends (Adamov §4.2).

use super::spline::{self, Grid, Spline};
use crate::moves::drawing;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["hermite-spline", "hermite-interpolation"],
    parameters: &[
        spline::NODES,
        spline::VALUES,
        Parameter::vector("slopes", "b", N).of(Class::Any),
        spline::AT,
        Parameter::positive("bound", "M_4").optional(),
    ],
    index_base: 0,
    recipe: spline::RECIPE,
    ..Method::new("spline-hermite", run)
};

/// A tangent is drawn for this part of the shortest step, on either side of its node.
const TANGENT_PART: i64 = 4;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, b) = (given.array("values"), given.array("slopes"));
    let grid = Grid::of(sheet, given.array("nodes"))?;
    sheet.step(phrase!("spline.chords"));
    let chords = grid.chords(sheet, "D", a)?;
    let spline = pieces(sheet, &grid, [a, b, &chords])?;

    let shortest = min(grid.steps.cells().iter().map(|&h| h.into()));
    let reach = drawing::roughly(sheet, shortest / TANGENT_PART).unwrap_or(0.into());
    let end = |i: usize, s: Formula| [grid.nodes[i] + s.clone(), a[i] + b[i] * s];
    let ends = (0..a.rows()).flat_map(|i| [end(i, -reach.clone()), end(i, reach.clone())]);
    let tangents =
        drawing::series(sheet, phrase!("spline-hermite.tangents"), Stroke::Segments, ends);
    spline.conclude(sheet, given, Some(tangents))?;
    grid.error_bound(sheet, given, 4, [1, 384])?;

    sheet.begin_verification();
    sheet.step(phrase!("spline-hermite.ends"));
    spline.check_ends(sheet, 0, |node| Some(a[node].into()))?;
    spline.check_ends(sheet, 1, |node| Some(b[node].into()))?;
    if grid.pieces() > 1 {
        sheet.step(phrase!("spline-hermite.jumps"));
    }
    for i in 1..grid.pieces() {
        let before = spline.derivative(2, i - 1, grid.steps[i - 1]);
        sheet.control(name!(J[i]), spline.derivative(2, i, 0) - before)?;
    }
    Ok(())
}

/// The pieces with the values `a` and the slopes `b` at the nodes.
pub fn pieces(sheet: &mut Sheet, grid: &Grid, [a, b, chords]: [&Vector; 3]) -> Outcome<Spline> {
    let h = &grid.steps;
    let [mut excess, mut c, mut d] =
        ["N", "c", "d"].map(|name| Matrix::zero_vector(name, grid.pieces()));
    for i in 0..grid.pieces() {
        sheet.step(phrase!("spline-hermite.piece", i));
        let n = excess.write(sheet, i, b[i + 1] - 2 * chords[i] + b[i])?;
        sheet.foresee(n, phrase!("spline-hermite.slip-two"), || b[i + 1] - chords[i] + b[i]);
        c.write(sheet, i, (chords[i] - b[i] - n) / h[i])?;
        let cubic = d.write(sheet, i, n / h[i].squared())?;
        sheet.foresee(cubic, phrase!("spline-hermite.slip-square"), || n / h[i]);
    }
    sheet.show(spline::table(phrase!("spline-hermite.auxiliary"), &[h, chords, &excess]));
    sheet.show(spline::table(phrase!("spline.coefficients"), &[a, b, &c, &d]));
    Ok(Spline::new(grid, &[a, b, &c, &d]))
}
