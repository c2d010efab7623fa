//! A Gradescope autograder, and what it does when it runs.

use std::path::Path;

use serde_json::{Value as Json, json};
use showwork_grade::Marker;
use showwork_input::{Task, read_file};
use showwork_number::Number;
use showwork_render::Format;
use showwork_trace::{Phrase, Text, phrase};

use super::{Packed, Request, bundled_program, problem_name, write_zip};
use crate::class::{REGISTER, file_of};
use crate::files::Draft;
use crate::grade::directory::Directory;
use crate::grade::gradebook::decimal;
use crate::grade::student_marks::{Marked, Marks, Notice, points};
use crate::grade::submissions::Submissions;
use crate::{Assignment, Class, Fault, JobContext};

pub(super) fn write(request: &Request, job: JobContext) -> Result<(), Fault> {
    let entry =
        include_str!("bundle/run_autograder").replace("@LANGUAGE@", job.renderer.language().code());
    let mut files = vec![
        Packed::program("setup.sh", include_str!("bundle/setup.sh")),
        Packed::program("run_autograder", entry),
    ];
    match request.class {
        Some(class) => {
            files.push(Packed::data(REGISTER, class.register()));
            for (student, at) in class
                .students
                .iter()
                .flat_map(|student| (0..class.points.len()).map(move |at: usize| (student, at)))
            {
                files.push(Packed::data(
                    file_of("key", student, at, "toml"),
                    class.task(student, at)?.to_toml(),
                ));
            }
        }
        None => files.extend(
            request
                .assignment
                .files()
                .into_iter()
                .map(|(name, text): (String, String)| Packed::data(name, text)),
        ),
    }
    files.extend(bundled_program::files("showwork", request.binary)?);
    write_zip(request.path, &files)
}

/// A student's problems, each with its points.
type Problems = Vec<(Task, Number)>;

/// Marks the submission under `root`, which is `/autograder` on the service.
pub fn run(root: &Path, job: JobContext) -> Result<(), Fault> {
    // Errors go into the results too, since that file is all that the student sees.
    let results = results(root, job)
        .unwrap_or_else(|cause: Phrase| json!({"score": 0, "output": job.renderer.say(&cause), "output_format": "text"}));
    let draft = Draft::new(&root.join("results"))?;
    draft.write("results.json", format!("{results:#}\n"))?;
    draft.finish()
}

pub(super) fn read_json(path: &Path) -> Result<Json, Phrase> {
    let json = serde_json::from_slice(&read_file(path)?);
    json.map_err(|error: serde_json::Error| {
        showwork_input::in_file(path, phrase!("input.json", error = Text(error)))
    })
}

/// For each member of the group, or for the one student.
fn variants(root: &Path) -> Result<Vec<Problems>, Phrase> {
    let metadata = read_json(&root.join("submission_metadata.json"))?;
    let users = metadata["users"].as_array().map_or(&[][..], Vec::as_slice);
    let emails: Vec<&str> = users.iter().filter_map(|user: &Json| user["email"].as_str()).collect();
    let source = root.join("source");
    let found: Vec<Problems> = if source.join(REGISTER).exists() {
        let class = Class::open(&source)?;
        let directory = Directory::new(&class.students);
        let known = |user: &Json| {
            ["email", "sid"].into_iter().find_map(|key: &str| directory.by_id(user[key].as_str()?))
        };
        let problems = |k: usize| {
            (0..class.points.len())
                .map(|at: usize| {
                    Ok((class.task(&class.students[k], at)?, class.points[at].clone()))
                })
                .collect()
        };
        users.iter().filter_map(known).map(problems).collect::<Result<_, Phrase>>()?
    } else {
        let assignment =
            Assignment::from_file(&source.join("assignment.toml"), showwork_generate::RECIPES)?;
        let problems = |email: &&str| {
            let problem = |at: usize| {
                Ok((assignment.task(at, email, 0)?, assignment.problems[at].points.clone()))
            };
            (0..assignment.problems.len()).map(problem).collect()
        };
        emails.iter().map(problems).collect::<Result<_, Phrase>>()?
    };
    if found.is_empty() {
        Err(phrase!("export.unknown-student", emails = Text(emails.join(", "))))
    } else {
        Ok(found)
    }
}

fn number(points: &Number) -> Json {
    json!(decimal(points).parse::<serde_json::Number>().ok())
}

fn results(root: &Path, job: JobContext) -> Result<Json, Phrase> {
    let submissions = Submissions::open(&root.join("submission"))?;
    let mut best: Option<(Number, Json)> = None;
    for problems in variants(root)? {
        let markers: Vec<Marker> =
            problems.iter().map(|(task, _)| Marker::new(task)).collect::<Result<_, _>>()?;
        let marks = Marks::new(&markers, submissions.all_answers(markers.len()));
        let (mut total, mut tests) = (Number::from(0), Vec::new());
        for (at, (marked, (_, worth))) in marks.problems.iter().zip(&problems).enumerate() {
            let earned =
                marked.as_ref().map_or(0.into(), |marked: &Marked| points(&marked.report, worth));
            let output = match marked {
                Some(marked) => job
                    .renderer
                    .render(&job.renderer.feedback(&marked.report, job.style)?, Format::Text)?,
                None => job.renderer.say(&phrase!("export.no-answer")),
            };
            tests.push(json!({
                "name": problem_name(at, job),
                "score": number(&earned),
                "max_score": number(worth),
                "status": if earned == *worth { "passed" } else { "failed" },
                "output": output,
                "output_format": "text",
                // Feedback that gives the key away must wait until nobody can hand in again.
                "visibility": if marked.as_ref().is_some_and(|marked: &Marked| marked.report.show_key) { "after_published" } else { "visible" },
            }));
            total = &total + &earned;
        }
        let received = marks.problems.iter().enumerate().filter_map(
            |(at, marked): (usize, &Option<Marked>)| {
                Some(phrase!(
                    "export.received",
                    problem = Text(problem_name(at, job)),
                    file = Text(&marked.as_ref()?.file)
                ))
            },
        );
        let lines = received.chain(marks.notices.iter().map(Notice::for_the_student));
        let output =
            lines.map(|line: Phrase| job.renderer.say(&line)).collect::<Vec<String>>().join("\n");
        if best.as_ref().is_none_or(|(most, _)| total.compare(most).is_gt()) {
            let results = json!({"score": number(&total), "output": output, "output_format": "text", "tests": tests});
            best = Some((total, results));
        }
    }
    Ok(best.map(|(_, results)| results).unwrap_or_default())
}
