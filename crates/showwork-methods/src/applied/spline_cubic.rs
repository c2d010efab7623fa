//! The cubic spline, through a tridiagonal system for its slopes (Adamov §4.2, §4.3).

use super::spline::{self, Grid, Spline};
use super::spline_hermite;
use crate::banded::band::Band;
use crate::banded::thomas::{self, System};
use crate::prelude::*;

choice!(Boundary "boundary": Clamped "clamped", Natural "natural");

const CLAMPED: &[crate::Condition] = &[When("boundary", &["clamped"])];

pub const METHOD: Method = Method {
    aliases: &["cubic-spline", "spline"],
    parameters: &[
        spline::NODES,
        spline::VALUES,
        Boundary::OPTION,
        Parameter::numbers("end_slopes", Size::Fixed(2)).of(Class::Any).optional().only(CLAMPED),
        spline::AT,
        Parameter::positive("bound", "M_4").optional().only(CLAMPED),
    ],
    index_base: 0,
    recipe: spline::RECIPE,
    ..Method::new("spline-cubic", run)
};

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let grid = Grid::of(sheet, given.array("nodes"))?;
    let clamped = given.choice::<Boundary>() == Boundary::Clamped;
    let equations = Equations::on(sheet, &grid, clamped)?;
    let ends = given.optional("end_slopes").map_or([Cell::ZERO; 2], |ends| [ends[0], ends[1]]);
    let (spline, slopes) =
        equations.solve(sheet, given.array("values"), clamped.then_some(ends))?;
    sheet.finding("slopes", slopes.cells().to_vec());
    spline.conclude(sheet, given, None)?;
    grid.error_bound(sheet, given, 4, [5, 384])?;
    sheet.begin_verification();
    check_smoothness(sheet, &spline)
}

/// F″ at the right end of each piece is that at the left end of the next.
pub fn check_smoothness(sheet: &mut Sheet, spline: &Spline) -> Outcome {
    sheet.step(phrase!("spline-cubic.smooth"));
    spline.check_ends(sheet, 2, |node| {
        (node < spline.grid.pieces()).then(|| spline.derivative(2, node, 0))
    })
}

/// The left sides λ_i·b_(i−1) + 2b_i + μ_i·b_(i+1), which depend on the grid alone.
pub struct Equations<'a> {
    grid: &'a Grid,
    lambda: Vector,
    two: Cell,
    mu: Vector,
}

impl<'a> Equations<'a> {
    pub fn on(sheet: &mut Sheet, grid: &'a Grid, clamped: bool) -> Outcome<Self> {
        let (n, h) = (grid.pieces(), &grid.steps);
        let [mut lambda, mut mu] = ["lambda", "mu"].map(|name| Matrix::zero_vector(name, n + 1));
        if !clamped {
            (mu[0], lambda[n]) = (Cell::ONE, Cell::ONE);
        }
        for i in 1..n {
            sheet.step(phrase!("spline-cubic.weights", i));
            let share = |step: Cell| step / (h[i - 1] + h[i]);
            let left = lambda.write(sheet, i, share(h[i]))?;
            sheet.foresee(left, phrase!("spline-cubic.slip-exchanged"), || share(h[i - 1]));
            mu.write(sheet, i, share(h[i - 1]))?;
        }
        Ok(Self { grid, lambda, two: sheet.given("two", 2)?, mu })
    }

    /// The spline with the values `a`, and its slopes. Without `ends` it is the natural one.
    pub fn solve(
        &self,
        sheet: &mut Sheet,
        a: &Vector,
        ends: Option<[Cell; 2]>,
    ) -> Outcome<(Spline, Vector)> {
        let (&Self { grid, ref lambda, two, ref mu }, n) = (self, self.grid.pieces());
        sheet.step(phrase!("spline.chords"));
        let chords = grid.chords(sheet, "D", a)?;
        sheet.show(spline::table(phrase!("spline-cubic.chords"), &[&grid.steps, &chords]));

        sheet.step(phrase!("spline-cubic.sides", clamped = ends.is_some()));
        let s = sheet.vector("g", n + 1, |i| match ends {
            Some([start, _]) if i == 0 => 2 * start,
            Some([_, end]) if i == n => 2 * end,
            None if i == 0 || i == n => 3 * chords[i.min(n - 1)],
            _ => 3 * (lambda[i] * chords[i - 1] + mu[i] * chords[i]),
        })?;
        let twos = Matrix::vector("two", vec![two; n + 1]);
        sheet.show(spline::table(phrase!("spline-cubic.system"), &[lambda, &twos, mu, &s]));
        sheet.note(phrase!("spline-cubic.dominant"));
        let mut matrix = Band::new(n + 1);
        for i in 0..=n {
            matrix.set(i, i, two);
            if i < n {
                matrix.set(i, i + 1, mu[i]);
                matrix.set(i + 1, i, lambda[i + 1]);
            }
        }
        let b = sheet.scoped(name!(sweep), |sheet| thomas::solve(sheet, &System { matrix, s }))?;

        sheet.part(phrase!("spline-cubic.pieces"));
        sheet.step(phrase!("spline-cubic.slopes"));
        let b = sheet.vector("b", n + 1, |i| b[i])?;
        sheet.show(&b);
        Ok((spline_hermite::pieces(sheet, grid, [a, &b, &chords])?, b))
    }
}
