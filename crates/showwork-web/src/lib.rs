//! The study pages, as one function from a request to a response: [`respond`].
//!
//! It keeps no state, since an address holds its problem and the browser holds the student's draft.
//! It knows no transport either; the feature `server` adds `serve`, which puts it behind HTTP.

mod catalogue;
mod context;
mod form;
mod home;
mod message;
mod practice;
#[cfg(feature = "server")]
mod server;
mod solving;

use context::{PageContext, PageResult};
use http::{StatusCode, header};
pub use message::{Request, Response};
#[cfg(feature = "server")]
pub use server::serve;
use showwork_render::Language;
use showwork_trace::{Phrase, phrase};

const LONGEST_QUERY: usize = 16 << 10;
const LARGEST_BODY: usize = 256 << 10;

type Handler = fn(&PageContext) -> PageResult;

/// `language` is used when the address names none.
pub fn respond(request: &Request, language: Language) -> Response {
    let (get, post) = route(request.path);
    let handler = match (request.method, post) {
        ("GET" | "HEAD", _) => get,
        ("POST", Some(post)) => post,
        _ => {
            let allowed = if post.is_some() { "GET,HEAD,POST" } else { "GET,HEAD" };
            return Response::empty(StatusCode::METHOD_NOT_ALLOWED).with(header::ALLOW, allowed);
        }
    };
    if request.body.len() > LARGEST_BODY {
        return Response::empty(StatusCode::PAYLOAD_TOO_LARGE);
    }
    let cx = PageContext::new(request, language);
    let page = match request.query.len() > LONGEST_QUERY {
        true => cx.error_page(StatusCode::URI_TOO_LONG, &phrase!("site.too-long")),
        false => handler(&cx),
    };
    page.or_else(|cause: Phrase| cx.error_page(StatusCode::UNPROCESSABLE_ENTITY, &cause))
        .unwrap_or_else(|_| Response::empty(StatusCode::INTERNAL_SERVER_ERROR))
}

/// The handlers of a path: for GET, and for POST if it takes one.
fn route(path: &str) -> (Handler, Option<Handler>) {
    match path.split('/').collect::<Vec<&str>>()[..] {
        ["", ""] => (home::page, None),
        ["", "exercises"] => (home::exercises, None),
        [.., ""] => (not_found, None),
        ["", "exercise", _] => (solving::exercise, None),
        ["", "method", _] => (solving::page, None),
        ["", "random", _] => (solving::random, None),
        ["", "download", _] => (solving::download, None),
        ["", "compare", _] => (solving::comparison, None),
        ["", "practice", _] => (practice::page, Some(practice::marks)),
        _ => (not_found, None),
    }
}

fn not_found(cx: &PageContext) -> PageResult {
    cx.error_page(StatusCode::NOT_FOUND, &phrase!("site.not-found"))
}
