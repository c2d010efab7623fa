//! What the three-term process does when a vector, or its d, turns out to be zero.

use super::expansion::Block;
use super::process::{LEFT, Member, Metric, Pair, Process, RIGHT, Side};
use crate::moves::products::{dot, sum_of_squares};
use crate::moves::properties::{all_zero, is_above_zero};
use crate::prelude::*;

impl Process<'_> {
    /// Begins step `i`: takes `pair` into the basis, or a fresh pair if it is zero.
    /// `None` if the basis so far is enough.
    pub fn admit(&mut self, sheet: &mut Sheet, i: usize, pair: Pair) -> Outcome<Option<Member>> {
        let is_zero = all_zero(sheet, pair.right.cells());
        let vanishes =
            sheet.branch(name!(vanishes(i)), is_zero || self.is_noise(sheet, &pair.right));
        let left_vanishes = match self.is_two_sided() {
            true => sheet.branch(name!(vanishes_tilde(i)), all_zero(sheet, pair.left.cells())),
            false => vanishes,
        };
        let vector = if vanishes { pair.right.symbol() } else { pair.left.symbol() };
        if vanishes && self.setup.ends_at_zero {
            let reason = if is_zero { phrase!("process.enough") } else { phrase!("process.noise") };
            sheet.note(reason.with("vector", vector).with("i", Count(i)));
            return Ok(None);
        }
        if i == 0 && (vanishes || left_vanishes) {
            return Err(Degenerate.because(phrase!("process.zero-start", vector)));
        }
        if vanishes != left_vanishes {
            return Err(Degenerate.because(phrase!(
                "process.one-sided",
                vector,
                degree = Count(self.blocks.last().map_or(0, |block| block.members.len()))
            )));
        }
        let member = if vanishes {
            sheet.note(phrase!("process.invariant", vector));
            self.restart(sheet, i)?
        } else {
            if !self.is_embedded {
                sheet.step(phrase!("process.step", i = Count(i)));
            }
            self.measure(sheet, i, pair)?
        };
        if sheet.is_zero(member.d) {
            return Err(self.dead_end(phrase!("process.dead-end", i = Count(i))));
        }
        match self.blocks.last_mut().filter(|_| !vanishes) {
            Some(block) => block.members.end += 1,
            None => self.blocks.push(Block { members: i..i + 1, polynomial: vec![Cell::ONE] }),
        }
        self.basis.push(member.clone());
        Ok(Some(member))
    }

    /// Rounding errors in place of a zero vector give themselves away: they are not orthogonal to
    /// the basis. A process that stands alone shows that in its control row, and goes on.
    fn is_noise(&self, sheet: &Sheet, vector: &Vector) -> bool {
        const INVERSE_SQUARED_COSINE: i64 = 100;
        let leans_to = |member: &Member| {
            let (own, other) = (vector.cells(), member.tests().left.cells());
            let lengths = sum_of_squares(own) * sum_of_squares(other);
            is_above_zero(sheet, INVERSE_SQUARED_COSINE * dot(own, other).squared() - lengths)
        };
        self.is_embedded && self.basis.iter().any(leans_to)
    }

    /// The first trial vector that, freed of its part along the basis, has a d other than zero.
    fn restart(&self, sheet: &mut Sheet, i: usize) -> Outcome<Member> {
        let unit = Matrix::identity("y", self.setup.a.rows());
        let trials = self.setup.restart.map_or_else(|| unit.clone(), |given| given.beside(&unit));
        for k in 0..trials.columns() {
            let y = trials.column(k).named("Y");
            sheet.step(phrase!("process.restart", i = Count(i), attempt = Count(k + 1)));
            sheet.show(&y);
            let member = sheet.scoped(name!(restart[k](i)), |sheet| self.attempt(sheet, i, &y))?;
            match member {
                Some(member) => return Ok(member),
                None => sheet.note(phrase!("process.unfit")),
            }
        }
        Err(self.dead_end(phrase!("process.none-fits")))
    }

    fn attempt(&self, sheet: &mut Sheet, i: usize, y: &Vector) -> Outcome<Option<Member>> {
        let mut freed = |own: Side, other: Side, [name, part]: [Name; 2]| {
            let along =
                |l: usize| dot(y.cells(), other(self.basis[l].tests()).cells()) / self.basis[l].d;
            let parts = sheet.vector(part, self.basis.len(), along)?;
            sheet.vector(name, y.rows(), |j| {
                y[j] - sum(0..self.basis.len(), |l| parts[l] * own(&self.basis[l].pair)[j])
            })
        };
        let names = [Name::new(self.symbol()).iterate(i), name!(h)];
        let right = freed(RIGHT, LEFT, names.clone())?;
        let left = self
            .is_two_sided()
            .then(|| freed(LEFT, RIGHT, names.map(|name| name.decorated("tilde"))))
            .transpose()?;
        if sheet.branch(name!(vanishes), all_zero(sheet, right.cells())) {
            return Ok(None);
        }
        let pair = self.tabulate(sheet, right, left);
        self.control(sheet, i, &pair)?;
        let member = self.measure(sheet, i, pair)?;
        Ok((!sheet.branch(name!(unfit), sheet.is_zero(member.d))).then_some(member))
    }

    /// Under A′A or AA′ only a singular matrix has a vector of length zero.
    fn dead_end(&self, reason: Phrase) -> Halt {
        match self.setup.metric {
            Metric::AtA | Metric::AAt => Singular.because(phrase!("process.singular")),
            _ => Degenerate.because(reason),
        }
    }
}
