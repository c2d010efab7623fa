//! A document as its template sees it: plain data, with all text already in the format's dialect.

mod chart;
mod paper;
mod terminal;

pub(crate) use chart::FRAME;
use minijinja::{Value, context};
use showwork_trace::Phrase;

use crate::dialect::{html, latex, lms, markdown, plain};
use crate::document::{Article, Block, Chain, Document, Frame, Grid, Row, Slot, Text};
use crate::templates::Templates;
use crate::{Format, Language};

pub fn render(
    templates: &Templates,
    document: &Document,
    format: Format,
) -> Result<String, Phrase> {
    let dialect = if format == Format::HtmlFragment { Format::Html } else { format };
    let view = View { format: dialect, language: templates.language };
    let template = match format {
        Format::Text => "page.txt",
        Format::Html => "page.html",
        Format::HtmlFragment => "articles.html",
        Format::Lms => "lms.html",
        Format::Latex => "page.tex",
        Format::LatexFragment => "fragment.tex",
        Format::Markdown => "page.md",
    };
    let page = context! {
        language => view.language.code(),
        title => view.text(&document.title),
        plain_title => view.attribute(&document.title),
        articles => list(&document.articles, |article| view.article(article)),
        labels => Value::from_pairs(document.labels.iter().map(|(name, text)| (*name, view.attribute(text)))),
    };
    let text = templates.lay_out(template, page)?;
    Ok(match format {
        Format::Latex | Format::LatexFragment => paper::with_packages(&text),
        Format::Html => [text.trim(), "\n"].concat(),
        _ => tidy(&text),
    })
}

/// A text by itself, with no template round it.
pub fn inline(text: &Text, format: Format, language: Language) -> String {
    View { format, language }.display(text)
}

/// At most one blank line in a row, and no space at the end of a line.
fn tidy(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len());
    for line in text.trim().lines().map(str::trim_end) {
        if !line.is_empty() || !tidy.ends_with("\n\n") {
            tidy.extend([line, "\n"]);
        }
    }
    tidy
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

fn list<T>(items: &[T], view: impl FnMut(&T) -> Value) -> Value {
    items.iter().map(view).collect::<Vec<Value>>().into()
}

#[derive(Clone, Copy)]
struct View {
    format: Format,
    language: Language,
}

impl View {
    fn is_latex(self) -> bool {
        matches!(self.format, Format::Latex | Format::LatexFragment)
    }

    fn text(self, text: &Text) -> String {
        match self.format {
            Format::Text => plain::text(text, self.language),
            Format::Html | Format::HtmlFragment => html::text(text, self.language, false),
            Format::Lms => lms::text(text, self.language),
            Format::Latex | Format::LatexFragment => latex::text(text, self.language),
            Format::Markdown => markdown::text(text, self.language),
        }
    }

    /// With fractions at full size, where the format has a say.
    fn display(self, text: &Text) -> String {
        if self.format == Format::Html {
            html::text(text, self.language, true)
        } else {
            self.text(text)
        }
    }

    /// For a place that takes no markup.
    fn attribute(self, text: &Text) -> String {
        if self.format == Format::Html {
            html::escape(&plain::text(text, self.language))
        } else {
            self.text(text)
        }
    }

    /// For use within TeX mathematics.
    fn within_math(self, text: &Text) -> String {
        let text = self.text(text);
        let pieces = text.split('$').enumerate().filter(|(_, piece)| !piece.is_empty());
        match text.contains("\\$") || text.contains("\\texttt") {
            true => format!("\\text{{{text}}}"),
            false => pieces
                .map(
                    |(at, piece)| {
                        if at % 2 == 1 { piece.to_owned() } else { format!("\\text{{{piece}}}") }
                    },
                )
                .collect(),
        }
    }

    fn running(self, text: &Text, indent: &str) -> String {
        if self.format == Format::Text {
            terminal::wrap(&self.text(text), indent)
        } else {
            self.text(text)
        }
    }

    fn article(self, article: &Article) -> Value {
        context! { title => self.text(&article.title), plain_title => self.attribute(&article.title), blocks => self.blocks(&article.blocks), starts_page => article.starts_page }
    }

    fn blocks(self, blocks: &[Block]) -> Value {
        list(blocks, |block| self.block(block))
    }

    fn block(self, block: &Block) -> Value {
        match block {
            // Paper cannot open a fold, and a check loses nothing if it is not even named.
            Block::Section { role: "check", title, blocks } if self.format != Format::Html => {
                let kept: Vec<Block> = blocks.iter().map(without_folds).collect();
                context! { kind => "section", role => "check", title => self.text(title), blocks => self.blocks(&kept) }
            }
            Block::Section { role, title, blocks } => {
                context! { kind => "section", role => *role, title => self.text(title), blocks => self.blocks(blocks) }
            }
            Block::Heading(title) => context! { kind => "heading", title => self.text(title) },
            Block::Step { title, cells, blocks } => {
                context! { kind => "step", title => self.text(title), cells => *cells, blocks => self.blocks(blocks) }
            }
            Block::Paragraph(tone, text) => {
                context! { kind => "paragraph", tone => format!("{tone:?}").to_lowercase(), text => self.running(text, "") }
            }
            Block::Formula(math) => {
                let text = Text::from(math.clone());
                context! { kind => "formula", text => if self.format == Format::Text { self.running(&text, "    ") } else { self.display(&text) } }
            }
            Block::Chains(chains) => context! { kind => "chains", lines => self.lines(chains) },
            Block::Glossary(chains) if self.format == Format::Html => {
                context! { kind => "glossary", chains => list(chains, |chain| self.chain(chain)) }
            }
            Block::Fold { title, blocks } => {
                let blocks = if self.format == Format::Html { blocks.as_slice() } else { &[] };
                context! { kind => "fold", title => self.running(title, ""), blocks => self.blocks(blocks) }
            }
            Block::Matrices(grids) if self.format == Format::Text => {
                context! { kind => "drawing", text => terminal::matrices(grids, self.language) }
            }
            Block::Scheme { grid, .. } if self.format == Format::Text => {
                context! { kind => "drawing", text => terminal::scheme(grid, self.language) }
            }
            Block::Matrices(grids) if self.is_latex() => {
                context! { kind => "matrices", grids => list(&paper::matrices(grids), |grid| self.grid(grid)) }
            }
            Block::Matrices(grids) => {
                context! { kind => "matrices", grids => list(grids, |grid| self.grid(grid)) }
            }
            Block::Scheme { grid, .. } if self.is_latex() => {
                let (size, panels) = paper::panels(grid);
                context! { kind => "scheme", size, panels => list(&panels, |(panel, shrunk)| context! { grid => self.grid(panel), shrunk => *shrunk }) }
            }
            Block::Scheme { grid, since } => {
                context! { kind => "scheme", since => *since, grid => self.grid(grid) }
            }
            Block::Definitions(entries) if self.format == Format::Text => {
                context! { kind => "drawing", text => terminal::definitions(entries, self.language) }
            }
            Block::Definitions(entries) => {
                context! { kind => "definitions", entries => list(entries, |(term, meaning)| context! { term => self.text(term), meaning => self.text(meaning) }) }
            }
            Block::Chart(chart) if self.format == Format::Html || self.is_latex() => {
                chart::view(self, chart)
            }
            Block::Code { title, language, code } => {
                let code =
                    if self.format == Format::Html { html::escape(code) } else { code.clone() };
                context! { kind => "code", title => self.text(title), language => *language, code }
            }
            Block::Glossary(_) | Block::Chart(_) => context! { kind => "nothing" },
        }
    }

    /// A line has one chain, or a run of copies.
    fn lines(self, chains: &[Chain]) -> Value {
        let line = |run: &[Chain]| {
            let text = run
                .iter()
                .skip(1)
                .fold(run[0].text.clone(), |text, chain| text.then(";  ").then(chain.text.clone()));
            let text =
                if self.format == Format::Html { String::new() } else { self.running(&text, "  ") };
            context! { text, chains => list(run, |chain| self.chain(chain)), is_control => run[0].is_control }
        };
        chains
            .chunk_by(|first, second| first.is_copy && second.is_copy)
            .map(line)
            .collect::<Vec<Value>>()
            .into()
    }

    fn chain(self, chain: &Chain) -> Value {
        if self.format != Format::Html {
            return Value::UNDEFINED;
        }
        let operands: Vec<String> = chain.operands.iter().map(usize::to_string).collect();
        context! { text => self.display(&chain.text), cell => chain.cell, operands => operands.join(" ") }
    }

    fn grid(self, grid: &Grid) -> Value {
        let in_math =
            self.is_latex() || (self.format == Format::Markdown && grid.frame != Frame::Rules);
        let set = |text: &Text| if in_math { self.within_math(text) } else { self.text(text) };
        let slot = |(slot, ruled): (&Slot, &bool)| {
            context! { text => set(&slot.text), marks => slot.marks.clone(), padding => slot.padding, ruled => *ruled }
        };
        let row = |row: &Row| {
            let slots = row.slots.iter().zip(&grid.rules);
            match self.format {
                Format::Html => {
                    let mut cells = String::new();
                    slots.for_each(|(slot, &ruled)| {
                        html::cell(&mut cells, slot, ruled, self.language)
                    });
                    let (tag, id) = row.tag.clone().unwrap_or_default();
                    context! { heading => set(&row.heading), ruled => row.ruled, cells, tag => html::escape(&tag), id => html::escape(&id.unwrap_or_default()) }
                }
                _ => {
                    context! { heading => set(&row.heading), ruled => row.ruled, is_tall => is_tall(row), slots => slots.map(slot).collect::<Vec<Value>>() }
                }
            }
        };
        context! {
            frame => format!("{:?}", grid.frame).to_lowercase(),
            title => if grid.frame == Frame::Rules { self.text(&grid.title) } else { set(&grid.title) },
            plain_title => self.attribute(&grid.title),
            headings => list(&grid.headings, |heading| set(heading).into()),
            has_row_headings => grid.has_row_headings(),
            rules => grid.rules.clone(),
            rows => list(&grid.rows, row),
            is_tall => grid.rows.iter().any(is_tall),
        }
    }
}
