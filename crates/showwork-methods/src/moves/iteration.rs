//! The loop of every iteration: when to stop, what to say of each step, and the plot.

use showwork_number::Number;

use crate::prelude::*;

pub const ITERATIONS: Parameter = Parameter::count(Trace::ITERATIONS, 1).optional();
pub const TOLERANCE: Parameter = Parameter::positive(Trace::TOLERANCE, "epsilon").optional();

/// So many steps that do not meet the tolerance are a breakdown.
pub const PATIENCE: usize = 500;

/// A measure that has grown so many times, over at least so many steps, is taken to diverge.
const DIVERGENT_GROWTH: i64 = 1_000_000;
const DIVERGENT_STEPS: usize = 20;

/// A measure that has grown so many times, over at least so many steps, earns a warning.
const SUSPICIOUS_GROWTH: i64 = 5;
const SUSPICIOUS_STEPS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Stopping {
    pub iterations: Option<usize>,
    pub tolerance: Option<Cell>,
}

/// How a step has ended.
pub enum Progress {
    /// With the number that is set against the tolerance.
    Measured(Cell),
    /// The same, but the vector is still turning, so a small measure is only chance.
    Unsettled(Cell),
    Unmeasured,
    /// There is nothing left to do.
    Finished,
    /// The step could not be made, and the last one stands.
    Abandoned,
}

impl From<Cell> for Progress {
    fn from(measure: Cell) -> Self {
        Self::Measured(measure)
    }
}

impl From<Option<Cell>> for Progress {
    fn from(measure: Option<Cell>) -> Self {
        measure.map_or(Self::Unmeasured, Self::Measured)
    }
}

/// What an iteration says of itself.
pub struct Convergence {
    /// What is measured at each step, such as the change in x.
    pub measure: Phrase,
    /// Why the iteration may fail to converge, and what to try.
    pub failure: Phrase,
}

impl Stopping {
    /// The steps of a method that has no tolerance, unless it is told their number.
    pub const USUAL_COUNT: usize = 5;

    /// With neither rule given, so many steps are made, if there is a `usual` number.
    pub fn read_or_count(sheet: &mut Sheet, given: &Given, usual: Option<usize>) -> Outcome<Self> {
        match (usual, given.count(Trace::ITERATIONS), given.scalar(Trace::TOLERANCE)) {
            (Some(count), None, None) => {
                let datum = Count(count).into();
                sheet.state(Input { key: Trace::ITERATIONS.into(), symbol: None, datum });
                Ok(Self { iterations: usual, tolerance: None })
            }
            _ => Self::read(sheet, given),
        }
    }

    /// With neither rule given, the tolerance is 10⁻⁶.
    pub fn read(sheet: &mut Sheet, given: &Given) -> Outcome<Self> {
        Self::read_or(sheet, given, Number::ratio(1, 1_000_000))
    }

    /// With neither rule given, the tolerance is `default`.
    pub fn read_or(sheet: &mut Sheet, given: &Given, default: Number) -> Outcome<Self> {
        let (iterations, mut tolerance) =
            (given.count(Trace::ITERATIONS), given.scalar(Trace::TOLERANCE));
        if iterations.is_none() && tolerance.is_none() {
            let epsilon = sheet.given("epsilon", default)?;
            sheet.state(Input {
                key: Trace::TOLERANCE.into(),
                symbol: Some(name!(epsilon)),
                datum: epsilon.into(),
            });
            tolerance = Some(epsilon);
        }
        Ok(Self { iterations, tolerance })
    }

    /// Calls `step` with k = 1, 2, … until a rule is met, and gives the number of steps made.
    /// A step returns its measure, once it has one.
    pub fn run<P: Into<Progress>>(
        self,
        sheet: &mut Sheet,
        convergence: Convergence,
        step: impl FnMut(&mut Sheet, usize) -> Outcome<P>,
    ) -> Outcome<usize> {
        self.run_in_strides(sheet, convergence, 1, step)
    }

    /// The same where one call makes `stride` iterations, and is given the number of the last.
    pub fn run_in_strides<P: Into<Progress>>(
        self,
        sheet: &mut Sheet,
        convergence: Convergence,
        stride: usize,
        step: impl FnMut(&mut Sheet, usize) -> Outcome<P>,
    ) -> Outcome<usize> {
        self.repeat(sheet, convergence, stride, Vec::new(), step)
    }

    /// The same for a measure that the start has too, `first`, and that is zero only at the
    /// answer, as a residual is. There may then be no step to make.
    pub fn run_down<P: Into<Progress>>(
        self,
        sheet: &mut Sheet,
        convergence: Convergence,
        first: Cell,
        mut step: impl FnMut(&mut Sheet, usize) -> Outcome<P>,
    ) -> Outcome<usize> {
        let has_vanished = |sheet: &mut Sheet, k: usize, measure: Cell| {
            let vanished = self.tolerance.is_none()
                && sheet.branch(DecisionKind::Stop.name().iterate(k), sheet.is_zero(measure));
            if vanished {
                let text =
                    phrase!("iteration.vanished", rounded = sheet.value(measure).approximate);
                sheet.event(Event::Residual { of_step: true, norm: measure, text });
            }
            vanished
        };
        if has_vanished(sheet, 0, first) || self.is_met(sheet, 0, first) {
            sheet.count_iterations(0);
            return Ok(0);
        }
        self.repeat(sheet, convergence, 1, vec![(0, first)], |sheet, k| {
            let progress = step(sheet, k)?.into();
            let Progress::Measured(measure) = progress else { return Ok(progress) };
            let is_over = self.iterations != Some(k) && has_vanished(sheet, k, measure);
            Ok(if is_over { Progress::Finished } else { Progress::Measured(measure) })
        })
    }

    fn repeat<P: Into<Progress>>(
        self,
        sheet: &mut Sheet,
        convergence: Convergence,
        stride: usize,
        mut history: Vec<(usize, Cell)>,
        mut step: impl FnMut(&mut Sheet, usize) -> Outcome<P>,
    ) -> Outcome<usize> {
        sheet.begin_iterating();
        let (mut k, mut has_warned) = (0, false);
        let outcome = loop {
            k += stride;
            sheet.step(match stride {
                1 => phrase!("iteration.step", k = Count(k)),
                _ => phrase!("iteration.stride", from = Count(k - stride + 1), to = Count(k)),
            });
            match step(sheet, k)?.into() {
                Progress::Unsettled(measure) if self.is_within_tolerance(sheet, measure) => {
                    history.push((k, measure));
                    let text = phrase!("iteration.by-chance", measure);
                    sheet.event(Event::Residual { of_step: true, norm: measure, text });
                    if sheet.branch(DecisionKind::Stop.name().iterate(k), false) {
                        break Ok(k);
                    }
                }
                Progress::Measured(measure) | Progress::Unsettled(measure) => {
                    history.push((k, measure));
                    if self.is_met(sheet, k, measure) {
                        break Ok(k);
                    }
                }
                Progress::Unmeasured => {}
                Progress::Finished => break Ok(k),
                Progress::Abandoned => {
                    k -= stride;
                    break Ok(k);
                }
            }
            if !has_warned && seems_to_diverge(sheet, &history) {
                has_warned = true;
                sheet.warn(phrase!("iteration.growing", failure = convergence.failure.clone()));
            }
            if self.iterations == Some(k) {
                sheet.note(phrase!(
                    "iteration.count-reached",
                    k = Count(k),
                    unmet = self.tolerance.is_some()
                ));
                break Ok(k);
            }
            let grows = diverges(sheet, &history);
            if self.iterations.is_none() && (grows || k >= PATIENCE) {
                break Err(NoConvergence.because(phrase!(
                    "iteration.no-convergence",
                    k = Count(k),
                    grows,
                    failure = convergence.failure
                )));
            }
        };
        plot(sheet, convergence.measure, &history);
        sheet.count_iterations(k);
        outcome
    }

    pub fn is_within_tolerance(self, sheet: &Sheet, measure: Cell) -> bool {
        let is_within =
            |epsilon: Cell| sheet.number(measure).compare(sheet.number(epsilon)).is_le();
        self.tolerance.is_some_and(is_within)
    }

    fn is_met(self, sheet: &mut Sheet, k: usize, measure: Cell) -> bool {
        let Some(epsilon) = self.tolerance else {
            sheet.event(Event::Residual {
                of_step: true,
                norm: measure,
                text: phrase!("iteration.measure", measure),
            });
            return false;
        };
        let met = sheet
            .branch(DecisionKind::Stop.name().iterate(k), self.is_within_tolerance(sheet, measure));
        sheet.event(Event::Residual {
            of_step: true,
            norm: measure,
            text: phrase!("iteration.against-tolerance", measure, epsilon, met),
        });
        met
    }
}

/// The last measure is a record, and far above the first two. Some sound methods begin with a rise.
fn seems_to_diverge(sheet: &Sheet, history: &[(usize, Cell)]) -> bool {
    let Some((&(_, last), earlier)) = history.split_last() else { return false };
    let is_outgrown = |(at, &(_, measure)): (usize, &(usize, Cell))| {
        let times = if at < 2 { SUSPICIOUS_GROWTH } else { 1 };
        super::properties::is_dwarfed(sheet, measure, times, last)
    };
    history.len() >= SUSPICIOUS_STEPS && earlier.iter().enumerate().all(is_outgrown)
}

fn diverges(sheet: &Sheet, history: &[(usize, Cell)]) -> bool {
    let Some(recent) = history.last_chunk::<DIVERGENT_STEPS>() else { return false };
    let (first, middle, last) =
        (history[0].1, recent[DIVERGENT_STEPS / 2].1, recent[DIVERGENT_STEPS - 1].1);
    let below = |small: Cell, times: i64| super::properties::is_dwarfed(sheet, small, times, last);
    !sheet.is_zero(first)
        && below(first, DIVERGENT_GROWTH)
        && below(recent[0].1, 2)
        && below(middle, 1)
}

/// The measure of each step, on a logarithmic scale.
pub fn plot(sheet: &mut Sheet, measure: Phrase, history: &[(usize, Cell)]) {
    let mut series = Series::new(measure.clone(), Stroke::JoinedPoints);
    for &(k, cell) in history.iter().filter(|(_, cell)| !sheet.is_zero(*cell)) {
        series.add(&Number::from(k as i64), sheet.number(cell));
    }
    if series.points().nth(2).is_some() {
        let (title, x_label) = (phrase!("iteration.plot"), phrase!("iteration.axis"));
        sheet.plot(Plot {
            title,
            x_label,
            y_label: measure,
            logarithmic: true,
            series: vec![series],
        });
    }
}
