//! The built-in templates and wording, embedded in the binary.

use include_dir::{Dir, File, include_dir};

static LAYOUT: Dir = include_dir!("$CARGO_MANIFEST_DIR/layout");
static WORDING: Dir = include_dir!("$CARGO_MANIFEST_DIR/wording");

/// A template, style or script, by its file name.
pub fn layout(name: &str) -> Option<&'static str> {
    LAYOUT.get_file(name)?.contents_utf8()
}

/// The path under `wording` and the text of the file whose name is `namespace`.
pub fn wording(namespace: &str) -> Option<(&'static std::path::Path, &'static str)> {
    let file = wording_files()
        .find(|file| file.path().file_stem().is_some_and(|stem| stem == namespace))?;
    Some((file.path(), file.contents_utf8()?))
}

/// Every file, with its path.
pub fn files() -> impl Iterator<Item = (std::path::PathBuf, &'static [u8])> {
    let under = |folder: &'static str| {
        move |file: &'static File| (std::path::Path::new(folder).join(file.path()), file.contents())
    };
    LAYOUT.files().map(under("layout")).chain(wording_files().map(under("wording")))
}

fn wording_files() -> impl Iterator<Item = &'static File<'static>> {
    WORDING.files().chain(WORDING.dirs().flat_map(Dir::files))
}
