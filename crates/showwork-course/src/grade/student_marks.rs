//! Marks the files of one student or group, and decides which problem each answers.

use std::panic::{AssertUnwindSafe, catch_unwind};

use showwork_grade::worksheet::Stamp;
use showwork_grade::{CellMark, Marker, Report, ResultMark, Verdict};
use showwork_input::Answer;
use showwork_number::{Number, Rounding};
use showwork_trace::{Count, Phrase, Text, phrase};

use super::file_names::problem_named;
use super::submissions::SubmittedAnswer;

/// The answer that counts for one problem.
pub struct Marked {
    pub file: String,
    pub answer: Answer,
    pub report: Report,
    /// Of a group's work: the member whose variant it answers.
    pub member: usize,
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

/// The points earned out of `worth`, rounded to two places.
pub fn points(report: &Report, worth: &Number) -> Number {
    Rounding::Places(2).round(&(&report.score * worth).into()).number
}

/// Catches a panic, so that a bug on one answer does not stop the marking of the whole class.
pub fn mark(marker: &Marker, answer: &Answer) -> Result<Report, Phrase> {
    let report = catch_unwind(AssertUnwindSafe(|| marker.mark(answer)));
    report.unwrap_or_else(|_| Err(phrase!("grade.failed")))
}

impl Marks {
    /// `markers` are those of the student's own problems. Of two files for one, the better counts.
    pub fn new(markers: &[Marker], answers: impl Iterator<Item = SubmittedAnswer>) -> Self {
        Self::of_group(&[markers], answers)
    }

    /// Marks each answer against the variant of the member whose worksheet it is, or else of the
    /// member for whom it scores best.
    pub fn of_group(members: &[&[Marker]], answers: impl Iterator<Item = SubmittedAnswer>) -> Self {
        let mut marks =
            Self { problems: members[0].iter().map(|_| None).collect(), notices: Vec::new() };
        for SubmittedAnswer { name, answer } in answers {
            let marked = answer
                .and_then(|answer: Answer| Ok((best_member(members, &name, &answer)?, answer)));
            let ((member, at, report), answer) = match marked {
                Ok(marked) => marked,
                Err(what) => {
                    marks.notices.push(Notice { file: name, what });
                    continue;
                }
            };
            let mut new = Marked { file: name, answer, report, member };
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

/// The member, the problem, and the report.
fn best_member(
    members: &[&[Marker]],
    name: &str,
    answer: &Answer,
) -> Result<(usize, usize, Report), Phrase> {
    let fit = |member: usize| {
        best_fit(members[member], name, answer).map(|(at, report)| (member, at, report))
    };
    let is_issued = |&member: &usize| {
        members[member].iter().any(|marker: &Marker| marker.is_own_worksheet(answer))
    };
    if let Some(member) = (0..members.len()).find(is_issued) {
        return fit(member);
    }
    (1..members.len()).filter_map(|member: usize| fit(member).ok()).fold(fit(0), |best, other| {
        match best {
            Ok(best) if best.2.score.compare(&other.2.score).is_ge() => Ok(best),
            _ => Ok(other),
        }
    })
}

/// Whether any entry could be read. Unreadable work must not be reported as a score of 0.
pub fn is_legible(report: &Report) -> bool {
    let cells = report.cells.iter().map(|mark: &CellMark| mark.verdict);
    let mut verdicts = cells.chain(report.results.iter().map(|mark: &ResultMark| mark.verdict));
    !report.score.is_zero()
        || verdicts
            .any(|verdict: Verdict| ![Verdict::Missing, Verdict::Unreadable].contains(&verdict))
}

/// Finds the problem that an answer is for, and marks it. The worksheet's stamp decides, then the
/// file's name, then the best score.
fn best_fit(markers: &[Marker], name: &str, answer: &Answer) -> Result<(usize, Report), Phrase> {
    let known = || {
        let named = || problem_named(name).filter(|&at: &usize| at < markers.len());
        let stamped: Vec<usize> =
            (0..markers.len()).filter(|&at: &usize| markers[at].is_own_worksheet(answer)).collect();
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
