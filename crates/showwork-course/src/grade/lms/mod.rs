//! Learning systems: what their names for downloaded files mean, and where marks go in their
//! gradebooks. Each is an adapter in a file of its own, behind [`System`].

mod blackboard;
mod brightspace;
mod canvas;
mod csv_file;
mod enrolment;
mod fill_gradebook;
mod moodle;

pub use enrolment::Enrolment;
pub use fill_gradebook::LmsGradebook;
use fill_gradebook::{Column, Wanted};
use showwork_input::{Lms, Roster};
use showwork_trace::{Phrase, Text, phrase};

use super::directory::Directory;
use super::names;

/// Canvas comes last, since its names are the least distinctive.
const SYSTEMS: [Lms; 4] = [Lms::Moodle, Lms::Brightspace, Lms::Blackboard, Lms::Canvas];

fn system(lms: Lms) -> &'static dyn System {
    match lms {
        Lms::Moodle => &moodle::Moodle,
        Lms::Canvas => &canvas::Canvas,
        Lms::Blackboard => &blackboard::Blackboard,
        Lms::Brightspace => &brightspace::Brightspace,
    }
}

/// A `name` here is that of one folder or file, and not a path.
pub trait System: Sync {
    fn name(&self) -> &'static str;

    /// What the student called a file, if the system has renamed it to `name`.
    fn own_name<'a>(&self, name: &'a str) -> Option<&'a str>;

    /// Who handed it in, if the system made `name`. `enrolment` is that of its own gradebook.
    fn sender(
        &self,
        name: &str,
        directory: &Directory,
        enrolment: Option<&Enrolment>,
    ) -> Option<Sender>;

    /// Why a file in the system's download is skipped, if it is.
    fn why_unread(&self, _path: &str) -> Option<Phrase> {
        None
    }

    /// Where the marks go in its gradebook, or why they can go nowhere.
    fn column(&self, _gradebook: &Roster, _wanted: &Wanted) -> Result<Column, Phrase> {
        Err(phrase!("grade.not-fillable", system = Text(self.name())))
    }
}

pub struct Sender {
    /// Identifies the student or group: the same for all their files, and different for anyone
    /// else's.
    pub account: String,
    /// The name has a number by which the system's gradebook lists a student.
    pub is_numbered: bool,
    /// That row, counting only those of students.
    pub row: Option<usize>,
    pub claim: Claim,
}

/// Whose work it is, as far as the system's name for it tells.
pub enum Claim {
    Student(usize),
    Group(Vec<usize>),
    /// The only student of that name.
    Name(usize),
    /// Only a worksheet's stamp can identify the student. The phrase is the reason to report if
    /// none does.
    Unsure(Candidates, Phrase),
}

pub enum Candidates {
    Anyone,
    Called(String),
    /// The one member that is known of a group.
    Member(usize),
    /// Anyone, though the name is not theirs: the class list knows none of the download's names.
    Renamed,
    Nobody,
}

impl Claim {
    fn by_name(name: &str, directory: &Directory) -> Self {
        let cause = match directory.by_name(name) {
            [student] => return Self::Name(*student),
            [] => phrase!("grade.unknown-sender", name = showwork_input::excerpt(name)),
            _ => phrase!("grade.namesakes"),
        };
        Self::Unsure(Candidates::Called(name.to_owned()), cause)
    }
}

impl Sender {
    fn unnumbered(account: &str, claim: Claim) -> Self {
        Self { account: account.to_owned(), is_numbered: false, row: None, claim }
    }

    /// Identifies the sender by the system's number. The name must agree too, since the number may
    /// be a group's. If the gradebook has that number under another name, the error is that row.
    fn numbered(
        number: &str,
        name: &str,
        directory: &Directory,
        enrolment: Option<&Enrolment>,
    ) -> Result<Self, usize> {
        let row = enrolment.and_then(|enrolment: &Enrolment| enrolment.row_numbered(number));
        let claim = match enrolment.zip(row) {
            Some((enrolment, row)) if !names::agree(name, &enrolment.listed(row).name) => {
                return Err(row);
            }
            Some((enrolment, row)) => enrolment.student_in(row).map_or_else(
                || Claim::Unsure(Candidates::Called(name.into()), phrase!("grade.row-unknown")),
                Claim::Student,
            ),
            None => directory
                .by_number_and_name(number, name)
                .map_or_else(|| Claim::by_name(name, directory), Claim::Student),
        };
        Ok(Self { account: format!("{name}_{number}"), is_numbered: true, row, claim })
    }

    /// For anonymous work: the number gives the row, but the row's student may be unknown.
    fn anonymous(number: &str, enrolment: Option<&Enrolment>) -> Self {
        let row = enrolment.and_then(|enrolment: &Enrolment| enrolment.row_numbered(number));
        let student = enrolment.zip(row).and_then(|(enrolment, row)| enrolment.student_in(row));
        let unsure = || Claim::Unsure(Candidates::Anyone, phrase!("grade.anonymous"));
        let claim = student.map_or_else(unsure, Claim::Student);
        Self { account: number.to_owned(), is_numbered: true, row, claim }
    }
}

/// If a system made a part of the path: the folders above that part, the system, and the sender.
/// The outermost such part counts, since students choose the names within it.
pub fn sender<'a>(
    path: &'a str,
    directory: &Directory,
    enrolment: Option<&Enrolment>,
) -> Option<(&'a str, &'static dyn System, Sender)> {
    let mut start = 0;
    path.split('/').find_map(|name: &str| {
        let folders = &path[..start];
        start += name.len() + 1;
        SYSTEMS.into_iter().map(system).find_map(|system: &'static dyn System| {
            let enrolment = enrolment.filter(|enrolment| enrolment.is_of(system));
            Some((folders, system, system.sender(name, directory, enrolment)?))
        })
    })
}

/// The name of a file without what a system has put before it.
pub fn own_name(name: &str) -> &str {
    SYSTEMS.into_iter().find_map(|lms: Lms| system(lms).own_name(name)).unwrap_or(name)
}
