//! Ready problems, embedded in the binary. Every method has one that bears its id.

use include_dir::{Dir, include_dir};

static PROBLEMS: Dir = include_dir!("$CARGO_MANIFEST_DIR/problems");

/// The name and the text of every problem file.
pub fn problems() -> impl Iterator<Item = (&'static str, &'static str)> {
    let files = PROBLEMS.dirs().flat_map(Dir::files);
    files.filter_map(|file| Some((file.path().file_stem()?.to_str()?, file.contents_utf8()?)))
}

pub fn problem(name: &str) -> Option<&'static str> {
    problems().find(|(known, _)| *known == name).map(|(_, text)| text)
}
