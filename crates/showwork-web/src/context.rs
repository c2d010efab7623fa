//! What every handler needs: the language and the problem of a request, and ways to answer it.

use std::sync::LazyLock;

use http::{StatusCode, header};
use minijinja::{Value, context};
use showwork_input::{Files, Settings, Task};
use showwork_methods::Method;
use showwork_render::{Document, Format, Language, Renderer};
use showwork_trace::{Budget, Phrase};

use crate::message::{HTML, Request, Response};

/// Far more than fits on a page, and little enough that no request takes long.
pub const BUDGET: Budget =
    Budget { cells: 30_000, digits_in_a_cell: 1_500, digits_in_all: 2_000_000 };

/// The keys of an address that are about the page, and not about the problem.
const PAGE_KEYS: [&str; 6] = ["lang", "format", "with", "arithmetic", "precision", "q"];

pub type PageResult = Result<Response, Phrase>;

pub fn renderer(language: Language) -> &'static Renderer {
    static RENDERERS: LazyLock<[Renderer; 2]> =
        LazyLock::new(|| Language::ALL.map(|language| Renderer::new(language, None)));
    &RENDERERS[language as usize]
}

pub struct PageContext<'a> {
    path: &'a str,
    /// Without the fields that were left empty.
    query: Settings,
    pub body: &'a [u8],
    pub renderer: &'static Renderer,
}

impl<'a> PageContext<'a> {
    pub fn new(request: &Request<'a>, default_language: Language) -> Self {
        let pairs = form_urlencoded::parse(request.query.as_bytes());
        let filled = pairs.filter(|(_, value)| !value.trim().is_empty());
        let query: Settings =
            filled.map(|(key, value)| (key.into_owned(), value.replace("\r\n", "\n"))).collect();
        let language = query
            .iter()
            .find(|(key, _)| key == "lang")
            .map_or(default_language, |(_, code)| Language::of_code(code));
        Self { path: request.path, query, body: request.body, renderer: renderer(language) }
    }

    pub fn all(&self, wanted: &str) -> impl Iterator<Item = &str> {
        self.query.iter().filter(move |(key, _)| key == wanted).map(|(_, value)| value.as_str())
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.all(key).next()
    }

    /// The last part of the path.
    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    pub fn method(&self) -> Result<&'static Method, Phrase> {
        showwork_methods::find(self.name())
    }

    /// The problem's own keys. The form gives `places=4` as `arithmetic=places&precision=4`.
    pub fn settings(&self) -> Settings {
        let mut settings = self.query.clone();
        settings.retain(|(key, _)| !PAGE_KEYS.contains(&key.as_str()));
        let precision = self.get("precision").unwrap_or("4");
        settings
            .extend(self.get("arithmetic").map(|key: &str| (key.to_owned(), precision.to_owned())));
        settings
    }

    pub fn task(&self, settings: &Settings) -> Result<Task, Phrase> {
        let method = [("method".to_owned(), self.method()?.id.to_owned())];
        let mut task = Task::from_settings(&[&method[..], settings].concat(), &Files::Forbidden)?;
        task.problem.budget = BUDGET;
        Ok(task)
    }

    /// An address in this language.
    pub fn link(&self, path: &str, settings: &[(String, String)]) -> String {
        address(path, settings, self.renderer.language())
    }

    /// Sends the browser to the page `page` of this problem.
    pub fn redirect(&self, page: &str, task: &Task) -> Response {
        let target = self.link(&format!("/{page}/{}", task.problem.method.id), &task.settings());
        Response::empty(StatusCode::SEE_OTHER).with(header::LOCATION, &target)
    }

    pub fn fragment(&self, document: &Document) -> Result<Value, Phrase> {
        self.renderer.render(document, Format::HtmlFragment).map(Value::from_safe_string)
    }

    pub fn name_of(&self, method: &Method) -> String {
        self.renderer.say(&Phrase::new(format!("{}.name", method.id)))
    }

    /// `content` is what `site-TEMPLATE.html` knows as `page`.
    pub fn page(
        &self,
        status: StatusCode,
        template: &str,
        title: &str,
        content: Value,
    ) -> PageResult {
        let (renderer, language) = (self.renderer, self.renderer.language());
        let other =
            if language == Language::English { Language::Russian } else { Language::English };
        // A path that begins with two slashes would be a link to another site.
        let path = format!("/{}", self.path.trim_start_matches(['/', '\\']));
        let view = context! {
            language => language.code(),
            title,
            page => content,
            say => Value::from_function(move |key: String| renderer.say(&Phrase::new(format!("site.{key}")))),
            translation => address(&path, &self.query, other),
            other_language => other.code(),
        };
        Ok(Response::new(status, HTML, renderer.lay_out(&format!("site-{template}.html"), view)?))
    }

    pub fn error_page(&self, status: StatusCode, cause: &Phrase) -> PageResult {
        self.page(status, "plain", "showwork", context! { error => self.error(cause) })
    }

    pub fn error(&self, cause: &Phrase) -> Value {
        Value::from_safe_string(self.renderer.say_in(cause, Format::Html))
    }
}

fn address(path: &str, settings: &[(String, String)], language: Language) -> String {
    let own = settings.iter().filter(|(key, _)| key != "method" && key != "lang");
    let query = form_urlencoded::Serializer::new(String::new())
        .extend_pairs(own)
        .append_pair("lang", language.code())
        .finish();
    format!("{path}?{query}")
}
