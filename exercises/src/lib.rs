//! Ready problems and assignments, embedded in the binary. Every method has a problem that bears its id.

use include_dir::{Dir, File, include_dir};

static PROBLEMS: Dir = include_dir!("$CARGO_MANIFEST_DIR/problems");
static ASSIGNMENTS: Dir = include_dir!("$CARGO_MANIFEST_DIR/assignments");

/// A name, and the text of its file.
pub type Named = (&'static str, &'static str);

fn named(folder: &'static Dir) -> impl Iterator<Item = Named> {
    let files = folder.dirs().flat_map(Dir::files);
    files
        .filter_map(|file: &File| Some((file.path().file_stem()?.to_str()?, file.contents_utf8()?)))
}

pub fn problems() -> impl Iterator<Item = Named> {
    named(&PROBLEMS)
}

pub fn assignments() -> impl Iterator<Item = Named> {
    named(&ASSIGNMENTS)
}

pub fn problem(name: &str) -> Option<&'static str> {
    problems().find(|(known, _)| *known == name).map(|(_, text)| text)
}

pub fn assignment(name: &str) -> Option<&'static str> {
    assignments().find(|(known, _)| *known == name).map(|(_, text)| text)
}
