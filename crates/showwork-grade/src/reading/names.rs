//! The names that students give to cells and results.

use std::collections::BTreeMap;

use foldhash::HashMap;
use showwork_input::{Named, latin};
use showwork_trace::{Datum, Name, ResultRole, Stage, Trace};

use super::Reading;

/// Other names of results, as [`without_markup`] leaves them.
const SYNONYMS: [(&str, &[&str]); 7] = [
    ("det", &["deta", "det(a)", "|a|", "determinant"]),
    ("rank", &["ranka", "rank(a)", "rang", "ranga", "rg", "rga"]),
    ("inverse", &["a^-1", "a⁻¹", "a^(-1)", "inv(a)"]),
    ("eigenvalue", &["λ", "lambda"]),
    ("eigenvalues", &["λ", "lambda"]),
    ("charpoly", &["det(ti-a)", "det(ti−a)", "p(t)"]),
    ("x", &["k"]),
];

/// In Latin letters, without spaces or the markup of subscripts.
fn without_markup(name: &str) -> String {
    latin(name).chars().filter(|c| !c.is_whitespace() && !"_{}$\\".contains(*c)).collect()
}

/// Puts each of `named` among the results of `reading`, or among its cells.
pub fn sort(reading: &mut Reading, named: &[Named], key: &Trace, open_questions: &[&str]) {
    let results: Vec<&str> = key
        .outputs
        .iter()
        .map(|output| output.name.as_str())
        .chain(open_questions.iter().copied())
        .collect();
    let mut components = BTreeMap::<(&str, usize), BTreeMap<usize, &str>>::new();
    for Named { name, written } in named.iter().filter(|named| !named.written.is_empty()) {
        let typed = without_markup(name);
        let lower = typed.to_lowercase();
        let is_scalar = written.number().is_ok() && !written.text.contains(" -");
        let exact = results.iter().find(|result| without_markup(result) == typed);
        let is_cell = key
            .cells
            .iter()
            .any(|record| record.name.symbol() == name && record.name.to_string() == *name);
        let is_synonym = |result: &&&str| {
            SYNONYMS
                .iter()
                .any(|(known, others)| known == *result && others.contains(&lower.as_str()))
        };
        let similar = || {
            results
                .iter()
                .find(|result| without_markup(result).to_lowercase() == lower)
                .or_else(|| results.iter().find(is_synonym))
        };
        match (
            component(key, &typed).filter(|_| is_scalar),
            exact.or_else(|| similar().filter(|_| !is_cell)),
        ) {
            (Some((result, length, at)), _) => {
                _ = components.entry((result, length)).or_default().insert(at, &written.text)
            }
            (None, Some(result)) => {
                _ = reading.results.insert((*result).to_owned(), written.clone())
            }
            (None, None) => {}
        }
        // A scalar such as det is a result and a cell at once.
        let is_placed = component(key, &typed).is_some_and(|_| is_scalar)
            || exact.is_some()
            || (!is_cell && similar().is_some());
        if !is_placed || (is_cell && is_scalar) {
            reading.named.push((name.clone(), written.clone().into()));
        }
    }
    for ((result, length), entries) in components {
        if entries.len() == length {
            reading.results.insert(
                result.to_owned(),
                entries.values().map(|text| format!("{text} & ")).collect::<String>().into(),
            );
        } else {
            reading.named.extend(entries.into_iter().map(|(at, text)| {
                (format!("{result}[{}]", at + 1), showwork_input::Written::from(text).into())
            }));
        }
    }
}

/// Recognises `x2`, or the problem's own unknown `y`, as a component of a vector answer. Returns
/// the answer's name, its length, and the component's index.
fn component<'a>(key: &'a Trace, typed: &str) -> Option<(&'a str, usize, usize)> {
    key.outputs.iter().filter(|output| output.role == ResultRole::Answer).find_map(|output| {
        let Datum::Vector(cells) = &output.datum else { return None };
        let by_letter =
            key.unknowns.iter().position(|letter| letter == typed).filter(|_| output.name == "x");
        let by_number =
            || typed.strip_prefix(&output.name)?.parse::<usize>().ok()?.checked_sub(key.index_base);
        by_letter
            .or_else(by_number)
            .filter(|&at| at < cells.len())
            .map(|at| (output.name.as_str(), cells.len(), at))
    })
}

/// An id such as `b[1,2]`, or the same as a page shows it: `b12`, `b_{12}`, `b₁₂`.
pub fn cell(
    typed: &str,
    layout: &Trace,
    shown_as: &mut Option<HashMap<String, Name>>,
) -> Option<Name> {
    let id = typed.parse::<Name>().or_else(|_| latin(typed).replace(' ', "").parse()).ok();
    if typed.contains(['[', '/']) {
        return id;
    }
    let shown_as = shown_as.get_or_insert_with(|| {
        let plain = layout.cells.iter().map(|record| &record.name).filter(|name| !name.is_scoped());
        plain.map(|name| (shown(name, layout.index_base), name.clone())).collect()
    });
    let raised = typed
        .replace('⁽', "(")
        .replace('⁾', ")")
        .replace('·', ".")
        .replace('Σ', "Sigma")
        .replace('σ', "sigma");
    let raised = showwork_number::normalize(&without_markup(&raised)).replace(['^', ','], "");
    // A number such as `alpha_7` may belong to a step that only the student has made.
    let is_of_a_series = |id: &Name| {
        let stem = id.symbol().trim_end_matches(|c: char| c.is_ascii_digit());
        stem.ends_with('_')
            && layout.cells.iter().any(|record| record.name.symbol().starts_with(stem))
    };
    let is_id =
        |id: &Name| !id.symbol().contains(|c: char| c.is_ascii_digit()) || is_of_a_series(id);
    shown_as.get(&raised).cloned().or(id.filter(is_id))
}

fn shown(name: &Name, base: usize) -> String {
    let indices: String = name.indices().map(|index| (index + base).to_string()).collect();
    let stage = match name.stage() {
        Stage::Only => String::new(),
        Stage::Section(section) => format!(".{section}"),
        Stage::Iterate(step) => format!("({step})"),
    };
    format!("{}{indices}{stage}", without_markup(name.symbol()))
}
