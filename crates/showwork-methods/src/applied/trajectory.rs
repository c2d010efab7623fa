//! A smooth path through way-points, each coordinate a cubic spline in time (Adamov §4.4).

use super::spline::{self, Grid, Spline};
use super::spline_cubic::{Equations, check_smoothness};
use crate::moves::drawing::{self, label, pairs, roughly};
use crate::moves::products::sum_of_squares;
use crate::prelude::*;

pub const METHOD: Method = Method {
    aliases: &["path-planning", "quadcopter"],
    parameters: &[
        Parameter::vector("times", "t", N).of(Class::Increasing),
        Parameter::vector("X", "X", N).of(Class::Any),
        Parameter::vector("Y", "Y", N).of(Class::Any),
        Parameter::vector("Z", "Z", N).of(Class::Any).optional(),
        Parameter::numbers("v_start", Size::Any).optional(),
        Parameter::numbers("v_end", Size::Any).optional(),
        Parameter::vector("at", "tau", Size::Any).optional(),
    ],
    index_base: 0,
    recipe: spline::RECIPE.with(&["places=4"]),
    ..Method::new("trajectory", run)
};

/// The key of each coordinate, and its subscript.
const AXES: [(&str, &str); 3] = [("X", "x"), ("Y", "y"), ("Z", "z")];

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let times = given.array("times");
    let coordinates: Vec<&Vector> =
        AXES.iter().filter_map(|(key, _)| given.optional(key)).collect();
    let start = velocity(given, "v_start", coordinates.len())?;
    let end = velocity(given, "v_end", coordinates.len())?;
    sheet.step(phrase!("trajectory.data"));
    let mut data = Table::scheme(phrase!("trajectory.way-points")).headed(0..times.rows());
    data.add_headed_row(name!(t), times.cells());
    for (k, values) in coordinates.iter().enumerate() {
        data.add_headed_row(values.symbol(), values.cells());
        let unknown = vec![Cell::BLANK; times.rows().saturating_sub(2)];
        data.add_headed_row(
            name!(V).decorated(AXES[k].1),
            &[vec![start[k]], unknown, vec![end[k]]].concat(),
        );
    }
    sheet.show(data);

    let grid = Grid::of(sheet, times)?;
    let equations = Equations::on(sheet, &grid, true)?;
    let mut splines = Vec::new();
    for (k, values) in coordinates.iter().enumerate() {
        let (key, subscript) = AXES[k];
        sheet.part(phrase!("trajectory.coordinate", symbol = values.symbol()));
        let (spline, slopes) = sheet.scoped(Name::new(subscript), |sheet| {
            equations.solve(sheet, &values.named("a"), Some([start[k], end[k]]))
        })?;
        spline.write_out(sheet, key, "t");
        sheet.finding(&format!("slopes_{subscript}"), slopes.cells().to_vec());
        sheet.answer(&format!("coefficients_{subscript}"), &spline.coefficients);
        splines.push(spline);
    }
    motion(sheet, &splines, given.optional("at").unwrap_or(times))?;
    draw(sheet, &splines);

    sheet.begin_verification();
    for (spline, (_, subscript)) in splines.iter().zip(AXES) {
        sheet.scoped(Name::new(subscript), |sheet| check_smoothness(sheet, spline))?;
    }
    sheet.note(phrase!("trajectory.continuous"));
    Ok(())
}

/// At rest, unless it is given.
fn velocity(given: &Given, key: &str, count: usize) -> Outcome<Vec<Cell>> {
    let cells = given.optional(key).map_or(vec![Cell::ZERO; count], |v| v.cells().to_vec());
    if cells.len() != count {
        let (found, count) = (Count(cells.len()), Count(count));
        return Err(Halt::Refusal(phrase!("trajectory.components", key = Text(key), found, count)));
    }
    Ok(cells)
}

/// The position, the velocity and the acceleration at each time of `at`.
fn motion(sheet: &mut Sheet, splines: &[Spline], at: &Vector) -> Outcome {
    sheet.part(phrase!("trajectory.motion"));
    let symbol =
        |order: usize, axis: usize| Name::new(["r", "V", "W"][order]).decorated(AXES[axis].1);
    let count = splines.len();
    let headings = (0..3).flat_map(|order| (0..count).map(move |axis| symbol(order, axis)));
    let table = Table::scheme(phrase!("trajectory.motion"))
        .headed([name!(t)].into_iter().chain(headings).chain([name!(V), name!(W)]))
        .ruled_after_columns((0..4).map(|order| 1 + order * count));
    let table = sheet.show(table.growing(Axis::Rows));
    let mut found = [(); 3].map(|()| Matrix::zeros("r", at.rows(), count));
    let mut norms = ["V", "W"].map(|name| Matrix::zero_vector(name, at.rows()));
    for k in 0..at.rows() {
        let (piece, s) = splines[0].grid.locate(sheet, name!(s[k]), at[k])?;
        let mut row = vec![at[k]];
        for (order, found) in found.iter_mut().enumerate() {
            for (axis, spline) in splines.iter().enumerate() {
                let cell =
                    sheet.write(symbol(order, axis).at(k), spline.derivative(order, piece, s))?;
                sheet.foresee(cell, phrase!("spline.slip-origin"), || {
                    spline.derivative(order, piece, at[k])
                });
                found[(k, axis)] = cell;
                row.push(cell);
            }
        }
        for (norm, vectors) in norms.iter_mut().zip(&found[1..]) {
            row.push(norm.write(sheet, k, sum_of_squares(vectors.row(k)).sqrt())?);
        }
        sheet[table].add_row(&row);
    }
    for (name, rows) in ["position", "velocity", "acceleration"].into_iter().zip(&found) {
        sheet.detail(name, rows);
    }
    for (name, norms) in ["speed", "acceleration_norm"].into_iter().zip(&norms) {
        sheet.finding(name, norms.cells().to_vec());
    }
    Ok(())
}

fn draw(sheet: &mut Sheet, splines: &[Spline]) {
    let samples = splines[0].grid.samples(sheet);
    for (other, (key, _)) in splines.iter().zip(AXES).skip(1) {
        let path = samples.iter().map(|(_, piece, s)| {
            [&splines[0], other].map(|axis| axis.derivative(0, *piece, s.clone()))
        });
        let way_points = pairs(splines[0].values.cells(), other.values.cells());
        let series = vec![
            drawing::series(sheet, phrase!("trajectory.path"), Stroke::Curve, path).figure(),
            drawing::series(sheet, phrase!("trajectory.way-points"), Stroke::Points, way_points),
        ];
        drawing::plot(sheet, phrase!("trajectory.path"), [label("X"), label(key)], series);
    }

    let norm = |(order, symbol): (usize, &'static str)| {
        let point = |(t, piece, s): &(Formula, usize, Formula)| {
            let square = sum(splines, |axis| axis.derivative(order, *piece, s.clone()).squared());
            Some([t.clone(), roughly(sheet, square)?.sqrt()])
        };
        drawing::series(sheet, label(symbol), Stroke::Curve, samples.iter().filter_map(point))
    };
    let series = [(1, "V"), (2, "W")].map(norm).to_vec();
    drawing::plot(
        sheet,
        phrase!("trajectory.norms"),
        [label("t"), phrase!("trajectory.both")],
        series,
    );

    for (spline, (key, _)) in splines.iter().zip(AXES) {
        let title = phrase!("trajectory.coordinate", symbol = Name::new(key));
        drawing::plot(sheet, title, [label("t"), label(key)], spline.curves(sheet, key));
    }
}
