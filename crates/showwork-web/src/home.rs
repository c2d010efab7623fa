//! The first page, and the list of exercises.

use http::StatusCode;
use minijinja::{Value, context};
use showwork_exercises::Named;
use showwork_input::{Files, Task};
use showwork_methods::{FAMILIES, Family, Method};
use showwork_trace::{Phrase, phrase};

use crate::catalogue::{self, CATALOGUE, IndexedMethod, Purpose};
use crate::context::{PageContext, PageResult};

pub fn page(cx: &PageContext) -> PageResult {
    let links = |methods: &mut dyn Iterator<Item = &'static Method>| -> Vec<Value> {
        methods
            .map(|method: &Method| context! { id => method.id, name => cx.name_of(method) })
            .collect()
    };
    let group = |key: String, methods: Vec<Value>| context! { name => cx.renderer.say(&Phrase::new(key)), methods };
    let task = |purpose: Purpose| {
        let entries =
            CATALOGUE.iter().filter(|entry: &&IndexedMethod| entry.purposes.contains(&purpose));
        group(
            purpose.wording_key().to_owned(),
            links(&mut entries.map(|entry: &IndexedMethod| entry.method)),
        )
    };
    let family = |family: &'static Family| {
        group(format!("families.{}", family.id), links(&mut family.methods.iter()))
    };
    let query = cx.get("q").unwrap_or_default();
    let content = context! {
        query,
        found => links(&mut catalogue::search(query).into_iter()),
        first_course => links(&mut catalogue::first_course()),
        tasks => Purpose::ALL.into_iter().map(task).collect::<Vec<Value>>(),
        families => FAMILIES.iter().map(family).collect::<Vec<Value>>(),
    };
    cx.page(StatusCode::OK, "home", "showwork", content)
}

pub fn exercises(cx: &PageContext) -> PageResult {
    let entry = |(name, text): Named| {
        let problem = Task::from_toml(text, &[], &Files::Forbidden).ok()?.problem;
        Some(context! { name, title => problem.title?, method => cx.name_of(problem.method) })
    };
    let exercises: Vec<Value> = showwork_exercises::problems().filter_map(entry).collect();
    cx.page(
        StatusCode::OK,
        "exercises",
        &cx.renderer.say(&phrase!("reference.exercises")),
        context! { exercises },
    )
}
