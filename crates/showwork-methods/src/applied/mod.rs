//! Applications in mechanics and robotics, after Adamov, Maslov and Osadchenko, chapters 3 and 4.

mod basis;
mod least_squares;
mod manipulator;
mod normal_modes;
mod oscillation;
mod spline;
mod spline_cubic;
mod spline_hermite;
mod spline_linear;
mod trajectory;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    normal_modes::METHOD,
    manipulator::METHOD,
    least_squares::METHOD,
    spline_linear::METHOD,
    spline_hermite::METHOD,
    spline_cubic::METHOD,
    trajectory::METHOD,
];
