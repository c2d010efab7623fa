//! From a plot to a chart: ranges and ticks.

use showwork_number::{Number, Rounding, Value};
use showwork_trace::{Plot, Series, Stroke};

use crate::document::{Block, Chart, Curve, Scale, Text};
use crate::formatter::Formatter;
use crate::math::Math;
use crate::view::FRAME;

const MOST_TICKS: f64 = 8.0;

/// With more points than this, their markers would run together.
const MOST_DOTS: usize = 60;

impl Formatter<'_> {
    pub(super) fn chart(&self, plot: &Plot) -> Option<Block> {
        let curve = |series: &Series| {
            let point = |[x, y]: [Number; 2]| {
                [float(&x), if plot.logarithmic { logarithm(&y) } else { float(&y) }]
            };
            let points: Vec<[f64; 2]> = series
                .points()
                .map(point)
                .filter(|point| point.iter().all(|at| at.abs() < 1e100))
                .collect();
            let dotted = series.stroke == Stroke::Points
                || (series.stroke == Stroke::JoinedPoints && points.len() <= MOST_DOTS);
            Curve {
                label: self.say(&series.label),
                joined: series.stroke != Stroke::Points,
                in_pairs: series.stroke == Stroke::Segments,
                dotted,
                points,
            }
        };
        let curves: Vec<Curve> = plot.series.iter().map(curve).collect();
        let along = |axis: usize| {
            curves
                .iter()
                .flat_map(|curve| &curve.points)
                .map(|point| point[axis])
                .collect::<Vec<f64>>()
        };
        let (mut x, mut y) = (
            self.scale(self.say(&plot.x_label), &along(0), false)?,
            self.scale(self.say(&plot.y_label), &along(1), plot.logarithmic)?,
        );
        if plot.series.iter().any(|series: &Series| series.is_figure) {
            (x, y) = self.to_one_scale(x, y)?;
        }
        Some(Block::Chart(Chart { title: self.say(&plot.title), x, y, curves }))
    }

    /// Widens the axis that has room to spare, so that a unit is as long on both.
    fn to_one_scale(&self, x: Scale, y: Scale) -> Option<(Scale, Scale)> {
        let pixels = FRAME.map(|[from, to]| (to - from).abs());
        let unit =
            ((x.range[1] - x.range[0]) / pixels[0]).max((y.range[1] - y.range[0]) / pixels[1]);
        let widened = |scale: Scale, pixels: f64| {
            let (middle, half) = ((scale.range[0] + scale.range[1]) / 2.0, unit * pixels / 2.0);
            let range = [middle - half, middle + half];
            let mut scale = Scale { range, ..self.scale(scale.label, &range, false)? };
            scale.ticks.retain(|(at, _)| (at - middle).abs() <= half * (1.0 + 1e-9));
            Some(scale)
        };
        Some((widened(x, pixels[0])?, widened(y, pixels[1])?))
    }

    fn scale(&self, label: Text, values: &[f64], logarithmic: bool) -> Option<Scale> {
        let (low, high) =
            (values.iter().copied().reduce(f64::min)?, values.iter().copied().reduce(f64::max)?);
        let is_flat = high - low <= 1e-5 * high.abs().max(1e-90);
        let (low, high) = if is_flat {
            (low - low.abs().max(1.0), high + high.abs().max(1.0))
        } else {
            (low, high)
        };
        let is_whole = logarithmic || values.iter().all(|value| value.fract() == 0.0);
        let rough = ((high - low) / MOST_TICKS).max(if is_whole { 1.0 } else { 0.0 });
        let power = rough.log10().floor() as i32;
        let unit =
            [1, 2, 5, 10].into_iter().find(|&unit| f64::from(unit) * 10f64.powi(power) >= rough)?;
        let step = f64::from(unit) * 10f64.powi(power);
        let (first, last) =
            ((low / step + 1e-9).floor() as i64, (high / step - 1e-9).ceil() as i64);
        let tick = |k: i64| {
            let exact = showwork_number::Decimal {
                significand: (k * i64::from(unit)).into(),
                exponent: power.into(),
            };
            let number = self.numbers.decimal(&Value::from(Number::from(exact.to_rational())));
            (
                k as f64 * step,
                if logarithmic { Math::number(10).sup(number) } else { number }.into(),
            )
        };
        Some(Scale {
            label,
            range: [first as f64 * step, last as f64 * step],
            ticks: (first..=last).map(tick).collect(),
        })
    }
}

fn float(number: &Number) -> f64 {
    Rounding::Digits(12).decimal(number).to_string().parse().unwrap_or(f64::NAN)
}

/// It works even for a number too small or too large for floating point.
fn logarithm(number: &Number) -> f64 {
    let Some(magnitude) = number.magnitude() else { return f64::NAN };
    magnitude as f64 + float(&(number * &showwork_number::power_of_ten(-magnitude).into())).log10()
}
