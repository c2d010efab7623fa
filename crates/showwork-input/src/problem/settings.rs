//! A TOML file as keys with text values. Bare numbers keep their digits, so 0.1 is exactly 1/10.

use showwork_trace::{Count, Phrase, Text, phrase};
use toml::de::{DeTable, DeValue};

use super::Settings;
use crate::text::{excerpt, latin, without_fences};

#[derive(Default)]
pub struct Sections {
    pub head: Settings,
    /// One for each `[[problem]]` of an assignment.
    pub problems: Vec<Settings>,
}

impl Sections {
    pub fn from_toml(text: &str) -> Result<Self, Phrase> {
        read(&without_fences(text.to_owned()))
    }
}

fn read(text: &str) -> Result<Sections, Phrase> {
    // These commands of LaTeX begin like escapes of TOML, so they would be read without an error.
    let has_latex =
        ["\\frac", "\\tfrac", "\\begin", "\\times", "\\right", "\\top", "\\bar{", "\\nicefrac"]
            .iter()
            .any(|command| text.contains(command) && !text.contains(&format!("\\{command}")));
    if has_latex && let Ok(settings) = flatten(&mended(text)) {
        return Ok(settings);
    }
    let error = match flatten(text) {
        Ok(settings) => return Ok(settings),
        Err(error) => error,
    };
    flatten(&mended(text)).map_err(|_| {
        let before = text.get(..error.span().map_or(0, |span| span.start)).unwrap_or_default();
        let line = before.matches('\n').count();
        phrase!(
            "input.toml",
            line = Count(line + 1),
            text = excerpt(text.lines().nth(line).unwrap_or_default()),
            error = Text(error.message())
        )
    })
}

fn flatten(text: &str) -> Result<Sections, toml::de::Error> {
    let table = DeTable::parse(text)?.into_inner();
    let listed = table.get("problem").and_then(|problems| problems.get_ref().as_array());
    let tables = listed.into_iter().flatten().filter_map(|problem| problem.get_ref().as_table());
    let mut sections =
        Sections { head: settings(&table), problems: tables.map(settings).collect() };
    sections.head.retain(|(key, _)| key != "problem" || listed.is_none());
    Ok(sections)
}

fn settings(table: &DeTable) -> Settings {
    let mut settings = Vec::new();
    for (key, value) in table {
        match value.get_ref() {
            DeValue::Table(table) => settings.extend(
                table
                    .iter()
                    .map(|(inner, value)| (format!("{key}.{inner}"), as_text(value.get_ref()))),
            ),
            value => settings.push((key.to_string(), as_text(value))),
        }
    }
    settings
}

fn as_text(value: &DeValue) -> String {
    match value {
        DeValue::String(text) => text.to_string(),
        DeValue::Integer(number) => number.to_string(),
        DeValue::Float(number) => number.to_string(),
        DeValue::Boolean(flag) => flag.to_string(),
        DeValue::Datetime(placed) => placed.to_string(),
        DeValue::Array(items) => {
            let texts: Vec<String> = items.iter().map(|item| as_text(item.get_ref())).collect();
            let is_row = |item: &toml::Spanned<DeValue>| item.get_ref().is_array();
            let rows_as_text = texts.iter().any(|text| {
                text.contains('=')
                    || (text.trim().contains([' ', ',', ';', '\t'])
                        && showwork_number::Typed::read(text).is_err())
                    || text.trim().contains(" -")
            });
            match items.iter().any(is_row) || rows_as_text {
                true => texts.join("\n"),
                false => texts.iter().map(|entry| format!("{entry} & ")).collect(),
            }
        }
        DeValue::Table(_) => "{…}".into(),
    }
}

/// Undoes what word processors and keyboards do to a file: curly quotes, hard spaces, Cyrillic
/// letters in keys, Unicode minus signs, and backslashes or bare values that TOML does not take.
fn mended(text: &str) -> String {
    let text = text
        .replace(['“', '”', '„'], "\"")
        .replace(['‘', '’'], "'")
        .replace(['\u{a0}', '\u{202f}', '\u{2009}'], " ");
    let mut within_quotes = false;
    let mend = |line: &str| {
        let starts_within = within_quotes;
        within_quotes ^= line.matches("\"\"\"").count() % 2 == 1;
        let line = if line.contains('\'') && !line.contains('"') {
            line.to_owned()
        } else {
            line.replace('\\', "\\\\")
        };
        match line.split_once('=').filter(|_| !starts_within && !line.trim_start().starts_with('#'))
        {
            Some((key, value)) => format!("{}={}\n", latin(key), quoted(value)),
            None if starts_within => line + "\n",
            None => line.replace('−', "-") + "\n",
        }
    };
    text.lines().map(mend).collect()
}

/// Puts a bare value in quotes, unless it goes on past its line.
fn quoted(value: &str) -> String {
    // The `#` of `@data.csv#2` begins no comment.
    let is_comment =
        |&(at, _): &(usize, &str)| !value[..at].contains('@') || value[..at].ends_with(' ');
    let bare =
        value[..value.match_indices('#').find(is_comment).map_or(value.len(), |(at, _)| at)].trim();
    let goes_on = bare.matches('[').count() != bare.matches(']').count();
    match () {
        _ if value.contains(['"', '\'']) || bare.is_empty() => value.to_owned(),
        _ if goes_on => value.replace('−', "-"),
        _ => format!("\"{bare}\""),
    }
}
