//! The steps of a solution: cells and events in their order, with long runs folded.

use std::ops::Range;

use foldhash::HashSet;
use showwork_number::{Number, Value};
use showwork_trace::{Cell, Count, Event, Layout, Phrase, PlacedEvent, Role, Table, phrase};

use super::abridge::Limit;
use super::tables::append;
use crate::document::{Block, Chain, Tone};
use crate::formatter::Formatter;
use crate::math::Math;

/// The limit on consecutive steps of one kind.
const STEPS: Limit = Limit { most: 7, first: 3, last: 1 };
/// The limit on the lines, remarks and snapshots of one step.
const ITEMS: Limit = Limit { most: 48, first: 20, last: 8 };

enum Item<'a> {
    Cell(Cell),
    Event(&'a PlacedEvent),
    Fold(&'a Phrase, Vec<Passage<'a>>),
}

/// A step, the heading of a part, or what comes before the first step.
#[derive(Default)]
struct Passage<'a> {
    opening: Option<&'a Event>,
    items: Vec<Item<'a>>,
    /// The cells that had been written when it ended.
    end: usize,
}

/// Reads events and cells in their order.
struct Reader<'a, 's> {
    formatter: &'s Formatter<'a>,
    events: std::slice::Iter<'a, PlacedEvent>,
    cells: Range<usize>,
    /// A cell that only repeats a control sum gets no line, since its event reports it.
    silent: HashSet<Cell>,
}

impl<'a> Reader<'a, '_> {
    /// Up to the end of the fold that is open, or of everything.
    fn passages(&mut self) -> Vec<Passage<'a>> {
        let (mut passages, mut current) = (Vec::new(), Passage::default());
        loop {
            let placed = self.events.next();
            current.end = placed.map_or(self.cells.end, |placed| placed.after);
            let written = (self.cells.start..current.end).map(Cell::at);
            let is_spoken = |cell: &Cell| {
                !self.silent.contains(cell)
                    && self
                        .formatter
                        .trace
                        .record(*cell)
                        .is_some_and(|record| record.role != Role::Given)
            };
            current.items.extend(written.filter(is_spoken).map(Item::Cell));
            self.cells.start = current.end;
            let Some(placed) = placed.filter(|placed| placed.event != Event::FoldClosed) else {
                break;
            };
            match &placed.event {
                Event::Part { .. } | Event::Step { .. } => {
                    passages.push(std::mem::replace(
                        &mut current,
                        Passage { opening: Some(&placed.event), ..Passage::default() },
                    ));
                }
                Event::FoldOpened { title } => {
                    current.items.push(Item::Fold(title, self.passages()))
                }
                Event::RowSwap { .. }
                    if matches!(
                        current.items.last(),
                        Some(Item::Event(PlacedEvent { event: Event::PivotChosen { .. }, .. }))
                    ) => {}
                Event::Verification | Event::Reflection { .. } => {}
                _ => current.items.push(Item::Event(placed)),
            }
        }
        passages.push(current);
        passages
    }
}

impl<'a> Formatter<'a> {
    /// The blocks for `events`, among which the `cells` were written.
    pub(super) fn working(&self, events: &'a [PlacedEvent], cells: Range<usize>) -> Vec<Block> {
        let recomputed = |placed: &PlacedEvent| match placed.event {
            Event::ControlCheck { recomputed, .. } => Some(recomputed),
            _ => None,
        };
        let mut reader = Reader {
            formatter: self,
            events: events.iter(),
            cells,
            silent: events.iter().filter_map(recomputed).collect(),
        };
        self.passages(&reader.passages())
    }

    fn limit(&self, limit: Limit) -> Limit {
        if self.style.unabridged { Limit::NONE } else { limit }
    }

    fn passages(&self, passages: &[Passage]) -> Vec<Block> {
        let (mut blocks, mut open_schemes) = (Vec::new(), Vec::<(&Table, usize)>::new());
        let kind = |passage: &Passage| match passage.opening {
            Some(Event::Step { title }) => Some(title.key.to_string()),
            _ => None,
        };
        for run in
            passages.chunk_by(|first, second| kind(first).is_some() && kind(first) == kind(second))
        {
            for kept in self.limit(STEPS).keep(run.len()) {
                match kept {
                    Some(at) => blocks.extend(self.passage(&run[at])),
                    None => {
                        let text = self.say(&phrase!(
                            "page.steps-abridged",
                            count = Count(STEPS.omitted(run.len()))
                        ));
                        blocks.push(Block::Paragraph(Tone::Aside, text));
                    }
                }
                let Some(passage) = kept.map(|at| &run[at]) else { continue };
                // A scheme stands after the last step that writes in it.
                open_schemes.extend(self.schemes_of(passage));
                let is_full = |(table, _): &mut (&Table, usize)| {
                    table.cells().filter_map(Cell::position).all(|position| position < passage.end)
                };
                blocks.extend(
                    open_schemes
                        .extract_if(.., is_full)
                        .flat_map(|(table, since)| self.table(table, since)),
                );
            }
        }
        blocks.extend(open_schemes.into_iter().flat_map(|(table, since)| self.table(table, since)));
        blocks
    }

    fn schemes_of(&self, passage: &Passage) -> Vec<(&'a Table, usize)> {
        let scheme = |item: &Item| match item {
            Item::Event(PlacedEvent { event: Event::Table { table }, after }) => {
                Some((&self.trace.tables[*table], *after))
            }
            _ => None,
        };
        passage
            .items
            .iter()
            .filter_map(scheme)
            .filter(|(table, _)| table.layout == Layout::Scheme && !table.rows.is_empty())
            .collect()
    }

    fn passage(&self, passage: &Passage) -> Vec<Block> {
        let (mut blocks, mut snapshot) = (Vec::new(), None);
        for kept in self.limit(ITEMS).keep(passage.items.len()) {
            let omission = || {
                Block::Paragraph(
                    Tone::Aside,
                    self.say(&phrase!(
                        "page.lines-abridged",
                        count = Count(ITEMS.omitted(passage.items.len()))
                    )),
                )
            };
            append(
                &mut blocks,
                kept.map_or_else(
                    || vec![omission()],
                    |at| self.item(&passage.items[at], &mut snapshot),
                ),
            );
        }
        match passage.opening {
            Some(Event::Step { title }) => {
                vec![Block::Step { title: self.say(title), cells: passage.end, blocks }]
            }
            Some(Event::Part { title }) => [vec![Block::Heading(self.say(title))], blocks].concat(),
            _ => blocks,
        }
    }

    /// `snapshot` is the last matrix shown in this step. One that only repeats it is left out.
    fn item(&self, item: &Item, snapshot: &mut Option<&'a Table>) -> Vec<Block> {
        let paragraph = |tone: Tone, phrase: &Phrase| {
            Vec::from_iter(
                Some(self.say(phrase))
                    .filter(|text| !text.is_empty())
                    .map(|text| Block::Paragraph(tone, text)),
            )
        };
        let placed = match item {
            Item::Cell(cell) => return vec![Block::Chains(vec![self.chain(*cell)])],
            Item::Fold(title, passages) => {
                return vec![Block::Fold {
                    title: self.say(title),
                    blocks: self.passages(passages),
                }];
            }
            Item::Event(placed) => placed,
        };
        match &placed.event {
            Event::Note { text }
            | Event::Residual { text, .. }
            | Event::PivotChosen { reason: text, .. } => paragraph(Tone::Plain, text),
            Event::Warning { text } => paragraph(Tone::Warning, text),
            Event::RowSwap { rows: [top, row] } => {
                paragraph(Tone::Plain, &phrase!("pivot.swap", top = *top, row = *row))
            }
            Event::ExactnessEnded { cell } => {
                paragraph(Tone::Aside, &phrase!("page.exactness-ended", cell = *cell))
            }
            Event::Rotation { angle, .. } => {
                let degrees = angle
                    .times(&180.into())
                    .over(&Number::pi().into())
                    .unwrap_or_else(|_| Value::approximately(0));
                paragraph(
                    Tone::Plain,
                    &phrase!(
                        "rotation.angle",
                        exact = !angle.approximate,
                        angle = angle.clone(),
                        degrees
                    ),
                )
            }
            Event::ControlCheck { control, recomputed, agrees } => {
                let verdict = if *agrees {
                    vec![
                        Math::Operator('='),
                        self.name_of(*control),
                        Math::Gap,
                        Math::Operator('✓'),
                    ]
                } else {
                    Vec::new()
                };
                let text = self
                    .say_key("page.control")
                    .then(" ")
                    .then(Math::row([self.arithmetic(*recomputed)].into_iter().chain(verdict)));
                let text = if *agrees {
                    text
                } else {
                    text.then(self.say(&phrase!("page.control-differs", control = *control)))
                };
                vec![Block::Chains(vec![Chain { text, is_control: true, ..Chain::default() }])]
            }
            Event::Table { table } => {
                let table = &self.trace.tables[*table];
                let values = |table: &'a Table| table.cells().map(|cell| self.trace.value(cell));
                let repeats = snapshot.replace(table).is_some_and(|last| {
                    last.label == table.label && values(last).eq(values(table))
                });
                if table.layout == Layout::Scheme || repeats {
                    Vec::new()
                } else {
                    self.table(table, placed.after)
                }
            }
            _ => Vec::new(),
        }
    }
}
