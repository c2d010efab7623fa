//! A student's page: their points, and each table marked and explained.

use showwork_input::Student;
use showwork_number::Number;
use showwork_render::{Document, Item, Tone};
use showwork_trace::{Count, Phrase, Text, phrase};

use super::student_marks::{Marked, Marks, Notice, points};
use super::summary::{name_and_id, shown};
use crate::{Class, JobContext};

pub fn page(
    class: &Class,
    student: &Student,
    marks: &Marks,
    job: JobContext,
) -> Result<Document, Phrase> {
    let earned = |(marked, worth): (&Option<Marked>, &Number)| {
        marked.as_ref().map(|marked: &Marked| points(&marked.report, worth))
    };
    let earned: Vec<Option<Number>> =
        marks.problems.iter().zip(&class.points).map(earned).collect();
    let line = |(at, earned): (usize, &Option<Number>)| {
        let points = Vec::from_iter(earned.as_ref().map(shown));
        let text = phrase!("grade.problem-points", points, total = shown(&class.points[at]));
        (phrase!("page.problem-number", number = Count(at + 1)).into(), text.into())
    };
    let total: Number = earned.iter().flatten().cloned().sum();
    let mut items = vec![
        Item::Paragraph(
            Tone::Score,
            phrase!("grade.points", points = shown(&total), total = shown(&class.total())),
        ),
        Item::Definitions(earned.iter().enumerate().map(line).collect()),
    ];
    items.extend(
        marks
            .notices
            .iter()
            .map(|notice: &Notice| Item::Paragraph(Tone::Warning, notice.for_the_student())),
    );
    let mut page = Document::titled(&class.title);
    page.append(job.renderer.outline(&name_and_id(student).into(), &items, 1)?);
    for (at, marked) in marks.problems.iter().enumerate() {
        if let Some(marked) = marked {
            let number = job.renderer.say(&phrase!("page.problem-number", number = Count(at + 1)));
            page.append(job.renderer.feedback(&marked.report, job.style)?.headed(&number));
        }
    }
    Ok(page)
}

impl Notice {
    pub fn for_the_student(&self) -> Phrase {
        phrase!(
            "file.in",
            path = Text(self.file.rsplit('/').next().unwrap_or_default()),
            cause = self.what.clone()
        )
    }
}
