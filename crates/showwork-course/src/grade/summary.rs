//! The teacher's page: the distribution of marks, the common slips, and what needs attention.

use std::collections::HashMap;
use std::hash::Hash;

use showwork_grade::DiagnosisKind;
use showwork_input::Student;
use showwork_number::{Number, Rounding, Value};
use showwork_render::{Document, Item, Renderer, Tone};
use showwork_trace::{Count, Name, Phrase, PhraseArg, Text, phrase};

use super::{Notice, ProblemOutcome, StudentRecord, SuspectedCopy};
use crate::Class;

const BANDS: usize = 10;
const LONGEST_BAR: usize = 40;
const MOST_TALLIED: usize = 6;

pub struct Summary<'a> {
    pub class: &'a Class,
    /// For each student.
    pub records: &'a [StudentRecord<'a>],
    /// On the learning system's file: what was written in it, or why nothing was.
    pub remarks: &'a [Phrase],
    pub notices: &'a [Notice],
    pub copies: &'a [SuspectedCopy],
}

pub fn shown(points: &Number) -> Value {
    Rounding::Places(2).round(&points.clone().into()).number.into()
}

pub fn name_and_id(Student { id, name, .. }: &Student) -> Text<String> {
    Text(format!("{name} ({id})"))
}

fn mean(points: &[Number]) -> Value {
    shown(
        &(&points.iter().cloned().sum::<Number>() * &Number::ratio(1, points.len().max(1) as i64)),
    )
}

/// The commonest first, and of those the one that was met first.
fn tally<T: Clone + Eq + Hash>(items: impl Iterator<Item = T>) -> Vec<(T, usize)> {
    let mut counts: HashMap<T, (usize, usize)> = HashMap::new();
    items
        .enumerate()
        .for_each(|(at, item): (usize, T)| counts.entry(item).or_insert((0, at)).0 += 1);
    let mut counts: Vec<(T, (usize, usize))> = counts.into_iter().collect();
    counts.sort_by_key(|(_, (count, first))| (std::cmp::Reverse(*count), *first));
    counts.into_iter().take(MOST_TALLIED).map(|(item, (count, _))| (item, count)).collect()
}

impl Summary<'_> {
    pub fn page(&self, renderer: &Renderer) -> Result<Document, Phrase> {
        let remark = |remark: &Phrase| Item::Paragraph(Tone::Plain, remark.clone());
        let items = [
            Item::Section(phrase!("summary.upload"), self.remarks.iter().map(remark).collect()),
            Item::Section(phrase!("summary.spread"), self.spread()),
            Item::Section(phrase!("summary.copies"), self.copies()),
            Item::Section(phrase!("summary.files"), vec![self.notices()]),
            Item::Section(phrase!("summary.missing"), self.missing()),
        ];
        let title = phrase!(
            "summary.title",
            title = Text(&self.class.title),
            titled = !self.class.title.is_empty()
        );
        let mut page = renderer.outline(&title.into(), &items, 1)?;
        for at in 0..self.class.points.len() {
            page.append(self.problem(renderer, at)?);
        }
        Ok(page)
    }

    fn students(&self) -> impl Iterator<Item = (&Student, &StudentRecord<'_>)> {
        self.class.students.iter().zip(self.records)
    }

    fn spread(&self) -> Vec<Item> {
        let present = self.records.iter().filter(|record: &&StudentRecord| !record.is_absent());
        let mut totals: Vec<Number> =
            present.map(|record: &StudentRecord| record.points().into_iter().sum()).collect();
        totals.sort_by(Number::compare);
        let counts = phrase!(
            "summary.handed-in",
            count = Count(totals.len()),
            all = Count(self.records.len())
        );
        let (Some(median), total) = (totals.get(totals.len() / 2), self.class.total()) else {
            return vec![Item::Paragraph(Tone::Plain, counts)];
        };
        let middle = [totals[(totals.len() - 1) / 2].clone(), median.clone()];
        let averages = phrase!(
            "summary.averages",
            mean = mean(&totals),
            median = mean(&middle),
            total = shown(&total)
        );
        let floor = |band: usize| &total * &Number::ratio(band as i64, BANDS as i64);
        let mut sizes = [0; BANDS];
        for points in &totals {
            sizes[(0..BANDS)
                .rfind(|&band: &usize| points.compare(&floor(band)).is_ge())
                .unwrap_or(0)] += 1;
        }
        let largest = sizes.into_iter().max().unwrap_or(0).max(LONGEST_BAR);
        let bar = |band: usize| {
            let label = format!("{}–{}%", band * 100 / BANDS, (band + 1) * 100 / BANDS);
            let bar = "█".repeat((sizes[band] * LONGEST_BAR).div_ceil(largest));
            (Text(label).into(), Text(format!("{bar} {}", sizes[band])).into())
        };
        vec![
            Item::Paragraph(Tone::Plain, counts),
            Item::Paragraph(Tone::Plain, averages),
            Item::Definitions((0..BANDS).rev().map(bar).collect()),
        ]
    }

    fn copies(&self) -> Vec<Item> {
        let line = |copy: &SuspectedCopy| {
            let (student, owner) = (
                name_and_id(&self.class.students[copy.student]),
                name_and_id(&self.class.students[copy.owner]),
            );
            Item::Paragraph(
                Tone::Warning,
                phrase!(
                    "summary.copy",
                    student,
                    owner,
                    number = Count(copy.problem + 1),
                    stamped = copy.is_stamped
                ),
            )
        };
        let caveat =
            self.copies.first().map(|_| Item::Paragraph(Tone::Aside, phrase!("summary.no-proof")));
        self.copies.iter().map(line).chain(caveat).collect()
    }

    fn notices(&self) -> Item {
        let entry = |notice: &Notice| {
            (phrase!("page.code", text = Text(&notice.file)).into(), notice.what.clone().into())
        };
        Item::Definitions(self.notices.iter().map(entry).collect())
    }

    fn missing(&self) -> Vec<Item> {
        let entry = |(student, record): (&Student, &StudentRecord)| {
            let missing =
                record.outcomes.iter().enumerate().filter(|(_, outcome)| outcome.is_none());
            let numbers: Vec<Count> = missing.map(|(at, _)| Count(at + 1)).collect();
            (!numbers.is_empty())
                .then(|| (name_and_id(student).into(), phrase!("summary.problems", numbers).into()))
        };
        vec![Item::Definitions(self.students().filter_map(entry).collect())]
    }

    fn problem(&self, renderer: &Renderer, at: usize) -> Result<Document, Phrase> {
        let outcomes: Vec<&ProblemOutcome> = self
            .records
            .iter()
            .filter_map(|record: &StudentRecord| record.outcomes[at].as_ref())
            .collect();
        let method = self.class.task(&self.class.students[0], at)?.problem.method;
        let points: Vec<Number> =
            outcomes.iter().map(|outcome: &&ProblemOutcome| outcome.points.clone()).collect();
        let whole =
            points.iter().filter(|points: &&Number| **points == self.class.points[at]).count();
        let slips = || outcomes.iter().flat_map(|outcome: &&ProblemOutcome| &outcome.slips);
        let cells = tally(slips().map(|(name, _)| name));
        let kinds = tally(slips().map(|(_, kind)| *kind));
        let cell_row =
            |(name, count): (&Name, usize)| vec![name.clone().into(), Count(count).into()];
        let kind_row = |(kind, count): (Option<DiagnosisKind>, usize)| {
            let kind = kind.map_or("unknown", DiagnosisKind::word);
            vec![Phrase::new(format!("slips.name-{kind}")).into(), Count(count).into()]
        };
        let headings: Vec<PhraseArg> = vec![phrase!("summary.times").into()];
        let items = [
            Item::Paragraph(
                Tone::Plain,
                phrase!(
                    "summary.problem-marks",
                    count = Count(points.len()),
                    whole = Count(whole),
                    mean = mean(&points),
                    total = shown(&self.class.points[at])
                ),
            ),
            Item::Table {
                title: phrase!("summary.cells"),
                headings: headings.clone(),
                rows: cells.into_iter().map(cell_row).collect(),
            },
            Item::Table {
                title: phrase!("summary.slips"),
                headings,
                rows: kinds.into_iter().map(kind_row).collect(),
            },
        ];
        let title = phrase!(
            "summary.problem",
            number = Count(at + 1),
            method = Phrase::new(format!("{}.name", method.id))
        );
        renderer.outline(&title.into(), &items, method.index_base)
    }
}
