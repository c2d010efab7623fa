//! Files and folders that are written whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use showwork_trace::{Text, phrase};
use tempfile::TempDir;

use crate::Fault;

const DRAFT: &str = ".showwork";

pub fn cannot_write(path: &Path, error: io::Error) -> Fault {
    let (path, error) = (Text(path.display()), Text(error.kind()));
    Fault::Io(phrase!("command.cannot-write", path, error))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder: &&Path| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Fault> {
    let write = || {
        // A link is followed, and a device or a pipe is written to, not replaced.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|existing: &fs::Metadata| !existing.is_file()) {
            return fs::write(path, bytes);
        }
        let mut draft = tempfile::Builder::new()
            .prefix(DRAFT)
            .make_in(folder_of(&path), |path: &Path| fs::File::create_new(path))?;
        draft.write_all(bytes)?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.persist(path).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|error: io::Error| cannot_write(path, error))
}

static IS_DRAFTING: AtomicBool = AtomicBool::new(false);
static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Makes the current draft fail at its next file, so that it is deleted. Returns whether a draft
/// has been started.
pub fn interrupt() -> bool {
    IS_INTERRUPTED.store(true, Ordering::SeqCst);
    IS_DRAFTING.load(Ordering::SeqCst)
}

/// An output folder that is written in a temporary place, and moved into position when complete.
pub struct Draft {
    destination: PathBuf,
    hidden: TempDir,
}

impl Draft {
    pub fn new(destination: &Path) -> Result<Self, Fault> {
        IS_DRAFTING.store(true, Ordering::SeqCst);
        // Within a folder that exists, since its parent may be on another disk.
        let home = if destination.is_dir() { destination } else { folder_of(destination) };
        let hidden = fs::create_dir_all(home)
            .and_then(|()| tempfile::Builder::new().prefix(DRAFT).tempdir_in(home));
        let hidden = hidden.map_err(|error: io::Error| cannot_write(destination, error))?;
        Ok(Self { destination: destination.to_owned(), hidden })
    }

    fn root(&self) -> PathBuf {
        self.hidden.path().join("draft")
    }

    pub fn create(&self, name: &str) -> Result<fs::File, Fault> {
        if IS_INTERRUPTED.load(Ordering::SeqCst) {
            return Err(Fault::Io(phrase!("command.interrupted")));
        }
        let path = self.root().join(name);
        let file = fs::File::create(&path).or_else(|_| {
            fs::create_dir_all(folder_of(&path)).and_then(|()| fs::File::create(&path))
        });
        file.map_err(|error: io::Error| self.fault(name, error))
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> Result<(), Fault> {
        self.create(name)?
            .write_all(bytes.as_ref())
            .map_err(|error: io::Error| self.fault(name, error))
    }

    pub fn write_program(&self, name: &str, bytes: impl AsRef<[u8]>) -> Result<(), Fault> {
        self.write(name, bytes)?;
        #[cfg(unix)]
        fs::set_permissions(
            self.root().join(name),
            std::os::unix::fs::PermissionsExt::from_mode(0o755),
        )
        .map_err(|error: io::Error| self.fault(name, error))?;
        Ok(())
    }

    pub fn fault(&self, name: &str, error: io::Error) -> Fault {
        cannot_write(&self.destination.join(name), error)
    }

    /// Files of the same names are replaced, and all others stay.
    pub fn finish(self) -> Result<(), Fault> {
        move_over(&self.root(), &self.destination)
            .map_err(|error: io::Error| cannot_write(&self.destination, error))
    }
}

fn move_over(from: &Path, to: &Path) -> io::Result<()> {
    if !(from.is_dir() && to.is_dir()) {
        return fs::rename(from, to);
    }
    fs::read_dir(from)?.try_for_each(|entry: io::Result<fs::DirEntry>| {
        let name = entry?.file_name();
        move_over(&from.join(&name), &to.join(name))
    })
}
