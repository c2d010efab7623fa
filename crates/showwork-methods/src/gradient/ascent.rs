//! Steps along the gradient of the Rayleigh quotient, in the column scheme (Faddeev §74).

use crate::conjugate::nth;
use crate::conjugate::wide::{CONTROLS, Multiplier, Rows, Wide};
use crate::moves::products::{dot, row_norm, sum_of_squares};
use crate::moves::properties::{all_zero, require_symmetric};
use crate::moves::scaling::first_vector;
use crate::prelude::*;

choice!(pub Which "which": Largest "largest", Smallest "smallest");

pub const SYMMETRIC: Parameter = Parameter::square(Class::Symmetric);
pub const GAMMA: Parameter =
    Parameter::positive("gamma", "gamma").optional().only(&[When("step", &["constant"])]);

/// A symmetric matrix with small whole eigenvalues, and two iterations.
pub const RECIPE: Recipe = Recipe::of(Build::SymmetricSpectrum).with(&["x0=?", "iterations=2"]);

pub struct Ascent {
    pub wide: Wide,
    pub by: Multiplier,
}

/// A vector with its product by A, its square and its Rayleigh quotient.
pub struct Point {
    pub v: Vector,
    pub image: Vector,
    pub square: Cell,
    pub mu: Cell,
    pub column: usize,
}

pub fn goals(problem: &crate::Problem) -> Vec<Goal> {
    match problem.word("which") {
        Some("smallest") => Wanted::Least.alone(),
        _ => Wanted::Greatest.alone(),
    }
}

pub fn require_symmetry(sheet: &Sheet, given: &Given) -> Outcome {
    require_symmetric(sheet, given.array("A"), phrase!("gradient.use-power"))
}

/// `gamma`, or else 1/‖A‖.
pub fn constant_step(sheet: &mut Sheet, given: &Given) -> Outcome<Cell> {
    if let Some(gamma) = given.scalar("gamma") {
        return Ok(gamma);
    }
    sheet.step(phrase!("gradient.step-length"));
    let norm = sheet.write(name!(A_norm), row_norm(given.array("A")))?;
    sheet.write("gamma", 1 / norm)
}

impl Ascent {
    /// Opens the table, with the `bands` under that of the controls, and gives the start.
    pub fn open(sheet: &mut Sheet, given: &Given, bands: &[&[Rows]]) -> Outcome<(Self, Vector)> {
        let by = super::multiplier(sheet, given)?;
        let x = first_vector(sheet, given)?;
        let bands = [&[&[(CONTROLS, 1)][..]], bands].concat();
        let wide = Wide::open(sheet, phrase!("gradient.table"), x.rows(), &bands).growing(sheet);
        Ok((Self { wide, by }, x))
    }

    /// The iterate `x`, which has number `k`.
    pub fn at(&self, sheet: &mut Sheet, x: Vector, k: usize) -> Outcome<Option<Point>> {
        let column = self.wide.add(sheet, &x);
        self.quotient(sheet, x, column, name!(Ax(k)), ["d", "e", "mu"].map(|symbol| nth(symbol, k)))
    }

    /// The gradient ξ = Ax − μx with its column, unless it is zero.
    pub fn gradient(
        &self,
        sheet: &mut Sheet,
        x: &Point,
        k: usize,
    ) -> Outcome<Option<(Vector, usize)>> {
        let xi = sheet.vector(name!(xi(k)), x.v.rows(), |i| x.image[i] - x.mu * x.v[i])?;
        let column = self.wide.add(sheet, &xi);
        if sheet.branch(name!(stationary(k)), all_zero(sheet, xi.cells())) {
            sheet.warn(phrase!("gradient.stationary", x = x.v.symbol()));
            return Ok(None);
        }
        self.wide.control(sheet, name!(epsilon(k)), column, &xi, [&x.v])?;
        Ok(Some((xi, column)))
    }

    /// The gradient as a point of its own.
    pub fn along(
        &self,
        sheet: &mut Sheet,
        (xi, column): (Vector, usize),
        k: usize,
    ) -> Outcome<Option<Point>> {
        let names = ["d_tilde", "e_tilde", "mu_tilde"].map(|symbol| nth(symbol, k));
        self.quotient(sheet, xi, column, name!(Axi(k)), names)
    }

    /// `None` if rounding leaves nothing of the vector's square.
    fn quotient(
        &self,
        sheet: &mut Sheet,
        v: Vector,
        column: usize,
        image: Name,
        [d, e, mu]: [Name; 3],
    ) -> Outcome<Option<Point>> {
        let (wide, decision) = (&self.wide, d.decorated("spent"));
        let (image, beside) = wide.multiply(sheet, image, &self.by, &v)?;
        let square = wide.write(sheet, "products", column, d, sum_of_squares(v.cells()))?;
        let mixed = wide.write(sheet, "products", beside, e, dot(image.cells(), v.cells()))?;
        if super::descent::are_spent(sheet, decision, &[square]) {
            return Ok(None);
        }
        let mu = wide.write(sheet, "mu", column, mu, mixed / square)?;
        Ok(Some(Point { v, image, square, mu, column }))
    }
}

pub fn too_short() -> Halt {
    Degenerate.because(phrase!("gradient.too-short"))
}
