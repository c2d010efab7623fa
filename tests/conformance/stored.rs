//! What the first release wrote for each method, in `tests/stored/1/methods`.

use std::path::{Path, PathBuf};

use serde_json::Value as Json;
use showwork_grade::Verdict;
use showwork_input::Task;
use showwork_methods::Method;
use showwork_tests::{in_words, mark, sure};

fn stored(method: &Method, ending: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("stored/1/methods/{}.{ending}", method.id))
}

fn read(method: &Method, ending: &str) -> Vec<u8> {
    let path = stored(method, ending);
    std::fs::read(&path).unwrap_or_else(|_| panic!("every method needs {}", path.display()))
}

fn task(method: &Method) -> Task {
    sure(Task::from_file(&stored(method, "toml"), &[]))
}

pub fn answers_keep_full_marks(method: &'static Method) {
    let has_workbook = stored(method, "xlsx").exists();
    for ending in ["csv", "json"].into_iter().chain(has_workbook.then_some("xlsx")) {
        let report = mark(&task(method), read(method, ending));
        let cells = report.cells.iter().map(|mark| mark.verdict);
        let mut verdicts = cells.chain(report.results.iter().map(|mark| mark.verdict));
        assert!(
            report.score.is_one() && !report.other_problem && verdicts.all(Verdict::is_right),
            "{ending}\n{}",
            in_words(&report)
        );
    }
}

/// Cells and results may be added, but none may go or change.
pub fn values_stay(method: &'static Method) {
    let released: Json = serde_json::from_slice(&read(method, "json")).unwrap();
    let trace = sure(task(method).problem.solve()).to_json(Vec::new()).unwrap();
    let trace: Json = serde_json::from_str(&trace).unwrap();
    for (id, value) in released["cells"].as_object().expect("an answer, with cells by their ids") {
        let cell = trace["cells"].as_array().unwrap().iter().find(|cell| cell["id"] == *id);
        assert_eq!(cell.map(|cell| &cell["value"]), Some(value), "{id}");
    }
    for (name, value) in released["results"].as_object().unwrap() {
        assert_eq!(&trace["results"][name], value, "{name}");
    }
}
