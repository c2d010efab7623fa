//! From the tables of a trace to grids.

use showwork_trace::{Axis, Cell, Entry, Layout, Mark, PhraseArg, Role, Table, phrase};

use super::abridge::Limit;
use crate::document::{Block, Frame, Grid, Row, Slot, SlotMark, Text};
use crate::formatter::Formatter;
use crate::math::Math;

const ITERATE_ROWS: Limit = Limit { most: 26, first: 12, last: 6 };
const ITERATE_COLUMNS: Limit = Limit { most: 11, first: 5, last: 5 };
const SCHEME_ROWS: Limit = Limit { most: 90, first: 30, last: 20 };
const SIDE: Limit = Limit { most: 18, first: 7, last: 4 };

/// Wider equations are shown as their augmented matrix.
const MOST_UNKNOWNS: usize = 6;

impl Formatter<'_> {
    /// A table, followed by the same table in symbols if that is asked for.
    pub(super) fn table(&self, table: &Table, since: usize) -> Vec<Block> {
        let grid = self.grid(table, &|entry, _| self.slot(entry));
        let twin = || {
            self.grid(table, &|entry, _| Slot {
                text: self.name_of(entry.cell).into(),
                ..self.slot(entry)
            })
        };
        match table.layout {
            Layout::Scheme if self.style.symbols => {
                let twin = Grid {
                    title: grid.title.clone().then(" ").then(self.say_key("page.in-symbols")),
                    ..twin()
                };
                vec![Block::Scheme { grid, since }, Block::Scheme { grid: twin, since }]
            }
            Layout::Scheme => vec![Block::Scheme { grid, since }],
            Layout::Equations if table.width() <= MOST_UNKNOWNS + 1 => {
                vec![Block::Matrices(vec![self.equations(table)])]
            }
            Layout::Equations => {
                vec![Block::Matrices(vec![Grid { title: Text::default(), ..grid }])]
            }
            Layout::Matrix if table.keyed => vec![Block::Matrices(vec![
                grid,
                Grid { title: Math::Operator('=').into(), ..twin() },
            ])],
            Layout::Matrix => vec![Block::Matrices(vec![grid])],
        }
    }

    pub(super) fn matrix(&self, label: Text, rows: &[Vec<Cell>]) -> Grid {
        let rows = rows.iter().map(|row| row.iter().map(|&cell| cell.into()).collect()).collect();
        Grid {
            title: label,
            ..self.grid(&Table { layout: Layout::Matrix, rows, ..Table::default() }, &|entry, _| {
                self.slot(entry)
            })
        }
    }

    pub(super) fn slot(&self, entry: &Entry) -> Slot {
        let slot_mark = |mark: &Mark| match mark {
            Mark::Pivot => SlotMark::Pivot,
            Mark::Changed => SlotMark::Changed,
            Mark::Result => SlotMark::Result,
            Mark::Stair => SlotMark::Stair,
        };
        let is_control =
            self.trace.record(entry.cell).is_some_and(|record| record.role == Role::Control);
        let marks: Vec<SlotMark> = entry
            .marks
            .iter()
            .map(slot_mark)
            .chain(is_control.then_some(SlotMark::Control))
            .collect();
        let spoken = marks.iter().find(|mark| [SlotMark::Pivot, SlotMark::Changed].contains(mark));
        Slot {
            text: self.numbers.show(entry.cell).math.into(),
            cell: entry.cell.position(),
            remark: spoken
                .map(|mark| self.say_key(&format!("labels.{}", mark.name())))
                .unwrap_or_default(),
            marks,
            padding: 0,
        }
    }

    /// `slot` is given each entry that is not blank, with its place.
    pub(super) fn grid(
        &self,
        table: &Table,
        slot: &dyn Fn(&Entry, (usize, usize)) -> Slot,
    ) -> Grid {
        let is_scheme = table.layout == Layout::Scheme;
        let (height, width) = (table.rows.len(), table.width());
        let (down, along) = match table.grows {
            _ if self.style.unabridged => (Limit::NONE, Limit::NONE),
            Some(Axis::Rows) => (ITERATE_ROWS, SIDE),
            Some(Axis::Columns) => (SIDE, ITERATE_COLUMNS),
            None => (if is_scheme { SCHEME_ROWS } else { SIDE }, SIDE),
        };
        let (rows, columns) = (down.keep(height), along.keep(width));
        let heading = |args: &[Option<PhraseArg>], at: usize| {
            args.get(at).and_then(Option::as_ref).map(|arg| self.arg(arg)).unwrap_or_default()
        };
        let dots = |sign: char| Text::from(Math::Operator(sign));
        let row = |i: &Option<usize>| {
            let slot = |j: &Option<usize>| match (*i, *j) {
                (Some(i), Some(j)) => {
                    table.entry(i, j).map(|entry| slot(entry, (i, j))).unwrap_or_default()
                }
                (None, None) => Slot::of(dots('⋱')),
                (None, _) => Slot::of(dots('⋮')),
                (_, None) => Slot::of(dots('⋯')),
            };
            Row {
                heading: i.map(|i| heading(&table.row_headings, i)).unwrap_or_default(),
                slots: columns.iter().map(slot).collect(),
                ruled: i.is_some_and(|i| i > 0 && table.row_rules.contains(&i)),
                tag: None,
            }
        };
        let column_heading =
            |j: &Option<usize>| j.map_or_else(|| dots('⋯'), |j| heading(&table.column_headings, j));
        let mut grid = Grid {
            frame: if is_scheme { Frame::Rules } else { Frame::Brackets },
            title: self.caption(table),
            headings: columns
                .iter()
                .filter(|_| !table.column_headings.is_empty())
                .map(column_heading)
                .collect(),
            rows: rows.iter().map(row).collect(),
            rules: columns
                .iter()
                .map(|j| j.is_some_and(|j| j > 0 && table.column_rules.contains(&j)))
                .collect(),
        };
        let (rows, columns) = (down.omitted(height), along.omitted(width));
        if is_scheme && rows + columns > 0 {
            grid.title = grid.title.then(" ").then(self.say(&phrase!(
                "page.table-abridged",
                rows = PhraseArg::Count(rows),
                columns = PhraseArg::Count(columns)
            )));
        }
        align_decimals(&mut grid);
        grid
    }

    pub(super) fn caption(&self, table: &Table) -> Text {
        match (&table.title, &table.label) {
            (Some(title), _) => self.say(title),
            (_, Some(PhraseArg::Name(name))) => equals(self.name(name)),
            (_, Some(label)) => self.arg(label),
            _ => Text::default(),
        }
    }

    fn equations(&self, table: &Table) -> Grid {
        let unknown = |j: usize| match &table.label {
            Some(PhraseArg::Name(name)) => self.name(&name.clone().at(j)),
            _ => Math::Letter('x'),
        };
        let n = table.width().saturating_sub(1);
        let row = |entries: &Vec<Entry>| {
            let mut slots: Vec<Slot> = Vec::new();
            for (j, entry) in entries[..n].iter().enumerate() {
                let is_first = slots.iter().all(|slot| slot.text.is_empty());
                let text = match self.term(entry.cell, Some(unknown(j))) {
                    Some((negative, term)) if is_first => {
                        if negative { term.negated() } else { term }.into()
                    }
                    Some((negative, term)) => Math::Row(
                        [
                            &[
                                Math::Row(Vec::new()),
                                Math::Operator(if negative { '−' } else { '+' }),
                            ],
                            term.parts(),
                        ]
                        .concat(),
                    )
                    .into(),
                    None if is_first && j + 1 == n => Math::number(0).into(),
                    None => Text::default(),
                };
                slots.push(Slot { text, cell: entry.cell.position(), ..Slot::default() });
            }
            slots.push(Slot::of(Math::Row(vec![
                Math::Row(Vec::new()),
                Math::Operator('='),
                Math::Row(Vec::new()),
            ])));
            slots.push(self.slot(&entries[n]));
            Row { slots, ..Row::default() }
        };
        Grid {
            frame: Frame::Brace,
            rows: table.rows.iter().map(row).collect(),
            rules: vec![false; n + 2],
            ..Grid::default()
        }
    }
}

/// "A =".
pub(super) fn equals(symbol: Math) -> Text {
    Math::row([symbol, Math::Operator('=')]).into()
}

/// Pads the plain numbers of each column on the right, so that their decimal signs stand in line.
fn align_decimals(grid: &mut Grid) {
    let tail = |slot: &Slot| match slot.text.as_math()?.parts() {
        [Math::Number(digits)] | [Math::Operator('−'), Math::Number(digits)] => {
            Some(digits.find('.').map_or(0, |point| digits.len() - point))
        }
        _ => None,
    };
    for j in 0..grid.width() {
        let longest = grid.rows.iter().filter_map(|row| tail(&row.slots[j])).max().unwrap_or(0);
        for slot in grid.rows.iter_mut().map(|row| &mut row.slots[j]) {
            slot.padding = tail(slot).map_or(0, |tail| longest - tail);
        }
    }
}

/// Adds `more` to `blocks`, setting matrices that follow each other side by side.
pub(super) fn append(blocks: &mut Vec<Block>, more: impl IntoIterator<Item = Block>) {
    for block in more {
        match (blocks.last_mut(), block) {
            (Some(Block::Matrices(grids)), Block::Matrices(others)) => grids.extend(others),
            (Some(Block::Chains(chains)), Block::Chains(others)) => chains.extend(others),
            (_, block) => blocks.push(block),
        }
    }
}
