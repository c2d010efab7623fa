//! What a seed gives, and what its cells are called, is stored by users and so may never change.

use sha2::{Digest, Sha256};
use showwork_generate::{Generator, RECIPES, VariantRequest};
use showwork_input::{Files, Task};
use showwork_methods::Method;
use showwork_tests::sure;
use showwork_trace::{Table, Trace};

/// For each version of the recipes.
const PINS: [(&str, &str); RECIPES] = [
    ("variants.txt", include_str!("../stored/variants.txt")),
    ("variants-2.txt", include_str!("../stored/variants-2.txt")),
];

fn digest(text: &str) -> String {
    Sha256::digest(text)[..6].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The id in each place of each table of the working.
fn layout(trace: &Trace) -> String {
    let ids = |table: &Table| {
        let id = |i: usize, j: usize| {
            let record = table.entry(i, j).and_then(|entry| trace.record(entry.cell));
            record.map(|record| format!("{i} {j} {}\n", record.name))
        };
        let places = (0..table.rows.len()).flat_map(|i| (0..table.width()).map(move |j| (i, j)));
        places.filter_map(|(i, j)| id(i, j)).collect::<String>()
    };
    trace.working_tables().into_iter().map(ids).collect::<Vec<_>>().join("\n")
}

pub fn stay_as_they_were(method: &'static Method) {
    let mut lacking = String::new();
    for (version, (file, pins)) in (1..).zip(PINS) {
        let line = pin(method, version);
        if !pins.lines().any(|pin| pin == line) {
            lacking += &format!("stored/{file} lacks the line: {line}\n");
        }
    }
    assert!(lacking.is_empty(), "{lacking}");
}

fn pin(method: &'static Method, version: usize) -> String {
    let settings = [("method".into(), method.id.into()), ("recipes".into(), version.to_string())];
    let order = sure(VariantRequest::new(settings.into_iter().collect()));
    let generator = sure(Generator::new(order));
    let (mut problems, mut layouts) = (String::new(), String::new());
    for seed in ["1", "2"] {
        let text = sure(generator.variant(seed)).task.to_toml();
        let trace = sure(sure(Task::from_toml(&text, &[], &Files::Forbidden)).problem.solve());
        assert!(trace.breakdown.is_none(), "{text}");
        assert!(version == 1 || trace.cautions().next().is_none(), "{text}");
        problems += &text;
        layouts += &layout(&trace);
    }
    format!("{} {} {}", method.id, digest(&problems), digest(&layouts))
}
