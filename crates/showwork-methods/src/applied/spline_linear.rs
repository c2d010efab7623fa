//! The broken line through the nodes (Adamov §4.2).

use super::spline::{self, Grid, Spline};
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["linear-spline", "linear-interpolation"],
    parameters: &[
        spline::NODES,
        spline::VALUES,
        spline::AT,
        Parameter::positive("bound", "M_2").optional(),
    ],
    index_base: 0,
    recipe: spline::RECIPE,
    ..Method::new("spline-linear", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (grid, a) = (Grid::of(sheet, given.array("nodes"))?, given.array("values"));
    sheet.step(phrase!("spline.chords"));
    let b = grid.chords(sheet, "b", a)?;
    sheet.show(spline::table(phrase!("spline.coefficients"), &[&grid.nodes, &grid.steps, a, &b]));
    Spline::new(&grid, &[a, &b]).conclude(sheet, given, None)?;
    grid.error_bound(sheet, given, 2, [1, 8])
}
