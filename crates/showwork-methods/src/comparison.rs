//! Several methods on one problem: what each gives, at what cost, and how well.

use showwork_number::{Number, Value};
use showwork_trace::{
    Arithmetic, Cell, Datum, Equivalence, Event, Operations, Output, Phrase, ResultRole, Trace,
    phrase,
};

use crate::{Problem, find};

pub struct Comparison {
    /// The result that is compared: the answer that most of the methods give.
    pub result: String,
    pub entrants: Vec<Entrant>,
}

pub struct Entrant {
    pub label: String,
    pub trace: Trace,
    pub operations: Operations,
    /// The largest entry of b − Ax, or of Av − λv, worked out exactly.
    pub residual: Option<Value>,
    /// The largest difference from the exact answer, where that is known and has not been reached
    /// by construction.
    pub error: Option<Value>,
}

impl Comparison {
    pub fn new(problems: Vec<(String, Problem)>) -> Result<Self, Phrase> {
        let solve = |(label, problem): &(String, Problem)| {
            problem.solve().map_err(|cause: Phrase| {
                phrase!("problem.in-key", key = showwork_trace::Text(label), cause)
            })
        };
        let traces: Vec<Trace> = problems.iter().map(solve).collect::<Result<_, _>>()?;
        let result = commonest_answer(&traces);
        let enter = |((label, problem), trace): ((String, Problem), Trace)| Entrant {
            label,
            operations: Operations::of(&trace),
            residual: residual(&trace),
            error: error(&problem, &trace, &result),
            trace,
        };
        Ok(Self { entrants: problems.into_iter().zip(traces).map(enter).collect(), result })
    }
}

impl Entrant {
    /// What an iteration measured at each step, against the operations made by then.
    pub fn history(&self) -> Vec<(usize, &Value)> {
        let made = Operations::running(&self.trace);
        measures(&self.trace)
            .map(|(cells, measure): (usize, &Value)| (made[cells], measure))
            .collect()
    }
}

/// What the loop of an iteration measured at each step, with the number of cells written by then.
pub fn measures(trace: &Trace) -> impl Iterator<Item = (usize, &Value)> {
    trace.events.iter().filter_map(|placed: &showwork_trace::PlacedEvent| match &placed.event {
        Event::Residual { norm, of_step: true, .. } => Some((placed.after, trace.value(*norm))),
        _ => None,
    })
}

fn commonest_answer(traces: &[Trace]) -> String {
    let outputs = traces.iter().flat_map(|trace: &Trace| &trace.outputs);
    let answers = outputs.filter(|output: &&Output| output.role == ResultRole::Answer);
    let votes = |output: &&Output| {
        traces.iter().filter(|trace: &&Trace| trace.output(&output.name).is_some()).count()
    };
    answers.rev().max_by_key(votes).map(|output: &Output| output.name.clone()).unwrap_or_default()
}

fn rows(trace: &Trace, datum: &Datum) -> Vec<Vec<Value>> {
    let value = |cell: &Cell| trace.value(*cell).clone();
    match datum {
        Datum::Matrix(rows) => {
            rows.iter().map(|row: &Vec<Cell>| row.iter().map(value).collect()).collect()
        }
        other => other.cells().iter().map(|cell: &Cell| vec![value(cell)]).collect(),
    }
}

fn residual(trace: &Trace) -> Option<Value> {
    let input = |key: &str| Some(rows(trace, &trace.input(key)?.datum));
    let output = |name: &str| Some(rows(trace, &trace.output(name)?.datum));
    let (x, wanted) = match (output("x"), output("eigenvector")) {
        (Some(x), _) => (x, input("b")?),
        (_, vector) => {
            let (vector, lambda) = (vector?, output("eigenvalue")?.concat().pop()?);
            let scaled =
                vector.iter().map(|row: &Vec<Value>| vec![row[0].times(&lambda)]).collect();
            (vector, scaled)
        }
    };
    let a = input("A").filter(|a: &Vec<Vec<Value>>| a[0].len() == x.len())?;
    let defect = |(row, wanted): (&Vec<Value>, &Vec<Value>)| {
        let entry = |(j, side): (usize, &Value)| {
            let subtract =
                |rest: Value, (a, x): (&Value, &Vec<Value>)| Some(rest.minus(&a.times(x.get(j)?)));
            row.iter().zip(&x).try_fold(side.clone(), subtract)
        };
        wanted.iter().enumerate().map(entry).collect::<Vec<Option<Value>>>()
    };
    largest(a.iter().zip(&wanted).flat_map(defect).collect::<Option<Vec<Value>>>()?)
}

fn error(problem: &Problem, trace: &Trace, result: &str) -> Option<Value> {
    let own = trace
        .output(result)
        .filter(|output: &&Output| output.equivalence == Equivalence::Unique)?;
    let iterates = trace.iterations().is_some();
    let exact = match (iterates, problem.rounding()) {
        (false, None) => return None,
        (false, Some(_)) => Problem { arithmetic: Arithmetic::Exact, ..problem.clone() },
        // The limit of an iteration is found by a direct method.
        (true, _) => {
            let mut direct =
                Problem { budget: problem.budget, ..Problem::new(find("gauss-jordan").ok()?) };
            for key in ["A", "b"] {
                direct.arguments.insert(key, problem.argument(key)?.clone());
            }
            direct
        }
    };
    let exact = exact.solve_unchecked().ok()?;
    let (own, wanted) = (own.datum.cells(), exact.output(result)?.datum.cells());
    let difference = |(own, wanted): (&Cell, &Cell)| trace.value(*own).minus(exact.value(*wanted));
    largest(own.iter().zip(&wanted).map(difference).collect()).filter(|_| own.len() == wanted.len())
}

fn largest(values: Vec<Value>) -> Option<Value> {
    let by_modulus = |a: &Value, b: &Value| Number::compare_modulus(&a.number, &b.number);
    values.into_iter().max_by(by_modulus).map(|value: Value| value.abs())
}
