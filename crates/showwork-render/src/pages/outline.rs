//! Pages that are not about a single run, such as a class's summary, and joining documents.

use showwork_trace::{Phrase, PhraseArg, Trace};

use crate::document::{Article, Block, Document, Grid, Row, SectionRole, Slot, Text, Tone};
use crate::formatter::Formatter;
use crate::{Notation, Renderer, Style};

pub enum Item {
    Paragraph(Tone, Phrase),
    /// It is left out if it has no items.
    Section(Phrase, Vec<Item>),
    /// The first item of a row is its heading.
    Table {
        title: Phrase,
        headings: Vec<PhraseArg>,
        rows: Vec<Vec<PhraseArg>>,
    },
    Definitions(Vec<(PhraseArg, PhraseArg)>),
}

impl Renderer {
    /// The names of cells among the items count from `index_base`.
    pub fn outline(
        &self,
        title: &PhraseArg,
        items: &[Item],
        index_base: usize,
    ) -> Result<Document, Phrase> {
        let nothing = Trace { index_base, ..Trace::default() };
        let style = Style { notation: Notation::Decimals, ..Style::default() };
        let formatter = Formatter::new(&self.templates, &nothing, &style);
        let article = Article {
            title: formatter.arg(title),
            blocks: formatter.items(items),
            starts_page: false,
        };
        formatter.finish(Document { articles: vec![article], ..Document::default() })
    }
}

impl Formatter<'_> {
    fn items(&self, items: &[Item]) -> Vec<Block> {
        items.iter().filter_map(|item: &Item| self.outlined(item)).collect()
    }

    fn outlined(&self, item: &Item) -> Option<Block> {
        match item {
            Item::Paragraph(tone, phrase) => Some(Block::Paragraph(*tone, self.say(phrase))),
            Item::Section(title, items) => {
                let blocks = self.items(items);
                (!blocks.is_empty()).then(|| Block::Section {
                    role: SectionRole::Part,
                    title: self.say(title),
                    blocks,
                })
            }
            Item::Table { title, headings, rows } => {
                let texts = |args: &Vec<PhraseArg>| {
                    args.iter().map(|arg: &PhraseArg| self.arg(arg)).collect::<Vec<Text>>()
                };
                (!rows.is_empty())
                    .then(|| ruled(self.say(title), texts(headings), rows.iter().map(texts)))
            }
            Item::Definitions(entries) => {
                let entry =
                    |(term, meaning): &(PhraseArg, PhraseArg)| (self.arg(term), self.arg(meaning));
                (!entries.is_empty())
                    .then(|| Block::Definitions(entries.iter().map(entry).collect()))
            }
        }
    }
}

/// A table with a rule before every column. The first text of a row is its heading.
pub(super) fn ruled(
    title: Text,
    headings: Vec<Text>,
    rows: impl Iterator<Item = Vec<Text>>,
) -> Block {
    let row = |mut texts: Vec<Text>| Row {
        heading: texts.remove(0),
        slots: texts.into_iter().map(Slot::of).collect(),
        ..Row::default()
    };
    let rules = (0..headings.len()).map(|j: usize| j > 0).collect();
    let grid = Grid { title, headings, rules, rows: rows.map(row).collect(), ..Grid::default() };
    Block::Scheme { grid, since: 0 }
}

impl Document {
    /// With no articles yet.
    pub fn titled(title: &str) -> Self {
        Self { title: title.into(), ..Self::default() }
    }
    /// Puts `words` before the title of the first article.
    pub fn headed(mut self, words: &str) -> Self {
        if let Some(article) = self.articles.first_mut() {
            article.title = Text::from(words).then(" ").then(std::mem::take(&mut article.title));
        }
        self
    }

    pub fn on_a_new_page(mut self) -> Self {
        self.articles.iter_mut().take(1).for_each(|first: &mut Article| first.starts_page = true);
        self
    }

    /// Appends the articles of `other`, but not the labels of its controls.
    pub fn append(&mut self, other: Self) {
        self.articles.extend(other.articles);
    }
}
