//! A method's page with its solution, and what leads to and from it.

use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use minijinja::{Value, context};
use showwork_generate::{Generator, VariantRequest, fresh_seed};
use showwork_input::{Files, Settings, Task, excerpt};
use showwork_methods::Method;
use showwork_render::{Arrangement, Document, Format, Style};
use showwork_trace::{Phrase, phrase};

use crate::catalogue::{self, CATALOGUE, Entry};
use crate::form::form;
use crate::visit::{Reply, Visit};

const MOST_COMPARED: usize = 8;

fn solution(visit: &Visit, task: &Task) -> Result<Document, Phrase> {
    visit.renderer.solutions(
        &[task.problem.solve()?],
        &Style::default(),
        Arrangement::Together,
        None,
    )
}

/// With no problem in its address it has the method's example.
pub fn page(visit: &Visit) -> Reply {
    let method = visit.method()?;
    let mut settings = visit.settings();
    if settings.is_empty() {
        settings = catalogue::example(method).map(|task: Task| task.settings()).unwrap_or_default();
        settings.retain(|(key, _)| key != "method");
    }
    let task = visit.task(&settings);
    let solved = task.clone().and_then(|task: Task| visit.fragment(&solution(visit, &task)?));
    let link = |page: &str| visit.link(&format!("/{page}/{}", method.id), &settings);
    let content = context! {
        id => method.id,
        form => form(visit, method, &settings),
        solution => solved.as_ref().ok().cloned(),
        error => solved.as_ref().err().map(|cause: &Phrase| visit.error(cause)),
        practice => link("practice"),
        download => link("download"),
        settings => settings.iter().map(|(key, value)| context! { key, value }).collect::<Vec<Value>>(),
        rivals => task.map(|task: Task| rivals(visit, &task)).unwrap_or_default(),
    };
    let status = if solved.is_ok() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
    visit.page(status, "method", &visit.name_of(method), content)
}

/// The other methods that do the same task, and take this problem's data.
fn rivals(visit: &Visit, task: &Task) -> Vec<Value> {
    let own = task.problem.method.id;
    let tasks = CATALOGUE
        .iter()
        .find(|entry: &&Entry| entry.method.id == own)
        .map_or(&[][..], |entry: &Entry| &entry.tasks);
    let is_rival = |entry: &&Entry| {
        entry.method.id != own
            && entry.tasks.iter().any(|task: &&str| tasks.contains(task))
            && task.for_method(entry.method.id).is_ok()
    };
    CATALOGUE
        .iter()
        .filter(is_rival)
        .map(
            |entry: &Entry| context! { id => entry.method.id, name => visit.name_of(entry.method) },
        )
        .collect()
}

pub fn exercise(visit: &Visit) -> Reply {
    let Some(text) = showwork_exercises::problem(visit.name()) else {
        return visit.refusal(
            StatusCode::NOT_FOUND,
            &phrase!("assign.no-exercise", name = excerpt(visit.name())),
        );
    };
    Ok(visit.redirect("method", &Task::from_toml(text, &[], &Files::Forbidden)?))
}

pub fn fresh(method: &Method) -> Result<Task, Phrase> {
    let order: Settings = vec![("method".to_owned(), method.id.to_owned())];
    Ok(Generator::new(VariantRequest::new(order)?)?.variant(&fresh_seed())?.task)
}

pub fn random(visit: &Visit) -> Reply {
    Ok(visit.redirect("method", &fresh(visit.method()?)?))
}

pub fn download(visit: &Visit) -> Reply {
    let task = visit.task(&visit.settings())?;
    let (format, ending, kind) = match visit.get("format") {
        Some("latex") => (Format::Latex, "tex", "application/x-tex"),
        _ => (Format::Html, "html", "text/html; charset=utf-8"),
    };
    let disposition = format!("attachment; filename=\"{}.{ending}\"", task.problem.method.id);
    let headers = [(header::CONTENT_TYPE, kind), (header::CONTENT_DISPOSITION, &disposition)];
    Ok((headers, visit.renderer.render(&solution(visit, &task)?, format)?).into_response())
}

pub fn comparison(visit: &Visit) -> Reply {
    let settings = visit.settings();
    let task = visit.task(&settings)?;
    let id = task.problem.method.id;
    let comparison = task.compare([id].into_iter().chain(visit.all("with")).take(MOST_COMPARED))?;
    let content = context! {
        body => visit.fragment(&visit.renderer.comparison(&comparison, &Style::default())?)?,
        back => visit.link(&format!("/method/{id}"), &settings),
    };
    visit.page(StatusCode::OK, "plain", &visit.renderer.say(&phrase!("compare.title")), content)
}
