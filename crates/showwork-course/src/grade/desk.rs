//! Marking one student's papers.

use std::panic::{AssertUnwindSafe, catch_unwind};

use showwork_grade::worksheet::Stamp;
use showwork_grade::{Marker, Report};
use showwork_input::Answer;
use showwork_number::{Number, Rounding};
use showwork_trace::{Count, Phrase, Text, phrase};

use super::directory::problem_named;
use super::submissions::Paper;

/// The work on one problem that counts.
pub struct Marked {
    pub file: String,
    pub answer: Answer,
    pub report: Report,
}

/// A file, and what the teacher should know of it.
#[derive(Clone)]
pub struct Notice {
    pub file: String,
    pub what: Phrase,
}

pub struct Marks {
    /// For each problem.
    pub problems: Vec<Option<Marked>>,
    /// Files that earn nothing, and why.
    pub notices: Vec<Notice>,
}

/// To the hundredth.
pub fn points(report: &Report, worth: &Number) -> Number {
    Rounding::Places(2).round(&(&report.score * worth).into()).number
}

/// A fault of the marker's on one answer must not cost a class its marks.
pub fn mark(marker: &Marker, answer: &Answer) -> Result<Report, Phrase> {
    let report = catch_unwind(AssertUnwindSafe(|| marker.mark(answer)));
    report.unwrap_or_else(|_| Err(phrase!("grade.failed")))
}

impl Marks {
    /// `markers` are those of the student's own problems. Of two files for one, the better counts.
    pub fn new(markers: &[Marker], papers: impl Iterator<Item = Paper>) -> Self {
        let mut marks =
            Self { problems: markers.iter().map(|_| None).collect(), notices: Vec::new() };
        for Paper { name, answer } in papers {
            let marked =
                answer.and_then(|answer: Answer| Ok((best_fit(markers, &name, &answer)?, answer)));
            let ((at, report), answer) = match marked {
                Ok(marked) => marked,
                Err(what) => {
                    marks.notices.push(Notice { file: name, what });
                    continue;
                }
            };
            let mut new = Marked { file: name, answer, report };
            let Some(kept) = &mut marks.problems[at] else {
                marks.problems[at] = Some(new);
                continue;
            };
            if new.report.score.compare(&kept.report.score).is_gt() {
                std::mem::swap(kept, &mut new);
            }
            let what = phrase!(
                "grade.doubled",
                number = Count(at + 1),
                kept = Text(kept.file.rsplit('/').next().unwrap_or_default())
            );
            marks.notices.push(Notice { file: new.file, what });
        }
        marks
    }
}

/// A worksheet's stamp tells its problem; failing that its name does, or what is written in it.
fn best_fit(markers: &[Marker], name: &str, answer: &Answer) -> Result<(usize, Report), Phrase> {
    let known = || {
        let named = || problem_named(name).filter(|&at: &usize| at < markers.len());
        let stamped: Vec<usize> =
            (0..markers.len()).filter(|&at: &usize| markers[at].issued(answer)).collect();
        match *stamped {
            [] => named(),
            [only] => Some(only),
            [first, ..] => named().filter(|at: &usize| stamped.contains(at)).or(Some(first)),
        }
    };
    let (at, report) = match (markers.len() == 1).then_some(0).or_else(known) {
        Some(at) => (at, mark(&markers[at], answer)?),
        None => {
            let tried = markers
                .iter()
                .enumerate()
                .rev()
                .filter_map(|(at, marker)| Some((at, mark(marker, answer).ok()?)));
            let rank = |report: &Report| (!report.is_blank(), report.score.clone());
            let best = tried.max_by(|(_, first), (_, second)| {
                let (first, second) = (rank(first), rank(second));
                first.0.cmp(&second.0).then(first.1.compare(&second.1))
            });
            let best =
                best.filter(|(_, report)| !report.score.is_zero() || Stamp::of(answer).is_some());
            best.ok_or_else(|| phrase!("grade.no-problem"))?
        }
    };
    if report.is_blank() {
        Err(phrase!("grade.blank", number = Count(at + 1)))
    } else {
        Ok((at, report))
    }
}
