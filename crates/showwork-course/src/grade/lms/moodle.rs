//! Moodle's assignments. A download holds `Full Name_N_assignsubmission_file/FILE`, where N is a
//! participant's number in the grading worksheet, or the id of a group, which the worksheet lacks.

use std::sync::LazyLock;

use regex_lite::Regex;
use showwork_input::{MoodleGrading, Roster, excerpt};
use showwork_trace::{Phrase, Text, phrase};

use super::fill_gradebook::{Maximum, TargetColumn};
use super::{Candidates, Claim, Column, Enrolment, Sender, System, Wanted};
use crate::grade::directory::{Directory, only};
use crate::grade::file_names::pattern;
use crate::grade::names;

/// The folder of those who have no group has no number.
static DOWNLOADED: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(.*?)(?:_(\d+))?_assignsubmission_[a-z]+_*(.*)$"));

/// What stands in place of a name when marking is anonymous.
const PARTICIPANT: [&str; 4] = ["participant", "участник", "teilnehmerin", "participante"];

pub struct Moodle;

impl System for Moodle {
    fn name(&self) -> &'static str {
        "Moodle"
    }

    fn own_name<'a>(&self, name: &'a str) -> Option<&'a str> {
        Some(DOWNLOADED.captures(name)?.get(3)?.as_str())
    }

    fn sender(
        &self,
        name: &str,
        directory: &Directory,
        enrolment: Option<&Enrolment>,
    ) -> Option<Sender> {
        let found = DOWNLOADED.captures(name)?;
        let (name, number) = (&found[1], found.get(2).map(|number| number.as_str()));
        let account = format!("{name}_{}", number.unwrap_or_default());
        let group = enrolment.and_then(|enrolment: &Enrolment| {
            enrolment.group(name).or_else(|| enrolment.ungrouped().filter(|_| number.is_none()))
        });
        let unknown_group = || {
            Claim::Unsure(Candidates::Nobody, phrase!("grade.unknown-group", name = excerpt(name)))
        };
        let Some(number) = number.filter(|_| group.is_none()) else {
            let members = group.filter(|members: &Vec<usize>| !members.is_empty());
            return Some(Sender::unnumbered(
                &account,
                members.map_or_else(unknown_group, Claim::Group),
            ));
        };
        if is_anonymous(name, number, enrolment) {
            // A worksheet with names is not that of an anonymous assignment.
            return Some(Sender::anonymous(number, enrolment.filter(|found| found.is_anonymous())));
        }
        Some(Sender::numbered(number, name, directory, enrolment).unwrap_or_else(|_| {
            let cause = phrase!("grade.other-name", name = excerpt(name), number = Text(number));
            let claim = Claim::Unsure(Candidates::Called(name.to_owned()), cause);
            Sender { account, is_numbered: true, row: None, claim }
        }))
    }

    fn column(&self, worksheet: &Roster, wanted: &Wanted) -> Result<Column, Phrase> {
        let named = wanted.column_among(worksheet, |_| None)?;
        let (marks, maximum) = match (MoodleGrading::of(worksheet), named) {
            (Some(MoodleGrading::Scale { labels }), _) => {
                let labels = excerpt(&names::composed(worksheet.text(worksheet.rows[0], labels)));
                return Err(phrase!("grade.scale", labels));
            }
            (Some(MoodleGrading::Points { marks, .. }), Some(named)) if named != marks => {
                return Err(phrase!(
                    "grade.moodle-column",
                    heading = Text(worksheet.text(0, marks))
                ));
            }
            (Some(MoodleGrading::Points { marks, maximum }), _) => (marks, maximum),
            (None, Some(named)) => (named, named + 1),
            (None, None) => return Err(phrase!("grade.no-grade-column")),
        };
        let maxima = worksheet.rows.iter().map(|&row: &usize| worksheet.text(row, maximum));
        let maximum = only(maxima.filter(|text: &&str| !text.is_empty()));
        Ok(Column {
            place: TargetColumn::Existing(marks),
            maximum: Maximum::read(maximum.unwrap_or_default(), worksheet.text(0, marks))?,
            kept: &[],
            advice: vec![phrase!("grade.moodle-upload")],
        })
    }
}

fn is_anonymous(name: &str, number: &str, enrolment: Option<&Enrolment>) -> bool {
    let word = names::joined(name);
    let is_listed_so = |enrolment: &Enrolment| {
        let listed = enrolment.row_numbered(number).map(|row: usize| enrolment.listed(row));
        listed.is_some_and(|listed| names::joined(&listed.name) == format!("{word}{number}"))
            && enrolment.is_anonymous()
    };
    PARTICIPANT.contains(&word.as_str()) || enrolment.is_some_and(is_listed_so)
}
