//! Reading a file of bounded size.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use showwork_trace::{Count, Phrase, Text, phrase};

pub(crate) const MEBIBYTE: usize = 1 << 20;
const USUAL_FILE: usize = 1 << 12;
const LARGEST_FILE: usize = 16 * MEBIBYTE;

pub fn read_file(path: &Path) -> Result<Vec<u8>, Phrase> {
    let (mut bytes, limit) =
        (Vec::with_capacity(USUAL_FILE), showwork_number::raised(LARGEST_FILE));
    let read =
        File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes));
    let cause = match read {
        Ok(size) if size <= limit => return Ok(bytes),
        Ok(_) => phrase!("file.too-large", limit = Count(limit / MEBIBYTE)),
        Err(error) if error.kind() == ErrorKind::NotFound => phrase!("file.missing"),
        Err(error) if error.kind() == ErrorKind::IsADirectory => phrase!("file.is-a-folder"),
        Err(error) => phrase!("file.unreadable", error = Text(error)),
    };
    Err(in_file(path, cause))
}

pub fn in_file(path: &Path, cause: Phrase) -> Phrase {
    phrase!("file.in", path = Text(path.display()), cause)
}
