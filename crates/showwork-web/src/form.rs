//! A method's form, made from its declaration.

use minijinja::{Value, context};
use showwork_input::Settings;
use showwork_methods::{Kind, Method, Parameter};
use showwork_render::Format;

use crate::context::PageContext;

pub fn form(cx: &PageContext, method: &Method, settings: &Settings) -> Value {
    let value = |wanted: &str| {
        settings.iter().find(|(key, _)| key == wanted).map_or("", |(_, value)| value.as_str())
    };
    let field = |parameter: &Parameter| {
        let (kind, words) = match parameter.kind {
            Kind::Matrix(..) | Kind::Sides(_) => ("matrix", &[][..]),
            Kind::Choice(words) => ("choice", words),
            Kind::Flag => ("flag", &[][..]),
            _ => ("line", &[][..]),
        };
        let text = value(parameter.key);
        context! {
            key => parameter.key,
            kind,
            words => words.to_vec(),
            value => text,
            lines => text.lines().count().max(if matches!(parameter.kind, Kind::Matrix(..)) { 3 } else { 1 }),
            meaning => Value::from_safe_string(cx.renderer.meaning(method, parameter, Format::Html)),
            is_main => !text.is_empty() || (parameter.required && parameter.conditions.is_empty()),
        }
    };
    let rounding = ["places", "digits"].into_iter().find(|key: &&str| !value(key).is_empty());

    context! {
        fields => method.parameters.iter().map(field).collect::<Vec<Value>>(),
        arithmetic => rounding.unwrap_or_default(),
        precision => rounding.map_or("4", value),

    }
}
