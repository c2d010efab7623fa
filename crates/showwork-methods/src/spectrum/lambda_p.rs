//! The ΛP algorithm: the triangular factors of A², A⁴, A⁸, … without those powers (Faddeev §80).

use super::run::{Limits, with_diagonal};
use super::triangles;
use crate::moves::iteration::{Convergence, ITERATIONS, TOLERANCE};
use crate::moves::products::{distance, multiply};
use crate::prelude::*;

choice!(Form "form": Normalized "normalized", Plain "plain");

pub const METHOD: Method = Method {
    parameters: &[Parameter::square(Class::PositiveDefinite), Form::OPTION, ITERATIONS, TOLERANCE],
    identities: &[super::SPECTRUM, super::VECTORS, "A C ≈ C R"],
    recipe: Recipe::USUAL.with(&["iterations=3", "digits=6"]),
    goals: Goal::all_eigenvalues,
    ..Method::new("lambda-p", run)
};

/// Step 12 stands for the power 4096.
const MOST_STEPS: usize = 12;

/// Λ·Δ·P, where the plain form keeps Δ·P together as Σ.
struct Factors {
    lower: Matrix,
    diagonal: Option<Vector>,
    upper: Matrix,
}

impl Factors {
    /// `names` are those of the lower factor, the upper one, the diagonal, and the upper one divided.
    fn of(
        sheet: &mut Sheet,
        w: &Matrix,
        form: Form,
        names: [&'static str; 4],
        m: usize,
    ) -> Outcome<Self> {
        let (n, [lower, upper, diagonal, divided]) =
            (w.rows(), names.map(|symbol| Name::new(symbol).iterate(m)));
        let (lower, upper) = triangles::factor(sheet, w, [lower, upper])?;
        if form == Form::Plain {
            return Ok(Self { lower, diagonal: None, upper });
        }
        if let Some(step) = (0..n).find(|&i| sheet.is_zero(upper[(i, i)])) {
            return Err(ZeroPivot.because(phrase!(
                "pivot.zero",
                step,
                pivot = upper[(step, step)],
                remedy = phrase!("lambda-p.try-plain")
            )));
        }
        let unit = sheet.matrix(divided, (n, n), |i, j| {
            if j > i { upper[(i, j)] / upper[(i, i)] } else { i64::from(i == j).into() }
        })?;
        Ok(Self { lower, diagonal: Some(Matrix::vector(diagonal, upper.diagonal())), upper: unit })
    }

    fn show(&self, sheet: &mut Sheet) {
        sheet.show(&self.lower);
        self.diagonal.iter().for_each(|diagonal| {
            _ = sheet.show(Table::from(&diagonal.transposed()).labelled(diagonal.symbol()))
        });
        sheet.show(&self.upper);
    }

    /// The factors of the square.
    fn squared(&self, sheet: &mut Sheet, form: Form, m: usize) -> Outcome<Self> {
        let n = self.lower.rows();
        let w = multiply(sheet, name!(w(m)), &self.upper, &self.lower)?;
        sheet.show(&w);
        let Self { lower: mut l, diagonal: d, upper: mut r } = Self::of(
            sheet,
            &w,
            form,
            ["l", if form == Form::Plain { "r" } else { "u" }, "D", "r"],
            m,
        )?;
        Self { lower: l.clone(), diagonal: d.clone(), upper: r.clone() }.show(sheet);
        let mut diagonal = None;
        if let Some((delta, d)) = self.diagonal.as_ref().zip(d) {
            let rescaled = |old: &Matrix, i: usize, j: usize| {
                if i == j { 1.into() } else { delta[i.max(j)] * old[(i, j)] / delta[i.min(j)] }
            };
            (l, r) = (
                sheet.matrix(name!(l_tilde(m)), (n, n), |i, j| rescaled(&l, i, j))?,
                sheet.matrix(name!(r_tilde(m)), (n, n), |i, j| rescaled(&r, i, j))?,
            );
            sheet.show(&l);
            sheet.show(&r);
            let next = sheet.vector(name!(delta(m)), n, |i| delta[i].squared() * d[i])?;
            let volume = sheet.control(name!(Pi(m)), product(next.cells().to_vec()))?;
            sheet.check(volume, product(delta.cells().to_vec()).squared())?;
            diagonal = Some(next);
        }
        let upper = multiply(
            sheet,
            if form == Form::Plain { name!(sigma(m)) } else { name!(p(m)) },
            &r,
            &self.upper,
        )?;
        Ok(Self { lower: multiply(sheet, name!(lambda(m)), &self.lower, &l)?, diagonal, upper })
    }
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, form) = (given.array("A"), given.choice::<Form>());
    let stopping = Limits::read(sheet, given, given.count(Trace::ITERATIONS))?.stopping;
    if stopping.tolerance.is_none() && stopping.iterations > Some(MOST_STEPS) {
        return Err(Halt::Refusal(phrase!("lambda-p.too-many", limit = Count(MOST_STEPS))));
    }
    sheet.step(phrase!("lambda-p.first"));
    let mut factors = Factors::of(
        sheet,
        a,
        form,
        ["lambda", if form == Form::Plain { "sigma" } else { "u" }, "delta", "p"],
        0,
    )?;
    factors.show(sheet);
    let convergence =
        Convergence { measure: phrase!("lambda-p.measure"), failure: phrase!("shifts.failure") };
    stopping.run(sheet, convergence, |sheet, m| {
        if m > MOST_STEPS {
            return Err(NoConvergence.because(phrase!(
                "iteration.no-convergence",
                k = Count(MOST_STEPS),
                grows = false,
                failure = phrase!("shifts.failure")
            )));
        }
        let next = factors.squared(sheet, form, m)?;
        next.show(sheet);
        let old = std::mem::replace(&mut factors, next);
        sheet.write(name!(Delta(m)), distance(factors.lower.cells(), old.lower.cells())).map(Some)
    })?;
    sheet.step(phrase!("lambda-p.similar"));
    let (product, r) = triangles::similar(sheet, a, &factors.lower, [name!(g), name!(r)])?;
    sheet.show(&product);
    sheet.show(with_diagonal(&r));
    sheet.answer("eigenvalues", r.diagonal()).up_to(Equivalence::Order);
    sheet.detail("C", &factors.lower);
    sheet.detail("R", &r);
    triangles::conclude_with_vectors(sheet, a, &factors.lower, &r, &r.diagonal())
}
