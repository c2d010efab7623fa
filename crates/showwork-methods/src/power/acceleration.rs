//! Aitken's δ²-process (Faddeev §54).

use super::endings::{Ending, Tail};
use super::sequence::columns;
use crate::prelude::*;

/// The limit of a sequence a, b, e, … whose error falls geometrically.
pub fn aitken(sheet: &mut Sheet, name: Name, [a, b, e]: [Cell; 3]) -> Outcome<Cell> {
    if [a, b, e].contains(&Cell::BLANK) {
        return Ok(Cell::BLANK);
    }
    let curvature = a - 2 * b + e;
    let settled = sheet.peek(curvature.clone())?.number.is_zero();
    let formula = if sheet.branch(name.clone(), settled) {
        e.into()
    } else {
        (a * e - b.squared()) / curvature
    };
    sheet.write(name, formula)
}

/// The process on each component of three vectors.
pub fn aitken_vector(sheet: &mut Sheet, name: Name, [a, b, e]: [&Vector; 3]) -> Outcome<Vector> {
    let component = |i: usize| aitken(sheet, name.clone().at(i), [a[i], b[i], e[i]]);
    Ok(Matrix::vector(name.clone(), (0..a.rows()).map(component).collect::<Outcome<Vec<Cell>>>()?))
}

/// The limit of the last three iterates, once they are brought to a scale on which they converge.
pub fn accelerated_vector(sheet: &mut Sheet, ending: &Ending) -> Outcome<Vector> {
    let (k, n) = (ending.run.steps(), ending.run.y[0].rows());
    let [a, b, e] = match ending.known {
        Some(lambda) => {
            let Tail { p, q, r } = Tail::of(sheet, ending.run, ["P", "Q", "R"])?;
            [
                sheet.vector("P_tilde", n, |i| lambda * p[i])?,
                q,
                sheet.vector("R_tilde", n, |i| r[i] / lambda)?,
            ]
        }
        None => {
            let mut by_first =
                |step: usize| {
                    let y = &ending.run.y[step];
                    sheet.vector(name!(y_tilde(step)), n, |i| {
                        if i == 0 { 1.into() } else { y[i] / y[0] }
                    })
                };
            [by_first(k - 2)?, by_first(k - 1)?, by_first(k)?]
        }
    };
    let limit = aitken_vector(sheet, name!(U), [&a, &b, &e])?;
    sheet.show(columns(phrase!("power.aitken-vectors"), &[&a, &b, &e, &limit]));
    Ok(limit)
}
