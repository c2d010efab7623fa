//! Names of cells. A name is both the symbol on the page and the id in stored answers.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

/// Builds a [`Name`] as the textbook writes it, from indices that count from 0:
/// `name!(rho)`, `name!(l[i, j])`, `name!(a[i, j].m)` in section m, `name!(x[i](k))` in iterate k.
#[macro_export]
macro_rules! name {
    ($symbol:ident $([$($index:expr),+])? $(($iterate:expr))? $(. $section:tt)?) => {
        $crate::Name::new(stringify!($symbol))$($(.at($index))+)?$(.iterate($iterate))?$(.section($section))?
    };
}

/// Which version of a quantity is meant, where a method overwrites it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Stage {
    #[default]
    Only,
    /// After so many eliminations: Faddeev's a₂₃·₁, with the id `a[2,3].1`.
    Section(u32),
    /// After so many steps: x₂⁽³⁾, with the id `x[2](3)`.
    Iterate(u32),
}

/// A symbol such as `a`, `lambda` or `x_bar`, with up to three indices and a stage.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Name {
    scope: Option<Arc<str>>,
    symbol: Cow<'static, str>,
    /// Counted from 1, and 0 where absent.
    indices: [u32; 3],
    stage: Stage,
}

impl Name {
    pub fn new(symbol: &'static str) -> Self {
        Self { symbol: symbol.into(), ..Self::default() }
    }

    /// Adds an index, counted from 0.
    pub fn at(mut self, index: usize) -> Self {
        let free = self.indices.iter_mut().find(|known| **known == 0);
        *free.expect("a name has at most three indices") = index as u32 + 1;
        self
    }

    /// Section 0 is the quantity as given, which carries no mark.
    pub fn section(self, section: usize) -> Self {
        Self {
            stage: if section == 0 { Stage::Only } else { Stage::Section(section as u32) },
            ..self
        }
    }

    pub fn iterate(self, iterate: usize) -> Self {
        Self { stage: Stage::Iterate(iterate as u32), ..self }
    }

    /// The same name with a decoration such as `bar`, `tilde` or `prime`.
    pub fn decorated(&self, decoration: &str) -> Self {
        Self { symbol: format!("{}_{decoration}", self.symbol).into(), ..self.clone() }
    }

    /// The name of the matrix whose entries have this name.
    pub fn capital(&self) -> Self {
        let mut symbol = self.symbol.to_string();
        symbol.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        Self { symbol: symbol.into(), ..self.clone() }
    }

    pub(crate) fn within(self, scope: &Option<Arc<str>>) -> Self {
        Self { scope: scope.clone(), ..self }
    }

    /// The same name with other indices, counted from 0.
    pub fn reindexed(&self, indices: &[usize]) -> Self {
        indices.iter().fold(Self { indices: [0; 3], ..self.clone() }, |name, &index| name.at(index))
    }

    pub fn is_scoped(&self) -> bool {
        self.scope.is_some()
    }

    pub fn symbol(&self) -> &str {
        &self.symbol
    }

    /// The indices, counted from 0.
    pub fn indices(&self) -> impl Iterator<Item = usize> {
        self.indices.into_iter().filter_map(|index| (index as usize).checked_sub(1))
    }

    pub fn stage(&self) -> Stage {
        self.stage
    }
}

/// In few and wide pieces, since marking looks up little else.
impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let stage = match self.stage {
            Stage::Only => 0,
            Stage::Section(number) | Stage::Iterate(number) => number,
        };
        let append = |all: u128, index: &u32| all << u32::BITS | u128::from(*index);
        state.write_u128(self.indices.iter().fold(stage.into(), append));
        state.write(self.symbol.as_bytes());
        self.scope.iter().for_each(|scope: &Arc<str>| state.write(scope.as_bytes()));
    }
}

impl From<&'static str> for Name {
    fn from(symbol: &'static str) -> Self {
        Self::new(symbol)
    }
}

impl fmt::Display for Name {
    /// The id. Its indices count from 1, whatever the page shows.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(scope) = &self.scope {
            write!(out, "{scope}/")?;
        }
        out.write_str(&self.symbol)?;
        for (place, index) in self.indices().enumerate() {
            write!(out, "{}{}", if place == 0 { '[' } else { ',' }, index + 1)?;
        }
        if self.indices().next().is_some() {
            out.write_str("]")?;
        }
        match self.stage {
            Stage::Only => Ok(()),
            Stage::Section(section) => write!(out, ".{section}"),
            Stage::Iterate(iterate) => write!(out, "({iterate})"),
        }
    }
}

impl FromStr for Name {
    type Err = String;

    fn from_str(id: &str) -> Result<Self, String> {
        parse(id).ok_or_else(|| format!("{id:?} is not the id of a cell"))
    }
}

fn parse(id: &str) -> Option<Name> {
    let (scope, local) =
        id.rsplit_once('/').map_or((None, id), |(scope, local)| (Some(scope), local));
    let (local, stage) = match (local.split_once('('), local.split_once('.')) {
        (Some((local, stage)), _) => {
            (local, Stage::Iterate(stage.strip_suffix(')')?.parse().ok()?))
        }
        (_, Some((local, stage))) => (local, Stage::Section(stage.parse().ok()?)),
        _ => (local, Stage::Only),
    };
    let (symbol, listed) =
        local.split_once('[').map_or((local, None), |(symbol, rest)| (symbol, Some(rest)));
    let mut indices = [0; 3];
    if let Some(listed) = listed {
        for (place, index) in listed.strip_suffix(']')?.split(',').enumerate() {
            *indices.get_mut(place)? = index.parse().ok().filter(|&index| index > 0)?;
        }
    }
    let is_symbol = symbol.starts_with(|c: char| c.is_ascii_alphabetic())
        && symbol.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    is_symbol.then(|| Name {
        scope: scope.map(Arc::from),
        symbol: symbol.to_owned().into(),
        indices,
        stage,
    })
}
