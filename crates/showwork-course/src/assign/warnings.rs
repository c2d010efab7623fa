//! What a teacher should know of the variants before handing them out.

use showwork_generate::Flaws;
use showwork_input::{Student, excerpt};
use showwork_trace::{Count, Phrase, Text, Trace, phrase};

use crate::JobContext;
use crate::assignment::Source;

/// What is wrong with one student's variant of one problem.
pub struct Review {
    /// The first caution of its key.
    caution: Option<String>,
    /// A problem that the teacher wrote is not judged for its friendliness.
    flaws: Flaws,
}

impl Review {
    pub fn of(source: &Source, key: &Trace, job: JobContext) -> Self {
        let flaws = match source {
            Source::Drawn { generator, .. } => generator.review(key),
            Source::Fixed(_) => Flaws::default(),
        };
        Self { caution: job.renderer.cautions(key, job.style).into_iter().next(), flaws }
    }
}

/// One warning for the false keys of a problem and one for its other flaws, each with an example.
pub fn of_class(source: &Source, reviews: Vec<(&Student, &Review)>) -> Vec<Phrase> {
    let Source::Drawn { generator, .. } = source else {
        let caution = reviews.first().and_then(|(_, review)| review.caution.as_ref());
        return Vec::from_iter(caution.map(|text| phrase!("assign.caution", caution = Text(text))));
    };
    let (false_keys, mut flawed): (Vec<_>, Vec<_>) =
        reviews.into_iter().partition(|(_, review)| review.caution.is_some());
    flawed.retain(|(_, review)| review.flaws.describe().is_some());
    let warning = |group: &[(&Student, &Review)]| {
        let (student, review) = group.iter().rev().max_by_key(|(_, review)| review.flaws)?;
        let text = match &review.caution {
            Some(caution) => phrase!("assign.false-keys", caution = Text(caution)),
            None => phrase!("assign.flawed", flaw = review.flaws.describe()?),
        };
        let text = text.with("count", Count(group.len())).with("id", excerpt(&student.id));
        Some(text.with("remedy", generator.remedy(review.flaws)))
    };
    [warning(&false_keys), warning(&flawed)].into_iter().flatten().collect()
}
