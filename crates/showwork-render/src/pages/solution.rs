//! A worked solution, and a handout of several.

use foldhash::HashSet;
use showwork_trace::{Cell, Count, Phrase, Trace, phrase};

use super::tables::append;
use crate::document::{Article, Block, Document, SectionRole, Text, Tone};
use crate::formatter::Formatter;
use crate::{Renderer, Style};

/// The most formulas that a page carries only to show them under the pointer.
const LARGEST_GLOSSARY: usize = 1500;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    #[default]
    Full,
    /// The problem, the tables and the answer.
    Table,
    Answer,
}

/// Where the solutions of a handout stand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arrangement {
    /// Each after its problem.
    #[default]
    Together,
    /// After all the problems, on a new page.
    ProblemsFirst,
    ProblemsOnly,
}

impl Renderer {
    /// The solution of one problem, or a handout of several under `title`.
    pub fn solutions(
        &self,
        traces: &[Trace],
        style: &Style,
        arrangement: Arrangement,
        title: Option<&str>,
    ) -> Result<Document, Phrase> {
        let (mut problems, mut solutions, mut labels) = (Vec::new(), Vec::new(), Vec::new());
        for (at, trace) in traces.iter().enumerate() {
            let formatter = Formatter::new(&self.templates, trace, style);
            let heading = |key: &'static str| match traces.len() > 1
                || arrangement == Arrangement::ProblemsFirst
            {
                true => formatter
                    .say(&phrase!(key, number = Count(at + 1)))
                    .then(" ")
                    .then(formatter.title()),
                false => formatter.title(),
            };
            if arrangement != Arrangement::Together {
                problems.push(Article {
                    title: heading("page.problem-number"),
                    blocks: formatter.statement(),
                    starts_page: false,
                });
            }
            if arrangement != Arrangement::ProblemsOnly {
                let apart = arrangement == Arrangement::ProblemsFirst;
                let title =
                    heading(if apart { "page.solution-number" } else { "page.problem-number" });
                solutions.push(Article {
                    title,
                    blocks: formatter.solution(),
                    starts_page: apart && at == 0,
                });
            }
            labels = formatter.labels(&[
                "back",
                "next",
                "whole",
                "walkthrough",
                "position",
                "hint",
                "folded",
            ]);
            formatter.finish(())?;
        }
        Ok(Document {
            title: title.map(Text::from).unwrap_or_default(),
            articles: [problems, solutions].concat(),
            labels,
        })
    }

    /// What a reader of the answer must know, as plain sentences.
    pub fn cautions(&self, trace: &Trace, style: &Style) -> Vec<String> {
        if trace.cautions().next().is_none() {
            return Vec::new();
        }
        let plain = |text: Text| crate::backend::plain::text(&text, self.language());
        Formatter::new(&self.templates, trace, style).cautions().map(plain).collect()
    }

    /// Why the method stopped, if it did, in a phrase that no longer needs the trace.
    pub fn breakdown(&self, trace: &Trace, style: &Style) -> Option<Phrase> {
        let reason = &trace.breakdown.as_ref()?.reason;
        let text = crate::backend::plain::text(
            &Formatter::new(&self.templates, trace, style).say(reason),
            self.language(),
        );
        Some(phrase!("page.as-it-is", text = showwork_trace::Text(text)))
    }
}

impl Formatter<'_> {
    pub(super) fn solution(&self) -> Vec<Block> {
        let (trace, detail) = (self.trace, self.style.detail);
        let (steps, checks) = trace.working_and_verification();
        let mut working = match detail {
            Detail::Full => self.working(steps, 0..trace.working_cells()),
            Detail::Table => self.tables_alone(),
            Detail::Answer => Vec::new(),
        };
        let mut answer = self.answer();
        let mut sections = Vec::new();
        if detail != Detail::Answer {
            working.extend(trace.plots.iter().filter_map(|plot| self.chart(plot)));
            working.push(self.glossary(&working));
            sections.extend(self.section(SectionRole::Problem, "page.problem", self.statement()));
        }
        if detail == Detail::Full {
            sections.extend(self.section(
                SectionRole::Method,
                "page.method",
                self.explain(&self.about_method("about")),
            ));
        }
        if self.numbers.shortened.get() && !working.is_empty() {
            let exact = trace.rounding.is_none()
                && trace.cells.iter().all(|record| !record.value.approximate);
            working.insert(
                0,
                Block::Paragraph(
                    Tone::Aside,
                    self.say(&phrase!(
                        "page.shortened",
                        exact,
                        digits = Count(self.numbers.digits as usize)
                    )),
                ),
            );
        }
        sections.extend(self.section(SectionRole::Working, "page.solution", working));
        let mut check = Vec::new();
        if detail == Detail::Full && trace.breakdown.is_none() {
            check = self.working(checks, trace.working_cells()..trace.cells.len());
            check.extend(self.check_scripts());
            if check.is_empty() { &mut answer } else { &mut check }.push(self.operations());
        }
        sections.extend(self.section(
            SectionRole::Answer,
            if trace.breakdown.is_some() { "page.breakdown" } else { "page.answer" },
            answer,
        ));
        sections.extend(self.section(SectionRole::Check, "page.check", check));
        sections
    }

    fn tables_alone(&self) -> Vec<Block> {
        let mut blocks = Vec::new();
        self.trace
            .working_tables()
            .into_iter()
            .for_each(|table| append(&mut blocks, self.table(table, 0)));
        blocks
    }

    /// The chains of the cells that stand in a grid of `blocks` but in none of their lines.
    fn glossary(&self, blocks: &[Block]) -> Block {
        let (mut shown, mut explained) = (Vec::new(), HashSet::default());
        collect_cells(blocks, &mut shown, &mut explained);
        shown.retain(|&cell| explained.insert(cell));
        Block::Glossary(
            shown
                .into_iter()
                .take(LARGEST_GLOSSARY)
                .map(|cell| self.chain(Cell::at(cell)))
                .collect(),
        )
    }
}

fn collect_cells(blocks: &[Block], shown: &mut Vec<usize>, explained: &mut HashSet<usize>) {
    for block in blocks {
        let grids = match block {
            Block::Matrices(grids) => grids.as_slice(),
            Block::Scheme { grid, .. } => std::slice::from_ref(grid),
            Block::Chains(chains) => {
                explained.extend(chains.iter().filter_map(|chain| chain.cell));
                continue;
            }
            Block::Step { blocks, .. } | Block::Fold { blocks, .. } => {
                collect_cells(blocks, shown, explained);
                continue;
            }
            _ => continue,
        };
        shown.extend(
            grids
                .iter()
                .flat_map(|grid| &grid.rows)
                .flat_map(|row| &row.slots)
                .filter_map(|slot| slot.cell),
        );
    }
}
