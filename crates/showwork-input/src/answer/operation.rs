//! A row operation as a student writes it: `R2 <- R2 - 2*R1`, `R1 <-> R3`, `R2 - 2R1 → R2`.

use showwork_number::Value;
use showwork_trace::{Phrase, phrase};

use crate::equations::linear_form;
use crate::text::{excerpt, latin};

/// Rows are numbered as the student numbered them.
#[derive(Clone, Debug, PartialEq)]
pub enum RowOperation {
    Swap(usize, usize),
    /// `row` becomes the sum of these multiples of rows.
    Combine {
        row: usize,
        terms: Vec<(usize, Value)>,
    },
}

impl RowOperation {
    /// Whether `line` looks like operations at all.
    pub fn is_one(line: &str) -> bool {
        let line = plain(line);
        let rows = pattern!(r"R\d").find_iter(&line).count();
        let names_only_rows = line
            .replace("sqrt", "")
            .replace("swap", "")
            .chars()
            .all(|c| !c.is_alphabetic() || "Ri".contains(c));
        names_only_rows
            && (rows > 1
                || (rows == 1 && (!line.contains('=') || pattern!(r"[*/]=").is_match(&line))))
    }

    /// Several may stand on a line, separated by `;` or `, `.
    pub fn read_all(line: &str) -> Result<Vec<Self>, Phrase> {
        let read = |text: &str| {
            Self::read(&plain(text))
                .ok_or_else(|| phrase!("input.not-an-operation", text = excerpt(text)))
        };
        match Self::read(&plain(line)) {
            Some(only) => Ok(vec![only]),
            None => pattern!(r";|,\s|\n")
                .split(line)
                .filter(|text| !text.trim().is_empty())
                .map(read)
                .collect(),
        }
    }

    fn read(text: &str) -> Option<Self> {
        let number = |name: &str| name.trim().strip_prefix('R')?.parse::<usize>().ok();
        if let Some(found) =
            pattern!(r"^(?:swap\s*\(?\s*(R\d+)[\s,]+(R\d+)\)?|(R\d+)\s*↔\s*(R\d+))$")
                .captures(text.trim())
        {
            let mut rows = found.iter().skip(1).flatten().filter_map(|row| number(row.as_str()));
            return Some(Self::Swap(rows.next()?, rows.next()?));
        }
        let text = pattern!(r"^\s*(R\d+)\s*([-+*/])=(.*)$").replace(text, "$1←$1$2($3)");
        let text = pattern!(r"(\d),(\d)").replace_all(&text, "$1.$2");
        let (target, sum) = match (text.split_once(['←', '=']), text.split_once('→')) {
            (Some(parts), _) => parts,
            (_, Some((sum, target))) if number(target).is_some() => (target, sum),
            (_, Some(parts)) => parts,
            // With no arrow, the row named first is the one that changes.
            _ => (pattern!(r"R\d+").find(&text)?.as_str(), &*text),
        };
        let terms = linear_form(&sum.replace(':', "/"), &[])
            .ok()?
            .into_iter()
            .map(|(name, times)| Some((number(&name)?, times)));
        Some(Self::Combine { row: number(target)?, terms: terms.collect::<Option<_>>()? })
    }
}

/// One spelling for the arrows and for the names of rows: R, r, L, S, and the Russian С and стр.
fn plain(text: &str) -> String {
    let arrows = [
        ("<->", "↔"),
        ("<=>", "↔"),
        ("⇄", "↔"),
        ("⟷", "↔"),
        ("<-", "←"),
        (":=", "←"),
        ("->", "→"),
        ("=>", "→"),
        ("стр", "R"),
    ];
    let text =
        arrows.into_iter().fold(text.to_owned(), |text, (typed, arrow)| text.replace(typed, arrow));
    pattern!(r"(^|[^A-Za-z])(?:[RrLSC]|[Rr]ow ?)_?\{?(\d+)\}?")
        .replace_all(&latin(&text), "${1}R$2")
        .into_owned()
}
