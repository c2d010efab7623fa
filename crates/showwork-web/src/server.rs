//! Serves [`respond`] over HTTP. Only this file knows axum and tokio.

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use axum::Router;
use axum::body::{Body, Bytes};
use axum::extract::{DefaultBodyLimit, Request, State};
use axum::middleware::{self, Next};
use axum::response::{AppendHeaders, IntoResponse, Response};
use http::{HeaderValue, Method, StatusCode, Uri, header};
use showwork_render::Language;
use tokio::sync::Semaphore;

use crate::{LARGEST_BODY, respond};

/// The most pages that are made at once, each on its own thread. Further requests wait.
const MOST_AT_ONCE: usize = 16;

/// Nothing is fetched from elsewhere, and no other site may frame a page.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:; \
    connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

#[derive(Clone)]
struct Server {
    language: Language,
    permits: Arc<Semaphore>,
}

/// Serves until the process ends. `language` is used when an address names none.
pub fn serve(listener: TcpListener, language: Language) -> io::Result<()> {
    let router = Router::new()
        .fallback(answer)
        .layer(DefaultBodyLimit::max(LARGEST_BODY))
        .layer(middleware::from_fn(guard))
        .with_state(Server { language, permits: Arc::new(Semaphore::new(MOST_AT_ONCE)) });
    listener.set_nonblocking(true)?;
    tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()?
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
}

async fn guard(request: Request, next: Next) -> Response {
    // Against DNS rebinding: another site could point its name at 127.0.0.1 and read the replies.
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

async fn answer(State(server): State<Server>, method: Method, uri: Uri, body: Bytes) -> Response {
    let permit = server.permits.acquire_owned().await;
    let work = move || {
        // The permit is held until the work ends, even if the browser has disconnected.
        let _permit = permit;
        let (path, query) = (uri.path(), uri.query().unwrap_or_default());
        respond(
            &crate::Request { method: method.as_str(), path, query, body: &body },
            server.language,
        )
    };
    match tokio::task::spawn_blocking(work).await {
        Ok(page) => {
            (page.status, AppendHeaders(page.headers), Body::from(page.body)).into_response()
        }
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}
