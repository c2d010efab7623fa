//! Finds, parses and caches the wording and the templates.

use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};

use foldhash::HashMap;
use minijinja::syntax::SyntaxConfig;
use minijinja::{AutoEscape, Environment, Error, ErrorKind, UndefinedBehavior, Value};
use showwork_trace::{Phrase, Text, phrase};

use crate::Language;

pub struct Templates {
    pub language: Language,
    entries: Arc<Entries>,
    wording: Environment<'static>,
    layout: Environment<'static>,
}

/// The entries of one language, read a file at a time as they are needed.
struct Entries {
    language: Language,
    overrides: Option<PathBuf>,
    files: RwLock<HashMap<String, HashMap<String, Arc<str>>>>,
}

impl Templates {
    pub fn new(language: Language, overrides: Option<&Path>) -> Self {
        let overrides = overrides.map(Path::to_owned);
        let entries =
            Arc::new(Entries { language, overrides: overrides.clone(), files: RwLock::default() });
        let (mut wording, source) = (environment(), entries.clone());
        wording.set_loader(move |key: &str| Ok(source.get(key)?.map(|text| text.to_string())));
        wording.add_filter("plural", plural);
        wording.add_filter("listed", move |items: Vec<Value>, word: Option<String>| {
            listed(&items, word.as_deref(), language)
        });
        let mut layout = environment();
        layout.set_loader(move |name: &str| {
            let own = read_override(overrides.as_deref(), &Path::new("layout").join(name))?;
            Ok(own.or_else(|| showwork_templates::layout(name).map(str::to_owned)))
        });
        Self { language, entries, wording, layout }
    }

    pub fn has(&self, key: &str) -> bool {
        self.entries.get(key).is_ok_and(|source| source.is_some())
    }

    /// The entry `key` with its arguments filled in, and its markup not yet parsed.
    pub fn word(&self, key: &str, args: impl FnOnce() -> Value) -> Result<String, Phrase> {
        let worded = match self.entries.get(key) {
            Ok(Some(source)) if !source.contains("<<") && !source.contains("<%") => {
                Ok(source.to_string())
            }
            _ => self.wording.get_template(key).and_then(|template| template.render(args())),
        };
        worded.map_err(|error| fault(key, error))
    }

    pub fn lay_out(&self, name: &str, view: Value) -> Result<String, Phrase> {
        self.layout
            .get_template(name)
            .and_then(|template| template.render(view))
            .map_err(|error| fault(name, error))
    }
}

pub fn fault(name: &str, error: impl ToString) -> Phrase {
    phrase!("page.bad-template", name = Text(name), error = Text(error))
}

/// `<< >>` and `<% %>` leave braces to LaTeX.
fn environment() -> Environment<'static> {
    let syntax = SyntaxConfig::builder()
        .block_delimiters("<%", "%>")
        .variable_delimiters("<<", ">>")
        .comment_delimiters("<#", "#>")
        .trim_blocks(true)
        .lstrip_blocks(true)
        .build();
    let mut environment = Environment::new();
    environment.set_syntax(syntax.expect("the delimiters differ"));
    // A document comes with its text escaped already; the study pages' own values do not.
    environment.set_auto_escape_callback(|name: &str| {
        if name.starts_with("site") && name.ends_with(".html") {
            AutoEscape::Html
        } else {
            AutoEscape::None
        }
    });
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    environment
}

impl Entries {
    fn get(&self, key: &str) -> Result<Option<Arc<str>>, Error> {
        let Some((namespace, entry)) = key.split_once('.') else { return Ok(None) };
        if let Some(file) = self.files.read().unwrap_or_else(PoisonError::into_inner).get(namespace)
        {
            return Ok(file.get(entry).cloned());
        }
        let file = self.read(namespace)?;
        let found = file.get(entry).cloned();
        self.files
            .write()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(namespace.to_owned(), file);
        Ok(found)
    }

    fn read(&self, namespace: &str) -> Result<HashMap<String, Arc<str>>, Error> {
        let mut entries = HashMap::default();
        let Some((path, built_in)) = showwork_templates::wording(namespace) else {
            return Ok(entries);
        };
        let path = Path::new("wording").join(path);
        let own = read_override(self.overrides.as_deref(), &path)?;
        for source in [Some(built_in), own.as_deref()].into_iter().flatten() {
            let table: toml::Table = source.parse().map_err(|error| invalid(&path, error))?;
            for (key, value) in table {
                // A bare string, such as a formula, is the same in every language.
                let text = value.get(self.language.code()).unwrap_or(&value).as_str();
                entries.extend(text.map(|text| (key, text.trim().into())));
            }
        }
        Ok(entries)
    }
}

fn read_override(folder: Option<&Path>, path: &Path) -> Result<Option<String>, Error> {
    let Some(path) = folder.map(|folder| folder.join(path)).filter(|path| path.exists()) else {
        return Ok(None);
    };
    let text = std::fs::read_to_string(&path).map_err(|error| invalid(&path, error))?;
    Ok(Some(text.trim_start_matches('\u{feff}').replace("\r\n", "\n")))
}

fn invalid(path: &Path, error: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::InvalidOperation, format!("{}: {error}", path.display()))
}

/// `n|plural("row", "rows")` or `n|plural("строка", "строки", "строк")`: the number and its noun.
fn plural(count: u64, one: String, few: String, many: Option<String>) -> String {
    let noun = match (many, count % 10, count % 100) {
        (None, ..) if count == 1 => one,
        (None, ..) => few,
        (Some(many), _, 11..=14) | (Some(many), 0 | 5..=9, _) => many,
        (_, 1, _) => one,
        _ => few,
    };
    format!("{count} {noun}")
}

/// `1, 2 and 3`, or with another word before the last.
fn listed(items: &[Value], word: Option<&str>, language: Language) -> String {
    let word = word.unwrap_or(if language == Language::English { "and" } else { "и" });
    let texts: Vec<String> = items.iter().map(Value::to_string).collect();
    match texts.split_last() {
        Some((last, others)) if !others.is_empty() => {
            format!("{} {word} {last}", others.join(", "))
        }
        _ => texts.concat(),
    }
}
