//! The layout of a formula, independent of the output format.

mod parse;
pub mod symbols;

pub use parse::parse;

/// A piece wider than so many characters is opened up, so that a line can break inside it.
const WIDEST_PIECE: usize = 34;

#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    /// Digits, with `.` for the decimal sign.
    Number(String),
    Letter(char),
    /// Upright, such as det.
    Word(String),
    /// Words of the language, with their spaces.
    Text(String),
    Operator(char),
    /// A wide gap between formulas.
    Gap,
    Row(Vec<Math>),
    Fraction(Box<[Math; 2]>),
    Root(Box<Math>),
    Scripts {
        base: Box<Math>,
        below: Option<Box<Math>>,
        above: Option<Box<Math>>,
    },
    /// The accent is a combining character.
    Accented(char, Box<Math>),
    /// In brackets that grow with what they hold.
    Fenced(char, Box<Math>, char),
}

impl Math {
    /// Rows within the row are spliced in. An empty one is kept: it makes the next sign binary.
    pub fn row(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut row = Vec::new();
        for part in parts {
            match part {
                Self::Row(inner) if !inner.is_empty() => row.extend(inner),
                other => row.push(other),
            }
        }
        if row.len() == 1 { row.remove(0) } else { Self::Row(row) }
    }

    pub fn number(digits: impl ToString) -> Self {
        Self::Number(digits.to_string())
    }

    pub fn joined(parts: impl IntoIterator<Item = Self>, separator: char) -> Self {
        Self::row(parts.into_iter().flat_map(|part| [Self::Operator(separator), part]).skip(1))
    }

    pub fn over(self, denominator: Self) -> Self {
        Self::Fraction(Box::new([self, denominator]))
    }

    pub fn bracketed(self) -> Self {
        Self::Fenced('(', Box::new(self), ')')
    }

    pub fn negated(self) -> Self {
        Self::row([Self::Operator('−'), self])
    }

    /// Adds to the subscript.
    pub fn sub(self, script: Self) -> Self {
        let (base, below, above) = self.into_scripts();
        Self::Scripts {
            base,
            below: Some(Box::new(Self::row(below.map(|old| *old).into_iter().chain([script])))),
            above,
        }
    }

    /// Adds to the superscript.
    pub fn sup(self, script: Self) -> Self {
        let (base, below, above) = self.into_scripts();
        Self::Scripts {
            base,
            below,
            above: Some(Box::new(Self::row(above.map(|old| *old).into_iter().chain([script])))),
        }
    }

    fn into_scripts(self) -> (Box<Self>, Option<Box<Self>>, Option<Box<Self>>) {
        match self {
            Self::Scripts { base, below, above } => (base, below, above),
            other => (Box::new(other), None, None),
        }
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Row(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    pub fn is_negative(&self) -> bool {
        self.parts().first() == Some(&Self::Operator('−'))
    }

    /// Whether it has a plus or a minus between terms.
    pub fn is_sum(&self) -> bool {
        let parts = self.parts();
        (0..parts.len())
            .any(|at| matches!(parts[at], Self::Operator('+' | '−')) && is_infix(parts, at))
    }

    pub fn is_tall(&self) -> bool {
        match self {
            Self::Fraction(_) => true,
            Self::Row(parts) => parts.iter().any(Self::is_tall),
            Self::Root(inner) | Self::Fenced(_, inner, _) | Self::Scripts { base: inner, .. } => {
                inner.is_tall()
            }
            _ => false,
        }
    }

    /// About how many digits wide it is when set.
    pub fn width(&self) -> usize {
        let script = |script: &Option<Box<Self>>| {
            script.as_ref().map_or(0, |script| script.width() * 3 / 4 + 1)
        };
        match self {
            Self::Number(text) | Self::Word(text) | Self::Text(text) => text.chars().count(),
            Self::Letter(_) => 1,
            Self::Operator(_) | Self::Gap => 2,
            Self::Row(parts) => parts.iter().map(Self::width).sum(),
            Self::Fraction(parts) => parts[0].width().max(parts[1].width()) + 1,
            Self::Root(inner) | Self::Fenced(_, inner, _) => inner.width() + 2,
            Self::Scripts { base, below, above } => base.width() + script(below).max(script(above)),
            Self::Accented(_, inner) => inner.width(),
        }
    }

    /// The same, with wide fractions, roots and brackets written along the line.
    pub fn breakable(self) -> Self {
        let enclosed = |open: char, inner: Self, close: char| {
            Self::row([Self::Operator(open), inner.breakable(), Self::Operator(close)])
        };
        let operand = |part: Self| {
            if part.parts().len() > 1 { enclosed('(', part, ')') } else { part.breakable() }
        };
        match self {
            Self::Row(parts) if !parts.is_empty() => {
                Self::row(parts.into_iter().map(Self::breakable))
            }
            narrow if narrow.width() <= WIDEST_PIECE => narrow,
            Self::Fraction(parts) => {
                let [above, below] = *parts;
                let below = if below.width() > WIDEST_PIECE && below.is_tall() {
                    enclosed('(', below, ')')
                } else {
                    operand(below)
                };
                Self::row([operand(above), Self::Operator('/'), below])
            }
            Self::Root(inner) => Self::row([Self::Operator('√'), enclosed('(', *inner, ')')]),
            Self::Fenced(open, inner, close) => enclosed(open, *inner, close),
            Self::Scripts { base, below, above } if matches!(*base, Self::Fenced(..)) => {
                let mut parts = base.breakable().parts().to_vec();
                let last =
                    parts.pop().map(|base| Self::Scripts { base: Box::new(base), below, above });
                Self::row(parts.into_iter().chain(last))
            }
            other => other,
        }
    }
}

/// Whether the operator at `at` stands between two things, as a minus sign may or may not.
pub fn is_infix(parts: &[Math], at: usize) -> bool {
    match at.checked_sub(1).map(|before| &parts[before]) {
        // Of a pair of bars only the second closes.
        Some(bar @ Math::Operator('|' | '‖')) => {
            parts[..at].iter().filter(|part: &&Math| *part == bar).count() % 2 == 0
        }
        Some(Math::Operator(before)) => ")]}′…⋯!∞".contains(*before),
        None | Some(Math::Gap) => false,
        Some(_) => true,
    }
}
