//! The commands of the README and the book run as they stand, and the book builds.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use regex_lite::Regex;

use crate::{Scratch, run_in};

fn top() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn files_under(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap);
    entries.filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path)
}

/// Runs the commands of each page in order, in a copy of the book's files. Gives their number.
fn run_pages(is_wanted: impl Fn(&str) -> bool) -> usize {
    let (samples, mut count) = (top().join("book/src/files"), 0);
    let pages = files_under(&top().join("book/src"))
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    for page in pages.chain([top().join("README.md")]) {
        let (scratch, text) = (Scratch::new(), std::fs::read_to_string(&page).unwrap());
        for file in files_under(&samples) {
            scratch.write(
                file.strip_prefix(&samples).unwrap().to_str().unwrap(),
                std::fs::read(&file).unwrap(),
            );
        }
        for line in text.lines().filter(|line| {
            line.starts_with("showwork ")
                && in_a_block(&text, line)
                && is_wanted(line.split('#').next().unwrap())
        }) {
            let words = shlex::split(line).unwrap();
            let arguments: Vec<&str> = words[1..].iter().map(String::as_str).collect();
            if arguments[0] == "serve" {
                serves(&arguments);
            } else {
                let run = run_in(scratch.0.path(), &arguments);
                assert_eq!(run.status, 0, "{}: {line}: {}", page.display(), run.error);
            }
            count += 1;
        }
    }
    count
}

/// A sentence may begin with the tool's name too.
fn in_a_block(text: &str, line: &str) -> bool {
    text[..line.as_ptr() as usize - text.as_ptr() as usize].matches("```").count() % 2 == 1
}

fn serves(arguments: &[&str]) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_showwork"));
    let mut server =
        command.args(arguments).args(["--port", "0"]).stdout(Stdio::piped()).spawn().unwrap();
    let line = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let page =
        minreq::get(line.split(' ').find(|word| word.starts_with("http://127.0.0.1:")).unwrap())
            .send();
    server.kill().unwrap();
    server.wait().unwrap();
    assert_eq!(page.unwrap().status_code, 200);
}

#[test]
fn every_command_shown_runs() {
    assert!(run_pages(|line| !line.contains(".pdf")) > 30);
}

#[test]
#[ignore = "needs TeX"]
fn every_command_shown_makes_its_pdf() {
    assert!(run_pages(|line| line.contains(".pdf")) > 2);
}

#[test]
fn the_readme_shows_what_its_command_prints() {
    let readme = std::fs::read_to_string(top().join("README.md")).unwrap();
    let command = readme.lines().find_map(|line| line.strip_prefix("cargo run -q -- ")).unwrap();
    let printed = run_in(&top(), &command.split(' ').collect::<Vec<_>>()).out;
    let shown = readme.split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    assert!(shown.len() > 200 && printed.contains(shown), "{printed}");
}

#[test]
#[ignore = "needs mdBook"]
fn the_book_builds_with_a_page_for_every_method_and_no_broken_link() {
    let scratch = Scratch::new();
    let built = Command::new("mdbook")
        .arg("build")
        .arg(top().join("book"))
        .arg("-d")
        .arg(scratch.0.path())
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&built.stderr);
    assert!(built.status.success() && !log.contains("ERROR") && !log.contains("WARN"), "{log}");
    for method in showwork_methods::methods() {
        assert!(
            scratch.read(&format!("methods/{}.html", method.id)).contains("class=\"answer\""),
            "{}",
            method.id
        );
    }
    let link = Regex::new(r##" (?:href|src)="([^"#:]*)(?:#([^"]*))?""##).unwrap();
    let pages = files_under(scratch.0.path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "html"));
    for page in pages.filter(|page| !page.ends_with("404.html")) {
        for found in link.captures_iter(&std::fs::read_to_string(&page).unwrap()) {
            let target =
                if found[1].is_empty() { page.clone() } else { page.with_file_name(&found[1]) };
            let has_anchor = |anchor: regex_lite::Match| {
                std::fs::read_to_string(&target)
                    .unwrap()
                    .contains(&format!("id=\"{}\"", anchor.as_str()))
            };
            assert!(
                target.exists() && found.get(2).is_none_or(has_anchor),
                "{}: {}",
                page.display(),
                &found[0]
            );
        }
    }
    let readme = std::fs::read_to_string(top().join("README.md")).unwrap();
    for found in Regex::new(r"\]\(([^)#:]+)[)#]").unwrap().captures_iter(&readme) {
        assert!(top().join(&found[1]).exists(), "{}", &found[1]);
    }
}
