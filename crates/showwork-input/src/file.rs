//! Reading a file of bounded size.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use showwork_trace::{Count, Phrase, Text, phrase};

pub(crate) const MEBIBYTE: usize = 1 << 20;
const USUAL_FILE: usize = 1 << 13;
const LARGEST_FILE_MIB: usize = 16;

pub fn read_file(path: &Path) -> Result<Vec<u8>, Phrase> {
    File::open(path)
        .map_err(cannot_read)
        .and_then(|file: File| read_bounded(file, LARGEST_FILE_MIB))
        .map_err(|cause: Phrase| in_file(path, cause))
}

/// Reads all of `source`, or refuses it as soon as it exceeds the limit. No stated size is
/// consulted, since a pipe has none and a zip's may be false.
pub fn read_bounded(source: impl Read, limit_mib: usize) -> Result<Vec<u8>, Phrase> {
    let limit = showwork_number::raised(limit_mib * MEBIBYTE);
    let mut bytes = Vec::with_capacity(USUAL_FILE);
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(cannot_read)?;
    if bytes.len() > limit {
        return Err(phrase!("file.too-large", limit = Count(limit / MEBIBYTE)));
    }
    Ok(bytes)
}

fn cannot_read(error: io::Error) -> Phrase {
    match error.kind() {
        ErrorKind::NotFound => phrase!("file.missing"),
        ErrorKind::IsADirectory => phrase!("file.is-a-folder"),
        _ => phrase!("file.unreadable", error = Text(error)),
    }
}

pub fn in_file(path: &Path, cause: Phrase) -> Phrase {
    phrase!("file.in", path = Text(path.display()), cause)
}
