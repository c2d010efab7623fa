//! `grade`: from what a class handed in to its gradebook, feedback pages and summary.

mod copies;
pub(crate) mod desk;
pub(crate) mod directory;
mod feedback;
pub(crate) mod gradebook;
mod lms_file;
pub(crate) mod submissions;
mod summary;

use std::collections::HashMap;
use std::path::Path;

use copies::Print;
use desk::{Marked, Marks, Notice};
use directory::Directory;
use gradebook::Gradebook;
use lms_file::{LmsFile, Share};
use rayon::prelude::*;
use showwork_grade::worksheet::Stamp;
use showwork_grade::{CellMark, Marker};
use showwork_input::{Answer, Asked, Lms, Student, in_file, read_file};
use showwork_number::Number;
use showwork_render::Format;
use showwork_trace::{Count, Name, Phrase, Text, phrase};
use submissions::{FILES_TO_A_PROBLEM, Handed, Paper, Submissions};
use summary::Summary;

use crate::class::{LMS_FILE, folder_name};
use crate::files::Draft;
use crate::{Class, Fault, Office};

pub struct Request<'a> {
    pub class: &'a Class,
    pub submissions: &'a Path,
    /// The LMS's own file to fill in, if it is not the one that was the roster.
    pub gradebook: Option<&'a Path>,
    pub folder: &'a Path,
}

/// What is kept of a student once their page is written.
struct Record {
    outcomes: Vec<Option<Outcome>>,
    notices: Vec<Notice>,
    /// The prints of each of their keys.
    keys: Vec<Vec<Print>>,
}

struct Outcome {
    points: Number,
    score: Number,
    /// Each wrong cell, with its kind of slip.
    slips: Vec<(Name, &'static str)>,
    file: String,
    /// The stamp of a worksheet that is not the student's own.
    foreign: Option<Stamp>,
    prints: Vec<Print>,
}

/// An answer of `student` that fits the variant of `owner`.
struct Copy {
    student: usize,
    problem: usize,
    owner: usize,
    is_stamped: bool,
}

impl Record {
    fn points(&self) -> Vec<Number> {
        let points = |outcome: &Option<Outcome>| {
            outcome.as_ref().map_or(0.into(), |outcome| outcome.points.clone())
        };
        self.outcomes.iter().map(points).collect()
    }

    fn is_absent(&self) -> bool {
        self.outcomes.iter().all(Option::is_none)
    }
}

struct Grader<'a> {
    class: &'a Class,
    submissions: Submissions,
    /// The students who were given each worksheet. It is made only if it is needed.
    stamps: std::sync::OnceLock<HashMap<Stamp, Vec<usize>>>,
}

/// Gives what the teacher should be told.
pub fn grade(request: &Request, office: Office) -> Result<Phrase, Fault> {
    let class = request.class;
    let lms = read_lms_file(request)?;
    let mut directory = Directory::new(&class.students);
    let rows = lms.iter().flat_map(|file: &LmsFile| &file.roster.students);
    let enrolled: Vec<(&String, usize)> =
        rows.filter_map(|row: &Student| Some((&row.id, directory.of_row(row)?))).collect();
    enrolled
        .iter()
        .for_each(|&(number, student): &(&String, usize)| directory.learn_lms_id(number, student));

    let grader = Grader {
        class,
        submissions: Submissions::open(request.submissions)?,
        stamps: Default::default(),
    };
    let (piles, mut strays) = grader.sort(&directory);
    let draft = Draft::new(request.folder)?;
    let record =
        |(student, pile): (&Student, &Vec<&Handed>)| grader.mark(student, pile, &draft, office);
    let records: Vec<Record> =
        class.students.par_iter().zip(&piles).map(record).collect::<Result<_, _>>()?;
    let copies = grader.copies(&records, &piles);

    let gradebook = Gradebook {
        students: &class.students,
        points: records.iter().map(Record::points).collect(),
    };
    draft.write("gradebook.csv", gradebook.csv()?)?;
    draft.write("gradebook.xlsx", gradebook.xlsx()?)?;
    if let Some(file) = &lms {
        let name = if file.lms == Lms::Moodle { "moodle.csv" } else { "canvas.csv" };
        let unit = class.total().inverse().unwrap_or_else(|| 0.into());
        let share = |&(number, at): &(&String, usize)| {
            (
                number.clone(),
                Share { share: &gradebook.total(at) * &unit, is_absent: records[at].is_absent() },
            )
        };
        match file.filled(&class.title, &class.total(), &enrolled.iter().map(share).collect()) {
            Ok(bytes) => draft.write(name, bytes)?,
            Err(what) => strays.push(Notice { file: name.into(), what }),
        }
        let mut is_listed = vec![false; records.len()];
        enrolled.iter().for_each(|&(_, at): &(&String, usize)| is_listed[at] = true);
        let unlisted = class.students.iter().zip(is_listed).filter(|(_, is_listed)| !is_listed);
        strays.extend(unlisted.map(|(student, _)| Notice {
            file: name.into(),
            what: phrase!("grade.unlisted", student = summary::who(student)),
        }));
    }
    let summary = Summary { class, records: &records, strays: &strays, copies: &copies };
    draft.write(
        "summary.html",
        office.renderer.render(&summary.page(office.renderer)?, Format::Html)?,
    )?;
    draft.finish()?;
    Ok(phrase!(
        "grade.done",
        present = Count(records.iter().filter(|record: &&Record| !record.is_absent()).count()),
        all = Count(records.len()),
        files = Count(
            strays.len()
                + records.iter().map(|record: &Record| record.notices.len()).sum::<usize>()
        ),
        copies = Count(copies.len()),
        path = Text(request.folder.join("summary.html").display())
    ))
}

fn read_lms_file(request: &Request) -> Result<Option<LmsFile>, Phrase> {
    let kept = Some(request.class.folder.join(LMS_FILE)).filter(|path| path.exists());
    let read =
        |path: &Path| LmsFile::read(read_file(path)?).map_err(|cause: Phrase| in_file(path, cause));
    request.gradebook.or(kept.as_deref()).map(read).transpose()
}

impl Grader<'_> {
    fn holders(&self, stamp: &Stamp) -> &[usize] {
        // Not in parallel: a thread of the pool that waited here could be given this very job.
        let index = self.stamps.get_or_init(|| {
            let mut index: HashMap<Stamp, Vec<usize>> = HashMap::new();
            for (k, student) in self.class.students.iter().enumerate() {
                for task in (0..self.class.points.len())
                    .filter_map(|at: usize| self.class.task(student, at).ok())
                {
                    let stamp = Stamp::new(&task.problem, task.marking.ask.unwrap_or(Asked::Table));
                    index.entry(stamp).or_default().push(k);
                }
            }
            index
        });
        index.get(stamp).map_or(&[], Vec::as_slice)
    }

    /// Each student's files, and those that are nobody's.
    fn sort(&self, directory: &Directory) -> (Vec<Vec<&Handed>>, Vec<Notice>) {
        let by_stamp = |file: &Handed| {
            self.submissions.papers(file).into_iter().find_map(|paper: Paper| {
                match self.holders(&Stamp::of(&paper.answer.ok()?)?) {
                    [only] => Some(*only),
                    _ => None,
                }
            })
        };
        let owner = |file: &Handed| directory.owner(&file.name).or_else(|| by_stamp(file));
        let owners: Vec<Option<usize>> = self.submissions.files.par_iter().map(owner).collect();
        let (mut piles, mut strays) = (vec![Vec::new(); self.class.students.len()], Vec::new());
        let most = FILES_TO_A_PROBLEM * self.class.points.len();
        for (file, owner) in self.submissions.files.iter().zip(owners) {
            match owner {
                Some(owner) if piles[owner].len() < most => piles[owner].push(file),
                Some(_) => strays.push(Notice {
                    file: file.name.clone(),
                    what: phrase!("grade.too-many", limit = Count(most)),
                }),
                None => strays
                    .push(Notice { file: file.name.clone(), what: phrase!("grade.unmatched") }),
            }
        }
        (piles, strays)
    }

    fn mark(
        &self,
        student: &Student,
        pile: &[&Handed],
        draft: &Draft,
        office: Office,
    ) -> Result<Record, Fault> {
        let marker = |at: usize| Marker::new(&self.class.task(student, at)?);
        let markers: Vec<Marker> =
            (0..self.class.points.len()).map(marker).collect::<Result<_, _>>()?;
        let marks = Marks::new(
            &markers,
            pile.iter().flat_map(|file: &&Handed| self.submissions.papers(file)),
        );
        let page = feedback::page(self.class, student, &marks, office)?;
        draft.write(
            &format!("feedback/{}.html", folder_name(&student.id)),
            office.renderer.render(&page, Format::Html)?,
        )?;
        (office.progress)(self.class.students.len());
        let outcome = |(at, marked): (usize, Option<Marked>)| {
            let Marked { file, answer, report } = marked?;
            let slip = |mark: &CellMark| {
                (
                    mark.name.clone(),
                    mark.diagnosis.as_ref().map_or("unknown", |diagnosis| diagnosis.kind),
                )
            };
            Some(Outcome {
                points: desk::points(&report, &self.class.points[at]),
                // Another's worksheet is wrong everywhere, and says nothing of where a class stumbles.
                slips: report
                    .cells
                    .iter()
                    .filter(|mark: &&CellMark| mark.is_slip() && !report.other_problem)
                    .take(3)
                    .map(slip)
                    .collect(),
                foreign: Stamp::of(&answer).filter(|_| report.other_problem),
                prints: if report.score.is_one() {
                    Vec::new()
                } else {
                    copies::of_answer(&report, markers[at].key())
                },
                score: report.score,
                file,
            })
        };
        Ok(Record {
            outcomes: marks.problems.into_iter().enumerate().map(outcome).collect(),
            notices: marks.notices,
            keys: markers.iter().map(|marker: &Marker| copies::of_key(marker.key())).collect(),
        })
    }

    fn copies(&self, records: &[Record], piles: &[Vec<&Handed>]) -> Vec<Copy> {
        let mut index: HashMap<(usize, Print), Vec<usize>> = HashMap::new();
        for (k, record) in records.iter().enumerate() {
            for (at, prints) in record.keys.iter().enumerate() {
                prints
                    .iter()
                    .for_each(|&print: &Print| index.entry((at, print)).or_default().push(k));
            }
        }
        let copy = |student: usize, problem: usize| {
            let outcome = records[student].outcomes[problem].as_ref()?;
            if let Some([owner]) = outcome.foreign.as_ref().map(|stamp: &Stamp| self.holders(stamp))
            {
                return Some(Copy { student, problem, owner: *owner, is_stamped: true });
            }
            let own = &records[student].keys[problem];
            let foreign = outcome.prints.iter().filter(|print: &&Print| !own.contains(print));
            let mut groups: Vec<&Vec<usize>> =
                foreign.filter_map(|&print: &Print| index.get(&(problem, print))).collect();
            groups.sort_by_key(|group: &&Vec<usize>| group.len());
            let answer: Answer = groups.first().and_then(|_| {
                let files = piles[student]
                    .iter()
                    .filter(|file: &&&Handed| outcome.file.starts_with(&file.name));
                let mut papers = files.flat_map(|file: &&Handed| self.submissions.papers(file));
                papers.find(|paper: &Paper| paper.name == outcome.file)?.answer.ok()
            })?;
            let fit = |&owner: &usize| {
                let marker =
                    Marker::new(&self.class.task(&self.class.students[owner], problem).ok()?)
                        .ok()?;
                let report = desk::mark(&marker, &answer).ok()?;
                copies::fits_better(&outcome.score, &report).then_some((owner, report.score))
            };
            let fits = groups.into_iter().flatten().take(copies::MOST_TRIED).filter_map(fit);
            let (owner, _) =
                fits.reduce(
                    |best, other| if other.1.compare(&best.1).is_gt() { other } else { best },
                )?;
            Some(Copy { student, problem, owner, is_stamped: false })
        };
        let of_student = |student: usize| {
            (0..self.class.points.len()).filter_map(move |at: usize| copy(student, at))
        };
        (0..records.len()).into_par_iter().flat_map_iter(of_student).collect()
    }
}
