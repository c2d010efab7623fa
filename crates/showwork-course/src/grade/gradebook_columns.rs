//! The names of the columns of `gradebook.csv` and `gradebook.xlsx`.
//!
//! Teachers' scripts read them, so they are the same in every language. A learning system's own
//! gradebook keeps its headings: see `System::column` in `lms`.

/// In the order in which a student's row is written.
pub fn headings(problems: usize) -> Vec<String> {
    let problems = (1..=problems).map(|k: usize| format!("problem-{k}"));
    ["id".into(), "name".into()].into_iter().chain(problems).chain(["total".into()]).collect()
}
