//! Decides which student each file belongs to. If that is in doubt, the file counts for nobody and
//! the teacher is told.

use std::collections::{BTreeMap, HashMap};

use rayon::prelude::*;
use showwork_grade::worksheet::Stamp;
use showwork_trace::{Count, Phrase, Text, phrase};

use super::directory::{Directory, only};
use super::file_names::{PathOwner, folder_owner, student_named};
use super::lms::{self, Candidates, Claim, Enrolment, Sender, System};
use super::names;
use super::stamps::Stamps;
use super::student_marks::Notice;
use super::submissions::{Submissions, SubmittedAnswer, SubmittedFile};
use super::summary::name_and_id;

/// The files of one student, or of a group whose members all get its mark.
pub struct Work<'a> {
    pub students: Vec<usize>,
    pub files: Vec<&'a SubmittedFile>,
}

#[derive(Default)]
pub struct Ownership<'a> {
    /// Every student is in exactly one, even if it has no files.
    pub works: Vec<Work<'a>>,
    pub notices: Vec<Notice>,
    /// Rows of the learning system's gradebook, each with the student whose work came from it.
    pub rows: Vec<(usize, usize)>,
    /// The download and the gradebook number the students differently.
    pub is_renumbered: bool,
}

pub struct OwnerFinder<'a, 'b> {
    pub submissions: &'a Submissions,
    pub directory: &'a Directory<'a>,
    pub stamps: &'a Stamps<'a>,
    pub enrolment: Option<&'b Enrolment>,
    /// The most files that are read for one student or group.
    pub most_files: usize,
}

/// All that a learning system received from one student or group.
struct Upload<'a> {
    system: &'static dyn System,
    sender: Sender,
    /// The student whose id names a folder that the teacher put it in.
    folder: Option<usize>,
    files: Vec<&'a SubmittedFile>,
}

/// Students, or why they are not known.
type Owners = Result<Vec<usize>, Phrase>;

impl<'a> OwnerFinder<'a, '_> {
    pub fn find(&self) -> Ownership<'a> {
        let mut ownership = Ownership::default();
        let (uploads, loose) = self.uploads(&mut ownership.notices);
        let mut owned: Vec<(&SubmittedFile, Owners)> = loose
            .into_par_iter()
            .map(|file: &SubmittedFile| (file, self.owner_by_path(file)))
            .collect();
        for (upload, owners) in uploads.iter().zip(self.owners_of_uploads(&uploads)) {
            if let Ok([student]) = owners.as_deref() {
                ownership.rows.extend(upload.sender.row.map(|row: usize| (row, *student)));
                ownership.is_renumbered |= self.has_another_row(upload, *student);
                if let Claim::Unsure(Candidates::Member(_) | Candidates::Renamed, _) =
                    upload.sender.claim
                {
                    let what = phrase!("grade.by-worksheet", student = self.name_and_id(*student));
                    ownership.notices.push(Notice { file: upload.files[0].name.clone(), what });
                }
            }
            owned.extend(upload.files.iter().map(|&file: &&SubmittedFile| (file, owners.clone())));
        }
        owned.sort_by_key(|&(file, _): &(&SubmittedFile, Owners)| &file.name);
        ownership.works = self.works(owned, &mut ownership.notices);
        ownership
    }

    fn name_and_id(&self, student: usize) -> Text<String> {
        name_and_id(&self.directory.students[student])
    }

    fn enrolment_in(&self, system: &dyn System) -> Option<&Enrolment> {
        self.enrolment.filter(|enrolment: &&Enrolment| enrolment.is_of(system))
    }

    /// The files that a learning system has named, by their senders; and all the others.
    fn uploads(&self, notices: &mut Vec<Notice>) -> (Vec<Upload<'a>>, Vec<&'a SubmittedFile>) {
        let (mut uploads, mut loose) = (BTreeMap::new(), Vec::new());
        for file in &self.submissions.files {
            let Some((folders, system, sender)) =
                lms::sender(&file.name, self.directory, self.enrolment)
            else {
                loose.push(file);
                continue;
            };
            if let Some(what) = system.why_unread(&file.name) {
                notices.push(Notice { file: file.name.clone(), what });
                continue;
            }
            let folder = folder_owner(folders, self.directory);
            let key = (system.name(), sender.account.clone(), folder);
            let new = || Upload { system, sender, folder, files: Vec::new() };
            uploads.entry(key).or_insert_with(new).files.push(file);
        }
        let mut uploads: Vec<Upload> = uploads.into_values().collect();
        self.allow_for_other_names(&mut uploads);
        Self::heed_folders(&mut uploads);
        (uploads, loose)
    }

    /// A class list may have the names in another alphabet, or no usernames. If it matches nobody
    /// in the download and there is no gradebook, the worksheets' stamps identify the students.
    fn allow_for_other_names(&self, uploads: &mut [Upload]) {
        let is_unknown = |upload: &Upload| {
            self.enrolment_in(upload.system).is_none()
                && match &upload.sender.claim {
                    Claim::Unsure(Candidates::Called(name), _) => {
                        self.directory.by_name(name).is_empty()
                    }
                    claim => matches!(claim, Claim::Unsure(Candidates::Nobody, _)),
                }
        };
        if uploads.iter().all(is_unknown) {
            for upload in uploads {
                if let Claim::Unsure(candidates, _) = &mut upload.sender.claim {
                    *candidates = Candidates::Renamed;
                }
            }
        }
    }

    /// The teacher settles a doubt by putting the work in a folder named by the student's id.
    fn heed_folders(uploads: &mut [Upload]) {
        // A folder with several senders' work is the course's, even if its name equals a student's
        // id.
        let sizes = counts(uploads.iter().filter_map(|upload: &Upload| upload.folder));
        for upload in uploads {
            let student = upload.folder.filter(|student: &usize| sizes[student] == 1);
            match (&upload.sender.claim, student) {
                (&Claim::Name(named), Some(student)) if named != student => {}
                (Claim::Name(_) | Claim::Unsure(..), Some(student)) => {
                    upload.sender.claim = Claim::Student(student);
                }
                _ => {}
            }
        }
    }

    fn owner_by_path(&self, file: &SubmittedFile) -> Owners {
        let by_worksheet = |candidates: Candidates, cause: Phrase| {
            self.owner_by_worksheet(&[file], &candidates, &cause)
        };
        match student_named(&file.name, self.directory) {
            PathOwner::Student(student) => Ok(vec![student]),
            PathOwner::Several => Err(phrase!("grade.several-students")),
            PathOwner::Namesakes(students) => {
                let name = self.directory.students[students[0]].name.clone();
                by_worksheet(Candidates::Called(name), phrase!("grade.namesakes"))
            }
            PathOwner::Nobody => by_worksheet(Candidates::Anyone, phrase!("grade.unmatched")),
        }
    }

    /// The one candidate whose own worksheet is among the files.
    fn owner_by_worksheet(
        &self,
        files: &[&SubmittedFile],
        candidates: &Candidates,
        cause: &Phrase,
    ) -> Owners {
        let answers = files.iter().flat_map(|file: &&SubmittedFile| self.submissions.answers(file));
        let holders: Vec<usize> = answers
            .filter_map(|submitted: SubmittedAnswer| {
                self.stamps.holder(&Stamp::of(&submitted.answer.ok()?)?)
            })
            .collect();
        let is_candidate = |&&holder: &&usize| match candidates {
            Candidates::Anyone | Candidates::Renamed => true,
            Candidates::Called(name) => names::agree(name, &self.directory.students[holder].name),
            Candidates::Member(student) => *student == holder,
            Candidates::Nobody => false,
        };
        let owner = only(holders.iter().filter(is_candidate));
        owner.map(|&owner: &usize| vec![owner]).ok_or_else(|| match only(&holders) {
            Some(&holder) => {
                phrase!(
                    "grade.holds-worksheet",
                    cause = cause.clone(),
                    student = self.name_and_id(holder)
                )
            }
            None => cause.clone(),
        })
    }

    /// Whether the system's gradebook has the student in a row that this upload is not from.
    fn has_another_row(&self, upload: &Upload, student: usize) -> bool {
        let enrolment = self.enrolment_in(upload.system);
        let row = enrolment.and_then(|enrolment: &Enrolment| enrolment.row_of(student));
        row.is_some() && row != upload.sender.row && upload.sender.is_numbered
    }

    fn owners_of_uploads(&self, uploads: &[Upload]) -> Vec<Owners> {
        let claimed = |upload: &Upload| match &upload.sender.claim {
            Claim::Student(student) | Claim::Name(student) => Ok(vec![*student]),
            Claim::Group(members) => Ok(members.clone()),
            Claim::Unsure(candidates, cause) => {
                self.owner_by_worksheet(&upload.files, candidates, cause)
            }
        };
        let claimed: Vec<Owners> = uploads.par_iter().map(claimed).collect();
        let senders = counts(claimed.iter().flatten().flatten().copied());
        let numbers_fit = uploads.iter().any(|upload: &Upload| upload.sender.row.is_some());
        // A match by name or worksheet alone is dropped if another sender claims the same student.
        let checked = |(upload, owners): (&Upload, Owners)| {
            let is_contested = |&&student: &&usize| {
                senders[&student] > 1 || (numbers_fit && self.has_another_row(upload, student))
            };
            let owners = owners?;
            match (&upload.sender.claim, owners.iter().find(is_contested)) {
                (Claim::Student(_), _) | (_, None) => Ok(owners),
                (_, Some(&student)) => {
                    Err(phrase!("grade.contested", student = self.name_and_id(student)))
                }
            }
        };
        uploads.iter().zip(claimed).map(checked).collect()
    }

    fn works(
        &self,
        owned: Vec<(&'a SubmittedFile, Owners)>,
        notices: &mut Vec<Notice>,
    ) -> Vec<Work<'a>> {
        let mut works: Vec<Work> = Vec::new();
        let mut work_of: Vec<Option<usize>> = vec![None; self.directory.students.len()];
        let groups = owned.iter().filter_map(|(_, owners)| owners.as_ref().ok().cloned());
        let groups = groups.filter(|members: &Vec<usize>| members.len() > 1);
        for students in groups.chain((0..work_of.len()).map(|student: usize| vec![student])) {
            if work_of[students[0]].is_none() {
                students.iter().for_each(|&student: &usize| work_of[student] = Some(works.len()));
                works.push(Work { students, files: Vec::new() });
            }
        }
        for (file, owners) in owned {
            let added = owners.and_then(|owners: Vec<usize>| {
                let work = work_of[owners[0]].map(|at: usize| &mut works[at]);
                match work.filter(|work: &&mut Work| work.students == owners) {
                    Some(work) if work.files.len() < self.most_files => {
                        work.files.push(file);
                        Ok(())
                    }
                    Some(_) => Err(phrase!("grade.too-many", limit = Count(self.most_files))),
                    None => {
                        Err(phrase!("grade.beside-group", student = self.name_and_id(owners[0])))
                    }
                }
            });
            notices
                .extend(added.err().map(|what: Phrase| Notice { file: file.name.clone(), what }));
        }
        works
    }
}

/// How often each student occurs.
fn counts(students: impl Iterator<Item = usize>) -> HashMap<usize, usize> {
    let mut counts: HashMap<usize, usize> = HashMap::new();
    students.for_each(|student: usize| *counts.entry(student).or_default() += 1);
    counts
}
