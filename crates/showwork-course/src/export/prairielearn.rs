//! PrairieLearn questions with an external grader, and what that does when it runs.

use std::path::Path;

use serde_json::{Value as Json, json};
use sha2::{Digest, Sha256};
use showwork_grade::Marker;
use showwork_input::Task;
use showwork_render::{Arrangement, Format};
use showwork_trace::{Phrase, phrase};

use super::gradescope::read_json;
use super::{Packed, Request, bundled_program, problem_name, xml};
use crate::files::Draft;
use crate::grade::student_marks::{Marks, Notice};
use crate::grade::submissions::Submissions;
use crate::{Fault, JobContext};

const GRADER: &str = "serverFilesCourse/showwork";

/// The service takes results of 1 MB at most.
const LONGEST_MESSAGE: usize = 200_000;

pub(super) fn write(request: &Request, job: JobContext) -> Result<(), Fault> {
    let mut files = bundled_program::files(GRADER, request.binary)?;
    files.push(Packed::program(format!("{GRADER}/grade.sh"), include_str!("bundle/grade.sh")));
    for at in 0..request.assignment.problems.len() {
        files.extend(question(request, at, job)?);
    }
    let draft = Draft::new(request.path)?;
    for Packed { name, bytes, is_program } in files {
        if is_program { draft.write_program(&name, bytes)? } else { draft.write(&name, bytes)? }
    }
    draft.finish()
}

fn question(request: &Request, at: usize, job: JobContext) -> Result<Vec<Packed>, Phrase> {
    let JobContext { renderer, style, .. } = job;
    let folder = format!("questions/{}-{}", request.slug(), at + 1);
    let file = |name: &str, bytes: Vec<u8>| Packed::data(format!("{folder}/{name}"), bytes);
    let variant = |number: usize, task: &Task, marker: &Marker| {
        let statement = renderer.solutions(
            std::slice::from_ref(marker.key()),
            style,
            Arrangement::ProblemsOnly,
            None,
        )?;
        let worksheet = marker.worksheet(None)?;
        let page = renderer.render(&renderer.worksheet(&worksheet, false, style)?, Format::Html)?;
        let files = [
            file(&format!("tests/variant-{number}.toml"), task.to_toml().into()),
            file(&format!("clientFilesQuestion/worksheet-{number}.html"), page.into()),
            file(
                &format!("clientFilesQuestion/worksheet-{number}.xlsx"),
                renderer.worksheet_xlsx(&worksheet, false, style)?,
            ),
        ];
        Ok((renderer.render(&statement, Format::Lms)?, files))
    };
    let (statements, files): (Vec<String>, Vec<[Packed; 3]>) =
        request.pool(at, job, variant)?.into_iter().unzip();
    let info = json!({
        "uuid": uuid(&folder),
        "title": format!("{}. {}", request.title(), problem_name(at, job)),
        "topic": "Linear algebra",
        "type": "v3",
        "gradingMethod": "External",
        "singleVariant": true,
        "externalGradingOptions": {
            "enabled": true,
            "image": "ubuntu:22.04",
            "entrypoint": format!("/grade/{GRADER}/grade.sh"),
            "serverFilesCourse": ["showwork/"],
            "timeout": 60,
        },
    });
    let page = include_str!("bundle/question.html")
        .replace("@INSTRUCTIONS@", &xml(&renderer.say(&phrase!("export.upload"))));
    let common = [
        file("info.json", format!("{info:#}\n").into()),
        file("question.html", page.into()),
        file("server.py", include_str!("bundle/server.py").into()),
        file("statements.json", format!("{:#}\n", json!(statements)).into()),
        file("tests/language", renderer.language().code().into()),
    ];
    Ok(common.into_iter().chain(files.into_iter().flatten()).collect())
}

/// Has the form of a random UUID but is the same at every export, so that PrairieLearn recognises
/// the question.
fn uuid(name: &str) -> String {
    let hex: String = Sha256::digest(name).iter().map(|byte: &u8| format!("{byte:02x}")).collect();
    format!("{}-{}-4{}-8{}-{}", &hex[..8], &hex[8..12], &hex[12..15], &hex[15..18], &hex[18..30])
}

/// Marks the submission under `root`, which is `/grade` on the service.
pub fn run(root: &Path, job: JobContext) -> Result<(), Fault> {
    let ungradable = |causes: Vec<Phrase>| {
        let errors: Vec<String> =
            causes.iter().map(|cause: &Phrase| job.renderer.say(cause)).collect();
        json!({"gradable": false, "format_errors": errors})
    };
    let draft = Draft::new(&root.join("results"))?;
    draft
        .write("results.json", format!("{:#}\n", results(root, job).unwrap_or_else(ungradable)))?;
    draft.finish()
}

fn results(root: &Path, job: JobContext) -> Result<Json, Vec<Phrase>> {
    let alone = |cause: Phrase| vec![cause];
    let variant =
        read_json(&root.join("data/data.json")).map_err(alone)?["params"]["variant"].as_u64();
    let variant = variant.ok_or_else(|| vec![phrase!("export.no-variant")])?;
    let mut task =
        Task::from_file(&root.join(format!("tests/variant-{variant}.toml")), &[]).map_err(alone)?;
    // The student may try the same variant again.
    task.marking.show_key = false;
    let submissions = Submissions::open(&root.join("student")).map_err(alone)?;
    let Marks { mut problems, notices } =
        Marks::new(&[Marker::new(&task).map_err(alone)?], submissions.all_answers(1));
    let Some(marked) = problems.pop().flatten() else {
        return Err(notices
            .iter()
            .map(Notice::for_the_student)
            .chain([phrase!("export.no-answer")])
            .collect());
    };
    let feedback = job.renderer.feedback(&marked.report, job.style).map_err(alone)?;
    let mut message = job.renderer.render(&feedback, Format::Text).map_err(alone)?;
    message.truncate(message.floor_char_boundary(LONGEST_MESSAGE));
    let score = marked.report.score_text().parse::<serde_json::Number>().ok();
    let test = json!({"name": marked.file, "points": score, "max_points": 1, "message": message});
    Ok(json!({"gradable": true, "score": score, "tests": [test]}))
}
