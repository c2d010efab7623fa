//! The command as scripts see it.

mod class;
mod docs;
mod export;
mod gradebooks;
mod help;
mod practice;
mod rosters;
mod snapshots;
mod solving;
mod stored;
mod warnings;

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

struct Run {
    status: i32,
    out: String,
    error: String,
}

fn run_in(folder: &Path, arguments: &[&str]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_showwork"))
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: String::from_utf8_lossy(&output.stdout).into(),
        error: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &[&str]) -> Run {
    run_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments)
}

fn json(run: &Run) -> Value {
    serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{}", run.error))
}

/// A scratch folder to run the command in.
struct Scratch(tempfile::TempDir);

impl Scratch {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    #[track_caller]
    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The words of `line` are parted by spaces.
    fn attempt(&self, line: &str) -> Run {
        run_in(self.0.path(), &line.split(' ').collect::<Vec<_>>())
    }

    #[track_caller]
    fn run(&self, line: &str) -> Run {
        let run = self.attempt(line);
        assert_eq!(run.status, 0, "{line}: {}", run.error);
        run
    }

    /// Every file under a folder, by its path there.
    fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let root = self.path(folder);
        let entries = walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap);
        let file = |entry: walkdir::DirEntry| {
            let name = entry.path().strip_prefix(&root).unwrap().to_str().unwrap().to_owned();
            (name, std::fs::read(entry.path()).unwrap())
        };
        entries.filter(|entry| entry.file_type().is_file()).map(file).collect()
    }

    /// The key of a problem as a filled CSV worksheet.
    fn filled(&self, problem: &str) -> String {
        self.run(&format!("worksheet {problem} --filled --format csv")).out
    }

    /// Every cell of a problem for `gauss` as a JSON answer, with one of them wrong.
    fn slipped(&self, problem: &str) -> String {
        let trace = json(&self.run(&format!("solve {problem} --format json")));
        let cells = trace["cells"].as_array().unwrap();
        let mut answer = serde_json::Map::new();
        for cell in cells.iter().filter(|cell| cell["role"] != "given") {
            answer.insert(cell["id"].as_str().unwrap().into(), cell["value"].clone());
        }
        answer["b[1,2]"] = "1000".into();
        serde_json::json!({ "cells": answer }).to_string()
    }
}

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
