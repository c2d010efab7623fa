//! `export`: an assignment as a learning system or an autograder takes it.

mod bundled_program;
pub mod gradescope;
mod moodle;
pub mod prairielearn;
mod qti;

use std::collections::HashSet;
use std::io::{Cursor, Write};
use std::path::Path;

use rayon::prelude::*;
use showwork_grade::Marker;
use showwork_input::Task;
use showwork_render::{Arrangement, Format};
use showwork_trace::{Count, Phrase, Text, phrase};
use zip::write::SimpleFileOptions;

use crate::assignment::{Source, in_problem};
use crate::{Assignment, Class, Fault, JobContext};

pub const TARGETS: [&str; 4] = ["moodle", "qti", "gradescope", "prairielearn"];

pub struct Request<'a> {
    pub assignment: &'a Assignment,
    /// One of [`TARGETS`].
    pub target: &'a str,
    pub path: &'a Path,
    /// How many variants a pool has.
    pub variants: usize,
    /// The class that was given the assignment, whose keys an autograder is to use.
    pub class: Option<&'a Class>,
    /// A statically linked showwork for Linux, to pack instead of the running one.
    pub binary: Option<&'a Path>,
}

/// Returns the messages for the teacher.
pub fn export(request: &Request, job: JobContext) -> Result<Vec<Phrase>, Fault> {
    let path = Text(request.path.display());
    let done = match request.target {
        "moodle" => moodle::write(request, job).map(|()| phrase!("export.moodle", path))?,
        "qti" => qti::write(request, job).map(|()| phrase!("export.qti", path))?,
        "gradescope" => gradescope::write(request, job)
            .map(|()| phrase!("export.gradescope", path, has_class = request.class.is_some()))?,
        _ => prairielearn::write(request, job).map(|()| phrase!("export.prairielearn", path))?,
    };
    let mut remarks = vec![done];
    for at in 0..request.assignment.problems.len() {
        remarks.extend(request.caution(at, job)?);
    }
    Ok(remarks)
}

impl Request<'_> {
    /// A warning, if the key of any variant of problem `at` has a caution.
    fn caution(&self, at: usize, job: JobContext) -> Result<Option<Phrase>, Phrase> {
        let count = match &self.assignment.problems[at].source {
            Source::Fixed(_) => 1,
            Source::Drawn { generator, .. } if generator.refuses_false_keys() => 0,
            Source::Drawn { .. } => self.variants,
        };
        for k in 0..count {
            let key =
                self.variant(at, k)?.problem.solve().map_err(|cause| in_problem(at, cause))?;
            if let Some(caution) = job.renderer.cautions(&key, job.style).first() {
                return Ok(Some(in_problem(
                    at,
                    phrase!("assign.caution", caution = Text(caution)),
                )));
            }
        }
        Ok(None)
    }

    fn variant(&self, at: usize, k: usize) -> Result<Task, Phrase> {
        self.assignment.task(at, &format!("variant {}", k + 1), 0)
    }

    /// Calls `make` on each distinct variant of problem `at`, with its number from 1.
    fn pool<T: Send>(
        &self,
        at: usize,
        job: JobContext,
        make: impl Fn(usize, &Task, &Marker) -> Result<T, Phrase> + Sync,
    ) -> Result<Vec<T>, Phrase> {
        let count = if matches!(self.assignment.problems[at].source, Source::Fixed(_)) {
            1
        } else {
            self.variants
        };
        let draw = |k: usize| self.variant(at, k);
        let mut tasks: Vec<Task> =
            (0..count).into_par_iter().map(draw).collect::<Result<_, _>>()?;
        let mut seen: HashSet<String> = HashSet::new();
        tasks.retain(|task: &Task| seen.insert(task.to_toml()));
        let made = tasks.par_iter().enumerate().map(|(k, task): (usize, &Task)| {
            (job.progress)(self.variants * self.assignment.problems.len());
            make(k + 1, task, &Marker::new(task)?)
        });
        made.collect::<Result<_, _>>().map_err(|cause: Phrase| in_problem(at, cause))
    }

    fn title(&self) -> &str {
        Some(self.assignment.title.as_str())
            .filter(|title: &&str| !title.is_empty())
            .unwrap_or("showwork")
    }

    /// A name for files and identifiers that tells this assignment from another.
    fn slug(&self) -> String {
        use sha2::Digest;
        let words = self
            .title()
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word: &&str| !word.is_empty());
        let hash: String = sha2::Sha256::digest(self.title())[..3]
            .iter()
            .map(|byte: &u8| format!("{byte:02x}"))
            .collect();
        words.take(5).chain([hash.as_str()]).collect::<Vec<&str>>().join("-").to_lowercase()
    }
}

fn problem_name(at: usize, job: JobContext) -> String {
    job.renderer.say(&phrase!("export.problem", number = Count(at + 1)))
}

fn worked_solution(marker: &Marker, job: JobContext) -> Result<String, Phrase> {
    let solution = job.renderer.solutions(
        std::slice::from_ref(marker.key()),
        job.style,
        Arrangement::Together,
        None,
    )?;
    job.renderer.render(&solution, Format::Lms)
}

/// Escapes text for XML, which forbids most control characters.
fn xml(text: &str) -> String {
    let is_foreign =
        |c: char| (c.is_control() && c != '\n') || ['\u{fffe}', '\u{ffff}'].contains(&c);
    quick_xml::escape::escape(text.replace(is_foreign, " ")).into_owned()
}

/// A file of a bundle.
struct Packed {
    name: String,
    bytes: Vec<u8>,
    is_program: bool,
}

impl Packed {
    fn data(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into(), is_program: false }
    }

    fn program(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { is_program: true, ..Self::data(name, bytes) }
    }
}

/// The same files give the same bytes: no date is stored.
fn write_zip(path: &Path, files: &[Packed]) -> Result<(), Fault> {
    let pack = || {
        let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
        for file in files {
            let mode = if file.is_program { 0o755 } else { 0o644 };
            let options = SimpleFileOptions::default()
                .last_modified_time(zip::DateTime::default())
                .unix_permissions(mode);
            archive.start_file(&file.name, options.compression_level(Some(3)))?;
            archive.write_all(&file.bytes)?;
        }
        Ok(archive.finish()?.into_inner())
    };
    let bytes: Vec<u8> =
        pack().map_err(|error: std::io::Error| crate::files::cannot_write(path, error))?;
    crate::files::write_file(path, &bytes)
}
