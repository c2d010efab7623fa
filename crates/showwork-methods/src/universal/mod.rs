//! Iterations that multiply the error by a polynomial in the matrix, after Faddeev and Faddeeva,
//! chapter IX and the supplement.

mod abramov;
mod best_on_average;
mod bt_process;
mod chebyshev;
mod conformal_mapping;
mod conformal_unprepared;
mod damping;
mod exterior_map;
mod filtered_power;
mod flat_iron;
mod gavurin;
pub(crate) mod interval;
mod kernel_polynomial;
mod lanczos_universal;
mod lq;
mod lyusternik;
mod polynomial_iteration;
pub(crate) mod polynomials;
mod region;
mod richardson;
mod run;
mod schemes;
mod system;
mod three_term;

use crate::prelude::*;

pub const METHODS: &[Method] = &[
    lyusternik::METHOD,
    richardson::METHOD,
    flat_iron::METHOD,
    polynomial_iteration::METHOD,
    chebyshev::METHOD,
    gavurin::METHOD,
    abramov::METHOD,
    bt_process::METHOD,
    three_term::METHOD,
    lanczos_universal::METHOD,
    best_on_average::METHOD,
    damping::METHOD,
    kernel_polynomial::METHOD,
    conformal_mapping::METHOD,
    conformal_unprepared::METHOD,
    filtered_power::CHEBYSHEV,
    filtered_power::CONFORMAL,
    lq::METHOD,
];

/// The entries of a list that should be whole numbers, where `allowed` takes them all.
fn whole(
    sheet: &Sheet,
    list: &Vector,
    allowed: impl Fn(usize) -> bool,
) -> Result<Vec<usize>, Cell> {
    let read = |&cell: &Cell| {
        let number = sheet.number(cell).as_integer().and_then(|number| number.try_into().ok());
        number.filter(|&number| allowed(number)).ok_or(cell)
    };
    list.cells().iter().map(read).collect()
}
