//! The study pages. The server keeps nothing: an address holds its problem, and a browser its draft.

mod catalogue;
mod form;
mod home;
mod practice;
mod solving;
mod visit;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use axum::Router;
use axum::body::Bytes;
use axum::extract::{DefaultBodyLimit, Request, State};
use axum::http::{HeaderValue, StatusCode, Uri, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use showwork_render::Language;
use showwork_trace::phrase;
use tokio::sync::Semaphore;
use visit::{Reply, Visit};

const LONGEST_ADDRESS: usize = 16 << 10;
const LARGEST_BODY: usize = 256 << 10;

/// So many pages are worked on at once, each on a thread of its own. More wait their turn.
const MOST_AT_ONCE: usize = 16;

/// Nothing is fetched from elsewhere, and no other site may frame a page.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; \
    connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

struct Site {
    language: Language,
    turns: Arc<Semaphore>,
}

type Page = fn(&Visit) -> Reply;

/// Serves until the process ends. `language` is that of an address that names none.
pub fn serve(listener: TcpListener, language: Language) -> io::Result<()> {
    let site = Arc::new(Site { language, turns: Arc::new(Semaphore::new(MOST_AT_ONCE)) });
    let page = |page: Page| get(move |site, uri| answer(page, site, uri, Bytes::new()));
    let marks: MethodRouter<Arc<Site>> =
        post(|site, uri, body| answer(practice::marks, site, uri, body));
    let router = Router::new()
        .route("/", page(home::page))
        .route("/exercises", page(home::exercises))
        .route("/exercise/{name}", page(solving::exercise))
        .route("/method/{id}", page(solving::page))
        .route("/random/{id}", page(solving::random))
        .route("/download/{id}", page(solving::download))
        .route("/compare/{id}", page(solving::comparison))
        .route("/practice/{id}", page(practice::page).merge(marks))
        .fallback(page(|visit: &Visit| {
            visit.refusal(StatusCode::NOT_FOUND, &phrase!("site.not-found"))
        }))
        .layer(DefaultBodyLimit::max(LARGEST_BODY))
        .layer(middleware::from_fn(guard))
        .with_state(site);
    listener.set_nonblocking(true)?;
    tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
}

async fn guard(request: Request, next: Next) -> Response {
    // A page elsewhere could give its own name this computer's address, and so read the replies.
    let host = request
        .headers()
        .get(header::HOST)
        .and_then(|host: &HeaderValue| host.to_str().ok())
        .unwrap_or_default();
    let name = host
        .rsplit_once(':')
        .filter(|(_, port)| port.parse::<u16>().is_ok())
        .map_or(host, |(name, _)| name);
    if !["127.0.0.1", "localhost"].contains(&name.to_ascii_lowercase().as_str()) {
        return StatusCode::FORBIDDEN.into_response();
    }
    let mut response = next.run(request).await;
    response
        .headers_mut()
        .insert(header::CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    response
        .headers_mut()
        .insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    response
}

async fn answer(page: Page, State(site): State<Arc<Site>>, uri: Uri, body: Bytes) -> Response {
    let turn = site.turns.clone().acquire_owned().await;
    let work = move || {
        // The turn ends with the work, even if the browser has left by then.
        let _turn = turn;
        let visit = Visit::new(&uri, body, site.language);
        let reply = match uri.query().map_or(0, str::len) > LONGEST_ADDRESS {
            true => visit.refusal(StatusCode::URI_TOO_LONG, &phrase!("site.too-long")),
            false => page(&visit),
        };
        reply.or_else(|cause| visit.refusal(StatusCode::UNPROCESSABLE_ENTITY, &cause)).ok()
    };
    let response = tokio::task::spawn_blocking(work).await.ok().flatten();
    response.unwrap_or_else(|| StatusCode::INTERNAL_SERVER_ERROR.into_response())
}
