//! A simulated student, who works a problem through with their own rounding, choices and slip.

use std::collections::HashMap;

use serde_json::json;
use showwork_methods::Problem;
use showwork_number::{Rounding, Value};
use showwork_trace::{Cell, Follower, Name, Record, Role, Table, Trace};

#[derive(Clone, Default)]
pub struct Student {
    /// Every number is rounded so before it is used again.
    pub rounding: Option<Rounding>,
    pub choices: HashMap<Name, usize>,
    /// This value is written in this cell, and used in the later ones.
    pub slip: Option<(Name, Value)>,
}

impl Follower for Student {
    fn choose(&mut self, decision: &Name) -> Option<usize> {
        self.choices.get(decision).copied()
    }

    fn revise(&mut self, record: &Record, _: &[Record]) -> Option<Value> {
        match &self.slip {
            Some((name, value)) if *name == record.name => Some(value.clone()),
            _ => self
                .rounding
                .filter(|_| record.role != Role::Given && !record.folded)
                .map(|rounding| rounding.round(&record.value)),
        }
    }
}

impl Student {
    pub fn slipping(name: &Name, value: Value) -> Self {
        Self { slip: Some((name.clone(), value)), ..Self::default() }
    }

    /// `None` if a limit is passed.
    pub fn work(&self, problem: &Problem) -> Option<Trace> {
        problem.replay(&mut self.clone()).ok()
    }

    /// A number of `work` as this student writes it.
    pub fn text(&self, work: &Trace, cell: Cell) -> String {
        let (value, record) = (work.value(cell), work.record(cell));
        let rounding = self.rounding.filter(|_| {
            value.approximate && record.is_some_and(|record| record.role != Role::Given)
        });
        rounding
            .and_then(|rounding| value.number.to_decimals(|part| Some(rounding.decimal(part))))
            .unwrap_or_else(|| work.value_text(cell))
    }

    /// Every cell of `work` that is neither given nor folded, by its id.
    pub fn json(&self, work: &Trace) -> String {
        let written = work
            .cells
            .iter()
            .enumerate()
            .filter(|(_, record)| record.role != Role::Given && !record.folded);
        let cells: serde_json::Map<_, _> = written
            .map(|(at, record)| (record.name.to_string(), self.text(work, Cell::at(at)).into()))
            .collect();
        json!({ "cells": cells }).to_string()
    }

    /// The tables of `work` as the rows of a worksheet, with the cells between them.
    pub fn csv(&self, work: &Trace) -> String {
        let mut csv = tables_as_csv(work, |cell: Cell, _, _| self.text(work, cell));
        let in_tables = table_cells(work);
        for (at, record) in work.cells[..work.working_cells()].iter().enumerate() {
            if record.role != Role::Given && !record.folded && !in_tables.contains(&Cell::at(at)) {
                csv += &format!("[cell:];{};{}\n", record.name, self.text(work, Cell::at(at)));
            }
        }
        csv
    }
}

/// The tables of `work` as the rows of a worksheet. `text` is given each cell, its row and its column.
pub fn tables_as_csv(work: &Trace, text: impl Fn(Cell, usize, usize) -> String) -> String {
    let mut csv = String::new();
    for (t, table) in work.working_tables().into_iter().enumerate() {
        for (i, row) in table.rows.iter().enumerate() {
            let entry = |j: usize| match row[j].cell {
                Cell::BLANK => String::new(),
                cell => text(cell, i, j),
            };
            let entries: Vec<String> = (0..row.len()).map(entry).collect();
            csv += &format!("[{}:{}];;{}\n", t + 1, i + 1, entries.join(";"));
        }
    }
    csv
}

/// The cells that a worksheet asks for, in the order of the working.
pub fn table_cells(trace: &Trace) -> Vec<Cell> {
    let is_asked = |cell: &Cell| {
        trace.record(*cell).is_some_and(|record| record.role != Role::Given && !record.folded)
    };
    let cells: std::collections::BTreeSet<Cell> =
        trace.working_tables().into_iter().flat_map(Table::cells).filter(is_asked).collect();
    cells.into_iter().collect()
}
