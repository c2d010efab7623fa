//! s-step steepest descent: the least error function over s directions at once (Faddeev §73).

use super::descent::{self, are_spent, give_up, require_curvature};
use super::moments::{self, Moments};
use crate::conjugate::nth;
use crate::conjugate::process::{Metric, Process, RIGHT, Setup};
use crate::conjugate::wide::{CONTROLS, Multiplier, Wide};
use crate::moves::iteration::{ITERATIONS, Progress, Stopping, TOLERANCE};
use crate::moves::polynomial::roots;
use crate::moves::products::{dot, sum_of_squares};
use crate::moves::properties::{all_zero, is_positive, is_positive_definite, require_symmetric};
use crate::prelude::*;
use crate::relaxation::iterates::{DEFINITE, SIDE, START};

choice!(Scheme "scheme": Cg "cg", AMinimal "a-minimal", Moments "moments", Roots "roots");

pub const S: Parameter = Parameter::count("s", 1).optional();

pub const METHOD: Method = Method {
    aliases: &["restarted-cg", "s-step-steepest-descent"],
    parameters: &[DEFINITE, SIDE, START, S, Scheme::OPTION, ITERATIONS, TOLERANCE],
    identities: &["A x ≈ b"],
    recipe: Recipe::USUAL.with(&["iterations=1"]),
    goals: Goal::solution,
    ..Method::new("s-step-descent", run)
};

/// One iteration, from `x` with its residual `r`.
struct Iteration<'a> {
    given: &'a Given<'a>,
    by: &'a Multiplier,
    s: usize,
    x: &'a Vector,
    r: &'a Vector,
}

/// The table of an iteration, and its new x before that is written; `None` if the places are used up.
type Reached = Option<(Wide, Vec<Formula>)>;

fn run(sheet: &mut Sheet, given: &Given) -> Outcome {
    let a = given.array("A");
    require_symmetric(sheet, a, phrase!("gradient.use-minimal-residual"))?;
    let s = given.count("s").unwrap_or(2).min(a.rows());
    let by = super::multiplier(sheet, given)?;
    let (mut x, mut r, first) = descent::start(sheet, given)?;
    let mut place = None;
    let convergence = descent::convergence(phrase!("gradient.failure"));
    Stopping::read(sheet, given)?.run_down(sheet, convergence, first, |sheet, k| {
        if k > 1 {
            sheet.note(phrase!("s-step-descent.restart", r = r.symbol()));
        }
        let iteration = Iteration { given, by: &by, s, x: &x, r: &r };
        let reached = sheet.scoped(name!(step(k)), |sheet| match given.choice() {
            Scheme::Cg => iteration.by_conjugate_gradients(sheet),
            Scheme::AMinimal => iteration.by_minimal_iterations(sheet),
            scheme => iteration.by_moments(sheet, scheme == Scheme::Roots),
        })?;
        let Some((wide, new)) = reached else { return give_up(sheet) };
        x = sheet.vector(name!(x(k)), new.len(), |i| new[i].clone())?;
        r = descent::residual(sheet, given, &x, name!(r(k)))?;
        place = Some((wide.add(sheet, &x), wide));
        descent::norm(sheet, &r).map(Progress::Measured)
    })?;
    descent::conclude(sheet, given, &x, place.as_ref().map(|(column, wide)| (wide, *column)))
}

impl Iteration<'_> {
    /// x + Σ `coefficients`·`vectors`.
    fn moved(&self, wide: Wide, coefficients: &[Cell], vectors: &[Vector]) -> Reached {
        let entry =
            |i: usize| self.x[i] + sum(coefficients.iter().zip(vectors), |(&c, v)| c * v[i]);
        (!coefficients.is_empty()).then(|| (wide, (0..self.x.rows()).map(entry).collect()))
    }

    fn by_conjugate_gradients(&self, sheet: &mut Sheet) -> Outcome<Reached> {
        let n = self.x.rows();
        let bands = [
            &[(CONTROLS, (self.s - 1).max(1))][..],
            &[("norms", 1), ("e", 1)],
            &[("a", 1), ("b", 1)],
        ];
        let wide = Wide::open(sheet, phrase!("gradient.table"), n, &bands);
        wide.add(sheet, self.x);
        let (mut r, mut s) = (self.r.clone(), self.r.named(name!(s(1))));
        let mut column = wide.add(sheet, &r);
        let mut square =
            wide.write(sheet, "norms", column, nth("N", 0), sum_of_squares(r.cells()))?;
        let (mut lengths, mut directions, mut images) = (Vec::new(), Vec::new(), Vec::new());
        for i in 1..=self.s {
            let (image, beside) = wide.multiply(sheet, name!(As(i)), self.by, &s)?;
            let d =
                wide.write(sheet, "norms", beside, nth("D", i), dot(s.cells(), image.cells()))?;
            if !is_positive_definite(sheet, &self.by.matrix) {
                require_curvature(sheet, &s, &image)?;
            }
            if are_spent(sheet, name!(spent(i)), &[square, d]) {
                break;
            }
            let a = wide.write(sheet, "a", column, nth("a", i), square / d)?;
            lengths.push(a);
            directions.push(s.clone());
            if i == self.s {
                break;
            }
            r = sheet.vector(name!(rho(i)), n, |j| r[j] - a * image[j])?;
            column = wide.add(sheet, &r);
            if sheet.branch(name!(vanishes(i)), all_zero(sheet, r.cells())) {
                sheet.note(phrase!("process.enough", vector = r.symbol(), i = Count(i)));
                break;
            }
            let before = square;
            square = wide.write(sheet, "norms", column, nth("N", i), sum_of_squares(r.cells()))?;
            let e = wide.write(sheet, "e", column, nth("e", i), dot(r.cells(), image.cells()))?;
            let b = wide.write(sheet, "b", column, nth("b", i), -e / d)?;
            sheet.check(b, square / before)?;
            s = sheet.vector(name!(s(i + 1)), n, |j| r[j] + b * s[j])?;
            column = wide.add(sheet, &s);
            images.push(image);
            wide.control(sheet, name!(epsilon(i + 1)), column, &s, &images)?;
        }
        Ok(self.moved(wide, &lengths, &directions))
    }

    fn by_minimal_iterations(&self, sheet: &mut Sheet) -> Outcome<Reached> {
        let setup = Setup {
            metric: Metric::A,
            start: self.r.clone(),
            length: self.s,
            ends_at_zero: true,
            polynomials: false,
            extra_rows: &[("h", 1), ("a", 1)],
            ..Setup::lanczos(self.given, false)
        };
        let definite = is_positive_definite(sheet, &self.by.matrix);
        let indefinite = || NotPositiveDefinite.because(phrase!("s-step-descent.indefinite"));
        let process = match Process::basis_only(sheet, setup, self.by) {
            Err(Halt::Breakdown(_)) if definite => return Ok(None),
            Err(Halt::Breakdown(_)) => return Err(indefinite()),
            outcome => outcome?,
        };
        if !definite && !process.divisors().iter().all(|&d| is_positive(sheet, d)) {
            return Err(indefinite());
        }
        sheet.note(phrase!("s-step-descent.combining"));
        let mut lengths = Vec::new();
        for (i, member) in process.basis.iter().enumerate() {
            let (wide, column) = (&process.wide, member.pair.columns[0]);
            let h = dot(self.r.cells(), member.pair.right.cells());
            let h = wide.write(sheet, "h", column, nth("h", i), h)?;
            lengths.push(wide.write(sheet, "a", column, nth("a", i), h / member.d)?);
        }
        Ok(self.moved(process.wide.clone(), &lengths, &process.vectors(RIGHT)))
    }

    fn by_moments(&self, sheet: &mut Sheet, in_single_steps: bool) -> Outcome<Reached> {
        let moments = Moments::of(sheet, self.by, &[self.x], self.r, self.s)?;
        let (order, negative) = moments.positive_minors(sheet, 1)?;
        if (negative || order == 0) && !is_positive_definite(sheet, &self.by.matrix) {
            return Err(NotPositiveDefinite.because(phrase!("s-step-descent.indefinite")));
        }
        if order == 0 {
            return Ok(None);
        }
        if order < self.s {
            sheet.note(phrase!("s-step-descent.shorter", order = Count(order)));
        }
        let matrix = moments.hankel("m", order, 1);
        let mut table =
            Table::scheme(phrase!("s-step-descent.system")).ruled_after_columns([order]);
        (0..order).for_each(|i| _ = table.add_row(&[matrix.row(i), &[moments.m[i]]].concat()));
        let table = sheet.show(table.ruled_after_rows([order]));
        let c = moments::solve(sheet, name!(c), &matrix, |i| moments.m[i].into())?;
        sheet[table].add_headed_row(name!(c), c.cells());
        if !in_single_steps {
            return Ok(self.moved(moments.wide, c.cells(), &moments.vectors));
        }
        sheet.note(phrase!("s-step-descent.single-steps"));
        let found = sheet.folded(name!(roots), phrase!("s-step-descent.roots"), |sheet| {
            let negated = sheet.vector("p", order, |j| -c[j])?;
            Ok(roots(sheet, name!(t), &[&[Cell::ONE], negated.cells()].concat())?.all)
        })?;
        if !found.iter().all(|&root| sheet.number(root).is_real()) {
            return Ok(None);
        }
        let gamma = sheet.vector("gamma", order, |j| found[order - 1 - j])?;
        sheet[table].add_headed_row(name!(gamma), gamma.cells());
        let (mut x, mut r) = (self.x.clone(), self.r.clone());
        for j in 1..order {
            x = sheet.vector(name!(z(j)), x.rows(), |i| x[i] + gamma[j - 1] * r[i])?;
            r = descent::residual(sheet, self.given, &x, name!(rho(j)))?;
            moments.wide.add(sheet, &x);
            moments.wide.add(sheet, &r);
        }
        Ok(Iteration { x: &x, ..*self }.moved(moments.wide, &[gamma[order - 1]], &[r]))
    }
}
