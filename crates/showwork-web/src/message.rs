//! A request and a response, as plain data.

use http::{HeaderName, StatusCode, header};

pub const HTML: &str = "text/html; charset=utf-8";

#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// Such as `GET`.
    pub method: &'a str,
    pub path: &'a str,
    /// What follows the `?` of the address, still percent-encoded.
    pub query: &'a str,
    pub body: &'a [u8],
}

#[derive(Clone, Debug)]
pub struct Response {
    pub status: StatusCode,
    pub headers: Vec<(HeaderName, String)>,
    pub body: String,
}

impl Response {
    pub(crate) fn new(status: StatusCode, content_type: &str, body: String) -> Self {
        Self { body, ..Self::empty(status) }.with(header::CONTENT_TYPE, content_type)
    }

    pub(crate) fn empty(status: StatusCode) -> Self {
        Self { status, headers: Vec::new(), body: String::new() }
    }

    pub(crate) fn with(mut self, name: HeaderName, value: &str) -> Self {
        self.headers.push((name, value.to_owned()));
        self
    }
}
