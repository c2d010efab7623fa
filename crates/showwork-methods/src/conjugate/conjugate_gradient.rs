//! Conjugate gradients, and their two forms for an unsymmetric matrix (Faddeev §69).

use super::wide::{CONTROLS, Multiplier, Wide};
use super::{first_residual, nth};
use crate::moves::iteration::{self, ITERATIONS, PATIENCE, TOLERANCE};
use crate::moves::products::{dot, sum_of_squares};
use crate::moves::properties::{all_zero, is_positive, require_symmetric};
use crate::moves::{polynomial, verification};
use crate::prelude::*;

choice!(Form "form": Plain "plain", Cgnr "cgnr", Cgne "cgne");
choice!(Task "task": Solve "solve", Eigen "eigen");

pub const METHOD: Method = Method {
    aliases: &["cg", "hestenes-stiefel"],
    parameters: &[
        Parameter::square(Class::PositiveDefinite),
        Parameter::vector("b", "f", N),
        Parameter::vector("x0", "x(0)", N).of(Class::Any).optional(),
        Form::OPTION,
        ITERATIONS,
        TOLERANCE,
        Task::OPTION,
    ],
    identities: &["A x ≈ b", "charpoly = charpoly(A)"],
    recipe: Recipe::of(Build::Between(1, 11)).with(&["iterations=", "places=4"]),
    goals: Goal::if_cut_short,
    ..Method::new("conjugate-gradient", run)
};

/// A residual, with what the next direction is made from.
#[derive(Clone)]
struct Residual {
    r: Vector,
    gradient: Vector,
    /// (r, r), and the form's own N.
    square: Cell,
    n: Cell,
    column: usize,
}

struct Descent {
    form: Form,
    wide: Wide,
    direct: Multiplier,
    transposed: Option<Multiplier>,
    x: Vector,
    residuals: Vec<Residual>,
    /// Each direction, and A times it.
    directions: Vec<[Vector; 2]>,
    a: Vec<Cell>,
    b: Vec<Cell>,
    /// The last D.
    d: Cell,
}

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (a, f, form) = (given.array("A"), given.array("b"), given.choice::<Form>());
    let (n, eigen, tolerance) =
        (a.rows(), given.choice::<Task>() == Task::Eigen, given.scalar(Trace::TOLERANCE));
    if form == Form::Plain {
        require_symmetric(sheet, a, phrase!("conjugate-gradient.other-forms"))?;
    } else if eigen {
        return Err(NotApplicable.because(phrase!("wide.eigen-needs-plain")));
    }
    // Only rounding can make more than n steps necessary.
    let open_ended = sheet.is_fixed_precision()
        && tolerance.is_some()
        && given.count(Trace::ITERATIONS).is_none();
    let limit = given.count(Trace::ITERATIONS).unwrap_or(if open_ended { PATIENCE } else { n });
    let limit = if sheet.is_fixed_precision() { limit } else { limit.min(n) };
    let mut descent = Descent::start(sheet, given, form, limit)?;
    let mut history = Vec::new();
    let outcome = loop {
        let k = descent.a.len();
        let Residual { square, n, .. } = descent.residuals[k];
        history.push((k, square));
        let within = |epsilon: Cell| {
            sheet.peek(square - epsilon.squared()).map(|excess| excess.number.sign().is_le())
        };
        let met = tolerance.map(within).transpose()?.unwrap_or(false);
        let ends = k == limit
            || sheet.branch(DecisionKind::Stop.name().iterate(k), met || sheet.is_zero(n));
        // At fixed precision the square of a small residual rounds to zero.
        let zero = all_zero(sheet, descent.residuals[k].r.cells());
        let underflows = !zero && sheet.is_zero(square);
        let text = phrase!("conjugate-gradient.residual", square, zero, underflows, met, ends);
        sheet.event(Event::Residual { of_step: false, norm: square, text });
        if ends {
            break if open_ended && k == limit && !met {
                Err(NoConvergence
                    .because(phrase!("conjugate-gradient.no-convergence", k = Count(k))))
            } else {
                Ok(k)
            };
        }
        descent.step(sheet, k + 1, k + 1 == limit)?;
    };
    iteration::plot(sheet, phrase!("conjugate-gradient.measure"), &history);
    let m = outcome?;
    if sheet.is_zero(descent.residuals[m].n)
        && !all_zero(sheet, descent.residuals[m].r.cells())
        && form == Form::Cgnr
        && !sheet.is_fixed_precision()
    {
        sheet.caution(phrase!("conjugate-gradient.least-squares"));
    }
    let x = descent.x.named("x");
    sheet.answer("x", &x);
    sheet.count_iterations(m);
    sheet.detail("step_lengths", descent.a.clone());
    sheet.detail("beta", descent.b.clone());
    if eigen && m > 0 {
        descent.spectrum(sheet)?;
    }
    verification::residual(sheet, a, &x, f)
}

impl Descent {
    fn start(sheet: &mut Sheet, given: &Given, form: Form, limit: usize) -> Outcome<Self> {
        let (a, x0) = (given.array("A"), given.optional("x0"));
        let (n, plain) = (a.rows(), usize::from(form == Form::Plain));
        sheet.step(phrase!("wide.column-sums"));
        let direct = Multiplier::new(sheet, a.clone(), name!(Sigma))?;
        let transposed = (form != Form::Plain)
            .then(|| Multiplier::new(sheet, a.transposed(), name!(Sigma_tilde)))
            .transpose()?;
        let bands = [
            &[(CONTROLS, n.min(limit))][..],
            &[("norms", 1), ("again", plain)],
            &[("b", 1), ("b_hat", plain), ("a", 1)],
        ];
        let wide = Wide::open(sheet, phrase!("conjugate-gradient.table"), n, &bands);
        let x = x0.cloned().unwrap_or_else(|| Matrix::zero_vector("x", n));
        let (residuals, directions) = Default::default();
        let mut descent = Self {
            form,
            wide,
            direct,
            transposed,
            x,
            residuals,
            directions,
            a: Vec::new(),
            b: Vec::new(),
            d: Cell::ZERO,
        };
        let r = first_residual(sheet, a, given.array("b"), x0)?;
        sheet.step(phrase!("iteration.start"));
        descent.take_residual(sheet, r, false)?;
        Ok(descent)
    }

    fn step(&mut self, sheet: &mut Sheet, k: usize, is_last: bool) -> Outcome {
        sheet.step(phrase!("iteration.step", k = Count(k)));
        let (wide, n, last) = (self.wide.clone(), self.x.rows(), self.residuals[k - 1].clone());
        let s = match self.directions.last() {
            None => last.gradient.named(name!(s(1))),
            Some([s, image]) => {
                let before = self.residuals[k - 2].n;
                let b = wide.write(sheet, "b", last.column, nth("b", k - 1), last.n / before)?;
                sheet.foresee(b, phrase!("process.slip-inverted"), || before / last.n);
                if self.form == Form::Plain {
                    let again = sheet.control(
                        nth("b_hat", k - 1),
                        -dot(last.r.cells(), image.cells()) / self.d,
                    )?;
                    wide.put(sheet, "b_hat", last.column, &[again]);
                }
                self.b.push(b);
                let next = sheet.vector(name!(s(k)), n, |j| last.gradient[j] + b * s[j])?;
                (0..n).for_each(|j| {
                    sheet.foresee(next[j], phrase!("conjugate-gradient.slip-steepest"), || {
                        last.gradient[j].into()
                    })
                });
                next
            }
        };
        let column = wide.add(sheet, &s);
        if self.form == Form::Plain {
            wide.control(
                sheet,
                name!(delta(k)),
                column,
                &s,
                self.recent(&self.directions).iter().map(|[_, image]| image),
            )?;
            let again = sheet.control(nth("N_hat", k - 1), dot(s.cells(), last.r.cells()))?;
            wide.put(sheet, "again", last.column, &[again]);
        }
        let (image, image_column) = wide.multiply(sheet, name!(As(k)), &self.direct, &s)?;
        let d = match self.form {
            Form::Plain => dot(s.cells(), image.cells()),
            Form::Cgnr => sum_of_squares(image.cells()),
            Form::Cgne => sum_of_squares(s.cells()),
        };
        self.d = wide.write(sheet, "norms", image_column, nth("D", k), d)?;
        if !is_positive(sheet, self.d) {
            let kind = if self.form == Form::Plain { NotPositiveDefinite } else { Singular };
            return Err(kind.because(phrase!(
                "conjugate-gradient.not-positive",
                d = self.d,
                form = self.form
            )));
        }
        let a = wide.write(sheet, "a", column, nth("a", k), last.n / self.d)?;
        self.x = sheet.vector(name!(x(k)), n, |j| self.x[j] + a * s[j])?;
        wide.add(sheet, &self.x);
        let r = sheet.vector(name!(r(k)), n, |j| last.r[j] - a * image[j])?;
        self.a.push(a);
        self.directions.push([s, image]);
        self.take_residual(sheet, r, is_last)
    }

    /// No more than n vectors can be orthogonal to each other.
    fn recent<'a, T>(&self, vectors: &'a [T]) -> &'a [T] {
        &vectors[vectors.len().saturating_sub(self.x.rows())..]
    }

    fn take_residual(&mut self, sheet: &mut Sheet, r: Vector, is_last: bool) -> Outcome {
        let (k, column, normal) =
            (self.residuals.len(), self.wide.add(sheet, &r), self.form == Form::Cgnr);
        let earlier = self.recent(&self.residuals);
        if !normal {
            self.wide.control(
                sheet,
                name!(epsilon(k)),
                column,
                &r,
                earlier.iter().map(|earlier| &earlier.r),
            )?;
        }
        let gradient = match self.transposed.as_ref().filter(|_| normal || !is_last) {
            Some(transposed) => self.wide.multiply(sheet, name!(g(k)), transposed, &r)?.0,
            None => r.clone(),
        };
        let n = self.wide.write(
            sheet,
            "norms",
            column,
            nth("N", k),
            sum_of_squares(if normal { gradient.cells() } else { r.cells() }),
        )?;
        let mut square = n;
        if normal {
            self.wide.control(
                sheet,
                name!(epsilon(k)),
                column,
                &gradient,
                earlier.iter().map(|earlier| &earlier.gradient),
            )?;
            square = sheet.write(nth("R", k), sum_of_squares(r.cells()))?;
        }
        self.residuals.push(Residual { r, gradient, square, n, column });
        Ok(())
    }

    /// Each residual is a polynomial in A times the first. The roots of the last are eigenvalues.
    fn spectrum(&self, sheet: &mut Sheet) -> Outcome {
        let (n, m) = (self.x.rows(), self.a.len());
        sheet.part(phrase!("expansion.part", whole = m == n));
        sheet.step(phrase!("conjugate-gradient.polynomials"));
        let table = sheet.show(Table::scheme(phrase!("conjugate-gradient.polynomials")));
        let (mut r, mut s) = (vec![vec![Cell::ONE]], vec![Cell::ONE]);
        // The constant term is always 1, and the leading one has no counterpart a degree lower.
        let lower = |f: &[Cell], k: usize| k.checked_sub(1).map_or(Cell::ZERO, |k| f[k]);
        for i in 1..=m {
            let next =
                sheet.vector(name!(c(i)), i, |k| lower(&r[i - 1], k) - self.a[i - 1] * s[k])?;
            r.push([next.cells(), &[Cell::ONE]].concat());
            if let Some(&b) = self.b.get(i - 1) {
                s = sheet
                    .vector(name!(e(i + 1)), i + 1, |k| r[i][k] + b * lower(&s, k))?
                    .cells()
                    .to_vec();
            }
        }
        r.iter().enumerate().for_each(|(i, f)| _ = sheet[table].add_column(nth("r", i), f));
        sheet.step(phrase!("conjugate-gradient.monic"));
        let monic =
            [&[Cell::ONE], sheet.vector("p", m, |k| r[m][k + 1] / r[m][0])?.cells()].concat();
        let roots = polynomial::roots(sheet, name!(lambda), &monic)?;
        if m == n {
            sheet.answer("charpoly", Datum::Polynomial(monic));
        }
        sheet.finding("eigenvalues", roots.all).up_to(Equivalence::Order);
        let heading = |row: &'static str| {
            (0..m).map(move |i| phrase!("conjugate-gradient.row", row, i = Count(i)))
        };
        let scheme = Table::scheme(phrase!("expansion.table"))
            .with_row_headings(heading("value").chain(heading("weight")));
        let (table, mut vectors) = (sheet.show(scheme.ruled_after_rows([m])), Vec::new());
        for (k, &lambda) in roots.distinct.iter().enumerate() {
            sheet.step(phrase!("expansion.root", lambda, depth = Count(0)));
            vectors.push(sheet.scoped(name!(root[k]), |sheet| {
                let (mut values, mut weights) = (Vec::new(), Vec::new());
                for (i, f) in r[..m].iter().enumerate() {
                    values.push(sheet.write(
                        nth("r", i),
                        f.iter().fold(Formula::from(0), |value, &c| value * lambda + c),
                    )?);
                    weights.push(sheet.write(nth("w", i), values[i] / self.residuals[i].n)?);
                }
                sheet[table].add_column(name!(lambda[k]), &[&values[..], &weights].concat());
                sheet.vector("u", n, |j| sum(0..m, |i| weights[i] * self.residuals[i].r[j]))
            })?);
        }
        let vectors = Matrix::from_columns("u", &vectors);
        sheet.show(&vectors);
        sheet.finding("eigenvectors", &vectors).up_to(Equivalence::Scale);
        Ok(())
    }
}
