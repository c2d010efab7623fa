//! A method's page with its solution, and its links: exercises, downloads and comparisons.

use http::{StatusCode, header};
use minijinja::{Value, context};
use showwork_generate::{Generator, VariantRequest, fresh_seed};
use showwork_input::{Files, Settings, Task, excerpt};
use showwork_methods::Method;
use showwork_render::{Arrangement, Document, Format, Style};
use showwork_trace::{Phrase, phrase};

use crate::catalogue::{self, CATALOGUE, IndexedMethod, Purpose};
use crate::context::{PageContext, PageResult};
use crate::form::form;
use crate::message::{HTML, Response};

const MOST_COMPARED: usize = 8;

fn solution(cx: &PageContext, task: &Task) -> Result<Document, Phrase> {
    cx.renderer.solutions(&[task.problem.solve()?], &Style::default(), Arrangement::Together, None)
}

/// An address without a problem shows the method's example.
pub fn page(cx: &PageContext) -> PageResult {
    let method = cx.method()?;
    let mut settings = cx.settings();
    if settings.is_empty() {
        settings = catalogue::example(method).map(|task: Task| task.settings()).unwrap_or_default();
        settings.retain(|(key, _)| key != "method");
    }
    let task = cx.task(&settings);
    let solved = task.clone().and_then(|task: Task| cx.fragment(&solution(cx, &task)?));
    let link = |page: &str| cx.link(&format!("/{page}/{}", method.id), &settings);
    let content = context! {
        id => method.id,
        form => form(cx, method, &settings),
        solution => solved.as_ref().ok().cloned(),
        error => solved.as_ref().err().map(|cause: &Phrase| cx.error(cause)),
        practice => link("practice"),
        download => link("download"),
        settings => settings.iter().map(|(key, value)| context! { key, value }).collect::<Vec<Value>>(),
        rivals => task.map(|task: Task| alternatives(cx, &task)).unwrap_or_default(),
    };
    let status = if solved.is_ok() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
    cx.page(status, "method", &cx.name_of(method), content)
}

/// The other methods with the same purpose that accept this problem's data.
fn alternatives(cx: &PageContext, task: &Task) -> Vec<Value> {
    let own = task.problem.method.id;
    let purposes = CATALOGUE
        .iter()
        .find(|entry: &&IndexedMethod| entry.method.id == own)
        .map_or(&[][..], |entry: &IndexedMethod| &entry.purposes);
    let is_alternative = |entry: &&IndexedMethod| {
        entry.method.id != own
            && entry.purposes.iter().any(|purpose: &Purpose| purposes.contains(purpose))
            && task.for_method(entry.method.id).is_ok()
    };
    CATALOGUE
        .iter()
        .filter(is_alternative)
        .map(
            |entry: &IndexedMethod| context! { id => entry.method.id, name => cx.name_of(entry.method) },
        )
        .collect()
}

pub fn exercise(cx: &PageContext) -> PageResult {
    let Some(text) = showwork_exercises::problem(cx.name()) else {
        return cx.error_page(
            StatusCode::NOT_FOUND,
            &phrase!("assign.no-exercise", name = excerpt(cx.name())),
        );
    };
    Ok(cx.redirect("method", &Task::from_toml(text, &[], &Files::Forbidden)?))
}

pub fn fresh(method: &Method) -> Result<Task, Phrase> {
    let settings: Settings = vec![("method".to_owned(), method.id.to_owned())];
    Ok(Generator::new(VariantRequest::new(settings)?)?.variant(&fresh_seed())?.task)
}

pub fn random(cx: &PageContext) -> PageResult {
    Ok(cx.redirect("method", &fresh(cx.method()?)?))
}

pub fn download(cx: &PageContext) -> PageResult {
    let task = cx.task(&cx.settings())?;
    let (format, ending, kind) = match cx.get("format") {
        Some("latex") => (Format::Latex, "tex", "application/x-tex"),
        _ => (Format::Html, "html", HTML),
    };
    let disposition = format!("attachment; filename=\"{}.{ending}\"", task.problem.method.id);
    let file = cx.renderer.render(&solution(cx, &task)?, format)?;
    Ok(Response::new(StatusCode::OK, kind, file).with(header::CONTENT_DISPOSITION, &disposition))
}

pub fn comparison(cx: &PageContext) -> PageResult {
    let settings = cx.settings();
    let task = cx.task(&settings)?;
    let id = task.problem.method.id;
    let comparison = task.compare([id].into_iter().chain(cx.all("with")).take(MOST_COMPARED))?;
    let content = context! {
        body => cx.fragment(&cx.renderer.comparison(&comparison, &Style::default())?)?,
        back => cx.link(&format!("/method/{id}"), &settings),
    };
    cx.page(StatusCode::OK, "plain", &cx.renderer.say(&phrase!("compare.title")), content)
}
