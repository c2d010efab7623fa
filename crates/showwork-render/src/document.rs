//! The document model, from which every output format is made.

use showwork_grade::Verdict;

use crate::math::Math;

#[derive(Clone, Debug, Default)]
pub struct Document {
    pub(crate) title: Text,
    pub(crate) articles: Vec<Article>,
    /// The words of the page's own controls, by name.
    pub(crate) labels: Vec<(&'static str, Text)>,
}

/// One problem, one solution or one report.
#[derive(Clone, Debug, Default)]
pub struct Article {
    pub title: Text,
    pub blocks: Vec<Block>,
    pub starts_page: bool,
}

#[derive(Clone, Debug)]
pub enum Block {
    Section {
        role: SectionRole,
        title: Text,
        blocks: Vec<Block>,
    },
    Heading(Text),
    /// A step of the walkthrough. `cells` is the number of cells computed by its end.
    Step {
        title: Text,
        cells: usize,
        blocks: Vec<Block>,
    },
    Paragraph(Tone, Text),
    Formula(Math),
    Chains(Vec<Chain>),
    /// Matrices side by side.
    Matrices(Vec<Grid>),
    /// A method's table. The walkthrough shows it once `since` cells are computed.
    Scheme {
        grid: Grid,
        since: usize,
    },
    /// Closed on a screen, and only named in print.
    Fold {
        title: Text,
        blocks: Vec<Block>,
    },
    /// The formulas of cells that no step shows, for HTML to show under the pointer.
    Glossary(Vec<Chain>),
    /// Terms with what they mean.
    Definitions(Vec<(Text, Text)>),
    Chart(Chart),
    Code {
        title: Text,
        language: &'static str,
        code: String,
    },
}

/// What a section holds. The walkthrough goes by it to hide the answer until the last step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SectionRole {
    Problem,
    Method,
    Working,
    Answer,
    Check,
    Errors,
    Table,
    Results,
    Inputs,
    Example,
    Family,
    Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Plain,
    /// Small print, such as what has been left out.
    Aside,
    Warning,
    Breakdown,
    Score,
}

/// name = formula = substitution = value.
#[derive(Clone, Debug, Default)]
pub struct Chain {
    pub text: Text,
    pub cell: Option<usize>,
    pub operands: Vec<usize>,
    pub is_control: bool,
    /// Short enough to share its line with the next.
    pub is_copy: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Frame {
    #[default]
    Rules,
    Brackets,
    /// A system of equations, a term in each slot.
    Brace,
}

#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub frame: Frame,
    /// The caption of a scheme, or what stands before a matrix.
    pub title: Text,
    /// Empty, or one for each column.
    pub headings: Vec<Text>,
    /// All of one length.
    pub rows: Vec<Row>,
    /// For each column, whether a rule stands before it.
    pub rules: Vec<bool>,
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    pub heading: Text,
    pub slots: Vec<Slot>,
    /// A rule stands above it.
    pub ruled: bool,
    /// On a worksheet: its tag, and the id of its cell if it is a single one.
    pub tag: Option<(String, Option<String>)>,
}

#[derive(Clone, Debug, Default)]
pub struct Slot {
    pub text: Text,
    pub cell: Option<usize>,
    pub marks: Vec<SlotMark>,
    /// The characters of padding after the text that align the decimal signs of a column.
    pub padding: usize,
    /// What a screen reader says of the marks, or asks for in a blank.
    pub remark: Text,
}

/// Why an entry of a table is shown in a special way. The first four are [`showwork_trace::Mark`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlotMark {
    Pivot,
    Changed,
    Result,
    Stair,
    /// A check sum, or another value that only verifies the work.
    Control,
    /// A worksheet's field, left empty.
    Blank,
    /// A worksheet's field, with the key written in.
    Filled,
    /// A field that needs more room than a number does.
    Wide,
    /// A cell that the worksheet asks for in another place.
    Repeated,
    /// A field of a learning system's question.
    Gap,
    Verdict(Verdict),
}

impl Grid {
    pub fn has_row_headings(&self) -> bool {
        self.rows.iter().any(|row| !row.heading.is_empty())
    }

    pub fn width(&self) -> usize {
        self.rules.len()
    }
}

impl Slot {
    pub fn of(text: impl Into<Text>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn has(&self, mark: SlotMark) -> bool {
        self.marks.contains(&mark)
    }
}

/// A plot with its scales worked out. Floating point is good enough to draw with.
#[derive(Clone, Debug)]
pub struct Chart {
    pub title: Text,
    pub x: Scale,
    pub y: Scale,
    pub curves: Vec<Curve>,
}

#[derive(Clone, Debug)]
pub struct Scale {
    pub label: Text,
    /// On a logarithmic scale the range, the ticks and the points are exponents of ten.
    pub range: [f64; 2],
    pub ticks: Vec<(f64, Text)>,
}

#[derive(Clone, Debug)]
pub struct Curve {
    pub label: Text,
    pub joined: bool,
    /// The line is broken after every second point.
    pub in_pairs: bool,
    pub dotted: bool,
    pub points: Vec<[f64; 2]>,
}

/// Running text with mathematics in it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text(pub Vec<Span>);

#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    Plain(String),
    Math(Math),
    /// What is typed: a key, a command, a student's entry.
    Code(String),
}

impl Text {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn then(mut self, more: impl Into<Self>) -> Self {
        for span in more.into().0 {
            match (self.0.last_mut(), span) {
                (Some(Span::Plain(last)), Span::Plain(next)) => last.push_str(&next),
                (_, span) => self.0.push(span),
            }
        }
        self
    }

    /// The formula, if the text is nothing else.
    pub fn as_math(&self) -> Option<&Math> {
        match self.0.as_slice() {
            [Span::Math(math)] => Some(math),
            _ => None,
        }
    }

    /// About how many digits wide it is when set.
    pub fn width(&self) -> usize {
        let width = |span: &Span| match span {
            Span::Plain(text) | Span::Code(text) => text.chars().count(),
            Span::Math(math) => math.width(),
        };
        self.0.iter().map(width).sum()
    }
}

impl From<Math> for Text {
    fn from(math: Math) -> Self {
        Self(vec![Span::Math(math)])
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(Vec::from_iter((!text.is_empty()).then(|| Span::Plain(text.to_owned()))))
    }
}
