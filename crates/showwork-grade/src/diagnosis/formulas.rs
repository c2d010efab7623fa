//! Small changes to a formula, the simplest first.

use foldhash::HashMap;
use showwork_number::Function;
use showwork_trace::{Cell, Formula, Name, Stage, Trace};

use crate::diagnosis::DiagnosisKind;
use crate::report::Diagnosis;

/// A longer formula has so many possible changes that one would fit by chance.
const MOST_OPERANDS: usize = 40;

pub type Change = (Diagnosis, Formula);

/// Maps an operand to the cell that the student may have used by mistake.
type Neighbour<'a> = &'a dyn Fn(Cell) -> Option<Cell>;

/// The changes to `formula`, which is that of the cell at `position`.
pub fn changes<'a>(
    trace: &'a Trace,
    position: usize,
    formula: &'a Formula,
) -> impl Iterator<Item = Change> + 'a {
    let stages: [Box<dyn Fn() -> Vec<Change>>; 6] = [
        Box::new(|| anywhere(formula, &lost_division)),
        Box::new(|| anywhere(formula, &flipped_term)),
        Box::new(|| anywhere(formula, &dropped_term)),
        Box::new(|| anywhere(formula, &lost_power)),
        Box::new(move || other_operands(trace, position, formula)),
        Box::new(|| anywhere(formula, &wrong_division)),
    ];
    stages
        .into_iter()
        .filter(|_| formula.variables().len() <= MOST_OPERANDS)
        .flat_map(|stage| stage())
}

/// Applies `change` to each subexpression of `formula`, one at a time.
fn anywhere(formula: &Formula, change: &dyn Fn(&Formula) -> Vec<Change>) -> Vec<Change> {
    let mut changes = change(formula);
    for (at, operand) in formula.operands().iter().enumerate() {
        for (diagnosis, changed) in anywhere(operand, change) {
            let mut whole = formula.clone();
            whole.operands_mut()[at] = changed;
            changes.push((diagnosis, whole));
        }
    }
    changes
}

fn operands_of(part: &Formula) -> Vec<Cell> {
    part.variables().into_iter().copied().collect()
}

fn flipped_term(part: &Formula) -> Vec<Change> {
    let Formula::Sum(terms) = part else { return Vec::new() };
    let flipping = |flips: &dyn Fn(usize) -> bool| {
        Formula::Sum(
            terms
                .iter()
                .enumerate()
                .map(|(at, term)| if flips(at) { -term.clone() } else { term.clone() })
                .collect(),
        )
    };
    let one = |at: usize| {
        (
            Diagnosis::of(DiagnosisKind::Sign).with("term", operands_of(&terms[at])),
            flipping(&|other| other == at),
        )
    };
    (0..terms.len())
        .rev()
        .map(one)
        .chain([(Diagnosis::of(DiagnosisKind::Sign).with("sum", true), flipping(&|at| at > 0))])
        .collect()
}

fn dropped_term(part: &Formula) -> Vec<Change> {
    let Formula::Sum(terms) = part else { return Vec::new() };
    let without = |at: usize| showwork_trace::total([&terms[..at], &terms[at + 1..]].concat());
    (0..terms.len())
        .rev()
        .map(|at| {
            (
                Diagnosis::of(DiagnosisKind::DroppedTerm).with("term", operands_of(&terms[at])),
                without(at),
            )
        })
        .collect()
}

fn lost_division(part: &Formula) -> Vec<Change> {
    let Formula::Quotient(pair) = part else { return Vec::new() };
    vec![(
        Diagnosis::of(DiagnosisKind::NoDivision).with("divisor", operands_of(&pair[1])),
        pair[0].clone(),
    )]
}

fn wrong_division(part: &Formula) -> Vec<Change> {
    let Formula::Quotient(pair) = part else { return Vec::new() };
    let [above, below] = (**pair).clone();
    let mut changes = vec![
        (Diagnosis::of(DiagnosisKind::Inverted), below.clone() / above.clone()),
        (Diagnosis::of(DiagnosisKind::Multiplied), above.clone() * below.clone()),
    ];
    if let Formula::Sum(terms) = &above {
        let dividing =
            |at: usize| {
                showwork_trace::total(terms.iter().enumerate().map(|(k, term)| {
                    if k == at { term.clone() / below.clone() } else { term.clone() }
                }))
            };
        changes.extend(
            [0, terms.len() - 1]
                .map(|at| (Diagnosis::of(DiagnosisKind::PartDivided), dividing(at))),
        );
    }
    changes
}

fn lost_power(part: &Formula) -> Vec<Change> {
    match part {
        Formula::Power(pair) => vec![(Diagnosis::of(DiagnosisKind::NoSquare), pair[0].clone())],
        Formula::Call(Function::Sqrt, inside) => {
            vec![(Diagnosis::of(DiagnosisKind::NoRoot), inside[0].clone())]
        }
        Formula::Call(Function::Abs, inside) => {
            vec![(Diagnosis::of(DiagnosisKind::NoModulus), inside[0].clone())]
        }
        _ => Vec::new(),
    }
}

fn replacing(formula: &Formula, other: Neighbour) -> Formula {
    let mut changed = formula.clone();
    match &mut changed {
        Formula::Variable(cell) => *cell = other(*cell).unwrap_or(*cell),
        compound => compound
            .operands_mut()
            .iter_mut()
            .for_each(|operand| *operand = replacing(operand, other)),
    }
    changed
}

/// An operand taken from another iterate, another row or column, or from before its division.
fn other_operands(trace: &Trace, position: usize, formula: &Formula) -> Vec<Change> {
    let earlier: HashMap<&Name, Cell> = trace.cells[..position]
        .iter()
        .enumerate()
        .map(|(at, record)| (&record.name, Cell::at(at)))
        .collect();
    let name_of = |cell: Cell| trace.record(cell).map(|record| &record.name);
    let in_step = |cell: Cell, by: i64| match name_of(cell)?.stage() {
        Stage::Iterate(step) => earlier
            .get(&name_of(cell)?.clone().iterate(usize::try_from(i64::from(step) + by).ok()?))
            .copied(),
        _ => None,
    };
    let own_stage = trace.cells[position].name.stage();
    let old = |cell: Cell| in_step(cell, -1);
    let old_for_newest = |cell: Cell| {
        old(cell).filter(|_| name_of(cell).is_some_and(|name| name.stage() == own_stage))
    };
    let new = |cell: Cell| in_step(cell, 1);
    let mut changes = vec![
        (Diagnosis::of(DiagnosisKind::OldIterate), replacing(formula, &old_for_newest)),
        (Diagnosis::of(DiagnosisKind::NewIterate), replacing(formula, &new)),
    ];

    let moved = |cell: Cell, change: &dyn Fn(&[usize]) -> Vec<usize>| {
        let name = name_of(cell)?;
        earlier.get(&name.reindexed(&change(&name.indices().collect::<Vec<usize>>()))).copied()
    };
    let shifted = |cell: Cell, axis: usize, by: isize| {
        moved(cell, &|indices| {
            indices
                .iter()
                .enumerate()
                .map(
                    |(at, &index)| if at == axis { index.saturating_add_signed(by) } else { index },
                )
                .collect()
        })
    };
    let undivided = |cell: Cell| match trace.record(cell)?.formula.as_ref()? {
        Formula::Quotient(pair) => pair[0]
            .variables()
            .first()
            .map(|&&above| above)
            .filter(|_| matches!(pair[0], Formula::Variable(_))),
        _ => None,
    };
    let neighbours: [(DiagnosisKind, Neighbour); 8] = [
        (DiagnosisKind::OldIterate, &old),
        (DiagnosisKind::NewIterate, &new),
        (DiagnosisKind::Undivided, &undivided),
        (DiagnosisKind::Transposed, &|cell| {
            moved(cell, &|indices| indices.iter().rev().copied().collect())
        }),
        (DiagnosisKind::WrongRow, &|cell| shifted(cell, 0, -1)),
        (DiagnosisKind::WrongRow, &|cell| shifted(cell, 0, 1)),
        (DiagnosisKind::WrongColumn, &|cell| shifted(cell, 1, -1)),
        (DiagnosisKind::WrongColumn, &|cell| shifted(cell, 1, 1)),
    ];
    for (kind, neighbour) in neighbours {
        for (meant, taken) in trace.cells[position]
            .operands()
            .into_iter()
            .filter_map(|cell| Some((cell, neighbour(cell).filter(|&other| other != cell)?)))
        {
            changes.push((
                Diagnosis::of(kind).with("taken", taken).with("meant", meant),
                replacing(formula, &|cell| (cell == meant).then_some(taken)),
            ));
        }
    }
    changes
}
