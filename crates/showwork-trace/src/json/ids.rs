//! How handles and names are stored: a cell as its id, an index from 1.
//!
//! Serde passes no context down, so the ids of the trace at hand are kept beside it for the
//! duration of one call.

use std::cell::RefCell;

use indexmap::IndexSet;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::cell::Cell;
use crate::name::Name;
use crate::phrase::Index;
use crate::table::{Entry, Mark};

thread_local! {
    static IDS: RefCell<IndexSet<String>> = RefCell::default();
}

pub(super) fn with_ids<T>(ids: IndexSet<String>, call: impl FnOnce() -> T) -> T {
    IDS.set(ids);
    let outcome = call();
    IDS.take();
    outcome
}

pub(super) fn id_of(cell: Cell) -> Option<String> {
    match cell {
        Cell::ZERO => Some("0".into()),
        Cell::ONE => Some("1".into()),
        _ => IDS.with_borrow(|ids| ids.get_index(cell.position()?).cloned()),
    }
}

pub(super) fn cell_of(id: &str) -> Option<Cell> {
    match id {
        "0" => Some(Cell::ZERO),
        "1" => Some(Cell::ONE),
        _ => IDS.with_borrow(|ids| ids.get_index_of(id).map(Cell::at)),
    }
}

impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        id_of(*self).serialize(out)
    }
}

impl<'de> Deserialize<'de> for Cell {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let Some(id) = Option::<String>::deserialize(input)? else { return Ok(Self::BLANK) };
        cell_of(&id).ok_or_else(|| D::Error::custom(format!("no cell has the id {id:?}")))
    }
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        String::deserialize(input)?.parse().map_err(D::Error::custom)
    }
}

impl Serialize for Index {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        (self.0 + 1).serialize(out)
    }
}

impl<'de> Deserialize<'de> for Index {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(Self(std::num::NonZeroUsize::deserialize(input)?.get() - 1))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
enum StoredEntry {
    Plain(Cell),
    Marked {
        cell: Cell,
        marks: Vec<Mark>,
    },
    Constant {
        value: Cell,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        marks: Vec<Mark>,
    },
}

impl Serialize for Entry {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let Self { cell, marks } = self.clone();
        let stored = match cell {
            Cell::ZERO | Cell::ONE => StoredEntry::Constant { value: cell, marks },
            _ if marks.is_empty() || cell == Cell::BLANK => StoredEntry::Plain(cell),
            _ => StoredEntry::Marked { cell, marks },
        };
        stored.serialize(out)
    }
}

impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(match StoredEntry::deserialize(input)? {
            StoredEntry::Plain(cell) => cell.into(),
            StoredEntry::Marked { cell, marks } | StoredEntry::Constant { value: cell, marks } => {
                Self { cell, marks }
            }
        })
    }
}
