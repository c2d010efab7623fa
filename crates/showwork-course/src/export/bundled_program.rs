//! Packs the showwork program into an autograder's bundle.
//!
//! The service's Linux may be older than the teacher's. So the program is packed with the loader
//! and libraries that it is running on, and needs only the service's kernel.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use showwork_input::in_file;
use showwork_trace::{Phrase, Text, phrase};

use super::Packed;

const LAUNCHER: &str = include_str!("bundle/showwork.sh");

/// The start of an ELF file of 64 bits, and where it names the processor x86-64.
const ELF: &[u8] = b"\x7fELF\x02";
const X86_64: (usize, u8) = (18, 0x3e);

fn read(path: &Path) -> Result<Vec<u8>, Phrase> {
    std::fs::read(path).map_err(|error: std::io::Error| {
        in_file(path, phrase!("file.unreadable", error = Text(error.kind())))
    })
}

/// The files of a folder in which `sh showwork.sh` runs showwork.
pub fn files(folder: &str, binary: Option<&Path>) -> Result<Vec<Packed>, Phrase> {
    let own: PathBuf = std::env::current_exe().unwrap_or_default();
    let program = read(binary.unwrap_or(&own))?;
    if !program.starts_with(ELF) || program.get(X86_64.0) != Some(&X86_64.1) {
        return Err(phrase!("export.not-linux", given = binary.is_some()));
    }
    let mut files = vec![
        Packed::program(format!("{folder}/showwork.sh"), LAUNCHER),
        Packed::program(format!("{folder}/showwork"), program),
    ];
    for (name, path) in binary.map_or_else(libraries, |_| BTreeSet::new()) {
        files.push(Packed::program(format!("{folder}/lib/{name}"), read(&path)?));
    }
    Ok(files)
}

/// The libraries that this process has loaded, under the names by which they are asked for.
fn libraries() -> BTreeSet<(String, PathBuf)> {
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap_or_default();
    let library = |line: &str| {
        let path = Path::new(&line[line.find('/')?..]);
        let (stem, version) = path.file_name()?.to_str()?.split_once(".so")?;
        // Older systems keep libc.so.6 in a file called libc-2.31.so.
        let name = match (stem.split(['-', '.']).next()?, version.split('.').nth(1)) {
            ("ld", _) => "ld-linux-x86-64.so.2".to_owned(),
            (_, Some(major)) => format!("{}.so.{major}", stem.split('-').next()?),
            (short @ ("libc" | "libm"), None) => format!("{short}.so.6"),
            ("libdl", None) => "libdl.so.2".to_owned(),
            ("libpthread", None) => "libpthread.so.0".to_owned(),
            (short, None) => format!("{short}.so.1"),
        };
        Some((name, path.to_owned()))
    };
    maps.lines().filter_map(library).collect()
}
