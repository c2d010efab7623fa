//! Moodle XML: a category for each problem, with a Cloze question for each variant.

use showwork_grade::Marker;
use showwork_input::{Asked, Task};
use showwork_methods::Working;
use showwork_render::Format;

use super::{Request, problem_name, worked_solution, xml};
use crate::{Fault, JobContext};

pub fn write(request: &Request, job: JobContext) -> Result<(), Fault> {
    let mut quiz = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<quiz>\n");
    for at in 0..request.assignment.problems.len() {
        let name = problem_name(at, job);
        // Moodle splits a path at single slashes.
        let category = xml(&format!(
            "$course$/top/{}/{name}",
            request.title().trim_matches('/').replace('/', "//")
        ));
        quiz += &format!(
            "<question type=\"category\"><category><text>{category}</text></category></question>\n"
        );
        let question = |number: usize, task: &Task, marker: &Marker| {
            // Gaps have fixed answers, so they cannot mark row operations that the student chooses.
            let asked = match task.problem.method.working {
                Working::RowOperations => Asked::Results,
                Working::Prescribed => task.marking.ask.unwrap_or(Asked::Table),
            };
            let gaps = job.renderer.cloze(marker.key(), asked, job.style)?;
            let (name, text) = (
                xml(&format!("{name} ({number})")),
                xml(&job.renderer.render(&gaps, Format::Lms)?),
            );
            let solution = xml(&worked_solution(marker, job)?);
            Ok(format!(
                r#"<question type="cloze">
<name><text>{name}</text></name>
<questiontext format="html"><text>{text}</text></questiontext>
<generalfeedback format="html"><text>{solution}</text></generalfeedback>
</question>
"#
            ))
        };
        quiz.extend(request.pool(at, job, question)?);
    }
    crate::files::write_file(request.path, (quiz + "</quiz>\n").as_bytes())
}
