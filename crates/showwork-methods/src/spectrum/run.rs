//! What the iterations of this family share: the tolerance, the shifts, and the places in play.

use showwork_number::Number;

use crate::moves::iteration::{Progress, Stopping};
use crate::prelude::*;

choice!(pub Scheme "scheme": Fixed "fixed", Adaptive "adaptive");

pub const SHIFT: Parameter = Parameter::vector("shift", "t", Size::Any).optional();

#[derive(Clone, Copy)]
pub struct Limits {
    /// Below this an entry counts as zero, even in a run that only counts its steps.
    pub epsilon: Cell,
    pub stopping: Stopping,
}

impl Limits {
    /// With no tolerance given it is 10⁻⁸, and stops the run only if `iterations` does not.
    pub fn read(sheet: &mut Sheet, given: &Given, iterations: Option<usize>) -> Outcome<Self> {
        let stated = given.scalar(Trace::TOLERANCE);
        let epsilon =
            stated.map_or_else(|| sheet.given("epsilon", Number::ratio(1, 100_000_000)), Ok)?;
        if stated.is_none() && iterations.is_none() {
            sheet.state(Input {
                key: "tolerance".into(),
                symbol: Some(name!(epsilon)),
                datum: epsilon.into(),
            });
        }
        Ok(Self {
            epsilon,
            stopping: Stopping {
                iterations,
                tolerance: stated.or(iterations.is_none().then_some(epsilon)),
            },
        })
    }

    /// A run that deflates ends when nothing is left, and by no test.
    pub fn stopping(self, deflates: bool) -> Stopping {
        Stopping { tolerance: self.stopping.tolerance.filter(|_| !deflates), ..self.stopping }
    }

    pub fn is_small(self, sheet: &Sheet, cell: Cell) -> bool {
        sheet.number(cell).compare_modulus(sheet.number(self.epsilon)).is_le()
    }
}

/// The total shift t of each step, and the eigenvalues that have been split off.
pub struct Shifts {
    listed: Vec<Cell>,
    pub adaptive: bool,
    pub t: Cell,
    /// The last pivot still in play, which an adaptive shift adds.
    pivot: Cell,
    /// The eigenvalues of the last places, in their order.
    pub found: Vec<Cell>,
}

impl Shifts {
    pub fn read(given: &Given) -> Self {
        let listed =
            given.optional("shift").map_or(vec![Cell::ZERO], |shifts| shifts.cells().to_vec());
        Self {
            listed,
            adaptive: given.choice::<Scheme>() == Scheme::Adaptive,
            t: Cell::ZERO,
            pivot: Cell::ZERO,
            found: Vec::new(),
        }
    }

    /// Takes the shift of step `k`, and gives by how much it has changed.
    pub fn advance(&mut self, sheet: &mut Sheet, k: usize) -> Outcome<Formula> {
        let old = self.t;
        self.t = match self.listed.get(k - 1) {
            Some(&listed) => listed,
            None if self.adaptive => sheet.write(name!(t[k - 1]), old + self.pivot)?,
            None => old,
        };
        Ok(if self.t == old { 0.into() } else { self.t - old })
    }

    /// After step `k` of an adaptive run, splits off the last of the `pivots` if `test` is small.
    pub fn deflate(
        &mut self,
        sheet: &mut Sheet,
        limits: Limits,
        k: usize,
        pivots: &[Cell],
        test: Cell,
    ) -> Outcome<bool> {
        let last = pivots.len() - 1;
        let deflates = self.adaptive
            && last > 0
            && sheet.branch(name!(deflate(k)), limits.is_small(sheet, test));
        if deflates {
            sheet.note(phrase!("shifts.deflation", test, place = last));
            self.found.insert(0, sheet.write(name!(lambda[last]), self.t + pivots[last])?);
        }
        self.pivot = pivots[last - usize::from(deflates)];
        Ok(deflates)
    }

    /// An adaptive run is over when a single entry is left of `a`.
    pub fn progress(&self, a: &Matrix, measure: Cell) -> Progress {
        if self.adaptive && a.rows() == 1 { Progress::Finished } else { measure.into() }
    }

    /// Gives the eigenvalues by the diagonal of `r`, the last upper factor of `a` less its shift.
    pub fn conclude_from_pivots(
        &self,
        sheet: &mut Sheet,
        a: &Matrix,
        r: &Matrix,
    ) -> Outcome<Vec<Cell>> {
        let estimate = |pivot: Cell| {
            if self.adaptive && a.rows() == 1 { a[(0, 0)].into() } else { self.t + pivot }
        };
        self.conclude(sheet, r.diagonal().into_iter().map(estimate))
    }

    /// Gives the eigenvalues: the `estimates` of the places in play, and then those found.
    pub fn conclude(
        &self,
        sheet: &mut Sheet,
        estimates: impl IntoIterator<Item = Formula>,
    ) -> Outcome<Vec<Cell>> {
        sheet.step(phrase!("shifts.eigenvalues"));
        let in_play: Vec<Cell> = estimates
            .into_iter()
            .enumerate()
            .map(|(i, estimate)| sheet.write(name!(lambda[i]), estimate))
            .collect::<Outcome<_>>()?;
        let eigenvalues = [in_play, self.found.clone()].concat();
        sheet.answer("eigenvalues", eigenvalues.clone()).up_to(Equivalence::Order);
        Ok(eigenvalues)
    }
}

/// A table with a row for each step: the shift, a diagonal, and the measure.
pub fn summary(sheet: &mut Sheet, diagonal: &'static str, order: usize) -> TableId {
    let headings = [name!(t)]
        .into_iter()
        .chain((0..order).map(|i| Name::new(diagonal).at(i).at(i)))
        .chain([name!(Delta)]);
    sheet.show(
        Table::scheme(phrase!("shifts.summary"))
            .headed(headings)
            .ruled_after_columns([1, order + 1])
            .growing(Axis::Rows),
    )
}

pub fn summarise(
    sheet: &mut Sheet,
    table: TableId,
    k: usize,
    shift: Cell,
    diagonal: &[Cell],
    measure: Cell,
) {
    let (row, last) = (
        sheet[table].add_headed_row(Count(k), &[&[shift], diagonal].concat()),
        sheet[table].width() - 1,
    );
    sheet[table].put((row, last), measure);
}

/// A matrix with its diagonal marked.
pub fn with_diagonal(matrix: &Matrix) -> Table {
    Table::from(matrix)
        .marked(Mark::Result, (0..matrix.rows().min(matrix.columns())).map(|i| (i, i)))
}

pub fn below_diagonal(matrix: &Matrix) -> Vec<Cell> {
    matrix.places().filter(|(i, j)| j < i).map(|place| matrix[place]).collect()
}

/// The similar matrix `left`·`right` + tE, with its trace checked against that of `old`.
pub fn multiply_back(
    sheet: &mut Sheet,
    old: &Matrix,
    [left, right]: [&Matrix; 2],
    t: Cell,
    k: usize,
) -> Outcome<Matrix> {
    let entry = |i: usize, j: usize| {
        crate::moves::products::entry(left, right, i, j) + if i == j { t } else { Cell::ZERO }
    };
    let next = sheet.matrix(name!(a(k)), (old.rows(), old.rows()), entry)?;
    let trace = sheet.control(name!(Sp(k)), total(next.diagonal()))?;
    sheet.check(trace, total(old.diagonal()))?;
    Ok(next)
}
