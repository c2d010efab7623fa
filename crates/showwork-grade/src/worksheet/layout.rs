//! Lays out a worksheet that fits whatever the student chooses, by overlaying the tables of many
//! runs.

use foldhash::HashSet;
use showwork_input::Asked;
use showwork_methods::Problem;
use showwork_number::Value;
use showwork_trace::{
    Cell, DecisionKind, Event, Follower, Layout, Name, Phrase, PhraseArg, Record, Role, Stage,
    Table, Trace,
};

use super::{Blanks, Part, PlaceContent, asked_cells};
use crate::choice_search::choices_of;
use crate::replay::Choices;

const MOST_RUNS: usize = 150;
const MOST_LOOSE_CELLS: usize = 80;

/// An iteration that stops at a tolerance gets room for a multiple of this many steps, so that the
/// worksheet does not reveal how many are needed.
const SPARE_STEPS: u32 = 10;

/// Forces a run's choices and its number of iterations, to find the shape of its tables.
struct LayoutFollower {
    choices: Choices,
    steps: u32,
    /// Replace each computed zero by 1, so that a zero pivot cannot end the run before all its
    /// tables are made. Only their shape is used.
    replaces_zeros: bool,
}

impl Follower for LayoutFollower {
    fn choose(&mut self, decision: &Name) -> Option<usize> {
        match decision.stage() {
            Stage::Iterate(step) if DecisionKind::of(decision) == Some(DecisionKind::Stop) => {
                Some((step >= self.steps).into())
            }
            _ => self.choices.get(decision).copied(),
        }
    }

    fn revise(&mut self, record: &Record, _: &[Record]) -> Option<Value> {
        (self.replaces_zeros && record.role != Role::Given && record.value.number.is_zero())
            .then(|| 1.into())
    }
}

/// A run with the key's choices and spare iterations, then each run that differs from it at one
/// choice.
fn alternative_runs(problem: &Problem, key: &Trace) -> Vec<Trace> {
    let is_stop = |name: &Name| DecisionKind::of(name) == Some(DecisionKind::Stop);
    let stops = key.decisions.iter().filter_map(|decision| match decision.name.stage() {
        Stage::Iterate(step) if is_stop(&decision.name) => Some(step),
        _ => None,
    });
    let steps = (stops.max().unwrap_or(0) + SPARE_STEPS / 3).next_multiple_of(SPARE_STEPS);
    let alternatives =
        key.decisions.iter().enumerate().filter(|(_, decision)| !is_stop(&decision.name)).flat_map(
            |(at, decision)| {
                let others = (0..decision.options).filter(|&option| option != decision.chosen);
                others.map(move |option| {
                    choices_of(&key.decisions[..at])
                        .into_iter()
                        .chain([(decision.name.clone(), option)])
                        .collect()
                })
            },
        );
    let runs = [(choices_of(&key.decisions), key.breakdown.is_some())]
        .into_iter()
        .chain(alternatives.map(|choices| (choices, true)));
    let affordable = MOST_RUNS.min(1 + 500_000 / key.cells.len().max(1));
    runs.take(affordable)
        .filter_map(|(choices, replaces_zeros)| {
            problem.replay(&mut LayoutFollower { choices, steps, replaces_zeros }).ok()
        })
        .collect()
}

/// The tables of one run, each with the title of its step and the number of cells computed before
/// it.
struct RunTables<'a> {
    trace: &'a Trace,
    tables: Vec<(&'a Table, Option<&'a Phrase>, usize)>,
    asked: HashSet<Name>,
    shown: HashSet<Cell>,
}

impl<'a> RunTables<'a> {
    fn new(trace: &'a Trace, asked: Asked) -> Self {
        let (mut tables, mut step, mut visible) =
            (Vec::new(), None, trace.working_tables().into_iter().peekable());
        for placed in &trace.events {
            match &placed.event {
                Event::Step { title } => step = Some(title),
                Event::Table { table } => tables.extend(
                    visible
                        .next_if(|next| std::ptr::eq(*next, &trace.tables[*table]))
                        .map(|table| (table, step, placed.after)),
                ),
                _ => {}
            }
        }
        Self { trace, tables, asked: asked_cells(trace, asked), shown: HashSet::default() }
    }

    /// What the worksheet would have for `cell` if this were the only run.
    fn place(&self, cell: Cell) -> (PlaceContent, Option<&'a Name>) {
        let record = self.trace.record(cell);
        let place = match record {
            None if cell == Cell::BLANK => PlaceContent::Nothing,
            Some(record) if self.asked.contains(&record.name) && self.shown.contains(&cell) => {
                PlaceContent::Repeated(cell)
            }
            Some(record) if self.asked.contains(&record.name) => PlaceContent::Asked(Some(cell)),
            Some(record) if record.role != Role::Given => PlaceContent::Nothing,
            _ => PlaceContent::Given(cell),
        };
        (place, record.map(|record| &record.name))
    }
}

pub fn parts(problem: &Problem, key: &Trace, asked: Asked) -> Vec<Part> {
    let others = alternative_runs(problem, key);
    let mut runs: Vec<RunTables> =
        [key].into_iter().chain(&others).map(|trace| RunTables::new(trace, asked)).collect();
    let (mut parts, mut loose) = (Vec::new(), loose_cells(key, &others).into_iter().peekable());
    // If the key broke down, the second run, with its zeros replaced, has the remaining tables.
    let count = runs
        .iter()
        .take(if key.breakdown.is_some() { 2 } else { 1 })
        .map(|run| run.tables.len())
        .max()
        .unwrap_or(0);
    for number in 0..count {
        let written = runs[0].tables.get(number).map_or(usize::MAX, |&(_, _, after)| after);
        while let Some(cell) = loose.next_if(|cell| cell.position() < Some(written)) {
            parts.push(Part::Cell(cell));
        }
        // A system of equations only repeats a matrix and a vector.
        let blanks =
            blanks(&runs, number).filter(|blanks| blanks.frame.layout != Layout::Equations);
        let is_new = |place: &PlaceContent| matches!(place, PlaceContent::Asked(_));
        parts.extend(
            blanks
                .filter(|blanks| blanks.places.iter().flatten().any(is_new))
                .map(Box::new)
                .map(Part::Table),
        );
        for run in &mut runs {
            run.shown.extend(
                run.tables
                    .get(number)
                    .filter(|(table, ..)| table.layout != Layout::Equations)
                    .into_iter()
                    .flat_map(|(table, ..)| table.cells()),
            );
        }
    }
    parts.extend(loose.map(Part::Cell));
    parts
}

fn blanks(runs: &[RunTables], number: usize) -> Option<Blanks> {
    let &(model, step, _) = runs.iter().find_map(|run| run.tables.get(number))?;
    let is_alike = |table: &Table| {
        table.layout == model.layout
            && table.title.as_ref().map(|title| &title.key)
                == model.title.as_ref().map(|title| &title.key)
    };
    let alike: Vec<(&RunTables, &Table)> = runs
        .iter()
        .filter_map(|run| Some((run, run.tables.get(number)?.0)))
        .filter(|(_, table)| is_alike(table))
        .collect();
    let largest = alike
        .iter()
        .rev()
        .map(|&(_, table)| table)
        .max_by_key(|table| (table.rows.len(), table.width()))?;
    let is_whole = model.grows.is_none() && runs[0].trace.breakdown.is_none();
    let place = |i: usize, j: usize| {
        // A run that broke down says nothing about the entries that it did not reach.
        let stopped_short = |run: &RunTables, table: &Table| {
            run.trace.breakdown.is_some() && table.entry(i, j).is_none()
        };
        let reach = alike.iter().filter(|(run, table)| {
            i < table.rows.len() && j < table.width() && !stopped_short(run, table)
        });
        let seen: Vec<(PlaceContent, Option<&Name>)> = reach
            .map(|(run, table)| {
                run.place(table.entry(i, j).map_or(Cell::BLANK, |entry| entry.cell))
            })
            .collect();
        let own = runs[0]
            .tables
            .get(number)
            .and_then(|(table, ..)| table.entry(i, j))
            .map(|entry| entry.cell);
        let agree = |first: &(PlaceContent, Option<&Name>),
                     other: &(PlaceContent, Option<&Name>)| match (
            first.0, other.0,
        ) {
            (PlaceContent::Repeated(_), PlaceContent::Repeated(_)) => first.1 == other.1,
            (one, other) => one == other,
        };
        match seen.first().filter(|first| seen.iter().all(|other| agree(first, other))) {
            Some((PlaceContent::Repeated(_), _)) => {
                own.map_or(PlaceContent::Asked(None), PlaceContent::Repeated)
            }
            // Pages print values from the key, so a given that only another run has cannot be
            // printed.
            Some(&(PlaceContent::Given(cell), name)) if runs[0].place(cell).1 != name => {
                PlaceContent::Asked(own)
            }
            // Beyond the key's table, only an iteration is sure to repeat the same givens.
            Some((PlaceContent::Given(_), _)) if own.is_none() && is_whole => {
                PlaceContent::Asked(None)
            }
            Some((place @ (PlaceContent::Nothing | PlaceContent::Given(_)), _)) => *place,
            None if seen.is_empty() => PlaceContent::Nothing,
            _ => PlaceContent::Asked(own),
        }
    };
    // The tallest table need not be the widest.
    let width = alike.iter().map(|(_, table)| table.width()).max()?;
    let mut places: Vec<Vec<PlaceContent>> =
        (0..largest.rows.len()).map(|i| (0..width).map(|j| place(i, j)).collect()).collect();
    let mut frame = Table { rows: Vec::new(), grows: None, keyed: false, ..largest.clone() };
    // Drop empty columns at the right, such as that of control sums that are not asked for.
    while places.first().is_some_and(|row| row.len() > 1)
        && places.iter().all(|row| row.last() == Some(&PlaceContent::Nothing))
    {
        places.iter_mut().for_each(|row| _ = row.pop());
        frame.column_headings.truncate(places[0].len());
    }
    frame.title =
        frame.title.filter(|title| reveals_no_value(runs[0].trace, &title.clone().into()));
    // A caption is printed only if the runs agree on it. A run with another number of tables is out
    // of step and is ignored, unless the caption has an index in it, which could reveal a choice.
    let deciding_runs = |has_index: bool| {
        alike.iter().filter(move |(run, _)| has_index || run.tables.len() == runs[0].tables.len())
    };
    frame.label = model.label.clone().filter(|label| {
        reveals_no_value(runs[0].trace, label)
            && deciding_runs(matches!(label, PhraseArg::Phrase(phrase) if !phrase.args.is_empty()))
                .all(|(_, table)| table.label.as_ref() == Some(label))
    });
    let is_common = |title: &&Phrase| {
        deciding_runs(!title.args.is_empty()).all(|(run, _)| run.tables[number].1 == Some(title))
            && reveals_no_value(runs[0].trace, &(*title).clone().into())
    };
    Some(Blanks {
        number,
        step: step.filter(is_common).filter(|_| model.layout != Layout::Scheme).cloned(),
        frame,
        places,
    })
}

/// Whether `arg` can be shown without revealing a computed value.
fn reveals_no_value(trace: &Trace, arg: &PhraseArg) -> bool {
    match arg {
        PhraseArg::Cell(cell) => {
            trace.record(*cell).is_some_and(|record| record.role == Role::Given)
        }
        PhraseArg::Number(_) | PhraseArg::Decimal(_) | PhraseArg::Polynomial(_) => false,
        PhraseArg::Phrase(phrase) => phrase.args.values().all(|arg| reveals_no_value(trace, arg)),
        PhraseArg::List(args) => args.iter().all(|arg| reveals_no_value(trace, arg)),
        _ => true,
    }
}

/// The intermediate cells that are in no table, and that most runs compute.
fn loose_cells(key: &Trace, others: &[Trace]) -> Vec<Cell> {
    let in_tables = asked_cells(key, Asked::Table);
    let is_answer = |cell: &Cell| {
        key.outputs.iter().any(|output| {
            output.role == showwork_trace::ResultRole::Answer && output.datum.cells().contains(cell)
        })
    };
    let is_common = |name: &Name| {
        others
            .iter()
            .filter(|other| {
                other.breakdown.is_none() && !other.cells.iter().any(|record| record.name == *name)
            })
            .count()
            * 2
            <= others.len()
    };
    let is_loose = |record: &Record| {
        let is_work = record.role == Role::Computed
            && !matches!(record.formula, Some(showwork_trace::Formula::Variable(_)));
        is_work && !record.folded && !in_tables.contains(&record.name)
    };
    let essential = key
        .cells
        .iter()
        .zip(key.essential_cells())
        .enumerate()
        .filter(|(_, (record, essential))| *essential && is_loose(record));
    let loose: Vec<Cell> = essential
        .map(|(position, _)| Cell::at(position))
        .filter(|cell| !is_answer(cell))
        .take(MOST_LOOSE_CELLS + 1)
        .collect();
    loose
        .iter()
        .copied()
        .filter(|&cell| {
            loose.len() <= MOST_LOOSE_CELLS
                && key.record(cell).is_some_and(|record| is_common(&record.name))
        })
        .collect()
}
