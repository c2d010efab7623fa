use std::collections::BTreeSet;
use std::path::Path;

use regex_lite::Regex;

fn entries() -> Vec<(String, toml::Value)> {
    let files = showwork_templates::files().filter(|(path, _)| path.starts_with("wording"));
    let mut stems = BTreeSet::new();
    let mut entries = Vec::new();
    for (path, bytes) in files {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        assert!(stems.insert(stem.clone()), "two files are called {stem}");
        let table: toml::Table = std::str::from_utf8(bytes)
            .unwrap()
            .parse()
            .unwrap_or_else(|error| panic!("{stem}: {error}"));
        entries.extend(table.into_iter().map(|(key, value)| (format!("{stem}.{key}"), value)));
    }
    entries
}

fn sources(folder: &Path) -> String {
    let read = |path: std::path::PathBuf| match path.extension() {
        Some(ending) if ending == "rs" => std::fs::read_to_string(path).unwrap(),
        None if path.is_dir() && !path.ends_with("tests") => sources(&path),
        _ => String::new(),
    };
    std::fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap().path())).collect()
}

#[test]
fn every_entry_is_in_both_languages() {
    let lacking = |value: &toml::Value| {
        value.is_table() && ["en", "ru"].iter().any(|code| value.get(code).is_none())
    };
    assert_eq!(
        entries()
            .into_iter()
            .filter(|(_, value)| lacking(value))
            .map(|(key, _)| key)
            .collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn every_phrase_in_the_code_has_an_entry_and_every_entry_a_use() {
    let source = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates"));
    let code: String = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let known: BTreeSet<String> = entries().into_iter().map(|(key, _)| key).collect();
    let phrases = Regex::new(r#"(?:phrase!|say_key|Phrase::new)\(\s*"([^"]+)""#).unwrap();
    let missing: Vec<_> = phrases
        .captures_iter(&code)
        .map(|found| found[1].to_owned())
        .filter(|key| !known.contains(key))
        .collect();
    assert_eq!(missing, [""; 0]);

    // These are looked up by a name that the code puts together.
    let composed = Regex::new(
        r"^(labels|site|families|symbols|results|words|captions|inputs|slips)\.|\.(name|source|task|about|octave|numpy|(input|caption|result|word)-.*)$|^report\.(correct|follows|wrong|missing|unreadable)$",
    )
    .unwrap();
    let quoted: BTreeSet<&str> = Regex::new(r#""([a-z0-9-]+\.[A-Za-z0-9_-]+)""#)
        .unwrap()
        .captures_iter(&code)
        .map(|found| found.get(1).unwrap().as_str())
        .collect();
    assert_eq!(
        known
            .iter()
            .filter(|key| !composed.is_match(key) && !quoted.contains(key.as_str()))
            .collect::<Vec<_>>(),
        [""; 0]
    );
}
