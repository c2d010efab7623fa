//! The files that were handed in, from a folder or a zip. Nothing is unpacked to the disk, and no
//! link is followed.

use std::fs::File;
use std::io::{Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use showwork_input::{Answer, in_file, read_bounded};
use showwork_trace::{Count, Phrase, Text, phrase};
use walkdir::{DirEntry, WalkDir};
use zip::ZipArchive;

/// About a hundred times the size of a filled worksheet.
const LARGEST_ANSWER_MIB: usize = 2;

/// The most files that are read for one student, per problem.
pub const FILES_PER_PROBLEM: usize = 10;

/// The most files that a student's own zip may hold.
const MOST_PACKED: usize = 30;

pub struct Submissions {
    /// Sorted by name.
    pub files: Vec<SubmittedFile>,
    archive: Option<Mutex<ZipArchive<File>>>,
}

pub struct SubmittedFile {
    /// With `/` between its folders.
    pub name: String,
    source: FileSource,
}

enum FileSource {
    Disk(PathBuf),
    Archive(usize),
    Refused(Phrase),
}

/// An answer with the name of its file, or why it cannot be read.
pub struct SubmittedAnswer {
    pub name: String,
    pub answer: Result<Answer, Phrase>,
}

fn damaged(error: impl ToString) -> Phrase {
    phrase!("grade.damaged-zip", error = Text(error))
}

/// Whether it is a file that operating systems and office programs create by themselves.
fn is_system_file(name: &str) -> bool {
    let is_hidden = |part: &str| part.starts_with('.') && !part.trim_matches('.').is_empty();
    name.split('/').any(|part: &str| {
        is_hidden(part)
            || part.starts_with("~$")
            || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&part)
    })
}

fn list<R: Read + Seek>(archive: &mut ZipArchive<R>) -> Vec<(usize, String)> {
    let count = archive.len();
    let name = |at: usize| {
        let entry = archive.by_index_raw(at).ok()?;
        // Many programs write UTF-8 without saying so.
        let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
        (!name.ends_with('/') && !is_system_file(&name)).then_some((at, name))
    };
    (0..count).filter_map(name).collect()
}

fn read_answer_bytes(source: impl Read) -> Result<Vec<u8>, Phrase> {
    read_bounded(source, LARGEST_ANSWER_MIB)
}

impl Submissions {
    pub fn open(path: &Path) -> Result<Self, Phrase> {
        let mut submissions = if path.is_dir() {
            Self::of_folder(path)
        } else {
            Self::of_zip(path).map_err(|cause: Phrase| in_file(path, cause))?
        };
        submissions
            .files
            .sort_by(|first: &SubmittedFile, second: &SubmittedFile| first.name.cmp(&second.name));
        Ok(submissions)
    }

    fn of_folder(folder: &Path) -> Self {
        let submitted = |entry: walkdir::Result<DirEntry>| {
            let (path, source) = match entry {
                Ok(entry) if entry.file_type().is_dir() => return None,
                Ok(entry) if entry.file_type().is_file() => {
                    (entry.path().to_owned(), FileSource::Disk(entry.into_path()))
                }
                Ok(entry) => (entry.into_path(), FileSource::Refused(phrase!("grade.link"))),
                Err(error) => {
                    let cause = phrase!("file.unreadable", error = Text(error.io_error()?.kind()));
                    (error.path()?.to_owned(), FileSource::Refused(cause))
                }
            };
            let name = path.strip_prefix(folder).ok()?.to_string_lossy().replace('\\', "/");
            (!is_system_file(&name)).then_some(SubmittedFile { name, source })
        };
        Self {
            files: WalkDir::new(folder).into_iter().filter_map(submitted).collect(),
            archive: None,
        }
    }

    fn of_zip(path: &Path) -> Result<Self, Phrase> {
        let file = File::open(path).map_err(|_| phrase!("grade.no-submissions"))?;
        let mut archive = ZipArchive::new(file).map_err(damaged)?;
        let submitted =
            |(at, name): (usize, String)| SubmittedFile { name, source: FileSource::Archive(at) };
        let files = list(&mut archive).into_iter().map(submitted).collect();
        Ok(Self { files, archive: Some(Mutex::new(archive)) })
    }

    fn bytes(&self, file: &SubmittedFile) -> Result<Vec<u8>, Phrase> {
        match (&file.source, &self.archive) {
            (FileSource::Disk(path), _) => read_answer_bytes(
                File::open(path)
                    .map_err(|error| phrase!("file.unreadable", error = Text(error.kind())))?,
            ),
            (FileSource::Archive(at), Some(archive)) => read_answer_bytes(
                archive
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .by_index(*at)
                    .map_err(damaged)?,
            ),
            (FileSource::Refused(cause), _) => Err(cause.clone()),
            _ => Err(phrase!("file.missing")),
        }
    }

    /// All the answers, when the files are one student's work on `problems` problems.
    pub fn all_answers(&self, problems: usize) -> impl Iterator<Item = SubmittedAnswer> {
        self.files
            .iter()
            .take(FILES_PER_PROBLEM * problems)
            .flat_map(|file: &SubmittedFile| self.answers(file))
    }

    /// One answer, or several if the file is a zip of them. A zip within that is not opened.
    pub fn answers(&self, file: &SubmittedFile) -> Vec<SubmittedAnswer> {
        let submitted = |name: String, bytes: Result<Vec<u8>, Phrase>| SubmittedAnswer {
            answer: bytes.and_then(|bytes: Vec<u8>| Answer::from_bytes(&bytes)),
            name,
        };
        let bytes = self.bytes(file);
        let packed = bytes.as_ref().ok().filter(|_| file.name.to_lowercase().ends_with(".zip"));
        let Some(mut archive) =
            packed.and_then(|bytes: &Vec<u8>| ZipArchive::new(Cursor::new(bytes)).ok())
        else {
            return vec![submitted(file.name.clone(), bytes)];
        };
        let names = list(&mut archive);
        if !(1..=MOST_PACKED).contains(&names.len()) {
            return vec![submitted(
                file.name.clone(),
                Err(phrase!("grade.packed", limit = Count(MOST_PACKED))),
            )];
        }
        let unpack = |(at, name): (usize, String)| {
            submitted(
                format!("{}/{name}", file.name),
                archive.by_index(at).map_err(damaged).and_then(read_answer_bytes),
            )
        };
        names.into_iter().map(unpack).collect()
    }
}
