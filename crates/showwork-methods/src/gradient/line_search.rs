//! Steps along the residual, to the least error function or the shortest residual (Faddeev §70–§72).

use super::descent::{self, are_spent, give_up, require_curvature};
use crate::conjugate::nth;
use crate::conjugate::wide::{CONTROLS, Multiplier, Wide};
use crate::moves::iteration::{Convergence, ITERATIONS, Progress, Stopping, TOLERANCE};
use crate::moves::products::{distance, dot, sum_of_squares};
use crate::moves::properties::{all_zero, is_above_zero, require_symmetric};
use crate::prelude::*;
use crate::relaxation::factors::{Factors, OMEGA};
use crate::relaxation::iterates::{DEFINITE, SIDE, START};

choice!(Scheme "scheme": Plain "plain", Kostarchuk "kostarchuk");

const REFRESH: Parameter = Parameter::count("refresh", 1).optional();
const FACTOR: Parameter = OMEGA.only(&[When("scheme", &["plain"])]);
const RECIPE: Recipe = Recipe::USUAL.sized(2).with(&["iterations=2"]);

pub const STEEPEST: Method = Method {
    aliases: &["cauchy", "exact-line-search"],
    parameters: &[DEFINITE, SIDE, START, Scheme::OPTION, FACTOR, REFRESH, ITERATIONS, TOLERANCE],
    identities: &["A x ≈ b"],
    confused_with: &["minimal-residual"],
    recipe: RECIPE,
    goals: Goal::solution,
    ..Method::new("steepest-descent", |sheet, given| {
        require_symmetric(sheet, given.array("A"), phrase!("gradient.use-minimal-residual"))?;
        match given.choice() {
            Scheme::Plain => plain(sheet, given, Rule::Steepest),
            Scheme::Kostarchuk => kostarchuk(sheet, given),
        }
    })
};

pub const MINIMAL_RESIDUAL: Method = Method {
    aliases: &["minimal-residuals", "mr-iteration"],
    parameters: &[DEFINITE, SIDE, START, REFRESH, ITERATIONS, TOLERANCE],
    identities: &["A x ≈ b"],
    confused_with: &["steepest-descent"],
    recipe: RECIPE,
    goals: Goal::solution,
    ..Method::new("minimal-residual", |sheet, given| plain(sheet, given, Rule::MinimalResidual))
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    Steepest,
    MinimalResidual,
}

struct Descent<'a> {
    given: &'a Given<'a>,
    rule: Rule,
    by: Multiplier,
    wide: Wide,
    /// Every iterate so far.
    x: Vec<Vector>,
    r: Vector,
    /// The column of `r`, which follows that of the last iterate.
    column: usize,
    /// The last step length, before any factor.
    length: Cell,
}

fn plain(sheet: &mut Sheet, given: &Given, rule: Rule) -> Outcome {
    let factors = Factors::cyclic(given);
    if given.optional("omega").is_some() {
        factors.announce_for(sheet, given.array("A"));
    }
    let (mut descent, first) = Descent::open(sheet, given, rule, !factors.are_ones(sheet))?;
    let convergence = descent::convergence(phrase!("gradient.failure"));
    Stopping::read(sheet, given)?.run_down(sheet, convergence, first, |sheet, k| {
        let omega = factors.at(k - 1);
        let factor = (!sheet.number(omega).is_one()).then(|| omega.into());
        match descent.step(sheet, k, factor)? {
            true => descent::norm(sheet, &descent.r).map(Progress::Measured),
            false => give_up(sheet),
        }
    })?;
    descent.conclude(sheet)
}

/// With ω = 2 the iterates swing between two limits, on either side of the solution.
fn kostarchuk(sheet: &mut Sheet, given: &Given) -> Outcome {
    let (mut descent, _) = Descent::open(sheet, given, Rule::Steepest, true)?;
    let convergence = Convergence {
        measure: phrase!("steepest-descent.swing"),
        failure: phrase!("steepest-descent.swing-failure"),
    };
    Stopping::read(sheet, given)?.run(sheet, convergence, |sheet, k| {
        if all_zero(sheet, descent.r.cells()) {
            sheet.note(phrase!("iteration.vanished"));
            return Ok(Progress::Abandoned);
        }
        if !descent.step(sheet, k, Some(2.into()))? {
            return give_up(sheet);
        }
        let [.., older, _, last] = &descent.x[..] else { return Ok(Progress::Unmeasured) };
        sheet.write(name!(Delta(k)), distance(last.cells(), older.cells())).map(Progress::Measured)
    })?;
    let [.., before, last] = &descent.x[..] else { return descent.conclude(sheet) };
    sheet.step(phrase!("steepest-descent.halves"));
    let x = sheet.vector("x", last.rows(), |i| (last[i] + before[i]) / 2)?;
    let u = sheet.vector("u", last.rows(), |i| (last[i] - before[i]) / 2)?;
    let lambda = sheet.write("lambda", 1 / descent.length)?;
    let column = descent.wide.add(sheet, &x);
    descent.wide.add(sheet, &u);
    sheet.finding("eigenvalue", lambda);
    sheet.finding("eigenvector", &u).up_to(Equivalence::Scale);
    descent::conclude(sheet, given, &x, Some((&descent.wide, column)))
}

impl<'a> Descent<'a> {
    /// Also gives the norm of the first residual.
    fn open(
        sheet: &mut Sheet,
        given: &'a Given,
        rule: Rule,
        relaxed: bool,
    ) -> Outcome<(Self, Cell)> {
        let a = given.array("A");
        let by = super::multiplier(sheet, given)?;
        let (x, r, norm) = descent::start(sheet, given)?;
        let lengths = [(rule.symbol(), 1), ("gamma", usize::from(relaxed))];
        let bands = [&[(CONTROLS, 1)][..], &[("products", 1)], &lengths];
        let wide = Wide::open(sheet, phrase!("gradient.table"), a.rows(), &bands).growing(sheet);
        wide.add(sheet, &x);
        let column = wide.add(sheet, &r);
        Ok((Self { given, rule, by, wide, x: vec![x], r, column, length: Cell::ONE }, norm))
    }

    /// Makes step `k`, with its length times `factor`, unless the places are used up.
    fn step(&mut self, sheet: &mut Sheet, k: usize, factor: Option<Formula>) -> Outcome<bool> {
        let (wide, r, j, column) = (&self.wide, self.r.clone(), k - 1, self.column);
        let (image, beside) = wide.multiply(sheet, name!(Ar(j)), &self.by, &r)?;
        let mixed = ("e", dot(image.cells(), r.cells()));
        let (above, below) = match self.rule {
            Rule::Steepest => (("d", sum_of_squares(r.cells())), mixed),
            Rule::MinimalResidual => (mixed, ("d", sum_of_squares(image.cells()))),
        };
        let above = wide.write(sheet, "products", column, nth(above.0, j), above.1)?;
        let below = wide.write(sheet, "products", beside, nth(below.0, j), below.1)?;
        // Where even the exact product is positive, only rounding has emptied the image.
        let exact = sum(self.by.matrix.places(), |(i, l)| r[i] * self.by.matrix[(i, l)] * r[l]);
        if !is_above_zero(sheet, exact) {
            require_curvature(sheet, &r, &image)?;
        }
        if are_spent(sheet, name!(spent(k)), &[above, below]) {
            return Ok(false);
        }
        let symbol = self.rule.symbol();
        self.length = wide.write(sheet, symbol, column, nth(symbol, j), above / below)?;
        sheet.foresee(self.length, phrase!("gradient.slip-inverted"), || below / above);
        let gamma = match &factor {
            Some(omega) => {
                wide.write(sheet, "gamma", column, nth("gamma", j), omega.clone() * self.length)?
            }
            None => self.length,
        };
        let old = &self.x[j];
        let x = sheet.vector(name!(x(k)), r.rows(), |i| old[i] + gamma * r[i])?;
        for i in 0..r.rows() {
            sheet.foresee(x[i], phrase!("gradient.slip-direction"), || old[i] + gamma * image[i]);
        }
        let updated = |i: usize| r[i] - gamma * image[i];
        if self.given.count("refresh").is_some_and(|period| k.is_multiple_of(period)) {
            self.r = descent::residual(sheet, self.given, &x, name!(r(k)))?;
            let drift = max((0..r.rows()).map(|i| (self.r[i] - updated(i)).abs()));
            let drift = sheet.control(name!(delta(k)), drift)?;
            sheet.note(phrase!("gradient.refreshed", drift, none = sheet.is_zero(drift)));
        } else {
            self.r = sheet.vector(name!(r(k)), r.rows(), updated)?;
        }
        wide.add(sheet, &x);
        self.column = wide.add(sheet, &self.r);
        self.x.push(x);
        if factor.is_none() {
            let steepest = self.rule == Rule::Steepest;
            if k == 1 {
                sheet.note(phrase!("gradient.orthogonal", steepest));
            }
            let other = if steepest { &r } else { &image };
            wide.control(sheet, name!(epsilon(k)), self.column, &self.r, [other])?;
        }
        Ok(true)
    }

    fn conclude(&self, sheet: &mut Sheet) -> Outcome {
        sheet.detail("residual", &self.r);
        let x = &self.x[self.x.len() - 1];
        descent::conclude(sheet, self.given, x, Some((&self.wide, self.column - 1)))
    }
}

impl Rule {
    fn symbol(self) -> &'static str {
        if self == Self::Steepest { "alpha" } else { "beta" }
    }
}
