//! A document as its template sees it: plain data, with all text already escaped by the back end.

mod chart;
mod names;

pub(crate) use chart::FRAME;
use minijinja::{Value, context};
use showwork_trace::Phrase;

use crate::backend::Backend;
use crate::document::{
    Article, Block, Chain, Chart, Document, Frame, Grid, Row, SectionRole, Slot, SlotMark, Text,
};
use crate::templates::Templates;
use crate::{Format, Language};

pub fn render(
    templates: &Templates,
    document: &Document,
    format: Format,
) -> Result<String, Phrase> {
    let view = View { backend: format.backend(), language: templates.language };
    let page = context! {
        language => view.language.code(),
        title => view.text(&document.title),
        plain_title => view.attribute(&document.title),
        articles => list(&document.articles, |article| view.article(article)),
        labels => Value::from_pairs(document.labels.iter().map(|(name, text)| (*name, view.attribute(text)))),
    };
    Ok(view.backend.finish(&templates.lay_out(view.backend.template(), page)?))
}

/// A text by itself, with no template round it.
pub fn inline(text: &Text, format: Format, language: Language) -> String {
    View { backend: format.backend(), language }.display(text)
}

fn without_folds(block: &Block) -> Block {
    match block {
        Block::Fold { .. } => Block::Glossary(Vec::new()),
        Block::Step { title, cells, blocks } => Block::Step {
            title: title.clone(),
            cells: *cells,
            blocks: blocks.iter().map(without_folds).collect(),
        },
        other => other.clone(),
    }
}

fn is_tall(row: &Row) -> bool {
    row.slots.iter().any(|slot| slot.text.as_math().is_some_and(|math| math.is_tall()))
}

pub fn list<T>(items: &[T], view: impl FnMut(&T) -> Value) -> Value {
    items.iter().map(view).collect::<Vec<Value>>().into()
}

/// Turns the parts of a document into template values, asking the back end where formats differ.
#[derive(Clone, Copy)]
pub struct View {
    backend: &'static dyn Backend,
    pub language: Language,
}

impl View {
    pub fn text(self, text: &Text) -> String {
        self.backend.text(text, self.language)
    }

    pub fn display(self, text: &Text) -> String {
        self.backend.display(text, self.language)
    }

    fn attribute(self, text: &Text) -> String {
        self.backend.attribute(text, self.language)
    }

    fn wrapped(self, text: &Text, indent: &str) -> String {
        self.backend.wrap(self.text(text), indent)
    }

    fn grid_text(self, grid: &Grid, text: &Text) -> String {
        self.backend.grid_text(grid, text, self.language)
    }

    fn article(self, article: &Article) -> Value {
        context! { title => self.text(&article.title), plain_title => self.attribute(&article.title), blocks => self.blocks(&article.blocks), starts_page => article.starts_page }
    }

    fn blocks(self, blocks: &[Block]) -> Value {
        list(blocks, |block: &Block| self.backend.block(self, block))
    }

    /// A block on a static page, which cannot open a fold or draw a chart.
    pub fn default_block(self, block: &Block) -> Value {
        match block {
            // Elsewhere a fold leaves its title, but in a check the title alone tells nothing.
            Block::Section { role: SectionRole::Check, title, blocks } => {
                let kept: Vec<Block> = blocks.iter().map(without_folds).collect();
                self.section(SectionRole::Check, title, &kept)
            }
            Block::Section { role, title, blocks } => self.section(*role, title, blocks),
            Block::Heading(title) => context! { kind => "heading", title => self.text(title) },
            Block::Step { title, cells, blocks } => {
                context! { kind => "step", title => self.text(title), cells => *cells, blocks => self.blocks(blocks) }
            }
            Block::Paragraph(tone, text) => {
                context! { kind => "paragraph", tone => tone.name(), text => self.wrapped(text, "") }
            }
            Block::Formula(math) => {
                let formula = self.display(&Text::from(math.clone()));
                context! { kind => "formula", text => self.backend.wrap(formula, "    ") }
            }
            Block::Chains(chains) => {
                let lines = chains
                    .chunk_by(|first: &Chain, second: &Chain| first.is_copy && second.is_copy)
                    .map(|line: &[Chain]| self.backend.line(self, line));
                context! { kind => "chains", lines => lines.collect::<Vec<Value>>() }
            }
            Block::Fold { title, .. } => self.fold(title, &[]),
            Block::Matrices(grids) => self.matrices(grids),
            Block::Scheme { grid, since } => {
                context! { kind => "scheme", since => *since, grid => self.grid(grid) }
            }
            Block::Definitions(entries) => {
                context! { kind => "definitions", entries => list(entries, |(term, meaning)| context! { term => self.text(term), meaning => self.text(meaning) }) }
            }
            Block::Code { title, language, code } => self.code(title, language, code.clone()),
            Block::Glossary(_) | Block::Chart(_) => context! { kind => "nothing" },
        }
    }

    pub fn section(self, role: SectionRole, title: &Text, blocks: &[Block]) -> Value {
        context! { kind => "section", role => role.name(), title => self.text(title), blocks => self.blocks(blocks) }
    }

    pub fn fold(self, title: &Text, blocks: &[Block]) -> Value {
        context! { kind => "fold", title => self.wrapped(title, ""), blocks => self.blocks(blocks) }
    }

    pub fn matrices(self, grids: &[Grid]) -> Value {
        context! { kind => "matrices", grids => list(grids, |grid: &Grid| self.grid(grid)) }
    }

    pub fn chart(self, chart: &Chart) -> Value {
        chart::view(self, chart)
    }

    pub fn code(self, title: &Text, language: &str, code: String) -> Value {
        context! { kind => "code", title => self.text(title), language, code }
    }

    /// The formulas as one text, with semicolons between them.
    pub fn default_line(self, chains: &[Chain]) -> Value {
        let join = |text: Text, chain: &Chain| text.then(";  ").then(chain.text.clone());
        let text = chains[1..].iter().fold(chains[0].text.clone(), join);
        context! {
            text => self.wrapped(&text, "  "),
            // A user's template may count them.
            chains => vec![Value::UNDEFINED; chains.len()],
            is_control => chains[0].is_control,
        }
    }

    pub fn default_row(self, grid: &Grid, row: &Row) -> Value {
        let slot = |(slot, ruled): (&Slot, &bool)| {
            let marks = list(&slot.marks, |mark: &SlotMark| mark.name().into());
            context! { text => self.grid_text(grid, &slot.text), marks, padding => slot.padding, ruled => *ruled }
        };
        context! {
            heading => self.grid_text(grid, &row.heading),
            ruled => row.ruled,
            is_tall => is_tall(row),
            slots => row.slots.iter().zip(&grid.rules).map(slot).collect::<Vec<Value>>(),
        }
    }

    pub fn grid(self, grid: &Grid) -> Value {
        context! {
            frame => grid.frame.name(),
            title => if grid.frame == Frame::Rules { self.text(&grid.title) } else { self.grid_text(grid, &grid.title) },
            plain_title => self.attribute(&grid.title),
            headings => list(&grid.headings, |heading: &Text| self.grid_text(grid, heading).into()),
            has_row_headings => grid.has_row_headings(),
            rules => grid.rules.clone(),
            rows => list(&grid.rows, |row: &Row| self.backend.row(self, grid, row)),
            is_tall => grid.rows.iter().any(is_tall),
        }
    }
}
