//! The results that the student's last matrix shows.

use showwork_methods::{Argument, Problem};
use showwork_number::{Typed, Value};
use showwork_trace::{Cell, Datum, Matrix, Output, ResultRole, Trace};

use super::values_of;
use crate::reading::Reading;

/// The results that follow from `last`, a reduced matrix whose cells are in `work`.
pub fn results(problem: &Problem, work: &Trace, last: &Matrix, searched: usize) -> Option<Trace> {
    let solved = with_matrix(problem, &values_of(work, last), searched).solve_unchecked().ok()?;
    let Some(inverse) = solved.output("inverse") else { return Some(solved) };
    // The right half began as I and is no input, so the method cannot be run on it.
    let rows = (0..last.rows()).map(|i: usize| last.row(i)[searched..].to_vec()).collect();
    let outputs = vec![Output { datum: Datum::Matrix(rows), ..inverse.clone() }];
    Some(Trace { cells: work.cells.clone(), outputs, ..Trace::default() })
}

/// The same problem with the student's last matrix in place of the given one.
pub fn with_matrix(problem: &Problem, matrix: &[Vec<Value>], searched: usize) -> Problem {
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

/// Takes the answer from the last matrix, if there is only one answer and the student has not typed
/// it. They need not write it twice.
pub fn read_off(reading: &mut Reading, followed: &Trace) {
    let answers: Vec<_> =
        followed.outputs.iter().filter(|output| output.role == ResultRole::Answer).collect();
    let [answer] = answers.as_slice() else { return };
    let width = if let Datum::Matrix(rows) = &answer.datum { rows[0].len() } else { 1 };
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
