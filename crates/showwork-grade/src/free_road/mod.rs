//! Marking a row reduction whose operations are the student's own.
//!
//! The student's steps are written on a sheet as if they were a method's, so that the same replay
//! judges and explains their numbers.

mod inference;
mod steps;

use foldhash::HashSet;
use showwork_input::{Answer, Asked, RowOperation};
use showwork_methods::{Argument, Problem};
use showwork_number::{Number, Typed, Value};
use showwork_trace::{
    Arithmetic, Cell, Count, Formula, Matrix, Name, Outcome, Phrase, Sheet, Standing, Table, Trace,
    name, phrase, sum, total,
};
use steps::OwnStep;

use crate::compare::Tolerance;
use crate::marker::{self, Marker};
use crate::reading::Reading;
use crate::replay::{Pins, Replay};
use crate::report::{CellMark, Diagnosis, Report, Verdict};
use crate::results::Results;
use crate::roads::Attempt;
use crate::score;
use crate::space::Space;

/// Each new row as a sum of multiples of the old ones.
type Combination = Vec<Vec<(usize, Value)>>;

/// The matrix that the reduction starts from, and how many of its columns may hold pivots.
pub fn start(key: &Trace) -> Option<(Vec<Vec<Cell>>, usize)> {
    let table = *key.working_tables().first()?;
    let rows =
        table.rows.iter().map(|row| row[..row.len() - 1].iter().map(|entry| entry.cell).collect());
    Some((rows.collect(), *table.column_rules.first()?))
}

pub fn mark(
    marker: &Marker,
    answer: &Answer,
    reading: &mut Reading,
    asked: Asked,
    tolerance: Tolerance,
) -> Result<Report, Phrase> {
    let (given, searched) = start(marker.key()).ok_or_else(|| phrase!("report.nothing-to-mark"))?;
    let given: Vec<Vec<Value>> = given
        .iter()
        .map(|row| row.iter().map(|&cell| marker.key().value(cell).clone()).collect())
        .collect();
    let steps = steps::collect(answer, reading, &given, tolerance);
    let entries = steps::entries(&steps, given[0].len());
    let pins = Pins::default();
    let mut replay = Replay::new(&entries, &pins, None, tolerance);
    let mut sheet = marker
        .problem
        .sheet(marker.problem.rounding().map_or(Arithmetic::Exact, Arithmetic::Desk))
        .followed_by(&mut replay);
    let mut road = Road { searched, tolerance, operations: Vec::new(), matrices: Vec::new() };
    let outcome = road.follow(&mut sheet, &given, &steps);
    let trace = sheet.finish(outcome)?;
    let Replay { judgements, foreseen, .. } = replay;
    let written: HashSet<Name> = entries.cells.keys().cloned().collect();
    let attempt = Attempt {
        trace,
        layout: None,
        entries,
        judgements,
        foreseen,
        wrong_turns: Vec::new(),
        unreached: Vec::new(),
    };

    let mut cells = marker::marks(&attempt, &written, None, tolerance);
    cells.append(&mut road.operations);
    cells.sort_by_key(|mark| (step_of(&mark.name), mark.cell));
    let errors = score::limit_follow_through(&mut cells, &marker.marking);
    let last =
        road.matrices.last().map(|matrix| values_of(&attempt.trace, matrix)).unwrap_or_default();
    let [begun, reached] =
        [&given, &last].map(|matrix| reduced_columns(matrix, searched, tolerance));
    let is_finished = reached == searched && !steps.is_empty();
    let followed =
        is_finished.then(|| with_matrix(&marker.problem, &last, searched).solve().ok()).flatten();
    followed.iter().for_each(|followed| read_off(reading, followed));
    let followed: Vec<&Trace> = followed.iter().collect();
    let results = Results {
        method: marker.problem.method,
        marking: &marker.marking,
        tolerance,
        key: marker.key(),
        followed: &followed,
        typed: &reading.results,
        cells: &[],
        errors,
    }
    .mark();

    let progress =
        Number::ratio(reached.saturating_sub(begun) as i64, (searched - begun).max(1) as i64);
    let working = (begun < searched && asked != Asked::Results)
        .then(|| &score::working(&cells, 1).unwrap_or_else(|| 0.into()) * &progress);
    let mut remarks = marker.remarks(&attempt, errors);
    remarks.extend((reached < searched).then(|| phrase!("report.unfinished", column = reached)));
    Ok(Report {
        score: score::total(working, &results, &marker.marking),
        caught_by: marker::caught_by(&attempt, tolerance),
        places: Default::default(),
        trace: attempt.trace,
        layout: None,
        other_problem: false,
        show_key: marker.marking.show_key,
        cells,
        results,
        remarks,
    })
}

impl Marker {
    /// In a row reduction, the method's own run from the last matrix of `report`.
    pub fn onward(&self, report: &Report) -> Option<Trace> {
        let (given, searched) = start(self.key())
            .filter(|_| self.problem.method.road == showwork_methods::Road::RowOperations)?;
        let row = |entries: &Vec<showwork_trace::Entry>| {
            entries
                .iter()
                .take(given[0].len())
                .map(|entry| report.trace.value(entry.cell).clone())
                .collect()
        };
        let last: Vec<Vec<Value>> =
            report.trace.working_tables().pop()?.rows.iter().map(row).collect();
        with_matrix(&self.problem, &last, searched).solve().ok()
    }
}

fn step_of(name: &Name) -> u32 {
    if let showwork_trace::Stage::Iterate(step) = name.stage() { step } else { 0 }
}

fn values_of(trace: &Trace, matrix: &Matrix) -> Vec<Vec<Value>> {
    (0..matrix.rows())
        .map(|i| matrix.row(i).iter().map(|&cell| trace.value(cell).clone()).collect())
        .collect()
}

struct Road {
    searched: usize,
    tolerance: Tolerance,
    /// A mark for the operations of each step that has any, or that needs some.
    operations: Vec<CellMark>,
    matrices: Vec<Matrix>,
}

impl Road {
    fn follow(&mut self, sheet: &mut Sheet, given: &[Vec<Value>], steps: &[OwnStep]) -> Outcome {
        let (height, width) = (given.len(), given[0].len());
        let mut a = Matrix::zeros("a", height, width);
        for (i, j) in a.places() {
            a[(i, j)] = sheet.given(a.name_at((i, j)), given[i][j].clone())?;
        }
        let mut sums = Matrix::vector(
            "Sigma",
            (0..height)
                .map(|i| sheet.control(name!(Sigma[i]), total(a.row(i).to_vec())))
                .collect::<Outcome<Vec<Cell>>>()?,
        );
        sheet.show(Table::from(&a).unlabelled().ruled_after_columns([self.searched]));
        self.matrices.push(a.clone());
        for (k, step) in (1..).zip(steps) {
            let values: Vec<Vec<Value>> = (0..height)
                .map(|i| a.row(i).iter().map(|&cell| sheet.value(cell).clone()).collect())
                .collect();
            let combination = self.combination(k, step, &values);
            // Every entry is a cell of its own, even a zero, so that the student's can be set against it.
            let combined =
                |old: &Matrix, i: usize, j: usize| match sum(&combination[i], |(row, times)| {
                    times_cell(times, old[(*row, j)])
                }) {
                    Formula::Constant(number) => {
                        Formula::Sum(vec![Formula::Constant(number), 0.into()])
                    }
                    formula => formula,
                };
            let (old, old_sums) = (a.clone(), sums.clone());
            a = a.at_step(k).fill(sheet, |i, j| combined(&old, i, j))?;
            for i in 0..height {
                sums[i] = sheet.control(name!(Sigma[i](k)), combined(&old_sums, i, 0))?;
                sheet.check(sums[i], total(a.row(i).to_vec()))?;
            }
            let has_sums = step.rows.iter().any(|row| row.len() > width);
            let table = Table::from(&if has_sums { a.beside(&sums) } else { a.clone() })
                .ruled_after_columns([self.searched, width]);
            sheet.show(table.labelled(phrase!(
                "report.own-step",
                k = Count(k),
                operations = showwork_trace::Text(&step.operations)
            )));
            self.matrices.push(a.clone());
        }
        Ok(())
    }

    /// The step's operations as stated, or else as its matrix betrays them.
    fn combination(&mut self, k: usize, step: &OwnStep, old: &[Vec<Value>]) -> Combination {
        let stated = (!step.operations.is_empty()).then(|| {
            RowOperation::read_all(&step.operations)
                .and_then(|operations| combine(&operations, old.len()))
        });
        let (combination, mut fault) = match stated {
            Some(Ok(combination)) => (combination, None),
            unread => {
                let (combination, leaps) = inference::infer(old, &step.rows, self.tolerance);
                let unreadable = unread.and_then(Result::err).map(|cause| {
                    (Verdict::Unreadable, Diagnosis::of("unreadable").with("cause", cause))
                });
                (combination, unreadable.or(leaps.then(|| (Verdict::Wrong, Diagnosis::of("leap")))))
            }
        };
        let dense = |row: &Vec<(usize, Value)>| {
            (0..old.len())
                .map(|i| {
                    row.iter()
                        .filter(|(at, _)| *at == i)
                        .fold(0.into(), |sum: Value, (_, times)| sum.plus(times))
                })
                .collect()
        };
        let loses_a_row = Space::of(&combination.iter().map(dense).collect::<Vec<Vec<Value>>>())
            .dimension()
            < old.len();
        if loses_a_row && !step.operations.is_empty() {
            fault = Some((Verdict::Wrong, Diagnosis::of("invalid-operation")));
        }
        if fault.is_some() || !step.operations.is_empty() {
            let (verdict, diagnosis) = fault
                .map_or((Verdict::Correct, None), |(verdict, diagnosis)| {
                    (verdict, Some(diagnosis))
                });
            self.operations.push(CellMark {
                typed: step.operations.clone(),
                counts: true,
                diagnosis,
                ..CellMark::new(name!(operation(k)), verdict)
            });
        }
        combination
    }
}

fn times_cell(times: &Value, cell: Cell) -> Formula {
    let is_negative = times.number.is_real() && times.number.sign().is_lt();
    let term =
        Formula::constant(if is_negative { -&times.number } else { times.number.clone() }) * cell;
    if is_negative { -term } else { term }
}

/// The operations, one after another.
fn combine(operations: &[RowOperation], height: usize) -> Result<Combination, Phrase> {
    let mut rows: Combination = (0..height).map(|i| vec![(i, 1.into())]).collect();
    let index = |number: usize| {
        number.checked_sub(1).filter(|&i| i < height).ok_or_else(|| {
            phrase!("report.no-such-row", number = Count(number), rows = Count(height))
        })
    };
    for operation in operations {
        match operation {
            RowOperation::Swap(first, second) => rows.swap(index(*first)?, index(*second)?),
            RowOperation::Combine { row, terms } => {
                let mut combined = indexmap::IndexMap::from([(index(*row)?, Value::from(0))]);
                for (source, times) in terms {
                    for (old, share) in &rows[index(*source)?] {
                        let known = combined.entry(*old).or_insert_with(|| 0.into());
                        *known = known.plus(&share.times(times));
                    }
                }
                rows[index(*row)?] = combined.into_iter().collect();
            }
        }
    }
    Ok(rows)
}

/// How many columns, from the left, are as in a reduced row echelon form.
fn reduced_columns(matrix: &[Vec<Value>], searched: usize, tolerance: Tolerance) -> usize {
    let is = |i: usize, j: usize, wanted: i64| {
        tolerance.accepts(&Typed { value: matrix[i][j].clone(), last_place: None }, &wanted.into())
    };
    let mut rank = 0;
    let is_unreduced = |&j: &usize| {
        let has_pivot = (rank..matrix.len()).any(|i| !is(i, j, 0));
        rank += usize::from(has_pivot);
        has_pivot && !(0..matrix.len()).all(|i| is(i, j, i64::from(i + 1 == rank)))
    };
    (0..searched).find(is_unreduced).unwrap_or(searched)
}

/// The same problem with the student's last matrix in place of the given one.
fn with_matrix(problem: &Problem, matrix: &[Vec<Value>], searched: usize) -> Problem {
    let part = |columns: std::ops::Range<usize>| {
        let typed = |value: &Value| Typed { value: value.clone(), last_place: None };
        Argument::Array(
            matrix.iter().map(|row| row[columns.clone()].iter().map(typed).collect()).collect(),
        )
    };
    let mut problem = problem.clone();
    problem.arguments.insert("A", part(0..searched));
    problem.arguments.get_mut("b").into_iter().for_each(|b| *b = part(searched..matrix[0].len()));
    problem
}

/// Nobody types an answer twice: a lone answer that the last matrix shows is taken from it.
fn read_off(reading: &mut Reading, followed: &Trace) {
    let answers: Vec<_> =
        followed.outputs.iter().filter(|output| output.standing == Standing::Answer).collect();
    let [answer] = answers.as_slice() else { return };
    let width =
        if let showwork_trace::Datum::Matrix(rows) = &answer.datum { rows[0].len() } else { 1 };
    let entry = |cell: &Cell| {
        let value = followed.value(*cell);
        let decimals =
            value.number.to_decimals(showwork_number::Decimal::exact).filter(|_| value.approximate);
        decimals.unwrap_or_else(|| value.number.to_string()) + " & "
    };
    let text: String = answer
        .datum
        .cells()
        .chunks(width)
        .map(|row| row.iter().map(entry).collect::<String>() + "\n")
        .collect();
    let written = reading.results.entry(answer.name.clone()).or_default();
    if written.is_empty() {
        *written = text.into();
    }
}
