//! `grade`: from what a class handed in to its gradebook, feedback pages and summary.

mod copies;
pub(crate) mod directory;
mod feedback;
mod file_names;
pub(crate) mod gradebook;
mod gradebook_columns;
mod lms;
pub(crate) mod names;
mod owners;
mod stamps;
pub(crate) mod student_marks;
pub(crate) mod submissions;
mod summary;

use std::collections::HashMap;
use std::path::Path;

use copies::Fingerprint;
use directory::Directory;
use gradebook::Gradebook;
use lms::LmsGradebook;
use owners::{OwnerFinder, Ownership, Work};
use rayon::prelude::*;
use showwork_grade::worksheet::Stamp;
use showwork_grade::{CellMark, DiagnosisKind, Marker};
use showwork_input::{Answer, Student};
use showwork_number::Number;
use showwork_render::Format;
use showwork_trace::{Count, Name, Phrase, Text, phrase};
use stamps::Stamps;
use student_marks::{Marked, Marks, Notice};
use submissions::{FILES_PER_PROBLEM, Submissions, SubmittedAnswer, SubmittedFile};
use summary::Summary;

use crate::class::folder_name;
use crate::files::Draft;
use crate::{Class, Fault, JobContext};

/// The most files needing attention that are listed on the terminal. The summary lists them all.
const MOST_LISTED: usize = 10;

pub struct Request<'a> {
    pub class: &'a Class,
    pub submissions: &'a Path,
    /// The LMS's own file to fill in, if it is not the one that was the roster.
    pub gradebook: Option<&'a Path>,
    /// The heading of that file's column to fill, if the teacher names one.
    pub column: Option<&'a str>,
    pub folder: &'a Path,
}

/// What is kept of a student once their page is written.
struct StudentRecord<'a> {
    files: &'a [&'a SubmittedFile],
    outcomes: Vec<Option<ProblemOutcome>>,
    notices: Vec<Notice>,
    /// The fingerprints of each of their keys.
    keys: Vec<Vec<Fingerprint>>,
}

#[derive(Clone)]
struct ProblemOutcome {
    points: Number,
    score: Number,
    is_legible: bool,
    /// Each wrong cell, with its kind of slip if that is known.
    slips: Vec<(Name, Option<DiagnosisKind>)>,
    file: String,
    /// The stamp of a worksheet that is not the student's own.
    foreign: Option<Stamp>,
    fingerprints: Vec<Fingerprint>,
}

/// An answer of `student` that fits the variant of `owner`.
struct SuspectedCopy {
    student: usize,
    problem: usize,
    owner: usize,
    is_stamped: bool,
}

impl StudentRecord<'_> {
    fn points(&self) -> Vec<Number> {
        let points = |outcome: &Option<ProblemOutcome>| {
            outcome.as_ref().map_or(0.into(), |outcome| outcome.points.clone())
        };
        self.outcomes.iter().map(points).collect()
    }

    fn is_absent(&self) -> bool {
        self.outcomes.iter().all(Option::is_none)
    }

    /// The total, unless nothing was handed in or nothing of it could be read.
    fn earned(&self) -> Option<Number> {
        let is_read =
            self.outcomes.iter().flatten().any(|outcome: &ProblemOutcome| outcome.is_legible);
        is_read.then(|| self.points().into_iter().sum())
    }
}

struct Grader<'a> {
    class: &'a Class,
    submissions: &'a Submissions,
    stamps: &'a Stamps<'a>,
}

/// Returns the messages for the teacher.
pub fn grade(request: &Request, job: JobContext) -> Result<Vec<Phrase>, Fault> {
    let class = request.class;
    let (directory, stamps) = (&Directory::new(&class.students), &Stamps::new(class));
    let mut remarks: Vec<Phrase> = Vec::new();
    let mut lms = LmsGradebook::open(request, directory, &mut remarks)?;
    let submissions = &Submissions::open(request.submissions)?;
    let Ownership { works, mut notices, rows, is_renumbered } = OwnerFinder {
        submissions,
        directory,
        stamps,
        enrolment: lms.as_ref().map(|lms: &LmsGradebook| &lms.enrolment),
        most_files: FILES_PER_PROBLEM * class.points.len(),
    }
    .find();

    let (grader, draft) = (Grader { class, submissions, stamps }, Draft::new(request.folder)?);
    let records = grader.mark_all(&works, &draft, job)?;
    let copies = grader.copies(&records);
    let gradebook = Gradebook {
        students: &class.students,
        points: records.iter().map(StudentRecord::points).collect(),
    };
    draft.write("gradebook.csv", gradebook.csv()?)?;
    draft.write("gradebook.xlsx", gradebook.xlsx()?)?;
    notices
        .extend(records.iter().flat_map(|record: &StudentRecord| record.notices.iter().cloned()));
    if let Some(lms) = &mut lms {
        rows.into_iter()
            .for_each(|(row, student): (usize, usize)| lms.enrolment.link(row, student));
        let totals: Vec<Option<Number>> = records.iter().map(StudentRecord::earned).collect();
        remarks.extend(lms.write(request, &totals, &draft)?);
        remarks.extend(is_renumbered.then(|| phrase!("grade.renumbered")));
        notices.extend(lms.unmatched(class, &totals));
    }
    let summary =
        Summary { class, records: &records, remarks: &remarks, notices: &notices, copies: &copies };
    draft
        .write("summary.html", job.renderer.render(&summary.page(job.renderer)?, Format::Html)?)?;
    draft.finish()?;

    let done = phrase!(
        "grade.done",
        present =
            Count(records.iter().filter(|record: &&StudentRecord| !record.is_absent()).count()),
        all = Count(records.len()),
        files = Count(notices.len()),
        copies = Count(copies.len()),
        path = Text(request.folder.join("summary.html").display())
    );
    let told = notices
        .into_iter()
        .take(MOST_LISTED)
        .map(|Notice { file, what }| phrase!("file.in", path = Text(file), cause = what));
    Ok(told.chain([done]).chain(remarks).collect())
}

impl Grader<'_> {
    /// The record of each student.
    fn mark_all<'a>(
        &self,
        works: &'a [Work],
        draft: &Draft,
        job: JobContext,
    ) -> Result<Vec<StudentRecord<'a>>, Fault> {
        let marked = works.par_iter().map(|work: &Work| self.mark(work, draft, job));
        let marked: Vec<Vec<StudentRecord>> = marked.collect::<Result<_, _>>()?;
        let students = works.iter().flat_map(|work: &Work| &work.students);
        let mut records: Vec<(&usize, StudentRecord)> =
            students.zip(marked.into_iter().flatten()).collect();
        records.sort_by_key(|&(student, _)| student);
        Ok(records.into_iter().map(|(_, record)| record).collect())
    }

    /// Writes the page of each student whose work it is, and gives their records.
    fn mark<'a>(
        &self,
        work: &'a Work,
        draft: &Draft,
        job: JobContext,
    ) -> Result<Vec<StudentRecord<'a>>, Fault> {
        let students =
            || work.students.iter().map(|&student: &usize| &self.class.students[student]);
        let markers = |student: &Student| {
            let marker = |at: usize| Marker::new(&self.class.task(student, at)?);
            (0..self.class.points.len()).map(marker).collect::<Result<Vec<Marker>, Phrase>>()
        };
        let markers: Vec<Vec<Marker>> = students().map(markers).collect::<Result<_, _>>()?;
        let mut marks = Marks::of_group(
            &markers.iter().map(Vec::as_slice).collect::<Vec<&[Marker]>>(),
            work.files.iter().flat_map(|file: &&SubmittedFile| self.submissions.answers(file)),
        );
        for student in students() {
            let page = feedback::page(self.class, student, &marks, job)?;
            draft.write(
                &format!("feedback/{}.html", folder_name(&student.id)),
                job.renderer.render(&page, Format::Html)?,
            )?;
            (job.progress)(self.class.students.len());
        }
        let outcome = |(at, marked): (usize, Option<Marked>)| {
            let Marked { file, answer, report, member } = marked?;
            let slip = |mark: &CellMark| {
                (mark.name.clone(), mark.diagnosis.as_ref().map(|diagnosis| diagnosis.kind))
            };
            Some(ProblemOutcome {
                points: student_marks::points(&report, &self.class.points[at]),
                // Someone else's worksheet is wrong everywhere, and would distort the class's
                // common slips.
                slips: report
                    .cells
                    .iter()
                    .filter(|mark: &&CellMark| mark.is_slip() && !report.other_problem)
                    .take(3)
                    .map(slip)
                    .collect(),
                foreign: Stamp::of(&answer).filter(|_| report.other_problem),
                fingerprints: if report.score.is_one() {
                    Vec::new()
                } else {
                    copies::of_answer(&report, markers[member][at].key())
                },
                is_legible: student_marks::is_legible(&report),
                score: report.score,
                file,
            })
        };
        let outcomes: Vec<Option<ProblemOutcome>> =
            marks.problems.into_iter().enumerate().map(outcome).collect();
        for (at, outcome) in outcomes.iter().enumerate() {
            if let Some(ProblemOutcome { file, is_legible: false, .. }) = outcome {
                let what = phrase!("grade.blank", number = Count(at + 1));
                marks.notices.push(Notice { file: file.clone(), what });
            }
        }
        let record = |markers: &Vec<Marker>| StudentRecord {
            files: &work.files,
            outcomes: outcomes.clone(),
            // A group's notices go to its first member only, so that they are reported once.
            notices: std::mem::take(&mut marks.notices),
            keys: markers.iter().map(|marker: &Marker| copies::of_key(marker.key())).collect(),
        };
        Ok(markers.iter().map(record).collect())
    }

    fn copies(&self, records: &[StudentRecord]) -> Vec<SuspectedCopy> {
        let mut index: HashMap<(usize, Fingerprint), Vec<usize>> = HashMap::new();
        for (k, record) in records.iter().enumerate() {
            for (at, fingerprints) in record.keys.iter().enumerate() {
                fingerprints.iter().for_each(|&fingerprint: &Fingerprint| {
                    index.entry((at, fingerprint)).or_default().push(k)
                });
            }
        }
        let copy = |student: usize, problem: usize| {
            let outcome = records[student].outcomes[problem].as_ref()?;
            let stamp = outcome.foreign.as_ref();
            if let Some(owner) = stamp.and_then(|stamp: &Stamp| self.stamps.holder(stamp)) {
                return Some(SuspectedCopy { student, problem, owner, is_stamped: true });
            }
            let own = &records[student].keys[problem];
            let foreign = outcome
                .fingerprints
                .iter()
                .filter(|fingerprint: &&Fingerprint| !own.contains(fingerprint));
            let mut groups: Vec<&Vec<usize>> = foreign
                .filter_map(|&fingerprint: &Fingerprint| index.get(&(problem, fingerprint)))
                .collect();
            groups.sort_by_key(|group: &&Vec<usize>| group.len());
            let answer: Answer = groups.first().and_then(|_| {
                let files = records[student]
                    .files
                    .iter()
                    .filter(|file: &&&SubmittedFile| outcome.file.starts_with(&file.name));
                let mut answers =
                    files.flat_map(|file: &&SubmittedFile| self.submissions.answers(file));
                answers
                    .find(|submitted: &SubmittedAnswer| submitted.name == outcome.file)?
                    .answer
                    .ok()
            })?;
            let fit = |&owner: &usize| {
                let marker =
                    Marker::new(&self.class.task(&self.class.students[owner], problem).ok()?)
                        .ok()?;
                let report = student_marks::mark(&marker, &answer).ok()?;
                copies::fits_better(&outcome.score, &report).then_some((owner, report.score))
            };
            let fits = groups.into_iter().flatten().take(copies::MOST_TRIED).filter_map(fit);
            let (owner, _) =
                fits.reduce(
                    |best, other| if other.1.compare(&best.1).is_gt() { other } else { best },
                )?;
            Some(SuspectedCopy { student, problem, owner, is_stamped: false })
        };
        let of_student = |student: usize| {
            (0..self.class.points.len()).filter_map(move |at: usize| copy(student, at))
        };
        (0..records.len()).into_par_iter().flat_map_iter(of_student).collect()
    }
}
