//! A plot, described once for every format.

use serde::{Deserialize, Serialize};
use showwork_number::{Number, Rounding, Value};

use crate::phrase::Phrase;

/// More digits than any page can draw.
const POINT_DIGITS: u32 = 6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub title: Phrase,
    pub x_label: Phrase,
    pub y_label: Phrase,
    pub logarithmic: bool,
    pub series: Vec<Series>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stroke {
    Curve,
    Points,
    JoinedPoints,
    /// Each two points in turn are the ends of a line of their own.
    Segments,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub label: Phrase,
    pub stroke: Stroke,
    /// Its shape matters, so both axes of its plot take the same scale.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_figure: bool,
    /// Decimals. They are drawn only, so they are no cells.
    points: Vec<[String; 2]>,
}

impl Series {
    pub fn new(label: Phrase, stroke: Stroke) -> Self {
        Self { label, stroke, is_figure: false, points: Vec::new() }
    }

    pub fn figure(self) -> Self {
        Self { is_figure: true, ..self }
    }

    pub fn add(&mut self, x: &Number, y: &Number) {
        self.points.push(
            [x, y].map(|real| Rounding::Digits(POINT_DIGITS).decimal(&real.re()).to_string()),
        );
    }

    pub fn points(&self) -> impl Iterator<Item = [Number; 2]> {
        let read = |text: &str| Some(text.parse::<Value>().ok()?.number);
        self.points.iter().filter_map(move |[x, y]| Some([read(x)?, read(y)?]))
    }
}
