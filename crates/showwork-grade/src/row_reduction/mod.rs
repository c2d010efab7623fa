//! Marking a row reduction in which the student chooses the operations.
//!
//! The student's steps are recorded on a sheet as if they were a method's, so that the ordinary
//! replay judges and diagnoses their numbers.

mod inference;
mod last_matrix;
mod progress;
mod steps;

use foldhash::HashSet;
use progress::Progress;
use showwork_input::{Answer, Asked, RowOperation};
use showwork_methods::space::Space;
use showwork_number::Value;
use showwork_trace::{
    Arithmetic, Cell, Count, Formula, Matrix, Name, Outcome, Phrase, Sheet, Table, Trace, name,
    phrase, sum, total,
};
use steps::OwnStep;

use crate::choice_search::Attempt;
use crate::diagnosis::DiagnosisKind;
use crate::marker::{self, Marker};
use crate::reading::Reading;
use crate::replay::{Choices, Replay};
use crate::report::{CellMark, Diagnosis, Report, Verdict};
use crate::results::Results;
use crate::score;
use crate::tolerance::Tolerance;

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
    let choices = Choices::default();
    let mut replay = Replay::new(&entries, &choices, None, tolerance);
    let mut sheet = marker
        .problem
        .sheet(marker.problem.rounding().map_or(Arithmetic::Exact, Arithmetic::FixedPrecision))
        .followed_by(&mut replay);
    let progress = Progress { searched, tolerance };
    let mut replayer = StepReplayer {
        progress,
        operations: Vec::new(),
        matrices: Vec::new(),
        inferred: Vec::new(),
    };
    let outcome = replayer.follow(&mut sheet, &given, &steps);
    let trace = sheet.finish(outcome)?;
    let Replay { judgements, foreseen, .. } = replay;
    let matrices: Vec<Vec<Vec<Value>>> =
        replayer.matrices.iter().map(|matrix: &Matrix| values_of(&trace, matrix)).collect();
    // A step in which the arithmetic broke down has no matrix.
    replayer.inferred.retain(|&(k, _): &(usize, bool)| k < matrices.len());
    let gaps: Vec<Name> = replayer
        .inferred
        .iter()
        .flat_map(|&(k, _): &(usize, bool)| steps[k - 1].gaps(k, &matrices[k - 1], &matrices[k]))
        .collect();
    let needed: HashSet<Name> = entries.cells.keys().chain(&gaps).cloned().collect();
    let attempt = Attempt {
        trace,
        layout: None,
        entries,
        judgements,
        foreseen,
        wrong_choices: Vec::new(),
        unreached: Vec::new(),
    };

    let mut cells = marker::marks(&attempt, &needed, None, tolerance);
    let leaps = replayer.leaps(&matrices);
    let is_made_up = |&k: &usize| {
        let wrong = wrong_places(&cells, k);
        let loses_a_row = |mark: &CellMark| mark.is_slip() && step_of(&mark.name) as usize == k;
        replayer.operations.iter().any(loses_a_row)
            || progress.is_made_up(&matrices[k], &wrong)
            || (leaps.contains(&k) && !wrong.is_empty())
    };
    // Neither an invented matrix nor a step that skips work earns credit for the progress it makes.
    let made_up: Vec<usize> = (1..matrices.len()).filter(is_made_up).collect();
    let leaps: Vec<usize> = leaps.into_iter().filter(|k: &usize| !made_up.contains(k)).collect();
    cells.append(&mut replayer.operations);
    cells.extend(leaps.iter().filter(|&&k: &&usize| steps[k - 1].operations.is_empty()).map(
        |&k: &usize| CellMark {
            diagnosis: Some(Diagnosis::of(DiagnosisKind::Leap)),
            ..CellMark::new(name!(operation(k)), Verdict::Missing)
        },
    ));
    cells.sort_by_key(|mark| (step_of(&mark.name), mark.cell));
    let errors = score::limit_follow_through(&mut cells, &marker.marking);
    let reached =
        matrices.last().map_or(0, |last: &Vec<Vec<Value>>| progress.reduced_columns(last));
    let is_whole = gaps.iter().all(|gap: &Name| step_of(gap) as usize != steps.len());
    let last =
        replayer.matrices.last().filter(|_| reached == searched && !steps.is_empty() && is_whole);
    let shown = last.and_then(|last: &Matrix| {
        last_matrix::results(&marker.problem, &attempt.trace, last, searched)
    });
    shown.iter().for_each(|shown: &Trace| last_matrix::read_off(reading, shown));
    // A result that follows only from an invented matrix earns no follow-through credit.
    let followed = shown.filter(|_| made_up.is_empty());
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

    let earned = progress.earned(&matrices, &[leaps.as_slice(), &made_up].concat());
    let working = earned
        .filter(|_| asked != Asked::Results)
        .map(|earned| &score::working(&cells, 1).unwrap_or_else(|| 0.into()) * &earned);
    let mut remarks = marker.remarks(&attempt, &cells, errors);
    if working.is_some() {
        remarks.extend(leaps.first().map(|&k: &usize| phrase!("report.leap", step = Count(k))));
        remarks
            .extend(made_up.first().map(|&k: &usize| phrase!("report.made-up", step = Count(k))));
    }
    remarks.extend((reached < searched).then(|| phrase!("report.unfinished", column = reached)));
    Ok(Report {
        score: score::total(working, &results, &marker.marking),
        caught_by: marker::caught_by(&attempt, tolerance),
        places: Default::default(),
        trace: attempt.trace,
        layout: None,
        other_problem: false,
        asked_for_less: false,
        show_key: marker.marking.show_key,
        cells,
        results,
        remarks,
    })
}

impl Marker {
    /// In a row reduction, how the method would continue from the last matrix of `report`.
    pub fn onward(&self, report: &Report) -> Option<Trace> {
        let (given, searched) = start(self.key())
            .filter(|_| self.problem.method.working == showwork_methods::Working::RowOperations)?;
        let row = |entries: &Vec<showwork_trace::Entry>| {
            entries
                .iter()
                .take(given[0].len())
                .map(|entry| report.trace.value(entry.cell).clone())
                .collect()
        };
        let last: Vec<Vec<Value>> =
            report.trace.working_tables().pop()?.rows.iter().map(row).collect();
        last_matrix::with_matrix(&self.problem, &last, searched).solve_unchecked().ok()
    }
}

fn step_of(name: &Name) -> u32 {
    if let showwork_trace::Stage::Iterate(step) = name.stage() { step } else { 0 }
}

/// The rows and columns of the wrong entries of step `k`, control sums aside.
fn wrong_places(cells: &[CellMark], k: usize) -> Vec<(usize, usize)> {
    let place = |mark: &CellMark| {
        let mut indices = mark.name.indices();
        indices.next().zip(indices.next())
    };
    let is_wrong = |mark: &&CellMark| mark.is_slip() && step_of(&mark.name) as usize == k;
    cells.iter().filter(is_wrong).filter_map(place).collect()
}

fn values_of(trace: &Trace, matrix: &Matrix) -> Vec<Vec<Value>> {
    (0..matrix.rows())
        .map(|i| matrix.row(i).iter().map(|&cell| trace.value(cell).clone()).collect())
        .collect()
}

/// Replays the student's row operations on a sheet.
struct StepReplayer {
    progress: Progress,
    /// A mark for the operations of each step that has any.
    operations: Vec<CellMark>,
    matrices: Vec<Matrix>,
    /// The steps whose operations had to be inferred, and whether a new row in each combines more
    /// than two old ones.
    inferred: Vec<(usize, bool)>,
}

impl StepReplayer {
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
        sheet.show(Table::from(&a).unlabelled().ruled_after_columns([self.progress.searched]));
        self.matrices.push(a.clone());
        for (k, step) in (1..).zip(steps) {
            let values: Vec<Vec<Value>> = (0..height)
                .map(|i| a.row(i).iter().map(|&cell| sheet.value(cell).clone()).collect())
                .collect();
            let combination = self.combination(k, step, &values);
            // Even a constant entry must become a cell, so that the student's entry can be compared
            // with it. Adding 0 turns the constant into a formula.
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
                .ruled_after_columns([self.progress.searched, width]);
            sheet.show(table.labelled(phrase!(
                "report.own-step",
                k = Count(k),
                operations = showwork_trace::Text(&step.operations)
            )));
            self.matrices.push(a.clone());
        }
        Ok(())
    }

    /// The steps that skip work: before an echelon form is reached, they combine more than two rows
    /// at once or finish several columns, without stating the operations.
    fn leaps(&self, matrices: &[Vec<Vec<Value>>]) -> Vec<usize> {
        let leaps = |&&(k, is_long): &&(usize, bool)| {
            !self.progress.is_echelon(&matrices[k - 1])
                && (is_long
                    || self.progress.finishes_several_columns(&matrices[k - 1], &matrices[k]))
        };
        self.inferred.iter().filter(leaps).map(|&(k, _): &(usize, bool)| k).collect()
    }

    /// The step's operations as stated, or else as inferred from its matrix.
    fn combination(&mut self, k: usize, step: &OwnStep, old: &[Vec<Value>]) -> Combination {
        let stated = (!step.operations.is_empty()).then(|| {
            RowOperation::read_all(&step.operations)
                .and_then(|operations| combine(&operations, old.len()))
        });
        let (combination, mut fault) = match stated {
            Some(Ok(combination)) => (combination, None),
            unread => {
                let Progress { tolerance, .. } = self.progress;
                let may_be_long = self.progress.is_echelon(old)
                    || step
                        .values(old)
                        .is_some_and(|new: Vec<Vec<Value>>| self.progress.is_reduced(&new));
                let (combination, is_long) =
                    inference::infer(old, &step.rows, may_be_long, tolerance);
                self.inferred.push((k, is_long));
                let unreadable = unread.and_then(Result::err).map(|cause| {
                    (
                        Verdict::Unreadable,
                        Diagnosis::of(DiagnosisKind::Unreadable).with("cause", cause),
                    )
                });
                (combination, unreadable)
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
        // A singular combination, such as multiplying a row by 0, changes the solution set.
        let loses_a_row = Space::of(&combination.iter().map(dense).collect::<Vec<Vec<Value>>>())
            .dimension()
            < old.len();
        if loses_a_row && !step.operations.is_empty() {
            fault = Some((Verdict::Wrong, Diagnosis::of(DiagnosisKind::InvalidOperation)));
        }
        if !step.operations.is_empty() {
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

/// The combined effect of `operations`, applied in order.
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
