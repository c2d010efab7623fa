//! A chart, in its own coordinates for pgfplots and in pixels for SVG.

use minijinja::{Value, context};

use super::{View, list};
use crate::document::{Chart, Curve, Scale};

/// The frame within a picture of 560 by 340: its left and right, and its bottom and top.
pub(crate) const FRAME: [[f64; 2]; 2] = [[72.0, 544.0], [290.0, 14.0]];

pub fn view(view: View, chart: &Chart) -> Value {
    let pixel = |scale: &Scale, axis: usize, at: f64| {
        let ([from, to], [low, high]) = (FRAME[axis], scale.range);
        format!("{:.1}", from + (to - from) * (at - low) / (high - low))
    };
    let scale = |scale: &Scale, axis: usize| {
        let ticks = list(
            &scale.ticks,
            |(at, label)| context! { at => short(*at), pixel => pixel(scale, axis, *at), label => view.attribute(label) },
        );
        context! { label => view.attribute(&scale.label), low => short(scale.range[0]), high => short(scale.range[1]), ticks }
    };
    let curve = |curve: &Curve| {
        let point = |&[x, y]: &[f64; 2]| context! { x => short(x), y => short(y), left => pixel(&chart.x, 0, x), top => pixel(&chart.y, 1, y) };
        context! { label => view.text(&curve.label), joined => curve.joined, in_pairs => curve.in_pairs, dotted => curve.dotted, points => list(&curve.points, point) }
    };
    context! {
        kind => "chart",
        title => view.text(&chart.title),
        plain_title => view.attribute(&chart.title),
        x => scale(&chart.x, 0),
        y => scale(&chart.y, 1),
        curves => list(&chart.curves, curve),
    }
}

/// Seven significant digits, without the noise of binary fractions.
fn short(number: f64) -> String {
    let rounded = format!("{number:.6e}").parse().unwrap_or(number);
    if (1e-4..1e7).contains(&rounded.abs()) || rounded == 0.0 {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}
