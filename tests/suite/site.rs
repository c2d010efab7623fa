//! The study pages, as their server answers.

use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::sync::OnceLock;

use showwork_render::Language;

/// One server serves all the tests.
pub fn address() -> SocketAddr {
    static ADDRESS: OnceLock<SocketAddr> = OnceLock::new();
    *ADDRESS.get_or_init(|| {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap();
        std::thread::spawn(|| showwork_web::serve(listener, Language::English));
        address
    })
}

fn get(path: &str) -> (i32, String) {
    let response = minreq::get(format!("http://{}{path}", address())).send().unwrap();
    (response.status_code, response.as_str().unwrap().to_owned())
}

fn status_for_host(host: &str) -> String {
    let (mut stream, mut reply) = (TcpStream::connect(address()).unwrap(), String::new());
    write!(stream, "GET / HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n").unwrap();
    stream.read_to_string(&mut reply).unwrap();
    reply.split(' ').nth(1).unwrap().to_owned()
}

#[test]
fn every_method_has_its_form_with_its_example_solved() {
    for method in showwork_methods::methods() {
        let (status, page) = get(&format!("/method/{}?lang=ru", method.id));
        assert!(status == 200 && page.contains("class=\"answer\""), "{}", method.id);
        for parameter in method.parameters {
            assert!(
                page.contains(&format!("name=\"{}\"", parameter.key)),
                "{} {}",
                method.id,
                parameter.key
            );
        }
    }
}

#[test]
fn a_method_is_found_by_its_task_or_its_name_in_either_language() {
    let searches = [
        ("solve+a+system", "gauss"),
        ("find+eigenvalues", "power"),
        ("%D0%BF%D1%80%D0%BE%D0%B3%D0%BE%D0%BD%D0%BA%D0%B0", "thomas"),
        ("choleski", "cholesky"),
    ];
    for (query, method) in searches {
        let page = get(&format!("/?q={query}")).1;
        let found =
            page.split("class=\"found\"").nth(1).unwrap().split("</section>").next().unwrap();
        assert!(found.contains(&format!("/method/{method}?")), "{query}");
    }
}

#[test]
fn an_address_holds_its_problem_and_its_arithmetic() {
    let (status, latex) = get("/download/gauss?A=3&b=1&arithmetic=places&precision=2&format=latex");
    assert!(status == 200 && latex.contains("\\begin{document}") && latex.contains("0.33"));
    assert!(get("/exercise/faddeev-table-ii-1").1.contains("<option value=\"places\" selected>"));
    assert!(
        get("/random/lu").1.contains("class=\"answer\"")
            && get("/practice/lu").1.contains("<input aria-label")
    );
    assert!(get("/exercises").1.contains("/exercise/faddeev-table-ii-1"));
}

#[test]
fn bad_requests_are_refused_and_text_stays_text() {
    let (status, page) = get("/method/gauss?A=%3C/textarea%3E%3Cscript%3Ealert(1)");
    assert!(status == 422 && !page.contains("<script>alert") && page.contains("role=\"alert\""));
    let (status, page) = get("/method/gauss?A=@Cargo.toml");
    assert!(status == 422 && !page.contains("[package]"));
    let (status, page) = get("/method/jacobi?A=2+1;1+2&b=1+1&iterations=10000");
    assert!(status == 422 && page.contains("30000"), "{status}");
    assert_eq!(get(&format!("/method/gauss?A={}", "1+".repeat(10_000))).0, 414);
    assert_eq!(get("/Cargo.toml").0, 404);
    let upload = minreq::post(format!("http://{}/practice/gauss?A=1", address()))
        .with_body(vec![b'1'; 300_000]);
    assert!(upload.send().map_or(true, |response| response.status_code == 413));
    assert_eq!(
        ["example.org", "localhost.example.org:80", "localhost:1"].map(status_for_host),
        ["403", "403", "200"]
    );
}

fn respond(method: &str, address: &str, body: &[u8]) -> showwork_web::Response {
    let (path, query) = address.split_once('?').unwrap_or((address, ""));
    showwork_web::respond(&showwork_web::Request { method, path, query, body }, Language::English)
}

fn header<'a>(response: &'a showwork_web::Response, wanted: &str) -> &'a str {
    &response.headers.iter().find(|(name, _)| name == wanted).unwrap().1
}

#[test]
fn the_pages_work_without_a_server() {
    let marks = respond("POST", "/practice/gauss?A=2&b=6", b"x = 3");
    assert_eq!(header(&marks, "content-type"), "application/json");
    let marks: serde_json::Value = serde_json::from_str(&marks.body).unwrap();
    assert_eq!(marks["notes"]["result x"]["verdict"], "correct");

    let redirect = respond("GET", "/random/lu", b"");
    assert!(redirect.status == 303 && header(&redirect, "location").starts_with("/method/lu?"));

    for path in ["", "/method", "/method/", "/method/lu/", "/method/lu/more", "//method/lu"] {
        assert_eq!(respond("GET", path, b"").status, 404, "{path}");
    }
    let refused = respond("POST", "/method/lu", b"");
    assert!(refused.status == 405 && header(&refused, "allow") == "GET,HEAD");
    assert_eq!(respond("POST", "/practice/gauss?A=1", &[b'1'; 300_000]).status, 413);
}
